"""Intervals of rational numbers whose ends may be open."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

ZERO = Fraction(0)
ONE = Fraction(1)


class Interval(NamedTuple):
    """A non-empty interval. An open end is not part of it, which decides verdicts on a limit."""

    low: Fraction
    high: Fraction
    low_open: bool = False
    high_open: bool = False

    @property
    def width(self) -> Fraction:
        return self.high - self.low

    def holds(self, value: Fraction) -> bool:
        above = value > self.low if self.low_open else value >= self.low
        return above and (value < self.high if self.high_open else value <= self.high)

    def covers(self, other: "Interval") -> bool:
        return self.meet(other) == other

    def meet(self, other: "Interval") -> "Interval | None":
        if self.high < other.low or other.high < self.low:
            return None
        low, low_open = max((self.low, self.low_open), (other.low, other.low_open))
        high, closed = min((self.high, not self.high_open), (other.high, not other.high_open))
        return between(low, high, low_open, not closed)


def between(low: Fraction, high: Fraction, low_open: bool, high_open: bool) -> Interval | None:
    """The interval with these ends, or None if it holds nothing."""
    if low < high or (low == high and not low_open and not high_open):
        return Interval(low, high, low_open, high_open)
    return None


def union(intervals: Iterable[Interval]) -> list[Interval]:
    """The same points as sorted, disjoint intervals."""
    merged: list[Interval] = []
    # The float only speeds the sort up: the exact value breaks its ties.
    for new in sorted(intervals, key=lambda i: (float(i.low), i.low, i.low_open)):
        if merged:
            last = merged[-1]
            if new.low < last.high or (
                new.low == last.high and not (new.low_open and last.high_open)
            ):
                if new.high > last.high or (new.high == last.high and not new.high_open):
                    merged[-1] = Interval(last.low, new.high, last.low_open, new.high_open)
                continue
        merged.append(new)
    return merged


def hull(intervals: Sequence[Interval]) -> Interval:
    """From the first of sorted, disjoint intervals to the last."""
    first, last = intervals[0], intervals[-1]
    return Interval(first.low, last.high, first.low_open, last.high_open)


def subtract(whole: Interval, holes: Iterable[Interval]) -> list[Interval]:
    """What is left of `whole` without `holes`."""
    gaps = []
    low, low_open = whole.low, whole.low_open
    merged = union(holes)
    for hole in merged:
        gaps.append(between(low, hole.low, low_open, not hole.low_open))
        low, low_open = hole.high, not hole.high_open
    gaps.append(between(low, whole.high, low_open, whole.high_open))
    if merged and whole.covers(hull(merged)):
        return list(filter(None, gaps))
    return [inside for gap in gaps if gap and (inside := gap.meet(whole))]


def roundest(interval: Interval) -> Fraction | None:
    """The value inside that is quickest to type, or None for a lone point such as 1/3."""
    middle = (interval.low + interval.high) / 2
    largest = int(max(abs(interval.low), abs(interval.high)))
    for exponent in range(min(len(str(largest)), 15), -10, -1):
        for digit in (10, 5):
            unit = Fraction(digit, 10**-exponent) if exponent < 0 else digit * 10**exponent
            if interval.holds(value := Fraction(round(middle / unit) * unit)):
                return value
    return None
