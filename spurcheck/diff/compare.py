"""Two revisions of a plan: what changed, and what that did to each check and finding."""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from spurcheck.diff.changes import changes
from spurcheck.diff.choices import TableShift, choice_changes, table_shifts
from spurcheck.diff.design import design_changes
from spurcheck.diff.names import name_changes, with_new_names
from spurcheck.diff.pairing import Pair, pair_plans
from spurcheck.diff.ranges import overlaps, within
from spurcheck.diff.snapshot import Outcome, Seen, Snapshot
from spurcheck.gate.result import GRAVITY, Baseline, Change, Finding, Result, fails
from spurcheck.plan.bands.band import Band
from spurcheck.plan.rules.rule import Rule
from spurcheck.radio.chain import Spur
from spurcheck.radio.paths import Path
from spurcheck.radio.tuning import Tuning
from spurcheck.solve.solver import Solver

# "excused" is gone, or milder, only because the gate was loosened.
Verdict = Literal["new", "worse", "better", "fixed", "excused"]
VERDICTS: tuple[Verdict, ...] = ("new", "worse", "excused", "better", "fixed")


class Shift(NamedTuple):
    """A finding that differs between the revisions. A `harmless` one opens no gap in its choice."""

    band: str
    rule: str
    product: Spur
    change: Verdict
    old: Seen | None
    new: Seen | None
    harmless: bool = False

    def regresses(self, strict: bool = False) -> bool:
        worse = self.change in ("new", "worse") and not self.harmless
        return worse and self.new is not None and fails(self.new.status, strict)


class CheckShift(NamedTuple):
    band: str
    rule: str
    old: Outcome | None
    new: Outcome | None

    @property
    def moved(self) -> bool:
        return (self.old and self.old[:3]) != (self.new and self.new[:3])


class Diff(NamedTuple):
    """A comparison. `findings` has the regressions first."""

    old: Snapshot
    new: Snapshot
    pairs: list[Pair]
    changes: tuple[Change, ...]
    checks: tuple[CheckShift, ...]
    findings: tuple[Shift, ...]
    tables: tuple[TableShift, ...]

    @property
    def regressed(self) -> bool:
        gaps = any(table.worse_gaps_hz for table in self.tables)
        return gaps or any(shift.regresses() for shift in self.findings)

    @property
    def loosened(self) -> tuple[Change, ...]:
        return tuple(change for change in self.changes if change.loosens)


def compare(old: Snapshot, new: Snapshot) -> Diff:
    pairs = pair_plans(old.plan, new.plan)
    checks: list[CheckShift] = []
    shifts: list[Shift] = []
    designs = [design_changes(pair) for pair in with_new_names(old.plan, new.plan, pairs)]
    for pair, design in zip(pairs, designs, strict=True):
        for a, b in pair.rules:
            before = old.outcomes[pair.old.name, a.name] if pair.old and a else None
            after = new.outcomes[pair.new.name, b.name] if pair.new and b else None
            checks.append(CheckShift(pair.name, next(r.name for r in (b, a) if r), before, after))
            shifts += _shifts(checks[-1], pair, a, design.unloosened)
    tables = table_shifts(old, new, pairs)
    found = tuple(name_changes(old.plan, new.plan))
    found += changes(old.plan, new.plan, pairs, [design.changes for design in designs])
    spared = {shift.band for shift in shifts if _is_spared(shift)}
    found += tuple(choice_changes(tables, pairs, spared))
    shifts = list(_in_choices(shifts, tables, found))
    shifts.sort(key=lambda shift: (not shift.regresses(), VERDICTS.index(shift.change)))
    return Diff(old, new, pairs, found, tuple(checks), tuple(shifts), tables)


