"""The wanted frequency at each place of a chain, derived from stage to stage and cross-checked."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import accumulate, pairwise
from operator import or_

from spurcheck.basics.errors import quoted
from spurcheck.basics.units import hz_range
from spurcheck.geometry.intervals import Interval
from spurcheck.plan.bands.keys import BandModel
from spurcheck.plan.reader import KeyPath
from spurcheck.plan.stages.digital import digital_keys
from spurcheck.plan.stages.stage import Link, Position, StageModel
from spurcheck.plan.values import ItemError
from spurcheck.radio.tuning import Mode


class BandError(ValueError):
    """What is wrong with the key at `path` within a band."""

    def __init__(self, path: KeyPath, message: str) -> None:
        super().__init__(message)
        self.path = path


@contextmanager
def blaming(kind: str, place: int, name: str) -> Iterator[None]:
    """Says which stage or clock an error is about. A band without stages has their keys itself."""
    try:
        yield
    except ItemError as error:
        if not name:
            raise BandError((error.item,), str(error)) from None
        message = f"{kind} {quoted(name)}: {error}"
        raise BandError((f"{kind}s", place, error.item), message) from None


def positions(mode: Mode, stages: Sequence[StageModel]) -> list[Position]:
    turn = 1 if mode == "rx" else -1
    sides = list(accumulate((x.is_quadrature for x in stages[::turn]), or_, initial=False))[::turn]
    return [Position(mode, *pair) for pair in pairwise(sides)]


def derive(band: BandModel, solved: Mapping[int, Link]) -> list[Link]:
    """A link for each stage, all in one tuning that rises. Some may be `solved` already."""
    stages = band.lineup
    at = positions(band.mode, stages)
    typed = [place for place, stage in enumerate(stages) if not stage.implied]
    spans = {typed[0]: band.input} | {place + 1: stages[place].typed_output for place in typed}
    if band.output and (last := spans[typed[-1] + 1]) and last[:2] != band.output[:2]:
        message = f"output is {hz_range(band.output)}, but the last stage's is {hz_range(last)}"
        raise BandError(("output",), f"{message}; remove one of them")
    spans[typed[-1] + 1] = spans[typed[-1] + 1] or band.output
    links = dict(solved)
    for place, link in links.items():
        spans[place], spans[place + 1] = link.input.span, link.output.span
    # A conflict shows at the stage that is linked last, and that should be one that converts.
    waiting = sorted(set(typed) - set(links), key=lambda place: (stages[place].converts, place))
    while waiting:
        place, link = _next(stages, at, spans, waiting)
        links[place], spans[place], spans[place + 1] = link, link.input.span, link.output.span
        waiting.remove(place)
    found = _in_one_tuning(band, [links[place] for place in typed], typed, solved)
    if not at[0].complex_in and min(found[0].input) < 0:
        raise BandError(
            ("input" if band.input else "output",),
            "it is negative; only a frequency at complex baseband can be",
        )
    if keys := digital_keys(stages):
        place = typed[-1 if band.mode == "rx" else 0]
        with blaming("stage", place, stages[place].name):
            if band.mode == "rx":
                return found + keys.digital_links(at[place], found[-1].output, band.output)
            return keys.digital_links(at[place], found[0].input, band.input)[::-1] + found
    return found


def _next(
    stages: Sequence[StageModel],
    at: list[Position],
    spans: dict[int, Interval | None],
    waiting: list[int],
) -> tuple[int, Link]:
    for resort in (False, True):
        for place in waiting:
            stage, known = stages[place], (at[place], spans[place], spans[place + 1])
            with blaming("stage", place, stage.name):
                if link := stage.last_resort(*known) if resort else stage.link(*known):
                    return place, link
    place = next((place for place in waiting if stages[place].converts), waiting[0])
    with blaming("stage", place, stages[place].name):
        raise ItemError("name", stages[place].lacks(spans[place], spans[place + 1]))


def _in_one_tuning(
    band: BandModel, links: list[Link], places: list[int], solved: Mapping[int, Link]
) -> list[Link]:
    """Each range is turned to run as its neighbour does. Those that are solved have their way."""
    first = places.index(min(solved)) if solved else 0
    for i in reversed(range(first)):
        if links[i].output != links[i + 1].input:
            links[i] = links[i].turned()
    swept = False
    for i, link in enumerate(links):
        if link.input.flat and not link.output.flat and swept and not solved:
            with blaming("stage", places[i], band.lineup[places[i]].name):
                raise ItemError(
                    "lo",
                    "its input is fixed, so it would tune independently of the stages before it. A"
                    " band has only one tuning: fix one of the two ranges, write {from: F, to: F},"
                    " or make two bands",
                )
        if i > first and link.input != links[i - 1].output:
            links[i] = link.turned()
        swept = swept or not (link.input.flat and link.output.flat)
    rf = links[0].input if band.mode == "rx" else links[-1].output
    tuned = next((x for x in (rf, *(link.source for link in links)) if x and not x.flat), rf)
    return links if tuned.start <= tuned.end else [link.turned() for link in links]
