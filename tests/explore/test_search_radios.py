"""Searches that move a low IF or a named frequency."""

import pytest

import spurcheck
from tests.support import MHZ, cli, flat, plan_of, write

LOW_IF = """
name: p
unit: MHz
max_order: 2
min_offset: 1
bands: [{name: b, mode: rx, input: 100 to 110, iq: true, output: -1}]
"""
DIRECT = """
name: p
unit: MHz
max_order: 1
min_offset: 10
frequencies: {fs: 200}
bands:
  - name: b
    mode: rx
    input: 130
    stages: [{adc: {sample_rate: fs, nco: 69, decimation: 2, zones: 2}}]
"""


def test_a_low_if_is_searched_on_both_sides_of_0_hz():
    """The image is twice the IF from the wanted signal, and 2IN-2LO is of order 4."""
    found = spurcheck.search_plan(plan_of(LOW_IF), "-3", "3")
    assert found.zones_hz == [(-3 * MHZ, -MHZ / 2), (MHZ / 2, 3 * MHZ)]
    printed = cli("search", write("p.yaml", LOW_IF), "--from=-3", "--to", "3", "-f", "html").stdout
    assert "-3 MHz to -500 kHz" in flat(printed) or "-3 to -0.5 MHz" in flat(printed)


def test_a_fixed_nco_follows_a_named_sample_rate():
    """The alias from zone 1 is at fs - 130, and that is 10 MHz off at 250 MHz."""
    (zone,) = spurcheck.search_plan(plan_of(DIRECT), "240", "258", move="fs").zones
    assert zone.span_hz.high == 250 * MHZ
    (band,) = zone.bands
    assert float(band.tuning.output.start) == pytest.approx(MHZ)
