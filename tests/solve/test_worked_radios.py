"""Radios, neighbours and synthesisers whose spurs were worked out by hand, in MHz."""

import json
from pathlib import Path

import pytest

from tests.support import MHZ, cli, write

TABLE = "{table: [[99, 99, 99, 99], [99, 0, 99, 9.5]], image_rejection: 40, beyond_table: 300}"


def run(*bands, order=4, rule="{min_suppression: 90}", formats="json"):
    """The first band, as the command line reports it."""
    text = f"name: p\nunit: MHz\nmax_order: {order}\nrules: [{rule}]\nbands:\n"
    text += "".join(f"  - {{name: b{i}, {band}}}\n" for i, band in enumerate(bands))
    done = cli("run", write("p.yaml", text), "-f", formats)
    assert done.returncode in (0, 1), done.stderr
    return json.loads(Path("reports/p.json").read_text())["bands"][0]


def levels(band):
    """The suppression of each finding, by its frequency at the RF port."""
    found = sorted(band["findings"], key=lambda finding: -finding["suppression_db"])
    return {x["budget"]["frequency_hz"] / MHZ: round(x["suppression_db"], 2) for x in found}


def tuned(finding):
    return [[hz / MHZ for hz in part["input_hz"]] for part in finding["ranges"]]


def named(band, name):
    return [finding for finding in band["findings"] if finding["name"] == name]


def test_a_sliding_if():
    stages = "[{name: first, mixing: in-lo}, {name: second, lo: first.lo / 4, output: 0}]"
    band = run(keys := f"mode: rx, input: 2400-2480, stages: {stages}", order=1)
    assert band["lo_hz"] == [1920 * MHZ, 1984 * MHZ]
    assert band["stages"][0]["output_hz"] == [480 * MHZ, 496 * MHZ]
    for edges, spans in (("1000-1440", [[2400, 2400]]), ("1488-1500", [[2480, 2480]])):
        assert (
            tuned(*named(run(keys, order=2, rule=f"{{keep_out: {edges}}}"), "first image")) == spans
        )


def test_a_zero_if_receiver_hears_three_times_its_frequency():
    assert levels(run(f"mode: rx, input: 100, output: 0, mixer: {TABLE}"))[300] == 9.5


def test_a_clock_gives_a_zero_if_receiver_birdies():
    keys = "mode: rx, input: 90-130, output: 0, clocks: [{frequency: 24, harmonics: 9}]"
    assert [*map(tuned, named(run(keys, order=1), "birdie"))] == [[[96, 96]], [[120, 120]]]


def test_the_sides_of_an_iq_transmitter():
    band = run(f"mode: tx, input: 10, lo: 1000, iq: true, mixer: {TABLE}")
    assert levels(band) == {990: 40, 2990: 9.5, 3010: 39.96}


def test_aliases_of_a_low_if_receiver():
    mixer = f"{{iq: true, output: 0.05, mixer: {TABLE}}}"
    adc = "{adc: {sample_rate: 10, harmonics: 300, clock_spurs: 300}}"
    stages = f"[{mixer}, {{filter: {{lowpass: 1, rejection: 45}}}}, {adc}]"
    found = levels(run(f"mode: rx, input: 150, stages: {stages}", order=2))
    assert (found[140], found[160], found[159.9]) == (45, 45, 45 + 40)


def test_a_baseband_filter_with_data_is_drawn_for_a_negative_if():
    """The filter's data start at 0 Hz."""
    lowpass = "{filter: {points: [[0, 1], [20, 1], [80, 50]], beyond: 50}}"
    band = run(
        f"mode: rx, input: 150, stages: [{{iq: true, output: -10}}, {lowpass}]", formats="html,json"
    )
    assert levels(band)[170] == 0  # the I/Q image
    assert "filter1" in Path("reports/p.html").read_text(encoding="utf-8")


