"""The chief products that block, each with all that it blocks and its worst level."""

from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from spurcheck.explore.search.sweep import Obstacle, Prober, Sweep
from spurcheck.geometry.intervals import Interval, subtract, union
from spurcheck.plan.bands.frequencies import BandError
from spurcheck.plan.rules.rule import Rule
from spurcheck.radio.budget import Budget
from spurcheck.radio.chain import Spur

# A worst level is found to within this.
_STEP_DB = 0.04


class Worst(NamedTuple):
    """A product's level, as one rule sees it, with the moved frequency at `at_hz`."""

    rule: Rule
    budget: Budget
    at_hz: Fraction

    @property
    def level_db(self) -> float:
        """The suppression, or under a rejection rule the rejection."""
        reading = self.rule.reading(self.budget)
        return reading.value if reading and reading.key == "rejection_db" else self.budget.total_db


class Blocker(NamedTuple):
    """One product of one band with one mixing."""

    prober: Prober
    product: Spur
    spans_hz: list[Interval]
    rules: list[str]
    worst: Worst | None


def blockers(
    sweeps: tuple[Sweep, ...], named: Iterable[Obstacle | None], most: int
) -> tuple[list[Blocker], list[Obstacle], int]:
    """Those `named` and the strongest; then the obstacles of the rest, and their number."""
    groups: dict[tuple[Prober, Spur], list[Obstacle]] = {}
    first = {(x.band.name, x.product): x for x in named if x}
    strong = set()
    for prober, obstacles in sweeps:
        rules = {id(obstacle.rule): obstacle.rule for obstacle in obstacles}.values()
        share = -(-most // (len(sweeps) * len(rules) or 1))
        found = [x for rule in rules for group in prober.strongest(rule, share) for x in group]
        strong |= {(prober, obstacle.product) for obstacle in found}
        found += [x for x in first.values() if prober.made(x)]
        for obstacle in (*obstacles, *found):
            groups.setdefault((prober, obstacle.product), []).append(obstacle)

    def rank(key: tuple[Prober, Spur]) -> tuple[object, ...]:
        chain, steps = key[1].chain, key[1].steps
        table_db = sum(chain.stages[chain.places[x.stage]].level(x.m, x.n).table_db for x in steps)
        return (key[0].band.name, key[1]) not in first, key not in strong, table_db, key[1].rank

    ranked = sorted(groups, key=rank)
    chosen = [_blocker(key[0], groups[key]) for key in ranked[:most]]
    chosen.sort(key=lambda b: (b.worst.level_db if b.worst else 0, b.product.rank))
    return chosen, [x for key in ranked[most:] for x in groups[key]], len(ranked[most:])


def _blocker(prober: Prober, group: list[Obstacle]) -> Blocker:
    product, spans, levels = group[0].product, [], []
    # In another Nyquist zone the same steps may be the wanted ones, or another spur.
    products = list({id(x.product.chain): x.product for x in group}.values())
    rules = list({id(obstacle.rule): obstacle.rule for obstacle in group}.values())
    for rule in rules:
        found = union(x.span_hz for x in prober.against(rule, products=products))
        spans += found
        if (rule.by_level or prober.band.has_levels) and not rule.limit.oscillators:
            levels.append(_worst(prober, rule, products, found))
    worst = min(filter(None, levels), key=lambda level: level.budget.total_db, default=None)
    return Blocker(prober, product, union(spans), list(dict.fromkeys(r.name for r in rules)), worst)


def _worst(prober: Prober, rule: Rule, products: list[Spur], spans: list[Interval]) -> Worst | None:
    """The limit is lowered until the product meets it at every value."""
    if not (start := _level(prober, rule, products[0], spans)):
        return None
    broken_db, met_db, step_db, first = start.budget.total_db, None, _STEP_DB, spans
    while met_db is None or broken_db - met_db > _STEP_DB * 1.01:
        limit_db = broken_db - step_db if met_db is None else (broken_db + met_db) / 2
        limit = rule.limit._replace(min_suppression_db=limit_db)
        found = prober.against(rule, limit, products, subtract(prober.span_hz, spans))
        if found:
            broken_db, step_db, spans = limit_db, step_db * 8, union(x.span_hz for x in found)
        else:
            met_db = limit_db
    last = None if spans is first else _level(prober, rule, products[0], spans)
    return last if last and last.budget.total_db < start.budget.total_db else start


def _level(prober: Prober, rule: Rule, product: Spur, spans: list[Interval]) -> Worst | None:
    """In the middle of the widest span, with the tuning taken as continuous."""
    span = max(spans, key=lambda span: span.width)
    at_hz = (span.low + span.high) / 2
    try:
        band = prober.move.at(at_hz, continuous=True)
    except BandError:
        return None
    budget = band.solver(rule.for_chain(band.chain).limit).budget(band.chain.spur(product))
    return budget and Worst(rule, budget, at_hz)
