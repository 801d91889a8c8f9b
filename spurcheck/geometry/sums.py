"""Weighted sums of curves over a convex region: where they are below 0, and their least value.

The corners of each curve bound it over a region. If the bounds do not decide, the region is cut at
a corner of the curve that is least certain. Once every curve is straight there, a sum is linear and
0 is one more face, so the edges that are found are exact. Floats only choose which corners to try.

A term may instead be known only by bounds. The region is then halved until those decide, or until
what is left lies within a tolerance of a value that is certain. What is undecided counts as below.
"""

from collections.abc import Callable, Container, Iterator
from fractions import Fraction
from functools import lru_cache
from heapq import heappop, heappush
from itertools import count
from math import floor, inf
from operator import mul, sub, truediv
from typing import NamedTuple

from spurcheck.geometry import channels
from spurcheck.geometry.convex import Convex
from spurcheck.geometry.cover import Cover
from spurcheck.geometry.curve import TICKS_PER_DB, Curve, ticks
from spurcheck.geometry.forms import Form, Point
from spurcheck.geometry.intervals import Interval, union

Bounds = tuple[float, float]

# Bounds that are this close, in ticks, are not refined.
_SETTLED = 2_000
# A chart does not show a smaller difference.
_UNSEEN = ticks(0.5)


class Term(NamedTuple):
    curve: Curve
    argument: Form


class Bounded(NamedTuple):
    """A term that is bounded from the extremes of `argument`/`unit` and of the form `along`."""

    bounds: Callable[[float, float, float, float], Bounds]
    argument: Form
    unit: Form
    along: Form

    def ends(self, region: Convex) -> tuple[float, float, float, float]:
        ratios = list(map(truediv, region.rough(self.argument), region.rough(self.unit)))
        values = region.rough(self.along)
        return min(ratios), max(ratios), min(values), max(values)


class Sum(NamedTuple):
    """(base + the terms times their weights) / divisor, in ticks.

    Only a bounded term may have a negative weight.
    """

    base: int
    weights: tuple[int, ...]
    divisor: int = 1


class Sums(NamedTuple):
    """The greatest of one or more sums of the same terms. The weights of `bounded` come last."""

    sums: tuple[Sum, ...]
    terms: tuple[Term, ...]
    bounded: tuple[Bounded, ...]


class Lowest(NamedTuple):
    """`terms` has each curve's value at `point`, and whether that is outside its data."""

    value: float
    point: Point
    terms: list[tuple[float, bool]]


# The first and last straight piece of a curve that a region may touch.
_Run = tuple[int, int]
# A term, a corner of its curve, and 1 for the side above that or 0 for the side below.
_Cut = tuple[Term, int, int]


