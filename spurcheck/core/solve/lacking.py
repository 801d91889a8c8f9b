"""The loss that a filter lacks to stop a path."""

from spurcheck.core.chain import Chain
from spurcheck.core.intervals import Interval, union
from spurcheck.core.limit import Limit
from spurcheck.core.paths import Path
from spurcheck.core.solve import losses
from spurcheck.core.solve.course import MASK, Course, Grid


def lacking(chain: Chain, limit: Limit, path: Path) -> dict[int, tuple[list[Interval], float]]:
    """By the place of each filter that acts on the path: where it is too strong, and by how much.

    The frequencies are those at the filter, or offsets if it tracks. Tuning is taken as continuous.
    """
    if limit.min_suppression_db is None:
        return {}
    course = Course(Grid(chain, limit.rejection_db, limit.mask), path)
    parts = list(filter(None, map(course.within, limit.pieces)))
    base_db, terms, _ = course.suppression()
    need_db = limit.min_suppression_db - base_db
    lowest = filter(None, (losses.lowest(part, terms, None) for part in parts))
    short_db = need_db - min((found.sum_db for found in lowest), default=need_db)
    return {
        place: (
            union(x for part in parts for x in losses.below(part, terms, need_db, frequency)),
            short_db / weight,
        )
        for weight, _, frequency, place in terms
        if weight and place != MASK and chain.stages[place].kind == "filter"
    }
