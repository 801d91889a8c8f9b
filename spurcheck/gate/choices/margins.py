"""A check's margin over only some stretches of a band's tuning.

A product's margin over a run of stretches, with all that lies between them, is no more than over
any one of them. So the products are taken from the worst on, each run is halved only while it may
hold a new least, and most stretches are never looked at.
"""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import cache
from heapq import heappop, heappush

from spurcheck.gate.closest import closest
from spurcheck.gate.result import Check, Margin
from spurcheck.geometry import channels
from spurcheck.geometry.fewest import touched
from spurcheck.geometry.intervals import Interval
from spurcheck.plan.bands.band import Band
from spurcheck.radio.chain import Spur
from spurcheck.radio.limit import Limit
from spurcheck.solve.choice import solver_for
from spurcheck.solve.solver import Solver

# How far inside an open end the margin is taken, if a spur starts to fail at that very end.
_INSIDE_HZ = Fraction(1, 1000)


def margins(band: Band, check: Check, used: Sequence[Interval]) -> tuple[Margin | None, ...]:
    """The least margin at these tunings, and the same without the waived products."""
    if pitch := band.tuning.pitch:
        used = channels.snap(used, pitch)
    if not (used and check.margin):
        return None, None
    stretches = _Stretches(band, check, used)
    waived = {finding.product for finding in check.findings if finding.status == "waived"}
    open_margin, seen, count = None, set(waived), 1
    while bounds := closest(stretches.solver(used[0].low, used[-1].high), count, seen):
        for bound in bounds:
            if not open_margin or bound.value < open_margin.value:
                open_margin = stretches.least([bound.product], open_margin)
        if len(bounds) < count or (open_margin and bounds[-1].value >= open_margin.value):
            break
        seen.update(bound.product for bound in bounds)
        count *= 4
    in_order = (finding.product for finding in check.findings if finding.product in waived)
    return stretches.least(in_order, open_margin), open_margin


class _Stretches:
    def __init__(self, band: Band, check: Check, used: Sequence[Interval]) -> None:
        self._band, self._used, self._limit = band, used, check.rule.limit
        self._failing = {finding.product: finding.tunings for finding in check.findings}
        self.solver: Callable[[Fraction, Fraction], Solver] = cache(
            lambda low, high: solver_for(band.chain.part(low, high), check.rule.limit)
        )

    def least(self, products: Iterable[Spur], best: Margin | None) -> Margin | None:
        """The least margin of these products, or else `best`."""
        for product in products:
            runs = [(-float("inf"), 0, len(self._used))]
            while runs and (not best or runs[0][0] < best.value):
                _, first, stop = heappop(runs)
                margin = self._over(product, first, stop)
                if not margin or (best and margin.value >= best.value):
                    continue
                if stop - first == 1:
                    whole = self._band.chain.spur(product, self._limit.oscillators)
                    best = margin._replace(product=whole)
                    continue
                for run in (first, (first + stop) // 2), ((first + stop) // 2, stop):
                    heappush(runs, (margin.value, *run))
        return best

    def _over(self, product: Spur, first: int, stop: int) -> Margin | None:
        span, high = self._used[first], self._used[stop - 1].high
        margin = _margin(self.solver(span.low, high), product, self._limit)
        ends_open = stop - first == 1 and (span.low_open or span.high_open)
        passes = not touched(self._failing.get(product, ()), span)
        if margin and margin.value < 0 and ends_open and passes:
            inside = min(_INSIDE_HZ / self._band.tuning.rf.span.width, span.width / 4)
            ends = span.low + inside * span.low_open, span.high - inside * span.high_open
            return _margin(self.solver(*ends), product, self._limit)
        return margin


def _margin(solver: Solver, product: Spur, limit: Limit) -> Margin | None:
    if limit.min_suppression_db is None:
        gap_hz = solver.gap_hz(product)
        return None if gap_hz is None else Margin(product, gap_hz)
    budget = solver.budget(product)
    return budget and Margin.of_level(product, budget, limit)
