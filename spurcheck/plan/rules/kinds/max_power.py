"""`max_power`: a transmitter's spur of this power passes."""

from spurcheck.basics.errors import quoted
from spurcheck.basics.units import dbm
from spurcheck.geometry.curve import tidy
from spurcheck.plan import fields as f
from spurcheck.plan.rules.rule import Kind, Reading, Rule
from spurcheck.radio.budget import Budget


def _apply(rule: Rule, limit_dbm: float) -> Rule:
    band, output_dbm = quoted(rule.setting.band), rule.setting.output_dbm
    if rule.setting.tuning.mode != "tx":
        raise ValueError(
            f"max_power is for transmitters, and band {band} receives; list the rule's bands"
        )
    if rule.by_level:
        raise ValueError("a rule has one level; put min_suppression and max_power in two rules")
    if output_dbm is None:
        raise ValueError(f"max_power needs the output_power of band {band}, like output_power: 5 W")
    limit = rule.limit._replace(min_suppression_db=output_dbm - limit_dbm)
    return rule._replace(limit=limit, demand=f"at most {dbm(limit_dbm)}")


def _reading(rule: Rule, budget: Budget) -> Reading:
    power_dbm = tidy((rule.setting.output_dbm or 0.0) - budget.total_db)
    return Reading.of("power_dbm", power_dbm, f"limit {dbm(rule.value('max_power'))}")


KIND = Kind(
    "max_power",
    "level",
    f.Power,
    "tx: a spur of this power passes. The band needs output_power.",
    _apply,
    passing="{max_power: -29 dBm, bands: [up]}",
    failing="{max_power: -30 dBm, bands: [up]}",
    read=_reading,
)
