"""The short cuts in a sum of curves, against straight lines between the curves' points."""

import random
from fractions import Fraction
from itertools import pairwise

import pytest

from spurcheck.geometry.cover import Hull
from spurcheck.geometry.curve import Curve, ticks
from spurcheck.geometry.forms import Form
from spurcheck.geometry.intervals import hull
from spurcheck.geometry.linear import WHOLE
from spurcheck.geometry.polytope import box
from spurcheck.geometry.sums import below, lowest
from spurcheck.geometry.terms import Sum, Sums, Term

X = Form.variable(0, 2)
SQUARE = box([WHOLE, WHOLE])
STEPS = 40


def rippled(seed):
    """Two curves, of x and of 1 - x, and the first plus twice the second at each x = k/STEPS."""
    rng = random.Random(seed)
    first, second = (
        [rng.choice((2, 2, 2, 30)) + rng.randrange(40) / 100 for _ in range(STEPS + 1)]
        for _ in range(2)
    )
    curves = [Curve([(Fraction(k, STEPS), y) for k, y in enumerate(ys)]) for ys in (first, second)]
    terms = Term(curves[0], X), Term(curves[1], X.times(-1).less(-1))
    return terms, [a + 2 * b for a, b in zip(first, second[::-1], strict=True)]


@pytest.mark.seeds(20, 200)
def test_a_chart_shows_a_level_at_most_half_a_decibel_too_strong(seed):
    terms, totals = rippled(seed)
    sums, least = Sums((Sum(0, (1, 2)),), terms, ()), min(totals)
    assert lowest(SQUARE, sums, X).value == pytest.approx(least)
    assert least - 0.5 <= lowest(SQUARE, sums, X, shown=100).value <= least + 1e-6
    assert 5 <= lowest(SQUARE, sums, X, shown=5).value <= least + 1e-6


@pytest.mark.seeds(20, 200)
def test_a_hull_has_the_outer_ends_of_what_is_below_a_limit(seed):
    terms, totals = rippled(seed)
    limit = min(totals) + 0.305
    ends = [k / STEPS for k in (0, STEPS) if totals[k] < limit]
    ends += [
        (k + (limit - a) / (b - a)) / STEPS
        for k, (a, b) in enumerate(pairwise(totals))
        if (a < limit) != (b < limit)
    ]
    found = hull(below(SQUARE, Sums((Sum(-ticks(limit), (1, 2)),), terms, ()), X, Hull()))
    assert (float(found.low), float(found.high)) == pytest.approx((min(ends), max(ends)))
