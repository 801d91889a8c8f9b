"""A chart under construction: shaded areas, lines, labels and ticks."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from spurcheck.basics.units import count, is_wide
from spurcheck.report.charts.axes import Axis, padded
from spurcheck.report.charts.geometry import Box, Point, Segment, along, path
from spurcheck.report.charts.labels import Cell, Placer, Spot, cells_of, width_of

WIDTH = 720
LEFT, RIGHT, TOP, BOTTOM = 64, 22, 5, 19
ROW = 16
MOST_NAME = 30
_SHORTEST = 3
# After so many labels, a product gets one only where that hides next to nothing.
_FOREMOST_LABELS = 6
# Lines that share more than this of their length are one to the eye.
_SAME = 0.7
# A piece of a curve that is this many pixels long is drawn straight.
_STRAIGHT = 30


class Trace(NamedTuple):
    """One product, or another named line. `strokes` pairs a style with its segments.

    `key` ties the trace to table rows. A `spare` trace is dropped if its label finds no room.
    A stroke without a style is not drawn, and only holds the label.
    """

    label: str
    style: str
    strokes: list[tuple[str, list[Segment]]]
    key: str = ""
    tip: str = ""
    window: str = ""
    spare: bool = False

    @property
    def paths(self) -> list[tuple[str, str]]:
        return [
            (style, path(segments, _SHORTEST))
            for style, segments in self.strokes
            if segments and style
        ]

    @property
    def segments(self) -> list[Segment]:
        return [segment for _, segments in self.strokes for segment in segments]


class Chart:
    """`panels` are charts that stand under this one in its figure, each with its `heading`."""

    def __init__(self, title: str, height: float, left: float = LEFT) -> None:
        self.title = title
        self.width, self.height = WIDTH, height
        self.plot = Box(left, TOP, WIDTH - RIGHT, height - BOTTOM)
        self.x = self.y = Axis(0, 1, 0, 1)
        self.x_title = self.y_title = ""
        self.x_ticks: list[tuple[float, str]] = []
        self.y_ticks: list[tuple[float, str]] = []
        self.areas: list[tuple[str, str]] = []
        self.traces: list[Trace] = []
        self.labels: list[tuple[Trace, Spot]] = []
        self.notes: list[str] = []
        self.follows_tuning = False
        self.heading = ""
        self.x_notes: list[tuple[float, str]] = []
        self.captions: list[tuple[float, float, str]] = []
        self.panels: list[Chart] = []
        # Edges of areas that labels should leave in sight.
        self.edges: list[Segment] = []

    @classmethod
    def panel(cls, title: str, heading: str, plot_height: float, last: bool) -> "Chart":
        """One of a stack. Only the `last` has room for the x axis that they share."""
        chart = cls(title, TOP + plot_height + (BOTTOM if last else TOP))
        chart.heading, chart.plot = heading, chart.plot._replace(bottom=TOP + plot_height)
        return chart

    @property
    def shows_x(self) -> bool:
        return self.height - self.plot.bottom > ROW

    @classmethod
    def of_rows(cls, title: str, names: Sequence[str]) -> "Chart":
        """A chart whose y value is a row's number, with the names beside the rows."""
        texts = [shortened(name, MOST_NAME) for name in names]
        left = max(LEFT, 12 + 6.6 * max(map(len, texts)))
        chart = cls(title, TOP + ROW * (len(names) + 0.4) + BOTTOM, left)
        chart.y = Axis(-0.7, len(names) - 0.3, chart.plot.top, chart.plot.bottom)
        chart.y_ticks = [(chart.y(i), text) for i, text in enumerate(texts)]
        return chart

    def across(self, name: str, low_hz: float, high_hz: float, log: bool = False) -> None:
        self.x = Axis(low_hz, high_hz, self.plot.left, self.plot.right, log)
        self.x_ticks, unit = self.x.hz_ticks(60 if log else 84)
        self.x_title = f"{name} ({unit})"

    def across_spans(self, name: str, low_hz: float, high_hz: float, pad: float = 0) -> None:
        """With a share of room on each side, and logarithmic over a decade or more."""
        if is_wide(low_hz, high_hz):
            room = (high_hz / low_hz) ** pad
            self.across(name, low_hz / room, high_hz * room, log=True)
        else:
            self.across(name, *padded(low_hz, high_hz, pad))

    def up_hz(self, name: str, low_hz: float, high_hz: float, room: float = 26) -> None:
        log = is_wide(low_hz, high_hz)
        self.y = Axis(low_hz, high_hz, self.plot.bottom, self.plot.top, log)
        self.y_ticks, unit = self.y.hz_ticks(room)
        self.y_title = f"{name} ({unit})"

    def up_db(self, title: str, low_db: float, high_db: float, room: float = 24) -> None:
        self.y = Axis(low_db, high_db, self.plot.bottom, self.plot.top)
        self.y_ticks, self.y_title = self.y.ticks(room), title

    def up_level(self, low_db: float, high_db: float, carrier_dbm: float | None) -> None:
        """Values are in dB from the wanted signal. With its power, the ticks are in dBm."""
        if carrier_dbm is None:
            self.up_db("Level (dB from wanted)", low_db, high_db)
        else:
            self.up_db("Power (dBm)", low_db + carrier_dbm, high_db + carrier_dbm)
            self.y = self.y._replace(low=low_db, high=high_db)

    def line(self, values: Iterable[Point]) -> list[Segment]:
        """The visible part of a line through these values."""
        edge = Box(
            self.plot.left - 0.01,
            self.plot.top - 0.01,
            self.plot.right + 0.01,
            self.plot.bottom + 0.01,
        )
        return edge.cut_line(self._pixels(list(values)))

    def outline(self, values: Iterable[Point]) -> str:
        corners = self.plot.cut_area(self._pixels([*(points := list(values)), points[0]]))
        return "M" + "L".join(dict.fromkeys(f"{x:.1f} {y:.1f}" for x, y in corners)) + "Z"

    def _pixels(self, values: list[Point]) -> list[Point]:
        """On a logarithmic axis, a slanting line between two values is a curve."""
        points = [(self.x(x), self.y(y)) for x, y in values]
        if not (self.x.log or self.y.log):
            return points
        found = points[:1]
        for (a, b), (first, last) in zip(pairwise(values), pairwise(points), strict=True):
            if a[0] != b[0] and a[1] != b[1] and math.dist(first, last) > _STRAIGHT:
                found += self._pixels([a, along((a, b), 0.5), b])[1:-1] if _apart(a, b) else []
            found.append(last)
        return found

    def shade(self, style: str, values: Iterable[Point]) -> None:
        self.areas.append((style, self.outline(values)))

    def shade_box(self, style: str, x: Point, y: Point | None = None) -> None:
        low, high = y or self.y[:2]
        self.shade(style, [(x[0], low), (x[1], low), (x[1], high), (x[0], high)])

    def add(self, trace: Trace) -> None:
        if trace.segments:
            self.traces.append(trace)

    def label(self, beside: bool = False) -> None:
        """Label the traces, first come first served, and say which went without.

        With `beside`, a label does not cover its own line.
        """
        cells = self._drop_doubles()
        placer, kept, bare = Placer(self.plot, beside, [*cells, cells_of(self.edges)]), [], 0
        for x, y, text in self.captions:
            placer.taken.append(Box(x - width_of(text) / 2, y - 7, x + width_of(text) / 2, y + 7))
        for trace, inked in zip(self.traces, cells, strict=True):
            own = next(segments for _, segments in reversed(trace.strokes) if segments)
            tidy = bool(trace.key) and len(self.labels) >= _FOREMOST_LABELS
            spot = placer.place(trace.label, own, inked, tidy) if trace.label else None
            if spot is None and trace.label and len(trace.strokes) > 1:
                spot = placer.place(trace.label, trace.segments, inked, tidy)
            if spot:
                self.labels.append((trace, spot))
            if spot or not trace.spare:
                kept.append(trace)
                bare += bool(trace.key and trace.label and not spot)
            else:
                placer.ink.subtract(inked)
        self.traces = kept
        if bare:
            self.notes.append(
                f"No room for the labels of {count(bare, 'line')}; the tables name them."
            )

    def _drop_doubles(self) -> list[set[Cell]]:
        """Drop each spare product that lies on others, and give the cells of the traces left."""
        seen: set[Cell] = set()
        traces, self.traces, found = self.traces, [], []
        for trace in traces:
            cells = cells_of(x for style, segments in trace.strokes if style for x in segments)
            if not (trace.spare and len(cells & seen) > _SAME * len(cells)):
                self.traces.append(trace)
                found.append(cells)
                seen |= cells if trace.key else set()
        return found

    @property
    def boldness(self) -> float:
        """Bold lines are thinned where there are so many that they would merge."""
        bold = sum(trace.style in ("fail", "warn") for trace in self.traces) if self.labels else 0
        return 1 if bold <= 8 else 0.7 if bold <= 24 else 0.5

    @property
    def styles(self) -> set[str]:
        strokes = {style for trace in self.traces for style, segments in trace.strokes if segments}
        return strokes.union((style for style, _ in self.areas), *(x.styles for x in self.panels))


def shortened(text: str, most: int) -> str:
    return text if len(text) <= most else f"{text[: most - 1]}\u2026"


def _apart(a: Point, b: Point) -> bool:
    """Whether floats still have a value between them."""
    return along((a, b), 0.5) not in (a, b)
