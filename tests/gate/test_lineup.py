"""The cascade and its rules, against published examples and an FFT of polynomial stages."""

import json
from math import log10
from random import Random

import numpy as np
import pytest

import spurcheck
from tests.support import cli, errors_of, findings_of, plan_of, report_of, write

MIXER = {"mixing": "in-lo", "output": 45}
# 20 dB with an IIP3 of 0 dBm, a pad and a mixer.
FRONT = [
    {"name": "lna", "gain": 20, "iip3": 0, "noise_figure": 2},
    {"gain": -3},
    {"name": "mix", **MIXER, "mixer": {"iip3": 15, "conversion_loss": 7}},
]
INTERMOD = {"min_intermod": 80, "spacing": 0.05}


def plan(stages, *rules, top=None, **keys):
    band = {"name": "b", "mode": "rx", "input": [450, 470], "input_power": -116, "stages": stages}
    rules = list(rules) or [{"min_offset": 0.001}]
    whole = {"name": "p", "unit": "MHz", "max_order": 3, "rules": rules, "bands": [band | keys]}
    return json.dumps(whole | (top or {}))


def band_of(*arguments, **keys):
    return report_of(plan(*arguments, **keys))["bands"][0]


def codes(text):
    return {x["code"]: x["message"] for x in report_of(text)["notices"] if x["level"] == "warning"}


def with_lna(**keys):
    return [{k: v for k, v in (FRONT[0] | keys).items() if v is not None}, *FRONT[1:]]


def test_friis_as_in_ti_slyt839():
    stages = [{"gain": g, "noise_figure": nf} for g, nf in ((12, 1), (15, 3), (0, 20))]
    lineup = band_of(stages, bandwidth=1)["lineup"]
    assert lineup["noise_figure_db"] == pytest.approx(1.82, abs=0.005)
    assert lineup["noise_floor_dbm"] == pytest.approx(-114 + 1.82, abs=0.005)
    assert lineup["stages"][0]["noise_figure_db"] == 1
    assert (lineup["iip3_dbm"], lineup["sfdr_db"]) == (None, None)


def test_iip3_and_intermodulation_rejection():
    band = band_of(FRONT, INTERMOD, {"min_iip3": -4}, bandwidth=0.01)
    lineup, (intermod, iip3) = band["lineup"], band["findings"]
    assert lineup["iip3_dbm"] == iip3["iip3_dbm"] == pytest.approx(-4.12, abs=0.005)
    assert intermod["rejection_db"] == pytest.approx(74.58, abs=0.005)
    assert band["checks"][0]["margin_db"] == pytest.approx(-5.42, abs=0.005)
    assert [x["share"] for x in intermod["shares"]] == pytest.approx([0.387, 0, 0.613], abs=1e-3)
    floor_dbm = -134 + 10 * log10(10**0.2 + (10 - 1) / 100)
    assert lineup["sfdr_db"] == pytest.approx((-4.124 - floor_dbm) * 2 / 3, abs=0.005)
    assert "two-tones" not in {x["code"] for x in band["not_checked"]}


def test_a_filter_has_its_highest_loss_for_noise_and_its_least_for_intercepts():
    stages = [{"filter": {"points": [[450, 1], [470, 4]]}}]
    stages += [{"gain": 10, "noise_figure": 2, "oip3": 20, "oip2": 50, "op1db": 9}]
    lineup = band_of(stages)["lineup"]
    keys = "noise_figure_db", "iip2_dbm", "iip3_dbm", "ip1db_dbm"
    assert [lineup[key] for key in keys] == [6, 41, 11, 1]


@pytest.mark.parametrize("noise", [{"noise_density": "-150 dBFS/Hz"}, {"snr": 70}])
def test_the_noise_figure_of_an_adc(noise):
    adc = {"adc": {"sample_rate": 200, "full_scale": 4, **noise}}
    assert band_of([adc])["lineup"]["noise_figure_db"] == pytest.approx(28)


def test_a_missing_figure_is_no_credit():
    assert band_of([{"gain": 10}, {"gain": -3}])["lineup"] is None
    lineup = band_of([*FRONT, {"name": "if", "gain": 10}])["lineup"]
    assert (lineup["noise_figure_db"], lineup["lacking"]["iip3_dbm"]) == (None, ["if"])
    for rule in ({"max_noise_figure": 9}, {"max_desense": 1}):
        assert "noise of 'lna'" in errors_of(plan(with_lna(noise_figure=None), rule, bandwidth=1))
    for rule in ({"min_iip3": -30}, INTERMOD):
        assert "'lna'" in codes(plan(with_lna(iip3=None), rule))["no-intercept"]
        assert "no-intercept" in codes(plan([{"gain": 10}], rule))
        assert not codes(plan(FRONT, rule))
    lossless = [{**MIXER, "mixer": {"noise_figure": 8}}, FRONT[0]]
    assert "no-conversion-loss" in codes(plan(lossless, {"max_noise_figure": 20}))


