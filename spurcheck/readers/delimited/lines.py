"""One line of delimited text: a comment, a rule, or fields."""

import csv
import re
from typing import NamedTuple

from spurcheck.basics.errors import Location, PlanError
from spurcheck.basics.patterns import regex
from spurcheck.basics.quantities import normal

DELIMITERS = "\t;|,"
# A spreadsheet's error, such as #DIV/0!, is a cell: as a comment its row would be lost.
_ERROR = r"n/a | \#\#+\s*[,;\t] | [a-z/0]+[!?]\s*[-,;\t0-9] | (?:div/0!|ref!|value!|name\?)\s*$"
COMMENT = regex(rf"""\s*"?(?: ! | % | // | \#(?!{_ERROR}) )[!%/\#]*""", re.I | re.X)
# Markdown's fences and rules, other drawn lines, and Excel's note of the delimiter.
RULE = regex(
    r"""\s*"?( ``` | sep=.\s*$ | \|?[\s:|]*-{3}[-\s:|+]*\|[-\s:|+]*$ | [-=_*.]{4,}\s*$
    | \|(\s*(:-+:?|-+:)\s*\|)+\s*$ | \+[-=]{3}[-=+]*\s*$ )""",
    re.I | re.X,
)
STARTS_A_ROW = regex(r"""[\s"|,;]*[-+]?[.,]?\d""")
NUMBER = regex(r"[-+]?[\d.,][\d.,' ]*(e[-+]?\d+)? ?([kmgt]?hz|[kmg])?")
_FIGURE = regex(rf"{NUMBER.pattern}(db\w*)?")
_ANY_DELIMITER = regex(r"""[,;|\t"]+| {2,}""")
_SPACED_UNIT = regex(r"(?i)(?<=\d)\s+(?=([kmgt]?hz|db\w*)\b)")
_LONE_UNIT = regex(r"(?i)[kmgt]?hz|db\w*")


class Row(NamedTuple):
    line: int
    cells: list[str]


def fields(line: str, delimiter: str) -> list[str]:
    return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])


def row_of(number: int, line: str, delimiter: str, name: str) -> Row:
    """Without the empty cells at the end. A unit in a cell of its own joins its number."""
    if not delimiter:
        line = _SPACED_UNIT.sub("", " ".join(line.split()))
    try:
        cut = fields(line, delimiter or " ") if '"' in line else line.split(delimiter or " ")
    except csv.Error as error:
        raise PlanError.at(Location(name, number), f"cannot read this line: {error}") from None
    cells = [cell.strip() for cell in cut]
    if cells[2:] and _LONE_UNIT.search(line) and STARTS_A_ROW.match(line):
        for i in range(1, len(cells)):
            if cells[i - 1][-1:].isdigit() and _LONE_UNIT.fullmatch(cells[i]):
                cells[i - 1 : i + 1] = f"{cells[i - 1]} {cells[i]}", ""
    while cells and not cells[-1]:
        cells.pop()
    return Row(number, cells)


def loose_cells(line: str) -> list[str]:
    """For a line whose delimiter is not known."""
    return [cell.strip() for cell in _ANY_DELIMITER.split(line)]


def words_of(line: str) -> str:
    return normal(" ".join(loose_cells(line))).lstrip("#! ")


def has_figures(cells: list[str]) -> bool:
    """Whether two or more are numbers, as in a row that begins with a word."""
    return sum(bool(_FIGURE.fullmatch(normal(cell))) for cell in cells) > 1
