"""Chains whose spurs were worked out by substitution. Frequencies are in MHz."""

import json
import math
from fractions import Fraction

import pytest

import spurcheck
from spurcheck.radio.mixers import diode_ring
from spurcheck.radio.responses import dac_response
from spurcheck.solve.general import GeneralSolver
from tests.support import MHZ, SPECS, cli, errors_of, findings_of, plan_of, report_of, write


def plan(band, order=3, rule="{min_suppression: 200}"):
    head = f"name: p\nunit: MHz\nmax_order: {order}\n"
    return f"{head}rules: [{rule}]\nbands:\n  - {{name: b, {band}}}\n"


def spurs(text):
    listed = json.loads(cli("spurs", write("p.yaml", text), "--json").stdout)
    return {entry["label"]: entry for entry in listed}


def test_the_three_images_of_a_double_conversion():
    stages = "[{name: first, mixing: lo-in, output: 30}, {name: second, mixing: lo-in, output: 3}]"
    found = spurs(plan(f"mode: rx, input: 300, stages: {stages}"))
    heard = {e["name"]: 300 + e["offset_hz"][0] / MHZ for e in found.values() if e["offset_hz"]}
    assert (heard["second image"], heard["first image"]) == (294, 360)
    assert heard["first image and second image"] == 366
    assert (heard["first IF breakthrough"], heard["second IF breakthrough"]) == (30, 3)


def test_the_birdie_of_the_bitx40():
    report = spurcheck.to_dict(spurcheck.check_plan(spurcheck.load_plan(SPECS / "bitx40.yaml")))
    birdie, mirror = (findings_of(report)[f"first:5LO > second:{x}"] for x in ("2LO-IN", "IN-2LO"))
    assert [part["input_hz"] for part in birdie["ranges"]] == [[7_199_460, 7_199_940]]
    assert [part["input_hz"] for part in mirror["ranges"]] == [[7_198_860, 7_199_340]]
    assert {key: birdie[key] for key in ("formula", "order", "name", "clock", "m", "n")} == {
        **{"formula": "2LO2-5LO1", "order": 7, "name": "birdie"},
        **dict.fromkeys(("clock", "m", "n")),
    }
    assert birdie["steps"] == [
        {"stage": "first", "m": 5, "n": 0},
        {"stage": "second", "m": 2, "n": -1},
    ]
    assert birdie["label"] in [entry["label"] for entry in report["bands"][0]["birdies"]]


MIXER = (
    "{table: [[99, 99, 99], [99, 0, 99], [99, 99, 50]], reference_power: -10, conversion_loss: 7}"
)
UPCONVERTER = f"""mode: tx, input: 2360, input_power: -10, stages: [
    {{name: first, mixing: in+lo, lo: 5550, mixer: {MIXER}}}, {{gain: 12 dB}},
    {{filter: {{points: [[6380, 20], [7910, 1]]}}}},
    {{name: second, mixing: in+lo, lo: 21000, mixer: {MIXER}}}]"""


def test_levels_through_two_mixers():
    report = report_of(plan(UPCONVERTER, 4))
    first, second = (findings_of(report)[f"{stage}:2LO-2IN"] for stage in ("first", "second"))
    assert report["bands"][0]["stages"][-1]["wanted_dbm"] == -13
    assert (first["budget"]["frequency_hz"], first["formula"]) == (27_380 * MHZ, "2LO1+LO2-2IN")
    assert (first["suppression_db"], second["suppression_db"]) == (69, 46)
    assert [line["power_dbm"] for line in first["budget"]["stages"]] == [-67, -55, -75, -82]
    assert [line["power_dbm"] for line in second["budget"]["stages"]] == [-17, -5, -6, -59]


def test_an_interleaved_adc_shows_a_tone_at_three_more_places():
    for wanted, name in ((43, "folded HD3"), (69, "interleaving spur"), (138, "folded HD2")):
        band = f"mode: rx, input: {wanted}, stages: [{{adc: {{sample_rate: 500, interleave: 2}}}}]"
        found = findings_of(report_of(plan(band, rule="{keep_out: 181}")))
        assert [finding["name"] for finding in found.values()] == [name]


