"""Rows of cells as a grid of harmonics. What could be read two ways is refused."""

import re

from spurcheck.basics import limits
from spurcheck.basics.errors import Location, PlanError, quoted
from spurcheck.readers.tables import shifts
from spurcheck.readers.tables.captions import names_axis, ports_in, subtracts
from spurcheck.readers.tables.cells import SECOND_TABLE, TOO_LARGE, Row, is_level
from spurcheck.readers.tables.frame import frame_of
from spurcheck.readers.tables.labels import (
    Header,
    Label,
    Port,
    header_of,
    label_of,
    other,
    resemble_harmonics,
    run_of,
)
from spurcheck.readers.tables.orientation import orientation
from spurcheck.readers.tables.split import splits_of
from spurcheck.readers.tables.table import Entry, Table, check_wanted, table_of
from spurcheck.readers.tables.text import TableText

__all__ = ["Table", "check_wanted", "read_grid"]

_LACKS = "this row lacks a cell, and it is unclear which one; write - for the missing cell"


def read_grid(text: TableText, stated: Port | None, where: Location) -> Table:
    """`stated` is the plan's `rows`; `where` takes the errors that belong to no one cell."""
    rows, captions, titles = frame_of(text.splits[0], where)
    header = _take_header(rows)
    if not rows:
        raise PlanError.at(where, "the mixer table has a header but no levels")
    first = rows[0].location
    shown = header or _commented_header(text, rows)
    # A comment that counts from 0 says no more than is assumed without it.
    if shown and not header and (text.ads or shown.harmonics != list(range(len(shown.labels)))):
        header = shown
    down = _take_row_labels(rows, header)
    if not any(row.width for row in rows):
        raise PlanError.at(first, "the mixer table has labels but no levels")
    if header is None:
        shifts.refuse_unread_header(titles, rows)
        shifts.refuse_stray_mark(rows)
    shifts.refuse_labels_as_levels(rows, header, bool(down))
    rows_port = orientation(text, captions, shown, down, stated, first)
    if header and down:
        _drop_calibration(rows, header)
    row_numbers = [label.harmonic for label in down] if down else list(range(len(rows)))
    across = _column_numbers(header, rows, bool(down))
    if max(map(abs, row_numbers + across)) > limits.ORDER:
        raise PlanError.at(first, TOO_LARGE)
    _check_gaps(rows, row_numbers, across, bool(down))
    if header and not text.ads:
        _check_triangle(rows, row_numbers, len(across))
    signed = min(row_numbers + across) < 0
    sign = -1 if signed and subtracts([*captions, *text.notes]) else 1
    entries = [
        Entry(j, sign * i, cell) if rows_port == "input" else Entry(i, sign * j, cell)
        for i, row in zip(row_numbers, rows, strict=True)
        for j, cell in zip(across, row.cells, strict=False)
    ]
    counted = [port for port, known in ((rows_port, down), (other(rows_port), shown)) if not known]
    return table_of(entries, signed, where)._replace(counted=frozenset(counted))


def _commented_header(text: TableText, rows: list[Row]) -> Header | None:
    """A header behind a comment's mark, such as the % line of ADS or what NumPy writes."""
    width = max(row.width for row in rows)
    for line in text.comments:
        if text.ads and line.location > rows[0].location and re.match(r"\s*%\s*[0-9]", line.text):
            raise PlanError.at(line.location, SECOND_TABLE)
    marks = {line.location: line.text.lstrip()[:1] for line in text.comments}
    for line in text.commented_above(rows[0].location):
        if not line.text.strip():
            continue
        row = splits_of([line])[0][0]
        binding = text.ads and marks[line.location] == "%"
        counts = resemble_harmonics(row.cells)
        header = header_of(row, sure=binding or counts)
        corner = header.corner.text if header and header.corner else ""
        if re.search("[a-z]", corner) and not (ports_in(corner) or names_axis(corner)):
            continue
        if header and binding:
            return header
        if header and header.harmonics != list(range(len(header.labels))):
            if len(header.labels) >= width - 1 or len(header.labels) > 2:
                return header
        elif header:
            return header if len(header.labels) >= width - 1 else None
        elif (binding and is_level(row.cells[0].text)) or (counts and row.width >= width - 1):
            raise PlanError.at(line.location, shifts.BAD_HEADER)
    return None