@pytest.mark.parametrize(
    ("stages", "rule", "cause"),
    [
        (with_lna(noise_figure=-1), {}, "below 0 dB"),
        (with_lna(oip3=23), {}, "give one of them"),
        (with_lna(ip1db=5), {}, "compresses below its intercept"),
        ([{"gain": -6, "noise_figure": 1}], {}, "noise figure of at least that loss"),
        ([{**MIXER, "mixer": {"oip3": 8}}], {}, "needs conversion_loss"),
        ([{"adc": {"sample_rate": 200, "snr": 70}}], {}, "needs full_scale"),
        ([{"adc": {"sample_rate": 200, "snr": 99, "full_scale": 0}}], {}, "cannot be"),
        ([{"adc": {"sample_rate": 200, "noise_density": "-150 dBm/Hz"}}], {}, "dBFS/Hz"),
        (FRONT, {"min_intermod": 70}, "needs the spacing"),
        (FRONT, {"min_suppression": 70, "spacing": 1}, "goes with min_intermod"),
        (FRONT, {"min_iip3": 0, "min_offset": 1}, "two rules"),
        (FRONT, {"min_iip3": 0, "max_noise_figure": 5}, "two rules"),
        (FRONT, {"max_desense": 1}, "needs the bandwidth"),
        (FRONT, {"max_desense": 0}, "allow some"),
    ],
)
def test_what_cannot_be_is_refused(stages, rule, cause):
    error = errors_of(plan(stages, rule or {"min_offset": 1}))
    assert error.startswith("plan.yaml:1:")
    assert cause in error


def test_both_forms_of_a_figure_may_agree():
    assert band_of(with_lna(oip3=19.8))["lineup"]["stages"][0]["iip3_dbm"] == -0.2


def _volts(power_dbm):
    return 10 ** (power_dbm / 20)


