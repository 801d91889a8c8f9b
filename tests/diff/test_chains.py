"""Revisions of a chain."""

import pytest

import spurcheck
from tests.support import plan_of

FILTER = "      - {name: post, filter: {points: [[1000, 0], [1200, 0], [2200, 10]]}}\n"
OLD = f"""
name: p
unit: MHz
max_order: 2
rules: [{{keep_out: 2200, min_suppression: 60}}]
bands:
  - name: b
    mode: tx
    input: 100
    stages:
      - {{name: up, mixing: in+lo, lo: 1000, mixer: {{conversion_loss: 7, beyond_table: 90}}}}
      - {{name: pa, gain: 20, harmonics: [30]}}
{FILTER}"""
CLOCK = (
    OLD.replace(", harmonics: [30]", "")
    + "    clocks: [{name: c, frequency: 1100, harmonics: 2, into: pa, power: -30}]\n"
)
# The second LO leaks at a fixed level, so it is weaker against a signal that lost less.
LEAK = (
    OLD.replace("keep_out: 2200", "keep_out: 5000")
    .replace(
        "{name: pa, gain: 20, harmonics: [30]}",
        "{name: last, mixing: in+lo, lo: 5000, mixer: {beyond_table: 40, reference_power: 0}}",
    )
    .replace(FILTER, "")
)
DBM = OLD.replace("min_suppression: 60", "max_power: -30").replace(
    "input: 100", "input: 100\n    output_power: 30"
)
REJECTION = """
name: p
max_order: 2
rules: [{keep_out: 120 MHz, min_rejection: 60 dB}]
bands: [{name: b, mode: rx, input: 100 MHz, output: 10 MHz, mixing: lo-in, input_power: -100}]
"""


def diff(old, new):
    data = spurcheck.to_dict(spurcheck.diff_plans(plan_of(old), plan_of(new)))
    changes = [change["subject"] + "!" * change["loosens"] for change in data["changes"]]
    return changes, [(f["label"], f["change"]) for f in data["findings"] + data["excused"]]


@pytest.mark.parametrize(
    ("old", "edit", "changes", "findings"),
    [
        (OLD, ("name: pa", "name: final"), ["stage renamed"], []),
        (OLD, ("[30]", "[50]"), ["pa harmonics"], [("pa:2IN", "fixed")]),
        (OLD, (", harmonics: [30]", ""), ["pa harmonics!"], [("pa:2IN", "excused")]),
        (OLD.replace("[30]", "[50]"), (", harmonics: [50]", ""), ["pa harmonics"], []),
        (OLD, ("conversion_loss: 7, ", ""), ["up conversion_loss"], []),
        (LEAK, ("conversion_loss: 7, ", ""), ["up conversion_loss!"], [("last:LO", "excused")]),
        (OLD, (FILTER, ""), ["stage post removed"], [("pa:2IN", "worse")]),
        (
            OLD,
            ("      - {name: pa, gain: 20, harmonics: [30]}\n", ""),
            ["stage pa removed"],
            [("pa:2IN", "fixed")],
        ),
        (CLOCK, ("    clocks", "    #"), ["clock c removed!"], [("c:2", "excused")]),
        (CLOCK, ("harmonics: 2", "harmonics: 1"), ["clock c harmonics!"], [("c:2", "excused")]),
        (CLOCK, ("power: -30", "power: -90"), ["clock c power!"], [("c:2", "excused")]),
        (CLOCK, ("frequency: 1100", "frequency: 1101"), ["clock c frequency"], [("c:2", "fixed")]),
        (DBM, ("power: 30", "power: 31"), ["output_power"], [("pa:2IN", "worse")]),
        (DBM, ("power: 30", "power: 29"), ["output_power!"], [("pa:2IN", "excused")]),
        (DBM, ("max_power: -30", "max_power: -40"), ["rule keep_out"], []),
        (REJECTION, ("60 dB", "70 dB"), ["rule keep_out"], []),
        (CLOCK, (", power: -30", ""), ["clock c power"], [("c:2", "worse")]),
        (
            CLOCK.replace(", power: -30", ""),
            ("pa}", "pa, power: -90}"),
            ["clock c power!"],
            [("c:2", "excused")],
        ),
        (CLOCK, ("name: c,", "name: d,"), ["clock renamed"], []),
    ],
    ids=lambda value: "" if isinstance(value, str) else str(value),
)
def test_change(old, edit, changes, findings):
    assert diff(old, old.replace(*edit)) == (changes, findings)


