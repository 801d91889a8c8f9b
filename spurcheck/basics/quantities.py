"""Numbers, frequencies, ranges, levels and products as people type them.

Each parser reads the typed digits exactly, and raises ValueError with the cause and the fix.
"""

import math
import re
from fractions import Fraction
from functools import lru_cache

from spurcheck.basics import limits
from spurcheck.basics.errors import quoted
from spurcheck.basics.patterns import regex
from spurcheck.geometry.intervals import Interval
from spurcheck.radio.products import Product

_PREFIXES = {"": 1, "k": 10**3, "m": 10**6, "g": 10**9, "t": 10**12}
# One of each, in dBm.
_WATTS = {"kw": 60, "w": 30, "mw": 0, "uw": -30, "nw": -60}
_LOOKALIKES = str.maketrans(
    dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212", "-")
    | {chr(0xFEE0 + code): chr(code) for code in range(0x21, 0x7F)}  # full-width forms
    | dict.fromkeys("\u00b5\u03bc", "u")
    | dict.fromkeys("\u200b\ufeff\u2060", "")
    | {"\u00d7": "x", "\u00b7": "*", "\u2026": "..", "\u2019": "'", "\u2265": ">", "\u2264": "<"}
)
_QUANTITY = regex(r"([+-]?) ?([0-9.][0-9.,_' ]*?)(?:e([+-]?[0-9]+))? ?([a-z]*)")
_GROUPED = regex(r"[1-9][0-9]{0,2}([.,_' ])[0-9]{3}(?:\1[0-9]{3})*(?:(?!\1)[.,]([0-9]+))?")
_DECIMAL = regex(r"([0-9]*)[.,]?([0-9]*)")
_SPREAD = regex(r"\u00b1|\+ ?/? ?-")
_DASH = regex(r"\.{2,3}|to|(?<=[0-9a-df-z. ])-")
_TERM = r"([0-9]{1,6}(?:/[1-9][0-9]{0,2}|\.[0-9]{1,6})?|)[x*]?(lo|fs|nco|dr|c|in|rf|if)"
_PRODUCT = regex(rf"([+-]?){_TERM}(?:([+-]){_TERM})?")


def normal(text: str) -> str:
    """Lower case, with plain dashes and single plain spaces."""
    return " ".join(text.translate(_LOOKALIKES).lower().split())


def number(text: str, example: str = "12.5") -> tuple[Fraction, str]:
    """A number and the letters after it."""
    clean = normal(text)
    if len(clean) > limits.NUMBER_CHARACTERS:
        raise ValueError(f"{quoted(text)} is longer than {limits.NUMBER_CHARACTERS} characters")
    match = _QUANTITY.fullmatch(clean)
    digits = match and _digits(match[2].strip())
    if not match or not digits:
        raise ValueError(f"cannot read {quoted(text)}; write it like {example}")
    exponent = int(match[3] or 0)
    if abs(exponent) > limits.EXPONENT:
        raise ValueError(f"the exponent of {quoted(text)} is beyond {limits.EXPONENT}")
    whole, decimals = digits
    value, exponent = int(match[1] + whole + decimals), exponent - len(decimals)
    return Fraction(value * 10 ** max(exponent, 0), 10 ** max(-exponent, 0)), match[4]


def _digits(text: str) -> tuple[str, str] | None:
    """The digits before and after the decimal mark."""
    grouped, decimal = _GROUPED.fullmatch(text), _DECIMAL.fullmatch(text)
    if grouped and decimal and grouped[1] == ",":
        raise ValueError(
            f"'{text}' is ambiguous: the comma may mark thousands or decimals;"
            f" write {text.replace(',', '')} or {text.replace(',', '.')}"
        )
    if decimal:
        return (decimal[1], decimal[2]) if decimal[1] or decimal[2] else None
    if grouped:
        decimals = grouped[2] or ""
        return re.sub(r"\D", "", text[: len(text) - len(decimals)]), decimals
    return None


def unit_hz(text: str) -> int:
    letters = normal(text)
    if not letters or (prefix := letters.removesuffix("hz")) not in _PREFIXES:
        raise ValueError(f"{quoted(text)} is not a unit of frequency; use Hz, kHz, MHz or GHz")
    return _PREFIXES[prefix]


@lru_cache(maxsize=1024)
def frequency(text: str, default_unit: int | None = None) -> Fraction:
    """A frequency in Hz, 0 or more. A bare number takes `default_unit`."""
    value, letters = number(text, "70 MHz")
    unit = unit_hz(letters) if letters else default_unit
    if unit is None and value:
        raise ValueError(
            f"{quoted(text)} has no unit; write it like {text.strip()} MHz,"
            " or give the plan a default with unit: MHz"
        )
    value *= unit or 1
    if value.numerator < 0:
        raise ValueError(f"{quoted(text)} is negative; a frequency cannot be")
    if value.numerator > limits.HIGHEST_HZ * value.denominator:
        raise ValueError(f"{quoted(text)} is above the limit of 1e15 Hz")
    if 10**21 % value.denominator:
        raise ValueError(f"{quoted(text)} is finer than the limit of 1e-21 Hz")
    return value


