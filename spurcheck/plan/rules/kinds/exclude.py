"""`exclude`: takes what is closer than this to the tuned frequency out of the region."""

from fractions import Fraction

from spurcheck.basics.units import hz
from spurcheck.plan import fields as f
from spurcheck.plan.rules.rule import Kind, Rule


def _apply(rule: Rule, exclude_hz: Fraction) -> Rule:
    limit = rule.limit._replace(exclude_hz=exclude_hz)
    if limit.tracks and exclude_hz >= limit.regions[0].high_hz:
        raise ValueError("exclude takes out the whole region, so the rule could never fail")
    if not exclude_hz:
        return rule
    whose = f"{rule.whose}, from {hz(exclude_hz)} off the tuned frequency,"
    return rule._replace(limit=limit, whose=whose if rule.by_level else whose[:-1])


KIND = Kind(
    "exclude",
    "scope",
    f.Width,
    "Leaves out what is closer than this to the tuned frequency.",
    _apply,
    passing="{min_offset: 40 MHz, exclude: 36 MHz, bands: [uhf]}",
    failing="{min_offset: 40 MHz, exclude: 35 MHz, bands: [uhf]}",
)
