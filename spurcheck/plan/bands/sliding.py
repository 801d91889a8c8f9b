"""The mixers of a band whose frequencies slide or hang on an LO, solved together.

A range that is typed without a direction may run either way, and a mixer without `mixing` may take
any product. Of the readings that fit, the one with the most fixed frequencies is meant.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import islice, product
from typing import Any, NamedTuple

from spurcheck.basics import limits
from spurcheck.basics.errors import choices, quoted
from spurcheck.basics.units import listing
from spurcheck.geometry.equations import Equations, Terms
from spurcheck.geometry.intervals import Interval
from spurcheck.geometry.lines import Line
from spurcheck.plan.bands.equations import Given, given, lo_places, stage_terms, tie_terms
from spurcheck.plan.bands.frequencies import BandError, blaming, positions
from spurcheck.plan.bands.keys import BandModel
from spurcheck.plan.stages.converter import ConverterStageModel
from spurcheck.plan.stages.mixing import check_ports
from spurcheck.plan.stages.stage import Link
from spurcheck.plan.ties import Span, marked, tie_of
from spurcheck.plan.values import ItemError
from spurcheck.radio.products import Product

_MOST_READINGS = 2_000


class _Equation(NamedTuple):
    """The terms add up to one of `lines`."""

    key: Given
    terms: Terms
    lines: list[Line]


def solve_mixers(band: BandModel) -> dict[int, Link]:
    """By place. Empty for a band whose frequencies follow one from another."""
    values = list(marked(band))
    ties = [tie for tie in map(tie_of, values) if tie and tie.stage]
    if not (ties or any(isinstance(x, Span) and x.line for x in values)):
        return {}
    for tie in (tie for tie in ties if tie.stage not in lo_places(band)):
        path = next((x.path for x in given(band) if tie_of(x.value) == tie), ("clocks",))
        hint = choices(tie.name, [f"{name}.lo" for name in lo_places(band)])
        raise BandError(path, f"{quoted(tie.name)} is the LO of no mixer in this band; {hint}")
    _refuse_circles(band)
    equations, stages = list(_equations(band)), band.lineup
    mixings = [x.products(at) for x, at in zip(stages, positions(band.mode, stages), strict=True)]
    typed = {i: options for i, options in enumerate(mixings) if options and not stages[i].implied}
    readings = product(product(*typed.values()), product(*(x.lines for x in equations)))
    found: dict[tuple[Link, ...], tuple[bool, int]] = {}
    errors = []
    for count, (wanted, lines) in enumerate(islice(readings, _MOST_READINGS + 1)):
        if count == _MOST_READINGS:
            raise BandError(
                ("stages",), "too many mixings are possible; give each mixer its mixing"
            )
        try:
            links = _solved(band, dict(zip(typed, wanted, strict=True)), equations, lines)
        except BandError as error:
            errors.append(error)
            continue
        every = [line for link in links for line in link[1:] if isinstance(line, Line)]
        rf = every[0 if band.mode == "rx" else -1]
        found[links] = rf.start > rf.end, sum(not line.flat for line in every)
    return dict(zip(lo_places(band).values(), _best(band, found, errors), strict=True))


def _best(
    band: BandModel, found: dict[tuple[Link, ...], tuple[bool, int]], errors: list[BandError]
) -> tuple[Link, ...]:
    if not found:
        raise errors[0]
    first, *others = (links for links, rank in found.items() if rank == min(found.values()))
    for other in (x for x in others if x != tuple(link.turned() for link in first)):
        for place, a, b in zip(lo_places(band).values(), first, other, strict=True):
            if a.wanted != b.wanted:
                path = ("stages", place, "name") if band.stages else ("name",)
                raise BandError(path, "several mixings fit these frequencies; give mixing")
        key = [x for x in _equations(band) if x.lines[1:]][-1].key
        message = f"{key.name} could rise or fall with the RF; write it as {{from: F, to: F}}"
        raise BandError(
            key.path, f"{message}, with its values at the low and the high end of the RF range"
        )
    return first


def _equations(band: BandModel) -> Iterator[_Equation]:
    """Those of the analogue places. A converter's digital side follows from them by folding."""
    stages, at = band.lineup, positions(band.mode, band.lineup)
    rf = "signal", 0 if band.mode == "rx" else len(stages)
    for key in given(band):
        digital = key.path == (("output",) if band.mode == "rx" else ("input",))
        if isinstance(key.value, Fraction) or (digital and _converters(band)):
            continue
        yield _equation(band, key, key.node == rf)
    for place, converter in _converters(band):
        name = "output" if band.mode == "rx" else "input"
        if span := converter.analogue_default(at[place], getattr(band, name)):
            node = "signal", place + (band.mode == "tx")
            yield _equation(band, Given("", (name,), node, span), False)


