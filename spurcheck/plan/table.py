"""Rows of cells as suppression by harmonic. What could be read two ways is refused."""

import re
from itertools import pairwise
from typing import NamedTuple

from spurcheck.core.levels import Cells
from spurcheck.plan import limits
from spurcheck.plan.errors import Location, PlanError, Problem, quoted
from spurcheck.plan.table_cells import (
    Cell,
    Label,
    Level,
    Port,
    Row,
    is_level,
    label_of,
    level_of,
    other,
    ports_in,
    rows_by_direction,
)
from spurcheck.plan.table_text import TableText

# What shows the orientation: whose harmonics are the rows, and where it says so.
Clues = list[tuple[Port, Location]]


class Table(NamedTuple):
    """`cells` and `typed` are keyed by input harmonic, then LO harmonic."""

    cells: Cells
    typed: dict[tuple[int, int], Cell]


class Header(NamedTuple):
    corner: Cell | None
    labels: list[Label]
    location: Location


def read_table(text: TableText, stated: Port | None, where: Location) -> Table:
    """`stated` is the plan's `rows`; `where` takes the errors that belong to no one cell."""
    rows, captions = _body(text.rows, where)
    header = _take_header(rows)
    if not rows:
        raise PlanError.at(where, "the mixer table has a header but no levels")
    first = rows[0].cells[0].location
    down = _take_row_labels(rows, header)
    clues = _caption_clues([*captions, *text.comments])
    clues += [(label.port, first) for label in down or () if label.port]
    if text.ads:
        clues.append(("input", first))
    if header:
        clues += _header_clues(header, bool(down), bool(clues or stated))
    by_input = _orientation(clues, stated) == "input"
    row_numbers = [label.harmonic for label in down] if down else list(range(len(rows)))
    across = _column_numbers(header, rows, bool(down))
    if max(len(rows), len(across)) > limits.ORDER + 1:
        raise PlanError.at(first, f"the table is larger than order {limits.ORDER} needs")
    _check_gaps(rows, row_numbers, across, bool(down))
    typed = {
        (i, j) if by_input else (j, i): cell
        for i, row in zip(row_numbers, rows, strict=True)
        for j, cell in zip(across, row.cells, strict=False)
    }
    return Table(_suppressions(typed, where), typed)


def check_wanted(table: Table, harmonic: int) -> Problem | None:
    """Levels are relative to the wanted product, so its cell shows whether the table is shifted."""
    wanted, label = (1, harmonic), f"1 x input, {harmonic} x LO"
    advice = "Check that rows and columns start at harmonic 0, or give them headers"
    if table.cells.get(wanted, 0):
        cell = table.typed[wanted]
        message = f"the wanted product's cell ({label}) is {quoted(cell.text)}, not 0 or blank"
        return Problem(cell.location, f"{message}. {advice}")
    if wanted not in table.cells:
        for cell in table.typed.values():
            if cell.text.startswith("ref"):
                return Problem(
                    cell.location, f"REF is not at the wanted product ({label}). {advice}"
                )
    return None


def _is_prose(row: Row) -> bool:
    texts = [cell.text for cell in row.cells if cell.text]
    words = [text for text in texts if not (is_level(text) or label_of(text))]
    numbers = [text for text in texts if text not in words and re.search("[0-9]", text)]
    lettered = any(re.search("[^\\W\\d_]{2}", text) for text in texts)
    return lettered and len(words) >= len(numbers) and not _header(row) and bool(words)


