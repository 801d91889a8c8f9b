"""A diff as JSON."""

from spurcheck.diff.compare import Diff, Shift
from spurcheck.diff.snapshot import Outcome, Table
from spurcheck.plan.rules.rule import MEASURES
from spurcheck.report.json_data import Data, header, plan_data, product_data


def diff_data(diff: Diff) -> Data:
    return {
        **header(),
        "regressed": diff.regressed,
        "loosened": bool(diff.loosened),
        "old": plan_data(diff.old.plan),
        "new": plan_data(diff.new.plan),
        "changes": [change._asdict() for change in diff.changes],
        "checks": [
            {"band": band, "rule": rule, "old": _outcome(old), "new": _outcome(new)}
            for band, rule, old, new in diff.checks
        ],
        "findings": [_shift(shift) for shift in diff.findings if shift.change != "excused"],
        "excused": [_shift(shift) for shift in diff.findings if shift.change == "excused"],
        "choices": [
            {
                "name": shift.name,
                "changed": shift.moved,
                "regression": bool(shift.worse_gaps_hz),
                "worse_gaps_hz": shift.worse_gaps_hz,
                "old": _table(shift.old),
                "new": _table(shift.new),
            }
            for shift in diff.tables
        ],
    }


def _table(table: Table | None) -> Data | None:
    if table is None:
        return None
    rows = [{"tuned_hz": span, "band": band} for span, band in table.rows]
    return {"rows": rows, "gaps_hz": table.gaps_hz}


def _outcome(outcome: Outcome | None) -> Data | None:
    if outcome is None:
        return None
    return {key: getattr(outcome, key) for key in ("status", "margin_hz", "margin_db", "assumed")}


def _shift(shift: Shift) -> Data:
    sides = {
        side: seen
        and {
            "status": seen.status,
            "tuned_hz": seen.tuned_hz,
            "suppression_db": seen.level_db,
            **dict.fromkeys(MEASURES),
            **dict([seen.reading] if seen.reading else []),
            "assumed": seen.assumed,
        }
        for side, seen in (("old", shift.old), ("new", shift.new))
    }
    names = {"band": shift.band, "rule": shift.rule, **product_data(shift.product)}
    return {**names, "change": shift.change, "regression": shift.regresses(), **sides}
