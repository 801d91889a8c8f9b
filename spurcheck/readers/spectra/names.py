"""What the names and the cells of an analyser's table say, for peaks and traces alike."""

from typing import TypeVar

from spurcheck.basics import quantities
from spurcheck.basics.patterns import regex
from spurcheck.readers.delimited.columns import Columns
from spurcheck.readers.spectra import peaks

Unit = TypeVar("Unit", int, str)

# A unit in a column's name. Plain dB says nothing of its reference.
_LEVEL_UNIT = regex(r"(?<![a-z])db[a-z][a-z/]*|(?<=[(\[])[mun]?[wv](?=[)\]])")
LEVEL = regex(r"amp|level|lvl|power|pwr|magn|response|pegel|db|^y(?![a-z])")
ASIDE = regex(
    r"delta|\u03b4|offset|limit|margin|func|start|stop|range|rbw|width|cent(er|re)|tuned|noise"
)
# What an analyser writes for a marker that is off or a point that is not swept.
# 9.91e37 is SCPI's "not a number".
_NOTHING = regex(r"-*|-?nan|-inf|-1\.#\w+|n/a|9[.,]910*e\+?0?37")


def is_nothing(cell: str) -> bool:
    return bool(_NOTHING.fullmatch(quantities.normal(cell)))


def level_unit_in(name: str) -> str | None:
    found = _LEVEL_UNIT.search(quantities.normal(name))
    return found[0] if found else None


def level_unit(
    table: Columns, down: int, option: str | None, typed: str | None = None
) -> str | None:
    """That of a column of levels. `typed` is the one in its cells."""
    stated = typed or level_unit_in(table.header.cells[down]) or table.settings.y_unit
    return agreed(stated and peaks.level_unit(stated), option, "--level-unit")


def agreed(stated: Unit | None, option: Unit | None, flag: str) -> Unit | None:
    if stated and option and stated != option:
        raise ValueError(f"the file states another unit than {flag}; leave {flag} out")
    return stated or option
