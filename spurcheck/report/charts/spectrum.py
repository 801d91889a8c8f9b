"""The RF port: the span that each product sweeps, at its level, with the filter and the limits."""

from collections.abc import Iterable
from fractions import Fraction
from functools import cache

from spurcheck.basics.units import db, dbm, down, listing
from spurcheck.explore.track import Track, floats
from spurcheck.geometry.intervals import Interval, hull, union
from spurcheck.plan.rules.rule import Rule
from spurcheck.radio.limit import EVERYWHERE, FAR_HZ
from spurcheck.report.charts.axes import padded
from spurcheck.report.charts.chart import Chart, Trace, shortened
from spurcheck.report.charts.geometry import Box, Point, Segment
from spurcheck.report.charts.mask import mask_chart
from spurcheck.report.charts.selection import Selection, short_name

_TITLE = "Spectrum at the RF port"
_HEIGHT = 215
_MOST_ROWS = 30
_MOST_CHARTS = 3
_FEW_RULES = 4
_SUNK = ", off the scale"
_MOST_LINES, _LEAST_PASSING = 8, 2
# A range of more than this ratio is drawn on a logarithmic axis.
_WIDE = 5
# The view does not widen for a product this far below the strongest.
_FAINT_DB = 30
# Nor for one this far below the limit, where the chart ends.
_DEPTH_DB = 60
# A line is followed this far below the chart, so that it leaves at its true slope.
_BELOW_DB = 20
# Stretches that are closer than this share of the tuning range are drawn as one.
_TOUCHING = 0.002
# A level is worked out for each of so many stretches, and else once for them all.
_FEW_STRETCHES = 3


def spectrum_charts(selection: Selection) -> list[Chart]:
    """One for each strength of interferer that the rules ask for, and one for each mask."""
    groups: dict[float | None, list[Rule]] = {}
    for rule in selection.rules:
        # What an oscillator radiates has no level to be drawn at, and a birdie no frequency.
        if not (rule.limit.internal or (rule.limit.oscillators and selection.band.has_levels)):
            key = rule.limit.rejection_db if rule.by_level else selection.survey.rejection_db
            groups.setdefault(key, []).append(rule)
    parts = sorted(map(selection.under, groups.values()), key=lambda part: not part.stretches)
    charts = [_chart(part) for part in parts[:_MOST_CHARTS]]
    for chart, part in zip(charts, parts, strict=False) if parts[1:] else ():
        chart.title += f", for {listing([short_name(rule.name) for rule in part.rules], 3)}"
    masks = [rule for rule in selection.rules if rule.limit.mask]
    masks.sort(key=lambda rule: not selection.under([rule]).stretches)
    return [*charts, *(mask_chart(selection, rule) for rule in masks[:_MOST_CHARTS])]


def interferer_note(selection: Selection) -> str:
    above_db = selection.survey.rejection_db
    if above_db is None or not selection.band.has_levels:
        return ""
    return f"Levels are with the interferer {db(above_db)} above the wanted signal."


