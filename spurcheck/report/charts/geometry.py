"""Lines and boxes in a chart's pixels."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

Point = tuple[float, float]
Segment = tuple[Point, Point]


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def holds(self, other: "Box") -> bool:
        across = self.left <= other.left and other.right <= self.right
        return across and self.top <= other.top and other.bottom <= self.bottom

    def meets(self, other: "Box") -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.top < other.bottom and other.top < self.bottom

    def clamp(self, point: Point) -> Point:
        x, y = point
        return min(max(x, self.left), self.right), min(max(y, self.top), self.bottom)

    def cut(self, segment: Segment) -> Segment | None:
        """The part of a segment that is inside."""
        (x0, y0), (x1, y1) = segment
        left, top, right, bottom = self
        if (x0 < left > x1) or (x0 > right < x1) or (y0 < top > y1) or (y0 > bottom < y1):
            return None
        first, last = 0.0, 1.0
        for start, run, low, high in ((x0, x1 - x0, left, right), (y0, y1 - y0, top, bottom)):
            if run:
                a, b = (low - start) / run, (high - start) / run
                first, last = max(first, min(a, b)), min(last, max(a, b))
        return (along(segment, first), along(segment, last)) if first <= last else None

    def cut_line(self, points: Sequence[Point]) -> list[Segment]:
        left, top, right, bottom = self
        if all(left <= x <= right and top <= y <= bottom for x, y in points):
            return list(pairwise(points))
        return [part for segment in pairwise(points) if (part := self.cut(segment))]

    def cut_area(self, points: Sequence[Point]) -> list[Point]:
        """A polygon held to the box: corners where it crosses an edge, and the rest clamped."""
        corners = []
        for segment in pairwise([*points, points[0]]):
            corners += [self.clamp(segment[0]), *(self.cut(segment) or ())]
        return corners


def along(segment: Segment, share: float) -> Point:
    (x0, y0), (x1, y1) = segment
    return x0 + (x1 - x0) * share, y0 + (y1 - y0) * share


def path(segments: Sequence[Segment], least: float = 0) -> str:
    """SVG path data. A line that is shorter than `least` is drawn that long, so that it shows."""
    if len(segments) < 4 and all(math.dist(segments[0][0], end) < least for _, end in segments):
        x, y = along(segments[0], 0.5)
        return f"M{x - least / 2:.1f} {y:.1f}h{least}"
    parts, at, last = [], "", None
    for first, second in segments:
        start = at if first == last else f"{first[0]:.1f} {first[1]:.1f}"
        end = f"{second[0]:.1f} {second[1]:.1f}"
        if start != at:
            parts.append(f"M{start}" + ("h0.1" if start == end else ""))
        if start != end:
            parts.append(f"L{end}")
        at, last = end, second
    return "".join(parts)
