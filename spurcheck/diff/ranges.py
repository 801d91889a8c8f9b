"""Whether the tunings of one revision lie within those of another. A saved report has floats."""

from bisect import bisect_right
from collections.abc import Sequence
from fractions import Fraction

from spurcheck.radio.tuning import Tuning

Span = tuple[float, float]

# An edge that a filter shape sets may differ in its last bits between operating systems.
_NOISE = 1e-14


def within(span: Span, tuning: Tuning, others: Sequence[Span], other_tuning: Tuning) -> bool:
    """`others` are sorted and disjoint."""
    low, high = span
    i = bisect_right(others, low, key=lambda other: other[0] * (1 - _NOISE)) - 1
    inside = i >= 0 and high <= others[i][1] * (1 + _NOISE)
    return inside and _on_grid(low, high, tuning, other_tuning)


def overlaps(span: Span, others: Sequence[Span]) -> bool:
    """`others` are sorted and disjoint. Ends count."""
    i = bisect_right(others, span[1], key=lambda other: other[0]) - 1
    return i >= 0 and others[i][1] >= span[0]


def _on_grid(low_hz: float, high_hz: float, tuning: Tuning, other: Tuning) -> bool:
    """Whether each tuning of this range is also a tuning of the other sweep."""
    if not (other.pitch and other.step_hz):
        return True
    if low_hz < high_hz and not (
        tuning.pitch and tuning.step_hz and not tuning.step_hz % other.step_hz
    ):
        return False
    channel = round((Fraction(low_hz) - other.rf.start) / other.step_hz)
    return float(other.rf.start + channel * other.step_hz) == low_hz
