"""The zones of a converter, a decimator or an interpolator, with what lands on the band."""

from spurcheck.basics.units import down, hz
from spurcheck.explore.folding import Folding
from spurcheck.explore.track import Span
from spurcheck.report.charts.chart import Chart, Trace
from spurcheck.report.charts.geometry import Segment
from spurcheck.report.charts.selection import Selection

_HEIGHT = 100
_DEEPEST_DB = 120
_MOST_NAMED = 3
_FILTERING = {
    "adc": "What the filters ahead take from each alias",
    "dac": "What the DAC's response and the filters after it take from each image",
    "decimator": "What its filter takes from each alias",
    "interpolator": "What its filter takes from each image",
}


def folding_chart(fold: Folding, selection: Selection) -> Chart:
    stage, half = fold.stage, fold.half_rate_hz
    title = f"Folding at {stage.name}, {'an I/Q pair ' * fold.signed}sampled at {hz(2 * half)}"
    samples = stage.kind == "adc"
    heading = (
        "Where each analogue frequency lands"
        if samples
        else "The digital tone behind each frequency"
    )
    top = Chart.panel(title, heading, _HEIGHT, not fold.gains_db)
    top.across("Analogue frequency", *fold.view_hz)
    top.up_hz("Digital", (-1.15 if fold.signed else -0.08) * half, 1.3 * half, 18)
    _zones(top, fold)
    top.shade_box("channel", fold.view_hz, fold.digital_hz)
    for zone in () if fold.signed else fold.zones:
        top.captions.append((top.x((zone - 0.5) * half), top.y(1.16 * half), f"zone {zone}"))

    def line(span_hz: Span) -> list[Segment]:
        return [segment for piece in fold.folded(span_hz) for segment in top.line(piece)]

    for track in selection.spurs(fold.spurs_hz):
        style = next((stretch.status for stretch in selection.breaks(track.product)), "spur")
        at_hz = fold.spurs_hz[track.product]
        top.add(selection.trace(track, [(style, line((at_hz, at_hz))[:1])]))
    top.add(Trace("wanted", "rule", [("signal", line(fold.analogue_hz))]))
    # Around 0 Hz they lie on each other, and one label serves.
    centred = fold.signed and abs(sum(fold.analogue_hz)) < half / 50
    for i, (n, span) in enumerate(fold.harmonics_hz.items()):
        label = "harmonics" * (i == 0) if centred else f"{'-' * (n < 0)}HD{abs(n)}"
        top.add(Trace(label, "pass", [("harmonic", line(span))]))
    for alias in fold.aliases:
        top.add(Trace("", "rule", [("alias", line(alias.span_hz))]))
    top.add(Trace("", "rule", [("fold", line(fold.view_hz))]))
    top.label(beside=True)
    top.notes.append(
        f"The harmonics are the band's own{'' if samples else ', and recur in every zone'}."
    )
    top.notes += ["Frequencies are signed, and no zone inverts."] if fold.signed else []
    if fold.gains_db:
        top.panels = [_filter_panel(title, "Analogue frequency", fold)]
    else:
        top.notes.append("No fixed filter stands beside the converter.")
    return top


def resampling_chart(fold: Folding) -> Chart:
    stage = fold.stage
    title = f"Folding at {stage.name}, with a data rate of {hz(2 * fold.half_rate_hz)}"
    chart = _filter_panel(
        title, f"Frequency {'ahead of' if stage.kind == 'decimator' else 'after'} it", fold
    )
    if stage.factor and stage.factor > fold.zones[-1]:
        chart.notes.append("The band recurs at each further multiple of the data rate.")
    return chart


def _zones(chart: Chart, fold: Folding) -> None:
    for zone in () if fold.signed else fold.zones:
        if zone % 2 == 0:
            chart.shade_box("inverted", ((zone - 1) * fold.half_rate_hz, zone * fold.half_rate_hz))


def _filter_panel(title: str, axis: str, fold: Folding) -> Chart:
    chart = Chart.panel(title, _FILTERING[fold.stage.kind], _HEIGHT, True)
    chart.across(axis, *fold.view_hz)
    deepest = min(max(20, *(alias.down_db for alias in fold.aliases), 0), _DEEPEST_DB)
    highest = max(0, *(gain_db for _, gain_db in fold.gains_db))
    chart.up_db("Gain (dB)", -1.15 * deepest, highest + 0.15 * deepest, 16)
    _zones(chart, fold)
    chart.add(Trace("", "rule", [("signal", chart.line((x, 0) for x in fold.analogue_hz))]))
    named: set[str] = set()
    for alias in sorted(fold.aliases, key=lambda alias: alias.down_db):
        line = chart.line((x, -min(alias.down_db, deepest)) for x in alias.span_hz)
        label = down(round(alias.down_db, 1))
        label *= label not in named and len(named) < _MOST_NAMED
        named |= {label} if label else set()
        chart.add(Trace(label, "pass", [("alias", line)]))
    gains = ((x, max(gain_db, chart.y.low)) for x, gain_db in fold.gains_db)
    chart.add(Trace("", "rule", [("filter", chart.line(gains))]))
    chart.label(beside=True)
    return chart
