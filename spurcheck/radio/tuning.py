"""A band as it looks from outside: its ends and its first LO, over the tuning range.

All are straight lines in one variable: the tuning u, which runs from 0 at the low end of the RF
range to 1 at the high end. The four cases of the Bain method differ only in which line is flat.
"""

from collections.abc import Iterable
from fractions import Fraction
from typing import Literal, NamedTuple

from spurcheck.geometry import channels
from spurcheck.geometry.intervals import ZERO, Interval
from spurcheck.geometry.lines import Line
from spurcheck.radio.products import Product

Mode = Literal["rx", "tx"]


class Tuning(NamedTuple):
    """`los` has a line for each mixer, and `mixings` its wanted product."""

    mode: Mode
    input: Line
    output: Line
    los: tuple[Line, ...]
    mixings: tuple[Product, ...]
    inverts: bool
    bandwidth_hz: Fraction = ZERO
    step_hz: Fraction | None = None

    @property
    def rf(self) -> Line:
        return self.input if self.mode == "rx" else self.output

    @property
    def occupied_hz(self) -> Interval:
        """The RF range, and half the bandwidth on each side."""
        low, high = self.rf.span[:2]
        return Interval(low - self.bandwidth_hz / 2, high + self.bandwidth_hz / 2)

    @property
    def intermediate(self) -> Line:
        """The end that is not the RF port."""
        return self.output if self.mode == "rx" else self.input

    @property
    def tuned(self) -> Line:
        """The frequency by which people name a tuning: the RF or, if that stays, a swept LO."""
        rf = self.rf
        return next((lo for lo in self.los if not lo.flat), rf) if rf.flat else rf

    @property
    def case(self) -> int | None:
        if self.rf.flat or len(self.los) != 1 or not (self.los[0].flat or self.intermediate.flat):
            return None
        if self.mode == "rx":
            return 2 if self.los[0].flat else 1
        return 3 if self.los[0].flat else 4

    @property
    def pitch(self) -> Fraction | None:
        """The distance in u between channels; None where every tuning counts."""
        if self.step_hz is None or self.rf.flat:
            return None
        return self.step_hz / (self.rf.end - self.rf.start)

    def channel_count(self, tunings: Iterable[Interval]) -> int | None:
        pitch = self.pitch
        return None if pitch is None else channels.count(tunings, pitch)

    def part(self, low: Fraction, high: Fraction) -> "Tuning":
        """The tuning from u = low to u = high."""
        return self._replace(
            input=self.input.part(low, high),
            output=self.output.part(low, high),
            los=tuple(lo.part(low, high) for lo in self.los),
        )
