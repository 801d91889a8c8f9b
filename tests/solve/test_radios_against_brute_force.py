"""Random radios with every kind of stage and neighbour, against the pointwise oracle."""

import json
from fractions import Fraction
from random import Random

import pytest

import spurcheck
from spurcheck.gate.details import neighbour_hz
from spurcheck.radio.paths import Beat, Emission
from tests import chain_oracle as oracle
from tests import neighbour_oracle, random_radios, stage_oracle
from tests.path_oracle import named
from tests.support import MHZ, as_saved, cli, plan_of, report_of, result_of, write

GRID = [Fraction(k, 4) for k in range(5)]
HAIR = Fraction(1, 10**4)
ROUNDING_DB = 2e-5
# So many paths with a finding are followed in each case, and as many without one.
SAMPLE = 25


def key_of(path):
    origin, steps = path
    if origin and origin[0] == "neighbour":
        origin = *origin[:2], key_of(origin[2])
    return origin, tuple(sorted(steps.items()))


def as_in_oracle(path, mixer):
    """`mixer` is the oracle's name for that of a band without stages."""
    if isinstance(origin := path.origin, Beat):
        origin = "beat", *origin[:4], origin.stage or mixer
    elif isinstance(origin, Emission):
        origin = (
            "neighbour",
            origin.name,
            as_in_oracle(origin.spur, "") if origin.spur else (None, {}),
        )
    return origin, {x.stage or mixer: (x.m, x.n, *filter(None, [x.sideband])) for x in path.steps}


def spare_db(band, path):
    """A loop's roll-off is credited within 0.1 dB, which a later harmonic multiplies."""
    plls = (stage_oracle.pll(named(band["stages"], x)) for x, step in path[1].items() if step[2:])
    return 0.1 * band["max_order"] * any("loop_bandwidth" in keys for keys in plls)


@pytest.mark.seeds(10, 90)
def test_findings_and_levels(seed):
    band, rule = random_radios.case(seed)
    result = result_of(random_radios.text(random_radios.plan(band, rule))).bands[0]
    (check,), channels = result.checks, oracle.channels(band)
    mixer = next((stage["name"] for stage in band["stages"] if "lo" in stage), "")
    found = {key_of(as_in_oracle(f.product, mixer)): f for f in check.findings}
    assert result.band.tuning.rf == tuple(f * MHZ for f in oracle.rf_ends(band))
    paths = {key_of(path): path for path in oracle.paths(band, band["max_order"])}
    assert found.keys() <= paths.keys()
    chosen = [key_of(as_in_oracle(check.margin.product, mixer))] if check.margin else []
    for keys in ([*found], [key for key in paths if key not in found]):
        chosen += Random(seed).sample(keys, min(len(keys), SAMPLE))
    least, most_spare_db = [], 0
    for path in map(paths.get, chosen):
        finding, spare = found.get(key_of(path)), spare_db(band, path)
        parts = finding.tunings if finding else []
        ends = {end + nudge for x in parts[:2] for end in x[:2] for nudge in (-HAIR, 0, HAIR)}
        tunings = channels or GRID + [u for u in ends if 0 <= u <= 1]
        margins = {u: oracle.margin(band, rule, path, u) for u in tunings}
        for u, margin in margins.items():
            if margin is None or not -ROUNDING_DB < margin < spare + ROUNDING_DB:
                breaks = margin is not None and margin < 0
                assert any(part.holds(u) for part in parts) == breaks, (path, u, margin)
        reached = [float(margin) for margin in margins.values() if margin is not None]
        assert reached or not finding, path
        least, most_spare_db = least + reached, max(most_spare_db, spare)
        if finding and check.rule.by_level:
            budget = finding.budget
            assert_worst(check.rule.limit.margin_db(budget), reached, channels, spare)
            shares_db = budget.start_db + sum(line.adds_db or 0 for line in budget.lines)
            assert shares_db == pytest.approx(budget.total_db, abs=1e-4)
        if finding and (spans := neighbour_hz(result.band, finding)):
            assert_other_tuning(band, rule, path, tunings, spans)
    if check.rule.by_level and least:
        assert_worst(check.margin.value_db, least, channels, most_spare_db)


def assert_worst(margin_db, reached, channels, spare):
    """On channels the oracle tries every tuning. Otherwise the worst may lie between its own."""
    assert margin_db <= min(reached) + ROUNDING_DB
    assert not channels or margin_db >= min(reached) - spare - ROUNDING_DB


def assert_other_tuning(band, rule, path, tunings, spans):
    """Wherever the path breaks the rule, the neighbour's tuning is one that the finding names."""
    keys = named(band["neighbours"], path[0][1])
    for u in tunings[::3]:
        for w in GRID[::2]:
            margin = oracle.margin(band, rule, path, u, held=w)
            if margin is not None and margin < -ROUNDING_DB:
                v = neighbour_oracle.tuning(band, keys, u, w)
                tuned_hz = stage_oracle.at(oracle.rf_ends(keys["sender"]), v) * MHZ
                assert any(span.holds(tuned_hz) for span in spans), (path, u, w)


@pytest.mark.seeds(6, 30)
def test_a_saved_report_is_its_plan(seed):
    text = random_radios.text(random_radios.plan(*random_radios.case(seed)))
    report = report_of(text)
    found = spurcheck.diff_plans(write("saved.json", json.dumps(report)), plan_of(text))
    assert found.changes == found.findings == ()
    assert report_of(json.dumps(report["design"]))["bands"] == as_saved(report["bands"])


@pytest.mark.seeds(5, 30)
def test_each_label_waives_its_finding(seed):
    band, _ = random_radios.case(seed)
    plan = random_radios.plan(band, {"min_suppression": 60})
    findings = result_of(random_radios.text(plan)).bands[0].checks[0].findings
    labels = [finding.product.label for finding in findings]
    assert len(set(labels)) == len(labels)
    plan["waivers"] = [{"band": "b", "product": label, "reason": "seen"} for label in labels]
    waived = result_of(random_radios.text(plan)).bands[0].checks[0].findings
    assert {(f.product.label, f.status) for f in waived} == {(x, "waived") for x in labels}


@pytest.mark.long
@pytest.mark.seeds(1, 30)
def test_every_report_can_be_written(seed):
    band, rule = random_radios.case(seed)
    plan = write("p.yaml", random_radios.text(random_radios.plan(band | {"max_order": 2}, rule)))
    done = cli("run", plan, "-f", "html,md,csv,junit,sarif")
    assert done.returncode in (0, 1), done.stderr
