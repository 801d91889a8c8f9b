"""Two revisions of a plan: what changed, and what that did to each check and finding."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Literal, NamedTuple

from spurcheck.diff.changes import changes
from spurcheck.diff.design import design_changes
from spurcheck.diff.pairing import Pair, pair_plans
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
# An edge that a filter shape sets may differ in its last bits between operating systems.
_NOISE = 1e-14


class Shift(NamedTuple):
    """A finding that differs between the revisions."""

    band: str
    rule: str
    product: Spur
    change: Verdict
    old: Seen | None
    new: Seen | None

    def regresses(self, strict: bool = False) -> bool:
        worse = self.change in ("new", "worse")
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

    @property
    def regressed(self) -> bool:
        return any(shift.regresses() for shift in self.findings)

    @property
    def loosened(self) -> tuple[Change, ...]:
        return tuple(change for change in self.changes if change.loosens)


def compare(old: Snapshot, new: Snapshot) -> Diff:
    pairs = pair_plans(old.plan, new.plan)
    checks: list[CheckShift] = []
    shifts: list[Shift] = []
    designs = [design_changes(pair) for pair in pairs]
    for pair, design in zip(pairs, designs, strict=True):
        for a, b in pair.rules:
            before = old.outcomes[pair.old.name, a.name] if pair.old and a else None
            after = new.outcomes[pair.new.name, b.name] if pair.new and b else None
            checks.append(CheckShift(pair.name, next(r.name for r in (b, a) if r), before, after))
            shifts += _shifts(checks[-1], pair, a, design.unloosened)
    shifts.sort(key=lambda shift: (not shift.regresses(), VERDICTS.index(shift.change)))
    found = changes(old.plan, new.plan, pairs, [design.changes for design in designs])
    return Diff(old, new, pairs, found, tuple(checks), tuple(shifts))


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
    return result._replace(
        bands=tuple(bands),
        notices=tuple(n._replace(known=n.message in baseline.warnings) for n in result.notices),
        baseline=Baseline(baseline.plan.path, diff.loosened),
    )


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
    return seen.is_stronger(other) or not all(
        any(a * (1 - _NOISE) <= low and high <= b * (1 + _NOISE) for a, b in other.tuned_hz)
        and _on_grid(low, high, tuning, other_tuning)
        for low, high in seen.tuned_hz
    )


def _on_grid(low_hz: float, high_hz: float, tuning: Tuning, other: Tuning) -> bool:
    """Whether each tuning of this range is also a tuning of the other sweep."""
    if not (other.pitch and other.step_hz):
        return True
    if low_hz < high_hz and not (
        tuning.pitch and tuning.step_hz and not tuning.step_hz % other.step_hz
    ):
        return False
    channel = round((Fraction(low_hz) - other.rf.start) / other.step_hz)
    return float(other.rf.start + channel * other.step_hz) == low_hz
