"""A search: the worst margin against the moved frequency, with a panel for each rule."""

from itertools import groupby

from spurcheck.basics.units import count, hz
from spurcheck.explore.search.margins import Stretch, margins_over
from spurcheck.explore.search.zones import Search
from spurcheck.report import words
from spurcheck.report.charts.axes import padded
from spurcheck.report.charts.chart import Chart, Trace
from spurcheck.report.charts.margin import margin_axis, stack
from spurcheck.report.charts.selection import ASSUMED_NOTE
from spurcheck.report.search.words import subject

_MOST_PANELS = 4
_MOST_NAMED = 5


def search_margin_chart(search: Search) -> Chart | None:
    """None where no spur gets into any rule's region."""
    stretches = margins_over(search)
    samples = [sample for stretch in stretches for sample in stretch.samples]
    rules = {key: rule for x in samples for key, (rule, _) in x.margins.items()}
    values = {key: [x.margins[key][1].value for x in samples if key in x.margins] for key in rules}
    keys = sorted(rules, key=lambda key: (min(values[key]) >= 0, key[1], min(values[key])))
    if not (drawn := keys[:_MOST_PANELS]):
        return None
    panels = stack(f"Worst margin against the {search.fixed}", [rules[key] for key in drawn])
    low, high = padded(float(search.span_hz.low), float(search.span_hz.high), 0)
    is_cut = False
    for panel, key in zip(panels, drawn, strict=True):
        panel.across(subject(search), low, high)
        if len({x.text for band in search.bands for x in band.rules if x.name == key[0]}) > 1:
            panel.heading = key[0]
        least, most = min(values[key]), max(values[key])
        # Deep failures must not flatten the zones, which are what the reader compares.
        margin_axis(panel, rules[key], max(least, -most / 2) if most > 0 else least, most)
        is_cut = is_cut or least < panel.y.low
        for span in search.zones_hz:
            panel.shade_box("zone", span, (0, panel.y.high))
        for stretch in stretches:
            _draw(panel, stretch, key, stretch.zone in search.widest(_MOST_NAMED))
        panel.label(beside=True)
    notes = panels[0].notes
    notes.append(
        f"The line joins {len(samples)} checked values, so it may miss a narrow dip; in a zone the"
        " margin is never below 0. A label gives the margin at the value to try."
    )
    if any(len(values[key]) < len(samples) for key in drawn):
        notes.append("Without a line, the value is not possible or no spur is in the region.")
    if is_cut:
        notes.append("A margin below the scale is drawn along its lower edge.")
    if search.both_sides:
        notes.append("Outside the zones, each band has its present injection side.")
    if any("*" in trace.label for panel in panels for trace, _ in panel.labels):
        notes.append(ASSUMED_NOTE)
    if rest := len(keys) - len(drawn):
        notes.append(f"It leaves out {count(rest, 'rule')} with more margin.")
    return panels[0]


def _draw(panel: Chart, stretch: Stretch, key: tuple[str, bool], named: bool) -> None:
    zone, samples = stretch
    segments = []
    for known, run in groupby(samples, lambda sample: key in sample.margins):
        points = [
            (float(x.value_hz), max(x.margins[key][1].value, panel.y.low)) for x in run if known
        ]
        segments += panel.line(points * 2 if len(points) == 1 else points)
    style = "in-zone" if zone else "no-zone"
    panel.add(Trace("", "pass", [(style, segments)]))
    for value_hz, margins in samples:
        if named and zone and value_hz == zone.recommended_hz and key in margins:
            margin = margins[key][1]
            text = f"{hz(value_hz, 15)}: {words.margin_figure(margin)}"
            spot = panel.line([(float(value_hz), margin.value)] * 2)
            panel.add(Trace(text + "*" * words.is_assumed(margin.budget), "pass", [("", spot)]))
