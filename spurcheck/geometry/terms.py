"""A weighted sum of curves, each of which is read at an affine form."""

from collections.abc import Callable
from operator import truediv
from typing import NamedTuple

from spurcheck.geometry.convex import Convex
from spurcheck.geometry.curve import Curve
from spurcheck.geometry.forms import Form

Bounds = tuple[float, float]


class Term(NamedTuple):
    curve: Curve
    argument: Form


class Bounded(NamedTuple):
    """A term that is bounded from the extremes of `argument`/`unit` and of the form `along`."""

    bounds: Callable[[float, float, float, float], Bounds]
    argument: Form
    unit: Form
    along: Form

    def ends(self, region: Convex) -> tuple[float, float, float, float]:
        ratios = list(map(truediv, region.rough(self.argument), region.rough(self.unit)))
        values = region.rough(self.along)
        return min(ratios), max(ratios), min(values), max(values)


class Sum(NamedTuple):
    """(base + the terms times their weights) / divisor, in ticks.

    Only a bounded term may have a negative weight.
    """

    base: int
    weights: tuple[int, ...]
    divisor: int = 1


class Sums(NamedTuple):
    """The greatest of one or more sums of the same terms. The weights of `bounded` come last."""

    sums: tuple[Sum, ...]
    terms: tuple[Term, ...]
    bounded: tuple[Bounded, ...]