def against_baseline(result: Result, baseline: Snapshot) -> Result:
    """The result with every failure that is no regression marked as known."""
    diff = compare(baseline, Snapshot.of(result))
    regressed = {shift[:3] for shift in diff.findings if shift.regresses(result.strict)}
    changed = {shift[:3]: shift.change for shift in diff.findings}
    bands = []
    for band in result.bands:
        checks = []
        for check in band.checks:
            key = band.band.name, check.rule.name
            findings = tuple(
                f._replace(
                    known=fails(f.status, result.strict) and (*key, f.product) not in regressed,
                    change=changed.get((*key, f.product)),
                )
                for f in check.findings
            )
            checks.append(check._replace(findings=findings))
        bands.append(band._replace(checks=tuple(checks)))
    worse = {table.name: set(table.worse_gaps_hz) for table in diff.tables}
    choices = []
    for choice in result.choices:
        spans = zip(choice.gaps, diff.new.tables[choice.name].gaps_hz, strict=True)
        gaps = (gap._replace(known=span not in worse[choice.name]) for gap, span in spans)
        choices.append(choice._replace(gaps=tuple(gaps)))
    return result._replace(
        bands=tuple(bands),
        choices=tuple(choices),
        notices=tuple(n._replace(known=n.message in baseline.warnings) for n in result.notices),
        baseline=Baseline(baseline.plan.path, diff.loosened),
    )


def _is_spared(shift: Shift) -> bool:
    """Whether a finding that counted before is now avoided."""
    old, new = (seen and seen.status for seen in (shift.old, shift.new))
    return new == "avoided" and old not in (None, "avoided")


def _in_choices(
    shifts: list[Shift], tables: Sequence[TableShift], found: Sequence[Change]
) -> Iterator[Shift]:
    """A choice fails only in its gaps, so those say whether a finding of its bands regresses."""
    loosened = {band for change in found if change.loosens for band in change.bands}
    homes = {band: table for table in tables if table.after for band in table.after.bands}
    eased = {table.name for band, table in homes.items() if band in loosened}
    for shift in shifts:
        old, new, table = shift.old, shift.new, homes.get(shift.band)
        if not (table and new):
            yield shift
        elif _is_spared(shift):
            yield shift._replace(change="excused" if table.name in eased else "better")
        elif old and (old.status, new.status) == ("avoided", "waived"):
            yield shift._replace(change="excused")
        else:
            opens = any(overlaps(span, table.worse_gaps_hz) for span in new.tuned_hz)
            stronger = old and old.status == "fail" and new.is_stronger(old)
            yield shift._replace(harmless=new.status == "fail" and not (opens or stronger))


def _shifts(
    check: CheckShift, pair: Pair, old_rule: Rule | None, unloosened: Band | None
) -> Iterator[Shift]:
    """`unloosened` is the new design with all that was loosened put back."""
    olds, news = (side.findings if side else {} for side in (check.old, check.new))
    before = {pair.renamed(product): (product, seen) for product, seen in olds.items()}
    after: dict[Path, tuple[Spur, Seen]] = {entry[0]: entry for entry in news.items()}
    shadow = None
    if before and unloosened and old_rule:
        rule = old_rule.for_chain(unloosened.chain)
        shadow = rule, unloosened.solver(rule.limit)
    for path in after | before:
        old, new = (side[path][1] if path in side else None for side in (before, after))
        change: Verdict | None
        if old is None:
            change = "new"
        elif not (pair.old and pair.new and shadow):
            change = "excused"
        else:
            change = _judge(path, old, new, pair.old.tuning, pair.new.tuning, *shadow)
        if change:
            yield Shift(
                check.band, check.rule, (after if new else before)[path][0], change, old, new
            )


def _judge(
    path: Path,
    old: Seen,
    new: Seen | None,
    before: Tuning,
    after: Tuning,
    rule: Rule,
    shadow: Solver,
) -> Verdict | None:
    if new and (GRAVITY[new.status] > GRAVITY[old.status] or _exceeds(new, after, old, before)):
        return "worse"
    if new and GRAVITY[new.status] < GRAVITY[old.status]:
        return "excused"
    if new and not _exceeds(old, before, new, after):
        return None
    made = shadow.chain.has(path)
    tunings = shadow.breaks(path) if made else []
    if new is None:
        return "excused" if tunings else "fixed"
    budget = shadow.budget(path) if made and (new.level_db is not None or new.reading) else None
    strictly = Seen.of(Finding(rule, shadow.chain.spur(path), old.status, tunings, budget), after)
    return "better" if _exceeds(old, before, strictly, shadow.chain.tuning) else "excused"


def _exceeds(seen: Seen, tuning: Tuning, other: Seen, other_tuning: Tuning) -> bool:
    """Whether a finding is stronger than the other, or covers a tuning that the other does not."""
    inside = (within(span, tuning, other.tuned_hz, other_tuning) for span in seen.tuned_hz)
    return seen.is_stronger(other) or not all(inside)
