"""search --move, against `run` on plans that are retyped by hand."""

import copy
import json
from fractions import Fraction
from random import Random

import pytest

import spurcheck
from spurcheck import PlanError
from spurcheck.explore.search.blockers import blockers
from tests import random_chains
from tests.strategies import decimal
from tests.support import MHZ, SPECS, cli, flat, plan_of, result_of, write

HAIR = Fraction(1, 10**5)


def passes(plan):
    try:
        return result_of(json.dumps(plan, default=decimal)).passed
    except PlanError:
        return False


def zones_of(plan, low, high, move, bands=()):
    loaded = plan_of(json.dumps(plan, default=decimal))
    found = spurcheck.search_plan(loaded, f"{low} MHz", f"{high} MHz", move=move, bands=bands)
    return [zone.span_hz for zone in found.zones]


def agree(retyped, spans, low, high, tolerance):
    """Inside passes. Outside fails, but for what is within the tolerance of a zone."""
    edges = [round(end / MHZ / HAIR) * HAIR for span in spans[:2] + spans[-1:] for end in span[:2]]
    nudges = {-HAIR, 0, HAIR, -tolerance - HAIR, tolerance + HAIR}
    values = {edge + nudge for edge in edges for nudge in nudges}
    values |= {low + Fraction(high - low, 10) * k for k in range(11)}
    for value in sorted(v for v in values if low <= v <= high):
        if any(span.holds(value * MHZ) for span in spans):
            assert passes(retyped(value)), value
        elif passes(retyped(value)):
            gaps = (abs(value - end / MHZ) for span in spans for end in span[:2])
            assert min(gaps, default=high) < tolerance, value


def with_shapes(random, band):
    """Some filters become Chebyshev ones, and some DACs get a response."""
    for stage in band["stages"]:
        if "filter" in stage and random.random() < 0.5:
            low, high = sorted(stage["in"])
            where = {"passband": [low - 4, high + 6]}
            where = random.choice([where, where, {"lowpass": high + 10}, {"highpass": low - 5}])
            where = {"tracking": True, "bandwidth": 10} if "tracking" in stage["filter"] else where
            shape = random.choice([{"shape": "chebyshev", "order": 3, "ripple": 0.5}, {}])
            stage["filter"] = where | shape | {"rejection": 60, "loss": 1}
        if "dac" in stage:
            stage["dac"]["response"] = random.choice(["flat", "nrz", "mix"])


def retyper(band, rule, place):
    """The plan with another LO or sample rate at a stage. All that comes after it is derived."""
    start = json.loads(random_chains.plan_text(band, rule, 3), parse_float=Fraction)
    moved = band["stages"][place]
    kind = next((key for key in ("adc", "dac") if key in moved), None)

    def retyped(value):
        plan = copy.deepcopy(start)
        stages = plan["bands"][0]["stages"]
        if kind:
            stages[place][kind]["sample_rate"] = value
            return plan
        stages[place]["lo"], shift = value, moved["wanted"][0] * (value - moved["lo"][0])
        for i in range(place + 1, len(stages)):
            old, keys = band["stages"][i], stages[i].get("filter")
            on_if = band["mode"] == "rx" or any("lo" in x for x in band["stages"][i:])
            if keys and on_if and "tracking" not in keys:
                for key in {"lowpass", "highpass"} & set(keys):
                    keys[key] += shift
                if "passband" in keys:
                    keys["passband"] = [f + shift for f in keys["passband"]]
                if "points" in keys:
                    keys["points"] = [[f + shift, loss] for f, loss in keys["points"]]
                if min(keys.get("passband") or keys.get("points", [[1]])[0][:1]) <= 0:
                    raise NotImplementedError  # it cannot be typed
            shift *= old["wanted"][1]
        return plan

    return f"{moved['name']}.{'sample_rate' if kind else 'lo'}", retyped


@pytest.mark.seeds(8, 120)
def test_inside_a_zone_passes_and_outside_fails(seed):
    random = Random(seed)
    while True:
        band = random_chains.band(random)
        band.pop("step", None)
        with_shapes(random, band)
        rule = random_chains.rule(random, band["mode"])
        stages = band["stages"]
        fixed = [
            i
            for i, x in enumerate(stages)
            if {"adc", "dac"} & set(x) or len(set(x.get("lo", ()))) == 1
        ]
        if not fixed:
            continue
        move, retyped = retyper(band, rule, place := random.choice(fixed))
        keys = stages[place].get("adc") or stages[place].get("dac")
        now = keys["sample_rate"] if keys else stages[place]["lo"][0]
        low, high = now // 2, now * 2
        try:
            retyped(low), retyped(high)
            spans = zones_of(retyped(now), low, high, move)
        except (NotImplementedError, PlanError):
            continue
        break
    has_level = any(key.startswith(("min_s", "min_r", "max_")) for key in rule)
    agree(retyped, spans, low, high, Fraction(high - low, 1000) if has_level else HAIR / 2)


