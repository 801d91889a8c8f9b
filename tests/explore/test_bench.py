"""`identify` with a whole trace, a waterfall, high orders and birdies at other tunings."""

import json
from pathlib import Path

import pytest

from tests.support import MHZ, cli, flat, write

PA = """\
name: PA <b>
max_order: 3
rules: [{name: harmonics, min_suppression: 40 dB}]
bands: [{name: tx, mode: tx, output: 60 MHz, stages: [{name: pa, gain: 0 dB, harmonics: [38, 50]}]}]
"""
DDS = (
    "{name: a, mode: tx, output: 50 to 400, stages: [{dac: {sample_rate: 1000, harmonics: [60]}}]}"
)
SDR = "{name: a, mode: rx, input: 30 to 200, output: 4, mixing: high-side, bandwidth: 1.2}"
DOUBLE = (
    "{name: a, mode: rx, input: 1 to 60, bandwidth: 0.001,"
    " stages: [{mixing: lo-in, output: 40}, {mixing: in-lo, lo: 39.8}]}"
)


def identify(band, order, *arguments):
    plan = write("p.yaml", f"{{name: p, unit: MHz, max_order: {order}, bands: [{band}]}}")
    return cli("identify", plan, *arguments)


def entries(*arguments):
    return json.loads(identify(*arguments, "--json").stdout)


def with_trace(lines, *more, unit="dBm"):
    rows = "".join(f"{f},{lines.get(f, -90 + f % 3 / 2)}\n" for f in range(250))
    trace = write("t.csv", f"MHz,{unit}\n{rows}")
    return cli("identify", write("p.yaml", PA), "--tuned", "60M", "--peaks", trace, *more)


def test_a_trace_s_peaks_have_paths_and_limits():
    lines = {0: 5, 60: -2, 120: -39, 180: -55}
    done = with_trace(lines, "--json")
    assert done.returncode == 0
    keys = "seen_hz", "label", "measured_dbm", "predicted_dbm", "limit_dbm"
    assert [tuple(map(entry.get, keys)) for entry in json.loads(done.stdout)] == [
        (60 * MHZ, None, -2, None, None),
        (120 * MHZ, "pa:2IN", -39, -2 - 38, -2 - 40),
        (180 * MHZ, "pa:3IN", -55, -2 - 50, -2 - 40),
    ]
    assert "floor is -89.5 dBm, and a peak stands at least 6 dB" in flat(with_trace(lines).stdout)
    assert "2 peaks" in with_trace(lines, "--floor", "-70", "--threshold", "20dB").stdout


@pytest.mark.parametrize("unit", ["dBm", "dBFS"])
def test_the_report_draws_the_trace(unit):
    done = with_trace({60: -2, 77: -60, 120: -39}, "-f", "html", unit=unit)
    page = Path("reports/p-identify.html").read_text(encoding="utf-8")
    assert done.returncode == 1
    for label in ("1: wanted", "2: unexplained", "3: pa:2IN", "harmonics"):
        assert f">{label}</text>" in page
    assert "3 peaks, 1 unexplained, 1 above the limit" in page
    assert "predicted level" in page
    assert "PA <b>" not in page


def test_a_trace_of_noise_has_no_peak():
    done = with_trace({}, "-f", "html")
    assert (done.returncode, "no peak stands above the noise" in done.stdout) == (0, True)


@pytest.mark.parametrize(
    ("band", "arguments", "cause"),
    [
        (DDS, ["--shown", "100"], "has no waterfall"),
        (SDR, ["--shown", "105"], "cannot show 105 MHz"),
        (SDR, ["--shown", "100", "--seen", "1"], "give it once"),
        (SDR, ["--seen", "1", "--floor", "-80"], "need a whole trace"),
        (SDR, ["--seen", "-1"], "is negative"),
    ],
)
def test_refusals(band, arguments, cause):
    done = identify(band, 3, "--tuned", "100", *arguments)
    assert (done.returncode, cause in done.stderr) == (2, True)


def test_a_line_on_a_waterfall():
    # The LO is at 104 MHz, so the line is at 3.6 MHz in the IF.
    found = {x["label"]: x for x in entries(SDR, 4, "--tuned", "100", "--shown", "100.4")}
    assert list(found)[:3] == ["IN", "IN-LO", "2LO-2IN"]
    assert (found["IN-LO"]["frequency_hz"], found["IN-LO"]["drift"]) == (107_600_000, 2)
    assert (found["2LO-2IN"]["frequency_hz"], found["2LO-2IN"]["drift"]) == (102_200_000, -1)


