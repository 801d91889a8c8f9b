"""What a reviewer looks for: the frequency plan, classic responses, boundary spurs and birdies."""

from math import log10

import pytest

from spurcheck.explore.boundaries import boundaries
from spurcheck.report.run.view import RunView
from tests.report.radios import PLL, ZERO_IF, section_of, values_of
from tests.report.test_pages import text_of
from tests.support import FAILING, plan_of, result_of, write

DUAL = """
name: Dual
max_order: 3
rules: [{min_rejection: 45 dB}]
bands:
  - name: vhf
    mode: rx
    input: 140 to 150 MHz
    input_power: -100 dBm
    stages:
      - filter: {passband: 130 to 170 MHz, rejection: 40 dB}
      - name: first
        mixing: lo-in
        output: 21 MHz
        mixer: {table: [[99, 99, 99], [25, 0, 99], [99, 99, 60]], reference_power: -10 dBm}
      - filter: {passband: 20.9 to 21.1 MHz, rejection: 70 dB}
      - {name: second, mixing: in-lo, output: 500 kHz, mixer: {beyond_table: 50 dB}}
"""


def test_the_summary_has_each_conversion_with_its_side():
    (row,) = RunView(result_of(DUAL), False).overview
    assert row.conversions == [("161 to 171 MHz", "21 MHz", "high"), ("20.5 MHz", "500 kHz", "low")]
    text = text_of(write("p.yaml", DUAL))
    assert "vhf rx 140 to 150 MHz 161 to 171 MHz; 20.5 MHz 21 MHz; 500 kHz high; low FAIL" in text


@pytest.mark.parametrize(
    ("band", "side"),
    [
        ("mode: tx, input: 70 MHz, output: 400 MHz, mixing: in+lo", "low"),
        ("mode: tx, input: 70 MHz, output: 400 MHz, mixing: lo-in", "high"),
        ("mode: rx, input: 10 MHz, output: 70 MHz, mixing: in+lo", "in+lo"),
        ("mode: rx, input: 400 MHz, output: 0 Hz", "zero IF"),
        ("mode: rx, input: 400 MHz, output: -1 MHz, iq: true", "high"),
        ("mode: rx, input: 400 MHz, output: 1 MHz, iq: true", "low"),
    ],
)
def test_the_side_is_that_of_the_lo(band, side):
    text = f"name: a\nmax_order: 2\nmin_offset: 1 kHz\nbands: [{{name: a, {band}}}]"
    assert RunView(result_of(text), False).overview[0].conversions[0].side == side


def responses_of(text):
    return {
        x.product.name: (*(hz / 10**6 for hz in x.heard_hz[:2]), x.rejection_db, x.status)
        for x in section_of(text).responses
    }


def test_each_classic_response_has_its_frequency_and_rejection():
    found = responses_of(DUAL)
    assert found["first image"] == (182, 192, 40, "fail")
    assert found["second image"] == (141, 151, 70, "pass")
    assert found["first IF breakthrough"] == (21, 21, 40 + 25, "pass")
    # At P dBm it is 60 - (P + 10) dB down, which is the wanted -100 dBm for P = -25 dBm.
    # Its order is 4, so no rule judges it.
    assert found["first half-IF"] == (150.5, 160.5, 75, None)
    assert len(found) == 6


def test_a_rejection_comes_with_the_suppression_that_a_rule_judges():
    text = DUAL.replace("min_rejection: 45", "min_suppression: 45")
    # With an interferer of -100 dBm, the half-IF is 60 - (-100 + 10) dB down.
    assert "150.5 to 160.5 MHz 75 dB (150 dB down)" in text_of(write("p.yaml", text))


def test_classic_responses_at_zero_if_and_without_levels():
    assert responses_of(ZERO_IF) == {
        "I/Q image": (400, 410, 40, "pass"),
        "third-harmonic response": (1200, 1230, 9.5, "pass"),
    }
    assert responses_of(FAILING)["image"] == (60, 260, None, None)


def birdie_plan(rules):
    clocks = ", ".join(
        f"{{name: c{down}, frequency: {141 + i} MHz, harmonics: 1, power: {-100 - down} dBm}}"
        for i, down in enumerate((59, 61, 79, 81))
    )
    return f"""
name: Birdies
max_order: 1
rules: [{rules}]
bands:
  - {{name: a, mode: rx, input: 140 to 150 MHz, bandwidth: 10 kHz, input_power: -100 dBm,
      stages: [{{gain: 0 dB}}], clocks: [{clocks}]}}
"""


@pytest.mark.parametrize(
    ("rules", "printed", "note"),
    [
        ("{keep_out: 1 to 2 GHz}", 1, "3 weaker birdies, more than 60 dB below the wanted signal"),
        ("{min_suppression: 20 dB}", 3, "1 weaker birdie, more than 60 dB below the limit"),
        ("{min_suppression: 20 dB, keep_out: 1 to 2 GHz}", 1, "3 weaker birdies"),
        ("{min_offset: 1 MHz}", 4, ""),
    ],
)
def test_faint_birdies_are_counted_unless_they_fail(rules, printed, note):
    section = section_of(birdie_plan(rules))
    names = [row.birdie.product.clock.name for row in section.birdies]
    assert names == ["c59", "c61", "c79", "c81"][:printed]
    assert note in section.birdie_note
    assert bool(note) == bool(section.birdie_note)


def test_a_decade_of_tuning_gets_a_logarithmic_axis_on_which_lines_bend():
    assert not section_of(FAILING).margins.x.log
    section = section_of(FAILING.replace("200-400", "80-2000"))
    chart = section.charts[0]
    assert section.margins.x.log
    assert chart.x.log
    # 4LO-3IN is heard (tuned - 350 MHz) / 3 away.
    points = values_of(chart, next(x for x in chart.traces if x.label == "4LO-3IN").segments)
    assert len(points) > 8
    assert [y for _, y in points] == pytest.approx([(x - 350e6) / 3 for x, _ in points], abs=1e5)
    widths = [log10(80 + 1920 * x.high) - log10(80 + 1920 * x.low) for x in section.curves[0].open]
    assert max(widths) == pytest.approx(min(widths))


def nearest_mhz(low, high, pfd):
    """From a range to the nearest multiple of the PFD."""
    return 0 if high // pfd > low // pfd else min(low % pfd, pfd - high % pfd)


@pytest.mark.parametrize("pfd", [50, 2])
def test_the_worst_boundary_spur_follows_the_loop(pfd):
    (found,) = boundaries(plan_of(PLL.replace("pfd: 50", f"pfd: {pfd}")).bands[0])
    assert found.worst.value == 50
    assert bool(found.close) == (pfd == 2)
    for part in (*found.whole, *found.close):
        offset = nearest_mhz(2340 + 120 * part.low, 2340 + 120 * part.high, pfd)
        assert part.value == pytest.approx(50 + 20 * log10(max(offset / 0.2, 1)), abs=0.11)


def test_a_synthesisers_chart_has_its_divider_and_only_its_channels():
    # The VCO is at twice the LO. It is on a boundary at 2650 MHz, and 20 MHz from it at 2660 MHz.
    text = PLL.replace("2640 to 2760 MHz", "2650 to 2660 MHz\n    step: 10 MHz")
    (chart,) = section_of(text.replace("pfd:", "divider: 2, pfd:")).boundary_charts
    level_db = float(chart.title.split()[-3])
    assert level_db == pytest.approx(50 + 40 + 6.02, abs=0.11)
    assert not section_of(FAILING).boundary_charts
