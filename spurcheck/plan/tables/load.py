"""A mixer's `table` key, whether a path, pasted text or rows, as a table."""

import re
from typing import Any, NamedTuple

from spurcheck.basics import limits
from spurcheck.basics.errors import Location, PlanError
from spurcheck.plan.reader import KeyPath, Reader
from spurcheck.plan.tables.keys import TableKeys
from spurcheck.plan.values import ItemError
from spurcheck.readers.tables.cells import Cell, Row, plain
from spurcheck.readers.tables.grid import read_grid
from spurcheck.readers.tables.listing import read_list
from spurcheck.readers.tables.screen import refuse_junk
from spurcheck.readers.tables.table import Table
from spurcheck.readers.tables.text import TableText, split_table


class Loaded(NamedTuple):
    """`file` is the path as typed, and `reference_dbm` the drive that the table itself states."""

    table: Table
    file: str
    reference_dbm: float | None


def load_table(reader: Reader, keys: TableKeys, path: KeyPath) -> Loaded:
    """`path` is that of the mixer."""
    text, file = _table_text(reader, keys.table, (*path, "table"))
    where = reader.locate((*path, "table"))
    table = read_list(text, keys.rows, where) or read_grid(text, keys.rows, where)
    return Loaded(table, file, text.reference_dbm)


def _table_text(reader: Reader, table: Any, path: KeyPath) -> tuple[TableText, str]:
    where = reader.locate(path)
    # YAML takes a MATLAB matrix for a list of text.
    if (
        isinstance(table, list)
        and all(isinstance(part, str) for part in table)
        and ";" in str(table)
    ):
        table = f"[{', '.join(table)}]"
    if isinstance(table, str) and re.fullmatch(r"\[.*;.*\];?", table.strip()):
        return split_table(table, where), ""
    if isinstance(table, str) and "\n" in table.strip():
        return _screened(table, where._replace(line=where.line + 1, column=1)), ""
    if isinstance(table, str):
        text, name = reader.read(table.strip(), path, limits.TABLE_BYTES)
        return _screened(text, where._replace(file=name, line=1, column=1)), table.strip()
    if not isinstance(table, list) or not all(isinstance(row, list) for row in table):
        raise ItemError("table", "table takes a path, or rows like [[99, 26], [24, 0]]")
    rows = [_inline_row(reader, row, (*path, i)) for i, row in enumerate(table)]
    return TableText([rows], []), ""


def _screened(text: str, start: Location) -> TableText:
    refuse_junk(text, start)
    return split_table(text, start)


def _inline_row(reader: Reader, row: list[Any], path: KeyPath) -> Row:
    where = reader.locate(path)
    if not all(cell is None or isinstance(cell, str) for cell in row):
        raise PlanError.at(where, "a row of the table is a flat list, like [99, 26, 35]")
    glued = getattr(row, "glued", [])
    marks = getattr(row, "marks", [])
    spaced = any(
        after[0] == mark[0] and after[1] > mark[1] + len(cell or "") + 1 and cell[-1].isdigit()
        for cell, mark, after in zip(row, marks, marks[1:], strict=False)
        if cell
    )
    if glued and spaced:
        message = "YAML splits this row at a decimal comma; use a point, or space every comma"
        raise PlanError.at(where, message)
    cells = [Cell(plain(cell or "-"), reader.locate((*path, i))) for i, cell in enumerate(row)]
    return Row(cells or [Cell("-", where)])
