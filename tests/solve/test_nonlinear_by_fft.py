"""Multipliers, polynomial stages and modulated LOs, against the paths that spurcheck lists."""

import numpy as np
import pytest

from tests.signals import assert_listed, findings, levels_db, lines_db, listed_db, phase, tone
from tests.support import MHZ

CARRIER = 200
CURVES = {
    "square": (2, lambda x: x**2),
    "cube": (3, lambda x: x**3),
    "fourth": (4, lambda x: x**4),
    "fifth": (5, lambda x: x**5),
    "limiter": (3, lambda x: np.tanh(3 * x)),
}
CLEAN = {"image_rejection": 400, "beyond_table": 400}


def multiplier(times, curve):
    """With the harmonics that it has for the carrier alone."""
    levels = levels_db(curve(tone(CARRIER)))
    down = {k: min(levels[times * CARRIER] - levels[k * CARRIER], 400) for k in range(1, 40)}
    # A plan takes a harmonic that is above the wanted one as below it, so a filter levels them.
    losses = {k: max(-x, 0) for k, x in down.items()}
    stage = {"multiplier": times, "harmonics": {k: round(max(x, 0), 4) for k, x in down.items()}}
    return stage, lambda mhz: losses.get(round(mhz / CARRIER), 0)


def with_spur(stage, mhz, power):
    clock = {"frequency": mhz, "harmonics": 1, "power": power}
    return {"mode": "tx", "input": CARRIER, "stages": [stage], "clocks": [clock]}


@pytest.mark.parametrize("spur", [213, 187])
@pytest.mark.parametrize("name", CURVES)
def test_a_multiplier_with_a_spur_near_the_carrier(name, spur):
    times, curve = CURVES[name]
    stage, loss_db = multiplier(times, curve)
    lines = lines_db(curve(tone(CARRIER) + tone(spur, -80, 1)), times * CARRIER, -110)
    listed = listed_db(with_spur(stage, spur, -80), 3)
    # What is beside 0 Hz is levelled as what is beside the second harmonic.
    assert_listed({f: x - loss_db(f if f > 99 else 400) for f, x in lines.items()}, listed)
    if name != "limiter":
        beside = (times - 1) * CARRIER + spur
        assert lines[beside] == pytest.approx(*listed[beside], abs=0.01)


@pytest.mark.parametrize("spur", [37, 533, 1301])
def test_a_multiplier_with_a_spur_far_from_the_carrier(spur):
    """A spur above twice the carrier also leaves at in - 2C, and a doubler makes in - C."""
    for times in (2, 3):
        lines = lines_db((tone(CARRIER) + tone(spur, -80, 1)) ** times, times * CARRIER, -110)
        listed = listed_db(with_spur({"multiplier": times}, spur, -80), 3)
        # A cube's first harmonic is three times its third, and the plan has them equal.
        first = {CARRIER, spur, abs(2 * CARRIER - spur)} if times == 3 else ()
        assert_listed({f: x - 9.55 * (f in first) for f, x in lines.items()}, listed)


def polynomial(x, gain=0, iip2=np.inf, iip3=np.inf):
    return 10 ** (gain / 20) * (x + x**2 / 10 ** (iip2 / 20) - 4 / 3 * x**3 / 10 ** (iip3 / 10))


@pytest.mark.parametrize("spur", [213, 37, 533])
def test_an_amplifier_mixes_a_spur_with_the_carrier(spur):
    stage = {"gain": 12, "iip2": 50, "iip3": 30}
    lines = lines_db(polynomial(tone(CARRIER) + tone(spur, -70, 1), **stage), CARRIER, -140)
    listed = listed_db(with_spur(stage, spur, -70), 3)
    assert len(lines) == 7
    assert lines == pytest.approx({f: max(listed[f]) for f in lines}, abs=0.02)


def test_counter_im3():
    """The third LO harmonic of an I/Q mixer comes back beside the carrier."""
    wave = sum(np.cos(phase(m * CARRIER + n * 7)) / abs(m) for m, n in ((1, 1), (3, -1)))
    lines = lines_db(polynomial(wave / 10, iip3=10), CARRIER + 7)
    table = [[400] * 4, [400, 0, 400, 9.54]]
    stages = [{"iq": True, "lo": CARRIER, "mixer": CLEAN | {"table": table}}]
    band = {
        "mode": "tx",
        "input": 7,
        "input_power": -20,
        "stages": [*stages, {"gain": 0, "iip3": 10}],
    }
    (found,) = (x for x in findings(band, 6) if x.product.name == "counter-IM3")
    assert found.budget.at_hz == (CARRIER - 21) * MHZ
    assert lines[CARRIER - 21] == pytest.approx(-found.budget.total_db, abs=0.05)


def test_two_neighbours_in_a_polynomial_stage():
    """A receiver that tunes over everything finds each line as a birdie."""
    stage, powers = {"gain": 10, "iip2": 40, "iip3": 5}, {451: -30, 473: -36}
    wave = polynomial(sum(tone(f, dbm, f) for f, dbm in powers.items()), **stage)
    levels = levels_db(wave) - stage["gain"]
    harmonics = {k * f for f in powers for k in (2, 3)}
    lines = {int(f): levels[f] for f in np.flatnonzero(levels > -150)}
    neighbours = [{"frequency": f, "power": dbm} for f, dbm in powers.items()]
    band = {"mode": "rx", "input": [1, 2000], "stages": [stage], "neighbours": neighbours}
    listed = listed_db(band, 3)
    assert len(lines.keys() - harmonics) == 8
    assert lines == pytest.approx({f: max(listed[f]) for f in lines}, abs=0.02)


