"""search --move in random radios, against `run` on plans that are retyped by hand."""

import copy
import json
from fractions import Fraction
from random import Random

import pytest

from spurcheck import PlanError, search_plan
from tests import random_radios
from tests.explore.test_search_chains import HAIR, agree, passes, zones_of
from tests.stage_oracle import converter
from tests.support import MHZ, plan_of


def movable(plan):
    """Each name for --move, with the keys that lead to its number."""
    band = plan["bands"][0]
    places = [("ref", ("frequencies", "ref"))] * ("ref x" in str(band))
    places += [("input", ("bands", 0, "input"))] * (band["mode"] == "tx")
    if "stages" not in band:  # there the RF range stays, so it must be typed
        key, rf = ("output", "input") if band["mode"] == "rx" else ("input", "output")
        places = [x for x in places if x[0] == "ref"] + [("pfd", ("bands", 0, "pll", "pfd"))]
        places += [(key, ("bands", 0, key))] * (rf in band and "lo" not in band)
    for i, stage in enumerate(band.get("stages", [])):
        name, at = stage["name"], ("bands", 0, "stages", i)
        places += [(f"{name}.{key}", (*at, key)) for key in ("lo", "output")]
        at += tuple(key for key in ("adc", "dac") if key in stage)
        places += [
            (f"{name}.sample_rate", (*at, "sample_rate")),
            (f"{name}.pfd", (*at, "pll", "pfd")),
        ]
    return [(name, keys) for name, keys in places if type(holder(plan, keys).get(keys[-1])) is int]


def holder(plan, keys):
    for key in keys[:-1]:
        plan = plan[key] if isinstance(key, int) else plan.get(key, {})
    return plan


def without_what_follows(band):
    """A search shifts a filter on an IF and a fixed NCO, which retyping one number does not."""
    stages, turn = band["stages"], 1 if band["mode"] == "rx" else -1
    moves = ["lo" in x or "multiplier" in x or bool(converter(x)) for x in stages]
    inner = {x["name"] for i, x in enumerate(stages[::turn]) if any(moves[::turn][:i])}
    for stage in stages:
        keys = stage.get("filter", {"tracking": True})
        if stage["name"] in inner and "tracking" not in keys and not stage["complex"][0]:
            stage["gain"] = 0
            del stage["filter"]
        if "nco" in (keys := converter(stage) or {}):
            keys["nco"] = "tuned"
    band.pop("step", None)
    return band | {"max_order": min(band["max_order"], 3)}


@pytest.mark.seeds(2, 20)
def test_inside_a_zone_passes_and_outside_fails(seed):
    random = Random(seed)
    while True:
        band, rule = random_radios.case(random.getrandbits(30))
        plan = random_radios.plan(without_what_follows(band), rule)
        plan["bands"][1:] = [
            x | {"rules": [{"keep_out": [10**6, 10**6]}]} for x in plan["bands"][1:]
        ]
        if not (moves := [x for x in movable(plan) if holder(plan, x[1])[x[1][-1]] > 0]):
            continue
        move, keys = random.choice(moves)
        now = holder(plan, keys)[keys[-1]]
        low, high = now * 7 // 10, now * 15 // 10
        try:
            spans = zones_of(plan, low, high, move, ["b"])
        except PlanError:
            continue
        if spans and (spans[1:] or spans[0].width < (high - low) * 10**6):
            break

    def retyped(value):
        changed = copy.deepcopy(plan)
        holder(changed, keys)[keys[-1]] = value
        return changed

    has_level = any(key.startswith(("min_s", "min_r", "max_")) for key in rule)
    agree(retyped, spans, low, high, Fraction(high - low, 1000) if has_level else HAIR / 2)


def test_an_rf_that_is_derived_from_a_name_moves_with_it():
    """The LO stays, so LO-IN is at 180 - 11·ref, and in the range for ref = 8 to 10."""
    band = {"name": "b", "mode": "tx", "input": "ref x 11", "lo": 180, "mixing": "in+lo"}
    plan = {"name": "p", "unit": "MHz", "max_order": 2, "frequencies": {"ref": 12}, "bands": [band]}
    plan["rules"] = [{"keep_out": [70, 92]}]
    zones = [span[:2] for span in zones_of(plan, 9, 15, "ref")]
    assert zones == [(10 * MHZ, 15 * MHZ)]


@pytest.mark.parametrize("both_sides", [False, True])
def test_no_zone_puts_an_lo_beyond_its_vco(both_sides):
    pll = {"vco": [2000, 2200], "sidebands": [[1, 90]]}
    band = {"name": "b", "mode": "rx", "input": 1950, "output": 100, "mixing": "lo-in", "pll": pll}
    plan = {"name": "p", "unit": "MHz", "max_order": 2, "min_offset": 0.5, "bands": [band]}
    found = search_plan(plan_of(json.dumps(plan)), "20 MHz", "400 MHz", both_sides=both_sides)
    assert found.zones_hz == [(50e6, 250e6)]


def test_the_edge_of_a_zone_of_pfds_passes_behind_a_loop():
    pll = {"pfd": 30, "boundary_spurs": [20], "loop_bandwidth": 2, "rolloff": 40}
    band = {"name": "b", "mode": "tx", "input": 203, "stages": [{"name": "s", "pll": pll}]}
    plan = {"name": "p", "unit": "MHz", "max_order": 2, "bands": [band]}
    plan["rules"] = [{"min_suppression": 37}]
    # A PFD that divides the carrier is a zone of one value.
    spans = [span for span in zones_of(plan, 21, 45, "s.pfd") if span.width]
    assert len(spans) > 3
    for span in spans:
        for edge_hz, side in ((span.low, 1), (span.high, -1)):
            pll["pfd"] = (round(edge_hz / MHZ / HAIR) + side) * HAIR
            assert passes(plan), pll
