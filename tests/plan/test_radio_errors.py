"""What cannot be a radio is refused, with the line of the key and the cause."""

import json
from random import Random

import pytest

from spurcheck.basics import limits
from tests import random_radios
from tests.support import cli, errors_of, flat, report_of, write

PLAN = """name: p
unit: MHz
max_order: 2
min_offset: 1
frequencies: {names}
bands:
  - {{name: up, mode: tx, input: 70, lo: 900, mixing: in+lo}}
  - {{name: other, mode: rx, input: 200, output: 0}}
  - {{name: b, {band}}}
"""
RX = "mode: rx, input: 2400-2480"
ZERO_IF = f"{RX}, output: 0"
MANY = ", ".join(f"{{frequency: {i + 1}, power: 0}}" for i in range(limits.NEIGHBOURS + 1))


def two(first, second):
    return f"{RX}, stages: [{{name: a, mixing: in-lo, {first}}}, {{name: c, {second}}}]"


def pll(keys, span="2400-2480"):
    return f"mode: rx, input: {span}, output: 0, pll: {{boundary_spurs: [50], {keys}}}"


@pytest.mark.parametrize(
    ("band", "cause"),
    [
        (two("", "lo: a.lo / 4, mixing: in-lo"), "give a.lo or a.output"),
        (two("lo: 1900", "lo: a.lo / 4, output: 0"), "does not agree with"),
        (two("lo: c.lo x 4", "lo: a.lo / 4, output: 0"), "circle (a.lo -> c.lo -> a.lo)"),
        (two("lo: a.lo x 2", "output: 0"), "circle (a.lo -> a.lo)"),
        (two("", "lo: d.lo / 4, output: 0"), "'d.lo' is the LO of no mixer"),
        (two("lo: ref + 5", "output: 0"), "write NAME, NAME x 4"),
        (two("lo: ref x ref", "output: 0"), "write NAME, NAME x 4"),
        (two("lo: ref / 0", "output: 0"), "factor of 0"),
        (two("lo: 'ref ** 99999'", "output: 0"), "write NAME, NAME x 4"),
        (two("lo: rfe x 20", "output: 0"), "'ref'"),
        (two("lo: {from: 1900}", "output: 0"), "to"),
        (f"{ZERO_IF}, neighbours: [{{band: upp}}]", "'upp' is no band of this plan"),
        (f"{ZERO_IF}, neighbours: [{{band: other}}]", "'other' is a receiver"),
        (f"{ZERO_IF}, neighbours: [{{band: b}}]", "'b' is a receiver"),
        (f"{ZERO_IF}, neighbours: [{{band: up}}]", "needs output_power"),
        pytest.param(
            f"{ZERO_IF}, neighbours: [{MANY}]", "more neighbours than the limit", id="many"
        ),
        (f"{ZERO_IF}, clocks: [{{lo: up.first, harmonics: 1}}]", "no mixer stage 'up.first'"),
        (f"{ZERO_IF}, rules: [{{keep_out: {{band: down}}}}]", "'down'"),
        (pll("pfd: 50000000"), "is above the frequency of its VCO; check the unit"),
        (pll("pfd: 50, divider: 1, sidebands: [[400000, 70]]"), "a sideband's offset of 400 GHz"),
        (pll("pfd: 50, vco: 3000-4000"), "no power-of-two divider gives 2400 to 2480 MHz"),
        (
            pll("pfd: 10 kHz, vco: 3000-6000", "50-6000"),
            "multiples of the pfd, more than the limit",
        ),
        (
            "mode: rx, input: 70, bandwidth: 41,"
            " stages: [{adc: {sample_rate: 200, nco: tuned, decimation: 4}}]",
            "past 0.4 of the data rate",
        ),
        (
            "mode: tx, input: 41, stages: [{dac: {sample_rate: 400, interpolation: 4}}]",
            "past 0.4 of the data rate",
        ),
        ("mode: rx, input: 70, stages: [{multiplier: 2}]", "a stage of a transmitter"),
    ],
)
def test_a_band_is_refused(band, cause):
    done = cli("run", write("p.yaml", PLAN.format(names="{ref: 100}", band=band)))
    assert done.returncode == 2
    assert done.stderr.startswith("p.yaml:9:")
    assert cause in flat(done.stderr)


@pytest.mark.parametrize(
    ("names", "cause"),
    [
        ("{a: c x 2, c: a / 2}", "a -> c -> a"),
        ("{a: a}", "a -> a"),
        ("{a: c x 2}", "'c'"),
        ("{a: 10, c: a - 5}", "write NAME, NAME x 4"),
        ("{a: first.lo}", "first.lo"),
    ],
)
def test_names_are_refused(names, cause):
    errors = errors_of(PLAN.format(names=names, band=ZERO_IF))
    assert errors.startswith("plan.yaml:5:")
    assert cause in flat(errors)


def test_a_channel_may_reach_just_0_4_of_the_data_rate():
    band = "mode: tx, input: 40, stages: [{dac: {sample_rate: 400, interpolation: 4}}]"
    assert report_of(PLAN.format(names="{ref: 100}", band=band))["bands"][2]["name"] == "b"


ODD = [
    None,
    True,
    False,
    0,
    -1,
    1,
    2,
    3,
    -10,
    1e-9,
    0.5,
    64,
    1e9,
    1e30,
    "",
    "tuned",
    [],
    {},
    [0, 0],
]
ODD += ["ref", "ref / 3", "ref x 999999999", "ref +/- 5", "ref +/- 50", "s0.lo", "s1.lo / 2", "b"]
ODD += ["s0.lo +/- 5", "b.s0", "tx-a", "tx-a.s0", [-10, 10], [0, 100], [[0, 0]], [[1, -1]], "nco"]
ODD += [
    {"from": 0, "to": 0},
    {"from": 90, "to": -90},
    {"from": "ref", "to": "s0.lo"},
    {"band": "b"},
]
ODD += [{0: 1}, {1: 0}, {"pfd": "s0.lo", "boundary_spurs": [1]}, {"sidebands": [[1e4, 0]]}]
KEYS = "input output lo iq pll pfd vco divider loop_bandwidth rolloff sidebands nco decimation"
KEYS += " interpolation digital_rejection multiplier harmonics lo_leakage band offset isolation"
KEYS += " frequency power keep_out sample_rate into iip2 iip3 bandwidth passband ref"


def _places(item):
    """Each of those keys that the plan has, and each mapping that could take one."""
    for key, value in item.items() if isinstance(item, dict) else enumerate(item):
        if key in KEYS.split():
            yield item, key
        if isinstance(value, dict | list) and key not in ("table", "points"):
            yield from _places(value)


def odd_plan(seed):
    random = Random(seed)
    plan = json.loads(random_radios.text(random_radios.plan(*random_radios.case(seed))))
    for band in plan["bands"]:
        band["max_order"] = 2
    for holder, key in random.sample([*_places(plan)], random.choice([1, 1, 2])):
        holder[key if random.random() < 0.8 else random.choice(KEYS.split())] = random.choice(ODD)
    return json.dumps(plan)


@pytest.mark.seeds(12, 150)
def test_an_odd_value_gives_a_verdict_or_a_located_error(seed):
    done = cli("run", write("p.yaml", odd_plan(seed)), "-f", "json,md")
    assert done.returncode < 2 or done.stderr.startswith("p.yaml:1:"), done.stderr