@pytest.mark.parametrize(
    ("mixing", "lo", "tones"),
    [("in-lo", 900, (803, 806)), ("lo-in", 1100, (1197, 1006)), ("in+lo", 300, (1603, 1006))],
)
def test_two_neighbours_of_which_one_is_on_the_image_side(mixing, lo, tones):
    """Both come through a first IF filter and a second mixer, and then mix into the channel."""
    first_if = abs(1000 + (lo if mixing == "in+lo" else -lo))
    wave = sum(tone(f, -30, f) for f in tones)
    for mhz, passed in ((lo, first_if), (first_if - 40, 40)):
        spectrum = np.fft.rfft(wave * 2 * np.cos(phase(mhz)))
        wave = np.fft.irfft(spectrum * (abs(np.arange(len(spectrum)) - passed) < 10))
    stages = [{"mixing": mixing, "lo": lo}, {"filter": {"passband": [first_if - 9, first_if + 9]}}]
    stages[1]["filter"]["rejection"] = 200
    stages += [{"mixing": "in-lo", "output": 40}, {"gain": 0, "iip3": 0}]
    neighbours = [{"frequency": f, "power": -30} for f in tones]
    found = findings({"mode": "rx", "input": 1000, "stages": stages, "neighbours": neighbours}, 1)
    beats = [-x.budget.total_db for x in found if x.product.label.startswith("amp")]
    assert levels_db(polynomial(wave, iip3=0))[40] == pytest.approx(max(beats), abs=0.01)


def modulated(mhz, offset, down_db):
    """The phase of an oscillator with two sidebands."""
    return phase(mhz) + 2 * 10 ** (-down_db / 20) * np.sin(phase(offset))


@pytest.mark.parametrize(("divider", "times"), [(1, 1), (4, 1), (1, 3), (2, 4)])
@pytest.mark.parametrize(
    ("pll", "offset"),
    [
        ({"sidebands": [[3, 70]]}, lambda _: 3),
        ({"pfd": 11, "reference_spurs": [70]}, lambda _: 11),
        ({"pfd": 29, "boundary_spurs": [70]}, lambda vco: abs(vco - 29 * round(vco / 29))),
    ],
)
def test_a_modulated_lo_through_a_divider_a_multiplier_and_a_mixer(pll, offset, divider, times):
    vco = 300 * divider // times
    lo = modulated(vco, offset(vco), 70) * times / divider
    wave = tone(47) * (0.1 + np.cos(lo) + np.cos(3 * lo) / 3)
    mixer = {"table": [[400] * 4, [13.97, 0, 400, 9.54]], "beyond_table": 400}
    band = {"mode": "tx", "input": 47, "lo": 300, "mixing": "in+lo", "mixer": mixer}
    band |= {"pll": pll | {"divider": divider}}
    band |= {"lo_multiplier": times, "lo_subharmonics": 400} if times > 1 else {}
    lines, listed = lines_db(wave, 347, -95), listed_db(band, 5)
    assert lines == pytest.approx({f: max(x) for f, x in listed.items()}, abs=0.02)


@pytest.mark.parametrize("times", [2, 3])
def test_a_modulated_source_through_a_multiplier(times):
    lines = lines_db(np.cos(modulated(CARRIER, 3, 70)) ** times, times * CARRIER)
    lines = {f: x for f, x in lines.items() if f > 1.5 * CARRIER}
    stages = [{"pll": {"sidebands": [[3, 70]]}}, {"multiplier": times}]
    listed = listed_db({"mode": "tx", "input": CARRIER, "stages": stages}, 2)
    assert len(lines) == 2
    assert lines == pytest.approx({f: max(listed[f]) for f in lines}, abs=0.01)


def test_a_receiver_hears_beside_its_channel():
    lo = modulated(300, 3, 60)
    switch = np.cos(lo) + np.cos(3 * lo) / 3
    tones = [m * 300 + n * 47 + x for m in (1, 3) for n in (1, -1) for x in range(-4, 5)]
    heard = {f: levels_db(tone(f) * switch)[47] for f in tones}
    lines = {f: x - heard[347] for f, x in heard.items() if f != 347 and x > -90}
    mixer = {"table": [[400] * 4, [400, 0, 400, 9.54]], "beyond_table": 400}
    band = {"mode": "rx", "input": 347, "lo": 300, "mixing": "in-lo", "mixer": mixer}
    listed = listed_db(band | {"pll": {"sidebands": [[3, 60]]}}, 5)
    assert lines == pytest.approx({f: max(x) for f, x in listed.items() if f > 0}, abs=0.02)


def test_a_jittering_sample_clock():
    """The figure is that on the wanted signal, and a harmonic is modulated n times as deeply."""
    x = np.cos(modulated(37, 3, 60))
    wave = x + 0.02 * x**2 + 0.04 * x**3
    levels = levels_db(wave)
    dac = {"sample_rate": 1000, "zones": 1, "response": "flat", "pll": {"sidebands": [[3, 60]]}}
    dac["harmonics"] = [round(levels[37] - levels[37 * n], 4) for n in (2, 3)]
    listed = listed_db({"mode": "tx", "input": 37, "stages": [{"dac": dac}]}, 4)
    lines = lines_db(wave, 37)
    assert len(lines) == 8
    assert lines == pytest.approx({f: max(listed[f]) for f in lines}, abs=0.01)
