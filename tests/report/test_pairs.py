"""Bands that hear each other: the matrix, and the chart of one tuning against the other."""

import pytest

from spurcheck.explore.pairs import failing_areas, pairs
from spurcheck.report.run.view import RunView
from tests.report.radios import DUPLEX, values_of
from tests.report.test_pages import text_of
from tests.support import result_of, write

ISOLATED = DUPLEX.replace("isolation: 70 dB", "isolation: 95 dB")


def in_mhz(points):
    return sorted({(round(x / 1e6, 3), round(y / 1e6, 3)) for x, y in points})


def test_a_failing_pair_fails_along_the_image():
    (pair,) = pairs(result_of(DUPLEX))
    # 30 dBm less 70 dB and 50 dB is 10 dB above the wanted signal, and must be 10 dB below.
    assert (pair.status, pair.worst[1].value) == ("fail", -20)
    # The image is 140 MHz below the tuning and 2 MHz wide, and the transmitter ends at 2110 MHz.
    (area,) = failing_areas(pair, pair.findings[0])
    assert in_mhz(area) == [(2200, 2059), (2200, 2061), (2249, 2110), (2251, 2110)]


def test_only_the_part_that_is_too_strong_is_drawn():
    points = "[2060 MHz, 80 dB], [2100 MHz, 60 dB], [2190 MHz, 0 dB], [2300 MHz, 0 dB]"
    sloping = f"{{points: [{points}], beyond: 80 dB}}"
    (pair,) = pairs(
        result_of(DUPLEX.replace("{passband: 2190 to 2300 MHz, rejection: 50 dB}", sloping))
    )
    # It passes with 70 dB of filter, which is what there is at 2080 MHz.
    points = [point for area in failing_areas(pair, pair.findings[0]) for point in area]
    assert min(y for _, y in in_mhz(points)) == 2080


def test_tied_tunings_fail_along_their_line():
    view = RunView(result_of(DUPLEX.replace("70 dB}", "70 dB, offset: -140 MHz}")), False)
    (chart,) = view.pairs.charts
    assert in_mhz(values_of(chart, dict(chart.traces[0].strokes)["fail"])) == [
        (2200, 2060),
        (2250, 2110),
    ]
    assert "duplex" in chart.styles


def test_a_passing_pair_has_its_own_margin_and_not_that_of_a_birdie():
    birdie = "    clocks: [{frequency: 2250 MHz, harmonics: 1, power: -111 dBm}]\n    neighbours:"
    result = result_of(ISOLATED.replace("    neighbours:", birdie))
    (pair,) = pairs(result)
    assert result.bands[1].checks[0].margin.value == 1
    assert (pair.status, pair.worst[1].value) == ("pass", 5)
    assert not RunView(result, False).pairs.charts


def test_a_product_with_another_neighbour_counts_for_the_pair():
    text = ISOLATED.replace("95 dB}", "50 dB}, {name: far, frequency: 1900 MHz, power: -20 dBm}")
    text = text.replace("mixing: in-lo", "mixing: lo-in")
    text = text.replace(
        "      - {name: front",
        "      - {name: lna, gain: 0 dB, iip3: 30 dBm}\n      - {name: front",
    )
    (pair,) = pairs(result_of(text))
    # 3 x -20 dBm less 2 x 30 dBm is 20 dB below the wanted signal.
    assert pair.worst[1].product.label == "lna[2*up-far]"
    assert pair.worst[1].value == pytest.approx(10)


def test_the_matrix_says_which_pairs_were_not_checked():
    more = """
  - {name: beacon, like: up, output: 1000 MHz}
  - {name: other, like: down, neighbours: [{band: beacon, isolation: 200 dB}]}
"""
    text = text_of(write("p.yaml", DUPLEX + more))
    matrix = text.partition("Transmitter Heard by down Heard by other ")[2]
    assert matrix.startswith(
        "up FAIL -20 dB quiet: up > first:LO-IN not checked beacon not checked no spur"
    )
    assert text.count("Tunings at which") == 1
