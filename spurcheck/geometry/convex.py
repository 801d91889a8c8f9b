"""A bounded convex set, given by the corners of its closure.

It may be as thin as a line or a point. It remembers its open faces, which decide verdicts on a
limit: some corners stand for real points of the set exactly if no open face holds them all.
"""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable
from fractions import Fraction
from operator import mul
from typing import Self

from spurcheck.geometry.forms import Form, Point
from spurcheck.geometry.intervals import Interval

# The points at which the form is at least 0, or above 0 if the flag is set.
Condition = tuple[Form, bool]


class Convex(ABC):
    __slots__ = ()

    corners: list[Point]

    def __eq__(self, other: object) -> bool:
        """Sets that were cut in another order may be the same without being equal."""
        return isinstance(other, Convex) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    @abstractmethod
    def _identity(self) -> Hashable: ...

    @abstractmethod
    def where(self, form: Form, is_open: bool = False) -> Self | None:
        """The part in which the form is at least 0, or above 0 if `is_open`."""

    @abstractmethod
    def closure(self) -> Self:
        """With its open faces closed."""

    @abstractmethod
    def is_outside(self, corners: Iterable[int]) -> bool:
        """Whether one open face holds all the corners with these numbers."""

    def rough(self, form: Form) -> list[float]:
        """At each corner. Correctly rounded, so never out of the exact values' order."""
        scale = form[-1]
        return [sum(map(mul, form, corner)) / (scale * corner[0]) for corner in self.corners]

    def cut(self, conditions: Iterable[Condition]) -> Self | None:
        part = self
        for form, is_open in conditions:
            if (smaller := part.where(form, is_open)) is None:
                return None
            part = smaller
        return part

    def slice(self, form: Form, low: Fraction, high: Fraction) -> Self | None:
        """The part in which the form is from `low` to `high`."""
        return self.cut(((form.less(low), False), (form.less(high).times(-1), False)))

    def span(self, form: Form) -> Interval:
        """The values that the form takes."""
        rough, corners, ends = self.rough(form), self.corners, []
        for pick in (min, max):
            extreme = pick(rough)
            near = [i for i, x in enumerate(rough) if x == extreme]
            ratios = [(sum(map(mul, form, corners[i])), corners[i][0]) for i in near]
            p, q = ratios[0]
            if any(a * q != p * b for a, b in ratios):
                p, q = pick(ratios, key=lambda ratio: Fraction(*ratio))
                near = [i for i, (a, b) in zip(near, ratios, strict=True) if a * q == p * b]
            ends.append((Fraction(p, q * form[-1]), self.is_outside(near)))
        return Interval(ends[0][0], ends[1][0], ends[0][1], ends[1][1])

    def lowest(self, form: Form) -> tuple[float, Point]:
        """The form's least value, and the middle of where it is reached or approached."""
        values = self.rough(form)
        least = min(values)
        total, *others = (c for c, x in zip(self.corners, values, strict=True) if x == least)
        weight = total[0]
        for corner in others:
            total = tuple([a * corner[0] + b * weight for a, b in zip(total, corner, strict=True)])
            weight *= corner[0]
        return least, total
