"""A rule as typed, resolved for one band."""

from spurcheck.basics.errors import quoted
from spurcheck.plan.fields import OrderLimit
from spurcheck.plan.rules.keys import Typed
from spurcheck.plan.rules.rule import Rule, Setting
from spurcheck.radio.limit import EVERYWHERE, Limit
from spurcheck.radio.products import Order


class RuleError(Exception):
    """What is wrong with a key of a rule in this band."""

    def __init__(self, key: str, message: str) -> None:
        super().__init__(message)
        self.key = key


def resolved(typed: Typed, setting: Setting) -> Rule:
    keys = typed.keys
    order = _narrowed(keys.max_order, setting) if keys.max_order else setting.order
    facts = keys.severity, keys.reference, keys, setting, typed.kinds
    rule = Rule(
        typed.name, Limit((EVERYWHERE,), order, gates=True), *facts, standard=keys.from_standard
    )
    for kind in typed.kinds:
        try:
            rule = kind.apply(rule, rule.value(kind.key))
        except ValueError as error:
            raise RuleError(kind.key, str(error)) from None
    return rule


def _narrowed(typed: OrderLimit, setting: Setting) -> Order:
    order, band = setting.order, quoted(setting.band)
    for value, most in zip(typed, order, strict=True):
        if value is not None and value > most:
            raise RuleError(
                "max_order",
                f"max_order: {value} is above the limit of {most} in band {band};"
                " a rule can only narrow it, so raise the band's or the plan's max_order",
            )
    total, lo, signal = (b if a is None else a for a, b in zip(typed, order, strict=True))
    if not (lo or signal):
        raise RuleError("max_order", f"max_order leaves no product to check in band {band}")
    return Order.of(total, lo, signal, setting.steps)
