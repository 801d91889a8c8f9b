"""A band with `like` is the band that is written out in full."""

import json

import jsonschema
import pytest
import yaml

import spurcheck
from spurcheck.basics import limits
from spurcheck.gate.check import check
from spurcheck.plan.export import export
from spurcheck.plan.schema import plan_schema
from tests.support import MHZ, SPECS, TODAY, errors_of, plan_of, report_of, write

HEAD = """\
name: p
unit: MHz
max_order: 3
min_offset: 1
mixers: {ring: {conversion_loss: 7}}
plls: {main: {pfd: 25, reference_spurs: [80]}}
filters: {low: {lowpass: 120, rejection: 50}, wide: {lowpass: 300, rejection: 40}}
bands:
"""
CHAIN = """\
  - name: a
    mode: rx
    input: 100 to 110
    stages:
      - filter: low
      - {name: lna, gain: 10}
      - {name: first, mixing: lo-in, output: 70, mixer: ring, pll: main}
      - adc: {sample_rate: 100, harmonics: [60]}
    clocks: [{frequency: 26, harmonics: 2, into: low}]
    neighbours: [{name: fm, frequency: 98, power: -20}]
"""
PLAIN = "  - {name: a, mode: rx, input: 100 to 110, lo: 170 to 180, output: 70, filter: low}\n"


def like(keys, base=CHAIN):
    return f"{HEAD}{base}  - {{name: b, like: a, {keys}}}\n"


@pytest.mark.parametrize(
    ("keys", "old", "new"),
    [
        ("input: 90 to 95", "100 to 110", "90 to 95"),
        ("INPUT: 90 to 95", "100 to 110", "90 to 95"),
        ("set: {first.output: 30}", "output: 70", "output: 30"),
        ("set: {first: {Output: 30, mixing: in-lo}}", "lo-in, output: 70", "in-lo, output: 30"),
        ("set: {first.output: ~, first.lo: 180}", "output: 70", "lo: 180"),
        ("set: {lna.harmonics: [40]}", "gain: 10", "gain: 10, harmonics: [40]"),
        ("set: {adc.sample_rate: 96}", "rate: 100", "rate: 96"),
        ("set: {adc.adc.harmonics: null}", ", harmonics: [60]", ""),
        ("set: {low.filter: wide}", "filter: low", "{name: low, filter: wide}"),
        (
            "set: {low.rejection: 9}",
            "filter: low",
            "{name: low, filter: {lowpass: 120, rejection: 9}}",
        ),
        ("set: {first.mixer.conversion_loss: 9}", "mixer: ring", "mixer: {conversion_loss: 9}"),
        ("set: {clock1.frequency: 25}", "26", "25"),
        ("set: {first.pll.pfd: 24}", "pll: main", "pll: {pfd: 24, reference_spurs: [80]}"),
        ("set: {fm.power: -9}", "power: -20", "power: -9"),
        ("set: {lna: ~}", "      - {name: lna, gain: 10}\n", ""),
        ("clocks: ~", "    clocks: [{frequency: 26, harmonics: 2, into: low}]\n", ""),
    ],
)
def test_it_is_the_band_written_out(keys, old, new):
    assert old in CHAIN
    in_full = HEAD + CHAIN + CHAIN.replace("name: a", "name: b").replace(old, new)
    assert export(plan_of(like(keys))) == export(plan_of(in_full))
    data = yaml.safe_load(like(keys).replace("INPUT", "input"))
    jsonschema.Draft202012Validator(plan_schema()).validate(data)


def test_changes_add_up_and_leave_the_earlier_bands_alone():
    text = like("set: {first.output: 30}") + "  - {name: c, like: b, set: {first.mixing: in-lo}}\n"
    los = [band.tuning.los[0].span.low / MHZ for band in plan_of(text).bands]
    assert los == [170, 130, 70]


def test_a_band_without_stages():
    _, band = plan_of(like("lo: ~, mixing: in-lo, set: {filter.rejection: 9}", PLAIN)).bands
    assert band.tuning.los[0].span[:2] == (30 * MHZ, 40 * MHZ)
    assert band.keys.filter.typed.rejection == 9


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (like("").replace("like: a", "like: z"), "no band 'z' above this one; choose from: a"),
        (like("").replace("like: a", "like: b"), "cannot be like itself"),
        (like("").replace("like: a", "like: [a]"), "the name of one earlier band"),
        (like("").replace("like: a", "set: {}"), "add like: BAND"),
        (like("").replace("name: b, ", ""), "needs the key name"),
        (like("set: {frist.output: 30}"), "did you mean 'first'?"),
        (like("set: {first: 30}"), "say which key of 'first'"),
        (like("set: [first]"), "give STAGE.KEY and a value"),
        (like("set: {first.outptu: 30}"), "did you mean 'output'?"),
        (like("set: {first.output: fast}"), "output: "),
        (like("set: {first.output.low: 3}"), "give all of output"),
        (like("set: {first.lo: ~}"), "inherits no 'lo'"),
        (like("set: {mixing: in-lo}", PLAIN), "write mixing beside like"),
        (like("input: 200 to 210"), "set: {low.filter: VALUE}"),
        (like("set: {first.lo: 300}"), "first.output"),
        (like("input: 90 to 95", PLAIN), "inherits lo, output from 'a'; write lo: VALUE"),
        (like("mixing: in-lo", PLAIN), "inherits input, lo, output from 'a'"),
        (like("stages: [{gain: 1}]", PLAIN), "lo belongs in one of them. This band inherits"),
    ],
)
def test_an_error_stands_at_the_new_band(text, said):
    (error,) = errors_of(text).splitlines()
    assert error.startswith(f"plan.yaml:{text.count(chr(10))}:")
    assert said in error


def test_a_later_band_and_a_fault_of_the_earlier_one():
    assert "'a' comes later, on line 10" in errors_of(f"{HEAD}  - {{name: b, like: a}}\n{PLAIN}")
    (error,) = errors_of(like("step: 1", CHAIN.replace("gain: 10", "gain: x"))).splitlines()
    assert error.startswith("plan.yaml:14:")


@pytest.mark.parametrize(("limit", "most"), [("VALUES", 150), ("PARTS", 4)])
def test_like_is_no_way_round_a_limit(limit, most, monkeypatch):
    monkeypatch.setattr(limits, limit, most)
    bands = (f"  - {{name: b{i}, like: a, set: {{low.loss: {i}}}}}\n" for i in range(7))
    assert f"{most}" in errors_of(HEAD + CHAIN + "".join(bands)).split(": ", 1)[1]


def test_a_saved_report_holds_the_whole_band():
    saved = write("old.json", json.dumps(report_of(like("set: {first.output: 30}"))))
    assert not spurcheck.diff_plans(saved, plan_of(like("set: {first.output: 30}"))).changes
    assert spurcheck.diff_plans(saved, plan_of(like("set: {first.output: 31}"))).changes


def test_the_tuner_has_ten_bands_in_under_60_lines():
    assert len((SPECS / "tuner.yaml").read_text(encoding="utf-8").splitlines()) < 60
    plan = spurcheck.load_plan(SPECS / "tuner.yaml")
    spans = [band.tuning.rf.span for band in plan.bands]
    assert len(spans) == 10
    assert [span.high for span in spans[:-1]] == [span.low for span in spans[1:]]
    assert plan.band("b6").tuning.los[0].span[:2] == (2350 * MHZ, 2530 * MHZ)
    assert spurcheck.to_dict(check(plan, TODAY, True))["status"] == "pass"
