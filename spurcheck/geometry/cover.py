"""The values that a search has found so far, and that need no second look."""

from bisect import bisect_right
from collections.abc import Iterable
from fractions import Fraction

from spurcheck.geometry.convex import Convex
from spurcheck.geometry.forms import Form
from spurcheck.geometry.intervals import ZERO, Interval, hull, union


class Spans:
    """A union of intervals that grows."""

    def __init__(self, spans: Iterable[Interval] = ()) -> None:
        self._spans = union(spans)
        self._lows = [float(span.low) for span in self._spans]
        self._highs = [float(span.high) for span in self._spans]

    def add(self, span: Interval) -> None:
        start = max(bisect_right(self._lows, float(span.low)) - 2, 0)
        stop = bisect_right(self._lows, float(span.high))
        self._spans[start:stop] = merged = union([*self._spans[start:stop], span])
        self._lows[start:stop] = [float(part.low) for part in merged]
        self._highs[start:stop] = [float(part.high) for part in merged]

    def covers(self, span: Interval) -> bool:
        i = bisect_right(self._lows, float(span.low))
        return i > 0 and span.high <= self._spans[i - 1].high and self._spans[i - 1].covers(span)

    def covers_values(self, region: Convex, form: Form) -> bool:
        """Whether it holds all values of the form on the region. Floats decide all but ties."""
        if not self._spans:
            return False
        values = region.rough(form)
        low, high = min(values), max(values)
        i = bisect_right(self._lows, low) - 1
        if i < 0 or high > self._highs[i]:
            return False
        inside = self._lows[i] < low and high < self._highs[i]
        return inside or self._spans[i].covers(region.span(form))


class Cover:
    """`near_sure` has what lies within the tolerance of a value that was found for certain."""

    def __init__(self, tolerance: Fraction = ZERO, known: Iterable[Interval] = ()) -> None:
        self._tolerance = tolerance
        self.values, self.near_sure = Spans(known), Spans()

    def add(self, span: Interval, sure: bool) -> Interval:
        self.values.add(span)
        if sure and self._tolerance:
            self.near_sure.add(Interval(span.low - self._tolerance, span.high + self._tolerance))
        return span


class Hull(Cover):
    """For when only the outer ends matter: all that lies between two values counts as found."""

    def __init__(self) -> None:
        super().__init__()
        self._all: list[Interval] = []

    def add(self, span: Interval, sure: bool) -> Interval:
        self._all = [hull(union([*self._all, span]))]
        super().add(self._all[0], sure)
        return span
