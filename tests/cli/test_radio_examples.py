"""The examples of today's radios pass, and fail as their comments say when they are broken."""

import json
import shutil
from math import log10
from pathlib import Path

import pytest

from tests.support import MHZ, SPECS, cli, findings_of, flat, write

EXAMPLES = [
    "sdr-receiver",
    "iq-transmitter",
    "direct-sampling",
    "radar-source",
    "duplex",
    "land-mobile",
    "fractional-n",
]


@pytest.fixture(autouse=True)
def no_birdies(monkeypatch):
    """Their list takes seconds, and these tests read only the findings."""
    monkeypatch.setattr("spurcheck.report.run.data.birdies", lambda _band: [])


def broken(name, *edits, band=0):
    """The findings of an example after these replacements, by label."""
    shutil.copytree(SPECS / "parts", "parts")
    text = (SPECS / f"{name}.yaml").read_text(encoding="utf-8")
    for old, new in edits:
        assert old in text
        text = text.replace(old, new)
    assert cli("run", write("p.yaml", text), "-f", "json").returncode == 1
    return findings_of(json.loads(Path("reports/p.json").read_text(encoding="utf-8")), band)


@pytest.mark.parametrize("name", EXAMPLES)
def test_each_passes_strictly(name):
    assert cli("run", SPECS / f"{name}.yaml", "--strict", "--no-reports").returncode == 0


def test_only_the_preselector_stops_the_third_harmonic_response():
    found = broken("sdr-receiver", ("rejection: 65 dB", "rejection: 45 dB"))["iq:3LO-IN"]
    assert found["name"] == "third-harmonic response"
    assert found["rejection_db"] == pytest.approx(45 - 2.1 + 9.5, abs=0.001)


def test_the_carrier_leak_is_judged_as_an_inherent_path():
    found = broken("iq-transmitter", ("lo_leakage: -48 dBm", "lo_leakage: -40 dBm"))["iq:LO"]
    assert (found["name"], found["inherent"]) == ("carrier leak", True)
    assert found["suppression_db"] == pytest.approx(-9 - 1 + 40, abs=0.11)  # less a filter's ripple


def test_a_poorer_digital_filter_lets_decimation_aliases_in():
    found = broken("direct-sampling", ("digital_rejection: 90 dB", "digital_rejection: 75 dB"))
    assert found["decimator:DR+IN"]["rejection_db"] == pytest.approx(75, abs=0.21)


def test_the_multipliers_raise_a_boundary_spur():
    found = broken("radar-source", ("[62 dB]", "[55 dB]"))["synthesiser:IN+boundary1"]
    assert found["suppression_db"] == pytest.approx(55 - 20 * log10(6), abs=0.21)


def test_low_side_injection_puts_the_uplink_on_the_image():
    edits = ("mixing: lo-in", "mixing: in-lo"), ("rejection: 50 dB", "rejection: 20 dB")
    found = broken("duplex", *edits, band=1)["uplink > down:LO-IN"]
    assert found["name"] == "neighbour on the image"
    # The image is 180 MHz below the receiver, and both signals are 2 MHz wide.
    assert [x["input_hz"] for x in found["ranges"]] == [[(2025 + 178) * MHZ, 2290 * MHZ]]


def test_two_neighbours_mix_into_one_channel():
    edits = ("rejection: 100 dB}", "rejection: 20 dB}"), ("power: -15 dBm", "power: 0 dBm")
    found = broken("land-mobile", *edits)["lna[2*repeater-paging]"]
    assert [x["input_hz"] for x in found["ranges"]] == [[453 * MHZ, 453 * MHZ]]
    # Each has lost 20 dB, and the wanted signal 1.6 dB.
    assert found["suppression_db"] == pytest.approx(-117.6 - (2 * -20 - 40 - 2 * 15), abs=0.001)


@pytest.mark.long
def test_each_setting_of_the_fractional_n_receiver_fails_alone():
    edit = "choices:\n  - {name: main, bands: [pfd-50, pfd-33, if-4110]}", ""
    broken("fractional-n", edit)
    bands = json.loads(Path("reports/p.json").read_text(encoding="utf-8"))["bands"]
    assert [band["status"] for band in bands] == ["fail"] * 3


def test_a_neighbour_that_overdrives_a_stage_is_a_warning():
    plan = """
    name: p
    max_order: 2
    rules: [{guard: 0 Hz}]
    bands:
      - name: b
        mode: rx
        input: 100 MHz
        bandwidth: 1 kHz
        input_power: -100 dBm
        stages: [{name: lna, gain: 20, ip1db: -25}, {adc: {sample_rate: 1 GHz, full_scale: -1}}]
        neighbours: [{name: pager, frequency: 151 MHz, power: -20 dBm}]
    """
    printed = flat(cli("run", write("p.yaml", plan), "--no-reports").stdout)
    assert "the neighbour 'pager' reaches 'lna' with -20 dBm, above its input P1dB" in printed
    assert "the neighbour 'pager' reaches 'adc' at up to 0 dBm, above its full_scale" in printed
