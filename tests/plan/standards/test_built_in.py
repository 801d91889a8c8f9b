"""The built-in standards against their clauses. Levels are worked out here, from watts."""

import json
from fractions import Fraction
from math import log10
from pathlib import Path

import pytest

from tests.support import (
    MHZ,
    ROOT,
    SPECS,
    cli,
    errors_of,
    flat,
    plan_of,
    report_of,
    result_of,
    write,
)


def transmitter(standard, tuned="145 MHz", keys="output_power: 5 W", spur=""):
    """An amplifier alone, so that the one spur is a clock's line at the output."""
    clock = (
        f", clocks: [{{frequency: {spur[0]}, harmonics: 1, into: output, power: {spur[1]}}}]"
        if spur
        else ""
    )
    return (
        f"name: Tx\nmax_order: 3\nrules: [{{standard: {standard}}}]\nbands:\n"
        f"  - {{name: tx, mode: tx, input: {tuned}, stages: [{{gain: 0 dB}}], {keys}{clock}}}\n"
    )


def status(standard, tuned, power_dbm, spur, spur_dbm, more=""):
    keys = f"input_power: {power_dbm!r} dBm, output_power: {power_dbm!r} dBm{more}"
    return report_of(transmitter(standard, tuned, keys, (spur, f"{spur_dbm!r} dBm")))["status"]


@pytest.mark.parametrize(
    ("power", "limit_dbm"),
    [("50 mW", -20), ("5 W", -16.02), ("25 W", -16.02), ("25000 mW", -16.02), ("100 W", -10)],
)
def test_the_figures_of_97_307_e(power, limit_dbm):
    (band,) = plan_of(transmitter("fcc-97.307", keys=f"output_power: {power}")).bands
    (rule,) = band.rules
    assert round(band.keys.output_power - rule.limit.min_suppression_db, 2) == limit_dbm
    assert (rule.name, rule.standard) == ("fcc-97.307", "47 CFR 97.307")
    assert rule.reference == "47 CFR 97.307(e), rules from 2003"


@pytest.mark.parametrize("watts", [1e-3, 0.099, 0.1, 0.101, 0.2, 0.25, 0.251, 24.9, 25, 25.1, 1500])
@pytest.mark.parametrize("tuned", ["30 MHz", "225 MHz"])
def test_97_307_e_as_the_clause_words_it(watts, tuned):
    allowed_w = watts / 1e6 if watts > 25 else max(min(25e-6, watts / 1e4), 10e-6)
    power_dbm, limit_dbm = (10 * log10(w) + 30 for w in (watts, allowed_w))
    verdicts = [status("fcc-97.307", tuned, power_dbm, "1 GHz", limit_dbm + x) for x in (0, 0.01)]
    assert verdicts == ["pass", "fail"]


def test_97_307_d_needs_no_power():
    (rule,) = plan_of(transmitter("FCC 97.307", "3 to 29.7 MHz", "bandwidth: 3 kHz")).bands[0].rules
    assert (rule.text, rule.reference[:16]) == (
        "spurs anywhere at least 43 dB down",
        "47 CFR 97.307(d)",
    )


@pytest.mark.parametrize("name", ["fcc-22.917", "fcc-24.238"])
@pytest.mark.parametrize("watts", [0.2, 40])
def test_43_plus_10_log_p_outside_the_channel(name, watts):
    power_dbm = 10 * log10(watts) + 30
    limit_dbm = power_dbm - (43 + 10 * log10(watts))
    spurs = [("894.001 MHz", 0), ("894.001 MHz", 0.01), ("868.999 MHz", 0.01), ("880 MHz", 9)]
    verdicts = [status(name, "869 to 894 MHz", power_dbm, f, limit_dbm + x) for f, x in spurs]
    assert verdicts == ["pass", "fail", "fail", "fail"]
    verdicts = [
        status(name, "880 MHz", power_dbm, spur, 0, ", bandwidth: 5 MHz")
        for spur in ("877.499 MHz", "877.501 MHz", "882.499 MHz", "882.501 MHz")
    ]
    assert verdicts == ["fail", "pass", "pass", "fail"]


def assert_limit(standard, tuned, power_dbm, spur_hz, limit_dbm, more="", within_db=0.001):
    verdicts = [
        status(standard, tuned, power_dbm, f"{spur_hz} Hz", round(limit_dbm + x, 6), more)
        for x in (-within_db, within_db)
    ]
    assert verdicts == ["pass", "fail"], spur_hz


