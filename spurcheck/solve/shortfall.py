"""The loss that a filter lacks to stop a path."""

from spurcheck.geometry.forms import Form
from spurcheck.geometry.intervals import Interval
from spurcheck.radio.chain import Chain
from spurcheck.radio.limit import Limit
from spurcheck.radio.paths import Path
from spurcheck.solve import levels
from spurcheck.solve.layout import layout_of
from spurcheck.solve.route import Route


class Shortfall:
    """One path that is too strong for a limit. Tuning is taken as continuous.

    The `chain` of its methods is the same radio, perhaps with further filters that do nothing yet.
    """

    def __init__(self, chain: Chain, limit: Limit, path: Path) -> None:
        self._limit, self._route = limit, Route(layout_of(chain), path)
        self._parts = self._route.within(limit)
        self._budget = levels.worst(self._route, self._parts, limit)
        self._spans: dict[Form, list[Interval]] = {}

    def at_filters(self, chain: Chain) -> dict[int, tuple[Form, float]]:
        """By the place of each filter that acts on the path: its frequency, and the loss to add."""
        limit, budget = self._limit, self._budget
        if limit.min_suppression_db is None or not budget:
            return {}
        route = Route(layout_of(chain), self._route.path)
        short_db = limit.min_suppression_db - budget.relief_db - budget.total_db
        # Where a harmonic is capped, the lower slope asks for more loss, and so for enough.
        weights = min(route.suppressions(limit.rejection_db), key=lambda each: each.slope).weights
        return {
            place: (term.argument, short_db / weights[place])
            for place, term in route.terms.items()
            if isinstance(place, int) and weights[place] and chain.stages[place].kind == "filter"
        }

    def spans_hz(self, frequency: Form) -> list[Interval]:
        """Its values where the path is too strong. At a filter that tracks, they are offsets."""
        if (form := frequency.reduced()) not in self._spans:
            self._spans[form] = levels.offending(self._route, self._parts, self._limit, form)
        return self._spans[form]
