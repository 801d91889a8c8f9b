"""A measured peak, and its level in the units that analysers show."""

import math
from fractions import Fraction
from typing import Literal, NamedTuple

from spurcheck.basics import quantities
from spurcheck.basics.errors import quoted

Scale = Literal["dBm", "dBc", "dBFS"]
# 1 V across 50 ohms.
_VOLT_DBM = 10 * math.log10(1000 / 50)
# Each unit's scale, and what takes it there.
_UNITS: dict[str, tuple[Scale, float]] = {
    "dbm": ("dBm", 0),
    "dbw": ("dBm", 30),
    "dbmv": ("dBm", _VOLT_DBM - 60),
    "dbuv": ("dBm", _VOLT_DBM - 120),
    "dbc": ("dBc", 0),
    "dbfs": ("dBFS", 0),
}


class Level(NamedTuple):
    value: float
    scale: Scale


class Peak(NamedTuple):
    """`resolution_hz` is the analyser's, where its file states it."""

    seen_hz: Fraction
    level: Level | None = None
    resolution_hz: Fraction = Fraction(0)


def level_unit(text: str) -> str:
    if (unit := quantities.normal(text)) not in _UNITS:
        raise ValueError(
            f"levels in {quoted(text)} cannot be used; use dBm, dBW, dBmV, dBuV, dBc or dBFS"
        )
    return unit


def read_level(text: str, unit: str | None = None) -> Level:
    """`unit` is that of a bare number."""
    value, letters = quantities.number(text, "-40 dBm")
    if not (name := letters or unit):
        raise ValueError(
            f"the level {quoted(text)} has no unit; give --level-unit dBm, or dBc, dBuV or dBmV"
        )
    scale, offset_db = _UNITS[level_unit(name)]
    return Level(quantities.level(repr(float(value))) + offset_db, scale)


def signed_frequency(text: str, unit_hz: int | None) -> Fraction:
    """A complex baseband's spectrum has negative frequencies too."""
    if (clean := quantities.normal(text)).startswith("-") and clean[1:2] not in "-+":
        return -quantities.frequency(clean[1:], unit_hz)
    return quantities.frequency(text, unit_hz)


def read_peak(text: str, unit_hz: int | None, unit: str | None) -> Peak:
    """`288 MHz`, or with its level, `288 MHz @ -41 dBm`."""
    frequency, at, level = text.partition("@")
    return Peak(signed_frequency(frequency, unit_hz), read_level(level, unit) if at else None)