@pytest.mark.parametrize(
    ("rate", "zone"),
    [
        *((43.1, None), (43.2, 5), (44, 5), (44.1, None), (54, 4), (58.666, 4), (58.667, None)),
        *((72, 3), (88, 3), (100, None), (108, 2), (176, 2), (215, None), (216, 1)),
    ],
)
def test_the_zones_for_sampling_the_fm_band(rate, zone):
    text = plan(f"mode: rx, input: 88-108, stages: [{{adc: {{sample_rate: {rate}}}}}]", 1)
    if zone is None:
        assert "split the band where" in errors_of(text)
    else:
        band = report_of(text)["bands"][0]
        assert (band["stages"][0]["zone"], band["inverts"]) == (zone, zone % 2 == 0)
        assert (band["lo_hz"], band["mixing"], band["case"]) == (None, None, None)


def test_the_image_of_a_dac():
    band = "mode: tx, input: 50.1, stages: [{dac: {sample_rate: 122.88}}]"
    image = findings_of(report_of(plan(band, 1)))["dac:FS-IN"]
    assert (image["name"], image["budget"]["frequency_hz"]) == ("DAC image in zone 2", 72_780_000)
    true_db = 20 * math.log10(72.78 / 50.1)
    assert true_db - 0.1 <= image["suppression_db"] <= true_db == pytest.approx(3.24, abs=0.005)


def sinc(x):
    return math.sin(math.pi * x) / (math.pi * x)


@pytest.mark.parametrize(
    ("response", "amplitude"),
    [
        ("nrz", sinc),
        ("rtz", lambda x: sinc(x / 2)),
        ("mix", lambda x: sinc(x / 2) * math.sin(math.pi * x / 2)),
    ],
)
def test_a_dac_response_is_never_above_the_true_loss_and_close_to_it(response, amplitude):
    curve = dac_response.response_curve(response, Fraction(1000), 12)
    near_nulls = [1000 * k + Fraction(j, 20) for k in range(6) for j in range(1, 100)]
    for hz in [Fraction(k, 3) for k in range(1, 18_000, 7)] + near_nulls:
        true_db = min(-20 * math.log10(abs(amplitude(hz / 1000))), 60)
        assert true_db - 0.1 <= curve.at(hz) <= true_db + 1e-6, hz


def test_a_harmonic_does_not_hide_in_a_null():
    band = "mode: tx, input: 50, stages: [{dac: {sample_rate: 150, harmonics: [60, 70]}}]"
    assert findings_of(report_of(plan(band)))["dac:3IN"]["suppression_db"] == 70


@pytest.mark.parametrize("shape", ["butterworth, order: 3", "chebyshev, order: 4, ripple: 0.5"])
def test_a_tracking_shape_is_the_least_loss_over_its_centres(shape):
    keys = f"tracking: true, shape: {shape}, bandwidth: 8, loss: 1, rejection: 70"
    band = plan_of(
        plan(f"mode: rx, input: 20-60, output: 5, mixing: lo-in, filter: {{{keys}}}")
    ).bands[0]
    curve = band.chain.stages[0].loss

    def true_db(centre, offset):
        f = centre + offset
        x = abs(f - (centre - 4) * (centre + 4) / f) / 8
        value = x**3 if "butter" in shape else math.sqrt(10**0.05 - 1) * (8 * x**4 - 8 * x**2 + 1)
        return min(1 + 10 * math.log10(1 + value**2), 70)

    for k in range(-590, 1500, 3):
        least_db = min(true_db(c / 4, k / 10) for c in range(80, 241) if c / 4 + k / 10 > 0)
        assert least_db - 0.1 <= curve.at(Fraction(k * MHZ, 10)) <= least_db + 1e-6, k


@pytest.mark.parametrize(
    ("m", "n", "expected_db"),
    [
        *((1, 2, 41.14), (1, 3, 27.93), (2, 1, 35.12), (2, 2, 39.36), (2, 3, 43.64)),
        *((3, 1, 9.54), (3, 2, 31.60), (3, 3, 18.39), (5, 1, 13.98), (7, 3, 11.03)),
    ],
)
def test_hendersons_table(m, n, expected_db):
    assert diode_ring.suppression_db(m, n) == pytest.approx(expected_db, abs=0.005)


