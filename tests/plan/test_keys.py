"""Every key of the schema survives a saved report and shows in a diff."""

import copy
import json
from functools import reduce

import pytest

import spurcheck
from spurcheck.diff.changes import changes
from spurcheck.diff.design import design_changes
from spurcheck.diff.pairing import pair_plans
from spurcheck.plan.export import export
from spurcheck.plan.schema import plan_schema
from tests.support import plan_of, report_of, write

TABLE = [[99, 30, 40], [25, 0, 35], [60, 55, 62]]
SHAPE = {"shape": "chebyshev", "order": 3, "ripple": 0.1, "passband": [90, 120], "rejection": 60}
MIXER = {"table": TABLE, "reference_power": -10, "beyond_table": 60, "conversion_loss": 7}
RING = {"model": "diode-ring", "lo_power": 7, "lo_isolation": 30}
FIGURES = {"harmonics": [50, 60], "interleave": 2, "interleave_spurs": 50, "clock_spurs": 60}
CONVERTER = {"sample_rate": 100, "zones": 3, "full_scale": 0, **FIGURES}
DIGITAL = {"nco": 3, "digital_rejection": 70}
PLL = {"pfd": 9, "vco": [400, 800], "loop_bandwidth": 0.1, "boundary_spurs": [50, 60]}
PLL |= {"reference_spurs": [70, 80], "sidebands": [[0.4, 70]]}
BASE = {
    "name": "p",
    "unit": "MHz",
    "max_order": 3,
    "min_offset": 1,
    "frequencies": {"ref": 100},
    "plls": {"main": PLL},
    "mixers": {"m": MIXER, "ring": RING},
    "filters": {
        "shape": SHAPE,
        "points": {"points": [[50, 40], [90, 1], [120, 1], [200, 40]], "beyond": 30},
        "s21": {"s21": [[50, -1], [400, -2]]},
        "low": {"lowpass": 300, "rejection": 50},
        "high": {"highpass": 20, "rejection": 50},
        "tracking": {"tracking": True, "bandwidth": 10, "rejection": 20},
        "offsets": {"tracking": True, "points": [[0, 0], [500, 5]]},
        "touchstone": {"touchstone": "a.s2p"},
        "csv": {"csv": "a.csv", "unit": "MHz"},
    },
    "bands": [
        {"name": "plain", "mode": "rx", "input": [100, 110], "output": 20, "mixing": "lo-in"}
        | {"mixer": "m", "filter": "shape", "input_power": -30, "interferer_power": -20}
        | {"lo_multiplier": 2, "lo_subharmonics": 30, "step": 1},
        {"name": "fixed", "mode": "rx", "input": [100, 110], "lo": 80, "mixing": "in-lo"},
        {
            **{"name": "rx", "mode": "rx", "input": [100, 110], "input_power": -60},
            "stages": [
                {"name": "lna", "gain": 10, "harmonics": [30], "reference_power": -70},
                {"name": "first", "mixing": "lo-in", "output": 70, "mixer": "m"}
                | {"lo_multiplier": 2, "lo_subharmonics": 30},
                {"name": "second", "mixing": "lo-in", "lo": 90, "mixer": "ring"},
                {"adc": CONVERTER},
            ],
            "clocks": [
                {"name": "tcxo", "frequency": 26, "harmonics": 4, "power": -50, "into": "lna"},
                {"name": "leak", "lo": "second", "harmonics": 1, "into": "first"},
            ],
        },
        {
            **{"name": "tx", "mode": "tx", "output_power": 20, "max_order": 2},
            "stages": [
                {"dac": CONVERTER, "output": 110},
                *({"filter": name} for name in ("points", "s21", "low", "high", "tracking")),
                *({"filter": name} for name in ("offsets", "touchstone", "csv")),
            ],
        },
        {
            **{"name": "rated", "mode": "rx", "input": 100, "input_power": -90, "bandwidth": 1},
            "stages": [{"gain": 10, "noise_figure": 3, "iip3": 0}],
            "rules": [
                *({"max_noise_figure": 5}, {"min_iip3": 1}),
                *({"min_intermod": 70, "spacing": 1}, {"max_desense": 1}),
            ],
        },
        {
            **{
                "name": "sdr",
                "mode": "rx",
                "input": [100, 110],
                "input_power": -90,
                "bandwidth": 1,
            },
            "stages": [
                {"iq": True, "output": 2, "pll": "main"},
                {"adc": {"sample_rate": "ref / 2", **DIGITAL, "decimation": 2, "zones": 2}},
            ],
            "neighbours": [
                {"name": "pager", "frequency": 105, "power": -20},
                {"band": "tx", "isolation": 30, "offset": 2},
            ],
        },
        {
            **{"name": "radar", "mode": "tx", "input": [100, 101], "output_power": 10},
            "stages": [{"pll": PLL}, {"multiplier": 2, "gain": -9, "harmonics": {1: 30, 5: 20}}],
        },
        {
            **{"name": "duc", "mode": "tx", "input": 1},
            "stages": [{"dac": {"sample_rate": 50, **DIGITAL, "interpolation": 2, "zones": 2}}],
        },
    ],
    "rules": [
        {"name": "r", "keep_out": [10, 400], "min_suppression": 60, "exclude": 1},
        {"name": "near", "min_offset": 5, "bands": ["plain"]},
        {"name": "guard", "guard": 5},
        {"name": "dbm", "max_power": -30, "bands": ["tx"]},
        {"name": "rejection", "min_rejection": 30, "bands": ["rx"]},
        {"name": "lo", "keep_out": "gnss", "oscillators": True},
    ],
    "waivers": [
        {"band": "rx", "product": "tcxo:4", "rule": "r", "tuned": [100, 105], "reason": "Why"}
        | {"min_suppression": 10, "expires": "2999-01-01"}
    ],
    "accept": [{"band": "rx", "warning": "full-scale", "reason": "Why"}],
}
S2P = "# MHz S DB R 50\n50 -20 0 {0} 0 -3 0 -20 0\n400 -20 0 {0} 0 -3 0 -20 0\n"
FILES = {"a.s2p": S2P.format(-1), "b.s2p": S2P.format(-2)}
FILES |= {"a.csv": "f,loss\n50,1\n150000,2\n", "b.csv": "f,loss\n50,1\n400,3\n"}
GONE = None
CONVERTER_CHANGES = {
    "sample_rate": (96, False),
    "harmonics": ([50], None),
    "zones": (4, False),
    "interleave": (3, True),
    "interleave_spurs": (60, False),
    "clock_spurs": (70, False),
    "full_scale": (3, False),
}
INTERCEPTS = dict.fromkeys(("iip2", "oip2", "iip3", "oip3"), (30, False))
RATINGS = INTERCEPTS | dict.fromkeys(("noise_figure", "ip1db", "op1db"), (9, False))
ADC_NOISE = {"noise_density": ("-150 dBFS/Hz", False), "snr": (70, False)}
# By model: where one stands in BASE, and for each key another value and whether that loosens the
# gate. A key may name a place of its own.


