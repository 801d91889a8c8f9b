from fractions import Fraction
from random import Random

import pytest
import yaml
from hypothesis import assume, given
from hypothesis import strategies as st

from spurcheck import PlanError
from spurcheck.explore.hints import MOST_BANDS, with_hints
from spurcheck.report.hint_words import hint_text
from tests import oracle, random_chains
from tests.strategies import bands, plan_text, rules
from tests.support import BAND, MHZ, PASSING, SPECS, TODAY, result_of

ORDER = 4


PARTS = {"parts/ring-mixer.csv": (SPECS / "parts" / "ring-mixer.csv").read_bytes()}


def example(name):
    return (SPECS / f"{name}.yaml").read_text()


def hints_of(text):
    return {hint.kind: hint for hint in with_hints(result_of(text, PARTS), TODAY).bands[0].hints}


def with_more_loss(band, losses):
    """The oracle's band with each loss added, behind edges 1 Hz wide."""
    spans = [(x.span_hz.low / MHZ, x.span_hz.high / MHZ, Fraction(str(x.extra_db))) for x in losses]
    edge = Fraction(1, MHZ)
    corners = {f for f, _ in band.get("filter", {}).get("points", [])}
    corners |= {f for low, high, _ in spans for f in (max(low - edge, 0), low, high, high + edge)}
    points = [
        (f, oracle.loss(band, f) + sum(db for low, high, db in spans if low <= f <= high))
        for f in sorted(corners)
    ]
    return band | {"filter": {"points": points}}


@given(bands(levels=True), st.booleans().flatmap(rules))
def test_the_oracle_agrees_with_every_hint(band, rule):
    result = result_of(plan_text(band, rule, ORDER))
    assume(not result.passed)
    for hint in with_hints(result, TODAY).bands[0].hints:
        if any(loss.tracks for loss in hint.losses):  # this oracle has no such filter
            continue
        lines = {"input": hint.tuning.input, "lo": hint.tuning.los[0]}
        ports = {port: [hz / MHZ for hz in line] for port, line in lines.items()}
        changed = band | ports | {"wanted": tuple(hint.tuning.mixings[0])}
        changed = with_more_loss(changed, hint.losses) if hint.losses else changed
        for u in oracle.channels(changed) or [Fraction(k, 10) for k in range(11)]:
            for product in oracle.products(ORDER, changed["wanted"]):
                assert not oracle.breaks(changed, rule, *product, u), (hint, product, u)


def test_nearest_if_and_clean_part_of_the_ubitx():
    # 2IN-LO is at IF - rf, so it leaves 3 to 30 MHz once the IF is above 60 MHz.
    hints = hints_of((SPECS / "ubitx.yaml").read_text())
    assert 60 * MHZ < hints["move"].tuning.input.start < 61 * MHZ
    assert hints["tuning"].tuning.rf.start == 3 * MHZ
    assert 14.9 * MHZ < hints["tuning"].tuning.rf.end < 15 * MHZ


IMAGE = """
    name: Radio
    max_order: 2
    bands: [{name: a, mode: rx, input: 900-910 MHz, %s, mixing: in-lo}]
    rules: [{keep_out: 690-715 MHz%s}]
"""


def test_extra_filter_loss():
    (loss,) = hints_of(IMAGE % ("output: 100 MHz", ", min_suppression: 42 dB"))["filter"].losses
    assert loss.extra_db == 42
    assert 699 * MHZ <= loss.span_hz.low <= 700 * MHZ
    assert 710 * MHZ <= loss.span_hz.high <= 711 * MHZ


def test_the_other_side_keeps_the_if():
    assert hints_of(IMAGE % ("output: 100 MHz", ""))["side"].tuning.los[0] == (1000e6, 1010e6)
    assert hints_of(IMAGE % ("lo: 800 MHz", ""))["side"].tuning.los[0] == (1010e6, 1010e6)


