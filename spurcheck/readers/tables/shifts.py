"""Signs that a table without full labels is not what it would be read as."""

import re
from collections import Counter
from itertools import pairwise

from spurcheck.basics.errors import PlanError
from spurcheck.basics.patterns import regex
from spurcheck.readers.tables.captions import ports_in
from spurcheck.readers.tables.cells import SECOND_TABLE, Cell, Row, has_digit, is_blank, is_zero
from spurcheck.readers.tables.frame import has_levels, is_prose
from spurcheck.readers.tables.labels import Header, header_of, label_of, resemble_harmonics, run_of

BAD_HEADER = "a header must name each column's harmonic in order, like 0 1 2 or 1xLO 2xLO"

# The names that MATLAB, R, pandas and spreadsheets give to columns that have none.
_PLACEHOLDER = regex(r"(var|v|x|col|column|field|unnamed:|imt)[ _]?#")
_QUANTITY = regex(r"dbm|hz")


def refuse_second_table(rows: list[Row], header: Header | None) -> None:
    """For rows whose labels, if they have any, make no single run."""
    for i, row in enumerate(rows[1:], 1):
        again = header_of(row)
        repeats = again and (len(again.labels) > 2 or (header and header.labels == again.labels))
        if repeats or _restarts(rows, i):
            raise PlanError.at(row.location, SECOND_TABLE)
        if row.width and is_prose(row) and not has_levels(row) and _stands_alone(row):
            message = "these words divide the rows; keep one table in a file, with notes around it"
            raise PlanError.at(row.location, message)


def refuse_labels_as_levels(rows: list[Row], header: Header | None, labelled: bool) -> None:
    """`rows` hold what would be read as levels."""
    width = max(row.width for row in rows)
    if header is None:
        for row in (rows[0], rows[-1]):
            if resemble_harmonics(row.cells[: row.width]):
                message = "this row looks like harmonics, not levels; if it is the header"
                raise PlanError.at(row.location, f"{message}, write it like 0xLO 1xLO 3xLO")
    if header is None or not labelled:
        for i in sorted({0, width - 1}):
            column = [row.cells[i] for row in rows if 0 <= i < row.width]
            if resemble_harmonics(column) or (not (i or labelled) and _two_count(column)):
                message = "this column looks like harmonics, not levels; label each row once"
                raise PlanError.at(column[0].location, f"{message}, on its left, like 2xRF")


def refuse_stray_mark(rows: list[Row]) -> None:
    """For a table with no header, whose first row is one longer than all the others."""
    first = rows[0]
    if first.loose and len(rows) > 2 and {row.width for row in rows[1:]} == {first.width - 1}:
        for before, cell in pairwise(first.cells):
            if before.text == "n/a" and re.fullmatch("[1-9]", cell.text):
                message = "this may be a level or a footnote's mark; remove it, or add a header"
                raise PlanError.at(cell.location, message)


def refuse_unread_header(titles: list[Row], rows: list[Row]) -> None:
    """For a table with no header: a title may be one that says other than 0, 1, 2."""
    width = max(row.width for row in rows)
    anchored = any(is_zero(cell.text) for row in rows[1:2] for cell in row.cells[1:])
    for title in titles:
        cells = [cell for cell in title.cells if cell.text]
        on_top = title.location.line == rows[0].location.line - 1 if rows[0].cells else False
        one_each = on_top and not title.loose and len(cells) >= max(width, 2)
        names = one_each and not any(_QUANTITY.search(cell.text) for cell in cells)
        if _numbers_columns(cells, title.loose, width) or (names and not anchored):
            raise PlanError.at(cells[0].location, f"this line is not understood; {BAD_HEADER}")


def _two_count(column: list[Cell]) -> bool:
    """Whether a first column of two cells is such as 2, 3, though its first is the level of DC."""
    first, second = ([label.harmonic for label in run_of(column, sure=True) or ()] + [0, 0])[:2]
    return len(column) == 2 and abs(first - second) == 1 and abs(first) <= 5


def _numbers_columns(cells: list[Cell], loose: bool, width: int) -> bool:
    """Whether words such as `tone1 tone2 tone3` number the columns, other than from 0."""
    numbered = [cell.text for cell in cells if has_digit(cell.text)]
    shapes = Counter(re.sub("[0-9]+", "#", text) for text in numbered if not _QUANTITY.search(text))
    for shape, count in shapes.most_common(1):
        if count >= max(width - 1, 2) and re.search("[a-z]", shape):
            alike = [text for text in numbered if re.sub("[0-9]+", "#", text) == shape]
            numbers = [re.findall("[0-9]+", text) for text in alike]
            from_0 = numbers == [[str(i)] for i in range(count)] and "input" not in ports_in(shape)
            return not (from_0 or _PLACEHOLDER.fullmatch(shape))
    labels = [
        cell
        for cell in cells
        if (label := label_of(cell.text)) and (has_digit(cell.text) or not label.port)
    ]
    return len(labels) >= max(width - 1, 2) and (not loose or resemble_harmonics(labels))


def _stands_alone(row: Row) -> bool:
    """Whether the words are a line of their own, and not cells that cannot be read."""
    return row.loose or sum(bool(cell.text) for cell in row.cells) == 1


def _restarts(rows: list[Row], i: int) -> bool:
    """Whether row i begins again: its labels do, or the wanted product's cell comes again."""
    if i < 2 or i + 1 >= len(rows):
        return False
    firsts = [row.cells[0] for row in rows]
    if firsts[i].text == firsts[0].text and run_of(firsts[:i]) and run_of(firsts[i : i + 2]):
        return True
    zeros = [[j for j, c in enumerate(rows[k].cells) if is_zero(c.text)] for k in (1, i, i + 1)]
    gaps = [b.location.line - a.location.line > 1 for a, b in pairwise(rows[i - 2 : i + 2])]
    if len(zeros[0]) == 1 and zeros[0] == zeros[2] != zeros[1]:
        tops = firsts[0].text, firsts[i].text
        return any(gaps[1:]) or tops[0] == tops[1] or all(map(is_blank, tops))
    return gaps == [False, True, False] and all(is_blank(rows[k].text_at(1)) for k in (1, i + 1))
