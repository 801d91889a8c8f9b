"""Lines of text as rows of cells, by whichever separator reads them best."""

import re

from spurcheck.basics.patterns import regex
from spurcheck.readers.delimited.lines import DELIMITERS, fields
from spurcheck.readers.tables.cells import Cell, Line, Row, has_digit, is_level, plain
from spurcheck.readers.tables.footnotes import Footnotes
from spurcheck.readers.tables.labels import label_of, resemble_harmonics, run_of

# Between spaces, `> 90`, `90 dB`, `25 (22)`, `63 [1]`, `2 x LO` and `2nd LO` are each one cell.
_WORD = regex(
    r"""(?:[<>\u2265\u2264]=?\s?)? \S+
    (?: (?<=[0-9])\sdbc?(?!\S) | \s[x*\u00d7]\s?(?:lo|(?:rf|if)(?:in)?|in)(?!\S)
      | (?<=[0-9](?:st|nd|rd|th))\s(?:lo|rf|if)(?!\S) )?
    (?: \s\([^()]{1,12}\)(?!\S) | \s\[\^?\w\](?!\S)
      | \s[\u00b9\u00b2\u00b3\u2020\u2021](?!\S) )?""",
    re.I | re.X,
)


def splits_of(lines: list[Line]) -> list[list[Row]]:
    """Each way to split the lines. The first reads most rows, by the most explicit separator."""
    # MATLAB's rows, copied without their brackets.
    if not any(re.search(r";\s*\S", line.text) for line in lines):
        lines = [line._replace(text=line.text.removesuffix(";")) for line in lines]
    text = "".join(line.text for line in lines)
    filled = [line for line in lines if line.text.strip()]
    notes = Footnotes.among(filled)
    framed = all(line.text.lstrip().startswith("|") for line in filled if _has_bars(line))
    splits = [
        [_split(line, mark, framed) for line in (lines if mark == "\t" else filled)]
        for mark in DELIMITERS
        if mark in text
    ]
    unmarked = [
        [row._replace(cells=list(map(notes.unmarked, row.cells))) for row in rows]
        for rows in (*splits, _split_at_spaces(filled, notes))
    ]
    return sorted(unmarked, key=_score, reverse=True)


def _has_bars(line: Line) -> bool:
    """Whether bars divide cells, and not a formula such as |M x RF - N x LO| or a page's footer."""
    cells = [plain(field) for field in line.text.split("|")]
    return len(cells) > 1 and any(cell and (is_level(cell) or label_of(cell)) for cell in cells)


def _score(rows: list[Row]) -> int:
    return sum(
        len(row.cells) > 1 and all(is_level(c.text) or label_of(c.text) for c in row.cells[1:])
        for row in rows
    )


def _split(line: Line, mark: str, framed: bool) -> Row:
    """`framed` says that a bar stands ahead of each row's first cell."""
    text = line.text.lstrip().removeprefix("|") if mark == "|" and framed else line.text
    cells, column = [], line.location.column
    for field in fields(text, mark):
        start = max(line.text.find(field, column - line.location.column), 0)
        where = line.location._replace(column=line.location.column + start)
        column = where.column + len(field)
        # A spreadsheet protects a cell as '-5 or ="-5".
        cells.append(Cell(plain(field).removeprefix("=").strip("'\" "), where))
    return Row(cells or [Cell("", line.location)])


def _split_at_spaces(lines: list[Line], notes: Footnotes) -> list[Row]:
    words = [list(_WORD.finditer(line.text.expandtabs())) for line in lines]
    typed = [[_cell(w, line) for w in row] for line, row in zip(lines, words, strict=True)]
    sides = _side_words(typed)
    words = [row[len(side) :] for row, side in zip(words, sides, strict=True)]
    strays = notes.strays(
        [Row(row[len(side) :], True) for row, side in zip(typed, sides, strict=True)]
    )
    words = [
        [word for i, word in enumerate(row) if i not in marks]
        for row, marks in zip(words, strays, strict=True)
    ]
    readable = [row for row in words if all(is_level(plain(word[0])) for word in row[1:])]
    ruler = max(readable, key=len, default=[])
    rows = []
    for line, row, side in zip(lines, words, sides, strict=True):
        columns = _columns(row, ruler)
        cells = [Cell("", line.location)] * (columns[-1] + 1 if columns else len(row))
        for i, word in zip(columns or range(len(row)), row, strict=True):
            cells[i] = _cell(word, line)
        caption = Cell(" ".join(cell.text for cell in side), side[0].location) if side else None
        rows.append(Row(cells or [Cell("", line.location)], len(cells) == len(row), caption))
    return rows


def _cell(word: re.Match[str], line: Line) -> Cell:
    return Cell(plain(word[0]), line.location._replace(column=line.location.column + word.start()))


def _side_words(rows: list[list[Cell]]) -> list[list[Cell]]:
    """Each row's words ahead of its label, if without them the labels make a run."""
    starts = {}
    for i, row in enumerate(rows):
        rest = row[_lead(row) :]
        data = len(rest) > 2 and all(is_level(cell.text) for cell in rest[1:])
        if data and not (run_of(rest) or resemble_harmonics(rest)):
            starts[i] = len(row) - len(rest)
    labels = [rows[i][start] for i, start in starts.items()]
    if len(labels) < 2 or not (
        run_of(labels) or (resemble_harmonics(labels) and run_of(labels, sure=True))
    ):
        starts = {}
    return [row[: starts.get(i, 0)] for i, row in enumerate(rows)]


def _lead(row: list[Cell]) -> int:
    """How many words lead the row. `RF` may be one, though `DC` is a label."""
    for i, (text, _) in enumerate(row):
        label = label_of(text)
        if has_digit(text) or text == "+" or is_level(text) or (label and not label.port):
            return i
    return len(row)


def _columns(row: list[re.Match[str]], ruler: list[re.Match[str]]) -> list[int] | None:
    """Each word's column, if the row is aligned with the longest one and has gaps to show."""
    if len(row) >= len(ruler):
        return None
    columns, end = [-1], -2
    for word in row:
        under = [
            i for i, r in enumerate(ruler) if r.start() < word.end() and word.start() < r.end()
        ]
        if len(under) != 1 or under[0] <= columns[-1]:
            return None
        if under[0] > columns[-1] + 1 and word.start() - end < 3:
            return None
        columns.append(under[0])
        end = word.end()
    return columns[1:]
