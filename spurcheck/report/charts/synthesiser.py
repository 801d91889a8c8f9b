"""A synthesiser's worst boundary spur against tuning."""

from spurcheck.basics.units import down
from spurcheck.explore.boundaries import Boundaries
from spurcheck.explore.margins import Slice
from spurcheck.explore.track import touched
from spurcheck.report.charts.axes import padded
from spurcheck.report.charts.chart import Chart, Trace, shortened
from spurcheck.report.charts.geometry import Segment
from spurcheck.report.charts.margin import runs
from spurcheck.report.charts.selection import Selection
from spurcheck.report.charts.tuning import at, tuning_axis

_HEIGHT = 125
# The chart shows this much below the worst.
_DEPTH_DB = 60


def boundary_chart(found: Boundaries, selection: Selection) -> Chart:
    tuning, stage = selection.band.tuning, shortened(found.stage, 30)
    chart = Chart(f"Worst boundary spur of {stage}: {down(found.worst.value)}", _HEIGHT)
    tuning_axis(chart, [tuning])
    _draw(chart, found, found.whole, selection)
    if found.close:
        close = Chart(chart.title, _HEIGHT)
        close.heading = "Around the worst tuning"
        ends = sorted(at(tuning.tuned, u) for u in (found.close[0].low, found.close[-1].high))
        close.across(chart.x_title.rpartition(" (")[0], *padded(ends[0], ends[1], 0))
        _draw(close, found, found.close, selection)
        chart.panels = [close]
        chart.notes.append("Each point of a line is the worst of the tunings near it.")
    chart.notes.append(
        "The level is that of a response beside the tuned frequency."
        if tuning.mode == "rx"
        else "The level is at the RF port, after every divider, multiplier and filter."
    )
    return chart


def _draw(chart: Chart, found: Boundaries, slices: list[Slice], selection: Selection) -> None:
    worst_db, tuned = found.worst.value, selection.band.tuning.tuned
    floor_db = min(max([worst_db + 10, *(x.value for x in slices)]), worst_db + _DEPTH_DB)
    chart.up_db("Level (dBc)", -floor_db - 3, -worst_db + 0.3 * (floor_db - worst_db), 18)
    broken = {x: selection.broken(x) for x in {part.product for part in slices} if x}

    def judged(part: Slice) -> Slice:
        """With the gravest status that its spur has there."""
        found = broken[part.product] if part.product else []
        statuses = [status for status, spans in found if range(*touched(spans, *part[:2]))]
        return part._replace(status=statuses[-1] if statuses else "pass")

    lines: dict[str, list[Segment]] = {"spur": []}
    for part, points in runs(list(map(judged, slices)), floor_db):
        style = (
            "ample" if part.value > floor_db else "spur" if part.status == "pass" else part.status
        )
        line = chart.line((at(tuned, u), -value) for u, value in points)
        lines.setdefault(style, []).extend(line)
    if any(lines.values()):
        chart.add(Trace("", "rule", [*lines.items()]))
