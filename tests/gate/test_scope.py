"""A verdict says what it does not cover, and a missing figure is never a silent credit."""

import copy
import json
from random import Random

import pytest

import spurcheck
from spurcheck.plan.keys import keys_of
from spurcheck.plan.models import PlanModel
from spurcheck.plan.schema import PARTS
from tests import random_chains
from tests.support import PASSING, result_of

DUPLEX = """
    name: p
    max_order: 2
    min_offset: 1 MHz
    bands:
      - {name: up, mode: tx, input: 50 MHz, output: TX, mixing: in+lo}
      - {name: down, mode: rx, input: 900 to 920 MHz, output: 45 MHz, mixing: lo-in}
"""
PA = """
    name: p
    max_order: 3
    rules: [{keep_out: 290 to 310 MHz, min_suppression: 50 dB}]
    bands:
      - {name: b, mode: tx, input: 150 MHz, stages: [{name: pa, gain: 30 dB}, {filter: FILTER}]}
"""


def scope(text, band=0):
    return {entry.code: entry for entry in result_of(text).bands[band].not_checked}


def warnings(result):
    return [notice for notice in result.notices if notice.level == "warning"]


def test_every_optional_key_says_what_its_absence_means():
    unmarked = [
        (model.__name__, key.name)
        for model in (PlanModel, *PARTS)
        for key in keys_of(model)
        if not (key.unstated or model.model_fields[key.name].is_required())
    ]
    assert unmarked == []


def test_the_scope_comes_from_the_plan_and_does_not_fail_a_strict_run():
    found = scope(PASSING)
    assert "order 2" in found["order"].text
    assert "within 10 MHz" in found["span"].text
    assert "no-bandwidth" not in scope(PASSING.replace("mode:", "bandwidth: 1 MHz, mode:"))
    assert {"no-bandwidth", "two-tones", "lo-spurs"} <= set(found)
    assert result_of(PASSING, strict=True).passed


@pytest.mark.parametrize(("tx", "named"), [("1000 to 1030 MHz", True), ("1100 MHz", False)])
def test_a_carrier_on_the_image_is_named(tx, named):
    entry = scope(DUPLEX.replace("TX", tx), 1)["other-transmitter"]
    assert "'up'" in entry.text
    # The image runs from 900 + 90 to 920 + 90 MHz.
    assert entry.pressing == ("on the image at 1000 to 1010 MHz" in entry.text) == named


@pytest.mark.parametrize(("second", "named"), [("290 MHz", True), ("1 GHz", False)])
def test_two_clocks_that_mix_into_the_channel_are_named(second, named):
    clocks = [{"frequency": f, "harmonics": 1} for f in ("295 MHz", second)]
    plan = PASSING.replace("200-400", "300").replace("mode:", f"clocks: {clocks}, mode:")
    assert ("2 x 295 MHz - 290 MHz = 300 MHz" in scope(plan)["two-tones"].text) == named


@pytest.mark.parametrize(("rejection", "warns"), [(29, True), (31, False)])
def test_a_transmitters_amplifier_is_tried_at_20_db(rejection, warns):
    lowpass = f"{{shape: butterworth, order: 15, lowpass: 200 MHz, rejection: {rejection} dB}}"
    result = result_of(PA.replace("FILTER", lowpass))
    assert [n.code for n in warnings(result)] == ["missing-figure"] * warns
    assert not warns or "pa:2IN is 49 dB down" in warnings(result)[0].message
    assert "linear-amplifier" in {entry.code for entry in result.bands[0].not_checked}


def test_an_ideal_filter_is_tried_with_a_floor():
    plan = PA.replace("FILTER", "{shape: butterworth, order: 25, lowpass: 200 MHz}")
    plan = plan.replace("30 dB}", "30 dB, harmonics: [10 dB]}")
    assert not warnings(result_of(plan.replace("50 dB", "69 dB")))
    (warning,) = warnings(result_of(plan.replace("50 dB", "71 dB")))
    assert "rejection is not given for 'filter1'" in warning.message


PLL = "pll: {pfd: 10, reference_spurs: [70]}"


@pytest.mark.parametrize(
    ("stages", "said"),
    [
        (f"{{{PLL}}}, {{name: pa, gain: 9, harmonics: [30]}}", "harmonics made in 'pa'"),
        (f"{{{PLL}}}, {{name: pa, gain: 9, iip3: 30}}", ""),
        (f"{{name: pa, gain: 9, harmonics: [30]}}, {{mixing: in+lo, lo: 500, {PLL}}}", ""),
        (f"{{dac: {{sample_rate: 500, {PLL}}}}}", "grow with the analogue frequency"),
    ],
)
def test_sidebands_that_are_not_followed_are_listed(stages, said):
    port = "output" if "dac" in stages else "input"
    band = f"{{name: b, mode: tx, {port}: 100, input_power: 0, stages: [{stages}]}}"
    plan = f"{{name: p, unit: MHz, max_order: 3, min_offset: 1, bands: [{band}]}}"
    found = scope(plan).get("spur-sidebands")
    assert said in found.text if said else found is None


def _figures(node, path=()):
    """The path of every key below a band."""
    for key, value in node.items() if isinstance(node, dict) else enumerate(node):
        if isinstance(key, str):
            yield (*path, key)
        if isinstance(value, dict) or key in ("stages", "clocks"):
            yield from _figures(value, (*path, key))


def _without(plan, path):
    plan = copy.deepcopy(plan)
    node = plan["bands"][0]
    for step in path[:-1]:
        node = node[step]
    del node[path[-1]]
    return json.dumps(plan)


def _barely_failing(seed):
    """A random plan whose limit is moved to just past its worst spur, so that any credit shows."""
    random = Random(seed)
    band = random_chains.band(random)
    rule = random.choice([random_chains.region(random), {}]) | {"min_suppression": 500}
    margin = result_of(random_chains.plan_text(band, rule, 3)).bands[0].checks[0].margin
    if margin is None or margin.value_db + 500 < 0:
        return None
    rule["min_suppression"] = round(margin.value_db + 500.5, 3)
    return json.loads(random_chains.plan_text(band, rule, 3))


def test_deleting_a_figure_never_gives_a_silent_pass(seeds):
    passes = set()
    for plan in filter(None, map(_barely_failing, seeds(12, 200))):
        for path in _figures(plan["bands"][0]):
            if (key := path[-1]) in ("name", "tracking", "mixing"):
                continue
            try:
                result = result_of(_without(plan, path))
            except spurcheck.PlanError:
                continue
            if result.passed:
                said = [x.message for x in warnings(result)]
                said += [x.text for x in result.bands[0].not_checked]
                assert any(key in text for text in said), (path, json.dumps(plan))
                passes.add(key)
    assert len(passes) > 4
