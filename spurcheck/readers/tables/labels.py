"""The labels of a table's rows and columns, which name harmonics."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from typing import Literal, NamedTuple

from spurcheck.basics import limits
from spurcheck.basics.errors import Location
from spurcheck.basics.patterns import regex
from spurcheck.readers.tables.cells import Cell, Row, has_digit, is_level

Port = Literal["input", "lo"]

PORT = r"(lo|rf_?in|if_?in|rf|in|if|input|signal|sig)"
# Whole numbers up to this could as well be harmonics as levels.
SMALL = 20

_COUNT = r"(?P<count>[0-9]{1,3})"
_SIGNED = r"(?P<count>(?:[-+] ?)?[0-9]{1,3})"
_LABELS = (
    regex(rf"{_SIGNED}(?:st|nd|rd|th)? ?[x*]? ?f?_?(?P<port>{PORT})?(?: harmonic)?"),
    regex(rf"f?_?(?P<port>{PORT})[ _]?(?:harmonic )?[x*=^]? ?{_COUNT}?"),
    regex(rf"(?P<port>{PORT}) ?[x*=] ?{_SIGNED}"),
    regex(rf"(?:[mn] ?= ?|h|harmonic ){_SIGNED}(?P<port>)"),
)
_SPELT = {"dc": 0, "fund": 1, "fund.": 1, "fundamental": 1}
_SPELT |= {word: i + 1 for i, word in enumerate(("first", "second", "third", "fourth", "fifth"))}
_CORNER_WORDS = 10


class Label(NamedTuple):
    harmonic: int
    port: Port | None


class Header(NamedTuple):
    corner: Cell | None
    labels: list[Label]
    location: Location

    @property
    def harmonics(self) -> list[int]:
        return [label.harmonic for label in self.labels]


def other(port: Port) -> Port:
    return "lo" if port == "input" else "input"


def port_of(word: str) -> Port:
    return "lo" if word == "lo" else "input"


@lru_cache(maxsize=1024)
def label_of(text: str) -> Label | None:
    """`3`, `-2`, `1xLO`, `+2IF`, `LO x 2`, `m=3`, `2nd` or `DC`."""
    if text in _SPELT:
        return Label(_SPELT[text], None)
    if re.fullmatch(r"[-+]?[0-9](\.[0-9]+)?e\+?0{1,2}[0-2]?", text):
        text = f"{float(text):g}"
    text = re.sub(r"^(\u00b1|\+/-) ?|[.,]0+$|(?<=[a-z0-9])[ _]?[(\[]dbc?[)\]]$", "", text)
    text = re.sub(rf"^([-+])(?={PORT}$)", r"\g<1>1", text)
    for pattern in _LABELS:
        if match := pattern.fullmatch(text):
            harmonic = int((match["count"] or "1").replace(" ", ""))
            return Label(harmonic, port_of(match["port"]) if match["port"] else None)
    return None


def run_of(cells: Sequence[Cell], sure: bool = False) -> list[Label] | None:
    """The cells as harmonics. Bare numbers must count from, to or through 0 or 1, unless `sure`."""
    labels = [label for cell in cells if (label := label_of(cell.text))]
    numbers = [label.harmonic for label in labels]
    if not labels or len(set(numbers)) < len(cells) or max(map(abs, numbers)) > limits.ORDER:
        return None
    if not any(is_level(cell.text) for cell in cells):
        return labels
    # Signed harmonics may leave out 0.
    steps = {b - a if a * b != -1 else b for a, b in pairwise(numbers)}
    nearest = min(map(abs, numbers))
    if min(numbers) < 0:
        # Levels are often negative too, so these have more to show.
        if sure and nearest <= 1:
            return labels
        sure = sure and steps <= {1, -1}
        if not sure and len(numbers) < 3 and max(numbers) <= 0:
            return None
    if sure and (min(steps, default=1) > 0 or max(steps) < 0):
        return labels
    return labels if steps in ({1}, {-1}) and nearest <= 1 else None


def resemble_harmonics(cells: Sequence[Cell]) -> bool:
    """Whether the cells count as no levels do, though with gaps, repeats or a slip."""
    numbers = [label.harmonic for cell in cells if (label := label_of(cell.text))]
    if len(numbers) < max(3, 2 * len(cells) / 3) or max(map(abs, numbers)) > SMALL:
        return False
    steps = [b - a for a, b in pairwise(numbers)]
    if min(steps) > 0 and numbers[:2] in ([0, 1], [1, 2]):
        return True
    if len(set(steps)) == 1 and abs(steps[0]) == 1:
        return True
    if max(map(abs, steps)) > 5:
        return False
    return min(map(abs, numbers)) <= 3 and 3 * sum(0 < abs(s) <= 2 for s in steps) >= 2 * len(steps)


def header_of(row: Row, sure: bool = False) -> Header | None:
    """`sure` says that the row can be no row of levels."""
    cells = row.cells[: row.width]
    words = next((i for i, cell in enumerate(cells) if has_digit(cell.text)), len(cells))
    for start in range(min(len(cells), _CORNER_WORDS + 1)) if row.loose else (0, 1):
        rest = cells[start:]
        # A corner with digits, like `-10 dBm RF Input`, needs labels that are no levels beside it.
        if len(rest) < 2 or (start > words and any(is_level(cell.text) for cell in rest)):
            continue
        text = " ".join(cell.text for cell in cells[:start])
        named = bool(re.fullmatch(r"[a-z *]+\\[a-z *]+", text))
        if labels := run_of(rest, sure or named or bool(start and _may_skip(text, rest))):
            if named and min(abs(label.harmonic) for label in labels) > SMALL:
                return None
            return Header(Cell(text, row.location) if start else None, labels, row.location)
    return None


def _may_skip(corner: str, rest: list[Cell]) -> bool:
    """Whether a row is a header such as `RF 1 3 5`: it has a corner that can be no level."""
    return (not corner or not is_level(corner)) and resemble_harmonics(rest)
