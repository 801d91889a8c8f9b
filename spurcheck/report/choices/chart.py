"""A choice against tuning: a row for each band, with where it fails and where it is chosen."""

from collections.abc import Iterable

from spurcheck.basics.units import is_wide
from spurcheck.gate.result import ChoiceResult
from spurcheck.geometry.intervals import Interval
from spurcheck.report.charts.axes import padded
from spurcheck.report.charts.chart import Chart, Trace
from spurcheck.report.charts.geometry import Segment

_MOST_BANDS = 40
# Bars that are closer than this, in pixels, are drawn as one.
_TOUCHING = 0.3
# In pixels, so that a gap of one channel shows.
_NARROWEST_GAP = 1.5


def choice_chart(choice: ChoiceResult) -> Chart:
    bands = choice.bands[:_MOST_BANDS]
    chart = Chart.of_rows("The band for each tuning", [*(band.name for band in bands), "gaps"])
    ends = [float(hz) for band in choice.bands for hz in band.tuning.rf]
    low, high = padded(min(ends), max(ends), 0)
    chart.across("Tuned frequency", low, high, is_wide(low, high))

    def bars(spans: Iterable[Interval], row: float, least: float = 0) -> list[Segment]:
        runs: list[list[float]] = []
        for left, right in ((chart.x(float(x.low)), chart.x(float(x.high))) for x in spans):
            extra = max(least - (right - left), 0) / 2
            left, right = left - extra, right + extra
            if runs and left - runs[-1][1] < _TOUCHING:
                runs[-1][1] = right
            else:
                runs.append([left, right])
        return [((left, chart.y(row)), (right, chart.y(row))) for left, right in runs]

    gaps = bars((gap.tuned_hz for gap in choice.gaps), len(bands), _NARROWEST_GAP)
    chart.add(Trace("", "rule", [("gap", gaps)]))
    top, bottom = chart.plot.top, chart.plot.bottom
    for (left, _), (right, _) in gaps if len(gaps) <= _MOST_BANDS else ():
        chart.areas.append(("gap-shade", f"M{left:.1f} {top}H{right:.1f}V{bottom:.1f}H{left:.1f}Z"))
    for i, band in enumerate(bands):
        chosen = (row.tuned_hz for row in choice.rows if row.band is band)
        strokes = [
            ("available", bars([band.tuning.rf.span], i)),
            ("chosen", bars(chosen, i - 0.15)),
            ("band-fails", bars(choice.failing_hz[i], i + 0.22)),
        ]
        chart.add(Trace("", "rule", strokes))
    if rest := len(choice.bands) - len(bands):
        chart.notes.append(f"It leaves out the last {rest:,} bands.")
    return chart
