"""An edit to a rule or to an assumed signal never earns a pass in silence."""

import os
from random import Random

import pytest

import spurcheck
from spurcheck.core.curve import Curve
from spurcheck.core.limit import Region
from spurcheck.diff.limits import as_strict, comparable
from tests import random_chains
from tests.support import MHZ, plan_of

PLANS = int(os.environ.get("SPURCHECK_EXAMPLES", "60"))
ORDER = 3
# The image is at 120 MHz, and 2IN-2LO at 105 MHz. That is 50 dB down at -30 dBm, and 1 dB more
# for each dB less.
RECEIVER = """
name: p
unit: MHz
max_order: 4
rules: [{keep_out: 105, min_rejection: 60}]
bands:
  - {name: b, mode: rx, input: 100, output: 10, mixing: lo-in, input_power: -60,
     mixer: {beyond_table: 50, reference_power: -30}}
"""
# Only the LO, at 398 MHz, and the other sideband, at 396 MHz, come near 400 MHz.
TRANSMITTER = """
name: p
unit: MHz
max_order: 1
rules: [{keep_out: [390, 410], min_suppression: 60}]
bands:
  - {name: b, mode: tx, output: 400, input: 2, mixing: in+lo, bandwidth: 1,
     mixer: {beyond_table: 50}}
"""


def diff(old, new):
    return spurcheck.diff_plans(plan_of(old), plan_of(new))


def loosened(old, *edit):
    return [change.subject for change in diff(old, old.replace(*edit)).loosened]


@pytest.mark.parametrize("dbm", ["-61", "-100"])
def test_a_lower_input_power_under_a_rejection(dbm):
    """With 0 dBm of interferer the spur is 20 - 60 dB down; with -40 dBm it is 60 - 60 dB down."""
    found = diff(RECEIVER, RECEIVER.replace("-60", dbm))
    assert [change.subject for change in found.loosened] == ["input_power"]
    assert [shift.change for shift in found.findings] == ["excused"]
    assert loosened(RECEIVER, "-60", "-50") == []


def test_a_wider_bandwidth_under_out_of_band():
    plan = TRANSMITTER.replace("[390, 410]", "out-of-band")
    found = diff(plan, plan.replace("bandwidth: 1", "bandwidth: 6"))
    assert [change.subject for change in found.loosened] == ["bandwidth"]
    assert [(shift.product.label, shift.change) for shift in found.findings] == [("LO", "excused")]


def test_a_narrower_bandwidth_under_a_guard():
    plan = TRANSMITTER.replace("keep_out: [390, 410]", "guard: 1.6")
    assert loosened(plan, "bandwidth: 1", "bandwidth: 0.5") == ["bandwidth"]
    assert loosened(plan, "bandwidth: 1", "bandwidth: 2") == []


def test_rule_edits_too_small_to_print():
    assert loosened(TRANSMITTER, "60}", "59.999}") == ["rule keep_out"]
    closed = TRANSMITTER.replace("[390, 410]", "[398, 410]")
    assert loosened(closed, "[398, 410]", "above 398 MHz") == ["rule keep_out"]


def test_masks_are_compared_at_every_offset():
    band = plan_of(TRANSMITTER).bands[0]

    def limit(level_db, middle_db, reach=5):
        points = [(-reach, 0), (-2, middle_db), (-1, 30), (1, 30), (2, middle_db), (reach, 0)]
        return band.rules[0].limit._replace(
            regions=(Region(-reach * MHZ, reach * MHZ, True),),
            min_suppression_db=level_db,
            exclude_hz=MHZ,
            mask=Curve([(mhz * MHZ, relief_db) for mhz, relief_db in points]),
        )

    old = limit(60, 10)
    assert comparable(old) == comparable(limit(60, 10)) != comparable(limit(60, 11))
    assert all(as_strict(old, x, band) for x in (limit(60, 10), limit(60, 9), limit(61, 11)))
    kinder = limit(60, 11), limit(61, 12), limit(60, 10, 4), limit(60, 10, 6)
    assert not any(as_strict(old, x, band) for x in kinder)


def edited(random, band, rule):
    """One to three edits, of the rule or of a signal that the plan assumes."""
    band, rule, receives = dict(band), dict(rule), band["mode"] == "rx"
    powers = ["input_power", "interferer_power"] if receives else ["output_power", "antenna_gain"]
    for _ in range(random.choice([1, 1, 2, 3])):
        key = random.choice(
            [*powers * 2, "bandwidth", "bandwidth", "step", "clocks", "rule", "key"]
        )
        if key == "antenna_gain":
            band[key] = random.choice([-6, 6])
        elif key in powers:
            band[key] = random_chains.tens(random, -9, 3)
        elif key == "bandwidth":
            band[key] = random.choice([0, 2, 10, 18])
        elif key == "step":
            band[key] = random.choice([3, 7, 10, 13, 20])
        elif key == "clocks" and key in band:
            band[key] = [band[key][0] | {"power": random_chains.tens(random, -15, 0)}]
        elif key == "rule":
            rule = random_chains.rule(random, band["mode"])
        elif numbers := [name for name, value in rule.items() if isinstance(value, int)]:
            rule[random.choice(numbers)] += random.choice([-20, -4, -1, 1, 4, 20])
    return band, rule


def checked(band, rule):
    try:
        plan = plan_of(random_chains.plan_text(band, rule, ORDER))
        return plan, spurcheck.check_plan(plan).passed
    except spurcheck.PlanError:
        return None, None


def test_an_edit_that_turns_a_fail_into_a_pass_is_a_loosening():
    turned = 0
    for seed in range(PLANS):
        random = Random(seed)
        band = random_chains.band(random)
        rule = random_chains.rule(random, band["mode"])
        old, passed = checked(band, rule)
        for _ in range(8 if passed is False else 0):
            edit = edited(random, band, rule)
            new, passes = checked(*edit)
            if passes:
                turned += 1
                assert spurcheck.diff_plans(old, new).loosened, (seed, band, rule, edit)
    assert turned >= PLANS // 5
