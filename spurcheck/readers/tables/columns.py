"""Which column holds what, in a list with one product a row."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from spurcheck.basics import limits, quantities
from spurcheck.basics.errors import PlanError, quoted
from spurcheck.basics.patterns import regex
from spurcheck.radio.products import Product
from spurcheck.readers.tables.cells import Row, is_blank, is_level
from spurcheck.readers.tables.labels import PORT, SMALL, Port, header_of, label_of, port_of, run_of

# 0 stands for both signs.
SIGNS = dict.fromkeys(("+", "sum", "plus", "usb", "upper"), 1)
SIGNS |= dict.fromkeys(("-", "diff", "difference", "minus", "lsb", "lower"), -1)
SIGNS |= dict.fromkeys(("", "\u00b1", "+/-", "both", "n/a", "nan", "none"), 0)

_COUNT_WORD = r"(?:harm(?:onics?)?|order|mult(?:iple|iplier)?|index|idx|coeff?(?:icient)?|h)"
_JOIN = rf"(?:[^a-z0-9]|x|of|number|{_COUNT_WORD})*"
_HARMONIC = regex(rf"{_JOIN}([mnk])?{_JOIN}(?:f?_?{PORT})?{_JOIN}([mnk])?{_JOIN}")
_SIGN = regex(r"(?<![a-z])(sign|sgn|sideband|side|sb|op)(?![a-z])|\u00b1|\+/-")
# From the surest name of a level to the least sure.
_LEVELS = ("dbc", "suppr|reject|rel(?!ia)", "level|lvl|db|spur|amplitude|power", "")
_NO_LEVEL = regex(r"dbm|dbw|hz|freq|limit|margin|floor|spec(?!tr)|order|temp|time")


class Harmonic(NamedTuple):
    column: int
    port: Port | None
    letter: str


class Columns(NamedTuple):
    """A product is given by `name`, such as 2LO-IF, or else by two `harmonics` and any `sign`."""

    level: int
    harmonics: tuple[Harmonic, ...] = ()
    sign: int | None = None
    name: int | None = None


def whole(text: str) -> int | None:
    label = label_of(text) if is_level(text) else None
    return label.harmonic if label and abs(label.harmonic) <= limits.ORDER else None


@lru_cache(maxsize=4096)
def products_in(text: str) -> list[Product]:
    """What a name such as `2*LO - 1*IF` or `LO±2RF` stands for; nothing, if it is none."""
    text = re.sub(r"[()|]|f_?(?=lo|rf|if)", "", text).replace("+/-", "\u00b1")
    try:
        found = [quantities.product(text.replace("\u00b1", sign)) for sign in "+-"]
    except ValueError:
        return []
    return found if max(abs(found[0].m), abs(found[0].n)) <= limits.ORDER else []


def columns_of(heading: Row, rows: list[Row]) -> Columns | None:
    """None, unless the heading and the rows below it are those of a list."""
    names = [cell.text for cell in heading.cells[: heading.width]]
    if len(names) < 2 or any(name and not is_blank(name) and is_level(name) for name in names):
        return None
    if header_of(heading) or _is_grid(rows):
        return None
    every = range(len(names))
    found = _harmonics(names, rows)
    named = [i for i in every if _most(rows, i, products_in) and _any(rows, i, _is_mixed)]
    # A name that never changes is the bench's setting.
    named = [i for i in named if len({row.text_at(i) for row in rows}) > 1]
    whole_names = [i for i in named if all(products_in(r.text_at(i)) for r in rows if r.width > i)]
    if named and (whole_names or len(found) < 2):
        column = (whole_names or named)[0]
        taken = {column, *(harmonic.column for harmonic in found)}
        return Columns(_level(heading, rows, taken), name=column)
    # One name over several columns is a grid's caption.
    if len({names[harmonic.column] for harmonic in found}) < 2 or len(names) < 3:
        return None
    # Unlike a title, a heading has a word for each column, of which only the last may be remarks.
    fits = (row.width == len(names) or not is_level(row.text_at(len(names))) for row in rows)
    if heading.loose and not any(fits):
        return None
    if len(found) > 2 or (found[0].port and found[0].port == found[1].port):
        listed = ", ".join(quoted(names[harmonic.column]) for harmonic in found)
        message = f"it is unclear which of {listed} are the harmonics; name just two LO and IN"
        raise PlanError.at(heading.location, message)
    taken = {harmonic.column for harmonic in found}
    signs = [i for i in every if i not in taken and _SIGN.search(names[i])]
    signs = signs or [i for i in every if i not in taken and _holds_signs(rows, i)]
    if len(signs) > 1:
        listed = " or ".join(quoted(names[i]) for i in signs)
        raise PlanError.at(heading.location, f"the sign may be {listed}; keep one of them")
    return Columns(_level(heading, rows, {*taken, *signs}), tuple(found), next(iter(signs), None))


def may_name_products(heading: Row, rows: list[Row]) -> bool:
    """What `columns_of` needs, as far as a list's first rows can show it."""
    names = [cell.text for cell in heading.cells]
    if not heading.loose and all(row.width > heading.width for row in rows):
        return False
    counts = sum(bool(_counted(name, rows, i)) for i, name in enumerate(names))
    return counts > 1 or any(_most(rows, i, products_in) for i in range(len(names)))