def test_a_spur_in_another_block_of_the_tuning_range_fails():
    keys = "input_power: 43 dBm, output_power: 43 dBm, bandwidth: 5 MHz"
    plan = transmitter("fcc-24.238", "1932.5 to 1987.5 MHz", keys, ("1966.08 MHz", "23 dBm"))
    (check,) = report_of(plan)["bands"][0]["checks"]
    assert (check["status"], check["margin_db"]) == ("fail", -13 - 23)


@pytest.mark.parametrize(
    ("standard", "tuned", "power", "cause"),
    [
        ("fcc-22.917", "824 to 849 MHz", "1 W", None),
        ("fcc-22.917", "869 to 894 MHz", "1 W", None),
        ("fcc-22.917", "840 to 880 MHz", "1 W", "tunes 840 to 880 MHz"),
        ("fcc-22.917", "700 to 1000 MHz", "1 W", "is for 824 to 849 MHz or 869 to 894 MHz"),
        ("fcc-24.238", "1850 to 1915 MHz", "1 W", None),
        ("fcc-24.238", "1930 to 1995 MHz", "1 W", None),
        ("fcc-24.238", "1930 to 1996 MHz", "1 W", "tunes 1930 to 1996 MHz"),
        ("etsi-en-300-220-1", "25 to 1000 MHz", "500 mW", None),
        ("etsi-en-300-220-1", "869.5 MHz", "27 dBm", None),
        ("etsi-en-300-220-1", "869.5 MHz", "27.1 dBm", "has an output_power of 27.1 dBm"),
        ("etsi-en-300-220-1", "2400 MHz", "1 mW", "tunes 2400 MHz"),
    ],
)
def test_a_band_outside_the_scope_gets_a_warning(standard, tuned, power, cause):
    plan = transmitter(standard, tuned, f"output_power: {power}, bandwidth: 25 kHz")
    notices = (notice for notice in result_of(plan).notices if notice.code == "outside-standard")
    found = [cause in flat(notice.message) for notice in notices]
    assert found == ([True] if cause else [])


def eirp_dbm(spur_mhz):
    """15.209: a field of E at 3 m takes (3 m * E)^2 / 30 ohm."""
    microvolts = next(
        e for top, e in ((88, 100), (216, 150), (960, 200), (1e9, 500)) if spur_mhz <= top
    )
    return round(10 * log10((3e-6 * microvolts) ** 2 / 30) + 30, 1)


@pytest.mark.parametrize(
    ("name", "down_db"),
    [("fcc-15.247", 20), pytest.param("fcc-15.247-averaged", 30, marks=pytest.mark.long)],
)
@pytest.mark.parametrize(
    ("tuned", "power_dbm", "width_khz", "gain_dbi"),
    [("915 MHz", 30, 50, 0), ("2440 MHz", -20, 2000, 6), ("5800 MHz", -5, 20_000, -3)],
)
def test_15_247(name, down_db, tuned, power_dbm, width_khz, gain_dbi):
    more = f", bandwidth: {width_khz} kHz, antenna_gain: {gain_dbi} dBi"
    relative_dbm = power_dbm - down_db - 10 * log10(max(width_khz / 100, 1))
    assert_limit(name, tuned, power_dbm, 20 * MHZ, relative_dbm, more)
    for mhz in (88, 200, 901, 929, 2399, 5851):
        limit_dbm = max(relative_dbm, eirp_dbm(mhz) - gain_dbi)
        assert_limit(name, tuned, power_dbm, mhz * MHZ, limit_dbm, more)
    for mhz in (74, 108, 960, 2483.5, 40_000):  # in restricted bands
        assert_limit(name, tuned, power_dbm, int(mhz * MHZ), eirp_dbm(mhz) - gain_dbi, more)
    verdicts = [status(name, tuned, power_dbm, f"{x} MHz", 20, more) for x in (903, 2401, 5726)]
    assert verdicts == ["pass" if tuned[0] == first else "fail" for first in "925"]


def test_the_two_files_of_15_247_differ_only_in_their_figure():
    folder = ROOT / "spurcheck/plan/standards/builtin"
    peak, averaged = ((folder / f"fcc-15.247{end}.yaml").read_text() for end in ("", "-averaged"))
    assert peak.replace(": 20 dB", ": 30 dB").replace("as peak", "as averaged") == averaged


