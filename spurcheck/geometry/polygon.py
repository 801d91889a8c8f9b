"""A convex set in two variables. Its corners are kept in order, which makes cutting quick."""

from collections.abc import Hashable, Iterable
from math import gcd
from typing import final

from spurcheck.geometry.convex import Convex
from spurcheck.geometry.forms import Form, Point


@final
class Polygon(Convex):
    __slots__ = ("_open_edges", "corners")

    def __init__(self, corners: list[Point], open_edges: tuple[Form, ...] = ()) -> None:
        self.corners, self._open_edges = corners, open_edges

    def _identity(self) -> Hashable:
        return tuple(self.corners), self._open_edges

    def where(self, form: Form, is_open: bool = False) -> "Polygon | None":
        c, a, b, _ = form
        corners, edges = self.corners, self._open_edges
        values = [c * w + a * x + b * y for w, x, y in corners]
        least = min(values)
        if least > 0 or (least == 0 and not is_open):
            return self
        most = max(values)
        if most < 0 or (most == 0 and is_open):
            return None
        kept: dict[Point, None] = {}
        before, last = corners[-1], values[-1]
        for corner, value in zip(corners, values, strict=True):
            if (last < 0 < value) or (value < 0 < last):
                p, q = abs(value), abs(last)
                x, y = p * before[1] + q * corner[1], p * before[2] + q * corner[2]
                w = p * before[0] + q * corner[0]
                common = gcd(w, x, y)
                kept[w // common, x // common, y // common] = None
            if value >= 0:
                kept[corner] = None
            before, last = corner, value
        if most == 0 and _on_one(edges, kept):  # else it has the inside that it had
            return None
        return Polygon(list(kept), (*edges, form) if is_open else edges)

    def closure(self) -> "Polygon":
        return Polygon(self.corners)

    def is_outside(self, corners: Iterable[int]) -> bool:
        edges = self._open_edges
        return bool(edges) and _on_one(edges, [self.corners[i] for i in corners])

    def rough(self, form: Form) -> list[float]:
        c, a, b, k = form
        return [(c * w + a * x + b * y) / (k * w) for w, x, y in self.corners]


def _on_one(edges: tuple[Form, ...], corners: Iterable[Point]) -> bool:
    return not all(any(c * w + a * x + b * y for w, x, y in corners) for c, a, b, _ in edges)