def test_hints_are_bounded_and_only_for_failing_bands():
    many = "".join(f"  - {BAND.replace('uhf', f'b{i}')}\n" for i in range(20))
    result = with_hints(result_of(PASSING + many.replace("}", ", max_order: 3}")), TODAY)
    assert [band.hints is not None for band in result.bands] == (
        [False] + [True] * MOST_BANDS + [False] * (20 - MOST_BANDS)
    )


def test_the_other_side_says_that_it_inverts():
    text = hint_text(hints_of(IMAGE % ("output: 100 MHz", ""))["side"])
    assert text.endswith("which inverts the spectrum")


def test_a_move_stays_near():
    # The image of 2 GHz, 2·IF higher, is above 7 GHz for an IF above 2.5 GHz.
    tuner = """
        name: Tuner
        max_order: 2
        bands: [{name: a, mode: rx, input: 2-18 GHz, output: %s GHz, mixing: lo-in}]
        rules: [{keep_out: 2-7 GHz}]
    """
    assert "move" not in hints_of(tuner % 1)
    # But half the IF is heard too, so the IF must be above 14 GHz.
    assert 14_000 * MHZ < hints_of(tuner % 12)["move"].moved.value_hz < 14_200 * MHZ


def test_bands_that_share_an_if_get_one_value():
    # The images are 2·IF below. They clear 690 to 715 MHz for an IF outside 92.5 to 110 MHz,
    # 97.5 to 115 MHz and, in the band that passes now, 82.5 to 97.5 MHz.
    others = "".join(
        f", {{name: {name}, mode: rx, input: {rf} MHz, output: 100 MHz, mixing: in-lo}}"
        for name, rf in (("b", "910-920"), ("c", "880-885"))
    )
    text = (IMAGE % ("output: 100 MHz", "")).replace("in-lo}", "in-lo}" + others)
    a, b, c = with_hints(result_of(text), TODAY).bands
    assert 115 * MHZ < a.hints[0].moved.value_hz == b.hints[0].moved.value_hz < 117 * MHZ
    assert (a.hints[0].moved.others, c.hints) == (("b", "c"), None)


PRESELECTED = """
    name: Radio
    unit: MHz
    max_order: 2
    bands:
      - {name: a, mode: rx, input: 900-%s, output: 100, mixing: lo-in,
         filter: {passband: 890 to 1300, rejection: 60}}
    rules: [{keep_out: 500-2000, min_suppression: 50}]
"""


def test_a_spur_in_the_passband_but_far_from_the_band_needs_a_narrower_filter():
    (loss,) = hints_of(PRESELECTED % 910)["filter"].losses
    assert (loss.tracks, loss.new, loss.span_hz[:2]) == (False, True, (1100 * MHZ, 1110 * MHZ))


def test_a_spur_in_the_band_needs_a_tracking_filter():
    hint = hints_of(PRESELECTED % 1290)["filter"]
    (loss,) = hint.losses
    assert (loss.tracks, loss.new, loss.extra_db) == (True, True, 50)
    assert "a tracking filter at the input that loses 50 dB at 200 MHz above" in hint_text(hint)


def test_the_stage_where_loss_helps_and_the_filter_that_shifts():
    # The second image is 910 kHz off the first IF, so only the roofing filter stops it: by its
    # rejection, less the 3.5 dB that it takes from the wanted signal.
    text = example("hf-receiver").replace("rejection: 80", "rejection: 50")
    (loss,) = hints_of(text)["filter"].losses
    assert loss.stage == "roofing"
    assert loss.span_hz.holds(44_090_000)
    assert loss.extra_db == pytest.approx(60 - 50 + 3.5, abs=0.11)
    text = example("hf-receiver").replace("45 MHz", "36 MHz")
    assert "roofing shifted with it" in hint_text(hints_of(text)["move"])


