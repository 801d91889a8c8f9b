"""Scales from values to the chart's pixels, with round ticks."""

import math
from typing import NamedTuple

from spurcheck.basics.units import plain, unit_for


class Axis(NamedTuple):
    """Values from `low` to `high` run from pixel `start` to pixel `end`."""

    low: float
    high: float
    start: float
    end: float
    log: bool = False

    def __call__(self, value: float) -> float:
        if self.log:
            share = math.log(max(value, self.low / 10) / self.low) / math.log(self.high / self.low)
        else:
            share = (value - self.low) / (self.high - self.low)
        return self.start + share * (self.end - self.start)

    def ticks(self, room: float, unit: float = 1) -> list[tuple[float, str]]:
        """Pixel and text of each tick, at least `room` pixels apart."""
        most = max(abs(self.end - self.start) / room, 1)
        low, high = self.low / unit, self.high / unit
        values = _decades(low, high, most) if self.log else _steps(low, high, most)
        return [(self(value * unit), plain(value, 13)) for value in values]

    def hz_ticks(self, room: float) -> tuple[list[tuple[float, str]], str]:
        """Ticks in a unit that suits the values, and that unit. Long figures get more room."""
        scale, unit = unit_for(max(abs(self.low), abs(self.high)))
        ticks = self.ticks(room, scale)
        needed = 7 * max((len(text) for _, text in ticks), default=0) + 14
        return self.ticks(needed, scale) if needed > room and self.start < self.end else ticks, unit


def padded(low: float, high: float, share: float) -> tuple[float, float]:
    """A range with a margin on each side. One too narrow to draw is given a width."""
    size = max(abs(low), abs(high))
    pad = (high - low) * share if high - low > size * 1e-10 else size / 100 or 1
    return low - pad, high + pad


def _steps(low: float, high: float, most: float) -> list[float]:
    least = (high - low) / most
    decade = 10.0 ** math.floor(math.log10(least))
    step = next(k * decade for k in (1, 2, 5, 10) if k * decade >= least)
    first, last = math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9)
    return [i * step for i in range(first, last + 1)]


def _decades(low: float, high: float, most: float) -> list[float]:
    exponents = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    for digits in ((1, 1.5, 2, 3, 5, 7), (1, 2, 5), (1,)):
        values = [k * 10.0**e for e in exponents for k in digits if low <= k * 10.0**e <= high]
        if len(values) <= most:
            break
    return values[:: math.ceil(len(values) / most) or 1]
