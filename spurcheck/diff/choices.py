"""What became of each choice: its bands, its table and its gaps."""

from collections.abc import Container, Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from spurcheck.basics.units import listing
from spurcheck.diff.keys import NONE
from spurcheck.diff.pairing import Pair
from spurcheck.diff.ranges import Span, within
from spurcheck.diff.snapshot import Snapshot, Table
from spurcheck.gate.result import Change
from spurcheck.plan.bands.band import Band
from spurcheck.plan.choices import Choice

_MOST_NAMED = 12


class TableShift(NamedTuple):
    """A choice on either side, or on both. `worse_gaps_hz` are those that are new or wider.

    `eased` says that it passes at some tuning at which the old plan failed.
    """

    before: Choice | None
    after: Choice | None
    old: Table | None
    new: Table | None
    worse_gaps_hz: tuple[Span, ...] = ()
    eased: bool = False

    @property
    def name(self) -> str:
        choice = self.after or self.before
        assert choice
        return choice.name

    @property
    def moved(self) -> bool:
        return self.old != self.new or bool(self.worse_gaps_hz)


def table_shifts(old: Snapshot, new: Snapshot, pairs: Sequence[Pair]) -> tuple[TableShift, ...]:
    """Choices are paired by name, and what is left by a band that they share."""
    earlier = {pair.name: pair.old for pair in pairs if pair.old and pair.new}
    left = {choice.name: choice for choice in old.plan.choices}
    homes = {band: choice for choice in old.plan.choices for band in choice.bands}
    partners = {x.name: left.pop(x.name) for x in new.plan.choices if x.name in left}
    shifts = []
    for after in new.plan.choices:
        bands = [earlier[name] for name in after.bands if name in earlier]
        alike = (homes[band.name].name for band in bands if band.name in homes)
        before = partners.get(after.name) or next((left.pop(x) for x in alike if x in left), None)
        bands = [old.plan.band(before.bands[0]), *bands] if before else bands
        failing, tuning = _failing_hz(old, bands, homes), new.plan.band(after.bands[0]).tuning
        worse = tuple(
            gap
            for gap in new.tables[after.name].gaps_hz
            if not (bands and within(gap, tuning, failing, bands[0].tuning))
        )
        tables = before and old.tables[before.name], new.tables[after.name]
        eased = not all(within(span, tuning, tables[1].gaps_hz, tuning) for span in failing)
        shifts.append(TableShift(before, after, *tables, worse, eased))
    return (*shifts, *(TableShift(x, None, old.tables[x.name], None) for x in left.values()))


def _failing_hz(old: Snapshot, bands: Sequence[Band], homes: dict[str, Choice]) -> list[Span]:
    """Where the old plan failed in these bands: in the gaps of a choice, or else by a finding."""
    spans = {
        gap for x in bands if x.name in homes for gap in old.tables[homes[x.name].name].gaps_hz
    }
    for band in (band for band in bands if band.name not in homes):
        findings = (
            x for r in band.rules for x in old.outcomes[band.name, r.name].findings.values()
        )
        spans.update(span for seen in findings if seen.status == "fail" for span in seen.tuned_hz)
    step_hz = bands[0].tuning.step_hz if bands else None
    joined_hz = float((step_hz or 0) * Fraction(3, 2))  # neighbouring channels
    merged: list[Span] = []
    for low, high in sorted(spans):
        if merged and low <= merged[-1][1] + joined_hz:
            merged[-1] = merged[-1][0], max(high, merged[-1][1])
        else:
            merged.append((low, high))
    return merged


def choice_changes(
    shifts: Sequence[TableShift], pairs: Sequence[Pair], spared: Container[str]
) -> Iterator[Change]:
    """A new choice, or a further band in one, loosens the gate if it excuses any finding.

    The `spared` bands have a finding that is now avoided.
    """
    renamed = {pair.old.name: pair.name for pair in pairs if pair.old}
    for shift in shifts:
        before, after = shift.before, shift.after
        old = tuple(renamed[name] for name in before.bands) if before else ()
        new = after.bands if after else ()
        loosens = not set(new) <= set(old) and (shift.eased or any(x in spared for x in new))
        texts = [listing(names, _MOST_NAMED) or NONE for names in (old, new)]
        if before and after and before.name != after.name:
            yield Change("choice renamed", before.name, after.name, bands=new)
        if old != new:
            what = "bands" if before and after else "added" if after else "removed"
            yield Change(f"choice {shift.name} {what}", texts[0], texts[1], loosens, new or old)
