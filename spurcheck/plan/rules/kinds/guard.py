"""`guard`: the region closer than this to the channel's edge."""

from fractions import Fraction

from spurcheck.basics.errors import quoted
from spurcheck.basics.units import hz
from spurcheck.plan import fields as f
from spurcheck.plan.rules.rule import Kind, Rule
from spurcheck.radio.limit import Region


def _apply(rule: Rule, guard_hz: Fraction) -> Rule:
    reach_hz = rule.setting.tuning.bandwidth_hz / 2 + guard_hz
    if not reach_hz:
        raise ValueError(
            f"guard: 0 Hz is the channel, and band {quoted(rule.setting.band)} has no bandwidth"
        )
    limit = rule.limit._replace(regions=(Region(-reach_hz, reach_hz, tracks=True),))
    where = f"within {hz(guard_hz)} of the channel" if guard_hz else "in the channel"
    return rule._replace(limit=limit, where=where)


KIND = Kind(
    "guard",
    "region",
    f.Width,
    "The region: closer than this to the channel's edge. 0 Hz is the channel itself.",
    _apply,
    passing="{guard: 134 MHz, bands: [up]}",
    failing="{guard: 135 MHz, bands: [up]}",
)
