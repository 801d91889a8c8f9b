"""The names of a table's columns."""

import re

from spurcheck.basics.errors import Location, PlanError, quoted
from spurcheck.basics.patterns import regex
from spurcheck.basics.quantities import normal
from spurcheck.readers.delimited.lines import (
    COMMENT,
    NUMBER,
    STARTS_A_ROW,
    Row,
    loose_cells,
    row_of,
)

_X_NAME = regex(r"x(.(axis|value))?( ?[(\[].*)?")
UNIT = regex(r"[(\[]?([kmgt]?hz|db[a-z]*)[)\]]?")
_COMMA_IN_NAME = regex(r"s\(?(\d), ?(\d)\)?", re.IGNORECASE)
# Ways to cut a header that has only spaces between its names.
_GAPS = (r"\s{2,}|\t", r"(?i)\s+(?![\s(\[/]|(?:[kmgt]?hz|db|in)\b)")
_TWO_NAMES = regex(r"(.*hz[)\]]?|[^\s,;|]+)[\s,;|]+(.+)", re.IGNORECASE)
# It is strict, as a remark such as `# S21 frequency response` must not swap the columns.
_LEVEL_FIRST = regex(
    r"(.*(?:db[)\]]?|loss|attenuation|rejection))\s+((?:freq\w*|f)[\s/(\[]*[kmgt]?hz[)\]]?)",
    re.IGNORECASE,
)


def only_column(what: str, names: list[str], found: list[int]) -> int:
    if found[1:]:
        listed = ", ".join(quoted(names[i]) for i in found[:8])
        raise ValueError(f"the {what} could be any of {listed}; keep one of these columns")
    return found[0]


def names_frequency(name: str) -> bool:
    return is_frequency(name) or bool(_X_NAME.fullmatch(normal(name)))


def is_frequency(name: str) -> bool:
    """Whether this names a column of frequencies. `RBW 10 kHz` does not."""
    name = normal(name)
    return bool(re.search(r"freq|stimulus|hz|^f(?![a-z])", name)) and not re.search(
        r"\d ?[kmgt]?hz", name
    )


def is_header(line: str) -> bool:
    cells = loose_cells(line)
    return any(map(names_frequency, cells)) and not any(map(STARTS_A_ROW.match, cells))


def header_of(above: list[tuple[int, str]], delimiter: str, first: Row, name: str) -> Row:
    """The nearest line above the data that names the columns, with the line of units below it."""
    width = len(first.cells)
    units: Row | None = None
    for number, line in reversed(above):
        where, comment = Location(name, number), COMMENT.match(line)
        said = _COMMA_IN_NAME.sub(r"S\1\2", line[comment.end() :] if comment else line)
        names = _names(said, delimiter, width, where)
        if names and not units and all(UNIT.fullmatch(normal(n)) for n in names if n):
            units = Row(number, names)
        elif names and (any(map(is_frequency, names)) or not comment):
            if any(NUMBER.fullmatch(normal(cell)) for cell in names):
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
    if delimiter and len(cells := row_of(where.line, line, delimiter, where.file).cells) >= width:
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