def harmonic_pair(rows: list[Row]) -> int | None:
    """The first of two columns side by side that count as harmonics do, and as no levels do."""
    width = max((row.width for row in rows), default=0)
    numbers = [[whole(row.text_at(i)) for row in rows] for i in range(width)]
    counts = [
        all(k is not None and abs(k) <= SMALL for k in column) and bool({1, -1} & set(column))
        for column in numbers
    ]
    pairs = (i for i in range(width - 1) if counts[i] and counts[i + 1])
    return next(pairs, None) if width > 2 and len(rows) > 1 else None


def _is_grid(rows: list[Row]) -> bool:
    """Whether the rows have a header and labels of their own."""
    header = header_of(rows[0]) if len(rows) > 1 else None
    cornered = header and (header.corner or rows[1].width > rows[0].width)
    return bool(cornered and run_of([row.cells[0] for row in rows[1:]]))


def _most(rows: list[Row], column: int, test: Callable[[str], object]) -> bool:
    return 2 * sum(bool(test(row.text_at(column))) for row in rows) > len(rows)


def _any(rows: list[Row], column: int, test: Callable[[str], object]) -> bool:
    return any(test(row.text_at(column)) for row in rows)


def _is_mixed(text: str) -> bool:
    """Whether a name is of both ports, as the label of a grid's row never is."""
    return any(product.m and product.n for product in products_in(text))


def _counted(name: str, rows: list[Row], column: int) -> re.Match[str] | None:
    """The parts of a column's name, if that is of a harmonic and the column holds such numbers."""
    match = None if name in ("min", "sign") else _HARMONIC.fullmatch(name[:40])
    named = match and any(match.groups())
    return match if named and _most(rows, column, lambda text: whole(text) is not None) else None


def _harmonics(names: list[str], rows: list[Row]) -> list[Harmonic]:
    found, bare = [], []
    for i, name in enumerate(names):
        match = _counted(name, rows, i)
        if match and _any(rows, i, lambda text: whole(text) in (-2, -1, 0, 1, 2)):
            port = port_of(match[2]) if match[2] else None
            found.append(Harmonic(i, port, match[1] or match[3] or ""))
            bare += found[-1:] if name == match[2] else []
    # Beside m and n, columns named LO and RF hold frequencies.
    return [one for one in found if one not in bare] if len(found) - len(bare) >= 2 else found


def _holds_signs(rows: list[Row], column: int) -> bool:
    """A column of `-` alone may be one of blanks."""
    texts = {row.text_at(column) for row in rows if row.width > column}
    return texts <= SIGNS.keys() and any(SIGNS[text] for text in texts - {"-"})


def _level(heading: Row, rows: list[Row], taken: set[int]) -> int:
    names = {
        i: cell.text
        for i, cell in enumerate(heading.cells)
        if i not in taken
        and cell.text
        and not re.fullmatch(PORT, cell.text)
        and _any(rows, i, lambda text: is_level(text) and not is_blank(text))
    }
    fit = {i: name for i, name in names.items() if not _NO_LEVEL.search(name)}
    # `dBc at 10 GHz` is a level, though `limit (dBc)` is none.
    fit = fit or {i: name for i, name in names.items() if re.search("dbc.*(hz|dbm)", name)}
    for pattern in _LEVELS:
        found = [i for i, name in fit.items() if re.search(pattern, name)]
        # Beside a column in dBm, one of no known name is no likelier to be in dBc.
        if len(found) == 1 and (pattern or len(names) == 1):
            return found[0]
        if len(found) > 1:
            listed = " or ".join(quoted(names[i]) for i in found)
            message = f"the level may be {listed}; have dBc in the name of just one column"
            raise PlanError.at(heading.location, message)
    message = "this list of products has no column in dBc, relative to the wanted product"
    raise PlanError.at(heading.location, f"{message}; levels in dBm are not read")
