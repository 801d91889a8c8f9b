"""The settings that an analyser writes above its table of peaks or markers."""

import contextlib
import re
from fractions import Fraction
from typing import NamedTuple

from spurcheck.basics import quantities
from spurcheck.readers.columns import is_frequency

_LABEL = re.compile(r"""(?i)^([\s"|]*)(?:marker|mkr|peak|spur|pk|m|p) ?#?(\d+):?(?=[\s",;|])""")
_SPACED_UNIT = re.compile(r"(?i)(?<=\d) +(?=db)")
_ROW = re.compile(r"""[\s"|,;]*[-+]?[.,]?\d""")
_CELLS = re.compile(r"""[,;|\t"]+| {2,}""")
_UNITS_ROW = re.compile(r"""([\s"|,;()\[\]]|[kmgt]?hz|db\w*)+""")
_NUMBERS = re.compile(r"([-+.\de ]|[kmgt]?hz|db[a-z]*)+")
_BLANK = re.compile(r"""[-=:\s"|,;]*""")
# Keysight's DATA and R&S's count of values.
_DATA = re.compile(r"(trace |peak |marker )?data|values \d+")
_X_UNIT = re.compile(r"(?:x|x.axis|freq|frequency).units?:? (\S+)")
_Y_UNIT = re.compile(r"(?:y|y.axis|ampl|amplitude|level).units?:? (\S+)")
_RBW = re.compile(r"""(?:rbw|res bw|resolution bandwidth)[":,;\s]+(.+)""")
_X_NAME = re.compile(r"x(.(axis|value))?( ?[(\[].*)?")


class Preamble(NamedTuple):
    """`table` is the text without the settings, and with its lines where they were."""

    table: str
    x_unit: str | None
    y_unit: str | None
    resolution_hz: Fraction


def names_frequency(name: str) -> bool:
    return is_frequency(name) or bool(_X_NAME.fullmatch(quantities.normal(name)))


def split(text: str) -> Preamble:
    lines = [_SPACED_UNIT.sub("", line) for line in text.split("\n")]
    rows = [_LABEL.sub(r"\1\2", line) for line in lines]
    start = _start(rows)
    above = [_words(line) for line in lines[:start]]
    x_unit, y_unit = (
        next((found[1] for line in reversed(above) if (found := key.fullmatch(line))), None)
        for key in (_X_UNIT, _Y_UNIT)
    )
    table = "\n" * start + "\n".join(rows[start:])
    return Preamble(table, x_unit, y_unit, _resolution_hz(lines[:start]))


def _words(line: str) -> str:
    return quantities.normal(_CELLS.sub(" ", line)).lstrip("#! ")


def _start(lines: list[str]) -> int:
    """The table's header or, without one, the line after the last setting that is known."""
    filled = [(i, line) for i, line in enumerate(lines) if not _BLANK.fullmatch(line)]
    start = 0
    for k, (i, line) in enumerate(filled):
        words = _words(line)
        if _DATA.fullmatch(words) or _X_UNIT.fullmatch(words) or _Y_UNIT.fullmatch(words):
            start = i + 1
        elif _ROW.match(line) and (start or _NUMBERS.fullmatch(words)):
            break  # a later header must not hide these rows
        elif _is_header(line):
            after = (x for _, x in filled[k + 1 : k + 3] if not _UNITS_ROW.fullmatch(_words(x)))
            if _ROW.match(next(after, "")):
                return i
    return start


def _is_header(line: str) -> bool:
    cells = [cell.strip() for cell in _CELLS.split(line)]
    return any(map(names_frequency, cells)) and not any(map(_ROW.match, cells))


def _resolution_hz(lines: list[str]) -> Fraction:
    """The widest, as each range of a sweep may have its own."""
    found = [Fraction(0)]
    for line in lines:
        if setting := _RBW.fullmatch(quantities.normal(line).strip('",;#! ')):
            with contextlib.suppress(ValueError):  # such as Auto
                value = re.sub(r'[;"]|,(?= ?[a-z])', "", setting[1]).replace(",", ".")
                found.append(quantities.frequency(value, 1))
    return max(found)
