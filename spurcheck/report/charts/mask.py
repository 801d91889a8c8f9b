"""A mask, and the level of each product against its offset from the tuned frequency."""

from fractions import Fraction
from itertools import pairwise

from spurcheck.explore.track import Track
from spurcheck.geometry.intervals import Interval, union
from spurcheck.plan.rules.rule import Rule
from spurcheck.radio.limit import Region
from spurcheck.report.charts.chart import Chart, Trace, shortened
from spurcheck.report.charts.geometry import Point, Segment
from spurcheck.report.charts.selection import Selection

_HEIGHT = 190
_MOST_LINES, _LEAST_PASSING, _MOST_FINDINGS = 6, 2, 20
# The view reaches this many times the mask's last offset, and a level is found in each slice of it.
_REACH = Fraction(13, 10)
_SLICES = 16
_BELOW_DB = 30


def mask_chart(whole: Selection, rule: Rule) -> Chart:
    selection = whole.under([rule])
    reach_hz = rule.limit.regions[0].high_hz * _REACH
    view = Interval(-reach_hz, reach_hz)
    spurs = selection.essential[:_MOST_FINDINGS]
    room = max(_MOST_LINES - len(spurs), _LEAST_PASSING)
    region, shown = Region(view.low, view.high, True), {spur.product for spur in spurs}
    spurs += selection.spurs(selection.survey.foremost(region, room, shown))
    levels = [_levels(selection, spur, view) for spur in spurs]

    chart = Chart(f"Spurs against the mask of {shortened(rule.name, 40)}", _HEIGHT)
    chart.across("Offset from the tuned frequency", float(view.low), float(view.high))
    side = _side(rule)
    heights = [0, *(y for _, y in side), *(y for steps in levels for _, y in steps)]
    chart.up_level(min(0, *(y for _, y in side)) - _BELOW_DB, max(heights) + 12, rule.carrier_dbm)
    limit: list[Segment] = []
    for sign in (-1, 1):
        points = [(sign * x, y) for x, y in side]
        chart.shade("region", [*points, *((points[i][0], chart.y.high) for i in (-1, 0))])
        limit += chart.line(points)
    half_hz = float(selection.band.tuning.bandwidth_hz) / 2
    wanted = Trace("wanted", "rule", [("signal", chart.line([(-half_hz, 0), (half_hz, 0)]))])
    traces = [_trace(chart, selection, *each) for each in zip(spurs, levels, strict=True)]
    first, spare = ([trace for trace in traces if trace.spare == kind] for kind in (False, True))
    for trace in (*first, wanted, Trace("", "rule", [("limit", limit)]), *spare):
        chart.add(trace)
    chart.label()
    chart.notes.append("A line shows the offsets that a product covers, at its highest level.")
    selection.account(chart)
    return chart


def _side(rule: Rule) -> list[Point]:
    """The mask above the tuned frequency, in dB from the wanted signal."""
    carrier_dbm = rule.carrier_dbm
    return [
        (float(offset_hz), -level if carrier_dbm is None else level - carrier_dbm)
        for offset_hz, level in rule.value("mask").points
    ]


def _offsets(spur: Track, tunings: Interval) -> Interval:
    centre = spur.over(spur.offset_hz, tunings)
    return Interval(centre.low - spur.half_width_hz, centre.high + spur.half_width_hz)


def _levels(selection: Selection, spur: Track, view: Interval) -> list[tuple[Interval, float]]:
    """Spans of offset, each with the product's highest level there in dB from the wanted signal."""
    if not (span := _offsets(spur, spur.exists).meet(view)):
        return []
    steps = []
    count = int(_SLICES * span.width / view.width) + 1
    # A region that follows the tuning is open, and so it must be a little wider than its slice.
    slack_hz = view.width / 10_000
    for low, high in pairwise(span.low + span.width * k / count for k in range(count + 1)):
        region = Region(low - slack_hz, high + slack_hz, True)
        if budget := selection.survey.worst_in(spur.product, region):
            steps.append((Interval(low, high), -budget.total_db))
    return steps


def _trace(
    chart: Chart, selection: Selection, spur: Track, steps: list[tuple[Interval, float]]
) -> Trace:
    # The product that sets the margin is drawn along the floor if it is too weak.
    sunk = spur.product in selection.pinned and all(y < chart.y.low for _, y in steps)

    def line(span: Interval) -> list[Segment]:
        parts = ((step.meet(span), chart.y.low if sunk else y) for step, y in steps)
        return chart.line((float(hz), y) for part, y in parts if part for hz in part[:2])

    strokes = [("span", line(_offsets(spur, spur.exists)))]
    for status, spans in selection.broken(spur.product):
        offsets = union(_offsets(spur, Interval(Fraction(a), Fraction(b))) for a, b in spans)
        strokes.append((status, [segment for span in offsets for segment in line(span)]))
    trace = selection.trace(spur, strokes)
    return trace._replace(label=f"{trace.label}, off the scale") if sunk else trace
