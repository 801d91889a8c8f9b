"""Which walk serves a limit, and how much work it may be."""

from collections.abc import Sequence
from itertools import accumulate

from spurcheck.radio.chain import Chain
from spurcheck.radio.limit import Limit
from spurcheck.radio.products import Order
from spurcheck.solve.backward import Backward
from spurcheck.solve.forward import Forward
from spurcheck.solve.layout import Layout
from spurcheck.solve.walk import Walk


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
    return walk


def path_counts(chain: Chain, order: Order) -> list[int]:
    """About how many paths the chain has up to each order from 1. A clock is one tone."""
    by_cost = [1] + [0] * (order.total - 1)
    for place, stage in enumerate(chain.stages):
        by_cost[0] += sum(clock.place == place for clock in chain.clocks)
        # Of two products with opposite signs, one is above 0 Hz. So are a converter's within reach.
        within = [
            sum(top + 1 for _, top in stage.rows(order._replace(total=cost + 1)))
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
