"""Footnote numbers, which a PDF's text puts on the line as if they were figures."""

import re
from typing import NamedTuple

from spurcheck.basics import quantities
from spurcheck.basics.errors import PlanError, quoted
from spurcheck.basics.patterns import regex
from spurcheck.readers.tables.cells import Cell, Line, Row, is_level
from spurcheck.readers.tables.labels import header_of, label_of, run_of

_NOTE = regex(r"(?:note ?)?(\([1-9]\)|[1-9])[.):]? ?(?!e[-+0-9])[^\W\d]")
_HIGHEST_LIKELY_DB = 199


class Footnotes(NamedTuple):
    """`marks` are those that lead a line of words, as `1` or `(1)`."""

    marks: frozenset[str]

    @classmethod
    def among(cls, lines: list[Line]) -> "Footnotes":
        texts = filter(is_note, (quantities.normal(line.text) for line in lines))
        return cls(frozenset(note[1] for text in texts if (note := _NOTE.match(text))))

    def unmarked(self, cell: Cell) -> Cell:
        """The cell without a mark at its end."""
        for mark in self.marks:
            figure = cell.text.removesuffix(mark)
            if re.fullmatch(rf"[-<> 0-9.]+\({re.escape(mark)}\)", cell.text):
                message = f"({mark}) may be a second figure or the mark of footnote {mark}"
                raise PlanError.at(cell.location, f"{message}; remove the mark or the footnote")
            if figure in ("", cell.text) or not is_level(figure.strip()):
                continue
            if mark.startswith("(") or figure.endswith(" "):
                return cell._replace(text=figure.strip()) if figure.strip("- ") else cell
            if figure.lstrip("-").isdecimal() and abs(int(cell.text)) > _HIGHEST_LIKELY_DB:
                message = f"{quoted(cell.text)} may be {figure} with the mark of footnote {mark}"
                raise PlanError.at(cell.location, f"{message}; remove the mark")
        return cell

    def strays(self, rows: list[Row]) -> list[list[int]]:
        """In each row of words, the marks that stand alone, if just they make it too long."""
        marks = [
            [i for i in range(1, row.width) if row.text_at(i) in self.marks]
            if _is_figures(row)
            else []
            for row in rows
        ]
        sound = [r.width for r, at in zip(rows, marks, strict=True) if _is_figures(r) and not at]
        width = _sure_width(rows, sound) if any(marks) else 0
        found = []
        for row, at in zip(rows, marks, strict=True):
            choices = ([i for i in at if row.text_at(i - 1) == "n/a"], at)
            fitting = (choice for choice in choices if len(choice) == row.width - width)
            found.append(next(fitting, []) if width and not header_of(row) else [])
        return found


def is_note(text: str) -> bool:
    """Whether a line is a number and then words, as a row such as `1 x LO 24 0` is not."""
    parts = re.findall(r"[^\s,;|]+", text)
    words = [p for p in parts if re.search(r"[^\W\d]", p) and not (is_level(p) or label_of(p))]
    return bool(_NOTE.match(text)) and 2 * len(words) >= sum(map(is_level, parts))


def _is_figures(row: Row) -> bool:
    return row.width > 1 and all(is_level(cell.text) for cell in row.cells[1:])


def _sure_width(rows: list[Row], sound: list[int]) -> int:
    """The width of a full row, by the header or by the `sound` rows without marks; or else 0."""
    widest = max(sound, default=0)
    headers = [header for row in rows if (header := header_of(row))]
    firsts = [row.cells[0] for row in rows if _is_figures(row) and not header_of(row)]
    if headers and run_of(firsts):
        return max(len(headers[0].labels) + 1, widest)
    return widest if sound.count(widest) > 1 else 0