def dual(value):
    """Two mixers and three filters. The roofing filter is typed for the first IF."""
    shape = {"shape": "chebyshev", "order": 5, "ripple": 0.1, "rejection": 90, "loss": 2}
    mixer = {"model": "diode-ring", "lo_power": 7, "conversion_loss": 7}
    stages = [
        {"filter": shape | {"passband": [390, 480]}},
        {"name": "first", "mixing": "lo-in", "output": value, "mixer": mixer},
        {"name": "roofing", "filter": shape | {"passband": [value - 6, value + 6]}},
        {"name": "second", "mixing": "in-lo", "output": Fraction(107, 10), "mixer": mixer},
        {"filter": shape | {"passband": [10, 12]}},
    ]
    band = {"name": "uhf", "mode": "rx", "input": [400, 470], "input_power": -100, "stages": stages}
    rules = [{"min_rejection": 60}]
    return {"name": "p", "unit": "MHz", "max_order": 5, "bands": [band], "rules": rules}


def block_converter(value):
    """The IF is a range, and its filter is typed for the first LO."""
    shape = {"shape": "chebyshev", "order": 7, "ripple": 0.1, "rejection": 80}
    mixer = {"model": "diode-ring", "lo_power": 13, "conversion_loss": 7}
    stages = [
        {"name": "first", "mixing": "in+lo", "lo": value, "mixer": mixer},
        {"filter": shape | {"passband": [value + 940, value + 1710]}},
        {"name": "second", "mixing": "in+lo", "mixer": mixer},
        {"filter": shape | {"passband": [13700, 14550]}},
    ]
    band = {"name": "ku", "mode": "tx", "input": [950, 1700], "output": [13750, 14500]}
    band |= {"input_power": -10, "stages": stages}
    rules = [{"min_suppression": 60}]
    return {"name": "p", "unit": "MHz", "max_order": 5, "bands": [band], "rules": rules}


def test_the_filter_of_an_if_range_shifts_with_it():
    spans = zones_of(block_converter(3000), 1500, 5500, "first.lo")
    # If it stayed, the filter would pass the IF only with the LO within some MHz of 3000.
    assert sum(span.width for span in spans) > 500 * MHZ
    agree(block_converter, spans, 1500, 5500, 8)


def test_the_first_if_with_a_filter_that_shifts():
    spans = zones_of(dual(70), 30, 230, "first.output")
    assert spans
    agree(dual, spans, 30, 230, Fraction(200, 1000))
    write("p.json", json.dumps(dual(70), default=decimal))
    done = cli("search", "p.json", "--move", "first.output", "--from", "30", "--to", "230")
    assert "roofing is a filter on an IF, and shifts with it" in flat(done.stdout)


FM = """
    name: FM
    max_order: 1
    bands: [{name: fm, mode: rx, input: 88 to 108 MHz, stages: [adc: {sample_rate: 80 MHz}]}]
    rules: [keep_out: 9 to 10 THz]
"""


def test_the_sample_rates_for_88_to_108_mhz():
    # Zone k holds the band for 2·108/k <= fs <= 2·88/(k - 1).
    found = spurcheck.search_plan(plan_of(FM), "10 MHz", "300 MHz")
    expected = [(Fraction(216, k), Fraction(176, k - 1) if k > 1 else 300) for k in range(5, 0, -1)]
    assert [zone.span_hz for zone in found.zones] == [
        (low * MHZ, high * MHZ, False, False) for low, high in expected
    ]


def test_the_choices_are_listed():
    plan = spurcheck.load_plan(SPECS / "hf-receiver.yaml")
    for move in (None, "second.lo"):
        with pytest.raises(PlanError, match=r"first.output \(now 45 MHz\) or --move second.output"):
            spurcheck.search_plan(plan, 1e6, 1e8, move=move)


def test_a_frequency_that_is_typed_twice_follows():
    plan = dual(70)
    plan["bands"][0]["stages"][1]["lo"] = [470, 540]
    found = spurcheck.search_plan(
        plan_of(json.dumps(plan, default=decimal)), "30", "230", move="first.output"
    )
    assert [zone.span_hz for zone in found.zones] == zones_of(dual(70), 30, 230, "first.output")
    assert "also states first.lo" in " ".join(spurcheck.to_dict(found)["caveats"])


