"""Reading a chain: its frequencies, its names, and what is said when it is wrong."""

import re

import pytest

import spurcheck
from tests.support import MHZ, cli, errors_of, findings_of, flat, plan_of, report_of, write


def plan(ends, *stages, tail="", order=3):
    listed = "".join(f"      - {{{stage}}}\n" for stage in stages)
    keys = "".join(f"    {key}\n" for key in ends.split("; "))
    head = f"name: p\nunit: MHz\nmax_order: {order}\nmin_offset: 1\nbands:\n  - name: b\n"
    return f"{head}{keys}    stages:\n{listed}{tail}"


RX = "mode: rx; input: 100-110"
FIRST, SECOND = "name: first, mixing: lo-in, output: 45", "name: second, mixing: in-lo, lo: 34"


@pytest.mark.parametrize(
    "text",
    [
        plan(RX, FIRST, SECOND),
        plan(f"{RX}; output: 11", "mixing: high-side", SECOND),
        plan("mode: rx; output: 11", "mixing: lo-in, lo: 145-155", SECOND),
        plan(RX, "lo: 145-155, output: 45", "lo: 34, output: 11"),
    ],
)
def test_frequencies_are_derived_in_either_direction(text):
    first, second = report_of(text)["bands"][0]["stages"]
    assert [first[f"{port}_hz"] for port in ("input", "lo", "output")] == [
        [100e6, 110e6],
        [145e6, 155e6],
        [45e6, 45e6],
    ]
    assert (second["lo_hz"], second["output_hz"]) == ([34e6, 34e6], [11e6, 11e6])


def test_a_dac_takes_its_zone_from_the_later_stages():
    text = plan("mode: tx; output: 1070", "dac: {sample_rate: 100}", "mixing: in+lo, lo: 1000")
    band = report_of(text)["bands"][0]
    assert (band["input_hz"], band["stages"][0]["zone"], band["inverts"]) == ([30e6] * 2, 2, True)


def test_default_names():
    stages = ("filter: saw", "gain: 9", "filter: saw", "gain: -3", "mixing: lo-in, output: 20")
    text = plan(
        RX, *stages, "adc: {sample_rate: 99}", tail="filters: {saw: {lowpass: 200, rejection: 9}}"
    )
    names = [stage["name"] for stage in report_of(text)["bands"][0]["stages"]]
    assert names == ["saw", "amp1", "filter2", "pad1", "mixer1", "adc"]


def test_validate_shows_each_stage():
    text = plan(f"{RX}; input_power: -90", "gain: 12", FIRST + ", mixer: {conversion_loss: 7}")
    shown = flat(cli("validate", write("p.yaml", text)).stdout)
    assert "amp1 100 to 110 MHz -78 dBm" in shown
    assert "first 45 MHz -85 dBm" in shown


@pytest.mark.parametrize(
    ("text", "line", "message"),
    [
        (plan(RX, "mixing: lo-in", SECOND), 10, "stage 'mixer1': give its lo or its output"),
        (plan("mode: rx", "gain: 3"), 9, "stage 'amp1': give the band's input or output"),
        (
            plan(f"{RX}; output: 12", FIRST, SECOND),
            12,
            "stage 'second': input, lo and output do not",
        ),
        (plan(RX, FIRST, "mixing: in-lo, lo: 50"), 11, "stage 'mixer2': output would be -5 MHz"),
        (plan(RX, FIRST, "mixing: in-lo, lo: 30-31"), 11, "A band has only one tuning"),
        (plan(RX, FIRST, "filter: {highpass: 50, rejection: 9}"), 11, "does not pass 45 MHz"),
        (plan(RX, FIRST, FIRST), 11, "the name 'first' is taken"),
        (plan(RX, "name: 'a:b', gain: 1"), 10, "must not contain : or >"),
        (plan(RX, "gain: 3, filter: x"), 10, "filter and gain are different stages"),
        (plan(RX, "lna: 15 dB"), 10, "did you mean gain?"),
        (plan(RX, "adc: {sample_rate: 500}", "gain: 3"), 10, "an ADC is the last stage"),
        (plan(RX, "dac: {sample_rate: 500}"), 10, "a DAC is the first stage of a transmitter"),
        (plan(RX, "adc: {sample_rate: 210}"), 10, "where the converter has 105 MHz"),
        (plan(RX, "adc: {sample_rate: 60, zones: 3}"), 10, "is in zone 4"),
        (plan("mode: tx; input: 70", "dac: {sample_rate: 100}"), 10, "input is digital"),
        (plan(f"{RX}; mixing: lo-in", FIRST), 9, "mixing belongs in one of them"),
        (plan(RX, FIRST + ", lo_subharmonics: 30"), 10, "needs lo_multiplier"),
        (plan(RX, *["gain: 1"] * 25), 10, "more stages than the limit of 24"),
        (plan(f"{RX}; clocks: [{{lo: frist, harmonics: 2}}]", FIRST), 9, "did you mean 'first'?"),
        (plan(f"{RX}; clocks: [{{frequency: 9}}]", FIRST), 9, "needs the key harmonics"),
        (
            plan(RX, FIRST, SECOND, tail="waivers: [{band: b, product: 2LO, reason: x}]"),
            12,
            "first:2LO",
        ),
        (
            plan(RX, FIRST, tail="waivers: [{band: b, product: 'x:2', reason: x}]"),
            11,
            "no clock 'x'",
        ),
        (plan(RX, FIRST, tail="rules: [{min_suppression: -80 dBm}]"), 11, "use max_power"),
        (plan(RX, FIRST, tail="rules: [{min_rejection: 80}]"), 11, "input_power of band 'b'"),
        (plan("mode: tx; input: 9", FIRST, tail="rules: [{max_power: 1 mW}]"), 11, "output_power"),
        (plan(RX, FIRST, tail="rules: [{guard: 0}]"), 11, "has no bandwidth"),
        (plan(RX, FIRST, tail="rules: [{guard: 1, exclude: 1}]"), 11, "could never fail"),
        (plan(RX, FIRST, tail="rules: [{keep_out: [gnss, gps]}]"), 11, "'gps' is neither a range"),
    ],
    ids=lambda value: "" if "\n" in str(value) else str(value),
)
def test_an_error_names_the_line_and_the_cause(text, line, message):
    (error,) = errors_of(text).splitlines()
    assert error.startswith(f"plan.yaml:{line}:")
    assert message in error


