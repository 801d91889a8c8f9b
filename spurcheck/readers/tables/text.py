"""A mixer table's text, sorted into comments and the lines of the table itself."""

import re
from typing import NamedTuple

from spurcheck.basics import limits, quantities
from spurcheck.basics.errors import Location, PlanError
from spurcheck.readers.delimited.lines import COMMENT, RULE
from spurcheck.readers.tables import ads
from spurcheck.readers.tables.cells import SECOND_TABLE, TOO_LARGE, Cell, Line, Row
from spurcheck.readers.tables.literal import find_literal
from spurcheck.readers.tables.split import splits_of

_MOST_LINES = 20 * limits.ORDER
_MOST_CHARACTERS = 20 * limits.ORDER


class TableText(NamedTuple):
    """`splits` are the ways to divide the lines into cells, the likeliest first."""

    splits: list[list[Row]]
    comments: list[Line]
    reference_dbm: float | None = None
    ads: bool = False

    @property
    def notes(self) -> list[Cell]:
        return [Cell(quantities.normal(text), where) for text, where in self.comments]

    def commented_above(self, where: Location) -> list[Line]:
        """The comments ahead of a row, nearest first and unmarked: one may be a header."""
        return [
            Line(re.sub(r'^[\s"]*[#!%/]+', lambda mark: " " * len(mark[0]), text), location)
            for text, location in reversed(self.comments)
            if location.line < where.line
        ]


def split_table(text: str, start: Location) -> TableText:
    """`start` is where the first line stands."""
    typed = lines_of(text, start)
    is_ads = start.file.lower().endswith(".imt")
    if is_ads or any(ads.OPTION.match(line.text) or ads.BLOCK.match(line.text) for line in typed):
        ads.refuse_other_kinds(typed)
    lines: list[Line] = []
    comments: list[Line] = []
    reference_dbm = None
    marked = ended = False
    for line, where in typed:
        # Tabs alone are a spreadsheet's empty row, which counts.
        if not line.strip() and not (lines and not (is_ads or marked)):
            continue
        block = ads.BLOCK.match(line)
        if option := ads.OPTION.match(line):
            if reference_dbm is not None and lines:
                raise PlanError.at(where, SECOND_TABLE)
            reference_dbm, is_ads = ads.reference_dbm(Line(option[1], where)), True
        elif is_comment(Line(line, where)):
            comments.append(Line(line, where))
            marked |= line.lstrip().startswith("!")
        elif ended or (block and lines and block[1].lower() == "begin"):
            raise PlanError.at(where, SECOND_TABLE)
        elif block:
            ended, is_ads = block[1].lower() == "end", True
        else:
            lines.append(Line(re.split(r"\s!", line)[0].rstrip(" "), where))
    if literal := find_literal(lines):
        around = sorted(comments + literal.around, key=lambda line: line.location)
        return TableText([literal.rows], around)
    if (is_ads or marked) and len(lines) > 1 and ads.is_power_line(lines[0].text, lines[1].text):
        first = lines.pop(0)
        stated, reference_dbm, is_ads = reference_dbm, ads.reference_dbm(first), True
        if stated not in (None, reference_dbm):
            raise PlanError.at(first.location, "these powers differ from the # IMT line's")
    return TableText(splits_of(lines), comments, reference_dbm, is_ads)


def is_comment(line: Line) -> bool:
    return bool(COMMENT.match(line.text) or RULE.match(line.text))


def lines_of(text: str, start: Location) -> list[Line]:
    lines: list[Line] = []
    for i, line in enumerate(text.split("\n")):
        if line.strip() or "\t" in line:
            lines.append(Line(line, start._replace(line=start.line + i)))
            if len(lines) > _MOST_LINES or len(line) > _MOST_CHARACTERS:
                raise PlanError.at(lines[-1].location, TOO_LARGE)
    return lines
