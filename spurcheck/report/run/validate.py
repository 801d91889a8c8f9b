"""What `validate` understood of a plan."""

from spurcheck.basics.units import count, dbm, hz_range, listing
from spurcheck.gate.lineup import lineup_of
from spurcheck.gate.stage_facts import outline
from spurcheck.geometry.intervals import Interval
from spurcheck.plan.bands.band import Band
from spurcheck.plan.mixers import Mixer
from spurcheck.plan.resolved import Plan
from spurcheck.report import words
from spurcheck.report.band_words import mixer_text, table_rows
from spurcheck.report.page import Page
from spurcheck.report.run.lineup import summary, tables
from spurcheck.report.run.terminal import band_heading

_MOST_BANDS = 8
_COLUMNS, _STAGE_COLUMNS = 10, 7


def plan_summary(plan: Plan, colour: bool) -> str:
    page = Page(colour)
    checks = count(sum(len(band.rules) for band in plan.bands), "check")
    page.add(f"{words.title(plan)} is valid: {count(len(plan.bands), 'band')}, {checks}", 0, 2)
    for band in plan.bands[:_MOST_BANDS]:
        band_heading(page, band, converters=False)
        _stages(page, band)
        _lineup(page, band)
        _rules(page, band)
    if plan.bands[_MOST_BANDS:]:
        page.add(f"... and {len(plan.bands) - _MOST_BANDS:,} more")
    for choice in plan.choices[:_MOST_BANDS]:
        page.gap()
        page.add(f"{choice.name}: a choice among {listing(choice.bands, _MOST_BANDS)}", 0, 2)
    for mixer in plan.mixers.values():
        if mixer.cells.levels:
            _table(page, mixer)
    return str(page)


def _table(page: Page, mixer: Mixer) -> None:
    page.gap()
    page.add(f"{mixer.name}, as read: {mixer_text(mixer)}", 0, 2)
    rows = table_rows(mixer)
    for first in range(1, len(rows[0]), _COLUMNS):
        page.table([[row[0], *row[first : first + _COLUMNS]] for row in rows], 2)


def _lineup(page: Page, band: Band) -> None:
    if lineup := lineup_of(band):
        for names, rows in tables(lineup, _STAGE_COLUMNS):
            body = [[row.title if row.heads else f"- {row.title}", *row.cells] for row in rows]
            page.table([["line-up", *names], *body], 2)
        page.add(summary(lineup), 2, 2)


def _rules(page: Page, band: Band) -> None:
    if (output_dbm := band.keys.output_power) is not None:
        page.add(f"output_power {dbm(output_dbm)}: a limit in dBm counts from this", 2, 2)
    for rule in band.rules:
        page.add(f"rule {rule.name}: {rule.text}", 2, 2)


def _place(span_hz: Interval, is_complex: bool) -> str:
    return hz_range(span_hz) + ", complex" * is_complex


def _stages(page: Page, band: Band) -> None:
    """The frequency and the wanted level after each stage, and the clocks."""
    facts = outline(band)
    if band.has_stages or not facts.is_bare:
        rows = [["stage", "frequency after it", "wanted", ""]]
        first = facts.stages[0]
        rows.append(["(input)", _place(first.input_hz, first.complex_in), dbm(facts.input_dbm), ""])
        rows += [
            [row.name, _place(row.output_hz, row.complex_out), dbm(row.wanted_dbm), row.text]
            for row in facts.stages
        ]
        page.table(rows, 2)
    for clock in facts.clocks:
        page.add(f"clock {clock.name}: {clock.text}", 2, 2)
    for name, text in facts.neighbours:
        page.add(f"neighbour {name}: {text}", 2, 2)
