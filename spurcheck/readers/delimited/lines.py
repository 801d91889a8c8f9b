"""One line of delimited text: a comment, a rule, or fields."""

import csv
import re

DELIMITERS = "\t;|,"
# A spreadsheet's error, such as #DIV/0!, is a cell: as a comment its row would be lost.
_ERROR = r"n/a | \#\#+\s*[,;\t] | [a-z/0]+[!?]\s*[-,;\t0-9] | (?:div/0!|ref!|value!|name\?)\s*$"
COMMENT = re.compile(rf"""\s*"?(?: ! | % | // | \#(?!{_ERROR}) )[!%/\#]*""", re.I | re.X)
# Markdown's fences and rules, other drawn lines, and Excel's note of the delimiter.
RULE = re.compile(
    r"""\s*"?( ``` | sep=.\s*$ | \|?[\s:|]*-{3}[-\s:|+]*\|[-\s:|+]*$ | [-=_*.]{4,}\s*$
    | \|(\s*(:-+:?|-+:)\s*\|)+\s*$ | \+[-=]{3}[-=+]*\s*$ )""",
    re.I | re.X,
)


def fields(line: str, delimiter: str) -> list[str]:
    return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
