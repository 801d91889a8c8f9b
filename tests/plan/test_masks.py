"""The `mask` rule key. Limits are read off its straight lines by hand."""

import pytest

from tests.support import errors_of, result_of

# The LO is 400 kHz below the wanted signal and 20 dB down, which is -6 dBm.
PLAN = """\
name: Tx
max_order: 1
rules: [{mask: MASK}]
bands:
  - {name: tx, mode: tx, input: 400 kHz, output: 868 to 869 MHz, mixing: in+lo, bandwidth: 200 kHz,
     output_power: 14 dBm, mixer: {table: [[99, 20], [99, 0]], image_rejection: 99 dB}}
"""


@pytest.mark.parametrize(
    ("mask", "margin_db", "reading"),
    [
        ("[[100 kHz, 0 dBm], [500 kHz, -36 dBm]]", -21, "-6 dBm, limit -27 dBm"),
        ("[[100 kHz, 1 mW], [500 kHz, 1 mW]]", 6, "-6 dBm, limit 0 dBm"),
        ("[[0 Hz, 0 dB], [800 kHz, 30 dB]]", 5, "suppression 20 dB, limit 15 dB"),
        ("[[0 Hz, -30 dBc], [800 kHz, -20 dBc]]", -5, "suppression 20 dB, limit 25 dB"),
        ("[[400 kHz, 21 dB], [500 kHz, 60 dB]]", -1, "suppression 20 dB, limit 21 dB"),
        ("[[300 kHz, 60 dB], [400 kHz, 21 dB]]", -1, "suppression 20 dB, limit 21 dB"),
        ("[[0 Hz, 9 dB], [400 kHz, 9 dB], [400 kHz, 30 dB], [1 MHz, 30 dB]]", -10, "limit 30 dB"),
        ("[[0 Hz, 30 dB], [400 kHz, 30 dB], [400 kHz, 9 dB], [1 MHz, 9 dB]]", -10, "limit 30 dB"),
    ],
)
def test_a_spur_meets_the_limit_at_its_offset(mask, margin_db, reading):
    (check,) = result_of(PLAN.replace("MASK", mask)).bands[0].checks
    assert (check.margin.product.label, check.margin.value) == ("LO", margin_db)
    assert check.status == ("fail" if margin_db < 0 else "pass")
    assert check.rule.reading(check.margin.budget).text.endswith(reading)
    assert check.rule.needed_db(check.margin.budget) == 20 - margin_db


@pytest.mark.parametrize(("first", "last"), [(100, 399.999), (400.001, 600)])
def test_nothing_is_judged_outside_the_offsets(first, last):
    assert result_of(PLAN.replace("MASK", f"[[{first} kHz, 60 dB], [{last} kHz, 60 dB]]")).passed


GOOD = "[[1 kHz, 0 dBm], [2 kHz, -9 dBm]]"


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        (GOOD, "[[1 kHz, 0 dBm]]", "two or more points"),
        (GOOD, "60 dB", "two or more points"),
        (GOOD, "[1 kHz, 0 dBm]", "an offset and a limit"),
        ("-9 dBm", "9 dB", "all powers or all suppressions"),
        ("-9 dBm", "-9", "has no unit"),
        ("[1 kHz", "[-1 kHz", "applies to both sides"),
        ("[1 kHz", "[3 kHz", "must rise"),
        ("[1 kHz", "[2 kHz", "covers nothing"),
        ("-9 dBm]", "-9 dBm], [2 kHz, 0 dBm], [2 kHz, 1 dBm]", "a step takes two"),
        (GOOD, f"{GOOD}, max_power: 0 dBm", "put max_power in a rule of its own"),
        (GOOD, f"{GOOD}, exclude: 1 Hz", "put exclude in a rule of its own"),
        (GOOD, f"{GOOD}, keep_out: gnss", "one region"),
        (GOOD, f"{GOOD}, oscillators: true", "keep_out"),
        ("output_power: 14 dBm, ", "", "needs the output_power of band 'tx'"),
    ],
)
def test_errors_are_located(old, new, cause):
    message = errors_of(PLAN.replace("MASK", GOOD).replace(old, new))
    assert message.startswith("plan.yaml:3:")
    assert cause in message


def test_a_receiver_has_no_mask():
    band = "{name: rx, mode: rx, input: 200 MHz, output: 70 MHz, mixing: in-lo}"
    plan = f"name: Rx\nmax_order: 2\nrules: [{{mask: {GOOD}}}]\nbands: [{band}]"
    assert "mask is for transmitters" in errors_of(plan)
