"""Puts each label on or beside its own line, where it hides least of the chart.

No label lies on another, and no leader runs through one.
"""

import math
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, chain, product
from typing import NamedTuple

from spurcheck.report.charts.geometry import Box, Point, Segment, along, path

HEIGHT = 13.0
_SHARES = (0.5, 0.3, 0.7, 0.14, 0.86, 0.4, 0.6, 0.22, 0.78)
_WAYS = ((0, -1), (0, 1), (1, -1), (-1, -1), (1, 1), (-1, 1), (1, 0), (-1, 0))
# Where along its line a label may hang, and how many pixels away.
_BESIDE = ((0.5, 5), (0.1, 5), (0.9, 5), (0.5, 16), (0.1, 16), (0.9, 16), (0.5, 30))
# The chart's lines are known to the nearest square of so many pixels.
_CELL = 4
_TIDY_CELLS = 8

Cell = tuple[int, int]


class Spot(NamedTuple):
    """A label's box, and the point of its line that it belongs to."""

    box: Box
    anchor: Point

    @property
    def leader(self) -> str:
        """Path data from the line to the box, unless the box is on the line."""
        end = self.box.clamp(self.anchor)
        return "" if end == self.anchor else path([(self.anchor, end)])


def width_of(text: str) -> float:
    """Enough for the report's fonts at 10 px, also in bold."""
    return 6 + sum(
        4.0
        if c in "I-ilrt.,: ()"
        else 11
        if not c.isascii() or c in "mwMW"
        else 7.4
        if c < "a"
        else 6
        for c in text
    )


def cells_of(segments: Iterable[Segment]) -> set[Cell]:
    """The squares that lines run through."""
    found: set[Cell] = set()
    for (x0, y0), (x1, y1) in segments:
        steps = int(max(abs(x1 - x0), abs(y1 - y0)) / _CELL) + 1
        x, y, dx, dy = x0 / _CELL, y0 / _CELL, (x1 - x0) / steps, (y1 - y0) / steps
        dx, dy = dx / _CELL, dy / _CELL
        found.update([(int(x + k * dx), int(y + k * dy)) for k in range(steps + 1)])
    return found


class Placer:
    """`ink` counts the lines in each square. With `beside`, a label does not break its own line."""

    def __init__(self, plot: Box, beside: bool, lines: Iterable[set[Cell]]) -> None:
        self.plot, self.beside = plot, beside
        self.taken: list[Box] = []
        self.leaders: list[Segment] = []
        self.ink = Counter(chain.from_iterable(lines))

    def place(self, text: str, own: Sequence[Segment], cells: set[Cell], tidy: bool) -> Spot | None:
        """The first free spot that hides no line, or else the one that hides least.

        `cells` are those of its own line. If it must be `tidy`, it hides next to nothing.
        """
        best, least = None, _TIDY_CELLS + 1 if tidy else math.inf
        for spot in _spots(width_of(text), own, self.beside):
            if self._is_free(spot):
                on_line = spot.box.clamp(spot.anchor) == spot.anchor
                hidden = self._hidden(spot.box, cells if on_line else set())
                if hidden < least:
                    best, least = spot, hidden
                if not hidden:
                    break
        if best:
            self.taken.append(best.box)
            self.leaders.append((best.anchor, best.box.clamp(best.anchor)))
        return best

    def _is_free(self, spot: Spot) -> bool:
        box, leader = spot.box, (spot.anchor, spot.box.clamp(spot.anchor))
        if not self.plot.holds(box):
            return False
        wider = Box(box.left - 2, box.top - 1, box.right + 2, box.bottom + 1)
        return not (
            any(map(wider.meets, self.taken))
            or any(map(box.cut, self.leaders))
            or any(other.cut(leader) for other in self.taken)
        )

    def _hidden(self, box: Box, own: set[Cell]) -> int:
        left, top, right, bottom = (int(edge / _CELL) for edge in box)
        under = self.ink.keys() & product(range(left, right + 1), range(top, bottom + 1))
        return sum(self.ink[cell] > (cell in own) for cell in under)


def _spots(width: float, own: Sequence[Segment], beside: bool) -> Iterator[Spot]:
    """The best come first."""

    def around(point: Point, dx: float = 0, dy: float = 0) -> Spot:
        x, y = point[0] + dx - width / 2, point[1] + dy - HEIGHT / 2
        return Spot(Box(x, y, x + width, y + HEIGHT), point)

    ends = list(accumulate(math.dist(*segment) for segment in own))

    def at(share: float) -> Point:
        i = min(bisect_left(ends, share * ends[-1]), len(own) - 1)
        length = math.dist(*own[i])
        return along(own[i], 1 - (ends[i] - share * ends[-1]) / length if length else 0)

    # A long line is broken by its label, as a contour is; a short one would vanish under it.
    if ends[-1] > 2.2 * width and not beside:
        yield from (around(at(share)) for share in _SHARES)
    for share, gap in _BESIDE:
        point = at(share)
        yield from (around(point, x * (width / 2 + gap), y * (HEIGHT / 2 + gap)) for x, y in _WAYS)
