"""`min_offset`: the region closer than this to the tuned frequency."""

from fractions import Fraction

from spurcheck.basics.units import hz
from spurcheck.plan import fields as f
from spurcheck.plan.rules.rule import Kind, Rule
from spurcheck.radio.limit import Region


def _apply(rule: Rule, offset_hz: Fraction) -> Rule:
    limit = rule.limit._replace(regions=(Region(-offset_hz, offset_hz, tracks=True),))
    return rule._replace(
        limit=limit, where=f"within {hz(offset_hz)}", whose=" of the wanted signal"
    )


KIND = Kind(
    "min_offset",
    "region",
    f.Frequency,
    "The region: closer than this to the tuned frequency.",
    _apply,
    passing="{min_offset: 35 MHz, bands: [uhf]}",
    failing="{min_offset: 36 MHz, bands: [uhf]}",
)
