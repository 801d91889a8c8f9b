"""One rule's region and the products near it, against tuning: the method's own picture."""

from collections.abc import Iterable
from fractions import Fraction

from spurcheck.basics.units import is_wide
from spurcheck.explore.track import Span, Track, floats
from spurcheck.geometry.lines import Line
from spurcheck.geometry.teeth import Ramp
from spurcheck.plan.rules.rule import Rule
from spurcheck.radio.limit import FAR_HZ, Region
from spurcheck.report.charts.axes import padded
from spurcheck.report.charts.chart import Chart, Trace, shortened
from spurcheck.report.charts.geometry import Point, Segment
from spurcheck.report.charts.selection import Selection
from spurcheck.report.charts.tuning import at, tuning_axis

_HEIGHT = 190
_MOST_OLD = 40
# Of the tuning range.
_NARROW = 0.02
_MOST_LINES, _LEAST_PASSING = 6, 2
_MOST_TINTS = 3
# More straight pieces than this cannot be told apart.
_MOST_PIECES = 160


def is_telling(rule: Rule, broken: bool) -> bool:
    """Whether a rule's chart would say more than the spectrum does."""
    if rule.limit.mask:
        return broken
    if rule.by_level and rule.value("guard") == 0:  # all that it judges lies on the wanted signal
        return broken
    return rule.limit.tracks or not rule.by_level or (rule.limit.bounded and broken)


def offset_chart(whole: Selection, rule: Rule, before: Selection | None = None) -> Chart | None:
    """A region that follows the tuning is drawn by offset, and a fixed one by frequency.

    `before` is the band's old revision. None where nothing is swept, or nothing is near.
    """
    selection, tuning = whole.under([rule]), whole.band.tuning
    old = before and before.under([each for each in before.rules if each.name == rule.name])
    if tuning.tuned.flat or not (selection.essential or (old and old.essential)):
        return None
    tracks = rule.limit.tracks
    name = "Offset" if tracks else "Frequency"
    chart = Chart(f"{name} against tuning, for {shortened(rule.name, 40)}", _HEIGHT)
    tuning_axis(chart, [tuning, old.band.tuning] if old else [tuning])
    if not old:
        _zoom(chart, selection)
    low, high = _view(rule, [selection, old] if old else [selection])
    chart.up_hz("Offset from wanted" if tracks else "At the RF port", low, high)
    spurs = selection.essential
    if not rule.limit.oscillators and (rule.limit.bounded or not rule.by_level):
        room = max(_MOST_LINES - len(spurs), _LEAST_PASSING)
        view = Region(Fraction(low), Fraction(high), tracks)
        spurs += selection.spurs(selection.survey.foremost(view, room, {x.product for x in spurs}))
    _regions(chart, rule, Line(*tuning.tuned))
    wanted = Line(Fraction(0), Fraction(0)) if tracks else tuning.rf
    half = float(tuning.bandwidth_hz) / 2
    if channel := _window(chart, tuning.tuned, wanted, (0, 1), half):
        chart.areas.append(("channel", channel))
    traces = [_trace(chart, selection, spur, tracks) for spur in spurs]
    if sum(bool(trace.window) for trace in traces) > _MOST_TINTS:  # they would hide the region
        traces = [trace._replace(window="") if trace.spare else trace for trace in traces]
    traces += _old_traces(chart, old, selection, tracks) if old else []
    for trace in sorted(traces, key=lambda trace: trace.spare):
        chart.add(trace)
    chart.add(Trace("", "rule", [("wanted", _line(chart, tuning.tuned, wanted, (0, 1)))]))
    chart.label()
    if rule.by_level and rule.limit.bounded:
        chart.notes.append("Weak products pass in the region.")
    if any(trace.window for trace in chart.traces):
        chart.notes.append("The tint about a line is the product's width.")
    if any(len(spur.teeth) > _MOST_PIECES for spur in spurs):
        chart.notes.append("Upright strokes show all that a boundary spur covers near that tuning.")
    selection.account(chart)
    return chart


def _zoom(chart: Chart, selection: Selection) -> None:
    """Findings that would be one upright stroke get the axis to themselves."""
    tunings = [u for found in selection.stretches.values() for x in found for u in (x.low, x.high)]
    if tunings and 0 < (width := max(tunings) - min(tunings)) < _NARROW:
        ends = max(min(tunings) - 2 * width, 0), min(max(tunings) + 2 * width, 1)
        low, high = sorted(at(selection.band.tuning.tuned, u) for u in ends)
        chart.across(chart.x_title.rpartition(" (")[0], *padded(low, high, 0))
        chart.follows_tuning = False
        chart.notes.append("Only the tunings around the findings are shown.")


def _centre(spur: Track, tracks: bool) -> Line:
    return spur.offset_hz if tracks else spur.centre_hz


