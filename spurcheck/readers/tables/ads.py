"""The lines that frame a table in a Keysight ADS .imt file."""

import re

from spurcheck.basics import quantities
from spurcheck.basics.errors import PlanError
from spurcheck.basics.patterns import regex
from spurcheck.readers.tables.cells import Line, is_level

OPTION = regex(r"\s*#\s*imt\b(.*)", re.I)
BLOCK = regex(r"\s*(begin|end)(\s+\w+)?\s*$", re.I)

# A-type and B-type files state units and sweeps, and hold dBm and degrees in place of dBc.
_COMPLEX = regex(
    r"\s*(#\s*imt\b.*\b[kmg]?hz\b|%.*\b[fp](rf[0-9]*|lo)\b.*\bp(rf|lo)|var\s+\S+\s*=)", re.I
)
_AMPLIFIER = regex(r"\s*begin\s+(acdata|ndata|gcomp[0-9])\s*$", re.I)


def refuse_other_kinds(lines: list[Line]) -> None:
    for text, where in lines:
        if _AMPLIFIER.match(text):
            message = "this is an S2D or P2D file, which is not read"
            raise PlanError.at(where, f"{message}; copy its table of spurs to a file of its own")
    for text, where in lines:
        if _COMPLEX.match(text):
            message = "this is an A-type or B-type IMT file (dBm and phase), which is not read"
            raise PlanError.at(where, f"{message}; give an O-type file or a table in dBc")


def is_power_line(line: str, following: str) -> bool:
    """ADS puts the input and LO power above the table, whose first row is its longest."""
    words = quantities.normal(line).split()
    if len(words) != 2 or not all(map(is_level, words)):
        return False
    return len(following.split()) > 2 or (words[0].startswith("-") and "-" not in following)


def reference_dbm(line: Line) -> float:
    words = line.text.strip("() \t").replace(", ", " ").split()
    try:
        if len(words) == 2:
            return [quantities.power(word) for word in words][0]  # noqa: RUF015 (both must be powers)
    except ValueError:
        pass
    raise PlanError.at(line.location, "expected the input and LO power in dBm, like # IMT (-10 7)")
