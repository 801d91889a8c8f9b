"""Simulated signals, and what spurcheck says of their lines.

A wave is one microsecond long, so its FFT has a bin at each MHz. A tone of 0 dB has amplitude 1.
"""

import json
from collections import defaultdict

import numpy as np

from tests.support import MHZ, result_of

SAMPLES = 2**14
FLOOR_DB = -100


def phase(mhz, samples=SAMPLES):
    return 2 * np.pi * mhz * np.arange(samples) / samples


def tone(mhz, level_db=0, start=0.3, samples=SAMPLES):
    return 10 ** (level_db / 20) * np.cos(phase(mhz, samples) + start)


def db(amplitude):
    return 20 * np.log10(abs(amplitude) + 1e-300)


def levels_db(wave):
    """By bin. Those of a complex wave are signed, and a real one has none at or below 0 Hz."""
    if np.iscomplexobj(wave):
        return db(np.fft.fft(wave) / len(wave))
    return np.r_[-np.inf, db(np.fft.rfft(wave)[1:] * 2 / len(wave))]


def lines_db(wave, wanted_mhz, floor_db=FLOOR_DB):
    """Each other line above the floor, against the wanted one."""
    levels = levels_db(wave)
    levels -= levels[wanted_mhz]
    return {int(f): levels[f] for f in np.flatnonzero(levels > floor_db) if f != wanted_mhz}


def findings(band, order, **top):
    """Every path of a band that is less than 300 dB down."""
    plan = {"name": "p", "unit": "MHz", "max_order": order, "rules": [{"min_suppression": 300}]}
    text = json.dumps(plan | top | {"bands": [{"name": "b", "input_power": 0} | band]})
    return result_of(text).bands[0].checks[0].findings


def listed_db(band, order):
    """By frequency at the RF port, the level of each path there against the wanted signal."""
    found = defaultdict(list)
    for finding in findings(band, order):
        found[finding.budget.at_hz / MHZ].append(-finding.budget.total_db)
    return found


def assert_listed(lines, listed, spare_db=0.02):
    """Each line is a listed path and no stronger. Paths that meet may add up in phase."""
    assert lines
    for mhz, level_db in lines.items():
        assert mhz in listed, f"no path at {mhz} MHz, where a line has {level_db:.1f} dB"
        most_db = db(sum(10 ** (each / 20) for each in listed[mhz]))
        assert level_db <= most_db + spare_db, (mhz, level_db, listed[mhz])
