"""One band's pages: its charts and its tables."""

from typing import NamedTuple

from spurcheck.explore.boundaries import boundaries
from spurcheck.explore.folding import folding, resampling
from spurcheck.explore.margins import margin_curve
from spurcheck.explore.responses import responses
from spurcheck.gate.details import Detail, detail, margins_of
from spurcheck.gate.lineup import lineup_of
from spurcheck.gate.result import GRAVITY, BandResult, Finding, Margin
from spurcheck.gate.stage_facts import outline
from spurcheck.geometry.intervals import Interval
from spurcheck.plan.rules.rule import Rule
from spurcheck.radio.chain import Spur
from spurcheck.report.charts.blocks import block_notes, blocks
from spurcheck.report.charts.chart import Chart
from spurcheck.report.charts.folding import folding_chart, resampling_chart
from spurcheck.report.charts.levels import level_chart
from spurcheck.report.charts.lineup import lineup_chart
from spurcheck.report.charts.margin import margin_chart
from spurcheck.report.charts.offset import is_telling, offset_chart
from spurcheck.report.charts.selection import Selection
from spurcheck.report.charts.spectrum import spectrum_charts
from spurcheck.report.charts.synthesiser import boundary_chart
from spurcheck.report.charts.web import spur_web
from spurcheck.report.run.birdies import birdie_table
from spurcheck.report.run.cursor import cursor_data
from spurcheck.report.run.lineup import summary, tables

_MOST_OFFSETS = 3
_MOST_LEVELS = 3
# A passing path gets a level diagram if it is this near to the worst.
_NEAR_DB = 10
_FEW_RULES = 4
_MOST_COLUMNS = 9


class Passing(NamedTuple):
    """`span_hz` is all that the product sweeps."""

    rule: Rule
    margin: Margin
    span_hz: Interval | None


class Section:
    """`unlisted` are the findings past the table's length, which are only named."""

    def __init__(self, result: BandResult, key: str, for_print: bool) -> None:
        self.result, band = result, result.band
        self.outline = outline(band)
        self.selection = Selection.of(result.for_spurs, key)
        self.curves = [margin_curve(band, check) for check in result.for_spurs.checks]
        self.margins = margin_chart(self.selection, self.curves)
        found = [curve.findings for curve in self.curves]
        found += [margins_of(band, check) for check in result.checks if check.rule.limit.figure]
        listed, self.unlisted = _worst_findings(found, 40 if for_print else 300)
        lineup = lineup_of(band)
        self.lineup_summary = lineup and summary(lineup)
        self.lineup_tables = list(tables(lineup, _MOST_COLUMNS)) if lineup else []
        self.lineup_chart = lineup and lineup_chart(lineup)
        self.details: list[Detail] = [detail(band, finding) for finding in listed]
        self.passing = self._passing()
        self.blocks, self.chain_charts = [], []
        self.block_notes = block_notes(self.outline)
        if band.has_stages or self.outline.clocks or not self.outline.is_bare:
            self.blocks = blocks(self.outline)
        if band.has_stages:
            self.chain_charts = self._chain_charts()
        self.charts = self._charts()
        self.boundary_charts = [boundary_chart(x, self.selection) for x in boundaries(band)]
        self.responses = list(responses(result, self.selection.survey))
        self.birdies, self.birdie_note = birdie_table(self.selection, 20 if for_print else 300)
        self.cursor = None if for_print else cursor_data(self.selection)

    def _passing(self) -> list[Passing]:
        count = 3 if len(self.curves) == 1 else 2 if len(self.curves) <= _FEW_RULES else 1
        rows = []
        for curve in self.curves[:20]:
            for margin in curve.passing[:count]:
                track = self.selection.survey.track(margin.product)
                rows.append(Passing(curve.check.rule, margin, track and track.swept_hz))
        return rows

    def _charts(self) -> list[Chart]:
        """A rule gets a chart of its region unless the spectrum says all there is to say."""
        checks = [
            check
            for check in sorted(
                self.result.for_spurs.checks, key=lambda check: -GRAVITY[check.status]
            )
            if is_telling(check.rule, check.status in ("fail", "warn"))
        ]
        broken = any(check.status in ("fail", "warn") for check in checks)
        charts = [
            offset_chart(self.selection, check.rule)
            for check in checks[: _MOST_OFFSETS if broken else 1]
        ]
        charts += [*spectrum_charts(self.selection), spur_web(self.selection)]
        return [chart for chart in charts if chart]

    def _chain_charts(self) -> list[Chart]:
        """The level diagrams of the worst paths, one rule after another, and the folding chart."""

        ranked = []
        for curve in self.curves:
            rule = curve.check.rule
            worst = [
                (f.status, x._replace(budget=f.budget)) for f, x in curve.findings[:_MOST_LEVELS]
            ]
            passing = curve.passing[: _MOST_LEVELS if rule.by_level else 1]
            # Paths with one margin are mostly mirror images, of which one says enough.
            near = {x.value: x for x in passing[::-1] if x.value <= passing[0].value + _NEAR_DB}
            worst = worst or [("pass", margin) for margin in reversed(near.values())]
            for place, (status, margin) in enumerate(worst):
                if budget := margin.budget or self.selection.worst(margin.product):
                    urgency = -GRAVITY[status], place, not rule.by_level, margin.value
                    ranked.append((urgency, rule, margin.product, budget, status))
        charts: dict[Spur, Chart] = {}
        for _, rule, product, budget, status in sorted(ranked, key=lambda entry: entry[0]):
            if product not in charts and len(charts) < _MOST_LEVELS:
                key = self.selection.key_of(product)
                charts[product] = level_chart(self.outline, rule, product, budget, status, key)
        named = (x[2:4] for x in ranked if x[2] in charts or x[4] != "pass")
        fold = folding(self.result.band, named)
        digital = resampling(self.result.band)
        folds = [
            fold and folding_chart(fold, self.selection),
            digital and resampling_chart(digital),
        ]
        return [*charts.values(), *filter(None, folds)]


def _worst_findings(
    checks: list[list[tuple[Finding, Margin]]], most: int
) -> tuple[list[Finding], list[Finding]]:
    """Those for the table, worst first, and the rest. Each rule gets its share of the rows."""
    ranked = [
        ((-GRAVITY[finding.status], finding.known), place, margin.value, finding)
        for findings in checks
        for place, (finding, margin) in enumerate(findings)
    ]
    ranked.sort(key=lambda entry: entry[:2])
    listed = sorted(ranked[:most], key=lambda e: (e[0], not e[3].rule.by_level, e[2]))
    return [entry[3] for entry in listed], [entry[3] for entry in ranked[most:]]