def test_a_sample_rate():
    # At 52.5 MHz the second harmonic of a signal beside the IF folds onto it.
    text = example("if-sampling")
    moves = (
        with_hints(result_of(text.replace("61.44 MHz", "52.5 MHz"), PARTS), TODAY).bands[0].hints
    )
    (moved,) = (x.moved for x in moves if x.moved and x.moved.key == "adc.sample_rate")
    assert abs(moved.value_hz - 52_500_000) < 2 * MHZ
    assert result_of(text.replace("61.44 MHz", f"{moved.value_hz} Hz"), PARTS).passed


def test_a_move_does_not_turn_audio_into_an_if():
    assert "move" not in hints_of(example("bitx40"))


@pytest.mark.seeds(6, 30)
def test_any_chain_gets_hints_without_error(seed):
    random = Random(seed)
    band = random_chains.band(random)
    text = random_chains.plan_text(band, random_chains.rule(random, band["mode"]), 3)
    try:
        result = with_hints(result_of(text), TODAY)
    except PlanError:
        return
    assert all(map(hint_text, result.bands[0].hints or ()))
    assert (result.bands[0].hints is None) == result.passed


TRANSMITTER = """
name: p
unit: MHz
max_order: 2
rules: [{keep_out: %s, min_suppression: 50}]
bands:
  - name: b
    mode: tx
    input: 28
    output: 144-146
    stages:
      - {mixing: in+lo, mixer: {beyond_table: 90, image_rejection: 90}}
      - filter: {passband: 140-150, rejection: 60}
      - {name: pa, gain: 30, harmonics: 30}
"""


def test_an_amplifiers_harmonic_needs_a_fixed_filter_after_it():
    (loss,) = hints_of(TRANSMITTER % "200-400")["filter"].losses
    assert (loss.new, loss.tracks, loss.extra_db) == (True, False, 20)
    assert loss.span_hz[:2] == (288 * MHZ, 292 * MHZ)


@pytest.mark.parametrize(("clock", "given"), [(22, False), (29.9, True)])
def test_only_a_sliver_of_the_band_is_given_up_for_a_birdie(clock, given):
    band = (
        "{name: b, mode: rx, input: 3-30, bandwidth: 3 kHz, stages: [{gain: 9}],"
        f" clocks: [{{frequency: {clock}, harmonics: 1}}]}}"
    )
    text = f"{{name: p, unit: MHz, max_order: 1, rules: [{{guard: 0}}], bands: [{band}]}}"
    assert ("tuning" in hints_of(text)) == given


@pytest.mark.parametrize(
    "stages",
    ["{mixing: lo-in, lo: 86 to 88 MHz}", "{mixing: lo-in, output: 36.001 MHz}, {filter: roofing}"],
    ids=["derives the IF", "uses the filter"],
)
def test_no_move_that_another_band_cannot_follow(stages):
    text = example("hf-receiver").replace("45 MHz", "36 MHz")
    other = f"{{name: six, mode: rx, input: 50 to 52 MHz, input_power: -107, stages: [{stages}]}}"
    both = yaml.safe_load(text)
    both["bands"].append(yaml.safe_load(other))
    assert "move" in hints_of(text)
    assert "move" not in hints_of(yaml.safe_dump(both))


def test_a_shared_lo_keeps_its_side():
    # The other sideband of band a is at 1510 to 1600 MHz.
    head = "name: p\nunit: MHz\nmax_order: 2\nrules: [{keep_out: 1490-1610}]\nbands:\n"
    band = "  - {name: %s, mode: tx, lo: 1900, output: 2200-2290, mixing: in+lo}\n"
    assert "side" in hints_of(head + band % "a")
    assert "side" not in hints_of(head + band % "a" + band % "b")


def test_no_more_loss_in_a_second_passband():
    text = PRESELECTED.replace(
        "passband: 890 to 1300, rejection: 60", "points: [[910, 1], [1000, 60], [1090, 1]]"
    )
    assert [loss.new for loss in hints_of(text % 910)["filter"].losses] == [True]
