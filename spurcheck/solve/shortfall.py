"""The loss that a filter lacks to stop a path."""

from spurcheck.geometry.intervals import Interval
from spurcheck.radio.chain import Chain
from spurcheck.radio.limit import Limit
from spurcheck.radio.paths import Path
from spurcheck.solve import levels
from spurcheck.solve.layout import layout_of
from spurcheck.solve.route import Route


def shortfall(chain: Chain, limit: Limit, path: Path) -> dict[int, tuple[list[Interval], float]]:
    """By the place of each filter that acts on the path: where it is too strong, and by how much.

    The frequencies are those at the filter, or offsets if it tracks. Tuning is taken as continuous.
    """
    route = Route(layout_of(chain), path)
    parts = route.within(limit)
    if limit.min_suppression_db is None or not (budget := levels.worst(route, parts, limit)):
        return {}
    short_db = limit.min_suppression_db - budget.relief_db - budget.total_db
    # Where a harmonic is capped, the lower slope asks for more loss, and so for enough.
    weights = min(route.suppressions(limit.rejection_db), key=lambda each: each.slope).weights
    return {
        place: (levels.offending(route, parts, limit, term.argument), short_db / weights[place])
        for place, term in route.terms.items()
        if isinstance(place, int) and weights[place] and chain.stages[place].kind == "filter"
    }