@pytest.mark.parametrize("name", ["fcc-90.210-b", "fcc-25.202"])
def test_the_masks_in_steps(name):
    steps = [(10_001, 40 - 25), (19_999, 40 - 25), (20_001, 40 - 35), (49_999, 40 - 35)]
    for i, (offset_hz, limit_dbm) in enumerate([*steps, (50_001, -13), (400 * MHZ, -13)]):
        spur_hz = 450 * MHZ + offset_hz * (-1) ** i
        assert_limit(name, "450 MHz", 40, spur_hz, limit_dbm, ", bandwidth: 20 kHz")
    assert status(name, "450 MHz", 40, "450.009 MHz", 30, ", bandwidth: 20 kHz") == "pass"


@pytest.mark.parametrize("watts", [1, 100, 250])
def test_mask_d(watts):
    power_dbm = 10 * log10(watts) + 30
    for khz in (3, -5.626, 9, -12.499, 12.501, -1000):
        down_db = 7.27 * (abs(khz) - 2.88) if abs(khz) > 5.625 else 0
        down_db = down_db if abs(khz) < 12.5 else min(50 + 10 * log10(watts), 70)
        spur_hz = 450 * MHZ + round(khz * 1000)
        assert_limit("fcc-90.210-d", "450 MHz", power_dbm, spur_hz, power_dbm - down_db)


BROADCAST = [(47, 74), (87.5, 118), (174, 230), (470, 790)]
EDGES_HZ = [int(edge * MHZ) for span in [*BROADCAST, (1000,)] for edge in span]


@pytest.mark.parametrize(
    "spur_hz", [1, 10**12, *(edge + step for edge in EDGES_HZ for step in (-0.001, 0, 0.001))]
)
def test_etsi_has_no_gap_and_a_boundary_takes_the_stricter_limit(spur_hz):
    inside = any(low * MHZ <= spur_hz <= high * MHZ for low, high in BROADCAST)
    limit_dbm = -54 if inside else -36 if spur_hz <= 1000 * MHZ else -30
    verdicts = [
        status("etsi-en-300-220-1", "868 MHz", 14, f"{spur_hz} Hz", dbm, ", bandwidth: 25 kHz")
        for dbm in (limit_dbm, limit_dbm + 0.01)
    ]
    assert verdicts == ["pass", "fail"]


@pytest.mark.parametrize(("gain_dbi", "less_db"), [(-5, 0), (2.15, 0), (8.15, 6)])
def test_etsi_counts_the_gain_over_a_dipole(gain_dbi, less_db):
    more = f", bandwidth: 25 kHz, antenna_gain: {gain_dbi} dBi"
    for spur_hz, limit_dbm in ((2000 * MHZ, -30), (868 * MHZ + 37_500, -18)):
        assert_limit("etsi-en-300-220-1", "868 MHz", 14, spur_hz, limit_dbm - less_db, more)


def test_etsi_has_a_mask_from_half_a_channel_to_two_and_a_half():
    more = ", bandwidth: 25 kHz"
    for offset_hz in (-62_501, -62_500, -50_000, -12_500, 12_500, 25_000, 62_499):
        limit_dbm = max(-18 * (abs(offset_hz) / 25_000 - 0.5), -36)
        assert_limit("etsi-en-300-220-1", "868 MHz", 14, 868 * MHZ + offset_hz, limit_dbm, more)
    assert status("etsi-en-300-220-1", "868 MHz", 14, "868.012499 MHz", 10, more) == "pass"
    plan = transmitter("etsi-en-300-220-1", "27 MHz", "output_power: 1 mW, bandwidth: 1 Hz")
    assert {rule.limit.exclude_hz for rule in plan_of(plan).bands[0].rules} == {
        Fraction(5, 2),
        Fraction(1, 2),
    }
    assert report_of(plan)["notices"] == []