def _body(rows: list[Row], where: Location) -> tuple[list[Row], list[Cell]]:
    """The table itself, and the titles and notes around it."""
    filled = [i for i, row in enumerate(rows) if _width(row) and not _is_prose(row)]
    if not filled:
        raise PlanError.at(where, "the mixer table holds no numbers")
    captions = [
        Cell(" ".join(cell.text for cell in row.cells), row.cells[0].location)
        for row in rows[: filled[0]] + rows[filled[-1] + 1 :]
        if _width(row)
    ]
    body = [Row(list(row.cells), row.loose) for row in rows[filled[0] : filled[-1] + 1]]
    # A spreadsheet's margin: empty columns, or a caption down the side.
    while not _wanted_in_place(body) and all(_is_margin(row) for row in body):
        side = [row.cells.pop(0) for row in body if row.cells]
        captions += [cell._replace(text=f"rows: {cell.text}") for cell in side if cell.text]
        if not (body[0].cells and any(map(_width, body))):
            raise PlanError.at(side[0].location, "this is neither a title nor a row of levels")
    return body, captions


def _is_margin(row: Row) -> bool:
    text = row.cells[0].text if row.cells else ""
    return not text or (len(text) > 3 and not re.search("[0-9]", text) and not is_level(text))


def _wanted_in_place(rows: list[Row]) -> bool:
    """Whether an empty first column is that of LO harmonic 0, rather than a margin."""
    texts = [cell.text for cell in rows[1].cells[:2]] if len(rows) > 1 else []
    return texts in (["", "0"], ["", "ref"]) and not _header(rows[0])


def _width(row: Row) -> int:
    return max((i + 1 for i, cell in enumerate(row.cells) if cell.text), default=0)


def _run(cells: list[Cell], sure: bool = False) -> list[Label] | None:
    """The cells as harmonics. Bare numbers must count from or to 0 or 1, unless `sure`."""
    labels = [label for cell in cells if (label := label_of(cell.text))]
    numbers = [label.harmonic for label in labels]
    if not labels or len(set(numbers)) < len(cells) or max(numbers) > limits.ORDER:
        return None
    steps = {b - a for a, b in pairwise(numbers)}
    if not any(is_level(cell.text) for cell in cells):
        return labels
    if sure and (min(steps, default=1) > 0 or max(steps) < 0):
        return labels
    return labels if steps in ({1}, {-1}) and min(numbers) <= 1 else None


def _header(row: Row) -> Header | None:
    cells = row.cells[: _width(row)]
    words = 0
    while words < len(cells) and not re.search("[0-9]", cells[words].text):
        words += 1
    for start in range(words + 1) if row.loose else range(min(words, 1) + 1):
        rest = cells[start:]
        if len(rest) > 1 and (labels := _run(rest)):
            text = " ".join(cell.text for cell in cells[:start])
            corner = Cell(text, cells[0].location) if start else None
            return Header(corner, labels, cells[0].location)
    return None


def _take_header(rows: list[Row]) -> Header | None:
    """Remove the header row, which some datasheets print below the table."""
    for i in (0, -1):
        header = _header(rows[i])
        if header and (i == 0 or len(header.labels) > 2):
            del rows[i]
            while rows and not _width(rows[i]):
                del rows[i]
            return header
    corner = rows[0].cells[0]
    if ports_in(corner.text) and not label_of(corner.text):
        message = "a header must name each column's harmonic in order, like 0 1 2 or 1xLO 2xLO"
        raise PlanError.at(corner.location, message)
    return None


def _take_row_labels(rows: list[Row], header: Header | None) -> list[Label] | None:
    filled = [row for row in rows if _width(row)]
    room = bool(header and max(map(_width, filled)) > len(header.labels))
    labels = _run([row.cells[0] for row in filled], sure=room and bool(header and header.corner))
    if labels:
        rows[:] = [Row(row.cells[1:], row.loose) for row in filled]
    elif room and header and header.corner:
        odd = next((row.cells[0] for row in filled if not label_of(row.cells[0].text)), None)
        if odd and label_of(filled[0].cells[0].text):
            raise PlanError.at(odd.location, f"{quoted(odd.text)} does not name a row's harmonic")
    return labels


