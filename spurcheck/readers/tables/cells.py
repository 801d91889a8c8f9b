"""One cell of a mixer table, and the levels that it gives."""

import html
import re
from functools import lru_cache
from typing import NamedTuple

from spurcheck.basics import limits, quantities
from spurcheck.basics.errors import Location, quoted
from spurcheck.basics.patterns import regex

TOO_LARGE = f"the table is larger than order {limits.ORDER} needs"
SECOND_TABLE = "a second table starts here; keep one table in a file"
EMPTY = "the mixer table holds no numbers"
SUPERSCRIPTS = "\u00b9\u00b2\u00b3\u2070\u2074-\u2079"

_BLANKS = {"", "-", "--", "---", "n/a", "n.a.", "na", "#n/a", "nan", "null", "none", "*", "?"}
_BLANKS |= {"x", "xx", "xxx", "inf", "-inf"}
_MARKUP = regex(r"<sup>[^<]*</sup>|</?(b|i|em|strong|sub|br ?)/?>|\\(?=[-*<>+_\\\[\]])|`")
_EMPHASIS = regex(r"(\*{1,3}|_{1,2})([^*_].*?)\1")
# A footnote's mark that cannot be taken for a figure.
_MARK = regex(
    rf" ?([*\u2020\u2021\u00a7\u207d\u207e{SUPERSCRIPTS}]{{1,4}}|\[\^?\w\]|(?<=[0-9a])\^[0-9])$"
    r"|(?<=n/a) ?([1-9]|\([1-9]\))$"
)
_TWO_FIGURES = regex(r"([^()]+?) ?\( ?([^()]+?) ?\)( ?dbc?)?")


class Cell(NamedTuple):
    """`text` is in the form that `quantities.normal` gives."""

    text: str
    location: Location


class Line(NamedTuple):
    """`text` is as typed."""

    text: str
    location: Location


class Row(NamedTuple):
    """`loose` says that only spaces divide the cells, so an empty one cannot be seen.

    `side` is a caption that stood to the left of the row's label.
    """

    cells: list[Cell]
    loose: bool = False
    side: Cell | None = None

    @property
    def width(self) -> int:
        return max((i + 1 for i, cell in enumerate(self.cells) if cell.text), default=0)

    @property
    def location(self) -> Location:
        return self.cells[0].location

    def text_at(self, column: int) -> str:
        return self.cells[column].text if column < len(self.cells) else ""


class Level(NamedTuple):
    """`bound` marks `>90`, `90+` and `<-90`, which mean the same in either sign convention."""

    value_db: float
    bound: bool


@lru_cache(maxsize=4096)
def plain(typed: str) -> str:
    """A cell's text without Markdown, HTML or a footnote's mark."""
    text = _MARKUP.sub("", quantities.normal(html.unescape(typed))).strip()
    if emphasised := _EMPHASIS.fullmatch(text):
        text = emphasised[2]
    return _MARK.sub("", text) or ("*" if typed.strip() else "")


@lru_cache(maxsize=1024)
def levels_of(text: str) -> tuple[Level, ...]:
    """The cell's figures, or ValueError. Marki gives one for each way to wire it: `25 (22)`."""
    both = _TWO_FIGURES.fullmatch(text)
    return tuple(
        _level(part) for part in (both.group(1, 2) if both else [text]) if part not in _BLANKS
    )


@lru_cache(maxsize=4096)
def is_level(text: str) -> bool:
    try:
        levels_of(text)
    except ValueError:
        return False
    return True


def is_blank(text: str) -> bool:
    return is_level(text) and not levels_of(text)


def is_zero(text: str) -> bool:
    return is_level(text) and {level.value_db for level in levels_of(text)} == {0}


def has_digit(text: str) -> bool:
    return bool(re.search("[0-9]", text))


def _level(text: str) -> Level:
    if text in ("ref", "ref.", "reference"):
        return Level(0.0, False)
    more, less = text.startswith(">") or text.endswith("+"), text.startswith("<")
    value_db = quantities.level(text.lstrip("<>= ").rstrip("+ "))
    if (more and value_db < 0) or (less and value_db >= 0):
        raise ValueError(
            f"{quoted(text)} gives no lower limit of the suppression; write a number or >90"
        )
    return Level(value_db, more or less)
