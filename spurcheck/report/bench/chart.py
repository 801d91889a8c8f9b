"""The measured trace, with each peak's name and predicted level, and the plan's limits."""

from fractions import Fraction
from itertools import groupby, pairwise

from spurcheck.explore.identify.measurement import Identification, Sighting
from spurcheck.explore.identify.spectrum import Spectrum
from spurcheck.geometry.intervals import Interval
from spurcheck.report.bench.words import level_text, peak_row
from spurcheck.report.charts.axes import padded
from spurcheck.report.charts.chart import Chart, Trace, shortened
from spurcheck.report.charts.geometry import Box, Point, Segment
from spurcheck.report.charts.labels import HEIGHT, Spot, width_of

_HEIGHT, _MARK, _MOST_LABEL = 330, 4.0, 34
# A prediction or a limit stretches the axis by no more than this.
_REACH_DB = 30


def trace_chart(found: Identification) -> Chart | None:
    """Without a trace, the peaks are drawn as lines. None if no level was measured."""
    spectrum = found.spectrum
    scales = [each.peak.level.scale for each in found.sightings if each.peak.level]
    if not (spectrum or scales):
        return None
    scale = spectrum.trace.scale if spectrum else scales[0]
    peaks = [
        (number, each, (float(each.peak.seen_hz), level.value))
        for number, each in enumerate(found.sightings, 1)
        if (level := each.peak.level) and level.scale == scale
    ]
    chart = Chart("Measured spectrum", _HEIGHT)
    xs, ys = [x for _, _, (x, _) in peaks], [y for _, _, (_, y) in peaks]
    if spectrum:
        xs += [spectrum.trace.frequencies_hz[i] for i in (0, -1)]
        ys += [level + db for _, _, level in spectrum.floor for db in (-5, spectrum.threshold_db)]
    low_hz, high_hz = padded(min(xs), max(xs), 0.02 if spectrum else 0.08)
    chart.across("Frequency", max(low_hz, 0) if min(xs) >= 0 else low_hz, high_hz)
    carrier, view = found.carrier(scale), Interval(Fraction(chart.x.low), Fraction(chart.x.high))
    limits = [
        (each.rule.name, [(x, carrier + dbc) for x, dbc in each.outline(view)])
        for each in found.allowed
        if carrier is not None
    ]
    predictions = {n: p for n, each, _ in peaks if (p := _predicted(found, each)) is not None}
    near = [*predictions.values(), *(y for _, points in limits for _, y in points)]
    ys += [y for y in near if min(ys) - _REACH_DB <= y <= max(ys) + _REACH_DB]
    chart.up_db(f"Level ({scale})", min(ys) - 8, max(ys) + max(12, (max(ys) - min(ys)) / 6))
    for each in found.allowed:
        if not each.rule.by_level and (span := each.span_hz.meet(view)):
            chart.shade_box("region", (float(span.low), float(span.high)))
    # Labels go first to the peaks that need a look, and then to the strongest.
    peaks.sort(key=lambda x: (not x[1].lacks, -x[2][1]))
    marks = [_peak(chart, found, n, each, point, predictions.get(n)) for n, each, point in peaks]
    for name, parts in groupby(limits, lambda part: part[0]):
        lines = [segment for _, points in parts for segment in chart.line(points)]
        chart.add(Trace(shortened(name, _MOST_LABEL), "rule", [("limit", lines)]))
    if spectrum:
        least = [(x, y + spectrum.threshold_db) for *ends, y in spectrum.floor for x in ends]
        chart.add(Trace("", "rule", [("threshold", chart.line(least))]))
        chart.add(Trace("", "rule", [("measured", chart.line(_thinned(chart, spectrum)))]))
    chart.label(beside=True)
    _label_above(chart, marks, [(chart.x(x), chart.y(y)) for _, _, (x, y) in peaks])
    chart.labels.sort(key=lambda label: label[1].box.top)  # so that no leader crosses a text
    chart.traces[:0] = marks
    if carrier is None and found.allowed:
        chart.notes.append("The carrier's power is not known, so no limit or prediction is drawn.")
    elif any(points for _, points in limits):
        chart.notes.append("The limits and the predictions are relative to the carrier.")
    if any(not chart.y.low <= y <= chart.y.high for y in predictions.values()):
        chart.notes.append("A prediction that is off the scale is only in the table.")
    return chart


