import json
from pathlib import Path

import pytest

from tests.readers.filters.curves import filter_of, losses, refusal
from tests.support import cli, with_keys, write

POINTS = "points: [[100 MHz, 60 dB], [200 MHz, 1 dB], [400 MHz, 1 dB], [600 MHz, 51 dB]]"


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        (POINTS, [60, 1, 26]),
        (f"{POINTS}, beyond: 20 dB", [20, 1, 26]),
        (f"{POINTS}, beyond: 0 dB", [0, 1, 26]),
        ("passband: 200-400 MHz, rejection: 45 dB, loss: 2 dB", [45, 2, 45]),
        ("lowpass: 400 MHz, rejection: -45 dB", [0, 0, 45]),
        ("highpass: 100 MHz, shape: Butterworth, order: 1", [6.99, 0.26, 0.17]),
    ],
)
def test_loss(keys, expected):
    assert losses(filter_of(keys), 50, 400, 500) == pytest.approx(expected, abs=0.05)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ("passband: 200-399 MHz, rejection: 45 dB", "does not pass 200 to 400 MHz"),
        ("shape: butterworth, order: 5, passband: 900-950 MHz", "does not pass 200 to 400 MHz"),
        ("shape: butterworth, order: 30, lowpass: 0.001 Hz", "does not pass 200 to 400 MHz"),
        ("shape: chebyshev, order: 5, passband: 200-400 MHz", "needs ripple"),
        ("passband: 200-400 MHz", "needs rejection"),
        ("points: [[1 MHz, 0], [2 MHz, 0]], ports: [1, 2]", "ports does not go with points"),
        ("points: [[1 MHz, 0], [300 MHz, 0]], beyond: 0 dB", "has data for only 1 to 300 MHz"),
        ("touchstone: f.s2p, csv: f.csv", "csv does not go with touchstone"),
        ("touchstone: f.s3p, ports: [2, 2]", "two different ports"),
        ("touchstone: f.s3p, ports: 3", "like [1, 3]"),
    ],
)
def test_refused(keys, message):
    assert message in refusal(keys)


@pytest.mark.parametrize("keys", [POINTS, "csv: f.csv"])
def test_a_saved_report_holds_the_filter_and_its_beyond(keys):
    write("f.csv", "MHz,loss\n100,60\n200,1\n400,1\n600,51")
    cli("run", write("p.yaml", with_keys(f"filter: {{{keys}, beyond: 20 dB}}")), "-f", "json")
    Path("f.csv").unlink()
    write("q.yaml", with_keys(f"filter: {{{POINTS}, beyond: 30 dB}}"))
    assert "20 dB" in cli("diff", "reports/p.json", "q.yaml").stdout
    assert json.loads(cli("diff", "reports/p.json", "q.yaml", "--json").stdout)["loosened"]


def test_windows_separators_and_paths_from_the_plan():
    write("specs/parts/t.csv", "99,26\n24,0")
    write("specs/p.yaml", with_keys("mixer: {table: parts\\t.csv}"))
    assert cli("validate", "specs/p.yaml").returncode == 0