def test_a_default_name_that_moves_does_not_mislead():
    unnamed = OLD.replace("name: pa, ", "")
    driven = unnamed.replace("      - {gain", "      - {gain: 3}\n      - {gain")
    assert diff(unnamed, driven) == (["stage amp1 added", "stage renamed"], [])
    first, second = "{frequency: 1100, harmonics: 2, into: output}", "{frequency: 7, harmonics: 1}"
    both, swapped, one = (
        OLD + f"    clocks: [{clocks}]"
        for clocks in (f"{first}, {second}", f"{second}, {first}", second)
    )
    assert diff(both, swapped) == (["clock renamed"] * 2, [])
    assert diff(both, one) == (
        ["clock renamed", "clock clock1 removed!"],
        [("clock1:2", "excused")],
    )


def test_a_clock_that_goes_with_its_stage_is_excused():
    new = CLOCK.replace("      - {name: pa, gain: 20}\n", "").replace("    clocks", "    #")
    assert diff(CLOCK, new) == (["stage pa removed", "clock c removed!"], [("c:2", "excused")])


def test_a_shape_without_its_rejection_is_a_loosening():
    shape = "filter: {shape: butterworth, order: 9, lowpass: 1200%s}"
    old, new = (
        OLD.replace(FILTER, f"      - {shape % keys}\n") for keys in (", rejection: 20", "")
    )
    assert diff(old, new) == (["filter1 filter rejection!"], [("pa:2IN", "excused")])


def test_stages_in_another_order():
    new = OLD.replace(FILTER, "").replace("      - {name: pa", FILTER + "      - {name: pa")
    assert diff(OLD, new) == (["order of stages"], [("pa:2IN", "worse")])


def test_a_band_rewritten_as_stages_is_unchanged():
    head = "name: p\nunit: MHz\nmax_order: 7\nmin_offset: 10\n"
    head += "waivers: [{band: b, product: 4LO-3IN, reason: x}]\n"
    band = "bands: [{name: b, mode: rx, input: 200-400, output: 70, %s}]"
    mixer, filter_ = (
        "mixing: in-lo, mixer: {beyond_table: 9}",
        "filter: {lowpass: 450, rejection: 9}",
    )
    plain, staged = (
        head + band % f"{mixer}, {filter_}",
        head + band % f"stages: [{{{filter_}}}, {{{mixer}}}]",
    )
    assert diff(plain, staged) == diff(staged, plain) == ([], [])


def changes_of(old, *edit):
    found = spurcheck.diff_plans(plan_of(old), plan_of(old.replace(*edit)))
    return [change[:3] for change in found.changes]


def test_a_changed_filter_gives_only_the_figures_that_differ():
    assert changes_of(OLD, "[2200, 10]", "[2200, 12]") == [
        ("post filter loss at 2200 MHz", "10 dB", "12 dB")
    ]
    points = "[[1000, 0], [1200, 0], [2200, 10]]"
    assert changes_of(OLD, points, "[[1000, 1], [1200, 1], [2200, 30], [3000, 31]]") == [
        ("post filter data", "3 points from 1000 to 2200 MHz", "4 points from 1000 to 3000 MHz"),
        ("post filter loss at 3000 MHz (the largest of 4 changes)", "10 dB", "31 dB"),
    ]


def test_a_filter_at_two_stages_changes_once():
    plan = OLD.replace(FILTER, "      - {name: x, filter: f}\n      - {name: y, filter: f}\n")
    plan += "filters: {f: {shape: butterworth, order: 3, passband: [1000, 1200]}}\n"
    assert changes_of(plan, "3, passband: [1000", "5, passband: [1050") == [
        ("x and y filter passband", "1000 to 1200 MHz", "1050 to 1200 MHz"),
        ("x and y filter order", "3", "5"),
    ]
