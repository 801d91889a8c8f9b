"""Two bands that hear each other: one tuning against the other, with where they fail."""

from itertools import pairwise

from spurcheck.basics.units import count
from spurcheck.explore.pairs import Pair, failing_areas
from spurcheck.report import words
from spurcheck.report.charts.axes import padded
from spurcheck.report.charts.chart import Chart, Trace, shortened
from spurcheck.report.charts.selection import footnotes, marked, product_key

_HEIGHT = 220
_MOST_PATHS = 12


def pair_chart(pair: Pair, key: str) -> Chart:
    """`key` is that of the receiver's section."""
    sender, receiver = (shortened(band.name, 24) for band in (pair.sender, pair.receiver))
    chart = Chart(f"Tunings at which {receiver} hears {sender}", _HEIGHT)
    across, up = (
        (float(min(line)), float(max(line)))
        for line in (pair.receiver.tuning.tuned, pair.sender.tuning.rf)
    )
    chart.across_spans(f"Tuning of {receiver}", *across, 0.03)
    chart.up_hz(f"Tuning of {sender}", *padded(*up, 0.06))
    chart.shade_box("tunings", across, up)
    # Under two rules a path has two findings, and each fails in a place of its own.
    for finding in pair.findings[:_MOST_PATHS]:
        areas, product, status = failing_areas(pair, finding), finding.product, finding.status
        edges = [
            x
            for area in areas
            for ends in pairwise(area + area[: len(area) != 2])
            for x in chart.line(ends)
        ]
        label, name = marked(product, finding.budget), words.product_name(product)
        label *= all(trace.label != label for trace in chart.traces)
        tip, tint = f"{name}. {finding.rule.name}: {status}.", "".join(map(chart.outline, areas))
        # Tied tunings fail along a line, which is drawn as bold as any other.
        strokes = [(f"{status}-edge" if any(area[2:] for area in areas) else status, edges)]
        chart.add(Trace(label, status, strokes, product_key(key, product), tip, tint))
    for line in pair.duplex_lines:
        chart.add(Trace("", "rule", [("duplex", chart.line(line))]))
    chart.label(beside=True)
    chart.notes += footnotes([trace.label for trace in chart.traces])
    if any(len(finding.product.neighbours) > 1 for finding in pair.findings[:_MOST_PATHS]):
        chart.notes.append(f"A product of two neighbours is drawn over every tuning of {sender}.")
    if rest := pair.findings[_MOST_PATHS:]:
        chart.notes.append(f"It leaves out {count(len(rest), 'finding')} with more margin.")
    return chart
