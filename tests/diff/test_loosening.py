"""An edit to a rule or to an assumed signal never earns a pass in silence."""

from random import Random

import pytest

import spurcheck
from tests import random_chains
from tests.support import plan_of

ORDER = 3
OFFSETS = (0, 5, 20, 50, 100, 200, 400, 1000)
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


def masked(points):
    return TRANSMITTER.replace("keep_out: [390, 410], min_suppression: 60", f"mask: {points}")


@pytest.mark.parametrize(
    ("points", "loosens"),
    [
        ("[[1, 30 dB], [2, 51 dB], [5, 60 dB]]", False),
        ("[[0, 30 dB], [2, 50 dB], [5, 60 dB], [9, 10 dB]]", False),
        ("[[1, 30 dB], [1.5, 40 dB], [2, 50 dB], [5, 60 dB]]", False),  # on the old line
        ("[[1, 30 dB], [1.5, 39 dB], [2, 50 dB], [5, 60 dB]]", True),
        ("[[1, 30 dB], [2, 49 dB], [5, 70 dB]]", True),
        ("[[1, 30 dB], [2, 30 dB], [2, 50 dB], [5, 60 dB]]", True),
        ("[[1, 30 dB], [5, 60 dB]]", True),  # 37.5 dB at 2 MHz
        ("[[1, 30 dB], [2, 50 dB], [6, 60 dB]]", True),  # 57.5 dB at 5 MHz
        ("[[1, 30 dB], [2, 50 dB], [4, 60 dB]]", True),
        ("[[1.1, 40 dB], [2, 50 dB], [5, 60 dB]]", True),
    ],
)
def test_masks_are_compared_at_every_offset(points, loosens):
    (change,) = diff(masked("[[1, 30 dB], [2, 50 dB], [5, 60 dB]]"), masked(points)).changes
    assert change.loosens == loosens


def test_a_long_mask_gives_the_point_that_changed():
    plan = masked([[i, f"{50 + i} dB"] for i in range(1, 13)])
    assert diff(plan, plan).changes == ()
    (change,) = diff(plan, plan.replace("61 dB", "55 dB")).changes
    assert change[:4] == ("rule mask", "61 dB at 11 MHz", "55 dB at 11 MHz", True)


@pytest.mark.parametrize("rule", ["max_power: -36 dBm", "mask: [[1, -36 dBm], [5, -36 dBm]]"])
def test_a_higher_output_power_hides_no_higher_limit(rule):
    """The suppression that is needed rises from 56 to 60 dB, though the limit is 6 dB kinder."""
    old = TRANSMITTER.replace("keep_out: [390, 410], min_suppression: 60", f"name: r, {rule}")
    old = old.replace("bandwidth: 1", "output_power: 20 dBm")
    louder = old.replace("20 dBm", "30 dBm")
    assert [change[::3] for change in diff(old, louder).changes] == [("output_power", False)]
    (change,) = diff(old, louder.replace("-36", "-30")).loosened
    assert change.subject.startswith("rule r")


def test_less_antenna_gain_under_a_radiated_limit():
    """At 0 dBm every spur is at -50 dBm: -42 dBm EIRP with 8 dBi, and -40 dBm with 10 dBi."""
    old = """
    name: p
    unit: MHz
    max_order: 2
    rules: [{standard: own.yaml}]
    bands:
      - {name: b, mode: tx, output: 400, input: 2, mixing: in+lo, output_power: 0 dBm,
         antenna_gain: 10 dBi, mixer: {beyond_table: 50, image_rejection: 50}}
    """
    files = {"own.yaml": "title: Own\nrules: [{name: all, max_power: -41 dBm, radiated: eirp}]\n"}
    high, low = (plan_of(text, files) for text in (old, old.replace("10 dBi", "8 dBi")))
    found = spurcheck.diff_plans(high, low)
    assert "antenna_gain" in [change.subject for change in found.loosened]
    assert {shift.change for shift in found.findings} == {"excused"}
    assert spurcheck.diff_plans(low, high).loosened == ()


def any_rule(random, mode):
    """For a transmitter, also a mask or a standard."""
    choice = random.random() if mode == "tx" else 1
    if choice < 0.3:
        unit, sign = random.choice([("dB", 1), ("dBm", -1)])
        offsets = sorted(random.choice(OFFSETS) for _ in range(random.choice([2, 3, 4])))
        return {"mask": [[x, f"{sign * random_chains.tens(random, 1, 7)} {unit}"] for x in offsets]}
    if choice < 0.45:
        return {"standard": random.choice(["etsi-en-300-220-1", "fcc-97.307", "fcc-15.247"])}
    return random_chains.rule(random, mode)


def moved_point(random, points):
    """One point at another offset, or with another limit."""
    i = random.randrange(len(points))
    offset, limit = points[i]
    level, unit = limit.split()
    point = random.choice(
        [
            [random.choice(OFFSETS), limit],
            [offset, f"{int(level) + random.choice([-30, 30])} {unit}"],
        ]
    )
    return [*points[:i], point, *points[i + 1 :]]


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
            rule = any_rule(random, band["mode"])
        elif "mask" in rule:
            rule["mask"] = moved_point(random, rule["mask"])
        elif numbers := [name for name, value in rule.items() if isinstance(value, int)]:
            rule[random.choice(numbers)] += random.choice([-20, -4, -1, 1, 4, 20])
    return band, rule


def checked(band, rule):
    try:
        plan = plan_of(random_chains.plan_text(band, rule, ORDER))
        return plan, spurcheck.check_plan(plan).passed
    except spurcheck.PlanError:
        return None, None


def test_an_edit_that_turns_a_fail_into_a_pass_is_a_loosening(seeds):
    turned, plans = 0, seeds(10, 100)
    for seed in plans:
        random = Random(seed)
        band = random_chains.band(random)
        rule = any_rule(random, band["mode"])
        old, passed = checked(band, rule)
        for _ in range(8 if passed is False else 0):
            edit = edited(random, band, rule)
            new, passes = checked(*edit)
            if passes:
                turned += 1
                assert spurcheck.diff_plans(old, new).loosened, (seed, band, rule, edit)
    assert turned >= len(plans) // 5
