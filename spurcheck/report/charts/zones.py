"""A search: the spans that each product blocks, and the zones that are left."""

from spurcheck.basics.units import count, decibels, is_wide
from spurcheck.explore.search.blockers import Blocker, blockers
from spurcheck.explore.search.zones import Search
from spurcheck.geometry.intervals import Interval, subtract, union
from spurcheck.report import words
from spurcheck.report.charts.axes import padded
from spurcheck.report.charts.chart import MOST_NAME, Chart, Trace, shortened
from spurcheck.report.charts.geometry import Segment
from spurcheck.report.charts.selection import ASSUMED_NOTE
from spurcheck.report.search.words import band_text, subject

_MOST_ROWS = 28


def zone_chart(search: Search) -> tuple[Chart, list[Blocker]]:
    named = [bound for zone in search.widest(_MOST_ROWS // 4) for bound in zone.bounds]
    named += [search.in_the_way, *(best.setter for best in search.best)]
    rows, rest, rest_count = blockers(search.sweeps, named, _MOST_ROWS)
    extra = {f"{rest_count:,} more": [obstacle.span_hz for obstacle in rest]} if rest else {}
    if not search.both_sides:
        possible = [sweep.prober.possible_hz for sweep in search.sweeps]
        if below := [part for spans in possible for part in subtract(search.span_hz, spans)]:
            extra["not possible"] = below
    chart = Chart.of_rows("Blocked spans", ["clear", *(_name(search, row) for row in rows), *extra])
    low, high = padded(float(search.span_hz.low), float(search.span_hz.high), 0)
    chart.across(subject(search), low, high, is_wide(low, high))

    def bars(spans: list[Interval], row: int) -> list[Segment]:
        lines = (chart.line((float(hz), row) for hz in span[:2]) for span in union(spans))
        return [segment for line in lines for segment in line]

    for span in search.zones_hz:
        chart.shade_box("zone", span)
    chart.add(Trace("", "rule", [("clear", bars([zone.span_hz for zone in search.zones], 0))]))
    for i, row in enumerate(rows, 1):
        tip = f"{row.product.label} in {band_text(search, row)} blocks {words.ranges(row.spans_hz)}"
        chart.add(Trace("", "fail", [("blocked", bars(row.spans_hz, i))], f"blocker:{i}", tip))
    for i, spans in enumerate(extra.values(), len(rows) + 1):
        chart.add(Trace("", "rule", [("blocked", bars(spans, i))]))
    if any(row.worst for row in rows):
        chart.notes.append("Beside each product is its worst level, in the terms of its rule.")
    if search.both_sides:
        chart.notes.append("A bar blocks only its own injection side.")
    if rest:
        chart.notes.append(f"One row holds {count(rest_count, 'weaker or higher-order product')}.")
    if any(words.is_assumed(row.worst.budget) for row in rows if row.worst):
        chart.notes.append(ASSUMED_NOTE)
    return chart, rows


def _name(search: Search, row: Blocker) -> str:
    level = ""
    if row.worst:
        rule, budget, _ = row.worst
        reading = rule.reading(budget)
        unit = "dBm" if reading and reading.key == "power_dbm" else "dB"
        value = round(reading.value if reading else budget.total_db)
        level = f" {decibels(value)} {unit}{'*' * bool(budget.assumed)}"
    band = f"{band_text(search, row)}: " if len(search.sweeps) > 1 else ""
    # A name that is too long loses its end, which must not be the level.
    return shortened(band + row.product.label, MOST_NAME - len(level)) + level