def signed_frequency(text: str, default_unit: int | None = None) -> Fraction:
    """An offset, or a frequency at complex baseband."""
    clean = normal(text)
    if clean.startswith("-") and clean[1:2] != "-":
        return -frequency(clean[1:], default_unit)
    return frequency(text, default_unit)


def frequency_range(text: str, default_unit: int | None = None, signed: bool = False) -> Interval:
    """`200-400 MHz`, `200..400 MHz`, `200 to 400 MHz`, `2.4 GHz ± 50 MHz`, or one frequency."""
    clean, read = normal(text), signed_frequency if signed else frequency
    spread = _SPREAD.split(clean)
    parts = spread if len(spread) > 1 else _DASH.split(clean, 1 if signed else 0)
    if len(parts) == 1:
        value = read(text, default_unit)
        return Interval(value, value)
    if len(parts) > 2 or not all(map(str.strip, parts)):
        raise ValueError(f"cannot read {quoted(text)}; write a range like 200 to 400 MHz")
    letters = number(parts[1], "200 to 400 MHz")[1]
    first = read(parts[0], unit_hz(letters) if letters else default_unit)
    second = (frequency if spread[1:] else read)(parts[1], default_unit)
    if letters and first and not number(parts[0])[1]:
        # The first number borrows the second's unit, unless another reading is as likely.
        other_unit = default_unit not in (None, unit_hz(letters))
        falls = first > second * (1 if other_unit else 3) > 0
        doubtful = other_unit if len(spread) > 1 else falls
        if doubtful:
            raise ValueError(f"{quoted(text)} is ambiguous; give the first number its unit too")
    if len(spread) == 1:
        return Interval(min(first, second), max(first, second))
    if second > first and not signed:
        raise ValueError(f"{quoted(text)} reaches below 0 Hz")
    return Interval(first - second, first + second)


def level(text: str, *more_units: str) -> float:
    """A ratio in dB, with the sign it was typed with."""
    value, letters = number(text, "60 dB")
    if letters not in ("", "db", "dbc", *more_units):
        raise ValueError(f"{quoted(text)} is not a ratio; give it in dB or dBc, like 60 dB")
    return _decibels(value, text)


def power(text: str) -> float:
    """A power in dBm."""
    if normal(text).partition("/")[2].endswith("hz"):
        raise ValueError(
            f"{quoted(text)} is a density; a spur is judged as one line, so give the power that is"
            " allowed in the measurement bandwidth, like -13 dBm"
        )
    value, letters = number(text, "-10 dBm")
    if letters in _WATTS and value > 0:
        return round(10 * math.log10(value) + _WATTS[letters], 12)
    if letters not in ("", "dbm", "dbw"):
        raise ValueError(f"{quoted(text)} is not a power; give it in dBm, dBW or W, like -10 dBm")
    return _decibels(value + 30 * (letters == "dbw"), text)


def _decibels(value: Fraction, text: str) -> float:
    if abs(value) > limits.LEVEL_DB:
        raise ValueError(f"{quoted(text)} is beyond the limit of {limits.LEVEL_DB} dB")
    return float(value)


def whole_number(text: str, least: int, most: int) -> int:
    value, letters = number(text, "7")
    if letters or value.denominator != 1 or not least <= value <= most:
        raise ValueError(f"{quoted(text)} must be a whole number from {least} to {most}")
    return int(value)


def product(text: str) -> Product:
    """A mixer's product with a whole m."""
    m, n = multiples(text)
    if m.denominator > 1:
        raise ValueError(f"{quoted(text)} has a fraction of the LO")
    return Product(int(m), n)


def multiples(text: str) -> tuple[Fraction, int]:
    """m and n of a label such as `4LO-3IN` or `1/2FS-IN`. RF and IF both stand for the input."""
    match = _PRODUCT.fullmatch(normal(text).replace(" ", ""))
    groups = match.groups() if match else ()
    terms = [term for term in (groups[:3], groups[3:]) if term and term[2]]
    counts = {
        port not in ("in", "rf", "if"): Fraction(sign + (size or "1")) for sign, size, port in terms
    }
    m, n = counts.get(True, Fraction(0)), counts.get(False, Fraction(0))
    if len(counts) != len(terms) or not (m or n) or n.denominator > 1:
        raise ValueError(f"{quoted(text)} is not a product; write it like 4LO-3IN, 2IN-LO or 3LO")
    return m, int(n)