def _predicted(found: Identification, sighting: Sighting) -> float | None:
    first, measured = sighting.likeliest, sighting.peak.level
    level = first and sighting.status != "wanted" and found.predicted(sighting, first)
    return level.value if level and measured and level.scale == measured.scale else None


def _peak(
    chart: Chart,
    found: Identification,
    number: int,
    sighting: Sighting,
    point: Point,
    predicted: float | None,
) -> Trace:
    (at_hz, level), first = point, sighting.likeliest
    x, y = chart.x(at_hz), chart.y(level)
    name = first.product.label if first else "unexplained"
    name = "wanted" if sighting.status == "wanted" else shortened(name, _MOST_LABEL)
    status = "fail" if sighting.status == "unexplained" else "warn" if sighting.lacks else "pass"
    strokes: list[tuple[str, list[Segment]]] = []
    if not found.spectrum:
        strokes.append(("measured", chart.line([(at_hz, chart.y.low), point])))
    if predicted is not None and chart.y.low <= predicted <= chart.y.high:
        at = chart.y(predicted)
        strokes.append(("predicted", [((x - 2 * _MARK, at), (x + 2 * _MARK, at))]))
    if status == "pass":
        corners = [(x - _MARK, y), (x, y - _MARK), (x + _MARK, y), (x, y + _MARK), (x - _MARK, y)]
        strokes.append(("peak", list(pairwise(corners))))
    else:
        cross = [((x - _MARK, y - d), (x + _MARK, y + d)) for d in (_MARK, -_MARK)]
        strokes.append(("unexplained" if status == "fail" else "doubtful", cross))
    frequency, _, _, path = peak_row(found, sighting)
    tip = f"{frequency}, {level_text(sighting.peak.level)}: {path}"
    return Trace(f"{number}: {name}", status, strokes, f"peak:{number}", tip)


def _label_above(chart: Chart, marks: list[Trace], tops: list[Point]) -> None:
    """Each label rises until it hides no peak or line. With no room, the number alone is tried."""
    plot = chart.plot
    taken = [spot.box for _, spot in chart.labels]
    taken += [Box(x - _MARK, y - _MARK, x + _MARK, plot.bottom) for x, y in tops]
    limits = [x for line in chart.traces if line.label for x in line.segments]
    for mark, (x, y) in zip(marks, tops, strict=True):
        options = (
            (text, Box(left, top, left + width, top + HEIGHT))
            for text in (mark.label, mark.label.partition(":")[0])
            for width in [width_of(text)]
            for top in range(round(y - HEIGHT - 2 * _MARK), round(plot.top), -4)
            for left in (x - width / 2, x - _MARK, x + _MARK - width)
        )
        for text, box in options:
            if plot.holds(box) and not any(map(box.meets, taken)) and not any(map(box.cut, limits)):
                chart.labels.append((mark._replace(label=text), Spot(box, (x, y - _MARK))))
                taken += [box, Box(x - 1, box.bottom, x + 1, y)]
                break


def _thinned(chart: Chart, spectrum: Spectrum) -> list[Point]:
    """The lowest and the highest point in each pixel's width, so that no peak is lost."""
    points = zip(spectrum.trace.frequencies_hz, spectrum.trace.levels, strict=True)
    pixel_hz, kept = (chart.x.high - chart.x.low) / chart.width, []
    for _, group in groupby(points, lambda point: point[0] // pixel_hz):
        column = sorted(group, key=lambda point: point[1])
        kept += sorted({column[0], column[-1]})
    return kept
