"""Frequencies as straight lines in the tuning u, which runs from 0 to 1."""

from fractions import Fraction
from typing import NamedTuple

from spurcheck.geometry.intervals import Interval


class Line(NamedTuple):
    """A value, usually in Hz, at u = 0 and at u = 1."""

    start: Fraction
    end: Fraction

    @property
    def flat(self) -> bool:
        return self.start == self.end

    @property
    def span(self) -> Interval:
        return Interval(min(self), max(self))

    def at(self, u: Fraction) -> Fraction:
        """In whole numbers, as each step of Fraction arithmetic would reduce its result."""
        (a, b), (c, d), (p, q) = (x.as_integer_ratio() for x in (*self, u))
        return Fraction(a * d * (q - p) + c * b * p, b * d * q)

    def part(self, low: Fraction, high: Fraction) -> "Line":
        """The line from u = low to u = high."""
        return Line(self.at(low), self.at(high))

    def where(self, value: Fraction) -> Fraction | None:
        """The u, inside the sweep or not, at which the line has this value."""
        return None if self.flat else (value - self.start) / (self.end - self.start)

    def over(self, tunings: Interval) -> Interval:
        first, last = self.at(tunings.low), self.at(tunings.high)
        if first == last:
            return Interval(first, last)
        if first < last:
            return Interval(first, last, tunings.low_open, tunings.high_open)
        return Interval(last, first, tunings.high_open, tunings.low_open)

    def floats(self, tunings: Interval) -> tuple[float, float]:
        """The ends of `over`, correctly rounded, without the cost of Fraction arithmetic."""
        a, b = self.start.as_integer_ratio()
        c, d = self.end.as_integer_ratio()
        base, rise, den = a * d, c * b - a * d, b * d
        p, q = tunings.low.as_integer_ratio()
        r, s = tunings.high.as_integer_ratio()
        first, last = (base * q + rise * p) / (den * q), (base * s + rise * r) / (den * s)
        return (first, last) if first <= last else (last, first)


def mix(a: int, first: Line, b: int, second: Line, divisor: int = 1) -> Line:
    """(a·first + b·second) / divisor."""
    start, end = a * first.start + b * second.start, a * first.end + b * second.end
    return Line(start, end) if divisor == 1 else Line(start / divisor, end / divisor)


def complete(
    wanted: tuple[int, int], signal: Line | None, lo: Line | None, output: Line | None
) -> tuple[Line, Line, Line]:
    """Input, LO and output from two of them, by out = m·lo + n·in with n = ±1."""
    m, n = wanted
    if signal and lo:
        return signal, lo, mix(m, lo, n, signal)
    if signal and output:
        return signal, mix(1, output, -n, signal, m), output
    if lo and output:
        return mix(n, output, -m * n, lo), lo, output
    raise ValueError("two of the three frequencies are needed")
