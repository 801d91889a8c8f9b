"""The summary of a run, kept short however many findings there are."""

from spurcheck.basics.units import count, listing
from spurcheck.gate.details import detail
from spurcheck.gate.result import GRAVITY, BandResult, Check, Result
from spurcheck.gate.stage_facts import outline
from spurcheck.geometry.linear import WHOLE
from spurcheck.plan.bands.band import Band
from spurcheck.report import band_words, finding_words, hint_words, words
from spurcheck.report.choices.terminal import choice_summary
from spurcheck.report.choices.words import avoided_text
from spurcheck.report.diff import words as diff_words
from spurcheck.report.page import Page
from spurcheck.report.run import notices, scope
from spurcheck.report.run.ranking import Ranking

_ALL_BANDS, _SOME_BANDS = 8, 4
_MOST_CHECKS = 6
_MOST_FINDINGS, _PER_CHECK = 8, 5
_MOST_NOTICES = 5
_MOST_FAILURES = 5
_TAG = len("waived")


def run_summary(result: Result, colour: bool) -> str:
    page = Page(colour)
    page.add(words.title(result.plan))
    ranking = Ranking(result)
    bands = ranking.bands[:_SOME_BANDS] if result.bands[_ALL_BANDS:] else result.bands
    busy = sum(bool(check.findings) for band in bands for check in band.checks)
    for band in bands:
        _band(page, result, band, max(1, min(_PER_CHECK, _MOST_FINDINGS // (busy or 1))))
    if len(bands) < len(result.bands):
        failing = sum(map(result.blocked, result.bands)) - sum(map(result.blocked, bands))
        page.gap()
        page.add(
            f"... and {len(result.bands) - len(bands):,} more bands, {failing:,} of them failing"
        )
    choices = sorted(result.choices, key=lambda choice: not choice.blocked)
    for choice in choices[:_SOME_BANDS]:
        choice_summary(page, choice)
    if rest := choices[_SOME_BANDS:]:
        page.gap()
        page.add(
            f"... and {count(len(rest), 'more choice')}, {sum(x.blocked for x in rest)} failing"
        )
    page.gap()
    remarks = notices.merged(result, _ALL_BANDS)
    for notice in remarks[:_MOST_NOTICES]:
        page.tagged(f"{notice.level}:", f"line {notice.location.line}: {notice.text}")
    if remarks[_MOST_NOTICES:]:
        page.add(f"... and {len(remarks) - _MOST_NOTICES:,} more in the report")
    page.add(words.caveat(result.plan))
    loosened = result.baseline.loosened if result.baseline else ()
    for change in loosened[:_MOST_NOTICES]:
        page.tagged("loosened:", diff_words.change_text(change))
    if loosened[_MOST_NOTICES:]:
        page.add(f"... and {len(loosened) - _MOST_NOTICES:,} more; see spurcheck diff")
    _worst_failures(page, ranking)
    page.gap()
    page.tagged(f"{words.verdict(result).upper()}:", words.verdict_text(result))
    if unchecked := scope.line(result):
        page.tagged("Not checked:", unchecked)
    return str(page)


def _worst_failures(page: Page, ranking: Ranking) -> None:
    """Left out where there is one band, or one failure among a few, as that is in sight."""
    failures, bands = ranking.failures, ranking.result.bands
    if not bands[_ALL_BANDS:]:  # the gaps of a choice are in sight too
        failures = [
            tight for tight in failures if tight.check.used is None or tight.check.status == "warn"
        ]
    if not (failures and bands[1:] and (failures[1:] or bands[_SOME_BANDS:])):
        return
    page.gap()
    rest = f" ({_MOST_FAILURES} of {len(failures):,})" if failures[_MOST_FAILURES:] else ""
    page.add(f"Failing checks, worst first{rest}:")
    shown = ranking.for_reading(failures[:_MOST_FAILURES])
    width = max(len(words.margin_figure(tight.margin)) for tight in shown)
    for band, check, margin in shown:
        figure, spur = words.margin_figure(margin), words.product_name(margin.product)
        assumed = ", level assumed" if words.is_assumed(margin.budget) else ""
        text = f"{figure}  {band.name}, {check.rule.name}: {spur}{assumed}"
        page.add(text, 2 + width - len(figure), len(figure) + 2)


def band_heading(page: Page, band: Band, converters: bool = True) -> None:
    tuning = band.tuning
    page.gap()
    page.add(f"{band.name}: {band_words.case_text(tuning)}, {band_words.mixing_text(tuning)}", 0, 2)
    channels = tuning.channel_count([WHOLE])
    page.add(
        band_words.frequencies_text(band) + (f"; {count(channels, 'channel')}" if channels else ""),
        2,
        2,
    )
    for row in outline(band).stages if band.has_stages and converters else ():
        if row.sampling:
            page.add(f"{row.name}: {row.text}", 2, 2)


def _band(page: Page, result: Result, band: BandResult, most_findings: int) -> None:
    band_heading(page, band.band)
    checks = list(band.checks)
    if len(checks) > _MOST_CHECKS:
        checks.sort(key=lambda c: (not any(map(result.blocks, c.findings)), -GRAVITY[c.status]))
    for check in checks[:_MOST_CHECKS]:
        _check(page, band.band, check, most_findings)
    if rest := checks[_MOST_CHECKS:]:
        failing = sum(check.status == "fail" for check in rest)
        page.add(f"... and {count(len(rest), 'more check')}, {failing:,} failing", 2)
    for hint in band.hints or ():
        page.tagged("hint", f"passes {hint_words.hint_text(hint)}", 2, _TAG)
    if band.untried or band.over_budget:
        page.tagged("hint", hint_words.untried_text(band), 2, _TAG)
    if band.untried:
        page.command(hint_words.search_command(band.band.location.file, band), _TAG + 3)


def _check(page: Page, band: Band, check: Check, most_findings: int) -> None:
    status = words.shown_status(check.status, check.findings)
    text = f"{check.rule.name}{words.cited(check.rule)}: {words.margin_text(check)}"
    page.tagged(status.upper() if status == "fail" else status, text, 2, _TAG)
    avoided = [finding for finding in check.findings if finding.status == "avoided"]
    findings = sorted(
        (finding for finding in check.findings if finding.status != "avoided"),
        key=lambda f: (f.status == "waived", f.known, words.is_assumed(f.budget)),
    )
    for finding in findings[:most_findings]:
        page.add(f"- {finding_words.full_text(detail(band, finding))}", _TAG + 3, 2)
    if rest := [finding.product.label for finding in findings[most_findings:]]:
        page.add(f"- and {len(rest):,} more: {listing(rest, 4)}", _TAG + 3, 2)
    if avoided:
        page.add(f"- {avoided_text(avoided)}", _TAG + 3, 2)
