"""A synthesiser's sidebands in the variables of a layout: their offsets and their losses."""

from collections.abc import Iterator
from functools import lru_cache
from math import ceil, floor
from typing import NamedTuple

from spurcheck.geometry.convex import Condition
from spurcheck.geometry.forms import Form
from spurcheck.geometry.sums import Term
from spurcheck.geometry.teeth import Teeth, Tooth
from spurcheck.radio.paths import Sideband
from spurcheck.solve.layout import Layout


class Offset(NamedTuple):
    """A sideband's distance from its product. That of a boundary spur follows `teeth`."""

    hz: Form
    terms: list[Term]
    teeth: Teeth | None = None


def offset_of(layout: Layout, place: int, sideband: Sideband, free: Form) -> Offset:
    """`free` runs from 0 to 1, and stands for a boundary spur's offset."""
    return _offset(layout, place, sideband.kind, sideband.number, free)


@lru_cache(maxsize=256)
def _offset(layout: Layout, place: int, kind: str, number: int, free: Form) -> Offset:
    pll, pfd = layout.chain.stages[place].synthesiser, layout.pfds[place]
    assert pll
    terms = [Term(pll.division, layout.sources[place] or layout.wanted[place])]
    if kind == "reference":
        return Offset(pfd.times(number), terms)
    if kind == "sideband":
        return Offset(pfd.constant(pll.others[number - 1][0]), terms)
    widest_hz = layout.domain.span(pfd).high / 2
    offset = free.times(*widest_hz.as_integer_ratio())
    terms += [Term(curve, offset) for curve in [pll.rolloff(widest_hz)] if curve]
    scale = widest_hz.denominator, widest_hz.numerator
    teeth = [x._replace(value=x.value.times(*scale)) for x in _teeth(layout, place, number)]
    return Offset(offset, terms, Teeth(free.index(1) - 1, len(free) - 2, teeth))


def boundaries(
    layout: Layout, place: int, order: int
) -> Iterator[tuple[Form, range, list[Condition]]]:
    """For each divider: order·VCO, the multiples of the PFD near it, and where it holds."""
    pll, pfd = layout.chain.stages[place].synthesiser, layout.pfds[place]
    oscillator = layout.sources[place] or layout.wanted[place]
    assert pll
    for span, divider in pll.dividers:
        holds: list[Condition] = []
        if span:
            below = oscillator.less(span.high).times(-1)
            holds = [(oscillator.less(span.low), False), (below, span.high_open)]
        if part := layout.domain.cut(holds):
            vco = oscillator.times(order * divider, pll.multiplier)
            ratios = [vco.at(corner) / pfd.at(corner) for corner in part.closure().corners]
            yield vco, range(floor(min(ratios)), ceil(max(ratios)) + 1), holds


def _teeth(layout: Layout, place: int, order: int) -> Iterator[Tooth]:
    """On each side of each multiple, as far as halfway to the next."""
    pfd = layout.pfds[place]
    half = pfd.times(1, 2)
    for vco, multiples, holds in boundaries(layout, place, order):
        for k in multiples:
            above = vco.plus(pfd, -k)
            for offset in (above.times(-1), above):
                yield Tooth(offset, [(offset, True), (half.plus(offset, -1), False), *holds])