def _spectrum(stages, tones, size=4096):
    """In dBm by bin. A stage is its gain and intercepts, or a function from bin to loss."""
    wave = sum(_volts(dbm) * np.cos(2 * np.pi * k * np.arange(size) / size) for k, dbm in tones)
    for stage in stages:
        if callable(stage):
            wave = np.fft.irfft(np.fft.rfft(wave) / _volts(stage(np.arange(size // 2 + 1))))
            continue
        second = wave**2 / _volts(stage["iip2"]) if "iip2" in stage else 0
        third = wave**3 * 4 / 3 / _volts(stage["iip3"]) ** 2 if "iip3" in stage else 0
        wave = _volts(stage["gain"]) * (wave + second - third)
    return 20 * np.log10(np.abs(np.fft.rfft(wave)) * 2 / size + 1e-300)


@pytest.mark.parametrize("seed", range(6))
def test_two_tones_against_an_fft(seed):
    random = Random(seed)
    amps = [{"gain": random.randint(3, 12), "iip3": random.randint(0, 25)} for _ in range(3)]
    points = [[96 + i, random.randint(0, 15) * (i != 4)] for i in range(9)]
    stages = [amps[0], {"filter": {"points": points}}, *amps[1:]]
    band = band_of(stages, {"min_intermod": 200, "spacing": 2}, input=100, input_power=-130)
    tone_dbm = -130 + band["findings"][0]["rejection_db"]
    model = [amps[0], lambda bins: np.interp(bins, *zip(*points, strict=True)), *amps[1:]]
    sides = (_spectrum(model, [(100 + d, tone_dbm), (100 + 2 * d, tone_dbm)]) for d in (2, -2))
    wanted_dbm = _spectrum(model, [(100, -130)])[100]
    assert max(side[100] for side in sides) == pytest.approx(wanted_dbm, abs=0.01)


def test_the_cascaded_iip2_against_an_fft():
    amps = [{"gain": 10, "iip2": 30}, {"gain": 6, "iip2": 45}]
    product_dbm = _spectrum(amps, [(100, -60), (130, -60)])[30] - 16
    assert band_of(amps)["lineup"]["iip2_dbm"] == pytest.approx(-120 - product_dbm, abs=0.01)


def _harmonics(amp):
    text = plan([amp], {"min_suppression": 300}, mode="tx", input=100, input_power=-30, max_order=4)
    return findings_of(report_of(text))


def test_estimated_harmonics_against_an_fft():
    amp = {"gain": 10, "iip2": 30, "iip3": 10}
    found, bins = _harmonics(amp), _spectrum([amp], [(100, -30)])
    for n in (2, 3):
        harmonic = found[f"amp1:{n}IN"]
        assert harmonic["suppression_db"] == pytest.approx(bins[100] - bins[100 * n], abs=0.01)
        assert harmonic["assumed"] == ["estimated"]
    assert found["amp1:4IN"]["suppression_db"] == found["amp1:3IN"]["suppression_db"]


def test_a_missing_intercept_does_not_hide_a_harmonic():
    found = _harmonics({"gain": 10, "iip2": 30})
    assert found["amp1:3IN"]["suppression_db"] == pytest.approx(66.02, abs=0.01)
    rule = {"keep_out": [190, 210], "min_suppression": 40}
    text = plan([{"gain": 10, "iip3": 10}], rule, mode="tx", input=100, input_power=-30)
    assert "iip2 is not given" in codes(text)["missing-figure"]


def test_the_worse_side_of_a_lopsided_filter_counts():
    lopsided = {"filter": {"points": [[44, 0], [45, 0], [45.01, 40]]}}
    for mixing in ("in-lo", "lo-in"):
        mixer = {"mixing": mixing, "output": 45, "mixer": {"iip3": 200, "conversion_gain": 0}}
        (finding,) = band_of([mixer, lopsided, FRONT[0]], INTERMOD)["findings"]
        assert finding["rejection_db"] == pytest.approx(2 * 116 / 3, abs=1e-3)


@pytest.mark.parametrize(("below_db", "fails"), [(5.86, True), (5.88, False)])
def test_a_birdie_5_87_db_below_the_floor_costs_1_db(below_db, fails):
    clock = {"frequency": 460, "harmonics": 1, "power": -132 - below_db}
    band = band_of(FRONT[:1], {"max_desense": 1}, bandwidth=0.01, clocks=[clock])
    assert band["checks"][0]["margin_db"] == pytest.approx(below_db - 5.868, abs=1e-3)
    assert [round(x["desense_db"], 2) for x in band["findings"]] == [1.0] * fails
    assert "No rule judges the spurs." in {x["text"] for x in band["not_checked"]}


def test_compression_by_the_signal_and_by_judged_interferers_only():
    amp = {"name": "if", "gain": 10, "ip1db": -30, "iip3": -20}
    assert "wanted signal" in codes(plan([amp], input_power=-29))["compression"]
    assert "compression" not in codes(plan([amp], input_power=-30))
    roofing = {"filter": {"points": [[44.9, 60], [44.99, 0], [45.01, 0], [45.1, 60]]}}
    first = {**MIXER, "mixer": {"conversion_gain": 0, "ip1db": -30, "beyond_table": 200}}
    assert "'mixer1' with -26 dBm" in codes(plan([first], {"min_rejection": 90}))["compression"]
    tones = {"min_intermod": 90, "spacing": 0.1}
    first["mixer"]["ip1db"] = 0
    assert "compression" in codes(plan([first, amp], tones))
    assert "compression" not in codes(plan([first, roofing, amp], tones))


def _diff(old, new):
    """Through a saved report."""
    saved = write("old.json", json.dumps(report_of(old)))
    found = spurcheck.to_dict(spurcheck.diff_plans(saved, plan_of(new)))
    changes = [x["change"] for x in found["findings"] + found["excused"]]
    return found["regressed"], found["loosened"], changes


def test_diff_of_the_noise_figure():
    def at(figure_db, limit_db=4):
        return plan(with_lna(noise_figure=figure_db), {"max_noise_figure": limit_db})

    assert _diff(at(2), at(3)) == (False, False, [])
    assert _diff(at(3), at(5)) == (True, False, ["new"])
    assert _diff(at(5), at(6)) == (True, False, ["worse"])
    assert _diff(at(5), at(5)) == (False, False, [])
    assert _diff(at(6), at(5)) == (False, False, ["better"])
    assert _diff(at(5), at(3)) == (False, False, ["fixed"])
    assert _diff(at(5), at(5, 6)) == (False, True, ["excused"])
    assert _diff(at(2), at(2, 3)) == (False, False, [])


def test_diff_of_intermodulation_and_desense():
    old = plan(FRONT, INTERMOD)
    assert _diff(old, plan(with_lna(iip3=None), INTERMOD)) == (False, True, ["excused"])
    assert _diff(old, plan(FRONT, INTERMOD, input_power=-140))[1]
    assert _diff(old, plan(FRONT, INTERMOD | {"spacing": 0.1}))[1]
    assert not _diff(old, plan(FRONT, INTERMOD | {"spacing": 0.025}))[1]

    def at(power_dbm, figure_db=2, limit_db=1):
        clock = {"frequency": 460, "harmonics": 1, "power": power_dbm}
        stages = with_lna(noise_figure=figure_db)[:1]
        return plan(stages, {"max_desense": limit_db}, bandwidth=0.01, clocks=[clock])

    assert _diff(at(-130), at(-129)) == (True, False, ["worse"])
    assert _diff(at(-150), at(-150, figure_db=4)) == (False, False, [])
    assert _diff(at(-130), at(-130, limit_db=9)) == (False, True, ["excused"])


def test_waivers_baselines_and_every_format():
    text = plan(FRONT, {"max_noise_figure": 1}, INTERMOD, bandwidth=0.01, step=5)
    done = cli("run", write("p.yaml", text), "-f", "html,json,md,csv,junit,sarif", "-o", "out")
    assert done.returncode == 1
    assert "mix 61%" in " ".join(done.stdout.split())
    assert cli("run", "p.yaml", "--baseline", "out/p.json", "--no-reports").returncode == 0
    assert "IIP3 -4.12 dBm (mix costs most)" in " ".join(cli("validate", "p.yaml").stdout.split())
    assert cli("diff", "out/p.json", write("q.yaml", plan(FRONT)), "-f", "html").returncode == 0
    waiver = {"band": "b", "product": "lineup", "rule": "min_intermod", "reason": "Why"}
    waived = report_of(plan(FRONT, INTERMOD, top={"waivers": [waiver]}))
    assert (waived["status"], findings_of(waived)["lineup"]["status"]) == ("pass", "waived")
    bounded = {"waivers": [waiver | {"min_suppression": 3}]}
    assert "no suppression" in errors_of(plan(FRONT, INTERMOD, top=bounded))


_SLOPED = {"filter": {"points": [[410, 9], [440, 1], [460, 1], [500, 12]]}}
_SHAPE = {"filter": {"shape": "butterworth", "order": 2, "passband": [40, 50], "loss": 1}}
_ADC = {"adc": {"sample_rate": 400, "full_scale": 0, "snr": 70, "iip3": 30}}


@pytest.mark.parametrize(
    ("rule", "stages", "move"),
    [
        ({"max_noise_figure": 5}, [_SLOPED, *FRONT], "lo"),
        ({"min_iip3": -2}, [_SLOPED, *FRONT], "lo"),
        ({"min_intermod": 75, "spacing": 6}, [_SLOPED, *FRONT], "lo"),
        ({"min_intermod": 86.5, "spacing": 6}, [FRONT[2], _SHAPE, FRONT[0]], "output"),
        ({"max_noise_figure": 12}, [*FRONT, _ADC], "sample_rate"),
    ],
)
def test_a_search_offers_just_the_values_that_pass(rule, stages, move):
    """With the LO, the RF moves through its filter. A filter on the IF shifts with that."""
    low, high = {"lo": (380, 435), "output": (15, 90), "sample_rate": (200, 900)}[move]

    def at(value):
        changed = json.loads(json.dumps(stages))
        mixer = next(x for x in changed if "mixing" in x)
        if move == "sample_rate":
            changed[-1]["adc"][move] = value
        elif move == "lo":
            mixer |= {"lo": value, "output": [43, 47]}
            return plan(changed, rule).replace('"input": [450, 470], ', "")
        else:
            mixer["output"], changed[1]["filter"]["passband"] = value, [value - 5, value + 5]
        return plan(changed, rule)

    name = f"{'adc' if move == 'sample_rate' else 'mix'}.{move}"
    middle = {"lo": 405, "output": 45, "sample_rate": 400}[move]
    zones = spurcheck.search_plan(plan_of(at(middle)), low * 1e6, high * 1e6, move=name).zones_hz
    seen = set()
    for value in np.linspace(low, high, 24).round(3).tolist():
        margin_db = report_of(at(value))["bands"][0]["checks"][0]["margin_db"]
        offered = any(a <= value * 1e6 <= b for a, b in zones)
        assert margin_db >= 0 if offered else margin_db < 0.05, (value, zones)
        seen.add(offered)
    assert seen == {False, True}


def test_a_search_counts_desense_from_the_lowest_floor():
    """A faster ADC has less noise, so the same birdie costs more."""

    def at(rate, power_dbm=-126):
        adc = {"adc": _ADC["adc"] | {"sample_rate": rate, "clock_spurs": 300}}
        clock = {"frequency": 460, "harmonics": 1, "power": power_dbm}
        keys = {"input": 460, "bandwidth": 0.01, "clocks": [clock], "max_order": 1}
        return plan([adc], {"max_desense": 1}, **keys)

    assert [report_of(at(rate))["status"] for rate in (1000, 4000)] == ["pass", "fail"]
    found = spurcheck.search_plan(plan_of(at(1000)), 1000e6, 4000e6)
    assert not any(low <= 4000e6 <= high for low, high in found.zones_hz)
    assert spurcheck.search_plan(plan_of(at(1000, -129)), 1e9, 4e9).zones_hz == [(1e9, 4e9)]