def digital(factor, home):
    changes = {"nco": 4, "digital_rejection": 80, factor: 4, "pll": "main"}
    return {key: (value, False, home) for key, value in changes.items()}


CHANGES = {
    "": ("", {"max_order": (2, True), "min_offset": (0.5, True)}),
    "BandModel": (
        "bands.0",
        {
            "name": ("other", False, "bands.1"),
            "mode": ("tx", False, "bands.1"),
            "input": ([100, 111], False),
            "lo": (81, False, "bands.1"),
            "output": (21, False),
            "mixing": ("in-lo", False),
            "bandwidth": (0.1, False),
            "step": (2, True),
            "max_order": (2, True),
            "min_offset": (2, False),
            "input_power": (-31, False),
            "interferer_power": (-25, True),
            "output_power": (10, True, "bands.3"),
            "antenna_gain": (-2, True, "bands.3"),
            "mixer": (GONE, False),
            "filter": ("low", False),
            "lo_multiplier": (4, False),
            "iq": (True, False, "bands.1"),
            "pll": ("main", False),
            "neighbours": ([], True, "bands.5"),
            "lo_subharmonics": (20, False),
            "stages": (BASE["bands"][3]["stages"][:-1], False, "bands.3"),
            "clocks": (BASE["bands"][2]["clocks"][:1], True, "bands.2"),
            "rules": ([{"keep_out": 5}], False),
        },
    ),
    "RuleModel": (
        "rules.0",
        {
            "name": ("other", False, "rules.1"),
            "max_order": (2, True),
            "severity": ("warning", True),
            "bands": (["rx"], True),
            "reference": ("SYS-1", False),
            "standard": ({"standard": "fcc-24.238", "max_power": GONE}, True, "rules.3"),
            "from_standard": ("ACME-100", False),
            "min_offset": (4, True, "rules.1"),
            "guard": (4, True, "rules.2"),
            "keep_out": ([[10, 200], [201, 400]], True),
            "min_suppression": (50, True),
            "max_power": (-20, True, "rules.3"),
            "mask": (
                {"mask": [[1, "-10 dBm"], [5, "-30 dBm"]], "max_power": GONE},
                True,
                "rules.3",
            ),
            "min_rejection": (20, True, "rules.4"),
            "exclude": (2, True),
            "max_noise_figure": (30, True, "bands.4.rules.0"),
            "min_iip3": (-9, True, "bands.4.rules.1"),
            "min_intermod": (30, True, "bands.4.rules.2"),
            "spacing": (2, True, "bands.4.rules.2"),
            "max_desense": (3, True, "bands.4.rules.3"),
            "oscillators": (False, True, "rules.5"),
        },
    ),
    "MixerModel": (
        "mixers.m",
        {
            "table": ([*TABLE[:2], [60, 56, 62]], False),
            **RATINGS,
            "rows": ("lo", False),
            "lo_leakage": (-40, False),
            "reference_power": (GONE, True),
            "image_rejection": (20, False),
            "beyond_table": (70, True),
            "conversion_loss": (8, False),
            "conversion_gain": (3, False, "mixers.ring"),
            "lo_power": (10, True, "mixers.ring"),
            "lo_isolation": (40, True, "mixers.ring"),
            "model": ({"model": "diode-ring", "lo_power": 7}, True),
        },
    ),
    "FilterModel": (
        "filters.shape",
        {
            "points": ([[50, 40], [90, 2], [120, 1], [200, 40]], False, "filters.points"),
            "beyond": (35, True, "filters.points"),
            "s21": ([[50, -1], [400, -3]], False, "filters.s21"),
            "touchstone": ("b.s2p", False, "filters.touchstone"),
            "ports": ([2, 1], False, "filters.touchstone"),
            "csv": ("b.csv", False, "filters.csv"),
            "unit": ("kHz", False, "filters.csv"),
            "shape": ({"shape": "butterworth", "ripple": GONE}, False),
            "order": (4, False),
            "ripple": (0.2, False),
            "passband": ([90, 121], False),
            "lowpass": (310, False, "filters.low"),
            "highpass": (21, False, "filters.high"),
            "loss": (1, False),
            "rejection": (70, False),
            "tracking": (False, False, "filters.offsets"),
            "bandwidth": (12, False, "filters.tracking"),
        },
    ),
    "FilterStageModel": ("bands.3.stages.3", {"name": ("x", False), "filter": ("high", False)}),
    "AmplifierStageModel": (
        "bands.2.stages.0",
        {"gain": (11, False), "harmonics": (GONE, True), "reference_power": (GONE, True)}
        | RATINGS
        | {"name": ({"name": "x", "/bands.2.clocks.0.into": "x"}, False)},
    ),
    "MixerStageModel": (
        "bands.2.stages.1",
        {
            "name": ({"name": "x", "/bands.2.clocks.1.into": "x"}, False),
            "lo": (91, False, "bands.2.stages.2"),
            "output": (71, False),
            "mixing": ("in-lo", False),
            "mixer": (MIXER | {"image_rejection": 10}, False),
            "lo_multiplier": (3, True),
            "lo_subharmonics": (40, False),
            "iq": ({"iq": True, "mixing": "in-lo"}, False, "bands.2.stages.2"),
            "pll": (GONE, True, "bands.5.stages.0"),
        },
    ),
    "MultiplierStageModel": (
        "bands.6.stages.1",
        {"name": ("x", False), "multiplier": (3, False), "gain": (-8, False)}
        | {"harmonics": ({1: 35}, True)},
    ),
    "SourceStageModel": (
        "bands.6.stages.0",
        {"name": ("x", False), "pll": (PLL | {"pfd": 8}, False)},
    ),
    "PllModel": (
        "plls.main",
        {
            "pfd": (8, False),
            "vco": ([800, 1600], False),
            "divider": ({"divider": 2, "vco": GONE}, False),
            "loop_bandwidth": (0.2, False),
            "rolloff": (40, False),
            "boundary_spurs": ([50], True),
            "reference_spurs": (GONE, None),
            "sidebands": (GONE, True),
        },
    ),
    "NeighbourModel": (
        "bands.5.neighbours.0",
        {
            "name": ("x", True),
            "frequency": (300, True),
            "power": (-30, True),
            "band": ("radar", True, "bands.5.neighbours.1"),
            "isolation": (40, True, "bands.5.neighbours.1"),
            "offset": (50, True, "bands.5.neighbours.1"),
        },
    ),
    "AdcStageModel": (
        "bands.2.stages.3",
        {"name": ("x", False), "adc": (CONVERTER | {"zones": 2}, True)},
    ),
    "DacStageModel": (
        "bands.3.stages.0",
        {"name": ("x", False), "dac": (CONVERTER | {"zones": 5}, False), "output": (112, False)},
    ),
    "AdcModel": (
        "bands.2.stages.3.adc",
        CONVERTER_CHANGES | INTERCEPTS | ADC_NOISE | digital("decimation", "bands.5.stages.1.adc"),
    ),
    "DacModel": (
        "bands.3.stages.0.dac",
        CONVERTER_CHANGES
        | {"response": ("mix", False)}
        | digital("interpolation", "bands.7.stages.0.dac"),
    ),
    "ClockModel": (
        "bands.2.clocks.0",
        {
            "name": ("x", False, "bands.2.clocks.1"),
            "frequency": (25, False),
            "lo": ("first", False, "bands.2.clocks.1"),
            "harmonics": (3, True),
            "into": ("second", True),
            "power": (-60, True),
        },
    ),
    "WaiverModel": (
        "waivers.0",
        {
            "band": ({"band": "fixed", "product": "2LO"}, True),
            "product": ("first:LO+IN > adc:1/2FS-IN", True),
            "rule": (GONE, True),
            "tuned": ([100, 110], True),
            "min_suppression": (5, True),
            "reason": ("Other", False),
            "expires": (GONE, True),
        },
    ),
    "AcceptanceModel": (
        "accept.0",
        {"band": ("tx", True), "warning": ("zone-edge", True), "reason": ("Other", False)},
    ),
}
# These hold other keys, say how numbers are written, or are text that no verdict depends on.
NOT_COMPARED = {
    "": "format name revision description author date unit"
    " frequencies plls mixers filters bands rules choices waivers accept",
    "ChoiceModel": "name bands",  # compared with their tables, in tests/diff/test_tables.py
    "BandModel": "description like set",
}
SCHEMA = plan_schema()
KEYS = [
    (model, key)
    for model, part in {"": SCHEMA, **SCHEMA["$defs"]}.items()
    for key in part["properties"]
    if key not in NOT_COMPARED.get(model, "").split()
]


