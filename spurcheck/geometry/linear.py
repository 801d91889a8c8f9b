"""Linear inequalities with integer coefficients, solved exactly."""

from collections.abc import Iterable
from fractions import Fraction

from spurcheck.geometry.intervals import ONE, ZERO, Interval

# (c, a, strict) stands for c + a·u >= 0, or > 0 if strict.
Inequality = tuple[int, int, bool]
# (c, a, b, strict) stands for c + a·u + b·v >= 0, or > 0 if strict.
HalfPlane = tuple[int, int, int, bool]

WHOLE = Interval(ZERO, ONE)


def solve(inequalities: Iterable[Inequality], top: int = 1) -> Interval | None:
    """The u from 0 to `top` that meet every inequality.

    Bounds are kept as numerator and denominator, because Fraction arithmetic is many times slower.
    """
    low, low_den, low_open = 0, 1, False
    high, high_den, high_open = top, 1, False
    for c, a, strict in inequalities:
        if a > 0:
            tighter = -c * low_den - low * a
            if tighter > 0 or (tighter == 0 and strict):
                low, low_den, low_open = -c, a, strict
        elif a < 0:
            tighter = -high * a - c * high_den
            if tighter > 0 or (tighter == 0 and strict):
                high, high_den, high_open = c, -a, strict
        elif c < 0 or (c == 0 and strict):
            return None
    room = high * low_den - low * high_den
    if room < 0 or (room == 0 and (low_open or high_open)):
        return None
    return Interval(
        Fraction(low, low_den) if low else ZERO,
        ONE if high == high_den else Fraction(high, high_den),
        low_open,
        high_open,
    )


def eliminate(planes: Iterable[HalfPlane], u: Interval = WHOLE) -> list[Inequality]:
    """Inequalities in v that hold exactly where some value in `u` meets every half-plane.

    This is Fourier-Motzkin elimination: such a value exists when each of its lower bounds lies
    below each of its upper bounds.
    """
    lower = [(-u.low.numerator, u.low.denominator, 0, u.low_open)]
    upper = [(u.high.numerator, -u.high.denominator, 0, u.high_open)]
    result = []
    for plane in planes:
        if plane[1] > 0:
            lower.append(plane)
        elif plane[1] < 0:
            upper.append(plane)
        else:
            result.append((plane[0], plane[2], plane[3]))
    result += [
        (c2 * a1 - c1 * a2, b2 * a1 - b1 * a2, strict1 or strict2)
        for c1, a1, b1, strict1 in lower
        for c2, a2, b2, strict2 in upper
    ]
    return result
