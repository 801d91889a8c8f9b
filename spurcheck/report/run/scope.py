"""What the verdict does not cover, merged over the bands."""

from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

from spurcheck.basics.units import listing
from spurcheck.gate.result import Result, Unchecked
from spurcheck.report.variety import varied
from spurcheck.report.words import sentences

_MOST_BANDS = 3
_LINE_PRESSING, _LINE_TOPICS = 2, 14


class Matter(NamedTuple):
    """A topic or a sentence. `bands` is empty if it holds for every band of the plan."""

    code: str
    text: str
    bands: tuple[str, ...]
    pressing: bool

    @property
    def where(self) -> str:
        return listing(self.bands, _MOST_BANDS)

    @property
    def sentence(self) -> str:
        lead = f"For band{'s' * (len(self.bands) > 1)} {self.where}: " if self.bands else ""
        return lead + self.text


class Brief(NamedTuple):
    """Pressing matters as sentences, others as topics, and how many of each found no room."""

    pressing: list[Matter]
    more_pressing: int
    topics: list[str]
    more_topics: int


def in_full(result: Result) -> list[Matter]:
    """Every sentence once: the pressing ones first, and one of each kind before a second."""
    matters = _merged(result, lambda entry: entry.text)
    return [
        matter
        for pressing in (True, False)
        for matter in varied((x for x in matters if x.pressing == pressing), lambda x: x.code)
    ]


def in_brief(result: Result, most_pressing: int, most_topics: int) -> Brief:
    """A pressing matter that finds no room as a sentence is among the first of the topics."""
    pressing = [matter for matter in in_full(result) if matter.pressing]
    said = {matter.text for matter in pressing[:most_pressing]}
    topics = _merged(result, lambda entry: "" if entry.text in said else entry.topic)
    topics.sort(key=lambda matter: not matter.pressing)
    chosen = varied(topics, lambda matter: matter.code)[:most_topics]
    codes = [matter.code for matter in chosen]
    chosen.sort(key=lambda matter: codes.index(matter.code))
    # Bands are named only to tell like topics apart: `orders above 5 (vhf)`.
    kinds = Counter(matter.code for matter in topics)
    named = [f"{x.text} ({x.where})" if x.bands and kinds[x.code] > 1 else x.text for x in chosen]
    return Brief(
        pressing[:most_pressing], len(pressing[most_pressing:]), named, len(topics) - len(chosen)
    )


def topics_text(brief: Brief) -> str:
    return "; ".join(brief.topics + [f"and {brief.more_topics:,} more"] * bool(brief.more_topics))


def line(result: Result) -> str:
    """What follows "Not checked:" under the verdict."""
    brief = in_brief(result, _LINE_PRESSING, _LINE_TOPICS)
    topics = topics_text(brief)
    if not brief.pressing:
        return sentences([topics])
    more = f"The report has {brief.more_pressing:,} more like these" * bool(brief.more_pressing)
    return sentences([*(x.sentence for x in brief.pressing), more, topics and f"Also {topics}"])


def _merged(result: Result, words: Callable[[Unchecked], str]) -> list[Matter]:
    groups: dict[tuple[str, str], dict[str, bool]] = {}
    for each in result.bands:
        for entry in each.not_checked:
            if text := words(entry):
                bands = groups.setdefault((entry.code, text), {})
                bands[each.band.name] = bands.get(each.band.name) or entry.pressing
    return [
        Matter(code, text, tuple(bands) * (len(bands) < len(result.bands)), any(bands.values()))
        for (code, text), bands in groups.items()
    ]
