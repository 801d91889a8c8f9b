"""Switching I/Q mixers with errors of gain and phase, against the paths that spurcheck lists.

The mixer's table and its image rejection are measured on the simulation, as on a bench.
"""

import numpy as np
import pytest

from tests.signals import assert_listed, db, levels_db, lines_db, listed_db, phase

LO, ORDER = 211, 9
ERRORS = [(1.02, 0.0), (1.0, 0.02), (0.99, 0.01)]
# The model is of the first order in the errors, which are up to 2% here.
SPARE_DB = 0.4


def switching(lo_phase):
    """A square wave up to its fifth harmonic, with a duty cycle of 47% and so even ones too."""
    return -0.06 + sum(
        4 / np.pi * np.sin(m * np.pi * 0.47) / m * np.cos(m * lo_phase) for m in range(1, 6)
    )


def soft(x):
    """A mixer's input, with an offset and some distortion."""
    return 0.01 + x + 0.02 * x**2 - 0.01 * x**3 + 0.01 * x**4


def half(signal, lo_phase):
    return soft(signal) * switching(lo_phase)


def measured(image_rejection_db):
    levels = levels_db(half(np.cos(phase(17)), phase(LO)))
    table = [[levels[LO + 17] - levels[m * LO + n * 17] for m in range(6)] for n in range(5)]
    table[0][0] = 99
    return {"table": np.round(table, 4).tolist(), "beyond_table": 250} | {
        "image_rejection": round(image_rejection_db, 4)
    }


def transmitted(gain, error, wiring, in_baseband):
    """Either the halves are added, or Q is turned over and they are subtracted."""
    own, lo_error = (error, 0) if in_baseband else (0, error)
    i, q = np.cos(phase(17)), -wiring * np.sin(phase(17) + own)
    q_half = half(gain * q, phase(LO) - np.pi / 2 + lo_error)
    return lines_db(half(i, phase(LO)) + wiring * q_half, LO + 17)


@pytest.mark.parametrize("in_baseband", [False, True])
@pytest.mark.parametrize("wiring", [1, -1])
@pytest.mark.parametrize("errors", ERRORS)
def test_a_transmitter(errors, wiring, in_baseband):
    lines = transmitted(*errors, wiring, in_baseband)
    band = {"mode": "tx", "input": 17, "lo": LO, "iq": True, "mixer": measured(-lines[LO - 17])}
    listed = listed_db(band, ORDER)
    assert_listed(lines, listed, SPARE_DB)
    for m, n in ((3, -1), (5, 1), (1, -3)):
        assert lines[m * LO + n * 17] == pytest.approx(*listed[m * LO + n * 17], abs=SPARE_DB)
        assert lines[m * LO - n * 17] < lines[m * LO + n * 17] - 20


@pytest.mark.parametrize(("m", "n"), [(2, 2), (2, -2), (0, 4), (4, 4), (0, 2), (4, -2)])
def test_whether_an_even_product_cancels_depends_on_the_wiring(m, n):
    both = [transmitted(1, 0, wiring, False).get(m * LO + n * 17) for wiring in (1, -1)]
    band = {"mode": "tx", "input": 17, "lo": LO, "iq": True, "mixer": measured(40)}
    assert both.count(None) == 1
    assert listed_db(band, ORDER)[m * LO + n * 17] == pytest.approx([*filter(None, both)], abs=0.01)


@pytest.mark.parametrize("errors", ERRORS)
@pytest.mark.parametrize("channel", [12, -12])
def test_a_receiver(errors, channel):
    """A tone at each frequency is heard in the channel only if it is listed."""
    gain, error = errors
    i_lo, q_lo = (switching(phase(LO, 2**13) + x) for x in (0, np.pi / 2 + error))

    def heard_db(mhz):
        x = np.cos(phase(mhz, 2**13))
        i, q = soft(x), soft(gain * x)
        return db(np.mean((i * i_lo + 1j * q * q_lo) * probe))

    probe = np.exp(-1j * phase(channel, 2**13))
    wanted_db = heard_db(LO + channel)
    # Only a tone that divides some m·LO ± channel can be heard at all.
    beats = [m * LO + side * channel for m in range(6) for side in (1, -1)]
    tones = {beat // n for beat in beats for n in range(1, 5) if beat > 0 and not beat % n}
    lines = {f: heard_db(f) - wanted_db for f in tones - {LO + channel}}
    band = {"mode": "rx", "input": LO + channel, "output": channel, "iq": True}
    listed = listed_db(band | {"mixer": measured(-lines[LO - channel])}, ORDER)
    assert_listed(lines, listed, SPARE_DB)
    for m in (3, -5):
        strong, cancelled = abs(m * LO - channel), abs(m * LO + channel)
        assert lines[strong] == pytest.approx(max(listed[strong]), abs=SPARE_DB)
        assert lines[cancelled] < lines[strong] - 20


def test_a_pair_of_amplifiers():
    """The harmonics of a complex tone, seen behind an ideal I/Q mixer."""

    def amplified(x):
        return x + 0.02 * x**2 - 0.04 * x**3 + 0.01 * x**4 + 0.005 * x**5

    levels = levels_db(amplified(np.cos(phase(17))))
    harmonics = [round(levels[17] - levels[17 * n], 4) for n in range(2, 6)]
    i, q = amplified(np.cos(phase(17))), amplified(np.sin(phase(17)))
    wave = (i - i.mean()) * np.cos(phase(LO)) - (q - q.mean()) * np.sin(phase(LO))
    mixer = {"iq": True, "lo": LO, "mixer": {"image_rejection": 400, "beyond_table": 400}}
    band = {"mode": "tx", "input": 17, "stages": [{"gain": 0, "harmonics": harmonics}, mixer]}
    lines, listed = lines_db(wave, LO + 17), listed_db(band, 5)
    assert_listed(lines, listed)
    assert {*lines} == {*listed} == {LO + 17 * n for n in (2, -2, -3, 4, -4, 5)}
