"""Refuses, early, a check that would take minutes or exhaust the memory."""

from collections.abc import Iterator
from itertools import islice

from spurcheck.basics import limits
from spurcheck.basics.errors import PlanError, quoted
from spurcheck.geometry.intervals import Interval
from spurcheck.plan.bands.band import Band
from spurcheck.plan.resolved import Plan
from spurcheck.radio.chain import Spur
from spurcheck.radio.limit import Limit
from spurcheck.radio.products import Order, Product
from spurcheck.solve.choice import is_one_mixer
from spurcheck.solve.layout import Layout
from spurcheck.solve.one_mixer.solver import OneMixerSolver, spur_of
from spurcheck.solve.sidebands import boundaries
from spurcheck.solve.solver import Solver, TooManyPathsError
from spurcheck.solve.walks import path_counts

# One candidate in this many is solved to foresee the number of findings. No verdict rests on it.
_STRIDE = 211
_ADVICE = "lower max_order, narrow the rules, or split the plan"


def refuse_excess(plan: Plan) -> None:
    simple: list[tuple[Band, Limit]] = []
    paths = 0
    for band in plan.bands:
        for rule in band.for_spurs.rules:
            if is_one_mixer(band.chain, rule.limit):
                simple.append((band, rule.limit))
            else:
                paths += refuse_paths(band, rule.limit.order)
                refuse_all_paths(paths, band)
    if sum(limit.order.size for _, limit in simple) > limits.FINDINGS:
        _foresee(simple)


def refuse_paths(band: Band, order: Order) -> int:
    """About how many paths the chain has up to this order, if that is within the limit."""

    most = limits.PATHS
    several = sum(any(stage.rows(order)) for stage in band.chain.stages) > 1
    highest = min(order.total, limits.CHAIN_ORDER) if several else order.total
    counts = path_counts(band.chain, order._replace(total=highest))
    if counts[-1] > most:
        fitting = sum(count <= most for count in counts)
        raise _too_high(band, order, f"has more than the limit of {most:,} paths", fitting)
    if highest < order.total:
        raise _too_high(band, order, "is past the limit for several stages with products", highest)
    return counts[-1]


def breaches(band: Band, solver: Solver) -> Iterator[tuple[Spur, list[Interval]]]:
    """The solver's, unless there are too many to solve."""
    try:
        return solver.breaches(limits.LEADS)
    except TooManyPathsError:
        what = f"has more than the limit of {limits.LEADS:,} paths that may break one rule"
    raise _too_high(band, solver.limit.order, what, _fitting(band, solver.limit, limits.LEADS))


def refuse_listing(band: Band, limit: Limit) -> int:
    """How many paths may get into the limit's region, if they are few enough to list."""
    refuse_paths(band, limit.order)
    count = _count(band, limit, limits.LISTED)
    if count > limits.LISTED:
        what = f"has more than the limit of {limits.LISTED:,} paths to list"
        raise _too_high(band, limit.order, what, _fitting(band, limit, limits.LISTED))
    return count


def _count(band: Band, limit: Limit, most: int) -> int:
    return sum(1 for _ in islice(band.solver(limit).suspects(), most + 1))


def _fitting(band: Band, limit: Limit, most: int) -> int:
    """The highest order below the limit's own at which at most so many paths are suspect."""
    for total in range(1, limit.order.total):
        if _count(band, limit._replace(order=limit.order._replace(total=total)), most) > most:
            return total - 1
    return limit.order.total - 1


def _too_high(band: Band, order: Order, what: str, fitting: int) -> PlanError:
    advice = f"max_order: {fitting} would fit" if fitting else "give it fewer zones or harmonics"
    message = f"at order {order.total}, band {quoted(band.name)} {what}; {advice}"
    return PlanError.at(band.location, message)


def _foresee(checks: list[tuple[Band, Limit]]) -> None:
    candidates = foreseen = 0
    for band, limit in checks:
        solver, order = OneMixerSolver(band.chain, limit), limit.order
        for n, first, last in solver.frame.reach(order):
            top = order.highest_m(n)
            row = range(max(first, -top), min(last, top) + 1)
            for m in row[-(candidates + 1) % _STRIDE :: _STRIDE]:
                if (m or n) and (m, n) != solver.frame.wanted:
                    foreseen += _STRIDE * bool(solver.breaks(spur_of(band.chain, Product(m, n))))
            candidates += len(row)
        refuse_findings(foreseen * 4 // 5, band)  # near the limit, the true count decides
        refuse_products(candidates, band)


def refuse_boundaries(layout: Layout, band: Band) -> None:
    """A plan's own are limited when it is read. A moved PFD may bring many more."""
    for place in layout.pfds:
        pll = layout.chain.stages[place].synthesiser
        orders = range(1, len(pll.boundary_db) + 1) if pll else ()
        met = (x for order in orders for _, x, _ in boundaries(layout, place, order))
        if sum(x.stop - x.start for x in met) > 2 * limits.BOUNDARIES:
            message = f"band {quoted(band.name)} would meet more multiples of its pfd than the"
            raise PlanError.at(
                band.location, f"{message} limit of {limits.BOUNDARIES:,}; search a narrower span"
            )


def refuse_leads(count: int, band: Band) -> None:
    if count > limits.LEADS:
        raise _refusal(band, f"{limits.LEADS:,} paths that may break one rule")


def refuse_all_paths(count: int, band: Band) -> None:
    if count > limits.ALL_PATHS:
        raise _refusal(band, f"{limits.ALL_PATHS:,} paths to examine")


def refuse_findings(count: int, band: Band) -> None:
    if count > limits.FINDINGS:
        raise _refusal(band, f"{limits.FINDINGS:,} findings")


def refuse_products(count: int, band: Band, most: int = limits.PRODUCTS) -> None:
    if count > most:
        raise _refusal(band, f"{most:,} products to examine")


def _refusal(band: Band, limit: str) -> PlanError:
    message = f"by band {quoted(band.name)} the plan is past the limit of {limit}; {_ADVICE}"
    return PlanError.at(band.location, message)
