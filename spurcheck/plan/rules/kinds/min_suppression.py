"""`min_suppression`: a spur this far below the wanted signal passes."""

from typing import Annotated

from spurcheck.basics import quantities
from spurcheck.basics.errors import quoted
from spurcheck.basics.units import db, exact_level
from spurcheck.plan import fields as f
from spurcheck.plan.rules.rule import Kind, Reading, Rule
from spurcheck.radio.budget import Budget


def _read(text: str) -> float:
    if quantities.number(text, "60 dB")[1].endswith(("dbm", "w")):
        raise ValueError(f"{quoted(text)} is a power, not a ratio in dB; for that use max_power")
    return abs(quantities.level(text))


def _apply(rule: Rule, limit_db: float) -> Rule:
    demand = f"at least {db(limit_db)} down" if limit_db else "no stronger than the wanted signal"
    return rule._replace(limit=rule.limit._replace(min_suppression_db=limit_db), demand=demand)


def _reading(rule: Rule, budget: Budget) -> Reading:
    limit = f"limit {db(rule.value('min_suppression'))}"
    return Reading("suppression_db", budget.total_db, f"suppression {db(budget.total_db)}", limit)


KIND = Kind(
    "min_suppression",
    "level",
    Annotated[float | None, f.from_text(_read, f.SCALAR, exact_level, db)],
    "A spur this far below the wanted signal passes.",
    _apply,
    passing="{min_suppression: 52 dB, bands: [uhf]}",
    failing="{min_suppression: 53 dB, bands: [uhf]}",
    read=_reading,
)
