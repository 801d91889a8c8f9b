"""One mixer over its tuning range.

At least one of input, LO and output is fixed, so all three are straight lines in one variable:
the tuning u, which runs from 0 at the low end of the RF range to 1 at the high end. The four
cases of the Bain method differ only in which line is flat.
"""

from collections.abc import Iterable
from fractions import Fraction
from typing import Literal, NamedTuple

from spurcheck.core import channels
from spurcheck.core.intervals import ONE, ZERO, Interval
from spurcheck.core.products import Product

Mode = Literal["rx", "tx"]
Fixed = Literal["IF", "LO"]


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
        return self.start + (self.end - self.start) * u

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
    wanted: Product, signal: Line | None, lo: Line | None, output: Line | None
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


class Sweep(NamedTuple):
    mode: Mode
    wanted: Product
    input: Line
    lo: Line
    output: Line
    bandwidth_hz: Fraction = ZERO
    step_hz: Fraction | None = None

    @property
    def rf(self) -> Line:
        return self.input if self.mode == "rx" else self.output

    @property
    def intermediate(self) -> Line:
        return self.output if self.mode == "rx" else self.input

    @property
    def tuned(self) -> Line:
        """The frequency by which people name a tuning: the RF, or the LO if only the RF stays."""
        return self.lo if self.rf.flat and not self.lo.flat else self.rf

    @property
    def case(self) -> int | None:
        if self.rf.flat:
            return None
        if self.mode == "rx":
            return 2 if self.lo.flat else 1
        return 3 if self.lo.flat else 4

    @property
    def inverts(self) -> bool:
        return self.wanted.n < 0

    @property
    def pitch(self) -> Fraction | None:
        """The distance in u between channels; None where every tuning counts."""
        if self.step_hz is None or self.rf.flat:
            return None
        return self.step_hz / (self.rf.end - self.rf.start)

    @property
    def movable(self) -> tuple[Fixed, ...]:
        """The fixed frequencies that can be moved while the RF range stays."""
        lines: dict[Fixed, Line] = {"IF": self.intermediate, "LO": self.lo}
        return tuple(name for name, line in lines.items() if line.flat)

    def channel_count(self, tunings: Iterable[Interval]) -> int | None:
        pitch = self.pitch
        return None if pitch is None else channels.count(tunings, pitch)

    def fixed_hz(self, fixed: Fixed) -> Fraction:
        return (self.lo if fixed == "LO" else self.intermediate).start

    def moved(self, fixed: Fixed, value_hz: Fraction) -> "Sweep":
        """The same RF range and mixing with another IF or LO."""
        flat = Line(value_hz, value_hz)
        lo, other = (flat, None) if fixed == "LO" else (None, flat)
        signal, output = (self.rf, other) if self.mode == "rx" else (other, self.rf)
        lines = complete(self.wanted, signal, lo, output)
        return self._replace(input=lines[0], lo=lines[1], output=lines[2])

    def part(self, low: Fraction, high: Fraction) -> "Sweep":
        """The sweep from u = low to u = high."""
        lines = [Line(line.at(low), line.at(high)) for line in (self.input, self.lo, self.output)]
        return self._replace(input=lines[0], lo=lines[1], output=lines[2])

    def rising(self) -> "Sweep":
        """The same sweep, turned round if need be, so that u = 0 is its lowest tuning."""
        return self if self.tuned.start <= self.tuned.end else self.part(ONE, ZERO)

    def other_mixings(self) -> list[Product]:
        """The wanted products with the same LO harmonic on another injection side."""
        m = abs(self.wanted.m)
        return [p for p in (Product(m, -1), Product(-m, 1), Product(m, 1)) if p != self.wanted]

    def on_side(self, wanted: Product) -> "Sweep | None":
        """The same RF and IF ranges with another mixing, if an LO above 0 Hz gives them."""
        other = self.intermediate
        if wanted.n != self.wanted.n:  # the spectrum turns over
            other = Line(other.end, other.start)
        signal, output = (self.rf, other) if self.mode == "rx" else (other, self.rf)
        lo = complete(wanted, signal, None, output)[1]
        if min(lo) <= 0:
            return None
        return self._replace(wanted=wanted, input=signal, lo=lo, output=output).rising()

    def name_of(self, product: Product) -> str | None:
        """What engineers call the product, if they have a name for it."""
        m, n = product
        receiving = self.mode == "rx"
        if n == 0:
            return "birdie" if receiving else "LO leakage" if m == 1 else None
        if (m, n) == (0, 1):
            return "IF feedthrough"
        if (abs(m), abs(n)) == (abs(self.wanted.m), 1):
            return "image" if receiving else "other sideband"
        if receiving and (m, n) == (2 * self.wanted.m, 2 * self.wanted.n):
            return "half-IF"
        return None
