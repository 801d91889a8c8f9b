"""Hints and searches do not hide a spur where a standard does not judge it."""

from fractions import Fraction

import pytest

from spurcheck.explore.hints import with_hints
from spurcheck.explore.search.zones import search
from spurcheck.report.search.data import search_data
from spurcheck.report.search.terminal import search_summary
from tests.support import MHZ, TODAY, flat, plan_of, result_of

# The LO is the only spur that matters. It is 10 dB down, at 10 dBm, and as far below the wanted
# signal as the IF is high. Under 15.247 it is not judged from 902 MHz up: with an IF under 13 MHz.
PLAN = """\
name: Tx
max_order: 2
rules: [{standard: fcc-15.247}]
bands:
  - {name: tx, mode: tx, input: 15 MHz, output: 915 MHz, mixing: in+lo, bandwidth: 100 kHz,
     output_power: 20 dBm,
     mixer: {table: [[99, 10], [99, 0]], image_rejection: 99 dB, beyond_table: 99 dB}}
"""
OWN_RULE = PLAN.replace("247}", "247}, {keep_out: 902 to 928 MHz, min_suppression: 10 dB}")


def hints_of(text):
    return {hint.kind: hint for hint in with_hints(result_of(text), TODAY).bands[0].hints}


def searched(text, low_mhz, high_mhz):
    return search(plan_of(text), Fraction(low_mhz) * MHZ, Fraction(high_mhz) * MHZ, [], False)


def test_no_hint_moves_the_lo_into_the_band():
    assert result_of(PLAN.replace("input: 15", "input: 12")).passed
    assert "move" not in hints_of(PLAN)
    assert 902 * MHZ < hints_of(OWN_RULE)["move"].tuning.los[0].start < 915 * MHZ


def test_no_hint_turns_the_lo_to_a_side_that_is_not_judged():
    plan = PLAN.replace("915 MHz", "905 MHz")
    assert result_of(plan.replace("in+lo", "lo-in")).passed
    assert "side" not in hints_of(plan)
    assert "side" in hints_of(OWN_RULE.replace("915 MHz", "905 MHz"))


def test_a_search_leaves_out_the_stretch_and_says_so():
    found = searched(PLAN, 5, 20)
    assert found.zones_hz == []
    text = flat(search_summary(found, False))
    assert "47 CFR 15.247 does not judge spurs at 902 to 928 MHz" in text
    (best,) = found.best
    assert (best.rule.name, best.limit.min_suppression_db) == ("fcc-15.247/to-960-mhz", 10)
    assert searched(OWN_RULE, 5, 20).zones_hz == [(5 * MHZ, 13 * MHZ)]


def test_the_stretch_ends_a_zone():
    # 10 dB down meets a mask of 5 dB, but not the 20 dB that the standard asks further out.
    mask = "[[8 MHz, 5 dB], [18 MHz, 5 dB], [18 MHz, 20 dB], [1 GHz, 20 dB]]"
    own = f"title: ACME\nrules: [{{mask: {mask}}}]"
    plan = plan_of(PLAN.replace("fcc-15.247", "own.yaml"), {"own.yaml": own})
    found = search(plan, Fraction(5 * MHZ), Fraction(20 * MHZ), [], False)
    (zone,) = search_data(found)["zones"]
    assert zone["span_hz"] == pytest.approx([8 * MHZ, 18 * MHZ], abs=15 * MHZ / 2000)
    assert (zone["below"]["unjudged"], zone["above"]["unjudged"]) == (True, False)
    assert "falls within 8 MHz of the wanted signal, where ACME" in flat(
        search_summary(found, False)
    )


def test_a_spur_that_is_there_already_blocks_nothing():
    clock = "clocks: [{frequency: 920 MHz, harmonics: 1, into: output, power: -1 dBm}], "
    plan = PLAN.replace("[[99, 10]", "[[99, 30]").replace("mixer:", f"{clock}mixer:")
    assert searched(plan, 5, 20).zones_hz == [(5 * MHZ, 20 * MHZ)]


def test_the_best_limit_of_a_mask_is_how_far_to_ease_it():
    # The mask asks least at the lowest IF: 20 dB at 10 MHz, which is 10 dB more than the LO has.
    plan = PLAN.replace("standard: fcc-15.247", "mask: [[0 Hz, 10 dBm], [40 MHz, -30 dBm]]")
    found = searched(plan, 10, 20)
    (best,) = search_data(found)["best"]
    assert best["mask_eased_db"] == pytest.approx(10, abs=0.02)
    assert "the mask eased by 10" in flat(search_summary(found, False))
