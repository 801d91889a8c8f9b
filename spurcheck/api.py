"""The public functions. docs/json.md says what is promised of them."""

import json
import os
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from spurcheck.basics import quantities
from spurcheck.basics.dates import waiver_date
from spurcheck.diff.compare import Diff, compare
from spurcheck.diff.snapshot import Snapshot, read_snapshot
from spurcheck.explore.search.zones import Search, search
from spurcheck.gate.check import check
from spurcheck.gate.result import Result
from spurcheck.plan.load import load
from spurcheck.plan.resolved import Plan
from spurcheck.readers.sources import DiskFile, locate
from spurcheck.report import json_data
from spurcheck.report.diff.data import diff_data
from spurcheck.report.run.data import run_data
from spurcheck.report.search.data import search_data


def load_plan(path: str | os.PathLike[str]) -> Plan:
    """Read and resolve a plan. PlanError holds all that is wrong with it."""
    return load(DiskFile(os.fspath(path)))


def check_plan(plan: Plan, *, strict: bool = False) -> Result:
    """Check every band against its rules. The result's `passed` is the verdict."""
    return check(plan, waiver_date(), strict)


def diff_plans(old: Plan | str | os.PathLike[str], new: Plan | str | os.PathLike[str]) -> Diff:
    """Compare two revisions. A name is that of a plan, a JSON report or a git object."""
    before, after = (
        Snapshot.of(check_plan(side))
        if isinstance(side, Plan)
        else read_snapshot(locate(os.fspath(side)), waiver_date())
        for side in (old, new)
    )
    return compare(before, after)


def search_plan(
    plan: Plan,
    low: str | float,
    high: str | float,
    *,
    bands: Sequence[str] = (),
    both_sides: bool = False,
    move: str | None = None,
) -> Search:
    """Find the values that pass, from `low` to `high`: numbers in Hz, or text like "70 MHz".

    `move` names the frequency, like "first.output", where there is a choice.
    """
    names = [bands] if isinstance(bands, str) else bands
    return search(plan, _hz(low, plan), _hz(high, plan), names, both_sides, move)


def to_dict(outcome: Result | Diff | Search) -> dict[str, Any]:
    """The outcome as the JSON of its command has it."""
    if isinstance(outcome, Result):
        data = run_data(outcome)
    elif isinstance(outcome, Diff):
        data = diff_data(outcome)
    else:
        data = search_data(outcome)
    plain: dict[str, Any] = json.loads(json_data.dumps(data))
    return plain


def _hz(value: str | float, plan: Plan) -> Fraction:
    read = quantities.signed_frequency if plan.has_complex_places else quantities.frequency
    return read(str(value), plan.unit_hz if isinstance(value, str) else 1)
