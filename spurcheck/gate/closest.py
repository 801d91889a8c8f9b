"""The margins of single products."""

from collections.abc import Container

from spurcheck.gate.result import Finding, Margin
from spurcheck.radio.paths import Path
from spurcheck.solve.solver import Solver


def closest(solver: Solver, count: int, skip: Container[Path] = ()) -> list[Margin]:
    """The margins of the products that are nearest to the limit, or furthest past it."""
    if solver.limit.min_suppression_db is None:
        return [Margin(product, gap_hz) for product, gap_hz in solver.nearest(count, skip)]
    return [Margin.of_level(*entry, solver.limit) for entry in solver.strongest(count, skip)]


def margin_of(solver: Solver, finding: Finding) -> Margin:
    if solver.limit.min_suppression_db is None or finding.budget is None:
        return Margin(finding.product, solver.gap_hz(finding.product))
    return Margin.of_level(finding.product, finding.budget, solver.limit)
