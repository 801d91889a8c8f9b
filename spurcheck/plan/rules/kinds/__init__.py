"""The table of rule kinds, in the order in which they are applied."""

from spurcheck.plan.rules.kinds import (
    exclude,
    guard,
    keep_out,
    lineup,
    mask,
    max_power,
    min_offset,
    min_rejection,
    min_suppression,
    oscillators,
)

KINDS = (
    min_offset.KIND,
    guard.KIND,
    keep_out.KIND,
    mask.KIND,
    min_suppression.KIND,
    max_power.KIND,
    min_rejection.KIND,
    *lineup.KINDS,
    exclude.KIND,
    oscillators.KIND,
)
