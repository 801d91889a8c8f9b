"""Margins over only some stretches of the tuning, such as the rows that a table gives a band."""

from collections.abc import Sequence

from spurcheck.geometry import channels
from spurcheck.geometry.intervals import Interval
from spurcheck.geometry.stretches import Stretches
from spurcheck.geometry.teeth import Teeth
from spurcheck.radio.chain import Chain
from spurcheck.radio.limit import Limit
from spurcheck.solve.general import GeneralSolver
from spurcheck.solve.route import Route


class PartialSolver(GeneralSolver):
    """Its budgets and gaps are those of the `tunings`. The walk's bounds hold for any part."""

    def __init__(self, chain: Chain, limit: Limit, tunings: Sequence[Interval]) -> None:
        super().__init__(chain, limit)
        self._tunings = channels.snap(tunings, self.pitch) if self.pitch else tunings
        self._teeth: dict[Teeth, Teeth] = {}

    def pieces(self, route: Route) -> Teeth | Stretches:
        if not (teeth := route.teeth):
            return Stretches(route.layout.tuning, self._tunings)
        if teeth not in self._teeth:
            self._teeth[teeth] = teeth.within(self._tunings, self.pitch)
        return self._teeth[teeth]
