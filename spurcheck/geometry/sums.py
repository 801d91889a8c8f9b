"""Weighted sums of curves over a convex region: where they are below 0, and their least value.

The corners of each curve bound it over a region. If the bounds do not decide, the region is cut at
a corner of the curve that is least certain. Once every curve is straight there, a sum is linear and
0 is one more face, so the edges that are found are exact. Floats only choose which corners to try.

A term may instead be known only by bounds. The region is then halved until those decide, or until
what is left lies within a tolerance of a value that is certain. What is undecided counts as below.
"""

from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from heapq import heappop, heappush
from itertools import count
from math import floor, inf
from typing import NamedTuple

from spurcheck.geometry import channels
from spurcheck.geometry.cells import Cell
from spurcheck.geometry.convex import Convex
from spurcheck.geometry.cover import Cover
from spurcheck.geometry.curve import TICKS_PER_DB, ticks
from spurcheck.geometry.forms import Form, Point
from spurcheck.geometry.intervals import Interval, union
from spurcheck.geometry.terms import Sum, Sums

# A chart does not show a smaller difference.
_UNSEEN = ticks(0.5)


class Lowest(NamedTuple):
    """`terms` has each curve's value at `point`, and whether that is outside its data."""

    value: float
    point: Point
    terms: list[tuple[float, bool]]


def below(region: Convex, sums: Sums, onto: Form, cover: Cover | None = None) -> list[Interval]:
    """The values of `onto` where the sums are below 0, less some that the cover had before."""
    cover, zero, found = cover or Cover(), onto.constant(0), []
    cells = [Cell(region, sums).bound()]
    while cells:
        cell = cells.pop()
        if cell.least >= 0 or cover.values.covers_values(cell.region, onto):
            continue
        if cell.most < 0:
            found.append(cover.add(cell.region.span(onto), True))
            continue
        part: Convex | None = cell.region
        if lines := cell.lines():
            totals = cell.totals(lines, zero)
            part = cell.region.cut((least.times(-1), True) for least, _ in totals)
            if sure := part and part.cut((most.times(-1), True) for _, most in totals):
                found.append(cover.add(sure.span(onto), True))
        if not part or (lines and cover.values.covers_values(part, onto)):
            continue
        if any(cell.doubts()[len(cell.runs) :]) and cover.near_sure.covers_values(part, onto):
            found.append(cover.add(part.span(onto), False))
        elif (parts := cell.parts_below()) is not None:
            cells += sorted(parts, key=lambda half: -half.least - half.most)
        else:
            found.append(cover.add(part.span(onto), True))
    return union(found)


def parts_below(region: Convex, sums: Sums) -> Iterator[Convex]:
    """Where sums without bounded terms are below 0, in convex parts."""
    cells = [Cell(region, sums).bound()]
    while cells:
        cell = cells.pop()
        if cell.most < 0:
            yield cell.region
        elif cell.least < 0 and (parts := cell.parts_below()) is not None:
            cells += parts
        elif cell.least < 0:
            totals = cell.totals(cell.lines(), sums.terms[0].argument.constant(0))
            if part := cell.region.cut((least.times(-1), True) for least, _ in totals):
                yield part


def lowest(
    region: Convex, sums: Sums, along: Form, pitch: Fraction | None = None, shown: float = inf
) -> Lowest | None:
    """The least value of sums without bounded terms.

    With a `pitch`, only where the form `along` is a multiple of it; None if it nowhere is.
    For a chart that shows values up to `shown`, the value is a bound above that, and may be a
    little too low below it. This saves following every ripple.
    """
    if sums.sums[1:] or shown < inf:
        return _lowest(region, sums, along, pitch, shown)
    # Rules and reports ask for one path under several limits, which change only these two.
    base, weights, divisor = sums.sums[0]
    found = _lowest(region, sums._replace(sums=(Sum(0, weights),)), along, pitch, shown)
    return found and found._replace(value=(found.value + base / TICKS_PER_DB) / divisor)


@lru_cache(maxsize=256)
def _lowest(
    region: Convex, sums: Sums, along: Form, pitch: Fraction | None, shown: float
) -> Lowest | None:
    best: tuple[float, Point, Cell, dict[int, Form]] | None = None
    newest, zero = count(0, -1), along.constant(0)
    slack, top = _UNSEEN * (shown < inf), shown * TICKS_PER_DB
    heap = [(0.0, 0, Cell(region, sums).bound())]
    while heap:
        bound, age, cell = heappop(heap)
        if best and bound >= best[0]:
            break
        if cell.cut:
            if cell.settled():
                heappush(heap, (cell.least, age, cell))
            continue
        first, last = channels.numbers(cell.region.span(along), pitch) if pitch else (0, 0)
        if first > last:
            continue
        if cell.least < top and (parts := cell.parts(slack)):
            for part in parts:
                heappush(heap, (part.least, next(newest), part))
            continue
        lines = cell.lines()
        pairs = zip(cell.totals(lines, zero), sums.sums, strict=True)
        totals = [total.times(1, each.divisor) for (total, _), each in pairs]
        value, point = _lowest_of(cell.region, totals)
        if pitch:  # the least is convex along the form, so a multiple beside the optimum is best
            k = floor(along.at(point) / pitch)
            beside = (min(max(j, first), last) * pitch for j in (k, k + 1))
            slices = filter(None, (cell.region.slice(along, x, x) for x in beside))
            value, point = min((_lowest_of(x, totals) for x in slices), key=lambda x: x[0])
        if best is None or value < best[0]:
            best = value, point, cell, lines
    return best and _described(*best)


def _lowest_of(region: Convex, forms: list[Form]) -> tuple[float, Point]:
    """The least that the greatest of the forms is."""
    if not forms[1:]:
        return region.lowest(forms[0])
    parts = ((region.cut((a.plus(b, -1), False) for b in forms), a) for a in forms)
    return min((part.lowest(form) for part, form in parts if part), key=lambda x: x[0])


def _described(value: float, point: Point, cell: Cell, lines: dict[int, Form]) -> Lowest:
    found = []
    for i, (curve, argument) in enumerate(cell.sums.terms):
        first, last = cell.runs[i]
        if first == last or not (curve.is_outside(first) or curve.is_outside(last)):
            outside = curve.is_outside(first)
        else:
            outside = not curve.span.holds(argument.at(point))
        level = lines[i].rough_at(point) if i in lines else cell.lows[i]
        found.append((level / TICKS_PER_DB, outside))
    return Lowest(value / TICKS_PER_DB, point, found)
