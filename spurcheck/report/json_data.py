"""Results as JSON. docs/json.md lists the keys; none of them may be renamed or removed."""

import json
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from spurcheck.check.result import BandResult, Check, Finding, Hint, Margin, Result
from spurcheck.core.intervals import Interval
from spurcheck.core.levels import Budget
from spurcheck.core.linear import WHOLE
from spurcheck.core.products import Product
from spurcheck.core.sweep import Sweep
from spurcheck.plan.export import export
from spurcheck.plan.resolved import Plan
from spurcheck.plan.units import mixing_name
from spurcheck.report import words
from spurcheck.version import FORMAT, __version__

Data = dict[str, Any]

_compact = json.JSONEncoder(allow_nan=False, check_circular=False).encode
# The values of these keys are spread over lines. All else takes one line, so a finding is a line.
_SPREAD = {"bands", "checks", "findings", "design", "zones", "changes", "excused", "notices"}


def dumps(data: Data | list[Data]) -> str:
    """Quicker than json's own indentation, which is done in Python, and easier to compare."""
    return _spread(data, "\n") + "\n"


def _spread(data: Any, newline: str) -> str:
    inner = newline + " "
    if not data or not isinstance(data, dict | list):
        return _compact(data)
    if isinstance(data, list):
        nested = isinstance(data[0], dict) and "checks" in data[0]
        lines = [_spread(item, inner) for item in data] if nested else map(_compact, data)
        return f"[{inner}{f',{inner}'.join(lines)}{newline}]"
    lines = [
        f'"{key}": {_spread(value, inner) if key in _SPREAD else _compact(value)}'
        for key, value in data.items()
    ]
    return f"{{{inner}{f',{inner}'.join(lines)}{newline}}}"


def header() -> Data:
    return {"format": FORMAT, "spurcheck": __version__}


def plan_data(plan: Plan) -> Data:
    return {
        "name": plan.name,
        "revision": plan.revision or None,
        "sha256": plan.sha256,
        "files": [{"path": file.as_typed, "sha256": file.sha256} for file in plan.files],
    }


def product_data(product: Product) -> Data:
    return {"m": product.m, "n": product.n, "label": product.label, "order": product.order}


def ports(sweep: Sweep, tunings: Interval = WHOLE) -> Data:
    return {
        "input_hz": sweep.input.floats(tunings),
        "lo_hz": sweep.lo.floats(tunings),
        "output_hz": sweep.output.floats(tunings),
    }


def pair(span: Interval) -> tuple[float, float]:
    return float(span.low), float(span.high)


def number(value: Fraction | None) -> float | None:
    return None if value is None else float(value)


def run_data(result: Result) -> Data:
    baseline = result.baseline
    return {
        **header(),
        "status": words.verdict(result),
        "strict": result.strict,
        "plan": plan_data(result.plan),
        "baseline": baseline
        and {"name": baseline.name, "loosened": [c._asdict() for c in baseline.loosened]},
        "notices": [
            {"level": n.level, "line": n.location.line, "message": n.message, "known": n.known}
            for n in result.notices
        ],
        "bands": [_band(band) for band in result.bands],
        "design": export(result.plan),
    }


def _band(result: BandResult) -> Data:
    sweep = result.band.sweep
    modelled = result.band.levels.modelled
    return {
        "name": result.band.name,
        "mode": sweep.mode,
        "case": sweep.case,
        "status": "fail" if result.failed else "pass",
        "mixing": mixing_name(sweep.wanted),
        "inverts": sweep.inverts,
        **ports(sweep),
        "checks": [_check(check) for check in result.checks],
        "findings": [_finding(finding, sweep, modelled) for finding in result.findings],
        "hints": None if result.hints is None else [_hint(hint) for hint in result.hints],
    }


def _margin(margin: Margin | None) -> Data:
    return {
        "margin_hz": margin and number(margin.value_hz),
        "margin_db": margin and margin.value_db,
        "set_by": margin and product_data(margin.product),
        "assumed": _assumed(margin and margin.budget),
    }


def _check(check: Check) -> Data:
    waived = any(finding.status == "waived" for finding in check.findings[-1:])
    return {
        "rule": check.rule.name,
        "status": check.status,
        **_margin(check.margin),
        "unwaived": _margin(check.open_margin) if waived else None,
        "severity": check.rule.severity,
        "reference": check.rule.reference or None,
    }


def _assumed(budget: Budget | None) -> Sequence[str]:
    return budget.assumed if budget else ()


def _finding(finding: Finding, sweep: Sweep, modelled: bool) -> Data:
    rule, product, status, tunings, budget, waiver, known = finding
    return {
        "rule": rule.name,
        **product_data(product),
        "name": sweep.name_of(product),
        "status": status,
        "known": known,
        "suppression_db": budget.total_db if budget and modelled else None,
        "assumed": _assumed(budget),
        "budget": budget and _budget(budget, finding),
        "ranges": [ports(sweep, part) for part in tunings],
        "channels": sweep.channel_count(tunings),
        "waiver": {"reason": waiver.reason, "expires": waiver.expires and str(waiver.expires)}
        if waiver and status == "waived"
        else None,
    }


def _budget(budget: Budget, finding: Finding) -> Data:
    limit_db = finding.rule.limit.min_suppression_db
    margin = None if limit_db is None else Margin.of_level(finding.product, budget, limit_db)
    return {
        "table_db": budget.table_db,
        "power_db": budget.power_db,
        "filter_db": budget.filter_db,
        "total_db": budget.total_db,
        "limit_db": limit_db,
        "margin_db": margin and margin.value_db,
        "frequency_hz": float(budget.at_hz),
    }


def _hint(hint: Hint) -> Data:
    return {
        "kind": hint.kind,
        "text": f"passes {words.hint_text(hint)}",
        "mixing": mixing_name(hint.sweep.wanted),
        **ports(hint.sweep),
        "extra_loss": [{"span_hz": pair(x.span_hz), "loss_db": x.extra_db} for x in hint.losses],
    }
