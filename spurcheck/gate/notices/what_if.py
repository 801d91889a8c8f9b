"""Whether a pass depends on a doubtful value: the same check, with the value read the other way."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import islice
from typing import Any, NamedTuple

from spurcheck.basics.errors import quoted
from spurcheck.gate.result import BandResult, Check
from spurcheck.geometry.fewest import touches
from spurcheck.geometry.linear import WHOLE
from spurcheck.plan.bands.band import Band
from spurcheck.plan.rules.rule import Rule
from spurcheck.radio.budget import Budget
from spurcheck.radio.chain import Chain, Spur
from spurcheck.radio.limit import Limit
from spurcheck.radio.stages.stage import Stage
from spurcheck.solve.choice import solver_for
from spurcheck.solve.solver import Solver

_MOST_COMPARED = 200


class Doubt(NamedTuple):
    """A path that passes a rule, and the solver under which it does not."""

    product: Spur
    rule: Rule
    solver: Solver

    @property
    def passes(self) -> str:
        return f"{self.product.label} passes {quoted(self.rule.name)}"

    @property
    def budget(self) -> Budget:
        found = self.solver.budget(self.product)
        assert found, "the path is in the region"
        return found


def passing(result: BandResult, by_level: bool = False) -> Iterator[Check]:
    """The checks that do not fail; with `by_level`, only those that judge levels."""
    return (c for c in result.checks if c.status != "fail" and (c.rule.by_level or not by_level))


def doubt(
    check: Check, chain: Chain, limit: Limit, counts: Callable[[Spur], bool] | None = None
) -> Doubt | None:
    """The gravest path that breaks this limit in this chain, and is no finding of the check."""
    solver = solver_for(chain, limit)
    fresh = list(islice(fresh_breaches(check, solver, counts), _MOST_COMPARED))

    def gravity(spur: Spur) -> tuple[object, ...]:
        budget = solver.budget(spur) if limit.min_suppression_db is not None else None
        return limit.margin_db(budget) if budget else 0, spur.rank

    return Doubt(min(fresh, key=gravity), check.rule, solver) if fresh else None


def fresh_breaches(
    check: Check, solver: Solver, counts: Callable[[Spur], bool] | None = None
) -> Iterator[Spur]:
    """In a choice, a path counts only where the table has the band, even one that it avoids now."""
    found = {
        finding.product
        for finding in check.findings
        if check.used is None or finding.status == "waived" or touches(finding.tunings, check.used)
    }
    used = [WHOLE] if check.used is None else check.used
    fresh = (
        (spur for spur in filter(counts, solver.suspects()) if spur not in found) if used else ()
    )
    return (spur for spur in fresh if touches(solver.breaks(spur), used))


def level_doubt(result: BandResult, changes: dict[Stage, dict[str, Any]]) -> Doubt | None:
    """A path that passes a level rule only while the stages are without these changes."""
    chain = result.band.chain
    stages = tuple(replace(s, **changes[s]) if s in changes else s for s in chain.stages)
    # The quick way for one mixer knows of no gain at its filter.
    plain = chain.plain and not any("gain_db" in keys for keys in changes.values())
    other = replace(chain, stages=stages, plain=plain)
    found = (doubt(check, other, check.rule.limit) for check in passing(result, by_level=True))
    return next(filter(None, found), None)


def strongest_dbm(band: Band) -> float:
    """The most that enters the band, also under its rejection rules."""
    chain, rejections = band.chain, (rule.limit.rejection_db for rule in band.rules)
    return max(chain.start_dbm, chain.input_dbm + max(filter(None, rejections), default=0))


def at(stage: Stage) -> str:
    """Starts a message about one stage of a band that lists them."""
    return f"at {quoted(stage.name)}, " if stage.name else ""