class _Cell:
    """A region, with the bounds of each term and of the whole over it.

    Many parts of a cell are ruled out by the cut curve alone. So a part keeps its parent's region,
    and the `cut` that is still to be made, until it is `settled`.
    """

    __slots__ = ("cut", "highs", "least", "lows", "most", "region", "runs", "sums")

    def __init__(self, region: Convex, sums: Sums, parent: "_Cell | None" = None) -> None:
        self.region, self.sums = region, sums
        self.cut: _Cut | None = None
        self.runs: list[_Run] = parent.runs[:] if parent else [(0, 10**9)] * len(sums.terms)
        self.lows: list[int] = parent.lows[:] if parent else [0] * len(sums.sums[0].weights)
        self.highs: list[int] = parent.highs[:] if parent else [1] * len(self.lows)

    def settled(self) -> "_Cell | None":
        """None if the cut leaves nothing."""
        if not self.cut:
            return self
        (curve, argument), corner, above = self.cut
        beyond = argument.less(curve.corner(corner)[0])
        # Where the curve jumps at the end of its data, the last point itself is inside.
        jumps = curve.outside_db is not None and curve.is_outside(corner + above)
        if not (region := self.region.where(beyond if above else beyond.times(-1), jumps)):
            return None
        self.region, self.cut = region, None
        return self.bound()

    def bound(self) -> "_Cell":
        region, runs, lows, highs = self.region, self.runs, self.lows, self.highs
        for i, (curve, argument) in enumerate(self.sums.terms):
            start, stop = runs[i]
            if start != stop and lows[i] != highs[i]:
                values = region.rough(argument)
                first, last = curve.pieces(min(values), max(values))
                if first > start or last < stop:
                    run = runs[i] = max(first, start), min(last, stop)
                    lows[i], highs[i] = curve.extremes(*run)
        for i, term in enumerate(self.sums.bounded, len(runs)):
            if lows[i] != highs[i]:
                low, high = map(ticks, term.bounds(*term.ends(region)))
                lows[i], highs[i] = low - (low < high), high + (low < high)  # against the rounding
        return self._added()

    def _added(self) -> "_Cell":
        self.least = self.most = -inf
        for each in self.sums.sums:
            least, most = self._extremes(each)
            self.least = max(self.least, least / each.divisor)
            self.most = max(self.most, most / each.divisor)
        return self

    def _extremes(self, each: Sum, skip: Container[int] = ()) -> tuple[int, int]:
        least = most = each.base
        for i, weight in enumerate(each.weights):
            if i not in skip:
                low, high = weight * self.lows[i], weight * self.highs[i]
                least, most = (
                    (least + low, most + high) if low < high else (least + high, most + low)
                )
        return least, most

    def doubts(self) -> list[int]:
        """How much each term leaves open. A straight one leaves nothing."""
        sums = self.sums.sums
        weights = map(max, *(map(abs, x.weights) for x in sums)) if sums[1:] else sums[0].weights
        found = list(map(abs, map(mul, weights, map(sub, self.highs, self.lows))))
        for i, (first, last) in enumerate(self.runs):
            if first == last:
                found[i] = 0
        return found

    def parts(self, slack: int = 0) -> list["_Cell"]:
        """Split where the bounds are loosest. Empty if they leave no more than `slack` open."""
        doubts, exact = self.doubts(), len(self.runs)
        bent, loose = max(doubts[:exact], default=0), sum(doubts[exact:])
        # Bounded terms go first, as each cut doubles the work on them.
        if loose > _SETTLED and 2 * loose > bent:
            i = doubts.index(max(doubts[exact:]), exact)
            if halves := self._halved(self.sums.bounded[i - exact], self.highs[i] - self.lows[i]):
                return halves
        return self._sides(doubts.index(bent)) if bent and sum(doubts) > slack else []

    def parts_below(self) -> list["_Cell"] | None:
        """The parts that may be below 0, settled. None if it does not split."""
        parts = self.parts()
        return [x for part in parts if part.least < 0 and (x := part.settled())] if parts else None

    def _sides(self, i: int) -> list["_Cell"]:
        """The parts on each side of a corner of curve i."""
        term, (first, last), found = self.sums.terms[i], self.runs[i], []
        middle = (first + last) // 2
        for above, run in enumerate(((first, middle), (middle + 1, last))):
            cell = _Cell(self.region, self.sums, self)
            cell.cut, cell.runs[i] = (term, middle, above), run
            cell.lows[i], cell.highs[i] = term.curve.extremes(*run)
            found.append(cell._added())
        return found

    def _halved(self, term: Bounded, doubt: int) -> list["_Cell"]:
        """The halves that narrow the term most: in its argument, or else along its form."""
        low, high, first, last = term.ends(self.region)
        least, most = term.bounds(low, high, (first + last) / 2, (first + last) / 2)
        argument, unit = term.argument, term.unit
        if 2 * ticks(most - least) <= doubt:
            argument, unit, low, high = term.along, unit.constant(1), first, last
        if high - low <= 1e-13 * max(abs(low), abs(high)):
            return []
        beyond = argument.plus(unit.times(*((low + high) / 2).as_integer_ratio()), -1)
        halves = filter(None, map(self.region.where, (beyond.times(-1), beyond)))
        return [_Cell(half, self.sums, self).bound() for half in halves]

    def lines(self) -> dict[int, Form]:
        """The value in ticks of each curve that is straight here, and not flat."""
        found = {}
        for i, ((curve, argument), (first, last)) in enumerate(
            zip(self.sums.terms, self.runs, strict=True)
        ):
            if first == last and self.lows[i] != self.highs[i]:
                (x0, y0), (x1, y1) = curve.corner(first - 1), curve.corner(first)
                (a, b), (c, d) = x0.as_integer_ratio(), x1.as_integer_ratio()
                found[i] = argument.less(x0).times((y1 - y0) * b * d, c * b - a * d).less(-y0)
        return found

    def totals(self, lines: dict[int, Form], zero: Form) -> list[tuple[Form, Form]]:
        """Each sum at least and at most, before its division. Straight terms are exact."""
        found = []
        for each in self.sums.sums:
            least, most = self._extremes(each, lines)
            total = zero.less(-least)
            for i, line in lines.items():
                total = total.plus(line, each.weights[i])
            found.append((total, total if least == most else total.less(least - most)))
        return found


def below(region: Convex, sums: Sums, onto: Form, cover: Cover | None = None) -> list[Interval]:
    """The values of `onto` where the sums are below 0, less some that the cover had before."""
    cover, zero, found = cover or Cover(), onto.constant(0), []
    cells = [_Cell(region, sums).bound()]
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
    cells = [_Cell(region, sums).bound()]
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
    best: tuple[float, Point, _Cell, dict[int, Form]] | None = None
    newest, zero = count(0, -1), along.constant(0)
    slack, top = _UNSEEN * (shown < inf), shown * TICKS_PER_DB
    heap = [(0.0, 0, _Cell(region, sums).bound())]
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


def _described(value: float, point: Point, cell: _Cell, lines: dict[int, Form]) -> Lowest:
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
