"""The solver against the oracle, at single tunings."""

from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests import oracle
from tests.strategies import bands, plan_text, rules
from tests.support import MHZ, result_of

ORDER = 5
GRID = [Fraction(k, 12) for k in range(13)]
HAIR = Fraction(1, 10**4)


def solved(band, rule):
    """The check, with the oracle's band turned to run the same way."""
    result = result_of(plan_text(band, rule, ORDER)).bands[0]
    if result.band.tuning.los[0].start != band["lo"][0] * MHZ:
        band = band | {port: band[port][::-1] for port in ("input", "lo")}
    return band, result.checks[0]


def assert_same_findings(band, rule):
    band, check = solved(band, rule)
    found = {finding.product.steps[0][1:3]: finding.tunings for finding in check.findings}
    for product in oracle.products(ORDER, band["wanted"]):
        parts = found.pop(product, [])
        ends = [end + nudge for part in parts for end in part[:2] for nudge in (-HAIR, 0, HAIR)]
        tunings = oracle.channels(band) or GRID + [u for u in ends if 0 <= u <= 1]
        for u in tunings:
            expected = oracle.breaks(band, rule, *product, u)
            assert any(part.holds(u) for part in parts) == expected, (product, u)
    assert not found


@given(bands(), rules())
def test_frequency_findings(band, rule):
    assert_same_findings(band, rule)


@given(bands(levels=True), rules(levels=True))
def test_level_findings(band, rule):
    assert_same_findings(band, rule)


@given(bands(), rules())
def test_margin_in_hz_is_the_least_gap(band, rule):
    band, check = solved(band, rule)
    products = oracle.products(ORDER, band["wanted"])
    tunings = oracle.channels(band)
    gaps = [oracle.gap(band, rule, *p, u) for p in products for u in tunings or GRID]
    least = min(gap for gap in gaps if gap is not None) * MHZ
    assert check.margin.value_hz == least if tunings else check.margin.value_hz <= least
    assert check.margin.value_hz <= 0 if check.findings else check.margin.value_hz >= 0


@given(bands(levels=True), rules(levels=True), st.sampled_from([5, 7]))
def test_levels_are_the_worst_over_the_channels(band, rule, step):
    band, check = solved(band | {"step": step}, rule)
    tunings = oracle.channels(band) or ([0] if band["lo"][0] == band["lo"][1] else None)
    worst = {}
    for product in oracle.products(ORDER, band["wanted"]):
        levels = [oracle.level(band, rule, *product, u) for u in tunings or GRID]
        if levels := [level for level in levels if level is not None]:
            worst[product] = float(min(levels))
    if tunings is None:  # only the LO is swept, and the grid can miss the worst tuning
        assert not worst or check.margin.budget.total_db <= min(worst.values()) + 1e-5
        return
    for finding in check.findings:
        assert finding.budget.total_db == pytest.approx(
            worst[finding.product.steps[0][1:3]], abs=1e-5
        )
    expected = min(worst.values()) - rule["min_suppression"] if worst else None
    assert (check.margin and check.margin.value_db) == pytest.approx(expected, abs=1e-5)
