"""The spur web of a fixed LO: output against input, with the band's rectangle."""

from fractions import Fraction

from spurcheck.geometry.intervals import Interval
from spurcheck.geometry.lines import Line, mix
from spurcheck.report.charts.axes import padded
from spurcheck.report.charts.chart import Chart, Trace
from spurcheck.report.charts.selection import MOST_FINDINGS, Selection

_HEIGHT = 200
_MOST_LINES = 8


def spur_web(selection: Selection) -> Chart | None:
    """Only where a spur crosses the band."""
    tuning = selection.band.tuning
    if selection.band.has_stages or not tuning.los[0].flat or tuning.rf.flat:
        return None
    crossing = selection.survey.web(tuning.input.span, tuning.output.span)
    if not crossing:
        return None
    chart = Chart("Spur web", _HEIGHT)
    across, up = (_around(line) for line in (tuning.input, tuning.output))
    chart.across("Input", float(across.low), float(across.high))
    chart.up_hz("Output", *map(float, up[:2]))
    inputs, outputs = (
        (float(min(line)), float(max(line))) for line in (tuning.input, tuning.output)
    )
    chart.shade_box("band", inputs, outputs)
    lines, wanted = selection.survey.web(across, up), tuning.mixings[0]

    def stroke(line: Line, style: str) -> Trace:
        points = zip(map(float, across[:2]), map(float, line), strict=True)
        return Trace("wanted", "rule", [(style, chart.line(points))])

    chart.add(stroke(mix(wanted.m, tuning.los[0], wanted.n, Line(*across[:2])), "wanted"))
    in_view = sorted(lines, key=lambda product: (product not in crossing, product.rank))
    found = [p for p in (*selection.pinned, *selection.stretches) if p in lines and not p.radiated]
    found = [*dict.fromkeys(found)][:MOST_FINDINGS]
    others = [product for product in in_view if product not in found]
    for spur in selection.spurs(found + others[: max(_MOST_LINES - len(found), 0)]):
        status = next((stretch.status for stretch in selection.breaks(spur.product)), "pass")
        chart.add(selection.trace(spur, stroke(lines[spur.product], status).strokes))
    chart.label()
    chart.notes.append("A line through the box is a spur in the band. High orders may be left out.")
    if selection.stretches:
        chart.notes.append("A line is bold if its product breaks the rule named, at any tuning.")
    return chart


def _around(line: Line) -> Interval:
    low, high = padded(float(min(line)), float(max(line)), 0.5)
    return Interval(Fraction(max(low, 0)), Fraction(high))
