"""A table as the inline rows of a saved report, which read back as the same cells."""

from spurcheck.radio.mixers.cells import Cells
from spurcheck.readers.tables.table import DECIMALS


def saved_rows(cells: Cells) -> list[list[str]]:
    # A header is known by two labels or more.
    columns = range(max(len(cells.columns), 2))
    return [["IN\\LO", *(f"{m}LO" for m in columns)]] + [
        [cells.row_name(n), *(_figure(cells.levels.get((n, m))) for m in columns)]
        for n in cells.rows
    ]


def _figure(level_db: float | None) -> str:
    return "-" if level_db is None else f"{level_db:.{DECIMALS}f}".rstrip("0").rstrip(".")
