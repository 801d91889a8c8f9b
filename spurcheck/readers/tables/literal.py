"""A table as source code: a MATLAB matrix, or nested lists in Python or JSON."""

import re
from typing import NamedTuple

from spurcheck.basics.errors import PlanError
from spurcheck.basics.patterns import regex
from spurcheck.readers.tables.cells import SECOND_TABLE, Cell, Line, Row, is_level, plain

_OPENING = regex(
    r"""\s*(?:[\w.]+\s*=\s*)?(?:[\w.]+\(\s*)?(?:-\s?)?(?=\[(?![0-9]\])\s*(?:$|[-+0-9.\[%\#]|nan|inf))""",
    re.I,
)
_TOKEN = regex(r"\.{3}.*|[%#].*|[\[\];]|(?:(?!\.{3})[^\s,;\[\]%#])+")


class Literal(NamedTuple):
    """`around` are the other lines of the program."""

    rows: list[Row]
    around: list[Line]


def find_literal(lines: list[Line]) -> Literal | None:
    start = next((i for i, line in enumerate(lines) if _opens(line)), None)
    if start is None:
        return None
    rows, used = _matrix(lines[start:])
    before, after = lines[:start], lines[start + used :]
    for line in after:
        if _opens(line) or _is_figures(line):
            raise PlanError.at(line.location, SECOND_TABLE)
    if any(map(_is_figures, before)):
        raise PlanError.at(lines[start].location, SECOND_TABLE)
    return Literal(rows, before + after)


def _opens(line: Line) -> bool:
    """A range in a title, such as `[2-18 GHz]`, opens nothing."""
    opening = _OPENING.match(line.text)
    inside = line.text[opening.end() :].partition("]")[0] if opening else ""
    return bool(opening) and not re.search(r"hz|dbm", re.split(r"[%#]|\.{3}", inside)[0], re.I)


def _is_figures(line: Line) -> bool:
    words = re.findall(r"[^\s,;]+", line.text)
    return len(words) > 1 and all(is_level(plain(word)) for word in words)


def _matrix(lines: list[Line]) -> tuple[list[Row], int]:
    """The rows up to the closing bracket, and how many lines they take."""
    rows: list[list[Cell]] = [[]]
    depth = 0
    for used, line in enumerate(lines, 1):
        continued = False
        for token in _TOKEN.finditer(line.text, line.text.index("[") if used == 1 else 0):
            where = line.location._replace(column=line.location.column + token.start())
            continued = token[0].startswith("...")
            if token[0] in "[];":
                depth += (token[0] == "[") - (token[0] == "]")
                rows.append([])
            elif token[0] in "+-":
                raise PlanError.at(
                    where, "expressions are not calculated; write NaN for a missing cell"
                )
            elif not continued and token[0][0] not in "%#":
                rows[-1].append(Cell(plain(token[0]).strip("'\""), where))
            if not depth:
                _check_end(Line(line.text[token.end() :], where))
                return [Row(cells, loose=True) for cells in rows if cells], used
        # A line's end closes a row in MATLAB, but not inside Python's inner brackets.
        if depth == 1 and not continued:
            rows.append([])
    raise PlanError.at(lines[0].location, "this [ is never closed, so the table may be cut short")


def _check_end(rest: Line) -> None:
    if not re.fullmatch(r"(, ?dtype=[\w.]+)?[\s);,]*([%#].*)?", rest.text):
        message = "what follows this ] is not calculated; give only the matrix"
        raise PlanError.at(rest.location, f"{message}, with rows: lo in place of a transpose")
