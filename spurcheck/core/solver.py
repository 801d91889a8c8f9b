"""One band against one limit: which products break it, where, and by how much."""

from collections.abc import Container
from fractions import Fraction
from heapq import heappop, heappush, nsmallest
from itertools import pairwise
from typing import NamedTuple

from spurcheck.core import channels
from spurcheck.core.curve import ticks
from spurcheck.core.frame import Frame, Region
from spurcheck.core.intervals import ZERO, Interval, union
from spurcheck.core.levels import Budget, Levels
from spurcheck.core.linear import WHOLE, solve
from spurcheck.core.products import Order, Product
from spurcheck.core.sweep import Sweep


class Limit(NamedTuple):
    """No product up to `order` may be in `region`, unless it is suppressed this much."""

    region: Region
    order: Order
    min_suppression_db: float | None = None


class Solver:
    def __init__(self, sweep: Sweep, levels: Levels, limit: Limit) -> None:
        self.sweep = sweep
        self.frame = Frame(sweep, limit.region)
        self.levels = levels
        self.limit = limit
        self.pitch = sweep.pitch

    def breaches(self) -> list[tuple[Product, list[Interval]]]:
        """Each product that breaks the limit, with the tunings at which it does."""
        return [
            (product, tunings)
            for product in self.frame.candidates(self.limit.order)
            if (tunings := self.breaks(product))
        ]

    def breaks(self, product: Product) -> list[Interval]:
        if self.limit.min_suppression_db is None:
            found = solve(self.frame.conditions(*product))
            tunings = [found] if found else []
        else:
            tunings = union(
                found
                for strong in self.offending_hz(product)
                if (found := solve(self.frame.conditions(*product, strong)))
            )
        return channels.snap(tunings, self.pitch) if self.pitch else tunings

    def offending_hz(self, product: Product) -> list[Interval]:
        """The frequencies at which the product is in the region and too strong."""
        limit_db = self.limit.min_suppression_db
        if limit_db is not None and ticks(self._floor_db(product) - limit_db) > 0:
            return []
        covered = self.covered(product)
        span = covered and self.frame.frequencies_hz(product, covered)
        if span is None:
            return []
        return [span] if limit_db is None else self.levels.stronger_than(product, limit_db, span)

    def covered(self, product: Product) -> Interval | None:
        """The tunings at which the product is in the region, whatever its level."""
        return self._on_channels(solve(self.frame.conditions(*product)))

    def budget(self, product: Product) -> Budget | None:
        """The product's level where it is strongest in the region; None if it never gets there."""
        covered = self.covered(product)
        if covered is None:
            return None
        return self._on_worst_channel(product, covered, self._worst(product, covered))

    def gap_hz(self, product: Product) -> Fraction | None:
        """The window's least distance from the region, negative inside; None if it never exists.

        Inside a fixed region this is how far the window would have to move to leave. In one that
        tracks the RF, a window on the wanted signal is as deep as it gets.
        """
        (above, rise, _), (below, _, _), *existence = self.frame.conditions(*product)
        c, a, _ = existence[0]
        always = len(existence) == 1 and c > 0 and c + a > 0
        exists = self._on_channels(WHOLE if always else solve(existence))
        if exists is None:
            return None
        # The gap is the greater of -(above + rise·u) and -(below - rise·u).
        distance, den = _least_magnitude(above - below, 2 * rise, exists, self.pitch)
        k = self.frame.window(*product)[0]
        gap = Fraction(distance - (above + below) * den, 2 * k * den * self.frame.scale)
        region = self.limit.region
        return max(gap, region.low_hz) if region.tracks and gap.numerator < 0 else gap

    def nearest(self, count: int, skip: Container[Product]) -> list[tuple[Product, Fraction]]:
        """The products nearest to the region, with their gaps."""
        gaps = [
            (product, gap)
            for product in self.frame.neighbours(self.limit.order, count)
            if product not in skip and (gap := self.gap_hz(product)) is not None
        ]
        return nsmallest(count, gaps, key=lambda entry: (float(entry[1]), entry[0].rank))

    def strongest(self, count: int, skip: Container[Product]) -> list[tuple[Product, Budget]]:
        """The products with the least suppression in the region, with their budgets."""
        best: list[tuple[Product, Budget]] = []
        for floor, _, product in sorted(
            (ticks(self._floor_db(product)), product.rank, product)
            for product in self.frame.candidates(self.limit.order)
            if product not in skip
        ):
            if len(best) == count and floor >= ticks(best[-1][1].total_db):
                break
            if (covered := self.covered(product)) is None:
                continue
            bound = self._worst(product, covered)
            if len(best) < count or bound.total_db <= best[-1][1].total_db:
                best.append((product, self._on_worst_channel(product, covered, bound)))
                best.sort(key=lambda entry: (entry[1].total_db, entry[0].rank))
                del best[count:]
        return best

    def _floor_db(self, product: Product) -> float:
        """A quick bound: the product has at least this suppression at every tuning."""
        base_db, weight = self.levels.terms(product)
        if self.levels.curve is None:
            return base_db
        k, c, a, h = self.frame.window(*product)
        scale = k * self.frame.scale
        low_hz, high_hz = (min(c, c + a) - h) / scale, (max(c, c + a) + h) / scale
        return base_db + weight * self.levels.curve.floor_between(low_hz, high_hz)

    def _on_worst_channel(self, product: Product, covered: Interval, bound: Budget) -> Budget:
        """Branch and bound: tuning freely through a run of channels is as bad as any of them."""
        pitch = self.pitch
        if pitch is None or self.levels.curve is None:
            return bound
        centre = self.frame.centre_hz(product)
        runs = [(bound.total_db, True, *channels.numbers(covered, pitch), bound)]
        while True:
            level_db, _, first, last, bound = heappop(runs)
            if first == last:
                return bound
            # The channel nearest to where the bound is reached usually reaches it too.
            likely = min(max(round((centre.where(bound.at_hz) or ZERO) / pitch), first), last)
            # If not, the rest is also halved, so that the search cannot creep along the run.
            cuts = sorted({first, likely, likely + 1, (first + last) // 2 + 1, last + 1})
            parts = [(low, high - 1) for low, high in pairwise(cuts)]
            for low, high in sorted(parts, key=lambda part: part[0] != likely):
                part = self._worst(product, Interval(low * pitch, high * pitch))
                if low == high and part.total_db == level_db:
                    return part
                heappush(runs, (part.total_db, low < high, low, high, part))

    def _on_channels(self, tunings: Interval | None) -> Interval | None:
        if tunings is None or self.pitch is None:
            return tunings
        return next(iter(channels.snap([tunings], self.pitch)), None)

    def _worst(self, product: Product, tunings: Interval) -> Budget:
        span = self.frame.frequencies_hz(product, tunings)
        assert span is not None, "the tunings are covered ones"
        return self.levels.worst(product, span)


def _least_magnitude(c: int, a: int, tunings: Interval, pitch: Fraction | None) -> tuple[int, int]:
    """The least |c + a·u| over the tunings, as numerator and denominator."""
    p, q = tunings.low.as_integer_ratio()
    r, s = tunings.high.as_integer_ratio()
    first, last = (c * q + a * p) * s, (c * s + a * r) * q
    if first * last >= 0:
        return min(abs(first), abs(last)), q * s
    p, q = (pitch or ZERO).as_integer_ratio()
    if p == 0:
        return 0, 1
    per_channel = abs(a * p)
    rest = c * q % per_channel
    return min(rest, per_channel - rest), q
