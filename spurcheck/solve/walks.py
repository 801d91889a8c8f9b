"""Which walk serves a limit, and how much work it may be."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache, partial
from itertools import accumulate

from spurcheck.geometry.curve import TICKS_PER_DB
from spurcheck.radio.chain import Chain
from spurcheck.radio.limit import EVERYWHERE, Limit
from spurcheck.radio.paths import Beat, Emission, Path
from spurcheck.radio.products import Order
from spurcheck.radio.stages.stage import Stage
from spurcheck.solve.backward import Backward
from spurcheck.solve.bundles import BLUR, Bundle, bundle_of, scaled, shifted
from spurcheck.solve.carriers import beats, carriers_at
from spurcheck.solve.forward import Forward
from spurcheck.solve.layout import Layout, layout_of
from spurcheck.solve.route import Route
from spurcheck.solve.walk import Lead, Walk


def walk_for(layout: Layout, limits: Sequence[Limit], by_level: bool, slack_hz: float = 0) -> Walk:
    limit = limits[0]
    walk = Walk(layout, limits, by_level and not limit.oscillators)
    walk.slack_hz = slack_hz
    forward = Forward(walk)
    if limit.oscillators:
        forward.start_radiated()
        return walk
    if not limit.internal and layout.chain.receives:
        Backward(walk).start()
    elif not limit.internal:
        forward.start_signal()
    forward.start_oscillators()
    if layout.chain.neighbours:  # later, when the caller has said which margins matter
        walk.push(-1e9, 0, partial(_start_neighbours, walk, forward), None)
    return walk


def walk_from(layout: Layout, limit: Limit, names: Sequence[str]) -> Walk:
    """By level, only the paths that these neighbours have a part in."""
    walk = Walk(layout, [limit], by_level=True)
    if not limit.oscillators:
        _start_neighbours(walk, Forward(walk), names, 0)
    return walk


def _start_neighbours(walk: Walk, forward: Forward, only: Sequence[str] | None, _cost: int) -> None:
    layout = walk.layout
    for name, carrier in carriers_at(layout, 0).items():
        if only and name not in only:
            continue
        bundle = bundle_of(carrier.anywhere(layout), layout)
        forward.start_tone(0, bundle, carrier.power_dbm, Emission(name))
        if sender := layout.chain.neighbour(name).transmitter:
            start = partial(_start_spur, walk, forward)
            for down_ticks, _, spur in _spurs(sender.chain, sender.order):
                power_dbm = carrier.power_dbm - (down_ticks - 1) / TICKS_PER_DB
                walk.push(forward.margin_db(0, power_dbm), 0, start, Emission(name, spur))
    for place in range(len(walk.legs)):
        tones = carriers_at(layout, place) if walk.legs[place].stage.ratings.intercepts_dbm else {}
        bundles = {name: bundle_of(x.anywhere(layout), layout) for name, x in tones.items()}
        for run in beats(layout, place):
            kept = (x for x in run if not only or any(name in only for name in x[0].neighbours))
            _start_beats(walk, forward, place, bundles, (None, kept), 0)


def _start_beats(
    walk: Walk,
    forward: Forward,
    place: int,
    bundles: Mapping[str, Bundle],
    node: tuple[tuple[Beat, float] | None, Iterator[tuple[Beat, float]]],
    _cost: int,
) -> None:
    """One product of two neighbours starts, and the next weaker one waits for its turn."""
    now, rest = node
    if now:
        beat, power_dbm = now
        bundle = shifted(scaled(bundles[beat.name], beat.j), beat.k, bundles[beat.other])
        forward.start_tone(place, bundle, power_dbm, beat)
    if weaker := next(rest, None):
        start = partial(_start_beats, walk, forward, place, bundles)
        walk.push(forward.margin_db(place, weaker[1]), 0, start, (weaker, rest))


def _start_spur(walk: Walk, forward: Forward, origin: Emission, _cost: int) -> None:
    """A neighbour's spur is laid only when it may be strong enough to matter."""
    assert origin.spur
    neighbour = walk.chain.neighbour(origin.name)
    assert neighbour.transmitter
    if found := _sent(neighbour.transmitter.chain, origin.spur):
        low_hz, high_hz, down_db = found
        bundle = low_hz * (1 - BLUR), high_hz * (1 + BLUR), 0.0, 0.0
        forward.start_tone(0, bundle, neighbour.power_dbm - down_db + 1e-5, origin)


@lru_cache(maxsize=16)
def _spurs(chain: Chain, order: Order) -> list[Lead]:
    return list(walk_for(layout_of(chain), [Limit((EVERYWHERE,), order)], by_level=True))


@lru_cache(maxsize=2**16)
def _sent(chain: Chain, spur: Path) -> tuple[float, float, float] | None:
    """A transmitter's spur: its lowest and highest frequency, and a bound on its suppression."""
    route = Route(layout_of(chain), spur)
    if not (region := route.region):
        return None
    floors_db = {
        key: curve.between(min(values := region.rough(form)), max(values))[0]
        for key, (curve, form) in route.terms.items()
    }
    down_db = max(
        base_db + sum(weights[key] * floor_db for key, floor_db in floors_db.items())
        for base_db, weights, _ in route.suppressions(None)
    )
    return min(values := region.rough(route.rf)), max(values), down_db


@lru_cache(maxsize=64)
def path_counts(chain: Chain, order: Order) -> list[int]:
    """About how many paths the chain has up to each order from 1. A clock is one tone."""
    by_cost = [1] + [0] * (order.total - 1)
    for place, stage in enumerate(chain.stages):
        by_cost[0] += sum(clock.place == place for clock in chain.clocks)
        by_cost[0] += 0 if place else len(chain.neighbours)
        if not any(stage.rows(order)):
            continue
        # Of two products with opposite signs, one is above 0 Hz. So are a converter's within reach.
        within = [
            sum(_count(stage, *row) for row in stage.rows(order._replace(total=cost + 1)))
            for cost in range(order.total)
        ]
        if stage.kind == "dac":  # a harmonic lands once in each zone
            within = [count // (cost + 1) for cost, count in enumerate(within)]
        added = [max(b - a, 0) for a, b in zip([0, *within], within, strict=False)]
        by_cost = [
            by_cost[cost] + sum(by_cost[cost - k] * added[k] for k in range(cost + 1))
            for cost in range(order.total)
        ]
    return list(accumulate(by_cost))


def _count(stage: Stage, n: int, first: int, last: int) -> int:
    """Few of a digital stage's products are within its reach for any one tone."""
    if stage.oscillator in ("NCO", "DR"):
        return (last - first) // 2 if stage.kind == "interpolator" else 1
    return last + 1 if first == -last or (first, n) == (1, 0) else last - first + 1