def changed(model, key):
    """BASE with the key changed, and whether that is a loosening."""
    home, edits = CHANGES[model]
    value, loosens, *place = edits[key]
    plan = json.loads(json.dumps(BASE))
    together = value if isinstance(value, dict) and key in value else {key: value}
    for name, new in together.items():
        path = name[1:] if name.startswith("/") else f"{place[0] if place else home}.{name}"
        *steps, last = (int(step) if step.isdigit() else step for step in path.split(".") if step)
        node = reduce(lambda node, step: node[step], steps, plan)
        node[last] = copy.deepcopy(new)
        if new is GONE:
            del node[last]
    return json.dumps(plan), loosens


def saved_again(plan):
    """The plan as a report saves it."""
    return plan_of(json.dumps(export(plan)))


def changes_between(old, new):
    """The changes of a diff, without the work of checking both plans."""
    pairs = pair_plans(old, new)
    return changes(old, new, pairs, [design_changes(pair).changes for pair in pairs])


@pytest.fixture(scope="module")
def base_plan():
    return saved_again(plan_of(json.dumps(BASE), FILES))


@pytest.mark.parametrize(("model", "key"), KEYS)
def test_a_key_is_compared(model, key, base_plan):
    text, loosens = changed(model, key)
    plan = plan_of(text, FILES)
    found = changes_between(base_plan, plan)
    assert found
    assert loosens in (None, any(change.loosens for change in found)), found


@pytest.mark.parametrize(
    ("model", "key"),
    [pytest.param(*x, marks=[pytest.mark.long] * bool(i % 6)) for i, x in enumerate(KEYS)],
)
def test_a_key_is_saved(model, key):
    plan = plan_of(changed(model, key)[0], FILES)
    assert changes_between(saved_again(plan), plan) == ()


@pytest.fixture(scope="module")
def base_report():
    return json.dumps(report_of(json.dumps(BASE), FILES))


@pytest.mark.long
@pytest.mark.parametrize(("model", "key"), KEYS[::40])
def test_a_key_is_compared_between_whole_reports(model, key, base_report):
    text, loosens = changed(model, key)
    write("new.json", json.dumps(report_of(text, FILES)))
    assert spurcheck.diff_plans("new.json", plan_of(text, FILES)).changes == ()
    found = spurcheck.diff_plans(write("old.json", base_report), "new.json")
    assert found.changes
    assert loosens in (None, bool(found.loosened)), found.changes
