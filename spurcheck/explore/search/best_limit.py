"""When no value passes: the most that each rule could ask for, and where that is met."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from spurcheck.explore.search.clear import Zone, clear_zones
from spurcheck.explore.search.sweep import Obstacle, Sweep
from spurcheck.geometry.curve import tidy
from spurcheck.geometry.intervals import Interval, subtract, union
from spurcheck.plan.rules.rule import Rule
from spurcheck.radio.limit import Limit, Region

Options = Sequence[Sequence[Sweep]]

_STEP_DB = Fraction(1, 100)
_OFFSET_DIGITS = 7
_MOST_RULES = 8


class Best(NamedTuple):
    """The rule is met in `zone` with `limit`. `alone` says that other rules still fail there.

    `setter` is what fails there if the rule asks for any more.
    """

    rule: Rule
    limit: Limit
    zone: Zone
    alone: bool
    setter: Obstacle | None

    @property
    def met(self) -> bool:
        """Whether that is all that the rule asks for."""
        return self.limit == self.rule.limit

    @property
    def offset_hz(self) -> Fraction | None:
        return None if self.rule.by_level else self.limit.regions[0].high_hz

    @property
    def guard_hz(self) -> Fraction | None:
        """The offset from the channel's edge, if the rule was typed so."""
        if self.offset_hz is None or self.rule.value("guard") is None:
            return None
        return self.offset_hz - self.rule.setting.tuning.bandwidth_hz / 2

    @property
    def power_dbm(self) -> float | None:
        """The limit as a power, if the rule was typed so. A mask gives its strictest point."""
        if (carrier_dbm := self.rule.carrier_dbm) is None:
            return None
        return tidy(carrier_dbm - (self.limit.min_suppression_db or 0.0))

    @property
    def mask_eased_db(self) -> float | None:
        """How much less a mask asks for at every offset."""
        if not self.limit.mask:
            return None
        asked_db, met_db = (x.min_suppression_db or 0.0 for x in (self.rule.limit, self.limit))
        return tidy(asked_db - met_db)


def best_efforts(options: Options, span_hz: Interval) -> tuple[Best, ...]:
    """For each rule with a figure to lower: with the other rules kept or, failing that, alone."""
    rules = [o.rule for sweeps in options for sweep in sweeps for o in sweep.obstacles]
    keys = dict.fromkeys((_name(rule), _measure(rule)) for rule in rules if _figure(rule))
    for alone in (False, True) if len(set(map(_name, rules))) > 1 else (False,):
        found = (_bisect(options, span_hz, key, alone) for key in list(keys)[:_MOST_RULES])
        if best := tuple(filter(None, found)):
            return best
    return ()


def widest_inexcusable(sweeps: Sequence[Sweep], best: Sequence[Best]) -> Obstacle | None:
    """The widest obstacle that is left when each rule without a `best` asks for the least."""
    found, settled = [], {each.rule.name for each in best}
    for prober, every in sweeps:
        obstacles = [obstacle for obstacle in every if _name(obstacle.rule) not in settled]
        found += [obstacle for obstacle in obstacles if not _figure(obstacle.rule)]
        for rule in filter(_figure, prober.band.rules):
            if products := dict.fromkeys(o.product for o in obstacles if o.rule is rule):
                limit = _with_figure(rule, min(_step(rule), _figure(rule)))
                found += prober.against(rule, limit, products if prober.is_quick(rule) else None)
    return max(found, key=lambda x: (x.span_hz.width, -x.product.order), default=None)


