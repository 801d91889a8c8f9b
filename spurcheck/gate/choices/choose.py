"""A choice among checked bands, and what its table does to their findings and margins."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from spurcheck.basics.errors import quoted
from spurcheck.gate.choices.table import table
from spurcheck.gate.closest import closest
from spurcheck.gate.result import (
    BandResult,
    Check,
    ChoiceResult,
    Finding,
    Gap,
    Margin,
    Notice,
    Row,
    fails,
    gravest,
)
from spurcheck.geometry.fewest import shared, touched, touches
from spurcheck.geometry.intervals import Interval, union
from spurcheck.geometry.linear import WHOLE
from spurcheck.plan.bands.band import Band
from spurcheck.plan.choices import Choice
from spurcheck.solve.partial import PartialSolver


def choose(
    choices: Sequence[Choice], bands: Sequence[BandResult], strict: bool
) -> tuple[list[BandResult], tuple[ChoiceResult, ...]]:
    """All bands, with those of a choice judged where its table has them, and each choice."""
    named = {result.band.name: result for result in bands}
    found = tuple(_table(choice, [named[name] for name in choice.bands]) for choice in choices)
    for each in found:
        gaps_hz = [gap.tuned_hz for gap in each.gaps]
        for band in each.bands:
            rows_hz = (row.tuned_hz for row in each.rows if row.band is band)
            used = _in_tuning(band, union([*rows_hz, *shared(gaps_hz, reach_hz(band))]))
            checks = tuple(_as_used(band, check, used) for check in named[band.name].checks)
            failed = any(fails(check.status, strict) for check in checks)
            named[band.name] = named[band.name]._replace(checks=checks, failed=failed)
    return list(named.values()), found


def choice_notices(choices: Sequence[ChoiceResult]) -> Iterator[Notice]:
    for each in choices:
        chosen = {row.band.name for row in each.rows}
        for band in each.bands:
            if band.name not in chosen and not each.gaps:
                yield Notice.note(band, f"the table of {quoted(each.name)} does not need it")


def reach_hz(band: Band) -> Interval:
    """Its RF range, up to the last channel if it has a step."""
    low, high = band.tuning.rf
    return Interval(low, high - (high - low) % step if (step := band.tuning.step_hz) else high)


def failing_hz(result: BandResult, strict: bool = False) -> list[Interval]:
    """Where a band that is judged by itself does not pass."""
    found = (part for x in result.findings if fails(x.status, strict) for part in x.tunings)
    return [result.band.tuning.rf.over(part) for part in union(found)]


def _table(choice: Choice, members: Sequence[BandResult]) -> ChoiceResult:
    bands = tuple(member.band for member in members)
    failing = tuple(map(failing_hz, members))
    rows, gaps_hz = table(list(map(reach_hz, bands)), failing, bands[0].tuning.step_hz)
    blockers: list[list[tuple[Band, Finding]]] = [[] for _ in gaps_hz]
    for band, member in zip(bands, members, strict=True):
        for finding in (x for x in member.findings if gaps_hz and x.status == "fail"):
            spans_hz = map(band.tuning.rf.over, finding.tunings)
            for i in {i for span_hz in spans_hz for i in touched(gaps_hz, span_hz)}:
                blockers[i].append((band, finding))
    return ChoiceResult(
        choice,
        bands,
        failing,
        tuple(Row(span_hz, bands[i]) for i, span_hz in rows),
        tuple(Gap(span_hz, tuple(x)) for span_hz, x in zip(gaps_hz, blockers, strict=True)),
    )


def _in_tuning(band: Band, spans_hz: Sequence[Interval]) -> tuple[Interval, ...]:
    low_hz, width_hz = band.tuning.rf.start, band.tuning.rf.span.width
    if not width_hz:
        return (WHOLE,) if spans_hz else ()

    def at(value_hz: Fraction) -> Fraction:
        return (value_hz - low_hz) / width_hz

    spans = (Interval(at(span.low), at(span.high), *span[2:]) for span in spans_hz)
    return tuple(part for span in spans if (part := span.meet(WHOLE)))


def _as_used(band: Band, check: Check, used: tuple[Interval, ...]) -> Check:
    """A warning blocks no band, so it stays a warning in a row that the table has chosen."""
    findings = [
        x if x.status == "waived" or touches(x.tunings, used) else x._replace(status="avoided")
        for x in check.findings
    ]
    findings.sort(key=lambda x: (x.status == "waived", x.status == "avoided"))
    status = gravest(x.status for x in findings if touches(x.tunings, used))
    margin, open_margin = _margins(band, check, used)
    return check._replace(
        status=status, findings=tuple(findings), margin=margin, open_margin=open_margin, used=used
    )


def _margins(band: Band, check: Check, used: Sequence[Interval]) -> tuple[Margin | None, ...]:
    """The least margin at these tunings, and the same without the waived products."""
    if not (used and check.margin):
        return None, None
    if check.rule.limit.figure:  # a figure of the line-up is alike at every tuning
        return check.margin, check.open_margin
    solver = PartialSolver(band.chain, check.rule.limit, used)
    waived = {finding.product for finding in check.findings if finding.status == "waived"}
    margin = next(iter(closest(solver, 1)), None)
    if margin and margin.product in waived:
        return margin, next(iter(closest(solver, 1, waived)), None)
    return margin, margin
