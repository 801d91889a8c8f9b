"""Every band of a plan against each of its rules."""

import datetime
from collections.abc import Callable

from spurcheck.basics.errors import PlanError
from spurcheck.gate import workload
from spurcheck.gate.choices.choose import choice_notices, choose
from spurcheck.gate.closest import closest, margin_of
from spurcheck.gate.notices.gather import plan_notices
from spurcheck.gate.result import (
    BandResult,
    Check,
    Finding,
    Margin,
    Result,
    Status,
    fails,
    gravest,
)
from spurcheck.gate.scope.gather import not_checked
from spurcheck.gate.waivers import Waivers
from spurcheck.plan.bands.band import Band
from spurcheck.plan.load import uncovered
from spurcheck.plan.resolved import Plan
from spurcheck.plan.rules.rule import Rule
from spurcheck.solve.solver import Solver


def check(
    plan: Plan,
    today: datetime.date,
    strict: bool = False,
    progress: Callable[[int], None] | None = None,
) -> Result:
    """`today` decides which waivers have expired. `progress` is told how many bands are done."""
    if problems := uncovered(plan.bands):
        raise PlanError(*problems)
    workload.refuse_excess(plan)
    waivers = Waivers(plan.waivers, today)
    bands, findings = [], 0
    for band in plan.bands:
        bands.append(check_band(band, waivers, strict))
        findings += sum(len(check.findings) for check in bands[-1].checks)
        workload.refuse_findings(findings, band)
        if progress:
            progress(len(bands))
    bands = [
        x._replace(not_checked=scope) for x, scope in zip(bands, not_checked(plan), strict=True)
    ]
    bands, choices = choose(plan.choices, bands, strict)
    notices = [*waivers.notices(), *plan_notices(plan, bands), *choice_notices(choices)]
    return Result(plan, tuple(bands), waivers.uses(), tuple(notices), strict, choices=choices)


def check_band(band: Band, waivers: Waivers, strict: bool) -> BandResult:
    checks = tuple(_check(band, rule, waivers) for rule in band.rules)
    return BandResult(band, checks, any(fails(check.status, strict) for check in checks))


def is_clear(band: Band, waivers: Waivers, strict: bool) -> bool:
    """Whether only spared paths would fail. It is quicker than a check, as it finds no margins."""
    for rule in (rule for rule in band.rules if strict or rule.severity == "error"):
        solver = band.solver(rule.limit)
        for product, tunings in workload.breaches(band, solver):
            if product in rule.spared:
                continue
            if not waivers.naming(band, rule, product):
                return False
            budget = solver.budget(product) if rule.by_level or band.has_levels else None
            if not waivers.find(band, rule, product, tunings, budget)[1]:
                return False
    return True


def _check(band: Band, rule: Rule, waivers: Waivers) -> Check:
    solver = band.solver(rule.limit)
    with_levels = rule.by_level or band.has_levels
    broken: Status = "fail" if rule.severity == "error" else "warn"
    findings = []
    for product, tunings in workload.breaches(band, solver):
        budget = solver.budget(product) if with_levels else None
        waiver, applies = waivers.find(band, rule, product, tunings, budget)
        status = "waived" if applies else broken
        findings.append(Finding(rule, product, status, tunings, budget, waiver))
    findings.sort(key=_worst_first)
    waived = [finding for finding in findings if finding.status == "waived"]
    open_margin = _least(solver, findings[: len(findings) - len(waived)]) or next(
        iter(closest(solver, 1, {finding.product for finding in waived})), None
    )
    margins = [margin for margin in (open_margin, _least(solver, waived)) if margin]
    margin = min(margins, key=lambda margin: margin.value, default=None)
    status = gravest(finding.status for finding in findings[:1])
    return Check(rule, status, tuple(findings), margin, open_margin)


def _worst_first(finding: Finding) -> tuple[bool, float, tuple[object, ...]]:
    level_db = finding.rule.limit.margin_db(finding.budget) if finding.budget else 0
    return finding.status == "waived", level_db, finding.product.rank


def _least(solver: Solver, findings: list[Finding]) -> Margin | None:
    """The least margin among findings that are sorted worst first."""
    region, limit_db = solver.limit.regions[0], solver.limit.min_suppression_db
    least = None
    for finding in findings:
        margin = margin_of(solver, finding)
        if least is None or margin.value < least.value:
            least = margin
        # Levels are in order already, and no window is nearer than on the wanted signal.
        if limit_db is not None or (region.tracks and margin.value_hz == region.low_hz):
            break
    return least
