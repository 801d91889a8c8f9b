from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spurcheck.basics import quantities
from spurcheck.basics.units import hz, hz_range
from spurcheck.radio.products import Product
from tests.support import MHZ


@pytest.mark.parametrize(
    "text",
    [
        *("70 MHz", "70MHz", "70 mhz", "70M", "0.07 GHz", "70e6 Hz", "7E+7hz", "070 MHz"),
        *("70\u00a0MHz", "70,0 MHz", "70 000 kHz", "70,000,000 Hz", "70_000k", "\uff17\uff10 MHz"),
    ],
)
def test_frequency(text):
    assert quantities.frequency(text) == 70 * MHZ


@pytest.mark.parametrize(
    "text",
    [
        *("200-400 MHz", "200..400 MHz", "200 to 400 MHz", "400 TO 200 MHZ", "200M-0.4G"),
        *("200 \u2013 400 MHz", "200\u2212400 MHz", "0.3 GHz \u00b1 100 MHz", "300 +/- 100 MHz"),
        "2e2-4000e-1 MHz",
    ],
)
def test_range(text):
    assert quantities.frequency_range(text)[:2] == (200 * MHZ, 400 * MHZ)


@pytest.mark.parametrize(
    ("text", "unit"), [("960 to 1.2 GHz", None), ("3 to 2 GHz", MHZ), ("1575 +/- 500 kHz", MHZ)]
)
def test_a_doubtful_unit_is_not_borrowed(text, unit):
    with pytest.raises(ValueError, match="ambiguous"):
        quantities.frequency_range(text, unit)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1,575 MHz", "ambiguous"),
        ("70", "no unit"),
        ("-70 MHz", "negative"),
        ("70 dB", "not a unit"),
        ("1e999999999 Hz", "exponent"),
        ("9" * 5000, "longer than"),
        ("1e16 Hz", "above the limit"),
        ("10\u2076 Hz", "cannot read"),
        (".nan", "cannot read"),
    ],
)
def test_refused_frequency(text, cause):
    with pytest.raises(ValueError, match=cause):
        quantities.frequency(text)


@given(
    st.integers(0, 99),
    st.integers(0, 9999),
    st.sampled_from(".,"),
    st.sampled_from(["", " ", "\u202f"]),
    st.sampled_from([("Hz", 1), ("khz", 10**3), ("M", 10**6), ("GHZ", 10**9)]),
)
def test_digits_are_read_exactly(whole, decimals, mark, space, unit):
    value = quantities.frequency(f"{whole}{mark}{decimals:04}{space}{unit[0]}")
    assert value == (whole + Fraction(decimals, 10**4)) * unit[1]


@given(st.integers(1, 99 * 10**9), st.integers(1, 10**4))  # up to 11 digits are printed whole
def test_a_printed_frequency_reads_back(low, width):
    assert quantities.frequency(hz(low)) == low
    assert quantities.frequency_range(hz_range((low, low + width)))[:2] == (low, low + width)


@given(st.integers(-200, 200), st.integers(-200, 200))
def test_a_label_reads_back(m, n):
    if m or n:
        assert quantities.product(Product(m, n).label.lower()) == (m, n)


@pytest.mark.parametrize(
    ("product", "label"),
    [((4, -3), "4LO-3IN"), ((-1, 2), "2IN-LO"), ((3, 0), "3LO"), ((1, 1), "LO+IN"), ((0, 1), "IN")],
)
def test_label(product, label):
    assert Product(*product).label == label


@given(st.text("0123456789.,e+-_ kMGHzdBmtoLOINx/\u00b1\u2212", max_size=14))
def test_any_text_is_read_or_refused_with_a_cause(text):
    parsers = (quantities.frequency_range, quantities.level, quantities.power, quantities.product)
    for parse in parsers:
        try:
            value, cause = parse(text), None
        except ValueError as error:
            value, cause = None, str(error)
        assert value is not None or "'" in cause
