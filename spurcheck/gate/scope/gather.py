"""All that the check of a band leaves out."""

from spurcheck.gate.result import BandResult, Unchecked
from spurcheck.plan.resolved import Plan


def not_checked(plan: Plan, result: BandResult) -> tuple[Unchecked, ...]:
    order = result.band.order.total
    return (Unchecked("order", f"orders above {order}", f"Spurs above order {order}."),)
