"""Every value of the four worked examples and of the two real radios in docs/method.md."""

import json

import pytest

from tests.support import FAILING, MHZ, SPECS, cli, findings_of, report_of, with_keys

# case: input, LO, output, (m, n), offsets, then the input and output at +-50 MHz
CASES = {
    1: ((200, 400), (130, 330), (70, 70), (4, -3), (-50, 50 / 3), (200, 500), (70, 70)),
    2: ((300, 400), (250, 250), (50, 150), (3, -2), (50, -100), (300, 1100 / 3), (50, 350 / 3)),
    3: ((300, 400), (500, 500), (100, 200), (-2, 3), (100, -300), (362.5, 387.5), (112.5, 137.5)),
    4: ((100, 100), (200, 400), (300, 500), (4, -6), (-100, 500), (100, 100), (950 / 3, 350)),
}


def mhz(values):
    return pytest.approx([value * MHZ for value in values], rel=1e-14)


def listed(case):
    done = cli("spurs", SPECS / f"worked/case-{case}.yaml", "--within", "50MHz", "--json")
    return {(entry["m"], entry["n"]): entry for entry in json.loads(done.stdout)}


@pytest.mark.parametrize("case", CASES)
def test_worked_example(case):
    signal, lo, output, product, offsets, within_input, within_output = CASES[case]
    band = report_of((SPECS / f"worked/case-{case}.yaml").read_text())["bands"][0]
    assert band["case"] == case
    assert [band[f"{port}_hz"] for port in ("input", "lo", "output")] == [
        mhz(signal),
        mhz(lo),
        mhz(output),
    ]
    entry = listed(case)[product]
    assert entry["offset_hz"] == mhz(offsets)
    assert entry["within"]["input_hz"] == mhz(within_input)
    assert entry["within"]["output_hz"] == mhz(within_output)


def test_a_negative_frequency_is_another_product():
    spurs = listed(3)
    assert spurs[2, -3]["offset_hz"][1] + 200 * MHZ == 100 * MHZ
    assert spurs[2, -3]["exists"]["input_hz"] == mhz((300, 1000 / 3))
    assert (-1, -1) not in spurs


def test_a_constant_offset_has_no_within():
    image = listed(1)[1, -1]
    assert (image["name"], image["offset_hz"], image["within"]) == (
        "image",
        mhz((-140, -140)),
        None,
    )


@pytest.mark.parametrize(("tuned", "seen"), [("28 MHz", 17e6), ("28.15 MHz", 16.85e6)])
def test_ubitx(tuned, seen):
    done = cli("identify", SPECS / "ubitx.yaml", "--tuned", tuned, "--seen", f"{seen}Hz", "--json")
    first = json.loads(done.stdout)[0]
    assert (first["label"], first["m"], first["n"]) == ("2IN-LO", -1, 2)
    assert (first["frequency_hz"], first["slope"]) == (seen, -1)


@pytest.mark.parametrize(("side", "response"), [("low-side", 850), ("high-side", 950)])
def test_half_if(side, response):
    report = report_of(f"""
        name: Radio
        max_order: 4
        bands: [{{name: a, mode: rx, input: 900 MHz, output: 100 MHz, mixing: {side}}}]
        rules: [{{keep_out: {response} MHz}}]
    """)
    assert report["bands"][0]["case"] is None
    assert [finding["name"] for finding in report["bands"][0]["findings"]] == ["half-IF"]


def test_finding_is_solved_for():
    # The offset is (rf - 350 MHz) / 3.
    (span,) = findings_of(report_of(FAILING))["4LO-3IN"]["ranges"]
    assert span == {"input_hz": [32e7, 38e7], "lo_hz": [25e7, 31e7], "output_hz": [7e7, 7e7]}


def test_channels_exactly_on_the_limit_pass():
    finding = findings_of(report_of(with_keys("step: 25 kHz")))["4LO-3IN"]
    assert finding["ranges"][0]["input_hz"] == [320_025_000, 379_975_000]
    assert finding["channels"] == 2399


@pytest.mark.parametrize(
    ("bandwidth", "low", "high"), [("0 Hz", 105e6, 105e6), ("2 kHz", 104_999_500, 105_000_500)]
)
def test_birdie(bandwidth, low, high):
    # 2 x (rf - 70 MHz) is 70 MHz at 105 MHz.
    plan = with_keys(f"bandwidth: {bandwidth}").replace("200-400", "90-120")
    finding = findings_of(report_of(plan))["2LO"]
    assert (finding["name"], finding["ranges"][0]["input_hz"]) == ("birdie", [low, high])


def test_one_hertz_in_a_hundred_gigahertz_decides():
    plan = """
        name: Radar
        max_order: 2
        min_offset: {}
        bands: [{{name: a, mode: rx, input: 76-81 GHz, output: 0.1 GHz, mixing: in-lo}}]
    """
    assert report_of(plan.format("200 MHz"))["status"] == "pass"
    assert report_of(plan.format("200.000001 MHz"))["status"] == "fail"