def test_a_diode_ring_fills_only_what_the_table_lacks():
    ring = "model: diode-ring, lo_power: 7, conversion_loss: 6, table: [[99, '-'], [30, 0]]"
    band = f"mode: tx, input: 100, lo: 1000, mixing: in+lo, input_power: -13, mixer: {{{ring}}}"
    bare = findings_of(report_of(plan(band)))
    assert (bare["IN"]["suppression_db"], bare["IN"]["assumed"]) == (30, [])
    assert bare["LO+2IN"]["suppression_db"] == pytest.approx(41.14 + 20, abs=0.005)
    assert (bare["LO+2IN"]["assumed"], bare["LO"]["assumed"]) == (["estimated"], ["no_cell"])
    isolated = findings_of(report_of(plan(band.replace("lo_power", "lo_isolation: 40, lo_power"))))
    assert isolated["LO"]["suppression_db"] == (-13 - 6) - (7 - 40)


def test_a_rejection_is_in_db_of_interferer():
    mixer = "{table: [[99, 99], [99, 0], [99, 66]], reference_power: -10, beyond_table: 99}"
    band = f"mode: rx, input: 1, output: 45, mixing: lo-in, input_power: -107, mixer: {mixer}"
    report = report_of(plan(band, rule="{min_offset: 2, min_rejection: 90}"))
    assert findings_of(report)["LO-2IN"]["rejection_db"] == 81.5
    assert report["bands"][0]["checks"][0]["margin_db"] == -8.5


@pytest.mark.parametrize("mode", ["rx", "tx"])
def test_a_clock_costs_only_the_harmonics_that_reach_the_region(mode):
    clock = "{name: smps, frequency: 2, harmonics: 3000, into: output}"
    ends = "input: 100, output: 4999-5003" if mode == "tx" else "input: 99-103, output: 4999-5003"
    text = plan(f"mode: {mode}, {ends}, mixing: in+lo, clocks: [{clock}]", 2, "{keep_out: band}")
    band = plan_of(text).bands[0]
    proposed = GeneralSolver(band.chain, band.rules[0].limit).suspects()
    assert sorted(spur.clock.harmonic for spur in proposed if spur.clock) == [2500, 2501]


@pytest.mark.parametrize("count", [200, pytest.param(10_000, marks=pytest.mark.long)])
def test_two_rippled_filters_of_many_points(count):
    """Alone, each loses 20 dB at every other point. Together they lose 50 dB, but for one notch."""

    def points(shift, notch):
        losses = [20 + 10 * ((k + shift) % 2) - 5 * (k == notch) for k in range(count)]
        return json.dumps(
            [[900, 0], [999.99, 0]] + [[f"{100_000 + k}e-2", x] for k, x in enumerate(losses)]
        )

    first, second = points(0, count // 2), points(1, None)
    stages = f"[{{filter: {{points: {first}}}}}, {{filter: {{points: {second}}}}}"
    band = f"mode: rx, input: 900-999, stages: {stages}, {{mixing: lo-in, output: 50}}]"
    (image,) = findings_of(
        report_of(plan(band, 2, "{keep_out: 1000-1100, min_suppression: 49}"))
    ).values()
    notch_hz = 900_000_000 + 10_000 * count // 2  # the tuning whose image is on the notch
    assert [part["input_hz"] for part in image["ranges"]] == [[notch_hz - 8000, notch_hz + 8000]]
    assert image["suppression_db"] == 45


@pytest.mark.parametrize(
    ("spec", "label", "formula"),
    [
        # The carrier C is LO + IN.
        ("duplex", "up:LO > pa:2C+IN", "3LO+2IN"),
        ("duplex", "up:IN > pa:2C+IN", "2LO+3IN"),
        # A sideband keeps its offset through the multipliers, whose factors come to 6.
        ("radar-source", "synthesiser:IN-reference1", "6IN-(reference1)"),
    ],
)
def test_a_formula_counts_the_stages_that_have_no_oscillator(spec, label, formula):
    listed = json.loads(cli("spurs", SPECS / f"{spec}.yaml", "--json").stdout)
    assert [entry["formula"] for entry in listed if entry["label"] == label] == [formula]
