"""A synthesiser's sidebands in the variables of a layout: their offsets and their losses."""

from collections.abc import Iterator
from functools import lru_cache
from math import ceil, floor
from typing import NamedTuple

from spurcheck.geometry.convex import Condition
from spurcheck.geometry.forms import Form
from spurcheck.geometry.teeth import Teeth, Tooth
from spurcheck.geometry.terms import Term
from spurcheck.radio.paths import Sideband
from spurcheck.solve.layout import Layout

_Divided = tuple[Form, range, tuple[Condition, ...]]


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
    return Offset(offset, terms, _teeth(pfd, tuple(boundaries(layout, place, number)), offset))


def boundaries(layout: Layout, place: int, order: int) -> Iterator[_Divided]:
    """For each divider: order·VCO, the multiples of the PFD near it, and where it holds."""
    pll, pfd = layout.chain.stages[place].synthesiser, layout.pfds[place]
    oscillator = layout.sources[place] or layout.wanted[place]
    assert pll
    for span, divider in pll.dividers:
        holds: tuple[Condition, ...] = ()
        if span:
            below = oscillator.less(span.high).times(-1)
            holds = (oscillator.less(span.low), False), (below, span.high_open)
        if part := layout.domain.cut(holds):
            vco = oscillator.times(order * divider, pll.multiplier)
            ratios = [vco.at(corner) / pfd.at(corner) for corner in part.closure().corners]
            yield vco, range(floor(min(ratios)), ceil(max(ratios)) + 1), holds


@lru_cache(maxsize=32)
def _teeth(pfd: Form, dividers: tuple[_Divided, ...], variable: Form) -> Teeth:
    """On each side of each multiple, as far as halfway to the next.

    They are kept by value, as each what-if check has a chain of its own with the same teeth.
    """
    half, index = pfd.times(1, 2), next(i for i, x in enumerate(variable) if x)

    def teeth() -> Iterator[Tooth]:
        for vco, multiples, holds in dividers:
            for above in (vco.plus(pfd, -k) for k in multiples):
                for offset in (above.times(-1), above):
                    within = [(offset, True), (half.plus(offset, -1), False), *holds]
                    yield Tooth(offset.times(variable[-1], variable[index]), within)

    return Teeth(index - 1, len(variable) - 2, teeth())
