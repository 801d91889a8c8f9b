"""A part of a region with bounds on a sum of curves over it, and how to split it further."""

from collections.abc import Container
from math import inf
from operator import mul, sub

from spurcheck.geometry.convex import Convex
from spurcheck.geometry.curve import ticks
from spurcheck.geometry.forms import Form
from spurcheck.geometry.terms import Bounded, Sum, Sums, Term

# Bounds that are this close, in ticks, are not refined.
_SETTLED = 2_000

# The first and last straight piece of a curve that a region may touch.
_Run = tuple[int, int]
# A term, a corner of its curve, and 1 for the side above that or 0 for the side below.
_Cut = tuple[Term, int, int]


class Cell:
    """A region, with the bounds of each term and of the whole over it.

    Many parts of a cell are ruled out by the cut curve alone. So a part keeps its parent's region,
    and the `cut` that is still to be made, until it is `settled`.
    """

    __slots__ = ("cut", "highs", "least", "lows", "most", "region", "runs", "sums")

    def __init__(self, region: Convex, sums: Sums, parent: "Cell | None" = None) -> None:
        self.region, self.sums = region, sums
        self.cut: _Cut | None = None
        self.runs: list[_Run] = parent.runs[:] if parent else [(0, 10**9)] * len(sums.terms)
        self.lows: list[int] = parent.lows[:] if parent else [0] * len(sums.sums[0].weights)
        self.highs: list[int] = parent.highs[:] if parent else [1] * len(self.lows)

    def settled(self) -> "Cell | None":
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

    def bound(self) -> "Cell":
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

    def _added(self) -> "Cell":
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

    def parts(self, slack: int = 0) -> list["Cell"]:
        """Split where the bounds are loosest. Empty if they leave no more than `slack` open."""
        doubts, exact = self.doubts(), len(self.runs)
        bent, loose = max(doubts[:exact], default=0), sum(doubts[exact:])
        # Bounded terms go first, as each cut doubles the work on them.
        if loose > _SETTLED and 2 * loose > bent:
            i = doubts.index(max(doubts[exact:]), exact)
            if halves := self._halved(self.sums.bounded[i - exact], self.highs[i] - self.lows[i]):
                return halves
        return self._sides(doubts.index(bent)) if bent and sum(doubts) > slack else []

    def parts_below(self) -> list["Cell"] | None:
        """The parts that may be below 0, settled. None if it does not split."""
        parts = self.parts()
        return [x for part in parts if part.least < 0 and (x := part.settled())] if parts else None

    def _sides(self, i: int) -> list["Cell"]:
        """The parts on each side of a corner of curve i."""
        term, (first, last), found = self.sums.terms[i], self.runs[i], []
        middle = (first + last) // 2
        for above, run in enumerate(((first, middle), (middle + 1, last))):
            cell = Cell(self.region, self.sums, self)
            cell.cut, cell.runs[i] = (term, middle, above), run
            cell.lows[i], cell.highs[i] = term.curve.extremes(*run)
            found.append(cell._added())
        return found

    def _halved(self, term: Bounded, doubt: int) -> list["Cell"]:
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
        return [Cell(half, self.sums, self).bound() for half in halves]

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