def test_aliases_of_a_down_converter():
    adc = "{sample_rate: 200, nco: 69, decimation: 4, digital_rejection: 80, zones: 2}"
    band = run(f"mode: rx, input: 130, stages: [{{adc: {adc}}}]", order=1)
    assert band["output_hz"] == [MHZ, MHZ]
    assert {f: x for f, x in levels(band).items() if f < 100} == {20: 80, 30: 80, 80: 80, 70: 0}


def test_images_of_an_interpolating_dac():
    dac = "{sample_rate: 400, interpolation: 4, zones: 1}"
    band = run(f"mode: tx, input: 30, stages: [{{dac: {dac}}}]", order=1)
    assert sorted(levels(band)) == [70, 130, 170]
    assert len(named(band, "interpolation image")) == 3


def test_a_spur_through_a_tripler():
    clock = "{frequency: 2010, harmonics: 1, power: -70}"
    keys = f"mode: tx, input: 2000, input_power: 0, stages: [{{multiplier: 3}}], clocks: [{clock}]"
    found = levels(run(keys, order=2))
    assert found[5990] == found[6010] == 60.46


def test_two_neighbours_make_a_third_order_product():
    pair = ", ".join(f"{{frequency: {f}, power: -20}}" for f in (451, 452))
    keys = "mode: rx, input: 440-460, input_power: -110, stages: [{gain: 0, iip3: 0}]"
    found = named(run(f"{keys}, neighbours: [{pair}]", order=1), "third-order intermodulation")
    assert [(tuned(x), x["suppression_db"]) for x in found] == [
        ([[450, 450]], -50),
        ([[453, 453]], -50),
    ]


def _duplex(neighbour):
    def shape(low, high):
        return f"{{shape: chebyshev, order: 7, ripple: 0.1, passband: {low}-{high}, rejection: 80}}"

    mixer = "mixer: {conversion_loss: 8, beyond_table: 200}"
    rx = "mode: rx, input: 2025-2110, output: 90, mixing: lo-in, bandwidth: 2, input_power: -120"
    tx = "mode: tx, input: 170, output: 2200-2290, mixing: in+lo, bandwidth: 4, output_power: 37"
    rx += f", {mixer}, filter: {shape(2020, 2115)}, neighbours: [{neighbour}]"
    band = run(rx, f"{tx}, {mixer}, filter: {shape(2195, 2295)}", rule="{min_suppression: 1}")
    return {finding["label"]: finding for finding in band["findings"]}


def test_a_duplex_radio_whose_carrier_is_on_the_image():
    found = _duplex("{band: b1, isolation: 0}")["b1 > IN-LO"]
    assert found["suppression_db"] == pytest.approx(-77.1, abs=0.01)
    assert "b1 > IN-LO" not in _duplex("{band: b1, isolation: 0, offset: 170}")


def synthesiser(mhz, pfd, more=""):
    pll = f"{{pfd: {pfd}, loop_bandwidth: 0.1, boundary_spurs: [50], {more}}}"
    return levels(run(f"mode: tx, input: {mhz}, stages: [{{pll: {pll}}}]"))


@pytest.mark.parametrize(
    ("mhz", "more", "spurs", "down_db"),
    [(2001, "", (2000, 2002), 70), (500.25, "divider: 4", (499.25, 501.25), 82.04)],
)
def test_boundary_spurs_beyond_the_loop(mhz, more, spurs, down_db):
    """The roll-off is credited within 0.1 dB, and never more."""
    found = synthesiser(mhz, 100, more)
    assert found.keys() == {*spurs}
    assert all(down_db - 0.1 <= level <= down_db for level in found.values())


def test_another_pfd_moves_the_boundary_spurs():
    assert synthesiser(461, 19.2).keys() == {460.8, 461.2}
    assert synthesiser(461, 24).keys() == {456, 466}


def test_a_sideband_grows_with_the_lo_harmonic():
    keys = f"mode: tx, input: 70, lo: 1000, mixing: in+lo, mixer: {TABLE}"
    found = levels(run(f"{keys}, pll: {{sidebands: [[1, 60]]}}", order=5))
    assert found[1069] == found[1071] == 60
    assert {round(found[f + x] - found[f], 2) for f in (2930, 3070) for x in (1, -1)} == {50.46}
