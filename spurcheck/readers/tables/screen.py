"""Refuses a long text that can be no mixer table, before each of its cells is read in every way."""

from itertools import accumulate

from spurcheck.basics import limits
from spurcheck.basics.errors import Location, PlanError
from spurcheck.basics.patterns import regex
from spurcheck.basics.quantities import normal
from spurcheck.readers.tables.cells import Line, is_level, plain
from spurcheck.readers.tables.listing import is_mostly_data, starts_a_list
from spurcheck.readers.tables.text import is_comment, lines_of, split_table

# Up to this many words, a full reading is quick, and names the fault more exactly.
_FEW_WORDS = 15_000
_WORD = regex(r"""[^\s,;|"\[\]]+""")
# A long word takes as long to read as several short ones.
_WORD_CHARACTERS = 16
# It finds no more figures in a row than the row has cells: `25,5 (22)` is one.
_FIGURE = regex(r"(?<![\w.(\[^])[0-9]+(?:[.,][0-9]+)?")
_MINUS_FIRST_HARMONIC = regex(r"- ?(1(\.0*)?(?![0-9.])|[a-z])")
# The labels beside a grid, and the titles and notes above and below it.
_LABELS = 5
_NOTES = 80
_LEAST_SHARE_OF_LEVELS = 0.8
_SAMPLE_WORDS = 2_000


def refuse_junk(text: str, start: Location) -> None:
    """`start` is where the first line stands."""
    lines = lines_of(text, start)
    sizes = [_size(line) for line in lines]
    if sum(sizes) > _FEW_WORDS and not (_may_be_grid(lines) or _may_be_list(lines, sizes, start)):
        raise PlanError.at(
            lines[0].location,
            f"this text of {len(lines):,} lines is no mixer table: it is neither a grid of levels"
            f" up to order {limits.ORDER}, nor a list with a header such as LO,IN,dBc",
        )


def _size(line: Line) -> int:
    """Its words or, if those are more, its cells."""
    words = sum(1 + len(word) // _WORD_CHARACTERS for word in _WORD.findall(line.text))
    return max(words, *map(line.text.count, "\t;|,"))


def _may_be_grid(lines: list[Line]) -> bool:
    if sum(_size(line) for line in lines if is_comment(line)) > _FEW_WORDS:
        return False
    rows = [line.text for line in lines if not is_comment(line)]
    if not _fits_the_order(rows):
        return False
    words = [word for row in rows for word in _WORD.findall(row)]
    sample = [plain(word) for word in words[:: len(words) // _SAMPLE_WORDS + 1]]
    levels = [is_level(word) for word in sample if word not in ("db", "dbc", ">", "<")]
    return bool(levels) and sum(levels) >= _LEAST_SHARE_OF_LEVELS * len(levels)


def _fits_the_order(rows: list[str]) -> bool:
    text = normal(" ".join(rows))
    side = limits.ORDER * (2 if _MINUS_FIRST_HARMONIC.search(text) else 1) + _LABELS
    figures = [len(_FIGURE.findall(row)) for row in rows]
    # Only in the brackets of source code can a row go on over several lines, or share one.
    if "[" in text:
        return sum(figures) <= side * side
    cells = sum(max(map(row.count, "\t;|")) or row.count(",") for row in rows)
    if len(rows) > side + _NOTES or cells > 2 * side * len(rows):
        return False
    return 2 * sum(count > side for count in figures) <= len(rows)


def _may_be_list(lines: list[Line], sizes: list[int], start: Location) -> bool:
    shown = sum(total <= _SAMPLE_WORDS for total in accumulate(sizes))
    if not starts_a_list(split_table("\n".join(line.text for line in lines[:shown]), start)):
        return False
    rows = [line for line in lines if not is_comment(line)]
    return is_mostly_data(rows[:: sum(sizes) // _SAMPLE_WORDS + 1])
