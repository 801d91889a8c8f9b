"""`min_rejection`: with the interferer this far above the wanted signal, every path passes.

To pass is to be `min_suppression` down, or no stronger than the wanted signal without that.
"""

from spurcheck.basics.errors import quoted
from spurcheck.basics.units import db, down
from spurcheck.geometry.curve import tidy
from spurcheck.plan import fields as f
from spurcheck.plan.rules.rule import Kind, Reading, Rule
from spurcheck.radio.budget import Budget


def _apply(rule: Rule, rejection_db: float) -> Rule:
    band = quoted(rule.setting.band)
    if rule.setting.tuning.mode != "rx":
        raise ValueError(
            f"min_rejection is for receivers, and band {band} transmits; list the rule's bands"
        )
    if rule.setting.input_dbm is None:
        raise ValueError(
            f"min_rejection is relative to the input_power of band {band}; give input_power"
        )
    down_db = rule.limit.min_suppression_db or 0.0
    limit = rule.limit._replace(min_suppression_db=down_db, rejection_db=rejection_db)
    demand = f"rejected by at least {db(rejection_db)}" + (
        f", to {down(down_db)}" if down_db else ""
    )
    return rule._replace(limit=limit, demand=demand)


def _reading(rule: Rule, budget: Budget) -> Reading:
    required_db, down_db = rule.value("min_rejection"), rule.limit.min_suppression_db
    rejection_db = tidy(required_db + rule.limit.margin_db(budget))
    if budget.slope:
        words = f"rejection {db(rejection_db)}", f"required {db(required_db)}"
    else:  # a birdie is there without an interferer
        limit = f"required {down(down_db)}" if down_db else "limit 0 dBc"
        words = down(budget.total_db), limit
    return Reading("rejection_db", rejection_db, *words)


KIND = Kind(
    "min_rejection",
    "level",
    f.Loss,
    "rx: the interferer is this far above input_power, and each response must be no stronger.",
    _apply,
    passing="{min_rejection: 54 dB, bands: [uhf]}",
    failing="{min_rejection: 55 dB, bands: [uhf]}",
    read=_reading,
)
