"""Channels: the tunings k·pitch that count when a band has a step."""

from collections.abc import Iterable
from fractions import Fraction

from spurcheck.geometry.intervals import Interval


def numbers(tunings: Interval, pitch: Fraction) -> tuple[int, int]:
    """The first and last k inside `tunings`; the first is the greater if there is none."""
    p, q = pitch.as_integer_ratio()
    first, rest = divmod(tunings.low.numerator * q, tunings.low.denominator * p)
    if rest or tunings.low_open:
        first += 1
    last, rest = divmod(tunings.high.numerator * q, tunings.high.denominator * p)
    if not rest and tunings.high_open:
        last -= 1
    return first, last


def snap(tunings: Iterable[Interval], pitch: Fraction) -> list[Interval]:
    """Sorted, disjoint tunings as runs of neighbouring channels."""
    runs: list[list[int]] = []
    for interval in tunings:
        first, last = numbers(interval, pitch)
        if first > last:
            continue
        if runs and first <= runs[-1][1] + 1:
            runs[-1][1] = last
        else:
            runs.append([first, last])
    return [Interval(first * pitch, last * pitch) for first, last in runs]


def count(tunings: Iterable[Interval], pitch: Fraction) -> int:
    return sum(last - first + 1 for first, last in (numbers(i, pitch) for i in tunings))