def test_a_waterfall_shows_birdies_and_leaves_a_tracking_filter_tuned():
    band = (
        "{name: a, mode: rx, input: 30 to 200, bandwidth: 1, stages: ["
        "{filter: {tracking: true, points: [[-10, 50], [0, 0], [10, 50]]}},"
        " {mixing: lo-in, output: 4, mixer: {table: [[99, 30], [30, 0]]}}],"
        " clocks: [{name: hum, frequency: 3.6, harmonics: 1, into: output, power: -40 dBm}]}"
    )
    found = {x["label"]: x for x in entries(band, 2, "--tuned", "100", "--shown", "100.4")}
    assert found["hum:1"]["drift"] == 1
    assert found["mixer1:IN-LO"]["suppression_db"] == pytest.approx(7.6 * 5, abs=0.1)


ZERO_IF = (
    "{name: a, mode: rx, input: 2400 to 2480, bandwidth: 10, stages: [{name: mix, output: 0},"
    " {adc: {sample_rate: 20, harmonics: [70], zones: 3}}],"
    " clocks: [{name: ref, frequency: 40, harmonics: 70, power: -90 dBm}]}"
)


def test_a_zero_if_s_waterfall_has_lines_below_its_centre():
    found = entries(ZERO_IF, 5, "--tuned", "2441", "--shown", "2440")[:6]
    assert (found[0]["label"], found[0]["drift"]) == ("ref:61", 0)
    assert ("mix:LO-IN", 2442 * MHZ, 2) in [
        (x["label"], x["frequency_hz"], x["drift"]) for x in found
    ]


def test_a_weak_line_in_the_channel_is_not_the_wanted_signal():
    rows = "".join(f"{f},{ {0: -3, -3000: -60}.get(f, -110) }\n" for f in range(-9000, 9000, 100))
    trace = write("t.csv", f"kHz,dBFS\n{rows}")
    found = entries(ZERO_IF, 2, "--tuned", "2441", "--at-output", "--peaks", trace)
    assert {x["seen_hz"]: x["status"] for x in found} == {-3 * MHZ: "explained", 0: "wanted"}


def test_folded_harmonics_above_the_plan_s_order_are_named():
    # 1000 - 6·143 = 142, 8·143 - 1000 = 144 and 15·143 - 2000 = 145.
    arguments = DDS, 3, "--tuned", "143", "--seen", "142", "--seen", "144", "--seen", "145"
    found = entries(*arguments)
    assert [x["higher_order"]["label"] for x in found] == [
        "dac:FS-6IN",
        "dac:8IN-FS",
        "dac:15IN-2FS",
    ]
    done = identify(*arguments)
    assert (done.returncode, "supply" in done.stdout) == (1, False)
    assert "order of 6 is above the plan's max_order of 3" in flat(done.stdout)


def test_the_nearest_birdies():
    # 2·(f + 40) - 3·39.8 is -0.2 MHz at 19.6 MHz, and +0.2 MHz at 19.8 MHz.
    nearest = entries(DOUBLE, 5, "--tuned", "19.7", "--seen", "19.7")[0]["nearest_birdies"]
    assert [(x["formula"], x["tuned_hz"]) for x in nearest[:2]] == [
        ("3LO2-2LO1", 19_600_000),
        ("2LO1-3LO2", 19_800_000),
    ]


def test_a_birdie_among_very_many_paths():
    mixer = "mixer: {table: [[99, 30], [30, 0]], beyond_table: 90}"
    band = (
        "{name: a, mode: rx, input: 9200 to 9800, bandwidth: 40, input_power: -95 dBm, stages: ["
        f"{{gain: 20, harmonics: [40]}}, {{mixing: in-lo, output: 1150, {mixer}}},"
        " {filter: {passband: 1100 to 1200, rejection: 90}},"
        f" {{mixing: in-lo, lo: 1000, {mixer}}},"
        " {filter: {passband: 120 to 180, rejection: 120}},"
        " {adc: {sample_rate: 200, harmonics: [80], clock_spurs: 150}}],"
        " clocks: [{name: ref, frequency: 9501, harmonics: 1, power: -80 dBm}]}"
    )
    found = entries(band, 7, "--tuned", "9500", "--seen", "9500")
    (clock,) = (x for x in found if x["label"] == "ref:1")
    assert (clock["predicted_dbm"], abs(clock["off_centre_hz"])) == (-80, MHZ)
    assert not clock["all_paths"]


def test_a_wide_channel_s_birdies_are_ranked_by_their_centres():
    band = (
        "{name: a, mode: rx, input: 900 to 1100, bandwidth: 300,"
        " stages: [{mixing: lo-in, output: 400}],"
        " clocks: [{name: ref, frequency: 1, harmonics: 1200, power: -60 dBm}]}"
    )
    arguments = band, 1, "--tuned", "1000.3", "--seen", "1000.3"
    found = entries(*arguments)
    assert [(x["label"], abs(x["off_centre_hz"])) for x in found[:2]] == [
        ("ref:400 > mixer1:IN", 0),
        ("ref:1000", 300_000),
    ]
    assert identify(*arguments).stdout.count("(birdie)") == 6
