"""Puts each label on or beside its own line, and never on another label."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import accumulate

from spurcheck.report.charts.geometry import Box, Point, Segment, along

HEIGHT = 13.0
_SHARES = (0.5, 0.3, 0.7, 0.14, 0.86, 0.4, 0.6, 0.22, 0.78)


def width_of(text: str) -> float:
    """Enough for DejaVu Sans, the widest of the report's fonts, at 10 px."""
    return 6 + sum(4.2 if c in "I-il.,: ()" else 7.4 if c.isascii() else 11 for c in text)


class Placer:
    def __init__(self, plot: Box) -> None:
        self.plot = plot
        self.taken: list[Box] = []

    def place(self, text: str, own: Sequence[Segment], others: Sequence[Segment]) -> Box | None:
        """The first free spot that hides none of `others`, or else the one that hides fewest."""
        best, fewest = None, len(others) + 1
        for box in _spots(width_of(text), own):
            if self.plot.holds(box) and not any(map(box.meets, self.taken)):
                hidden = sum(1 for segment in others if box.cut(segment))
                if hidden < fewest:
                    best, fewest = box, hidden
                if not hidden:
                    break
        if best:
            self.taken.append(best)
        return best


def _spots(width: float, own: Sequence[Segment]) -> Iterator[Box]:
    def around(point: Point, dx: float = 0, dy: float = 0) -> Box:
        x, y = point[0] + dx - width / 2, point[1] + dy - HEIGHT / 2
        return Box(x, y, x + width, y + HEIGHT)

    ends = list(accumulate(math.dist(*segment) for segment in own))

    def at(share: float) -> Point:
        i = min(bisect_left(ends, share * ends[-1]), len(own) - 1)
        length = math.dist(*own[i])
        return along(own[i], 1 - (ends[i] - share * ends[-1]) / length if length else 0)

    # A long line is broken by its label, as a contour is; a short one would vanish under it.
    if ends[-1] > 2.2 * width:
        yield from (around(at(share)) for share in _SHARES)
    beside, above = width / 2 + 5, HEIGHT / 2 + 4
    yield around(at(0.5), 0, -above)
    yield around(own[-1][1], beside)
    yield around(own[0][0], -beside)
    yield around(at(0.5), 0, above)
    for share in (0.5, 0.0, 1.0):
        for dx in (beside - 5, 5 - beside):
            yield from (around(at(share), dx, dy) for dy in (-above, above))
