"""The worst margin against tuning: a panel for each rule, with the paths that set it."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from spurcheck.basics.units import count
from spurcheck.explore.margins import AMPLE_DB, MarginCurve, Slice
from spurcheck.gate.result import GRAVITY, BandResult, Check
from spurcheck.plan.rules.rule import Rule
from spurcheck.radio.chain import Spur
from spurcheck.report import words
from spurcheck.report.charts.chart import Chart, Trace
from spurcheck.report.charts.geometry import Point, Segment
from spurcheck.report.charts.selection import Selection, footnotes, marked
from spurcheck.report.charts.tuning import tuning_axis

_MOST_PANELS = 8
_MOST_NAMED = 7
_MOST_SHADED = 100
_MANY_RANGES = 120
_HEIGHT, _TALL = 66, 110


def margin_chart(selection: Selection, curves: Sequence[MarginCurve]) -> Chart | None:
    """None where nothing is swept, or no spur gets into any region."""
    tuning = selection.band.tuning
    curves = [curve for curve in curves if curve.check.margin]
    if tuning.tuned.flat or not curves:
        return None
    gravest = sorted(curves, key=lambda curve: _urgency(curve.check))[:_MOST_PANELS]
    drawn = [curve for curve in curves if any(curve is other for other in gravest)]
    panels = stack("Worst margin against tuning", [curve.check.rule for curve in drawn])
    for panel, curve in zip(panels, drawn, strict=True):
        tuning_axis(panel, [tuning])
        _draw(panel, selection.under([curve.check.rule]), curve)
    notes = panels[0].notes = []
    if any(not c.open or _has_gap(c.open) for c in drawn):
        notes.append("Without a line, no spur is in the rule's region.")
    if any(len(finding.tunings) > _MANY_RANGES for c in drawn for finding, _ in c.findings):
        notes.append("Narrow dips that lie close together are drawn as one.")
    notes += footnotes([trace.label for panel in panels for trace, _ in panel.labels])
    if rest := len(curves) - len(drawn):
        notes.append(f"It leaves out {count(rest, 'rule')} with more margin.")
    return panels[0]


def family_chart(results: Sequence[BandResult]) -> Chart | None:
    """Bands with the same rules: the margin of each over its RF range."""
    columns = [
        [
            (each.band, check, check.margin)
            for each, check in zip(results, checks, strict=True)
            if check.margin
        ]
        for checks in zip(*(each.checks for each in results), strict=True)
    ]
    columns = sorted(filter(None, columns), key=lambda c: min(_urgency(x[1]) for x in c))
    del columns[_MOST_PANELS:]
    ends = [float(hz) for each in results for hz in each.band.tuning.rf]
    if not columns or min(ends) == max(ends):
        return None
    panels = stack("Worst margin of each band", [column[0][1].rule for column in columns])
    for panel, column in zip(panels, columns, strict=True):
        rule, values = column[0][1].rule, [margin.value for *_, margin in column]
        if len({check.rule.text for _, check, _ in column}) > 1:
            panel.heading = rule.name
        panel.across_spans("Tuned frequency", min(ends), max(ends))
        margin_axis(panel, rule, min(values), max(values))
        column.sort(key=lambda entry: entry[2].value)
        for named, part in ((True, column[:1]), (False, column[1:])):
            strokes: dict[str, list[Segment]] = {}
            for band, check, margin in part:
                line = panel.line((float(hz), margin.value) for hz in band.tuning.rf)
                strokes.setdefault(_style(check.status), []).extend(line)
            band, check, margin = column[0]
            label = f"{band.name[:24]}: {margin.product.label} {words.margin_figure(margin)}"
            panel.add(Trace(label * named, check.status, [*strokes.items()]))
        panel.label()
    return panels[0]


def _urgency(check: Check) -> tuple[int, bool, float]:
    return -GRAVITY[check.status], check.rule.by_level, check.margin.value if check.margin else 0


def _style(status: str) -> str:
    return "margin" if status == "pass" else status


def _has_gap(slices: list[Slice]) -> bool:
    return sum(part.high - part.low for part in slices) < 0.995


def stack(title: str, rules: list[Rule]) -> list[Chart]:
    height = _TALL if len(rules) == 1 else _HEIGHT
    panels = [
        Chart.panel(title, f"{rule.name}: {rule.text}", height, i == len(rules))
        for i, rule in enumerate(rules, 1)
    ]
    panels[0].panels = panels[1:]
    return panels


def margin_axis(chart: Chart, rule: Rule, least: float, most: float) -> None:
    """It always holds 0, with what is past the limit shaded."""
    low, high = min(least, 0), max(most, 0)
    span = max(high - low, 5) if rule.by_level else high - low or 1
    low, high = low - 0.15 * span, low + 1.15 * span
    if rule.by_level:
        chart.up_db("Margin (dB)", low, high, 15)
    else:
        chart.up_hz("Margin", low, high, 15)
    chart.y_title = chart.y_title.removeprefix("Margin ").strip("()")  # no room for more
    chart.shade_box("past", chart.x[:2], (low, 0))
    chart.edges += chart.line((x, 0) for x in chart.x[:2])


def _draw(chart: Chart, selection: Selection, curve: MarginCurve) -> None:
    check = curve.check
    margins = [margin for margin in (check.margin, check.open_margin) if margin]
    values = [part.value for part in curve.open] + [margin.value for margin in margins]
    top = max(values)
    if check.rule.by_level:
        top = min(top, max(margins[-1].value, 0) + AMPLE_DB)
    margin_axis(chart, check.rule, min(values), top)
    first, last = map(float, selection.band.tuning.tuned)
    for span in check.used if check.used and not check.used[_MOST_SHADED:] else ():
        chart.shade_box("used", selection.band.tuning.tuned.floats(span), (0, chart.y.high))
    # The step down to a finding is bold only from the limit on.
    above = chart.plot._replace(bottom=chart.y(0) - 0.5)
    past = chart.plot._replace(top=chart.y(0) - 0.5)
    lines: dict[Spur | None, dict[str, list[Segment]]] = {}
    for slices in (curve.open, curve.waived):
        for part, points in runs(slices, top):
            line = chart.line((first + (last - first) * u, value) for u, value in points)
            style = _style(part.status) if part.product and part.value <= top else "ample"
            owner = None if style == "ample" else part.product
            styles = lines.setdefault(owner, {})
            if part.status == "pass":
                styles.setdefault(style, []).extend(line)
                continue
            for name, box in (("margin", above), (style, past)):
                styles.setdefault(name, []).extend(filter(None, map(box.cut, line)))
    # A label stands where its path is worst, which a choice's table may avoid.
    figures = {margin.product: margin for margin in margins if check.used is None}
    least = {part.product: part.value for part in sorted(curve.open, key=lambda x: -x.value)}
    order = sorted(filter(None, lines), key=lambda p: (p not in figures, least.get(p, 0)))
    for i, track in enumerate(selection.spurs(order)):
        strokes = sorted(lines[track.product].items(), key=lambda stroke: stroke[0] != "margin")
        # The label goes where the path is at its worst.
        segments = [segment for _, line in strokes for segment in line]
        worst = max(min(a[1], b[1]) for a, b in segments)
        lowest = [(a, b) for a, b in segments if min(a[1], b[1]) > worst - 0.5]
        trace = selection.trace(track, [*strokes, ("", lowest)])
        label = trace.label * (i < _MOST_NAMED)
        if margin := figures.get(track.product):
            label = f"{marked(track.product, margin.budget)} {words.margin_figure(margin)}"
        chart.add(trace._replace(label=label, spare=False))
    chart.add(Trace("", "rule", [*lines.get(None, {}).items()]))
    chart.label(beside=True)


def runs(slices: list[Slice], top: float) -> Iterator[tuple[Slice, list[Point]]]:
    """Each unbroken run of one path, as a line that is nowhere above its slices.

    The upright step between two runs belongs to the lower, so that a narrow dip is a spike.
    """
    groups: list[list[Slice]] = []
    for i, part in enumerate(slices):
        before = slices[i - 1]
        if i and _joins(before, part) and _kind(before, top) == _kind(part, top):
            groups[-1].append(part)
        else:
            groups.append([part])
    for i, run in enumerate(groups):
        values = [min(part.value, top) for part in run]
        lows = map(min, values, [values[0], *values])
        points = [*zip((part.low for part in run), lows, strict=True), (run[-1].high, values[-1])]
        if i and _joins(before := groups[i - 1][-1], run[0]) and before.value > values[0]:
            points.insert(0, (run[0].low, min(before.value, top)))
        for after, *_ in groups[i + 1 : i + 2]:
            if _joins(run[-1], after) and after.value > values[-1]:
                points.append((run[-1].high, min(after.value, top)))
        yield run[0], _without_flats(points)


def _joins(first: Slice, second: Slice) -> bool:
    return second.low - first.high < 1e-9


def _kind(part: Slice, top: float) -> object:
    return part.value <= top and (part.product, part.status)


def _without_flats(points: Iterable[Point]) -> list[Point]:
    flats = ([*run] for _, run in groupby(points, key=lambda point: point[1]))
    return [point for run in flats for point in (run[:1] + run[1:][-1:])]
