"""A list with one product a row, as a bench script writes it."""

import re
from collections.abc import Iterator
from itertools import pairwise

from spurcheck.basics.errors import Location, PlanError, quoted
from spurcheck.readers.tables.captions import port_of_letter, subtracts
from spurcheck.readers.tables.cells import SECOND_TABLE, Cell, Line, Row, has_digit, is_level
from spurcheck.readers.tables.columns import (
    SIGNS,
    Columns,
    Harmonic,
    columns_of,
    harmonic_pair,
    may_name_products,
    products_in,
    whole,
)
from spurcheck.readers.tables.footnotes import is_note
from spurcheck.readers.tables.frame import has_levels, is_prose
from spurcheck.readers.tables.labels import Port, header_of, other
from spurcheck.readers.tables.split import splits_of
from spurcheck.readers.tables.table import Entry, Table, table_of
from spurcheck.readers.tables.text import TableText

# How far down a file its heading is looked for.
_TITLE_LINES = 40


def read_list(text: TableText, stated: Port | None, where: Location) -> Table | None:
    """None if the table is no list. `stated` is the port of the first column of harmonics."""
    for heading, rows, notes in _readings(text):
        if columns := columns_of(heading, rows):
            _check_widths(heading, rows, columns)
            return _read(rows, columns, heading.location, notes, stated, where)
    rows = [row for row in text.splits[0] if has_digit(_note(row).text) and not is_prose(row)]
    if not rows or (header_of(rows[0]) and not has_digit(rows[0].text_at(0))):
        return None
    if (first := harmonic_pair(rows)) is None:
        return None
    if (
        first
        or any(row.width > 3 for row in rows)
        or len(rows) < sum(map(has_levels, text.splits[0]))
    ):
        message = "this looks like a list of products; give it a header such as LO,IN,dBc"
        raise PlanError.at(rows[0].location, message)
    if titles := [
        row for row in text.splits[0] if row.width == 3 and row.location < rows[0].location
    ]:
        message = "the columns of this list of products are unclear; name them like LO,IN,dBc"
        raise PlanError.at(titles[-1].location, message)
    columns = Columns(2, (Harmonic(0, None, ""), Harmonic(1, None, "")))
    return _read(rows, columns, rows[0].location, text.notes, stated, where)


def starts_a_list(head: TableText) -> bool:
    """Whether these first lines of a longer text may be those of a list with a heading."""
    return any(may_name_products(heading, rows) for heading, rows, _ in _readings(head))


def is_mostly_data(lines: list[Line]) -> bool:
    """Whether most of these lines may be rows of a list."""
    return any(2 * sum(map(_is_data, rows)) > len(rows) for rows in splits_of(lines))


def _readings(text: TableText) -> Iterator[tuple[Row, list[Row], list[Cell]]]:
    """Each row that may be a heading, with the rows below it and the notes around them."""
    for split in text.splits:
        rows = [row for row in split if row.width]
        data = [i for i, row in enumerate(rows) if _is_data(row)]
        if not data:
            continue
        # A title may hold figures too, but not for two rows running, as a table does.
        start = next((i for i, j in pairwise(data) if j == i + 1), data[-1])
        for top in range(min(start, _TITLE_LINES) + 1):
            body = rows[top : data[-1] + 1]
            notes = [_note(row) for row in rows[:top] + rows[data[-1] + 1 :]] + text.notes
            for heading in rows[top - 1 : top] if top else _commented(text, rows[0]):
                yield _joined(heading, body[0].width), body, notes


def _commented(text: TableText, first: Row) -> list[Row]:
    """The nearest comment, split each way. NumPy writes its heading as one."""
    lines = [line for line in text.commented_above(first.location) if line.text.strip()]
    return [rows[0] for line in lines[:1] for rows in splits_of([line])]


def _is_data(row: Row) -> bool:
    """Whether the row has two figures, or one and a product's name."""
    figures = [c.text for c in row.cells if has_digit(c.text) and is_level(c.text)]
    if is_note(_note(row).text) and not is_level(row.text_at(1)):
        return False
    if row.loose and len(figures) < row.width / 3 and not is_level(row.text_at(0)):
        return False
    named = any(has_digit(c.text) or len(c.text) > 4 for c in row.cells if products_in(c.text))
    return len(figures) > 1 or (named and row.width > 1 and not header_of(row))


def _note(row: Row) -> Cell:
    return Cell(" ".join(cell.text for cell in row.cells), row.location)