def _equation(band: BandModel, key: Given, rises: bool) -> _Equation:
    value = key.value
    assert isinstance(value, Interval)
    terms, line = {key.node: 1}, Line(value.low, value.high)
    if (tie := tie_of(value)) and tie.stage:
        line = Line(tie.half_hz, -tie.half_hz)
        return _Equation(key, tie_terms(band, key.node, tie), _ways(line, rises))
    if isinstance(value, Span) and value.line:
        if rises and value.line != line:
            raise BandError(key.path, f"{key.name} is the RF range, so from is its low end")
        line, rises = value.line, True
    return _Equation(key, dict[Any, int](terms), _ways(line, rises))


def _ways(line: Line, directed: bool) -> list[Line]:
    return [line] if directed or line.flat else [line, Line(line.end, line.start)]


def _converters(band: BandModel) -> list[tuple[int, ConverterStageModel]]:
    return [(i, x) for i, x in enumerate(band.stages) if isinstance(x, ConverterStageModel)]


def _solved(
    band: BandModel, wanted: dict[int, Product], typed: list[_Equation], lines: Sequence[Line]
) -> tuple[Link, ...]:
    equations, stages = Equations(2), band.lineup
    for place, each in wanted.items():
        equations.add(stage_terms(place, each))
    names = [x.key.name for x in typed if x.key.name]
    for (key, terms, _), line in zip(typed, lines, strict=True):
        # One without a name is a default, which gives way.
        if not equations.add(terms, line) and key.name:
            others = listing([name for name in names if name != key.name], 12)
            message = f"{key.name} does not agree with {others}, from which it already follows"
            raise BandError(key.path, f"{message}; correct it, or leave one of them out")
    links, at = [], positions(band.mode, stages)
    for title, place in lo_places(band).items():
        nodes = ("signal", place), ("source", place), ("signal", place + 1)
        ports = [Line(*x) for x in map(equations.value, nodes) if x]
        with blaming("stage", place, stages[place].name):
            if len(ports) < len(nodes):
                keys = f"{title}.lo or {title}.output" if band.stages else "input, lo or output"
                message = (
                    f"its frequencies cannot be derived from {listing(names, 12)} alone; give"
                    f" {keys} too"
                )
                raise ItemError("name", message)
            check_ports(at[place], [line.span for line in ports])
            if max(map(max, ports)) > limits.HIGHEST_HZ:
                raise ItemError("name", "a frequency would be above the limit of 1e15 Hz")
        links.append(Link(wanted[place], *ports))
    return tuple(links)


def _refuse_circles(band: BandModel) -> None:
    titles = {("source", place): title for title, place in lo_places(band).items()}
    keys = {titles[x.node]: x for x in given(band) if x.node in titles}
    for title, key in keys.items():
        seen = [title]
        while seen[-1] in keys and (tie := tie_of(keys[seen[-1]].value)) and tie.stage:
            if tie.stage in seen:
                circle = " -> ".join(f"{name}.lo" for name in (*seen, tie.stage))
                message = f"the LOs go in a circle ({circle}); give one a number, or leave it out"
                raise BandError(key.path, message)
            seen.append(tie.stage)
