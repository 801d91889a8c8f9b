"""A route against a limit: where it is too strong, and its level where it is worst."""

from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction
from functools import partial

from spurcheck.geometry.convex import Condition, Convex
from spurcheck.geometry.cover import Cover
from spurcheck.geometry.curve import ticks, tidy
from spurcheck.geometry.forms import Form
from spurcheck.geometry.intervals import Interval, union
from spurcheck.geometry.stretches import Stretches
from spurcheck.geometry.sums import Lowest, below, lowest, parts_below
from spurcheck.geometry.teeth import Teeth
from spurcheck.geometry.terms import Bounded, Sum, Sums, Term
from spurcheck.radio.budget import Budget, StageLine
from spurcheck.radio.limit import Limit
from spurcheck.solve.route import Key, Route, Suppression, place_of


def margin(route: Route, limit: Limit) -> Sums:
    """How far the level is from the limit, as `Limit.margin_db` counts it."""
    layout, terms, bounded = route.layout, dict(route.terms), dict[Key, Bounded]()
    for place, (loss, variable) in layout.varying.items():
        if loss.bends and (term := terms.pop(place, None)):
            unit = layout.sources[place] or variable.constant(1)
            bounded[place] = Bounded(loss.loss_db, term.argument, unit, variable)
    masks = [Term(limit.mask, route.rf.plus(layout.rf, -1))] if limit.mask else []
    suppressions = route.suppressions(limit.rejection_db)
    references = _references(route, suppressions)
    sums = [
        Sum(
            -ticks((limit.min_suppression_db or 0.0) - base_db),
            (
                *(weights[key] for key in terms),
                *(1 for _ in masks),
                *(weights[key] for key in bounded),
                *(shares[i] for _, shares in references),
            ),
            1 if limit.rejection_db is None else slope or 1,
        )
        for i, (base_db, weights, slope) in enumerate(suppressions)
    ]
    varying = (*bounded.values(), *(term for term, _ in references))
    return Sums(tuple(sums), (*terms.values(), *masks), varying)


def offending(
    route: Route, parts: Sequence[Convex], limit: Limit, onto: Form, cover: Cover | None = None
) -> list[Interval]:
    """The values of `onto` where the path is too strong, less some that the cover had.

    Of a boundary spur this is exact for the tuning and for a moved frequency, and else a bound.
    """
    sums = margin(route, limit) if parts and limit.min_suppression_db is not None else None
    if route.teeth and route.layout.further:
        parts = [x for part in parts for x in route.teeth.slices(part)]
    elif route.teeth and onto == route.layout.tuning:
        return route.teeth.spans(
            [x for p in parts for x in parts_below(p, sums)] if sums else parts
        )
    if not sums:
        return union(part.span(onto) for part in parts)
    return union(span for part in parts for span in below(part, sums, onto, cover))


def worst(
    route: Route,
    parts: Sequence[Convex],
    limit: Limit,
    pitch: Fraction | None = None,
    pieces: Teeth | Stretches | None = None,
) -> Budget | None:
    """The level where the margin is least, on the channels if there is a `pitch`.

    Only `pieces` are looked at, which are by default the route's teeth or else all of it.
    """
    if not parts:
        return None
    sums, tuning = margin(route, limit), route.layout.tuning

    def least(cuts: list[Condition], pitch: Fraction | None) -> tuple[float, Lowest] | None:
        regions = filter(None, (part.cut(cuts) for part in parts))
        found = filter(None, (lowest(region, sums, tuning, pitch) for region in regions))
        return min(((each.value, each) for each in found), key=lambda x: x[0], default=None)

    pieces = pieces or route.teeth
    best = pieces.least(pitch, least) if pieces else (x := least([], pitch)) and x[1]
    return best and _budget(route, best, limit)


def _references(route: Route, suppressions: list[Suppression]) -> list[tuple[Bounded, list[int]]]:
    """What the wanted signal loses more as a variable moves, with its weight in each sum.

    It lowers the reference, and also a product that is taken to lose as much.
    """
    found = []
    for place, (loss, variable) in route.layout.varying.items():
        follows = place in route.levels and route.levels[place].loss_db is not None
        shares = [(each.weights[place] if follows else 0) - 1 for each in suppressions]
        if any(shares):
            bounds = partial(loss.extra_db, route.layout.chain.stages[place].wanted_loss_db)
            one = variable.constant(1)
            found.append((Bounded(bounds, one, one, variable), shares))
    return found


def _budget(route: Route, found: Lowest, limit: Limit) -> Budget:
    """The level at one point, stage by stage."""
    chain, path = route.layout.chain, route.path
    wanted_dbm, steps = chain.wanted_dbm, {step.stage: step for step in path.steps}
    losses = dict(zip(route.terms, found.terms, strict=False))
    sidebands_db: dict[int, float] = defaultdict(float)
    for key, (loss_db, _) in losses.items():
        sidebands_db[place_of(key)] += 0.0 if isinstance(key, int) else loss_db
    lines = [
        StageLine(stage.title, stage.kind, tidy(wanted_dbm[place + 1]))
        for place, stage in enumerate(chain.stages[: route.start])
    ]
    power_dbm, slope = min(
        (dbm - sum(k * losses[key][0] for key, k in weights.items() if key in losses), slope)
        for dbm, weights, slope in route.starts(limit.rejection_db)
    )
    table_db, filter_db, capped, assumed = 0.0, 0.0, False, route.assumed_at_start
    start_db = down_db = wanted_dbm[route.start] - power_dbm if slope or path.origin else 0.0
    for place, level in route.levels.items():
        stage, (loss_db, outside) = chain.stages[place], losses.get(place, (0.0, False))
        power_dbm, k = level.out_dbm(power_dbm)
        power_dbm -= loss_db + sidebands_db[place]
        slope, capped = slope * k, capped or bool(level.cap)
        table_db = k * table_db + level.table_db + sidebands_db[place]
        filter_db = k * filter_db + (level.loss_db or 0.0) + loss_db
        guesses = level.assumed + (("beyond_filter",) if outside and stage.guessed_outside else ())
        assumed += guesses
        before_db, down_db = down_db, wanted_dbm[place + 1] - power_dbm
        step = steps.get(stage.name) if chain.places.get(stage.name) == place else None
        lines.append(
            StageLine(
                stage.title,
                stage.kind,
                tidy(wanted_dbm[place + 1]),
                step.product_label if step else "",
                route.frequencies[place + 1].rough_at(found.point),
                tidy(power_dbm),
                tidy(down_db - before_db),
                tidy(loss_db) if place in losses else None,
                guesses,
            )
        )
    table_db = tidy(table_db)
    filter_db = tidy(filter_db - sum(stage.wanted_loss_db for stage in chain.stages))
    others = tuple(
        (tidy(base_db + sum(weights[key] * db for key, (db, _) in losses.items())), k)
        for base_db, weights, k in (route.suppressions(limit.rejection_db) if capped else ())
        if k != slope
    )
    return Budget(
        table_db,
        tidy(wanted_dbm[-1] - power_dbm - table_db - filter_db),
        filter_db,
        route.rf.at(found.point),
        tuple(dict.fromkeys(assumed)),
        slope,
        tuple(lines),
        tidy(start_db),
        tidy(found.terms[-1][0]) if limit.mask else 0.0,
        others,
        route.sender_rf.at(found.point) if route.sender_rf else None,
    )
