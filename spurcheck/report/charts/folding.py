"""A converter's Nyquist zones along its analogue side, with what lands on the band."""

from spurcheck.basics.units import down, hz
from spurcheck.explore.folding import Folding
from spurcheck.report.charts.chart import Chart, Trace
from spurcheck.report.charts.selection import Selection

_HEIGHT = 100
_DEEPEST_DB = 120
_MOST_NAMED = 3


def folding_chart(fold: Folding, selection: Selection) -> Chart:
    stage, half = fold.stage, fold.half_rate_hz
    title = f"Folding at {stage.name}, sampled at {hz(2 * half)}"
    samples = stage.kind == "adc"
    heading = (
        "Where each analogue frequency lands"
        if samples
        else "The digital tone behind each frequency"
    )
    top = Chart.panel(title, heading, _HEIGHT, not fold.gains_db)
    view = (fold.zones[0] - 1) * half, fold.zones[-1] * half
    top.across("Analogue frequency", *view)
    top.up_hz("Digital", -0.08 * half, 1.3 * half, 18)
    _zones(top, fold)
    top.shade_box("channel", view, fold.digital_hz)
    for zone in fold.zones:
        ends = [((zone - 0.5) * half, 1.16 * half)]
        top.captions += [(top.x(x), top.y(y), f"zone {zone}") for x, y in ends]
    for track in selection.spurs(fold.spurs_hz):
        style = next((stretch.status for stretch in selection.breaks(track.product)), "spur")
        at_hz = fold.spurs_hz[track.product]
        top.add(selection.trace(track, [(style, top.line(fold.folded((at_hz, at_hz))))]))
    top.add(Trace("wanted", "rule", [("signal", top.line(fold.folded(fold.analogue_hz)))]))
    for n, span in fold.harmonics_hz.items():
        top.add(Trace(f"HD{n}", "pass", [("harmonic", top.line(fold.folded(span)))]))
    for alias in fold.aliases:
        top.add(Trace("", "rule", [("alias", top.line(fold.folded(alias.span_hz)))]))
    top.add(Trace("", "rule", [("fold", top.line(fold.folded(view)))]))
    top.label(beside=True)
    top.notes.append(
        f"HD2 and HD3 are those of the band itself{'' if samples else ', and recur in every zone'}."
    )
    if fold.gains_db:
        top.panels = [_filter_panel(title, fold, view)]
    else:
        top.notes.append("No fixed filter stands beside the converter.")
    return top


def _zones(chart: Chart, fold: Folding) -> None:
    for zone in fold.zones:
        if zone % 2 == 0:
            chart.shade_box("inverted", ((zone - 1) * fold.half_rate_hz, zone * fold.half_rate_hz))


def _filter_panel(title: str, fold: Folding, view: tuple[float, float]) -> Chart:
    heading = "What the filters ahead take from each alias"
    if fold.stage.kind == "dac":
        heading = "What the DAC's response and the filters after it take from each image"
    chart = Chart.panel(title, heading, _HEIGHT, True)
    chart.across("Analogue frequency", *view)
    deepest = min(max(20, *(alias.down_db for alias in fold.aliases), 0), _DEEPEST_DB)
    highest = max(0, *(gain_db for _, gain_db in fold.gains_db))
    chart.up_db("Gain (dB)", -1.15 * deepest, highest + 0.15 * deepest, 16)
    _zones(chart, fold)
    chart.add(Trace("", "rule", [("signal", chart.line((x, 0) for x in fold.analogue_hz))]))
    for i, alias in enumerate(sorted(fold.aliases, key=lambda alias: alias.down_db)):
        line = chart.line((x, -min(alias.down_db, deepest)) for x in alias.span_hz)
        chart.add(
            Trace(down(round(alias.down_db, 1)) * (i < _MOST_NAMED), "pass", [("alias", line)])
        )
    gains = ((x, max(gain_db, chart.y.low)) for x, gain_db in fold.gains_db)
    chart.add(Trace("", "rule", [("filter", chart.line(gains))]))
    chart.label(beside=True)
    return chart
