import json
import re

from tests.support import FAILING, cli, flat, with_keys, write


def identify(plan, tuned, seen, *more):
    return cli(
        "identify", write("p.yaml", plan), "--band", "uhf", "--tuned", tuned, "--seen", seen, *more
    )


def labels(done):
    return [entry["label"] for entry in json.loads(done.stdout)]


def test_likeliest_first_by_level_then_order():
    # Tuned to 210 MHz the LO is twice the IF, so several products are heard at 70 MHz.
    assert labels(identify(FAILING, "210M", "70M", "--json"))[:3] == ["IN", "LO-IN", "3IN-LO"]
    mixer = with_keys("mixer: {table: [[99, 30], [24, 0]], image_rejection: 10 dB}")
    assert labels(identify(mixer, "210M", "70M", "--json"))[:3] == ["LO-IN", "IN", "3IN-LO"]


def test_it_says_how_each_moves():
    text = flat(identify(FAILING, "210M", "70M").stdout)
    assert "IN (IF feedthrough), order 1, at 70 MHz; it stays put" in text
    assert "2LO-3IN, order 5, at 70 MHz; it moves up 0.6667 kHz for each kHz" in text


def test_tolerance_and_statuses():
    assert identify(FAILING, "211M", "70.1M").returncode == 1
    assert identify(FAILING, "211M", "70.1M", "--tolerance", "100 kHz").returncode == 0
    assert identify(FAILING, "199M", "70M").returncode == 2


def test_a_birdie_of_fixed_oscillators_in_a_fixed_if_is_there_at_every_tuning():
    band = (
        "{name: b, mode: rx, input: 100-110, bandwidth: 0.1, stages: [{mixing: lo-in, output: 25}],"
        " clocks: [{name: near, frequency: 105, harmonics: 1},"
        " {name: late, frequency: 25, harmonics: 1, into: output}]}"
    )
    path = write("p.yaml", f"{{name: p, unit: MHz, max_order: 1, bands: [{band}]}}")
    printed = " ".join(cli("identify", path, "--tuned", "105", "--seen", "105").stdout.split())
    assert re.search(r"late:1 [^;]*; it is there with no antenna, at every tuning", printed)
    assert re.search(r"near:1 [^;]*; it is there with no antenna, and disappears when you", printed)


def test_a_boundary_spur_moves_with_the_divider():
    """The VCO is 4 times the carrier and 1 MHz above 20 times the PFD."""
    pll = "{pfd: 100, divider: 4, boundary_spurs: 50}"
    band = f"{{name: b, mode: tx, input: 490 to 510, stages: [{{pll: {pll}}}]}}"
    plan = write("p.yaml", f"{{name: p, unit: MHz, max_order: 2, bands: [{band}]}}")
    for seen, label, slope in (
        ("501.25", "pll:IN+boundary1", "up 5"),
        ("499.25", "pll:IN-boundary1", "down 3"),
    ):
        printed = flat(cli("identify", plan, "--tuned", "500.25", "--seen", seen).stdout)
        assert f"1. {label}" in printed
        assert f"it moves {slope} kHz for each kHz" in printed
