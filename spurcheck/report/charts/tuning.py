"""The x axis of the charts that follow a band's tuning."""

from collections.abc import Sequence

from spurcheck.geometry.lines import Line
from spurcheck.radio.tuning import Tuning
from spurcheck.report.charts.chart import Chart


def tuning_axis(chart: Chart, tunings: Sequence[Tuning]) -> None:
    tuning = tunings[0]
    name = "Tuned frequency" if tuning.tuned == tuning.rf else "LO frequency"
    ends = [float(end) for each in tunings for end in each.tuned]
    chart.across_spans(name, min(ends), max(ends))
    chart.follows_tuning = True


def at(line: Line, u: float) -> float:
    start = float(line.start)
    return start + (float(line.end) - start) * u
