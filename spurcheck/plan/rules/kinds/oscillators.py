"""`oscillators`: the rule judges the harmonics of every LO and clock, not the paths."""

from spurcheck.plan import fields as f
from spurcheck.plan.rules.rule import Kind, Rule


def _apply(rule: Rule, _: bool) -> Rule:
    if rule.by_level or not rule.value("keep_out"):
        raise ValueError(
            "oscillators goes with keep_out and no level, because the level that an oscillator"
            " radiates is not known"
        )
    limit = rule.limit._replace(oscillators=True)
    return rule._replace(limit=limit, subject="harmonic of an LO or clock")


KIND = Kind(
    "oscillators",
    "scope",
    f.Flag,
    "With keep_out: judge the harmonics of every LO and clock, without mixing.",
    _apply,
    passing="{oscillators: true, keep_out: 701 to 900 MHz, bands: [uhf]}",
    failing="{oscillators: true, keep_out: 700 to 900 MHz, bands: [uhf]}",
)
