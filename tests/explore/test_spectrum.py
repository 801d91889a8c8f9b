"""Peaks in made-up traces, whose lines are known."""

import math
import random
from fractions import Fraction

import pytest

from spurcheck.explore.identify.spectrum import find_peaks
from spurcheck.readers.spectra.peaks import Level
from spurcheck.readers.spectra.traces import Trace

POINTS = 1001
# By point, in dBm. Two lie side by side, and one is at the end of the trace.
LINES = {250: 0, 259: -30, 500: -55, 750: -40, 1000: -35}
FLOORS = {
    "flat": lambda i: 1e-9,
    "step": lambda i: 1e-9 if i < 610 else 3e-8,
    "slope": lambda i: 1e-9 * 10 ** (i / 500),
    "skirts": lambda i: 1e-9 + 1e-5 / (1 + ((i - 250) / 3) ** 2),
}
NOISES = {
    "none": lambda draw: 1,
    "smoothed": lambda draw: 10 ** (draw.gauss(0, 1.5) / 10),
    "raw": lambda draw: draw.expovariate(1),
}


def trace_of(floor, noise, lines, seed=0):
    draw = random.Random(seed)
    powers_mw = [
        floor(i) * NOISES[noise](draw)
        + sum(10 ** (dbm / 10) * math.exp(-((i - at) ** 2)) for at, dbm in lines.items())
        for i in range(POINTS)
    ]
    levels = [10 * math.log10(mw) for mw in powers_mw]
    return Trace([1e3 * i for i in range(POINTS)], levels, "dBm", Fraction(0), 1, ())


def found(trace, floor=None, threshold_db=None):
    peaks = find_peaks(trace, floor, threshold_db).peaks
    return {peak.seen_hz / 1000: peak.level.value for peak in peaks}


@pytest.mark.parametrize("floor", FLOORS)
@pytest.mark.parametrize("noise", NOISES)
def test_the_lines_are_found_and_nothing_else(floor, noise):
    for seed in range(3):
        assert found(trace_of(FLOORS[floor], noise, LINES, seed)) == pytest.approx(LINES, abs=0.5)


@pytest.mark.parametrize("noise", NOISES)
def test_a_modulated_signal_is_one_peak_and_noise_is_none(noise):
    wide = trace_of(lambda i: 1e-3 if 300 <= i <= 600 else 1e-9, noise, {})
    assert [300 <= at <= 600 for at in found(wide)] == [True]
    assert found(trace_of(FLOORS["flat"], noise, {})) == {}


def test_the_user_sets_the_floor_and_the_threshold():
    trace = trace_of(FLOORS["flat"], "none", {100: -50, 200: -88})
    assert list(found(trace)) == [100]
    assert list(found(trace, threshold_db=3)) == [100, 200]
    assert found(trace, Level(-55, "dBm")) == {}
