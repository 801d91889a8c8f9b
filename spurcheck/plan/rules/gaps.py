"""The stretches of frequency that a standard's rules leave out in one band."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from spurcheck.basics.units import hz, hz_range, listing
from spurcheck.geometry.intervals import ZERO, Interval, subtract
from spurcheck.plan.rules.keys import RuleModel, Typed
from spurcheck.plan.rules.kinds import KINDS
from spurcheck.plan.rules.resolve import resolved
from spurcheck.plan.rules.rule import Rule
from spurcheck.radio.limit import FAR_HZ, Region
from spurcheck.radio.tuning import Tuning

_ALL = Interval(ZERO, Fraction(FAR_HZ), True, True)


class Gap(NamedTuple):
    """`rule` asks of the stretch what the strictest of the standard's rules beside it asks.

    A stretch is `exempt` if it is a hole in limits that are meant for every spur. The rest of the
    spectrum is not, where a standard only protects some ranges.
    """

    rule: Rule
    exempt: bool


def gaps(every: Sequence[Rule], tuning: Tuning) -> Iterator[Gap]:
    standards: dict[str, list[Rule]] = {}
    for rule in every:
        if rule.standard and not rule.limit.oscillators:
            standards.setdefault(rule.standard, []).append(rule)
    for rules in standards.values():
        yield from _near_carrier(rules, tuning.rf.span, tuning.bandwidth_hz / 2)
        yield from _elsewhere(rules)


def is_judged(gap: Gap, every: Sequence[Rule]) -> bool:
    """Whether one of the plan's own rules covers the whole stretch."""
    stretch = gap.rule.limit

    def covers(rule: Rule) -> bool:
        limit = rule.limit
        if limit.exclude_hz > stretch.exclude_hz or limit.oscillators:
            return False
        if limit.tracks != stretch.tracks:
            return not (limit.tracks or subtract(_ALL, _spans(rule)))
        return not any(subtract(span, _spans(rule)) for span in _spans(gap.rule))

    own = (r for r in every if not r.standard and r.severity in ("error", gap.rule.severity))
    return any(map(covers, own))


def _spans(rule: Rule) -> list[Interval]:
    return [Interval(x.low_hz, x.high_hz, x.low_open, x.high_open) for x in rule.limit.regions]


def _near_carrier(rules: Sequence[Rule], rf: Interval, half_hz: Fraction) -> Iterator[Gap]:
    """The offsets that some rule takes out of its region, and that no other rule judges."""

    def meets(rule: Rule, reach_hz: Fraction) -> bool:
        around = Interval(rf.low - reach_hz, rf.high + reach_hz)
        return rule.limit.tracks or any(span.meet(around) for span in _spans(rule))

    near = [rule for rule in rules if meets(rule, rule.limit.exclude_hz)]
    if not (reach_hz := max((rule.limit.exclude_hz for rule in near), default=ZERO)):
        return
    around = Interval(max(rf.low - reach_hz, ZERO), rf.high + reach_hz, True, True)
    judged = [
        Interval(
            rule.limit.exclude_hz, rule.limit.regions[-1].high_hz if rule.limit.tracks else reach_hz
        )
        for rule in near
        if rule.limit.tracks or not subtract(around, _spans(rule))
    ]
    for low_hz, high_hz, *_ in subtract(Interval(ZERO, reach_hz, False, True), judged):
        where = f"{hz_range((low_hz, high_hz))} from" if low_hz else f"within {hz(high_hz)} of"
        is_channel = not low_hz and high_hz == half_hz
        where = "in the channel" if is_channel else f"{where} the wanted signal"
        yield Gap(_rule(near, (Region(-high_hz, high_hz, True),), low_hz, where), True)


def _elsewhere(rules: Sequence[Rule]) -> Iterator[Gap]:
    """The frequencies that are in no fixed region, beyond the regions that follow the tuning."""
    fixed = [rule for rule in rules if not rule.limit.tracks]
    if not (left := subtract(_ALL, (span for rule in fixed for span in _spans(rule)))):
        return
    tracking = [rule for rule in rules if rule.limit.tracks]
    reach_hz = max((rule.limit.regions[-1].high_hz for rule in tracking), default=ZERO)
    edges = {edge for span in left for edge in span[:2]}
    beside = [rule for rule in fixed if any(edges.intersection(x[:2]) for x in _spans(rule))]
    texts = [f"above {hz(x.low)}" if x.high >= FAR_HZ else f"at {hz_range(x)}" for x in left]
    parts = [listing(texts, 4)] if fixed else []
    parts += [f"more than {hz(reach_hz)} from the wanted signal"] if reach_hz else []
    regions = tuple(Region(x.low, x.high, False, x.low_open, x.high_open) for x in left)
    exempt = any(rule.limit.mask or not rule.limit.bounded for rule in rules)
    yield Gap(_rule(beside + tracking, regions, reach_hz, ", ".join(parts)), exempt)


def _rule(
    beside: Sequence[Rule], regions: tuple[Region, ...], exclude_hz: Fraction, where: str
) -> Rule:
    model = max(beside, key=lambda rule: (not rule.by_level, rule.limit.min_suppression_db or 0))
    levels = {key: model.value(key) for key in ("min_suppression", "max_power", "min_rejection")}
    if mask := model.value("mask"):
        figures = [level for _, level in mask.points]
        levels |= {"max_power": min(figures)} if mask.in_dbm else {"min_suppression": max(figures)}
    keys = RuleModel.model_construct().model_copy(update=levels)
    kinds = tuple(kind for kind in KINDS if levels.get(kind.key) is not None)
    rule = resolved(Typed(f"{model.name}, unjudged {where}", keys, kinds, ()), model.setting)
    return rule._replace(
        limit=rule.limit._replace(regions=regions, order=model.limit.order, exclude_hz=exclude_hz),
        severity=model.severity,
        where=where,
        standard=model.standard,
        extends=model.name,
    )
