"""The settings, header and rows of a file, as spreadsheets, analysers and scripts save them."""

import contextlib
import csv
import re
from fractions import Fraction
from typing import NamedTuple

from spurcheck.basics import quantities
from spurcheck.basics.errors import Location, PlanError, quoted
from spurcheck.basics.quantities import normal
from spurcheck.readers.delimited.lines import COMMENT, DELIMITERS, RULE, fields

# No radio's data reach 1 THz, so a bare number from 1e9 up is in Hz.
SURELY_HZ = 10**9
_STARTS_A_ROW = re.compile(r"""[\s"|,;]*[-+]?[.,]?\d""")
_NUMBER = re.compile(r"[-+]?[\d.,][\d.,' ]*(e[-+]?\d+)? ?([kmgt]?hz|[kmg])?")
_HOLDS_A_FIGURE = re.compile(r"""(?<![^\s"|,;])[-+\u2212]?[.,]?\d""")
_FIGURE = re.compile(rf"{_NUMBER.pattern}(db)?")
# Blank lines, and the frame of a Keysight block.
_FILLER = re.compile(r"""[-=:\s"|,;]*|sep=|begin\b.*|end""", re.IGNORECASE)
_ANY_DELIMITER = re.compile(r"""[,;|\t"]+| {2,}""")
_NUMBERS = re.compile(r"([-+.\de ]|[kmgt]?hz|db[a-z]*)+")
_X_UNIT = re.compile(r"(?:x|x.axis|freq|frequency).units?:? (\S+)")
_Y_UNIT = re.compile(r"(?:y|y.axis|ampl|amplitude|level).units?:? (\S+)")
# An analyser's settings end with the units, Keysight's DATA or R&S's count of values.
_LAST_SETTING = re.compile(
    rf"(trace |peak |marker )?data|values \d+|{_X_UNIT.pattern}|{_Y_UNIT.pattern}"
)
_RBW = re.compile(r"""(?:rbw|res bw|resolution bandwidth)[":,;\s]+(.+)""")
_X_NAME = re.compile(r"x(.(axis|value))?( ?[(\[].*)?")
_THOUSANDS = r"[1-9]\d{{0,2}}({mark}\d{{3}})+"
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
    settings: list[str]

    @property
    def level_unit(self) -> str | None:
        return self._setting(_Y_UNIT)

    @property
    def resolution_hz(self) -> Fraction:
        """The widest, as each range of a sweep may have its own."""
        found = [Fraction(0)]
        for line in self.settings:
            if setting := _RBW.fullmatch(normal(line).strip('",;#! ')):
                with contextlib.suppress(ValueError):  # such as Auto
                    value = re.sub(r'[;"]|,(?= ?[a-z])', "", setting[1]).replace(",", ".")
                    found.append(quantities.frequency(value, 1))
        return max(found)

    def unit_hz(self, across: int) -> int | None:
        """What the file states for a column of frequencies."""
        found = re.search("[kmgt]?hz", normal(self.header.cells[across]))
        stated = found[0] if found else self._setting(_X_UNIT)
        return quantities.unit_hz(stated) if stated else None

    def frequency_texts(self, across: int, down: int | None) -> list[str]:
        """`1,250` can be read two ways. The levels, which need no thousands, show the mark."""
        texts = [row.cells[across] for row in self.rows]
        marks = {x for row in self.rows for x in ".," if down is not None and x in row.cells[down]}
        if len(marks) != 1:
            return texts
        other = "." if marks == {","} else ","
        grouped = re.compile(_THOUSANDS.format(mark=re.escape(other)))
        texts = [text.replace(other, "") if grouped.fullmatch(text) else text for text in texts]
        return [t.replace(",", ".") if marks == {","} and "." not in t else t for t in texts]

    def _setting(self, key: re.Pattern[str]) -> str | None:
        return next(
            (x[1] for line in self.settings[::-1] if (x := key.fullmatch(_words(line)))), None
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


def read_columns(text: str, name: str) -> Columns:
    lines = [
        (number, line)
        for number, line in enumerate(text.split("\n"), 1)
        if not (_FILLER.fullmatch(line.strip()) or RULE.match(line))
    ]
    ended, start = _start([line for _, line in lines])
    settings, above, lines = [line for _, line in lines[:start]], lines[ended:start], lines[start:]
    body = _last_block(lines)
    numeric = [line for number, line in lines if number in body or _STARTS_A_ROW.match(line)]
    delimiter = next((d for d in DELIMITERS if 2 * sum(d in n for n in numeric) > len(numeric)), "")
    rows: list[Row] = []
    for number, line in lines:
        cells = _cells(line, delimiter, Location(name, number))
        if _NUMBER.fullmatch(normal(next(filter(None, cells), ""))) or (
            number in body and sum(bool(_FIGURE.fullmatch(normal(cell))) for cell in cells) > 1
        ):
            rows.append(Row(number, cells))
        elif not rows:
            above.append((number, line))
        elif not COMMENT.match(line):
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
    return Columns(header, rows, settings)


def _words(line: str) -> str:
    return normal(_ANY_DELIMITER.sub(" ", line)).lstrip("#! ")


def _start(lines: list[str]) -> tuple[int, int]:
    """Where the known settings end, and where the header stands. No row is above either."""
    ended = 0
    for i, line in enumerate(lines):
        words, cells = _words(line), [cell.strip() for cell in _ANY_DELIMITER.split(line)]
        if _LAST_SETTING.fullmatch(words):
            ended = i + 1
        elif _STARTS_A_ROW.match(line) and (ended or _NUMBERS.fullmatch(words)):
            break  # a later header must not hide these rows
        elif any(map(names_frequency, cells)) and not any(map(_STARTS_A_ROW.match, cells)):
            after = (
                x for x in lines[i + 1 : i + 3] if not all(map(_UNIT.fullmatch, _words(x).split()))
            )
            if _STARTS_A_ROW.match(next(after, "")):
                return ended, i
    return ended, ended


def _last_block(lines: list[tuple[int, str]]) -> set[int]:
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


def _cells(line: str, delimiter: str, where: Location) -> list[str]:
    """Without the empty ones at the end."""
    if not delimiter:
        line = re.sub(r"(?i)(?<=\d)\s+(?=([kmgt]?hz|db\w*)\b)", "", " ".join(line.split()))
    try:
        cells = fields(line, delimiter or " ")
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
        where, comment = Location(name, number), COMMENT.match(line)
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
