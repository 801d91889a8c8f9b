"""The FFT of a simulated converter must show lines where spurcheck says, and no others."""

import json

import numpy as np
import pytest

from tests.support import MHZ, findings_of, report_of

RATE = 240  # in MHz, and so many samples put a bin at each MHz


def distorted(tone, ways):
    """A tone through a cubic, and through converters that differ in gain and in offset."""
    samples = np.arange(RATE)
    x = np.cos(2 * np.pi * tone * samples / RATE + 0.3)
    gains, offsets = 1 + 0.01 * np.arange(ways) ** 2, 0.01 * np.arange(ways) ** 3
    return (x + 0.1 * x**2 + 0.05 * x**3) * gains[samples % ways] + offsets[samples % ways]


def lines(signal):
    return {int(k) for k in np.flatnonzero(abs(np.fft.rfft(signal)) > 1e-6)} - {0}


@pytest.mark.parametrize(
    ("tone", "ways"), [(37, 1), (101, 2), pytest.param(173, 4, marks=pytest.mark.long), (419, 3)]
)
def test_an_adc(tone, ways):
    """A band for each bin. The tone is seen in those where it is the wanted signal or a spur."""
    stages = [{"adc": {"sample_rate": RATE, "interleave": ways, "zones": 4}}]
    bands = [
        {"name": str(k), "mode": "rx", "input": k, "stages": stages}
        for k in range(1, RATE // 2 + 1)
    ]
    rules = [{"name": "tone", "keep_out": tone}, {"name": "birdies", "min_offset": 0.1}]
    plan = {"name": "p", "unit": "MHz", "max_order": 3, "bands": bands, "rules": rules}
    seen = {
        int(band["name"])
        for band in report_of(json.dumps(plan))["bands"]
        if band["birdies"] or any(finding["rule"] == "tone" for finding in band["findings"])
    }
    assert seen | ({tone} if tone <= RATE // 2 else set()) == lines(distorted(tone, ways))


@pytest.mark.parametrize(("tone", "ways"), [(37, 1), (101, 2)])
def test_a_dac(tone, ways):
    """Each sample is a short pulse, which has every image."""
    pulses = np.zeros(4 * RATE)
    pulses[::4] = distorted(tone, ways)
    stages = [{"dac": {"sample_rate": RATE, "interleave": ways, "zones": 4, "response": "flat"}}]
    bands = [{"name": "b", "mode": "tx", "input": tone, "stages": stages}]
    plan = {
        "name": "p",
        "unit": "MHz",
        "max_order": 3,
        "bands": bands,
        "rules": [{"min_suppression": 1}],
    }
    emitted = {
        f["budget"]["frequency_hz"] / MHZ for f in findings_of(report_of(json.dumps(plan))).values()
    }
    assert emitted | {tone} == lines(pulses)
