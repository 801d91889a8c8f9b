"""Filter shapes against the textbook formulas."""

import math
from fractions import Fraction

import pytest

from spurcheck.radio.responses.shapes import Shape


def chebyshev(order, x):
    previous, current = 1, x
    for _ in range(order - 1):
        previous, current = current, 2 * x * current - previous
    return current


def textbook_db(order, low, high, ripple, f):
    if low and high:
        centre = math.sqrt(low * high)
        x = (f / centre - centre / f) * centre / (high - low)
    else:
        x = f / high if high else low / f
    value = x**order if ripple is None else math.sqrt(10 ** (ripple / 10) - 1) * chebyshev(order, x)
    return 10 * math.log10(1 + value**2)


@pytest.mark.parametrize("order", [1, 2, 5, 12])
@pytest.mark.parametrize("ripple", [None, 0.01, 3])
@pytest.mark.parametrize(("low", "high"), [(2e8, 4e8), (2.99e8, 3.01e8), (None, 3e8), (3e8, None)])
def test_never_above_the_true_curve_and_within_a_tenth_of_a_db(order, ripple, low, high):
    curve = Shape(order, low, high, ripple, 1.0, 120.0).curve()
    wide = [3e8 * 10 ** (k / 150) for k in range(-450, 450)]
    for f in wide + [3e8 + k * 7e3 for k in range(-400, 400)]:
        true_db = min(1 + textbook_db(order, low, high, ripple, f), 120)
        assert true_db - 0.1 <= curve.at(Fraction(f)) <= true_db + 1e-6, f