def _chart(selection: Selection) -> Chart:
    band, spurs = selection.band, selection.essential
    room = max(_MOST_LINES - len(spurs), _LEAST_PASSING)
    others = selection.spurs(
        selection.survey.foremost(EVERYWHERE, room, {x.product for x in spurs})
    )
    half = float(band.tuning.bandwidth_hz) / 2
    rf = max(float(band.tuning.rf.start) - half, 0), float(band.tuning.rf.end) + half
    low, high = _view(selection, rf, others)
    spurs += [x for x in others if (s := x.span_hz(x.exists)).low <= high and s.high >= low]
    modelled = band.has_levels
    if modelled:
        chart = Chart(_TITLE, _HEIGHT)
    else:
        del spurs[_MOST_ROWS:]
        chart = Chart.of_rows(_TITLE, ["wanted", *(spur.product.label for spur in spurs)])
        chart.notes.append("The band has no mixer table or filter, so no levels are shown.")
    chart.across("Frequency", low, high, log=low > 0 and high / low > 1.3 * _WIDE)
    if modelled:
        _level_axis(chart, selection, spurs)
    rules = _joined(_rule(chart, selection, x) for x in selection.rules if not x.limit.mask)
    if chart.x(rf[1]) - chart.x(rf[0]) > 2 and band.tuning.rf.flat:
        chart.shade_box("channel", rf)
    wanted = Trace("wanted" * modelled, "rule", [("signal", chart.line((x, 0) for x in rf))])
    traces = [
        _trace(chart, selection, spur, None if modelled else i) for i, spur in enumerate(spurs, 1)
    ]
    if selection.rules[_FEW_RULES:]:  # the setters of all their margins would crowd the floor
        traces = [x for x in traces if x.style != "pass" or not x.label.endswith(_SUNK)]
    first, spare = ([trace for trace in traces if trace.spare == kind] for kind in (False, True))
    for trace in (*first, wanted, *rules, *_filters(chart, selection), *spare):
        chart.add(trace)
    if modelled:
        chart.label()
    if standards := [
        *dict.fromkeys(x.standard for x in selection.rules if x.standard and modelled)
    ]:
        chart.notes.append(f"A limit without a name is from {listing(standards, 2)}.")
    if any(rule.limit.mask for rule in selection.rules):
        chart.notes.append("A mask has a chart of its own.")
    if not band.tuning.rf.flat and any(
        x.limit.tracks and not x.limit.mask for x in selection.rules
    ):
        chart.notes.append("A region that moves with the tuning is not drawn.")
    rest = "weaker" if modelled else "higher-order"
    chart.notes += filter(
        None, [interferer_note(selection), f"Passing, {rest} products are left out."]
    )
    selection.account(chart)
    return chart


def _spans(selection: Selection, spur: Track) -> list[tuple[str, list[Interval]]]:
    """The frequencies that a product sweeps, then those at which it breaks a rule."""
    found: list[tuple[str, list[Interval]]] = [("span", [spur.span_hz(spur.exists)])]
    for status, spans in selection.broken(spur.product):
        joined = [[*spans[0]]]
        for low, high in spans[1:]:
            if low - joined[-1][1] < _TOUCHING:
                joined[-1][1] = max(high, joined[-1][1])
            else:
                joined.append([low, high])
        parts = (spur.span_hz(Interval(Fraction(low), Fraction(high))) for low, high in joined)
        found.append((status, union(parts)))
    return found


def _view(selection: Selection, rf: Point, others: list[Track]) -> Point:
    ends = [*rf]
    for rule in selection.rules:
        for region in () if rule.limit.tracks else rule.limit.regions:
            ends += [float(hz) for hz in region[:2] if 0 < hz < FAR_HZ]
    for spur in selection.essential:
        spans = _spans(selection, spur)
        ends += [hz for _, parts in spans[1:] or spans for hz in floats(hull(parts))]
    levels = [x.total_db if (x := selection.worst(spur.product)) else 0 for spur in others]
    for spur, level_db in zip(others[:5], levels, strict=False):
        if level_db <= min(levels[0] + _FAINT_DB, _strictest_db(selection) + _DEPTH_DB):
            ends += floats(spur.span_hz(spur.exists))
    # Spans that run down to 0 Hz are cut off below all else.
    low, high = min(ends) or min(filter(None, ends)) / 3, max(ends)
    return (low / 1.15, high * 1.15) if high / low > _WIDE else padded(low, high, 0.04)


def _strictest_db(selection: Selection) -> float:
    return max(rule.limit.min_suppression_db or 0 for rule in selection.rules)


def _carrier_dbm(selection: Selection) -> float | None:
    """The wanted signal's power, if a limit was typed as a power."""
    return next((x.carrier_dbm for x in selection.rules if x.carrier_dbm is not None), None)


def _level_axis(chart: Chart, selection: Selection, spurs: list[Track]) -> None:
    """Values are in dB from the wanted signal, whatever the ticks say."""
    limits = [rule.limit.min_suppression_db or 0 for rule in selection.rules]
    levels = {x.product: b.total_db for x in spurs if (b := selection.worst(x.product))}
    broken = [level_db for product, level_db in levels.items() if product in selection.stretches]
    deepest = max(
        40, max(limits) + 25, min(max(levels.values(), default=0), max(limits) + _DEPTH_DB) + 10
    )
    low, high = -max(deepest, max(broken, default=0) + 10), 14 - min([0, *limits, *levels.values()])
    chart.up_level(low, high, _carrier_dbm(selection))