def _joined(heading: Row, width: int) -> Row:
    """Between spaces, `LO harmonic` is one name."""
    if not heading.loose or heading.width <= width:
        return heading
    cells: list[Cell] = []
    for cell in heading.cells:
        both = f"{cells[-1].text} {cell.text}" if cells else ""
        if re.fullmatch(r"(lo|rf|if|in|input) (harm\S*|order|mult\w*)( \(.\))?", both):
            cells[-1] = cells[-1]._replace(text=both)
        else:
            cells.append(cell)
    return heading._replace(cells=cells)


def _check_widths(heading: Row, rows: list[Row], columns: Columns) -> None:
    used = {columns.level, columns.sign, columns.name, *(h.column for h in columns.harmonics)}
    used.discard(None)
    for row in rows:
        if [cell.text for cell in _joined(row, heading.width).cells] == [
            cell.text for cell in heading.cells
        ]:
            raise PlanError.at(row.location, SECOND_TABLE)
        # Spaces within a last column of remarks shift nothing.
        remark = row.loose and used == set(range(len(used))) and heading.width > len(used)
        if remark and not has_digit(row.text_at(len(used))) and row.width >= len(used):
            continue
        if row.width > heading.width or (row.loose and row.width < heading.width):
            message = f"this row has {row.width} cells, but the header names {heading.width}"
            raise PlanError.at(row.location, message)


def _read(
    rows: list[Row],
    columns: Columns,
    heading: Location,
    notes: list[Cell],
    stated: Port | None,
    where: Location,
) -> Table:
    if columns.name is not None:
        entries = [
            Entry(product.m, product.n, _cell(row, columns.level))
            for row in rows
            for product in products_in(_named(_cell(row, columns.name)))
        ]
        return table_of(entries, True, where)
    first_is_lo = _first_port(columns.harmonics, notes, stated, heading) == "lo"
    lo, other_one = columns.harmonics[:: 1 if first_is_lo else -1]
    pairs = [(_harmonic(_cell(r, lo.column)), _harmonic(_cell(r, other_one.column))) for r in rows]
    negative = any(min(pair) < 0 for pair in pairs)
    signs = [] if columns.sign is None else [_sign(_cell(row, columns.sign)) for row in rows]
    # Beside signed harmonics, a sideband that never changes is the bench's setting.
    if negative and len(set(signs)) < 2:
        signs = []
    like = -1 if negative and not signs and subtracts(notes) else 1
    entries = []
    for (m, n), row, sign in zip(pairs, rows, signs or [like] * len(rows), strict=True):
        own = [-1] if signs and m * n < 0 else [sign] if sign else [1, -1]
        m, n = (abs(m), abs(n)) if signs else (m, n)
        entries += [Entry(m, each * n, _cell(row, columns.level)) for each in own]
    return table_of(entries, negative or any(signs), where)


def _first_port(
    harmonics: tuple[Harmonic, ...], notes: list[Cell], stated: Port | None, heading: Location
) -> Port:
    first, second = (one.port or port_of_letter(one.letter, notes) for one in harmonics)
    shown = harmonics[0].port or (other(second) if second else first)
    if shown and stated not in (None, shown):
        message = (
            f"the list's first harmonic is that of the {shown}, but the plan says rows: {stated}"
        )
        raise PlanError.at(heading, f"{message}; correct or remove rows")
    if port := shown or stated:
        return port
    raise PlanError.at(
        heading,
        "this is a list of products, but which column is the LO's harmonic is unclear; give the"
        " mixer rows: lo if it is the first, or rows: input if it is the second",
    )


def _cell(row: Row, column: int) -> Cell:
    return row.cells[column] if column < len(row.cells) else Cell("", row.location)


def _named(cell: Cell) -> str:
    if not products_in(cell.text):
        message = f"{quoted(cell.text)} is not a product; write it like 2LO-IN"
        raise PlanError.at(cell.location, message)
    return cell.text


def _harmonic(cell: Cell) -> int:
    harmonic = whole(cell.text)
    if harmonic is None:
        raise PlanError.at(cell.location, f"{quoted(cell.text)} does not name a harmonic")
    return harmonic


def _sign(cell: Cell) -> int:
    sign = SIGNS.get(cell.text, whole(cell.text))
    if sign is None or abs(sign) > 1:
        message = f"{quoted(cell.text)} is not a sign; write + for a sum and - for a difference"
        raise PlanError.at(cell.location, message)
    return sign