def _view(rule: Rule, selections: list[Selection]) -> Point:
    """The region, and the nearest edge of each product that sets the margin or has a finding."""
    tracks, regions = rule.limit.tracks, rule.limit.regions
    edges = [(float(region.low_hz), float(region.high_hz)) for region in regions]
    ends: list[float] = []
    for selection in selections:
        for spur in selection.essential:
            spans = [(x.low, x.high) for x in selection.breaks(spur.product)]
            pieces = spur.pieces(_centre(spur, tracks), spans or [floats(spur.exists)])
            centres = [hz for piece in pieces for hz in piece[2:]]
            first, last = min(centres), max(centres)
            low, high = min(edges, key=lambda edge: max(edge[0] - last, first - edge[1]))
            if high >= float(FAR_HZ):
                ends += [first, last]
            else:
                ends += [low, high, min(max(first, low), last), max(min(last, high), first)]
    if tracks:
        reach = max(2.5 * edges[0][1], 1.3 * max(map(abs, ends)))
        return -reach, reach
    if not rule.limit.bounded:
        ends += map(float, selections[0].band.tuning.rf)
    if is_wide(min(ends), max(ends)):
        return min(ends) / 1.3, max(ends) * 1.3
    low, high = padded(min(ends), max(ends), 0.35 if rule.limit.bounded else 0.1)
    return 0 if is_wide(max(low, high / 1e9), high) else low, high


def _regions(chart: Chart, rule: Rule, tuned: Line) -> None:
    limit, across = rule.limit, (float(tuned.start), float(tuned.end))
    for region in (
        limit.regions if limit.bounded or limit.regions[0].low_hz or limit.regions[1:] else ()
    ):
        low, high = float(region.low_hz), float(region.high_hz)
        hole = float(limit.exclude_hz) if limit.tracks else 0
        for first, last in ((low, -hole), (hole, high)) if hole else ((low, high),):
            if first <= chart.y.high and last >= chart.y.low:
                chart.shade_box("region", across, (first, min(last, chart.y.high)))
    if limit.exclude_hz and not limit.tracks:
        chart.notes.append("The rule leaves out what is close to the wanted signal.")


def _line(chart: Chart, tuned: Line, centre: Line, tunings: Point) -> list[Segment]:
    return chart.line((at(tuned, u), at(centre, u)) for u in tunings)


def _window(chart: Chart, tuned: Line, centre: Line, tunings: Point, half_hz: float) -> str:
    """The outline of a line's width, if that shows."""
    middle_hz = at(centre, sum(tunings) / 2)
    if abs(chart.y(middle_hz + half_hz) - chart.y(middle_hz)) <= 1:
        return ""
    corners = zip((*tunings, *tunings[::-1]), (-half_hz, -half_hz, half_hz, half_hz), strict=True)
    points = [(at(tuned, u), at(centre, u) + side) for u, side in corners]
    heights = [y for _, y in points]
    return (
        chart.outline(points) if min(heights) < chart.y.high and max(heights) > chart.y.low else ""
    )


def _trace(chart: Chart, selection: Selection, spur: Track, tracks: bool) -> Trace:
    """The whole line, then each stretch that breaks the rule, with the gravest on top."""
    tuned, centre = selection.band.tuning.tuned, _centre(spur, tracks)
    first, rise = float(tuned.start), float(tuned.end - tuned.start)
    left, right = sorted((hz - first) / rise for hz in chart.x[:2]) if rise else (0, 1)

    def line(spans: Iterable[Span]) -> list[Segment]:
        seen = [(max(a, left), min(b, right)) for a, b in spans if a <= right and b >= left]
        pieces = spur.pieces(centre, seen)
        return _segments(
            chart, [(first + rise * a, first + rise * b, x, y) for a, b, x, y in pieces]
        )

    strokes = [("pass", line(map(floats, spur.tunings)))]
    strokes += [(status, line(spans)) for status, spans in selection.broken(spur.product)]
    half_hz = 0.0 if spur.teeth else float(spur.half_width_hz)
    return selection.trace(
        spur, strokes, _window(chart, tuned, centre, floats(spur.exists), half_hz)
    )


def _segments(chart: Chart, ramps: list[Ramp]) -> list[Segment]:
    """Where there are too many, an upright stroke stands for all that fall in one column."""
    if len(ramps) > _MOST_PIECES:
        columns: dict[int, Ramp] = {}
        width = (chart.plot.right - chart.plot.left) / _MOST_PIECES
        long = [x for x in ramps if abs(chart.x(x[1]) - chart.x(x[0])) > width]
        for a, b, *ends in ramps:
            if abs(chart.x(b) - chart.x(a)) <= width:
                x, _, *known = columns.get(column := int(chart.x(a) / width), (a, a, *ends))
                columns[column] = x, x, min(*known, *ends), max(*known, *ends)
        ramps = [*long, *columns.values()]
    return [segment for a, b, x, y in ramps for segment in chart.line([(a, x), (b, y)])]


def _old_traces(chart: Chart, old: Selection, new: Selection, tracks: bool) -> list[Trace]:
    """Where the products with findings, then or now, were in the old revision."""
    traces = []
    products = [*dict.fromkeys([*old.stretches, *new.stretches])][:_MOST_OLD]
    for spur in old.spurs(filter(None, map(old.survey.own, products))):
        now = new.survey.own(spur.product)
        if now and new.survey.track(now) == spur and spur.product not in old.stretches:
            continue  # it has not moved, and the new line says all
        trace = _trace(chart, old, spur, tracks)
        strokes = [("old" if s == "pass" else "old-finding", parts) for s, parts in trace.strokes]
        label, tip = f"old {spur.product.label}", f"Old revision: {trace.tip}"
        traces.append(Trace(label, "old", strokes, new.key_of(spur.product), tip))
    return traces
