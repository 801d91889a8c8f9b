"""Quantities as text. Everything is Hz and dB inside, and scaled only here."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction

from spurcheck.geometry.intervals import Interval
from spurcheck.radio.products import Product

Number = Fraction | float


def unit_for(value_hz: Number) -> tuple[int, str]:
    """The unit that an engineer would use: 1575.42 MHz, but 24 GHz."""
    size = abs(float(value_hz))
    for least, scale, name in ((10**10, 10**9, "GHz"), (10**6, 10**6, "MHz"), (1000, 1000, "kHz")):
        if size >= least:
            return scale, name
    return 1, "Hz"


def plain(value: float, digits: int = 7) -> str:
    """A number to `digits` significant digits, or whole if a few more make it exact."""
    text = f"{value + 0.0:.{min(digits + 4, 15)}g}"
    if digits < 7 or abs(float(text) - value) > abs(value) * 1e-15:
        text = f"{value + 0.0:.{digits}g}"
    return f"{Decimal(text):f}" if "e" in text else text


def hz(value_hz: Number, digits: int = 7) -> str:
    scale, unit = unit_for(value_hz)
    return f"{plain(float(value_hz) / scale, digits)} {unit}"


def hz_range(span: Interval | tuple[Number, Number]) -> str:
    """`200 to 400 MHz`, with as many digits as it takes to tell the ends apart."""
    low, high = float(span[0]), float(span[1])
    if low == high:
        return hz(low)
    scale, unit = unit_for(max(abs(low), abs(high)))
    if 0 < abs(low) < scale / 100:
        return f"{hz(low)} to {hz(high)}"
    for digits in (7, 10, 13):
        first, last = plain(low / scale, digits), plain(high / scale, digits)
        if first != last:
            break
    return f"{first} to {last} {unit}"


def is_wide(low_hz: float, high_hz: float) -> bool:
    """Whether a range is a decade or more, and so is best shown on a logarithmic axis."""
    return high_hz >= 10 * low_hz > 0


def decibels(level_db: float) -> str:
    """A level without its unit, to 0.01 dB; a smaller one keeps its first digit and its sign."""
    return plain(round(level_db, 2)) if abs(level_db) >= 0.005 else plain(round(level_db, 6), 1)


def db(level_db: float) -> str:
    return f"{decibels(level_db)} dB"


def dbm(power_dbm: float) -> str:
    return f"{decibels(power_dbm)} dBm"


def down(suppression_db: float) -> str:
    """`60 dB down`, or for a spur that is not below the wanted signal, how far above it is."""
    if suppression_db == 0:
        return "as strong as the wanted signal"
    return (
        f"{db(abs(suppression_db))} {'down' if suppression_db > 0 else 'above the wanted signal'}"
    )


def exact(value: Fraction) -> str:
    """Every digit of a decimal fraction."""
    if value.denominator == 1:
        return str(value.numerator)
    if value < 0:
        return f"-{exact(-value)}"
    places = value.denominator.bit_length()
    whole, rest = divmod(value.numerator * 10**places // value.denominator, 10**places)
    return f"{whole}.{rest:0{places}}".rstrip("0")


def exact_range(span: Interval) -> list[str]:
    return [exact(span.low), exact(span.high)]


def exact_level(level_db: float) -> str:
    return f"{level_db:.12f}".rstrip("0").rstrip(".")


def order_text(order: tuple[int, int, int]) -> str:
    total, lo, signal = order
    parts = [str(total)]
    parts += [f"LO to {lo}"] if lo < total else []
    parts += [f"input to {signal}"] if signal < total else []
    return ", ".join(parts)


def listing(items: Sequence[str], most: int) -> str:
    rest = f" and {len(items) - most:,} more" if len(items) > most else ""
    return ", ".join(items[:most]) + rest


def mixing_name(wanted: Product) -> str:
    """The wanted product as a plan spells it: `in-lo`, `2lo-in`, `in+lo`."""
    lo = "lo" if abs(wanted.m) == 1 else f"{abs(wanted.m)}lo"
    return f"{lo}-in" if wanted.n < 0 else f"in{'+' if wanted.m > 0 else '-'}{lo}"


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
