"""The tables in a file, as spreadsheets, analysers and scripts save them."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from spurcheck.basics import quantities
from spurcheck.basics.errors import Location, PlanError, quoted
from spurcheck.basics.patterns import regex
from spurcheck.basics.quantities import normal
from spurcheck.readers.delimited.header import UNIT, header_of, is_frequency, is_header
from spurcheck.readers.delimited.lines import (
    COMMENT,
    DELIMITERS,
    NUMBER,
    RULE,
    STARTS_A_ROW,
    Row,
    has_figures,
    loose_cells,
    row_of,
    words_of,
)
from spurcheck.readers.delimited.settings import Settings, is_setting

# No radio's data reach 1 THz, so a bare number from 1e9 up is in Hz. An instrument that states no
# unit writes Hz, so there it is enough that the number cannot be in MHz.
SURELY_HZ, EXPORTED_HZ = 10**9, 10**6
# Of a run of rows, so many show the layout. The rest are cut only when they are read.
_SAMPLE = 60
_HOLDS_A_FIGURE = regex(r"""(?<![^\s"|,;])[-+\u2212]?[.,]?\d""")
# Blank lines, and the frame of a Keysight block.
_FILLER = regex(r"""[-=:\s"|,;]*|sep=|begin\b.*|end""", re.IGNORECASE)
_NUMBERS = regex(r"([-+.\de ]|[kmgt]?hz|db[a-z]*)+")
_THOUSANDS = r"[1-9]\d{{0,2}}({mark}\d{{3}})+"

Line = tuple[int, str]


class Columns(NamedTuple):
    """Without a header in the file, its names are empty. `line` is where the table's head begins.

    `rows` are as wide as the header. `uncut` has the lines that follow a row, by its line.
    """

    name: str
    line: int
    settings: Settings
    header: Row
    rows: list[Row]
    delimiter: str
    uncut: dict[int, list[str]]

    def every_row(self) -> Iterator[Row]:
        width = len(self.header.cells)
        for first in self.rows:
            yield first
            for number, line in enumerate(self.uncut.get(first.line, ()), first.line + 1):
                if (row := row_of(number, line, self.delimiter, self.name)).cells:
                    yield row if len(row.cells) == width else self.padded(row)

    def padded(self, row: Row) -> Row:
        if len(row.cells) > (width := len(self.header.cells)):
            cause = f"this row has {len(row.cells)} values, not {width}"
            hint = "; with decimal commas, put semicolons between values" * (self.delimiter == ",")
            raise PlanError.at(Location(self.name, row.line), cause + hint)
        return Row(row.line, row.cells + [""] * (width - len(row.cells)))

    def unit_hz(self, across: int) -> int | None:
        """What the file states for a column of frequencies."""
        found = re.search("[kmgt]?hz", normal(self.header.cells[across]))
        stated = found[0] if found else self.settings.x_unit
        return quantities.unit_hz(stated) if stated else None


def frequency_texts(rows: list[Row], across: int, down: int | None) -> list[str]:
    """`1,250` can be read two ways. The levels, which need no thousands, show the decimal mark."""
    texts = [row.cells[across] for row in rows]
    levels = "" if down is None else "".join([row.cells[down] for row in rows])
    if ("." in levels) == ("," in levels):
        return texts
    other = "." if "," in levels else ","
    if other in "".join(texts):
        grouped = re.compile(_THOUSANDS.format(mark=re.escape(other)))
        texts = [text.replace(other, "") if grouped.fullmatch(text) else text for text in texts]
    return [t if "." in t else t.replace(",", ".") for t in texts] if other == "." else texts


def read_tables(text: str, name: str) -> list[Columns]:
    """One or more. An analyser writes one for each trace, and its blank traces are left out."""
    lines, uncut = _sampled(text.split("\n"))
    tables: list[Columns] = []
    settings, head = Settings(), 0
    while head < len(lines):
        ended, start = _start(lines, head)
        stop = _stop(lines, start)
        settings = settings.after([line for _, line in lines[head:start]])
        above, rows, delimiter = _rows(lines[ended:start], lines[start:stop], name)
        if rows:
            header = header_of(above, delimiter, rows[0], name)
            if tables and not any(header.cells):
                header = tables[-1].header if any(tables[-1].header.cells) else header
            table = Columns(name, lines[head][0], settings, header, rows, delimiter, uncut)
            tables.append(table._replace(rows=list(map(table.padded, rows))))
        head = stop
    if not tables:
        cause = "there are no rows of frequency and level, like 100,60 below the header MHz,loss"
        raise PlanError.at(Location(name, 1), cause)
    return [table for table in tables if not table.settings.blank] or tables


def only_table(tables: list[Columns]) -> Columns:
    """With all its rows."""
    first, *others = tables
    if others:
        cause = "a second table starts here; a file holds one trace"
        raise PlanError.at(Location(first.name, others[0].line), cause)
    return first._replace(rows=list(first.every_row()), uncut={})


def _sampled(typed: list[str]) -> tuple[list[Line], dict[int, list[str]]]:
    """The lines that say something, but for the ends of long runs of rows."""
    lines: list[Line] = []
    uncut: dict[int, list[str]] = {}
    run = 0
    for number, line in enumerate(typed, 1):
        starts = STARTS_A_ROW.match(line)
        if run >= _SAMPLE and (starts or not line):
            uncut.setdefault(lines[-1][0], []).append(line)
        elif starts or not (_FILLER.fullmatch(line.strip()) or RULE.match(line)):
            lines.append((number, line))
            run = run + 1 if starts else 0
        elif run >= _SAMPLE:
            uncut.setdefault(lines[-1][0], []).append("")
    return lines, uncut


def _start(lines: list[Line], head: int) -> tuple[int, int]:
    """Where the known settings end, and where the header stands. No row is above either."""
    ended = head
    for i in range(head, len(lines)):
        line, after = lines[i][1], [text for _, text in lines[i + 1 : i + 3]]
        if is_setting(line):
            ended = i + 1
        elif STARTS_A_ROW.match(line):
            # Keysight lists an analyser's options as numbers, among its settings.
            lone = after[1:] and all(
                x[0].isalpha() and not has_figures(loose_cells(x)) and not is_header(x)
                for x in after
            )
            if ended > head or (_NUMBERS.fullmatch(words_of(line)) and not lone):
                break  # a later header must not hide these rows
        elif is_header(line):
            below = (x for x in after if not all(map(UNIT.fullmatch, words_of(x).split())))
            if STARTS_A_ROW.match(next(below, "")):
                return ended, i
    return ended, ended


def _stop(lines: list[Line], start: int) -> int:
    """Where the next table's settings or header begin."""
    begun = False
    for i in range(start, len(lines)):
        if STARTS_A_ROW.match(line := lines[i][1]):
            begun = begun or bool(_NUMBERS.fullmatch(words_of(line)))
        elif begun and not COMMENT.match(line) and (is_setting(line) or is_header(line)):
            return i
    return len(lines)


def _rows(above: list[Line], lines: list[Line], name: str) -> tuple[list[Line], list[Row], str]:
    """All the lines above the first row, the rows, and their delimiter."""
    body = _last_block(lines)
    numeric = [line for number, line in lines if number in body or STARTS_A_ROW.match(line)]
    delimiter = next((d for d in DELIMITERS if 2 * sum(d in n for n in numeric) > len(numeric)), "")
    rows: list[Row] = []
    for number, line in lines:
        row = row_of(number, line, delimiter, name)
        first = next(filter(None, row.cells), "")
        if NUMBER.fullmatch(normal(first)) or (number in body and has_figures(row.cells)):
            rows.append(row)
        elif not rows:
            above.append((number, line))
        elif not COMMENT.match(line):
            cause = f"{quoted(line.strip())} is not a row of numbers; a file holds one trace"
            raise PlanError.at(Location(name, number), cause)
    return above, rows, delimiter


def _last_block(lines: list[Line]) -> set[int]:
    """The lines with figures that end the file. Only here can a row begin with a word."""
    block: set[int] = set()
    for number, line in reversed(lines):
        if comment := COMMENT.match(line):
            if block and is_frequency(line[comment.end() :]):
                break
        elif _HOLDS_A_FIGURE.search(line) and not is_frequency(line):
            block.add(number)
        else:
            break
    return block
