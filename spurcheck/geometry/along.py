"""The least of a weighted sum of curves, where all of their arguments follow one variable.

The sum is straight between the curves' corners, so it is least at a corner or an end. This is in
floats, for long listings. Verdicts use `sums.py`.
"""

from collections.abc import Sequence
from fractions import Fraction
from math import ceil, floor

from spurcheck.geometry.curve import TICKS_PER_DB, Curve
from spurcheck.geometry.intervals import Interval

# A weight, a curve, and its argument as base + rise·u.
Along = tuple[int, Curve, float, float]


def least_along(terms: Sequence[Along], span: Interval, pitch: Fraction | None) -> float:
    """The curves have no jump over the span. With a `pitch`, its ends are multiples of that."""
    low, high = (p / q for p, q in (span.low.as_integer_ratio(), span.high.as_integer_ratio()))
    fixed_db = floor_db = 0.0
    varying, reaches = [], []
    for term in terms:
        weight, curve, base, rise = term
        first, last = base + rise * low, base + rise * high
        ends = (first, last) if rise > 0 else (last, first)
        least_db, most_db = curve.rough_extremes(*ends)
        if least_db == most_db or not weight:
            fixed_db += weight * least_db
        else:
            floor_db += weight * least_db
            varying.append(term)
            reaches.append((ends, least_db))
    if len(varying) < 2 and not (pitch and varying):
        return fixed_db + floor_db

    def sum_at(u: float) -> float:
        total_db = 0.0
        for weight, curve, base, rise in varying:
            total_db += weight * curve.rough_at(base + rise * u)
        return total_db

    # Each corner, with the least that the sum can be there.
    corners = [
        (floor_db + weight * (loss / TICKS_PER_DB - least_db), (hz - base) / rise)
        for (weight, curve, base, rise), (ends, least_db) in zip(varying, reaches, strict=True)
        for hz, loss in curve.corners_between(*ends)
    ]
    if pitch:
        step = float(pitch)
        beside = {k * step for _, u in corners for k in (floor(u / step), ceil(u / step))}
        corners = [(floor_db, u) for u in beside if low < u < high]
    best_db = min(sum_at(low), sum_at(high))
    for bound_db, u in sorted(corners):
        if bound_db >= best_db:
            break
        best_db = min(best_db, sum_at(u))
    return fixed_db + best_db
