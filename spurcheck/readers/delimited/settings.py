"""The settings that an analyser writes above a trace or a table of peaks."""

import contextlib
import re
from fractions import Fraction
from typing import NamedTuple

from spurcheck.basics import quantities
from spurcheck.basics.patterns import regex
from spurcheck.readers.delimited.lines import words_of

_X_UNIT = regex(r"(?:x|x.axis|freq|frequency).units?:? (\S+)")
_Y_UNIT = regex(r"(?:y|y.axis|ampl|amplitude|level|data).units?:? (\S+)")
_RBW = regex(r"""(?:rbw|res bw|resolution bandwidth)[":,;\s]+(.+)""")
_TRACE = regex(r"(?:trace|sweep|scan)(?: ?\d+| [a-f]):?|trace (?:name|type|mode):? (.+)")
# Keysight's DATA, and the count of values and the frames of R&S.
_DATA = regex(r"(trace |peak |marker )?data|(values|frames?) -?\d+|timestamp \d.*")


def is_setting(line: str) -> bool:
    """Whether it is one of those that stand just above the rows."""
    words = words_of(line)
    return any(key.fullmatch(words) for key in (_X_UNIT, _Y_UNIT, _TRACE, _DATA))


class Settings(NamedTuple):
    """`resolution_hz` is the widest, as each range of a sweep may have its own."""

    x_unit: str | None = None
    y_unit: str | None = None
    resolution_hz: Fraction = Fraction(0)
    blank: bool = False

    def after(self, lines: list[str]) -> "Settings":
        """A trace keeps the units and the resolution of the one before it."""
        x_unit, y_unit, resolution_hz, blank = *self[:3], False
        for line in lines:
            words = words_of(line)
            if found := _X_UNIT.fullmatch(words):
                x_unit = found[1]
            elif found := _Y_UNIT.fullmatch(words):
                y_unit = found[1]
            elif found := _TRACE.fullmatch(words):
                blank = found[1] == "blank"
            elif found := _RBW.fullmatch(quantities.normal(line).strip('",;#! ')):
                with contextlib.suppress(ValueError):  # such as Auto
                    value = re.sub(r'[;"]|,(?= ?[a-z])', "", found[1]).replace(",", ".")
                    resolution_hz = max(resolution_hz, quantities.frequency(value, 1))
        return Settings(x_unit, y_unit, resolution_hz, blank)