def _trace(chart: Chart, selection: Selection, spur: Track, row: int | None) -> Trace:
    @cache
    def levels(span: Interval) -> list[tuple[float, float]]:
        return selection.survey.levels_db(spur.product, span, _BELOW_DB - chart.y.low)

    def line(span: Interval, floor_db: float) -> list[Segment]:
        if row is not None:
            return chart.line((x, row) for x in floats(span))
        return chart.line((hz, max(-level_db, floor_db)) for hz, level_db in levels(span))

    def lines(spans: list[Interval], floor_db: float) -> list[Segment]:
        if len(spans) <= _FEW_STRETCHES:
            return [segment for span in spans for segment in line(span, floor_db)]
        whole = line(hull(spans), floor_db)
        boxes = (Box(chart.x(a), 0, chart.x(b), chart.height) for a, b in map(floats, spans))
        return [part for box in boxes for part in map(box.cut, whole) if part]

    # A finding, or the product that sets a margin, is drawn along the floor if it is too weak.
    budget = selection.worst(spur.product)
    sunk = spur.product in selection.pinned and budget and -budget.total_db < chart.y.low
    trace = selection.trace(
        spur,
        [
            (style, lines(spans, chart.y.low if sunk or style != "span" else -1e9))
            for style, spans in _spans(selection, spur)
        ],
    )
    return trace._replace(label=trace.label + _SUNK) if sunk else trace


def _rule(chart: Chart, selection: Selection, rule: Rule) -> Trace:
    """The rule's regions, shaded from its limit upwards. A standard's are all shaded."""
    limit, lines, modelled = rule.limit, [], selection.band.has_levels
    limit_db = limit.min_suppression_db if modelled else None
    rf = selection.band.tuning.rf
    # A region that moves with the tuning is in the offset chart.
    for region in limit.regions if rf.flat or not limit.tracks else ():
        origin, hole = float(rf.start), float(limit.exclude_hz) * rf.flat
        low, high = (float(hz) + origin * limit.tracks for hz in region[:2])
        parts = [(low, min(high, origin - hole)), (max(low, origin + hole), high)]
        for first, last in parts if hole else [(low, high)]:
            span = max(first, chart.x.low), min(last, chart.x.high)
            if span[0] > span[1]:
                continue
            if rule.standard or region != EVERYWHERE:
                chart.shade_box(
                    "region", span, None if limit_db is None else (-limit_db, chart.y.high)
                )
            if limit_db is not None:
                lines += chart.line((hz, -limit_db) for hz in span)
            elif modelled and limit.bounded:
                lines += chart.line((span[1], y) for y in chart.y[:2])
    if limit_db is None:
        return Trace(short_name(rule.name), "rule", [("edge", lines)])
    power_dbm = rule.value("max_power")
    figure = dbm(power_dbm) if power_dbm is not None else down(limit_db) if limit_db else ""
    # A standard has many rules, which their figures tell apart.
    name = "" if rule.standard and figure else short_name(rule.name)
    return Trace(", ".join(filter(None, [name, figure])), "rule", [("limit", lines)])


def _joined(traces: Iterable[Trace]) -> list[Trace]:
    """Limits with one label become one line."""
    found: dict[str, Trace] = {}
    for trace in traces:
        if (first := found.setdefault(trace.label, trace)) is not trace:
            first.strokes[0][1].extend(trace.segments)
    return list(found.values())


def _filters(chart: Chart, selection: Selection) -> list[Trace]:
    view, traces = Interval(Fraction(chart.x.low), Fraction(chart.x.high)), []
    filters = selection.survey.rf_filters()
    for name, curve, wanted_db in filters:
        line = chart.line((hz, wanted_db - loss_db) for hz, loss_db in curve.outline(view, 160))
        traces.append(Trace(shortened(name, 20) * (len(filters) > 1), "rule", [("filter", line)]))
    return traces
