"""A path that explains a peak, but is of a higher order than the plan follows.

Any path is tried for a few orders more. A single product is tried much further, since a
converter folds its high harmonics back among the low ones, and they are hardly weaker.
"""

from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property

from spurcheck.basics import limits
from spurcheck.explore.identify.levels import Reference, is_faint
from spurcheck.explore.identify.paths import paths_in
from spurcheck.explore.identify.suspects import Bench, Suspect
from spurcheck.radio.chain import Spur
from spurcheck.radio.limit import Limit, Region
from spurcheck.radio.paths import Path, Step, multiple
from spurcheck.radio.products import Order
from spurcheck.radio.stages.stage import Stage
from spurcheck.readers.spectra.peaks import Peak
from spurcheck.solve.choice import solver_for
from spurcheck.solve.layout import layout_of
from spurcheck.solve.route import Route
from spurcheck.solve.walks import path_counts

_MORE_ORDERS, _HIGHEST = 2, 20
# A mixer has hundreds of such products. Unless those of one n are so many tolerances apart, one
# of them fits any peak by chance.
_APART = 500


class HigherOrders:
    def __init__(self, bench: Bench, reference: Reference | None) -> None:
        self._bench, self._reference = bench, reference

    def explain(self, peak: Peak, tolerance_hz: Fraction, birdie: bool) -> Suspect | None:
        """The one of the lowest order that is strong enough."""
        bench, order, seen_hz = self._bench, self._bench.band.order, peak.seen_hz
        region = Region(seen_hz - tolerance_hz, seen_hz + tolerance_hz)
        more = Order(*(min(most + _MORE_ORDERS, limits.ORDER) for most in order))
        limit = Limit((region,), more, internal=birdie)
        spurs = [] if birdie else list(self._single(seen_hz, tolerance_hz))
        if path_counts(bench.chain, more)[-1] <= limits.PATHS:  # else too many for a mere clue
            spurs += paths_in(bench.chain, limit, faint=False).spurs
        solver = solver_for(bench.chain, limit._replace(order=Order(*[limits.ORDER] * 3)))
        for spur in sorted(spurs, key=lambda spur: spur.rank):
            if _is_beyond(spur, order) and solver.breaks(spur):
                found = bench.suspect(spur, solver, seen_hz)
                if not (
                    found.budget
                    and is_faint(bench.chain, found.budget, self._reference, peak.level)
                ):
                    return found
        return None

    def _single(self, seen_hz: Fraction, tolerance_hz: Fraction) -> Iterator[Spur]:
        for stage, n, start_hz, step_hz in self._combs:
            j = round((seen_hz - start_hz) / step_hz) if step_hz else 0
            step = _step(stage, j, n)
            sparse = stage.folds or not step_hz or abs(step_hz) > _APART * tolerance_hz
            fits = abs(start_hz + j * step_hz - seen_hz) <= tolerance_hz
            if fits and sparse and step.order <= _HIGHEST and stage.makes(step, carrier=True):
                yield self._bench.chain.spur(Path((step,)))

    @cached_property
    def _combs(self) -> list[tuple[Stage, int, Fraction, Fraction]]:
        """The products of one stage and one n lie at start + j·step at the RF port."""
        chain, found = self._bench.chain, []
        for stage in (chain.stages[place] for place in chain.places.values()):
            for n in {row[0] for row in stage.rows(Order(*[_HIGHEST] * 3), carrier=True)}:
                paths = (Path((_step(stage, j, n),)) for j in (0, 1 if stage.source else 0))
                first_hz, next_hz = (Route(layout_of(chain), x).centre_hz.start for x in paths)
                found.append((stage, n, first_hz, next_hz - first_hz))
        return found


def _step(stage: Stage, j: int, n: int) -> Step:
    return stage.step(multiple(j, stage.divisions), n)


def _is_beyond(spur: Spur, order: Order) -> bool:
    return spur.order > order.total or any(
        abs(step.n) > order.input or (step.oscillator == "LO" and max(step.m, -step.m) > order.lo)
        for step in spur.steps
    )
