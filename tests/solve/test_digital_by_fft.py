"""A sampler, an NCO and a resampling filter, against the paths that spurcheck lists."""

import numpy as np
import pytest

from tests.signals import assert_listed, db, levels_db, lines_db, listed_db, phase

RATE, FACTOR, REJECTION_DB = 240, 4, 50
DATA_RATE = RATE // FACTOR


def distorted(x):
    return x + 0.002 * x**2 + 0.004 * x**3


def distortion():
    levels = levels_db(distorted(np.cos(phase(1))))
    return [round(levels[1] - levels[n], 4) for n in (2, 3)]


def filtered(wave):
    """At the sample rate. The stopband has just its rejection."""
    passed = abs(np.fft.fftfreq(RATE, 1 / RATE)) <= DATA_RATE / 2
    found = np.fft.ifft(np.fft.fft(wave) * np.where(passed, 1, 10 ** (-REJECTION_DB / 20)))
    return found if np.iscomplexobj(wave) else found.real


def keys(nco, **more):
    found = {
        "sample_rate": RATE,
        "zones": 3,
        "clock_spurs": 400,
        "digital_rejection": REJECTION_DB,
    } | more
    return found | {"harmonics": distortion()} | ({} if nco is None else {"nco": nco})


@pytest.mark.parametrize(
    ("mhz", "nco", "channel"),
    [(77, 70, 7), (163, 70, 7), (163, 170, -7), (317, 310, 7), (113, -120, -7), (233, None, 7)],
)
def test_a_down_converter(mhz, nco, channel):
    """A tone at each MHz is heard in the channel only if it is listed, and each that is, is."""

    def heard_db(f):
        wave = distorted(np.cos(phase(f, RATE) + 0.3))
        wave = wave if nco is None else wave * np.exp(-1j * phase(nco, RATE))
        return levels_db(filtered(wave)[::FACTOR])[channel]

    lines = {f: heard_db(f) - heard_db(mhz) for f in range(1, 3 * RATE // 2) if f != mhz}
    lines = {f: level for f, level in lines.items() if level > -200}
    band = {"mode": "rx", "input": mhz, "stages": [{"adc": keys(nco, decimation=FACTOR)}]}
    listed = listed_db(band | {"output": channel}, 3)
    assert_listed(lines, listed)
    assert {f for f in listed if f % 1 == 0 and f < 3 * RATE // 2} == {*lines}


def test_a_pair_of_converters():
    """Behind an ideal I/Q mixer, with an NCO that takes -23 MHz to 7 MHz."""

    def heard_db(f):
        i, q = (distorted(np.cos(phase(f - 1000, RATE) + x)) for x in (0.3, 0.3 - np.pi / 2))
        wave = (i + 1j * q) * np.exp(-1j * phase(-30, RATE))
        return levels_db(filtered(wave)[::FACTOR])[7]

    lines = {f: heard_db(f) - heard_db(977) for f in range(641, 1360) if f != 977}
    lines = {f: level for f, level in lines.items() if level > -200}
    mixer = {"iq": True, "lo": 1000, "mixer": {"image_rejection": 400, "beyond_table": 400}}
    stages = [mixer, {"adc": keys(-30, decimation=FACTOR)}]
    assert_listed(lines, listed_db({"mode": "rx", "input": 977, "stages": stages}, 3))


def held(samples):
    """The true spectrum of a DAC that holds each sample, by MHz, up to the third zone."""
    mhz = np.arange(1, 3 * RATE // 2)
    levels = db(np.fft.fft(samples)[mhz % RATE] * np.sinc(mhz / RATE))
    return dict(zip(mhz.tolist(), levels, strict=True))


@pytest.mark.parametrize(
    ("data", "nco", "mhz"),
    [(7, None, 7), (7, 70, 77), (-7, 100, 93), (7, 160, 167), (7, 70, 163), (7, 110, 117)],
)
def test_an_up_converter(data, nco, mhz):
    stuffed = np.zeros(RATE, complex)
    stuffed[::FACTOR] = FACTOR * np.exp(1j * phase(data, DATA_RATE))
    wave = (filtered(stuffed) * np.exp(1j * phase(nco or 0, RATE))).real
    # A converter's distortion of several tones at once is not modelled, so this one is linear.
    levels = held(wave)
    lines = {f: x - levels[mhz] for f, x in levels.items() if f != mhz and x > levels[mhz] - 200}
    dac = keys(nco, interpolation=FACTOR) | {"harmonics": [400]}
    band = {"mode": "tx", "input": data, "stages": [{"dac": dac, "output": mhz}]}
    listed = listed_db(band, 1)
    assert_listed(lines, listed)
    assert lines == pytest.approx({f: max(levels) for f, levels in listed.items()}, abs=0.1)


def test_an_up_converter_with_a_pair_of_dacs():
    stuffed = np.zeros(RATE, complex)
    stuffed[::FACTOR] = FACTOR * np.exp(1j * phase(7, DATA_RATE))
    pulses = np.zeros(16 * RATE, complex)
    pulses[::16] = filtered(stuffed) * np.exp(1j * phase(-40, RATE))
    spectrum = np.fft.fft(pulses)
    spectrum[3 * RATE // 2 : -3 * RATE // 2] = 0
    wave = (np.fft.ifft(spectrum) * np.exp(1j * phase(1000, 16 * RATE))).real
    mixer = {"iq": True, "lo": 1000, "mixer": {"image_rejection": 400, "beyond_table": 400}}
    stages = [{"dac": keys(-40, interpolation=FACTOR, response="flat")}, mixer]
    listed = listed_db({"mode": "tx", "input": 7, "stages": stages}, 1)
    assert lines_db(wave, 967) == pytest.approx({f: max(x) for f, x in listed.items()}, abs=0.01)