@pytest.mark.parametrize(
    ("plan", "cause"),
    [
        (transmitter("fcc-97.307", "432 MHz"), "no figure for band 'tx', which tunes 432 MHz"),
        (transmitter("fcc-97.307", "28 to 54 MHz"), "straddles cases of 47 CFR 97.307"),
        (transmitter("fcc-97.307", "3 to 30 MHz"), "exactly 30 MHz lies outside its case"),
        (transmitter("fcc-97.307", "220 to 230 MHz"), "covers only in part"),
        (transmitter("fcc-97.307", keys="step: 1 Hz"), "needs the output_power of band 'tx'"),
        (transmitter("fcc-24.238", keys="step: 1 Hz"), "needs the output_power of band 'tx'"),
        (transmitter("etsi-en-300-220-1"), "needs the bandwidth of band 'tx'"),
        (
            transmitter("fcc-97.307", keys="step: 1 Hz").replace("e: tx, i", "e: rx, i"),
            "'tx' receives",
        ),
        (transmitter("fcc-90.210-b"), "needs the bandwidth of band 'tx'"),
        (transmitter("fcc-15.247", "915 MHz"), "needs the bandwidth of band 'tx'"),
        (transmitter("fcc-15.247", "868 MHz"), "no figure for band 'tx', which tunes 868 MHz"),
        (transmitter("fcc-97.370"), "did you mean 'fcc-97.307'?"),
        (transmitter("fcc-97.307, max_power: 0 dBm"), "put max_power in a rule of its own"),
        (transmitter("fcc-97.307, max_order: 9"), "a rule can only narrow it"),
        (transmitter("fcc-97.307}, {standard: fcc-97.307"), "is already on line 3"),
    ],
)
def test_a_band_that_does_not_fit_is_an_error(plan, cause):
    message = errors_of(plan)
    assert message.startswith("plan.yaml:3:")
    assert cause in message


FORMATS = {
    "json": "json",
    "md": "md",
    "csv": "csv",
    "junit": "xml",
    "sarif": "sarif",
    "html": "html",
}


@pytest.mark.parametrize("lowpass", [True, False])
def test_the_transverter_needs_its_low_pass_and_every_format_cites_the_clause(lowpass):
    text = (SPECS / "transverter.yaml").read_text(encoding="utf-8")
    write("parts/ring-mixer.csv", (SPECS / "parts/ring-mixer.csv").read_text(encoding="utf-8"))
    write("t.yaml", text if lowpass else text.replace("      - filter: lowpass\n", ""))
    done = cli("run", "t.yaml", "--strict", "-f", ",".join(FORMATS), env={"GITHUB_ACTIONS": "true"})
    assert done.returncode == (not lowpass)
    texts = [Path(f"reports/t.{end}").read_text(encoding="utf-8") for end in FORMATS.values()]
    for text in (flat(done.stdout), *texts):
        assert "47 CFR 97.307(e), rules from 2003" in text.replace("\\", "")
    assert "no certification" in flat(done.stdout)
    if not lowpass:
        worst = json.loads(texts[0])["bands"][0]["findings"][0]
        # 28 dB below 10 W, and a little more against the wanted signal's ripple.
        assert (worst["label"], worst["power_dbm"]) == ("pa:2IN", pytest.approx(12, abs=0.2))
        assert "97.307(e)" in next(x for x in done.stdout.splitlines() if x.startswith("::error"))


def test_the_command_lists_and_expands():
    names = [entry["name"] for entry in json.loads(cli("standards", "--json").stdout)]
    page = (ROOT / "docs/standards.md").read_text(encoding="utf-8")
    assert [f"`{name}`" in page for name in names] == [True] * 9
    assert "(d): min_suppression 43 dB" in cli("standards", "fcc-97.307").stdout
    plan = write("p.yaml", transmitter("fcc-97.307", keys="output_power: 100 W, bandwidth: 2 kHz"))
    (own,) = json.loads(cli("standards", plan, "--band", "tx", "--json").stdout)
    assert (own["in_plan"], own["rules"][0]["max_power_dbm"]) == (True, -10)
    (other,) = json.loads(cli("standards", plan, "--standard", names[0], "--json").stdout)
    *_, last, mask = other["rules"]
    assert mask["mask"] == [
        {"offset_hz": 1000, "min_suppression_db": 50, "max_power_dbm": 0},
        {"offset_hz": 5000, "min_suppression_db": 86, "max_power_dbm": -36},
    ]
    assert "has an output_power of 50 dBm" in other["outside_scope"]
    assert (other["in_plan"], last["regions_hz"], last["exclude_hz"]) == (
        False,
        [[1e9, None]],
        5000,
    )
    refused = cli("standards", SPECS / "radio.yaml", "--standard", "fcc-97.307")
    assert (refused.returncode, "gives no figure" in refused.stderr) == (2, True)
    assert "needs the output_power" in flat(cli("standards", SPECS / "radio.yaml").stdout)
