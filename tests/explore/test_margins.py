"""The margin against tuning is never better than the truth, and reaches the check's margin."""

from fractions import Fraction
from math import log10

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spurcheck.explore.margins import margin_curve
from spurcheck.gate.closest import closest
from spurcheck.report.charts.margin import margin_chart
from spurcheck.report.charts.selection import Selection
from tests import random_chains
from tests.report.radios import DUPLEX, PLL, ZERO_IF
from tests.strategies import bands, plan_text, rules
from tests.support import FAILING, MHZ, SPECS, result_of

TABLE = {"parts/ring-mixer.csv": (SPECS / "parts/ring-mixer.csv").read_bytes()}


def margin_at(band, rule, u):
    """The solver's own margin for the band held at one tuning."""
    held = band._replace(chain=band.chain.part(u, u))
    return next((margin.value for margin in closest(held.solver(rule.limit), 1)), None)


def assert_true_to(result):
    band = result.band
    for check in result.checks:
        curve = margin_curve(band, check)
        slices = curve.open + curve.waived
        if check.margin is None:
            assert not slices
            continue
        least = min(part.value for part in slices)
        assert least == check.margin.value or (check.used and least < check.margin.value)
        pitch = band.tuning.pitch
        tunings = [Fraction(k, 7) for k in range(8)]
        tunings += [x.low for finding in check.findings[:3] for x in finding.tunings[:1]]
        for u in (u // pitch * pitch if pitch else u for u in tunings):
            if (truth := margin_at(band, check.rule, u)) is not None:
                drawn = [x.value for x in slices if x.low - 1e-9 <= u <= x.high + 1e-9]
                assert min(drawn) <= truth + 1e-3
        if chart := margin_chart(Selection.of(result, "a"), [curve]):
            lowest = max(y for trace in chart.traces for line in trace.segments for _, y in line)
            assert lowest == pytest.approx(chart.y(least))


@given(bands(levels=True), st.booleans().flatmap(rules))
def test_any_plain_band(band, rule):
    assert_true_to(result_of(plan_text(band, rule, 5)).bands[0])


@pytest.mark.seeds(6, 30)
def test_any_chain(seed):
    assert_true_to(result_of(random_chains.seeded_plan(seed, 3)).bands[0])


@pytest.mark.long
@pytest.mark.parametrize("path", sorted(SPECS.glob("*.yaml")), ids=lambda path: path.stem)
def test_the_examples(path):
    for result in result_of(path.read_bytes(), TABLE).bands:
        assert_true_to(result.for_spurs)


@pytest.mark.parametrize(
    "text",
    [
        PLL,
        PLL.replace(", min_suppression: 60 dB", ""),
        PLL.replace("mixing:", "step: 700 kHz\n    mixing:"),
        PLL.replace("tx", "rx").replace("300 MHz", "100 to 2000 MHz").replace("to 2760 ", ""),
        DUPLEX,
        DUPLEX.replace("70 dB}", "70 dB, offset: -140 MHz}"),
        ZERO_IF,
    ],
    ids=["pll", "offset", "channels", "decade", "neighbour", "duplex", "zero-if"],
)
def test_paths_with_variables_of_their_own(text):
    assert_true_to(result_of(text).bands[-1])


def test_the_curve_follows_the_teeth_of_a_boundary_spur():
    (result,) = result_of(PLL).bands
    slices = margin_curve(result.band, result.checks[0]).open
    drawn = [x for x in slices if x.product and "boundary" in x.product.label]
    assert len(drawn) > 20
    for part in drawn:
        # 50 dB, and 20 dB a decade beyond 200 kHz, against a limit of 60 dB.
        low, high = (2340 + 120 * u for u in part[:2])
        nearest = min(max(low - mhz, mhz - high, 0.2) for mhz in (2350, 2400, 2450))
        assert part.value == pytest.approx(20 * log10(nearest / 0.2) - 10, abs=0.11)


def test_the_curve_follows_the_product_that_sets_it():
    (result,) = result_of(FAILING.replace("200-400", "330-400")).bands
    # 4LO-3IN is heard (tuned - 350 MHz) / 3 away, and the rule asks for 10 MHz.
    for part in margin_curve(result.band, result.checks[0]).open:
        low, high = (330 + 70 * u for u in part[:2])
        nearest = max(low - 350, 350 - high, 0) / 3
        assert part.product.label == "4LO-3IN"
        assert part.value == pytest.approx((nearest - 10) * MHZ, abs=1)
        assert part.status == ("fail" if low < 380 else "pass")


def test_a_birdie_of_480_hz_is_not_missed():
    (result,) = result_of((SPECS / "bitx40.yaml").read_bytes()).bands
    failing = [x for x in margin_curve(result.band, result.checks[0]).open if x.status == "fail"]
    assert any(x.low <= 0.1997 / 0.3 <= x.high for x in failing)
    assert sum(x.high - x.low for x in failing) < 0.1