def test_all_faults_of_a_chain_are_told_at_once():
    text = plan(RX, "gain: much", "filter: nothing", "adc: {sample_rate: fast, zones: 0}")
    assert [int(error.split(":")[1]) for error in errors_of(text).splitlines()] == [10, 11, 12, 12]


def test_a_harmonic_mixing_with_an_ordinary_table_points_to_the_multiplier():
    mixer = "mixer: {table: [[99, 30, 40, 45, 50], [25, 0, 35, 12, 40]]}"
    assert "in+lo and lo_multiplier: 4" in errors_of(plan(RX, f"mixing: in+4lo, lo: 900, {mixer}"))


def test_too_many_paths_are_refused_with_an_order_that_fits():
    mixers = [f"mixing: in+lo, lo: {lo}" for lo in (1009, 3001, 7001, 17_011)]
    done = cli("run", write("p.yaml", plan("mode: tx; input: 97", *mixers, order=40)))
    fitting = int(re.search(r"max_order: (\d+) would fit", done.stderr)[1])
    assert (done.returncode, "p.yaml:6:5" in done.stderr) == (2, True)
    assert 7 < fitting < 14
    with pytest.raises(spurcheck.PlanError, match=f"max_order: {fitting} would fit"):
        report_of(plan("mode: tx; input: 97", *mixers, order=fitting + 1))


def test_a_listing_counts_each_harmonic_of_a_clock():
    ends = "mode: tx; input: 97; clocks: [{frequency: 2, harmonics: 3000}]"
    text = plan(ends, "mixing: in+lo, lo: 1009", "mixing: in+lo, lo: 7001", order=5)
    done = cli("spurs", write("p.yaml", text))
    assert (done.returncode, "would fit" in done.stderr) == (2, True)


def test_several_stages_have_an_order_limit():
    with pytest.raises(spurcheck.PlanError, match="max_order: 40 would fit"):
        report_of(plan(RX, "gain: 9, harmonics: [30]", FIRST, order=41))


def test_three_plain_frequencies_are_three_spots():
    text = plan(RX, FIRST, tail="rules: [{keep_out: [121.5, 243 MHz, 406]}]")
    spots = [region[:2] for region in plan_of(text).bands[0].rules[1].limit.regions]
    assert spots == [(121.5e6, 121.5e6), (243e6, 243e6), (406e6, 406e6)]


def test_a_clock_is_as_strong_as_a_signal_that_a_filter_has_amplified():
    ends = f"{RX}; clocks: [{{frequency: 105, harmonics: 1, into: first}}]"
    report = report_of(plan(ends, "filter: {s21: [[50, 18], [200, 18]]}", FIRST))
    assert findings_of(report)["clock1:1"]["suppression_db"] == 0


def test_too_many_findings_are_refused_with_an_order_that_fits(monkeypatch):
    monkeypatch.setattr("spurcheck.basics.limits.LEADS", 100)

    def text(order):
        return plan(RX, FIRST, SECOND, order=order, tail="rules: [{min_suppression: 10}]")

    with pytest.raises(spurcheck.PlanError) as caught:
        report_of(text(9))
    fitting = int(re.search(r"max_order: (\d+) would fit", str(caught.value))[1])
    assert 20 < len(findings_of(report_of(text(fitting)))) <= 100


@pytest.mark.parametrize(
    ("typed", "label"),
    [
        ("second : lo-in > first:3/2 lo-2rf", "first:3/2LO-2IN > second:LO-IN"),
        ("first:1.5LO-2IN -> second:IN-LO", "first:3/2LO-2IN"),
        ("clock1:3 > first:LO-IN", "clock1:3"),
    ],
)
def test_a_waiver_takes_a_label(typed, label):
    ends = f"{RX}; clocks: [{{frequency: 35, harmonics: 3}}]"
    waiver = f"waivers: [{{band: b, product: '{typed}', reason: x}}]"
    text = plan(ends, FIRST + ", lo_multiplier: 2", SECOND, tail=waiver)
    assert plan_of(text).waivers[0].product.label == label


@pytest.mark.parametrize(("bound", "status"), [(20, "waived"), (20.1, "fail")])
def test_a_waiver_holds_down_to_its_level(bound, status):
    ends = f"{RX}; input_power: -90; clocks: [{{frequency: 35, harmonics: 3, power: -110}}]"
    waiver = f"waivers: [{{band: b, product: 'clock1:3', min_suppression: {bound}, reason: x}}]"
    report = report_of(plan(ends, FIRST, tail=waiver, order=2))
    birdie = findings_of(report)["clock1:3"]
    assert (birdie["status"], birdie["ranges"][0]["input_hz"]) == (status, [105 * MHZ] * 2)
    assert (birdie["clock"], birdie["steps"]) == ({"name": "clock1", "harmonic": 3}, [])
    assert any("is 20 dB down" in n["message"] for n in report["notices"]) == (status == "fail")
