"""The header and the rows of a CSV file, as spreadsheets, analysers and scripts save them."""

import csv
import re
from typing import NamedTuple

from spurcheck.basics.errors import Location, PlanError, quoted
from spurcheck.basics.quantities import normal

_DELIMITERS = "\t;|,"
# A spreadsheet's error, such as #N/A or #DIV/0!, is no comment.
_COMMENT = re.compile(r"\s*(?!#N/A|#[A-Z/0]+[!?])(#|!|%|//)+")
_STARTS_A_ROW = re.compile(r"""[\s"|,;]*[-+]?[.,]?\d""")
_NUMBER = re.compile(r"[-+]?[\d.,][\d.,' ]*(e[-+]?\d+)? ?([kmgt]?hz|[kmg])?")
_HOLDS_A_FIGURE = re.compile(r"""(?<![^\s"|,;])[-+\u2212]?[.,]?\d""")
_FIGURE = re.compile(rf"{_NUMBER.pattern}(db)?")
# Blank lines, rules, fences, Excel's note of the delimiter, and the frame of a Keysight block.
_FILLER = re.compile(r"""[-=:\s"|,;]*|```\w*|sep=.?|begin\b.*|end""", re.IGNORECASE)
_UNIT = re.compile(r"[(\[]?([kmgt]?hz|db[a-z]*)[)\]]?")
_COMMA_IN_NAME = re.compile(r"s\(?(\d), ?(\d)\)?", re.IGNORECASE)
# Ways to cut a header that has only spaces between its names.
_GAPS = (r"\s{2,}|\t", r"(?i)\s+(?![\s(\[/]|(?:[kmgt]?hz|db|in)\b)")
_TWO_NAMES = re.compile(r"(.*hz[)\]]?|[^\s,;|]+)[\s,;|]+(.+)", re.IGNORECASE)
# It is strict, as a remark such as `# S21 frequency response` must not swap the columns.
_LEVEL_FIRST = re.compile(
    r"(.*(?:db[)\]]?|loss|attenuation|rejection))\s+((?:freq\w*|f)[\s/(\[]*[kmgt]?hz[)\]]?)",
    re.IGNORECASE,
)


class Row(NamedTuple):
    line: int
    cells: list[str]


class Columns(NamedTuple):
    """Every row is as wide as the header. Without a header in the file, its names are empty."""

    header: Row
    rows: list[Row]


def is_frequency(name: str) -> bool:
    """Whether this names a column of frequencies. `RBW 10 kHz` does not."""
    name = normal(name)
    return bool(re.search(r"freq|stimulus|hz|^f(?![a-z])", name)) and not re.search(
        r"\d ?[kmgt]?hz", name
    )


def read_columns(text: str, name: str) -> Columns:
    lines = [
        (number, line)
        for number, line in enumerate(text.split("\n"), 1)
        if not _FILLER.fullmatch(line.strip())
    ]
    body = _last_block(lines)
    numeric = [line for number, line in lines if number in body or _STARTS_A_ROW.match(line)]
    delimiter = next(
        (d for d in _DELIMITERS if 2 * sum(d in n for n in numeric) > len(numeric)), ""
    )
    above: list[tuple[int, str]] = []
    rows: list[Row] = []
    for number, line in lines:
        cells = _cells(line, delimiter, Location(name, number))
        if _NUMBER.fullmatch(normal(next(filter(None, cells), ""))) or (
            number in body and sum(bool(_FIGURE.fullmatch(normal(cell))) for cell in cells) > 1
        ):
            rows.append(Row(number, cells))
        elif not rows:
            above.append((number, line))
        elif not _COMMENT.match(line):
            cause = f"{quoted(line.strip())} is not a row of numbers; a file holds one trace"
            raise PlanError.at(Location(name, number), cause)
    if not rows:
        cause = "there are no rows of frequency and level, like 100,60 below the header MHz,loss"
        raise PlanError.at(Location(name, 1), cause)
    header = _header(above, delimiter, rows[0], name)
    width = len(header.cells)
    for row in rows:
        if len(row.cells) > width:
            cause = f"this row has {len(row.cells)} values, not {width}"
            hint = "; with decimal commas, put semicolons between values" * (delimiter == ",")
            raise PlanError.at(Location(name, row.line), cause + hint)
        row.cells.extend([""] * (width - len(row.cells)))
    return Columns(header, rows)


def _last_block(lines: list[tuple[int, str]]) -> set[int]:
    """The lines with figures that end the file. Only here can a row begin with a word."""
    block: set[int] = set()
    for number, line in reversed(lines):
        if comment := _COMMENT.match(line):
            if block and is_frequency(line[comment.end() :]):
                break
        elif _HOLDS_A_FIGURE.search(line) and not is_frequency(line):
            block.add(number)
        else:
            break
    return block


def _cells(line: str, delimiter: str, where: Location) -> list[str]:
    """Without the empty ones at the end."""
    if not delimiter:
        line = re.sub(r"(?i)(?<=\d)\s+(?=([kmgt]?hz|db)\b)", "", " ".join(line.split()))
    try:
        cells = next(csv.reader([line], delimiter=delimiter or " ", skipinitialspace=True), [])
    except csv.Error as error:
        raise PlanError.at(where, f"cannot read this line: {error}") from None
    while cells and not cells[-1].strip():
        cells.pop()
    return [cell.strip() for cell in cells]


def _header(above: list[tuple[int, str]], delimiter: str, first: Row, name: str) -> Row:
    """The nearest line above the data that names the columns, with the line of units below it."""
    width = len(first.cells)
    units: Row | None = None
    for number, line in reversed(above):
        where, comment = Location(name, number), _COMMENT.match(line)
        said = _COMMA_IN_NAME.sub(r"S\1\2", line[comment.end() :] if comment else line)
        names = _names(said, delimiter, width, where)
        if names and not units and all(_UNIT.fullmatch(normal(n)) for n in names if n):
            units = Row(number, names)
        elif names and (any(map(is_frequency, names)) or not comment):
            if any(_NUMBER.fullmatch(normal(cell)) for cell in names):
                cause = f"{quoted(line.strip())} is neither a header nor a row of numbers"
                raise PlanError.at(where, cause)
            if units and len(units.cells) == len(names):
                names = [f"{a} {b}".strip() for a, b in zip(names, units.cells, strict=True)]
            elif units:
                break
            return Row(number, names)
        elif not comment and not units:
            cause = f"{quoted(line.strip())} does not name the {width} columns below it"
            raise PlanError.at(where, f"{cause}; give each a name, or put # before a comment")
    return units or Row(first.line, [""] * width)


def _names(line: str, delimiter: str, width: int, where: Location) -> list[str] | None:
    if delimiter and len(cells := _cells(line, delimiter, where)) >= width:
        return cells
    line = line.strip()
    if not delimiter or delimiter not in line:
        for gap in _GAPS:
            if len(names := re.split(gap, line)) == width:
                return [name.strip('",;') for name in names]
    if width != 2 or len(line) >= 200:
        return None
    if two := _LEVEL_FIRST.fullmatch(line):
        return list(two.groups())
    two = _TWO_NAMES.fullmatch(line)
    return list(two.groups()) if two and is_frequency(two[1]) else None
