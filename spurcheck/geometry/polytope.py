"""A convex set in any number of variables.

Each corner knows, as bits, the faces that it lies on. Two corners share an edge if no third lies on
all the faces that they share.
"""

from collections.abc import Hashable, Iterable, Sequence
from functools import reduce
from itertools import product
from math import gcd, lcm
from operator import and_, mul, or_
from typing import final

from spurcheck.geometry.convex import Condition, Convex
from spurcheck.geometry.forms import Form, Point
from spurcheck.geometry.intervals import Interval
from spurcheck.geometry.linear import HalfPlane
from spurcheck.geometry.polygon import Polygon


@final
class Polytope(Convex):
    __slots__ = ("_faces", "_open_faces", "corners", "cuts")

    def __init__(
        self, corners: list[Point], faces: list[int], open_faces: int, cuts: tuple[Condition, ...]
    ) -> None:
        self.corners, self._faces = corners, faces
        self._open_faces, self.cuts = open_faces, cuts

    def _identity(self) -> Hashable:
        return tuple(self.corners), self._open_faces, self.cuts

    def where(self, form: Form, is_open: bool = False) -> "Polytope | None":
        values = [sum(map(mul, form, corner)) for corner in self.corners]
        least = min(values)
        if least > 0 or (least == 0 and not is_open):
            return self
        most = max(values)
        if most < 0 or (most == 0 and is_open):
            return None
        old, face, needed = self._faces, 1 << len(self.cuts), len(form) - 3
        every = list(zip(self.corners, old, values, strict=True))
        corners = [corner for corner, _, value in every if value >= 0]
        faces = [on if value else on | face for _, on, value in every if value >= 0]
        outside = [entry for entry in every if entry[2] < 0]
        for x, on, p in every:
            for y, other, q in outside if p > 0 else ():
                shared = on & other
                if shared.bit_count() >= needed and [f & shared for f in old].count(shared) == 2:
                    crossing = [p * b - q * a for a, b in zip(x, y, strict=True)]
                    common = gcd(*crossing)
                    corners.append(tuple([a // common for a in crossing]))
                    faces.append(shared | face)
        if most == 0 and reduce(and_, faces, self._open_faces):
            return None
        return Polytope(
            corners, faces, self._open_faces | face * is_open, (*self.cuts, (form, is_open))
        )

    def closure(self) -> "Polytope":
        return Polytope(self.corners, self._faces, 0, tuple((x, False) for x, _ in self.cuts))

    def shadow(self, kept: tuple[int, int]) -> list[HalfPlane]:
        """Its projection on two of its variables, by Fourier-Motzkin elimination."""
        touched = reduce(or_, self._faces)
        rows = [(x[:-1], is_open) for i, (x, is_open) in enumerate(self.cuts) if touched >> i & 1]
        for i in (i for i in range(1, len(self.corners[0])) if i - 1 not in kept):
            rows = [(x, is_open) for x, is_open in rows if not x[i]] + [
                (tuple(a * -y[i] + b * x[i] for a, b in zip(x, y, strict=True)), first or last)
                for x, first in rows
                if x[i] > 0
                for y, last in rows
                if y[i] < 0
            ]
            rows = [row for row in rows if not all(sum(map(mul, row[0], c)) for c in self.corners)]
        return [(x[0], x[kept[0] + 1], x[kept[1] + 1], is_open) for x, is_open in rows]

    def is_outside(self, corners: Iterable[int]) -> bool:
        return bool(reduce(and_, map(self._faces.__getitem__, corners), self._open_faces))


def box(spans: Sequence[Interval]) -> Convex:
    """The points with each variable in its span. Two closed spans give the quicker polygon."""
    weight = lcm(*(end.denominator for span in spans for end in span[:2]))
    sides, open_faces = [], 0
    for i, (low, high, low_open, high_open) in enumerate(spans):
        first, last = 1 << 2 * i, 2 << 2 * i
        ends = [(low, first), (high, last)] if low < high else [(low, first | last)]
        sides.append([(int(end * weight), on) for end, on in ends])
        open_faces |= first * low_open | last * high_open
    every = list(product(*sides))
    corners = [(weight, *(x for x, _ in corner)) for corner in every]
    if len(spans) == 2 and not open_faces:
        return Polygon([corners[i] for i in (0, 2, 3, 1)] if corners[3:] else corners)
    faces = [sum(on for _, on in corner) for corner in every]
    cuts = []
    for i, (low, high, low_open, high_open) in enumerate(spans):
        variable = Form.variable(i, len(spans))
        cuts += [(variable.less(low), low_open), (variable.less(high).times(-1), high_open)]
    return Polytope(corners, faces, open_faces, tuple(cuts))
