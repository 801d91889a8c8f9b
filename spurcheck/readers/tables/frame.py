"""Tells a table's rows from the titles, side captions and notes around them."""

import re
from typing import NamedTuple

from spurcheck.basics.errors import Location, PlanError
from spurcheck.basics.patterns import regex
from spurcheck.readers.tables.captions import names_axis
from spurcheck.readers.tables.cells import EMPTY, Cell, Row, has_digit, is_level
from spurcheck.readers.tables.labels import header_of, label_of

# How a level starts, even if it goes on unreadably: `73 typ`.
_LEVEL_LIKE = regex(r"[<>=+-]*[0-9][0-9.,]*( ?\(.*\)| ?(?!dbm|[kmg]?hz)[a-z.*]+)?")


class Frame(NamedTuple):
    """`titles` are the lines of words just above and below the body."""

    body: list[Row]
    captions: list[Cell]
    titles: list[Row]


def frame_of(rows: list[Row], where: Location) -> Frame:
    filled = [i for i, row in enumerate(rows) if row.width and not is_prose(row)]
    if not filled:
        raise PlanError.at(where, EMPTY)
    start, stop = filled[0], filled[-1] + 1
    while stop < len(rows) and _continues(rows[stop - 1], rows[stop]):
        stop += 1
    left = min(_indent(rows[i]) for i in filled)
    above, below = ([row for row in part if row.width] for part in (rows[:start], rows[stop:]))
    captions = [_caption(row, left) for row in above + below]
    body: list[Row] = []
    for row in rows[start:stop]:
        if not _is_axis(row):
            body.append(row)
        elif len(body) == 1 and header_of(body[0]):
            captions.append(_caption(row, left))
        else:
            # A side caption that fell between two rows.
            captions.append(_of_rows(_caption(row, left)))
    captions += [_of_rows(row.side) for row in body if row.side]
    while _has_margin(body):
        side = [row.cells[0] for row in body]
        body = [Row(row.cells[1:] or [row.cells[0]._replace(text="")], row.loose) for row in body]
        if header_of(body[0]) and any(cell.text for cell in side[1:]):
            del side[0]
        captions += [_of_rows(cell) for cell in side if cell.text]
        if not any(row.width for row in body):
            raise PlanError.at(side[0].location, "this is neither a title nor a row of levels")
    return Frame(body, captions, above[-2:] + below[:1])


def is_prose(row: Row) -> bool:
    if _is_axis(row):
        return True
    texts = [cell.text for cell in row.cells if cell.text]
    words = [text for text in texts if not (is_level(text) or _is_label(text))]
    numbers = [text for text in texts if text not in words and has_digit(text)]
    lettered = any(re.search("[^\\W\\d_]{2}", text) for text in texts)
    return lettered and len(words) >= len(numbers) and not header_of(row) and bool(words)


def has_levels(row: Row) -> bool:
    """Whether a row with words in it may be data."""
    return sum(bool(_LEVEL_LIKE.fullmatch(cell.text)) for cell in row.cells) > 1


def _is_label(text: str) -> bool:
    """In a title, `second` and `2nd` are words."""
    return bool(label_of(text)) and not re.match(r"dc|fu|fi|fo|se|th|[0-9]+(st|nd|rd|th)", text)


def _is_axis(row: Row) -> bool:
    """A merged cell may be repeated over the columns that it spans."""
    text = " ".join(dict.fromkeys(cell.text for cell in row.cells if cell.text))
    blank_row = row.width > 1 and is_level(row.cells[row.width - 1].text)
    return names_axis(text) and not blank_row


def _continues(above: Row, row: Row) -> bool:
    """Whether a row with words in it is still data, which must not be dropped as a footnote."""
    if row.location.line > above.location.line + 1:
        return False
    return has_levels(row) and (not row.loose or row.width == above.width)


def _indent(row: Row) -> tuple[int, int]:
    """How many empty cells lead the row, and then its column."""
    return next(i for i, cell in enumerate(row.cells) if cell.text), row.location.column


def _caption(row: Row, left: tuple[int, int]) -> Cell:
    """It starts with a space if it stands to the right of the table's left edge."""
    texts = [cell.text for cell in row.cells if cell.text]
    text = " ".join(dict.fromkeys(texts) if _is_axis(row) else texts)
    return Cell(" " * (_indent(row) > (left[0], left[1] + 2)) + text, row.location)


def _of_rows(caption: Cell) -> Cell:
    return caption._replace(text=f"rows: {caption.text.strip()}")


def _has_margin(rows: list[Row]) -> bool:
    """Whether the first column is empty, or holds only a caption down the side."""
    texts = [row.cells[0].text for row in rows]
    # An empty first column may be that of LO harmonic 0.
    second = [cell.text for cell in rows[1].cells[:2]] if len(rows) > 1 else []
    if second in (["", "0"], ["", "ref"]) and not any(texts) and not _heads_labels(rows[0]):
        return False
    if len(set(texts[1:])) == len(texts) - 1 > 0 and all(map(label_of, texts[1:])):
        return False
    return all(not text or _is_side_caption(text) for text in texts)


def _heads_labels(row: Row) -> bool:
    """Whether the row is a header, with or without a margin ahead of its corner."""
    return bool(header_of(row) or header_of(row._replace(cells=row.cells[1:] or row.cells)))


def _is_side_caption(text: str) -> bool:
    return not has_digit(text) and not is_level(text) and (len(text) > 3 or names_axis(text))