def _column_numbers(header: Header | None, rows: list[Row], labelled: bool) -> list[int]:
    widest = max(rows, key=_width)
    if header is None:
        return list(range(_width(widest)))
    if _width(widest) > len(header.labels):
        raise PlanError.at(
            widest.cells[len(header.labels)].location,
            f"this row has {_width(widest)} cells, but the header names {len(header.labels)}",
        )
    if header.corner is None and labelled and _width(widest) < len(header.labels):
        raise PlanError.at(
            header.location,
            "the header's first cell may be a harmonic or the corner; put RF\\LO in the corner",
        )
    return [label.harmonic for label in header.labels]


def _check_gaps(rows: list[Row], down: list[int], across: list[int], labelled: bool) -> None:
    """Refuse the gaps that would shift cells to other harmonics without a trace."""
    descending = across != sorted(across)
    longest = 0
    for _, row in sorted(zip(down, rows, strict=True), key=lambda entry: -entry[0]):
        if not row.cells:
            continue
        where = row.cells[0].location
        if not labelled and not _width(row):
            raise PlanError.at(
                where, "this row is empty; remove it, or fill it with - if it counts"
            )
        short = len(row.cells) < (len(across) if descending else longest)
        if row.loose and short:
            raise PlanError.at(where, "this row lacks a cell, and which is unclear; write - for it")
        longest = max(longest, len(row.cells))


def _caption_clues(captions: list[Cell]) -> Clues:
    clues: Clues = []
    for text, where in captions:
        clues += [(port, where) for port in sorted(rows_by_direction(text))]
        # A caption that spans the columns starts to the right of the corner.
        if re.fullmatch(r" +\S+ harmonics?.{0,8} *", text):
            clues += [(other(port), where) for port in ports_in(text)[:1]]
    return clues


def _header_clues(header: Header, labelled: bool, settled: bool) -> Clues:
    """`settled` says that something else already shows or states the orientation."""
    clues = [(other(label.port), header.location) for label in header.labels if label.port]
    text = header.corner.text if header.corner else ""
    ports = ports_in(text)
    if shown := sorted(rows_by_direction(text)) or (ports[:1] if len(ports) == 2 else []):
        return clues + [(port, header.location) for port in shown]
    if ports and not labelled:
        return [*clues, (other(ports[0]), header.location)]
    if ports == ["lo"] and not (clues or settled):
        message = f"the corner {quoted(text)} may name the rows or the columns"
        raise PlanError.at(header.location, f"{message}; give the mixer rows: lo or rows: input")
    return clues


def _orientation(clues: Clues, stated: Port | None) -> Port:
    if not clues:
        return stated or "input"
    shown, where = clues[0]
    for port, elsewhere in clues:
        if port != shown:
            raise PlanError.at(elsewhere, "the headers disagree on whether rows are input or LO")
    if stated not in (None, shown):
        raise PlanError.at(
            where,
            f"the table's rows are {shown} harmonics, but the plan says rows: {stated};"
            " correct or remove rows",
        )
    return shown


def _suppressions(typed: dict[tuple[int, int], Cell], where: Location) -> Cells:
    levels: dict[tuple[int, int], Level] = {}
    problems = []
    for key, cell in typed.items():
        try:
            if level := level_of(cell.text):
                levels[key] = level
        except ValueError as error:
            problems.append(Problem(cell.location, f"mixer table: {error}"))
    if problems:
        raise PlanError(*problems[: limits.PROBLEMS])
    votes = [level.value_db > 0 for level in levels.values() if level.value_db]
    if not levels:
        raise PlanError.at(where, "the mixer table holds no numbers")
    if votes and 2 * sum(votes) == len(votes):
        message = "as many cells are positive as negative, so the sign of suppression is unclear"
        raise PlanError.at(where, f"{message}; write suppression with one sign")
    sign = 1 if 2 * sum(votes) > len(votes) else -1
    return {
        key: abs(value_db) if bound else sign * value_db + 0.0
        for key, (value_db, bound) in sorted(levels.items())
    }
