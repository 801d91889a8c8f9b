"""The parts of a plan in words, as reports and diffs show them."""

from spurcheck.core.products import Order
from spurcheck.plan.resolved import Rule, Waiver
from spurcheck.plan.units import db, hz, hz_range


def order_text(order: Order) -> str:
    parts = [str(order.total)]
    parts += [f"LO to {order.lo}"] if order.lo < order.total else []
    parts += [f"input to {order.input}"] if order.input < order.total else []
    return ", ".join(parts)


def region_text(rule: Rule) -> str:
    """Where a product that the rule covers is: `within 10 MHz`, `in 1559 to 1610 MHz`."""
    region = rule.limit.region
    if rule.kind == "min_offset":
        return f"within {hz(region.high_hz)}"
    if rule.kind == "keep_out":
        return f"{'at' if region.low_hz == region.high_hz else 'in'} {hz_range(region[:2])}"
    return "in the band" if rule.kind == "band" else "anywhere"


def rule_text(rule: Rule) -> str:
    where = region_text(rule) + (" of the wanted signal" if rule.kind == "min_offset" else "")
    limit_db = rule.limit.min_suppression_db
    return f"no spur {where}" if limit_db is None else f"spurs {where} at least {db(limit_db)} down"


def waiver_text(waiver: Waiver) -> str:
    text = f"{waiver.product.label} under {waiver.rule or 'every rule'}"
    text += f", tuned {hz_range(waiver.tuned_hz)}" if waiver.tuned_hz else ""
    return text + (f", until {waiver.expires}" if waiver.expires else "")
