"""The wanted frequency at each place of a chain, derived from stage to stage and cross-checked."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from spurcheck.basics.errors import quoted
from spurcheck.basics.units import hz_range
from spurcheck.geometry.intervals import Interval
from spurcheck.plan.bands.keys import BandModel
from spurcheck.plan.fields import ItemError
from spurcheck.plan.reader import KeyPath
from spurcheck.plan.stages.stage import Link, StageModel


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


def derive(band: BandModel, stages: Sequence[StageModel]) -> list[Link]:
    """A link for each stage, all in one tuning that rises."""
    spans = [band.input, *(stage.typed_output for stage in stages)]
    if band.output and (typed := spans[-1]) not in (None, band.output):
        assert typed
        message = f"output is {hz_range(band.output)}, but the last stage's is {hz_range(typed)}"
        raise BandError(("output",), f"{message}; remove one of them")
    spans[-1] = spans[-1] or band.output
    links: dict[int, Link] = {}
    # A conflict shows at the stage that is linked last, and that should be one that converts.
    waiting = sorted(range(len(stages)), key=lambda place: stages[place].converts)
    while waiting:
        place, link = _next(band, stages, spans, waiting)
        links[place], spans[place], spans[place + 1] = link, link.input.span, link.output.span
        waiting.remove(place)
    return _in_one_tuning(band, stages, [links[place] for place in range(len(stages))])


def _next(
    band: BandModel, stages: Sequence[StageModel], spans: list[Interval | None], waiting: list[int]
) -> tuple[int, Link]:
    for resort in (False, True):
        for place in waiting:
            stage, ends = stages[place], spans[place : place + 2]
            with blaming("stage", place, stage.name):
                if link := stage.last_resort(*ends) if resort else stage.link(band.mode, *ends):
                    return place, link
    place = next((place for place in waiting if stages[place].converts), waiting[0])
    with blaming("stage", place, stages[place].name):
        raise ItemError("name", stages[place].lacks(*spans[place : place + 2]))


def _in_one_tuning(band: BandModel, stages: Sequence[StageModel], links: list[Link]) -> list[Link]:
    swept = False
    for place, link in enumerate(links):
        if link.input.flat and not link.output.flat and swept:
            with blaming("stage", place, stages[place].name):
                raise ItemError(
                    "lo",
                    "it is tuned apart from the stages ahead, as its input is fixed;"
                    " a band has one tuning, so fix one of the two, or make two bands",
                )
        if place and link.input != links[place - 1].output:
            links[place] = link.turned()
        swept = swept or not (link.input.flat and link.output.flat)
    rf = links[0].input if band.mode == "rx" else links[-1].output
    tuned = next((x for x in (rf, *(link.source for link in links)) if x and not x.flat), rf)
    return links if tuned.start <= tuned.end else [link.turned() for link in links]
