"""The general solver against the chain oracle, and against the quick way for one mixer."""

import json
from fractions import Fraction
from random import Random

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import spurcheck
from tests import chain_oracle as oracle
from tests import random_chains, strategies
from tests.support import MHZ, as_saved, plan_of, report_of, result_of, write

ORDER = 3
GRID = [Fraction(k, 4) for k in range(5)]
HAIR = Fraction(1, 10**4)


def key_of(path):
    return path[0], tuple(sorted(path[1].items()))


def findings_by_path(check):
    return {
        key_of((f.product.clock, {s.stage: (s.m, s.n) for s in f.product.steps})): f
        for f in check.findings
    }


def tunings_to_try(band, parts):
    ends = {end + nudge for part in parts for end in part[:2] for nudge in (-HAIR, 0, HAIR)}
    return oracle.channels(band) or GRID + [u for u in ends if 0 <= u <= 1]


def solved(band, rule):
    return result_of(random_chains.plan_text(band, rule, ORDER)).bands[0].checks[0]


@pytest.mark.seeds(16, 150)
def test_findings_and_levels(seed):
    random = Random(seed)
    band = random_chains.band(random)
    rule = random_chains.rule(random, band["mode"])
    check = solved(band, rule)
    found, least = findings_by_path(check), []
    for path in oracle.paths(band, ORDER):
        finding = found.pop(key_of(path), None)
        parts = finding.tunings if finding else []
        margins = {u: oracle.margin(band, rule, path, u) for u in tunings_to_try(band, parts)}
        for u, margin in margins.items():
            assert any(part.holds(u) for part in parts) == (margin is not None and margin < 0), (
                path,
                u,
            )
        reached = [float(margin) for margin in margins.values() if margin is not None]
        least += reached
        if finding and check.rule.by_level:
            assert_worst(band, check.rule.limit.margin_db(finding.budget), reached)
            shares = [
                finding.budget.start_db,
                *(line.adds_db or 0 for line in finding.budget.lines),
            ]
            assert sum(shares) == pytest.approx(finding.budget.total_db, abs=1e-4)
    assert not found
    if check.rule.by_level and least:
        assert_worst(band, check.margin.value_db, least)


def assert_worst(band, margin_db, reached):
    """On channels the oracle tries every tuning. Otherwise the worst may lie between its own."""
    assert margin_db <= min(reached) + 1e-5
    assert not oracle.channels(band) or margin_db >= min(reached) - 1e-5


@pytest.mark.seeds(8, 50)
def test_margin_in_hz_is_the_least_gap(seed):
    random = Random(seed)
    band, rule = (
        random_chains.band(random) | {"bandwidth": 0, "step": 7},
        random_chains.region(random),
    )
    several = rule.get("keep_out") not in (None, "band") and len(rule["keep_out"]) > 1
    rule = {"keep_out": rule["keep_out"][:1]} if several else rule
    tunings = oracle.channels(band)
    gaps = [
        oracle.gap(band, rule, p, u) for p in oracle.paths(band, ORDER) for u in tunings or GRID
    ]
    least, margin_hz = (
        min(gap for gap in gaps if gap is not None) * MHZ,
        solved(band, rule).margin.value_hz,
    )
    assert margin_hz == least if tunings else margin_hz <= least


@pytest.mark.seeds(8, 50)
def test_oscillators(seed):
    random = Random(seed)
    band, low = random_chains.band(random), random_chains.tens(random, 1, 40)
    rule = {"keep_out": [(low, low + 100)], "oscillators": True}
    found = findings_by_path(solved(band, rule))
    assert set(found) <= {key_of(path) for path, _ in oracle.oscillators(band, ORDER, 0)}
    for u in tunings_to_try(band, [part for f in found.values() for part in f.tunings]):
        for path, f in oracle.oscillators(band, ORDER, u):
            parts = found[key_of(path)].tunings if key_of(path) in found else []
            assert any(part.holds(u) for part in parts) == oracle.in_region(band, rule, f, u)


@pytest.mark.seeds(8, 50)
def test_a_saved_report_is_its_plan(seed):
    random = Random(seed)
    band = random_chains.band(random)
    text = random_chains.plan_text(band, random_chains.rule(random, band["mode"]), ORDER)
    report = report_of(text)
    found = spurcheck.diff_plans(write("saved.json", json.dumps(report)), plan_of(text))
    assert found.changes == found.findings == ()
    assert report_of(json.dumps(report["design"]))["bands"] == as_saved(report["bands"])


@given(strategies.bands(levels=True), st.booleans().flatmap(strategies.rules))
def test_a_one_mixer_chain_equals_the_plain_band(band, rule):
    plain = json.loads(strategies.plan_text(band, rule, 5))
    chain = json.loads(json.dumps(plain))
    keys = chain["bands"][0]
    stages = [{key: keys.pop(key) for key in ("lo", "mixing", "mixer") if key in keys}]
    stages += [{"filter": keys.pop("filter")}] if "filter" in keys else []
    keys["stages"] = stages[::-1] if band["mode"] == "rx" else stages
    quick, general = (report_of(json.dumps(plan))["bands"][0] for plan in (plain, chain))
    # Only a chain leaves out the part of a channel that is at or below 0 Hz.
    assume(min(quick["input_hz"][0], quick["output_hz"][0]) > band["bandwidth"] * MHZ / 2)
    for key in ("case", "status", "mixing", "inverts", "input_hz", "lo_hz", "output_hz"):
        assert quick[key] == general[key]
    for key in ("margin_hz", "margin_db"):
        assert quick["checks"][0][key] == pytest.approx(general["checks"][0][key], abs=1e-5)
    first, second = ({(f["m"], f["n"]): f for f in b["findings"]} for b in (quick, general))
    assert first.keys() == second.keys()
    for product, finding in first.items():
        other = second[product]
        assert (finding["ranges"], finding["name"]) == (other["ranges"], other["name"])
        assert other["label"] == f"mixer1:{finding['label']}"
        for key in ("table_db", "power_db", "filter_db") if finding["budget"] else ():
            assert finding["budget"][key] == pytest.approx(other["budget"][key], abs=1e-5)
