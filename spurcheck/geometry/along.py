"""The least of a weighted sum of curves, where all of their arguments follow one variable.

The sum is straight between the curves' corners, so it is least at a corner or an end. This is in
floats, for long listings. Verdicts use `sums.py`.
"""

from collections.abc import Sequence
from fractions import Fraction
from math import ceil, floor

from spurcheck.geometry.curve import Curve
from spurcheck.geometry.intervals import Interval

# A weight, a curve, and its argument as base + rise·u.
Along = tuple[int, Curve, float, float]


def least_along(terms: Sequence[Along], span: Interval, pitch: Fraction | None) -> float:
    """The curves have no jump over the span. With a `pitch`, its ends are multiples of that."""
    low, high = (
        span.low.numerator / span.low.denominator,
        span.high.numerator / span.high.denominator,
    )
    fixed_db, varying, places = 0.0, [], [low, high]
    for term in terms:
        weight, curve, base, rise = term
        ends = sorted((base + rise * low, base + rise * high))
        least_db, most_db = curve.rough_extremes(*ends)
        if least_db == most_db or not weight:
            fixed_db += weight * least_db
        else:
            varying.append((term, weight * least_db))
    if len(varying) < 2 and not (pitch and varying):
        return fixed_db + sum(least_db for _, least_db in varying)
    for (_, curve, base, rise), _ in varying:
        corners = curve.corners_between(*sorted((base + rise * low, base + rise * high)))
        places += [(hz - base) / rise for hz in corners]
    if pitch:
        step = float(pitch)
        beside = (k * step for u in places[2:] for k in (floor(u / step), ceil(u / step)))
        places[2:] = [u for u in beside if low < u < high]
    totals = [0.0] * len(places)
    for (weight, curve, base, rise), _ in varying:
        losses = map(curve.rough_at, (base + rise * u for u in places))
        totals = [total + weight * loss_db for total, loss_db in zip(totals, losses, strict=True)]
    return fixed_db + min(totals)
