"""The values of a band's fixed frequency at which it breaks a limit.

Let the fixed frequency run along a line from v = 0 to v = 1 while the RF range stays. Each of a
frame's conditions is then linear in (u, v), and the frames at both ends give its coefficients.
Eliminating the tuning u leaves the v that fail.
"""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import NamedTuple

from spurcheck.geometry.curve import ticks
from spurcheck.geometry.intervals import ZERO, Interval
from spurcheck.geometry.linear import eliminate, solve
from spurcheck.radio.limit import Limit
from spurcheck.radio.products import Order, Product
from spurcheck.radio.tuning import Tuning
from spurcheck.solve.one_mixer.frame import Frame
from spurcheck.solve.one_mixer.levels import Levels
from spurcheck.solve.one_mixer.moves import Fixed, moved


class Blocked(NamedTuple):
    span_hz: Interval
    product: Product


def possible_hz(tuning: Tuning, fixed: Fixed, span_hz: Interval) -> Interval | None:
    """The part of `span_hz` that keeps every frequency of the band above 0 Hz."""
    low, high = moved(tuning, fixed, span_hz.low), moved(tuning, fixed, span_hz.high)
    inequalities = []
    for first, last in zip(
        (*low.input, *low.los[0], *low.output),
        (*high.input, *high.los[0], *high.output),
        strict=True,
    ):
        scale = first.denominator * last.denominator
        inequalities.append((int(first * scale), int((last - first) * scale), True))
    found = solve(inequalities)
    return found and _in_hz(found, span_hz)


def blocked(
    tuning: Tuning,
    levels: Levels,
    limit: Limit,
    fixed: Fixed,
    span_hz: Interval,
    products: Iterable[Product] | None = None,
) -> list[Blocked]:
    """The parts of `span_hz` at which some tuning breaks the limit, product by product."""
    ends = moved(tuning, fixed, span_hz.low), moved(tuning, fixed, span_hz.high)
    high = Frame(ends[1], limit.regions[0], Frame(ends[0], limit.regions[0]).scale)
    low = Frame(ends[0], limit.regions[0], high.scale)

    def failing(product: Product, strong_hz: Interval | None) -> Interval | None:
        pairs = zip(
            low.conditions(*product, strong_hz), high.conditions(*product, strong_hz), strict=True
        )
        return solve(eliminate([(c, a, end[0] - c, strict) for (c, a, strict), end in pairs]))

    found = []
    limit_db = limit.min_suppression_db
    for product in _candidates(limit.order, low, high) if products is None else products:
        if limit_db is not None and ticks(levels.floor_db(product) - limit_db) > 0:
            continue
        parts = [failing(product, None)]
        if parts[0] and limit_db is not None:
            strong = levels.stronger_than(product, limit_db, _reached_hz(product, low, high))
            parts = [failing(product, part) for part in strong]
        found += [Blocked(_in_hz(part, span_hz), product) for part in parts if part]
    return found


def _candidates(order: Order, low: Frame, high: Frame) -> Iterator[Product]:
    """While the LO stays above 0 Hz, the m that reach the region are extreme at a corner."""
    if min(min(frame.lo[0], sum(frame.lo)) for frame in (low, high)) <= 0:
        return order.spurs(low.wanted)
    rows = zip(*(frame.reach(order, every_row=True) for frame in (low, high)), strict=True)
    return order.among(((n, min(a, c), max(b, d)) for (n, a, b), (_, c, d) in rows), low.wanted)


def _reached_hz(product: Product, *frames: Frame) -> Interval:
    """A span that holds every positive frequency of the product's window."""
    edges = []
    for frame in frames:
        k, c, a, h = frame.window(*product)
        edges += [c - h, c + h, c + a - h, c + a + h]
    scale = k * frame.scale
    low, high = Fraction(min(edges), scale), Fraction(max(edges), scale)
    return Interval(low, high) if low > 0 else Interval(ZERO, high, True)


def _in_hz(part: Interval, span_hz: Interval) -> Interval:
    low, width = span_hz.low, span_hz.width
    return part._replace(low=low + part.low * width, high=low + part.high * width)