def _take_header(rows: list[Row]) -> Header | None:
    """Remove the header row, which some datasheets print below the table."""
    for i in (0, -1):
        header = header_of(rows[i])
        if header and (i == 0 or len(header.labels) > 2):
            del rows[i]
            while rows and not rows[i].width:
                del rows[i]
            return header
    corner = rows[0].cells[0]
    if ports_in(corner.text) and not label_of(corner.text):
        raise PlanError.at(corner.location, shifts.BAD_HEADER)
    return None


def _take_row_labels(rows: list[Row], header: Header | None) -> list[Label] | None:
    filled = [row for row in rows if row.width]
    room = bool(header and max(row.width for row in filled) > len(header.labels))
    firsts = [row.cells[0] for row in filled]
    labels = run_of(firsts, sure=room and bool(header and header.corner))
    if labels:
        rows[:] = [Row(row.cells[1:], row.loose) for row in filled]
        return labels
    shifts.refuse_second_table(rows, header)
    if room and header and header.corner:
        odd = next((cell for cell in firsts if not label_of(cell.text)), None)
        if odd and label_of(firsts[0].text):
            raise PlanError.at(odd.location, f"{quoted(odd.text)} does not name a row's harmonic")
        if not odd and resemble_harmonics(firsts):
            raise PlanError.at(
                firsts[0].location, "the rows must name each harmonic once, in order"
            )
    return None


def _drop_calibration(rows: list[Row], header: Header) -> None:
    """Mini-Circuits prints a column, RF CAL, of the test source's own harmonics."""
    named = header.corner and header.corner.text.split()[-1:] == ["cal"]
    if named and max(row.width for row in rows) == len(header.labels) + 1:
        rows[:] = [Row(row.cells[1:], row.loose) for row in rows]


def _column_numbers(header: Header | None, rows: list[Row], labelled: bool) -> list[int]:
    widest = max(rows, key=lambda row: row.width)
    if header is None:
        return list(range(widest.width))
    if widest.width > len(header.labels):
        raise PlanError.at(
            widest.cells[len(header.labels)].location,
            f"this row has {widest.width} cells, but the header names {len(header.labels)}",
        )
    if header.corner is None and labelled and widest.width < len(header.labels):
        raise PlanError.at(
            header.location,
            "the header's first cell may be a harmonic or the corner; put RF\\LO in the corner",
        )
    return header.harmonics


def _check_gaps(rows: list[Row], down: list[int], across: list[int], labelled: bool) -> None:
    """Refuse the gaps that would shift cells to other harmonics without a trace."""
    tapers = across == sorted(across) and min(down + across) >= 0
    longest = 0
    for _, row in sorted(zip(down, rows, strict=True), key=lambda entry: -entry[0]):
        if not row.cells:
            continue
        where = row.location
        if not labelled and not row.width:
            raise PlanError.at(
                where, "this row is empty; remove it, or fill it with - if it stands for a harmonic"
            )
        short = len(row.cells) < (longest if tapers else len(across))
        if row.loose and short:
            raise PlanError.at(where, _LACKS)
        longest = max(longest, len(row.cells))


def _check_triangle(rows: list[Row], down: list[int], columns: int) -> None:
    """Short rows are a triangle's only if it starts at full width, and more than its end tapers."""
    rising = [row for _, row in sorted(zip(down, rows, strict=True), key=lambda entry: entry[0])]
    short = [row for row in rising if row.loose and 0 < len(row.cells) < columns]
    if short and (short[0] is rising[0] or (len(short) == 1 and len(rows) > 2)):
        raise PlanError.at(short[0].location, _LACKS)