def _bisect(options: Options, span_hz: Interval, key: tuple[str, str], alone: bool) -> Best | None:
    """Each tried limit is judged as the search is. Only its last digit comes from the bisection."""

    def chosen(rule: Rule) -> bool:
        return (_name(rule), _measure(rule)) == key and bool(_figure(rule))

    def lowered(sweep: Sweep, figure: Fraction) -> Sweep:
        prober = sweep.prober
        kept = [] if alone else [o for o in sweep.obstacles if not chosen(o.rule)]
        products = dict.fromkeys(o.product for o in sweep.obstacles if chosen(o.rule))
        known = union([*(o.span_hz for o in kept), *subtract(prober.span_hz, left)])
        for rule in filter(chosen, prober.band.rules):
            limit = _with_figure(rule, min(figure, _figure(rule)))
            kept += prober.against(rule, limit, products if prober.is_quick(rule) else None, known)
        return sweep._replace(obstacles=kept)

    rules = (r for sweeps in options for r in sweeps[0].prober.band.rules if chosen(r))
    rule = max(rules, key=lambda rule: (not rule.extends, _figure(rule)))
    asked, step, left = _figure(rule), _step(rule), [span_hz]
    best, met, missed = None, 0, math.ceil(asked / step) + 1
    while missed - met > 1:
        # The lowest figure goes first: what it leaves clear is all that later ones need to see.
        steps = (met + missed) // 2 if best else 1
        tried = [[lowered(t, steps * step) for t in sweeps] for sweeps in options]
        zones = [zone for span in left for zone in clear_zones(tried, span)]
        if zones:
            best, met = max(zones, key=lambda zone: zone.span_hz.width), steps
            left = union(zone.span_hz for zone in zones)
            options = _near(options, left)
        else:
            missed = steps
    if best is None:
        return None
    if met * step >= asked:
        return Best(rule, rule.limit, best, alone, None)
    probers, value_hz = {sweep.prober for sweep in best.sweeps}, best.recommended_hz
    left = [Interval(value_hz, value_hz)]
    stricter = (lowered(t, (met + 1) * step) for ts in options for t in ts if t.prober in probers)
    there = [o for sweep in stricter for o in sweep.obstacles if o.span_hz.holds(value_hz)]
    # Where the limit is met over a run of values, the product that sets it may end that run.
    there = there or [o for o in best.bounds if o and chosen(o.rule)]
    setter = min(there, key=lambda o: o.product.rank, default=None)
    return Best(rule, _with_figure(rule, met * step), best, alone, setter)


def _near(options: Options, spans: list[Interval]) -> Options:
    """The sweeps without the obstacles that lie wholly outside the hull of `spans`."""
    hull = Interval(spans[0].low, spans[-1].high)

    def near(obstacle: Obstacle) -> bool:
        return obstacle.span_hz.low <= hull.high and obstacle.span_hz.high >= hull.low

    return [[t._replace(obstacles=list(filter(near, t.obstacles))) for t in ts] for ts in options]


def _name(rule: Rule) -> str:
    """The limit in an unjudged stretch is lowered with the rule that it is taken from."""
    return rule.extends or rule.name


def _measure(rule: Rule) -> str:
    if rule.limit.rejection_db is not None:
        return "rejection_db"
    return "min_suppression_db" if rule.by_level else "regions"


def _figure(rule: Rule) -> Fraction:
    """What the rule asks for: a level in dB or else an offset in Hz. 0 if it has no such figure."""
    if rule.follows_chain or (rule.limit.figure and rule.limit.rejection_db is None):
        return Fraction(0)
    if rule.by_level:
        return Fraction(repr(max(getattr(rule.limit, _measure(rule)), 0)))
    return rule.limit.regions[0].high_hz * (rule.limit.tracks and not rule.extends)


def _step(rule: Rule) -> Fraction:
    """The last digit of a best figure."""
    if rule.by_level:
        return _STEP_DB
    return Fraction(10) ** (math.floor(math.log10(_figure(rule))) - _OFFSET_DIGITS + 1)


def _with_figure(rule: Rule, figure: Fraction) -> Limit:
    if rule.limit.rejection_db is not None:
        return rule.limit._replace(rejection_db=float(figure))
    if rule.by_level:
        return rule.limit._replace(min_suppression_db=float(figure))
    return rule.limit._replace(regions=(Region(-figure, figure, True),))