PLAIN = """
    name: Radio
    unit: MHz
    max_order: 2
    bands:
      - {name: a, mode: rx, input: 900-910, output: 100, mixing: in-lo, input_power: -90,
         filter: {points: [[500, 80], [900, 0], [910, 0], [1000, 80]]}}
    rules: [%s]
"""


@pytest.mark.parametrize("move", [None, "output"])
def test_a_band_without_stages_against_a_list(move):
    # The image is 2·IF below 900 to 910 MHz.
    plan = plan_of(PLAIN % "keep_out: [700 to 720, 800 to 810]")
    found = spurcheck.search_plan(plan, "10", "200", move=move)
    assert found.zones_hz == [(10e6, 45e6), (55e6, 90e6), (105e6, 200e6)]


def test_the_best_rejection_and_the_worst_level():
    # The image of 910 MHz is 2·IF - 10 MHz down a skirt of 0.2 dB/MHz.
    found = spurcheck.search_plan(plan_of(PLAIN % "min_rejection: 70"), "30", "105")
    (best,) = spurcheck.to_dict(found)["best"]
    assert (best["rejection_db"], best["at_hz"], best["set_by"]["label"]) == (40, 105e6, "LO-IN")
    (row,), _, _ = blockers(found.sweeps, [], 5)
    assert row.worst.rule.reading(row.worst.budget).value == pytest.approx(10, abs=0.05)


def test_a_dead_end_names_what_no_milder_figure_would_excuse():
    # The image needs the interferer, but the clock is on the only channel and 10 dB too strong.
    band = (
        "{name: b, mode: rx, input: 100, input_power: -100, clocks: [{frequency: 100, harmonics: 1,"
        " power: -90}], stages: [{name: m, mixing: lo-in, output: 10,"
        " mixer: {beyond_table: 20, image_rejection: 20}}]}"
    )
    text = f"{{name: p, unit: MHz, max_order: 2, rules: [{{min_rejection: 60}}], bands: [{band}]}}"
    done = cli("search", write("p.yaml", text), "--move", "m.output", "--from", "5", "--to", "20")
    assert "Over the widest span, clock1:1 (birdie) breaks" in done.stdout


def test_a_rule_that_can_be_met_does_not_hide_the_one_that_cannot():
    # Without a filter or a table the image is never rejected, and nothing is within 1 MHz at 45.
    band = "{name: b, mode: rx, input: 144-148, output: 45, mixing: lo-in, input_power: -100}"
    rules = "[{name: near, min_offset: 1}, {name: image, min_rejection: 60}]"
    text = f"{{name: p, unit: MHz, max_order: 4, rules: {rules}, bands: [{band}]}}"
    printed = cli("search", write("p.yaml", text), "--from", "30", "--to", "80").stdout
    assert "breaks image" in printed
    assert "near" not in printed


def test_the_chart_has_the_strongest_paths_though_one_blocks_every_value():
    # The image has no suppression, and the other two only the 30 dB of the mixer.
    stage = "{name: m, mixing: lo-in, output: 45, mixer: {beyond_table: 30}}"
    band = f"{{name: b, mode: rx, input: 144, input_power: -100, stages: [{stage}]}}"
    rules = "[{min_suppression: 60}]"
    text = f"{{name: p, unit: MHz, max_order: 2, rules: {rules}, bands: [{band}]}}"
    rows, _, _ = blockers(spurcheck.search_plan(plan_of(text), "30", "60").sweeps, [], 5)
    levels = {row.product.label: row.worst.budget.total_db for row in rows}
    assert levels == {"m:IN-LO": 0, "m:IN": 30, "m:2IN": 30}


SAMPLED = """
name: p
unit: MHz
max_order: 1
rules: [{keep_out: 1}]
bands:
  - name: b
    mode: rx
    input: 70
    stages: [{adc: {sample_rate: 60}}]
    clocks: [{name: own, frequency: 60, harmonics: 1}]
"""


def test_no_zone_folds_a_fixed_signal_to_0_hz():
    found = spurcheck.search_plan(plan_of(SAMPLED), "55", "80")
    assert not any(zone.span_hz.holds(70 * MHZ) for zone in found.zones)
    assert any(zone.span_hz.holds(75 * MHZ) for zone in found.zones)
    assert "The clock own stays at 60 MHz" in " ".join(spurcheck.to_dict(found)["caveats"])
    with pytest.raises(PlanError, match="folds to 0 Hz"):
        plan_of(SAMPLED.replace("rate: 60", "rate: 35"))
