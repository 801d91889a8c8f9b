"""The phrases of a diff."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import TYPE_CHECKING

from spurcheck.basics.units import count, down, listing
from spurcheck.gate.result import Change
from spurcheck.plan.rules.rule import MEASURES
from spurcheck.report import words

if TYPE_CHECKING:  # a run words its changes here too, and has no need of the comparison
    from spurcheck.diff.compare import CheckShift, Diff, Shift
    from spurcheck.diff.snapshot import Outcome, Seen


def excused_text() -> str:
    return "Excused findings went away or eased only because the gate was loosened."


def tally(shifts: Sequence[Shift]) -> str:
    counts = Counter(shift.change for shift in shifts)
    return ", ".join(f"{number:,} {change}" for change, number in counts.items())


def verdict(diff: Diff) -> str:
    return "regressed" if diff.regressed else "no regression"


def verdict_text(diff: Diff) -> str:
    changed = f"{count(len(diff.findings), 'finding')} changed ({tally(diff.findings)})"
    text = changed if diff.findings else "no finding changed"
    if gaps := sum(len(table.worse_gaps_hz) for table in diff.tables):
        text = f"{count(gaps, 'new or wider gap')}; {text}"
    if tables := sum(table.moved for table in diff.tables):
        text += f"; {count(tables, 'table')} changed"
    loosened = len(diff.loosened)
    return text + (f"; {count(loosened, 'loosening')} of the gate" if loosened else "")


def bands_text(change: Change) -> str:
    return listing(change.bands, 4)


def change_text(change: Change) -> str:
    if change.subject.endswith(" added"):
        values = change.after
    elif change.subject.endswith((" removed", " dropped")):
        values = change.before
    else:
        values = f"{change.before} -> {change.after}"
    return f"{bands_text(change)}: {change.subject}: {values}"


def outcome_text(outcome: Outcome | None) -> str:
    if outcome is None:
        return "not checked"
    margin = words.margin_value(outcome.margin_hz, outcome.margin_db)
    return f"{outcome.status} {margin}{' (assumed)' * outcome.assumed}"


def check_text(check: CheckShift) -> str:
    return f"{check.band}, {check.rule}: {outcome_text(check.old)} -> {outcome_text(check.new)}"


def seen_text(seen: Seen | None) -> str:
    if seen is None:
        return "none"
    level = "" if seen.level_db is None else f", {down(seen.level_db)}"
    if seen.reading:
        level = f", {MEASURES[seen.reading[0]].text(seen.reading[1])}"
    return f"{seen.status} at {words.ranges(seen.tuned_hz)}{level}{' (assumed)' * seen.assumed}"


def shift_text(shift: Shift) -> str:
    parts = [f"now {seen_text(shift.new)}"] if shift.new else []
    parts += [f"was {seen_text(shift.old)}"] if shift.old else []
    parts += ["it opens no gap"] if shift.harmless and shift.change in ("new", "worse") else []
    return f"{shift.band}, {shift.rule}: {shift.product.label} {'; '.join(parts)}"
