"""The chain examples, broken as their comments say, in every format."""

import csv
import json
import shutil
from pathlib import Path

import pytest

from tests.support import SPECS, cli, flat, write


def run(name, old, new, *options):
    shutil.copytree(SPECS / "parts", "parts")
    text = (SPECS / f"{name}.yaml").read_text(encoding="utf-8")
    assert old in text
    return cli("run", write("p.yaml", text.replace(old, new)), *options)


def test_without_the_roofing_filter_every_format_names_the_second_image():
    done = run("hf-receiver", "- filter: roofing", "", "-f", "html,json,md,csv,junit,sarif")
    assert done.returncode == 1
    assert "heard 910 kHz above the tuned frequency; no filter stops it" in flat(done.stdout)
    for path in Path("reports").iterdir():
        assert "second image" in path.read_text(encoding="utf-8"), path
    with Path("reports/p.csv").open(encoding="utf-8-sig") as file:
        row = next(csv.DictReader(file))
    assert (row["product"], row["formula"], row["m"], row["n"]) == (
        "second:LO-IN",
        "LO2+IN-LO1",
        "1",
        "-1",
    )
    assert float(row["rejection_db"]) == pytest.approx(-0.1, abs=0.001)  # the low-pass's ripple


def test_a_finding_says_which_filter_takes_how_much():
    done = run("hf-receiver", "rejection: 80 dB", "rejection: 62 dB", "--no-reports")
    assert "second image" in flat(done.stdout)
    assert "the roofing filter takes 62 dB" in flat(done.stdout)


def test_another_sample_rate_folds_a_harmonic_into_the_channel():
    done = run("if-sampling", "sample_rate: 61.44 MHz", "sample_rate: 52.5 MHz", "--no-reports")
    assert (done.returncode, "adc:3FS-2IN (order 2, folded HD2)" in flat(done.stdout)) == (1, True)


def test_a_limit_in_dbm_is_answered_in_dbm():
    done = run("dac-transmitter", "max_power: -30 dBm", "max_power: -36 dBm", "-f", "json")
    finding, *_ = json.loads(Path("reports/p.json").read_text())["bands"][0]["findings"]
    assert finding["power_dbm"] == pytest.approx(33.0103 - finding["suppression_db"], abs=1e-4)
    assert f"{finding['power_dbm']:.2f} dBm, limit -36 dBm" in flat(done.stdout)
    assert finding["steps"] == [{"stage": "mixer", "m": 1.5, "n": -1}]


@pytest.mark.parametrize(
    ("kind", "mode"),
    [("receiver", "rx"), ("transmitter", "tx"), ("chain", "rx"), ("zero-if", "rx")],
)
def test_each_starter_plan_passes(kind, mode):
    assert cli("init", "--kind", kind).returncode == 0
    assert cli("run", "radio.yaml", "--strict", "-f", "json").returncode == 0
    (band,) = json.loads(Path("reports/radio.json").read_text())["bands"]
    assert (band["mode"], len(band["stages"]) > 2) == (mode, kind in ("chain", "zero-if"))


def test_validate_says_what_each_rule_was_read_as():
    band = "{name: b, mode: tx, input: 9 MHz, output_power: 1 W, stages: [{gain: 9}]}"
    text = f"{{name: p, max_order: 2, rules: [{{name: r, max_power: -13 dBW}}], bands: [{band}]}}"
    printed = cli("validate", write("p.yaml", text)).stdout
    assert "rule r: spurs anywhere at most 17 dBm" in printed
    assert "output_power 30 dBm" in printed
