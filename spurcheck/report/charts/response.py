"""A filter's curve as it was read."""

from collections.abc import Sequence
from fractions import Fraction

from spurcheck.basics import limits
from spurcheck.basics.units import is_wide
from spurcheck.geometry.curve import Curve
from spurcheck.geometry.intervals import Interval
from spurcheck.plan.filters.part import Filter
from spurcheck.report.charts.axes import padded
from spurcheck.report.charts.chart import Chart, Trace

_DEEPEST_DB = 120


def response_chart(filter_: Filter, curve: Curve, spans: Sequence[Interval]) -> Chart:
    """`spans` are the wanted frequencies at the filter, in each place where it stands."""
    passed = (
        [(0.0, 0.0)]
        if filter_.tracking
        else [*dict.fromkeys((float(x.low), float(x.high)) for x in spans)]
    )
    shown_hz = [
        float(hz)
        for hz, loss_db in curve.points
        if hz <= limits.HIGHEST_HZ
        and (not filter_.shape or curve.floor_db + 1 <= loss_db <= min(curve.ceiling_db, 80))
    ]
    ends = shown_hz + [hz for span in passed for hz in span]
    low, high = padded(min(ends), max(ends), 0.08 if len(shown_hz) > 2 else 0.4)
    chart = Chart(filter_.name, 115)
    if filter_.tracking:
        chart.across("Offset from the wanted signal", low, high)
    elif is_wide(min(ends), max(ends)):
        chart.across("Frequency", min(ends) / 1.2, max(ends) * 1.2, log=True)
    else:
        chart.across("Frequency", max(low, 0), high)
    points = curve.outline(Interval(Fraction(chart.x.low), Fraction(chart.x.high)), 500)
    deepest_db = min(max(loss_db for _, loss_db in points), _DEEPEST_DB)
    chart.up_db("Gain (dB)", *padded(-max(deepest_db, 10), max(-curve.floor_db, 0), 0.08))
    for span in passed[:50]:
        chart.shade_box("band", span)
    chart.add(Trace("", "rule", [("filter", chart.line((hz, -db) for hz, db in points))]))
    return chart
