"""Markdown for a pull-request comment, short enough for GitHub to accept."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeVar

from spurcheck.basics.patterns import regex
from spurcheck.gate.result import Change
from spurcheck.report.diff import words as diff_words
from spurcheck.report.page import visible

Item = TypeVar("Item")

# A comment holds 65,536 characters. Bytes are never fewer, and the rest is for a bot's own lines.
_MOST_BYTES = 64_000
_MOST_ROWS = 50
_MOST_IN_CELL = 1_000
_ENTITIES = {"<": "&lt;", ">": "&gt;", "&": "&amp;", "|": "&#124;"}
_MARKUP = regex(r"[\\`*\[\]~$<>&|]|(?<![^\W_])_|_(?![^\W_])")
# A mention, an issue number or an address would become a link. A zero-width space breaks it.
_LINK = regex(r"([@#]|:(?=//)|(?i:www)(?=\.))")


class Table(NamedTuple):
    """`rows` are the first of `total`, as lines."""

    heading: str
    columns: Sequence[str]
    rows: list[str]
    total: int

    def __str__(self) -> str:
        head = _line(self.columns), _line(["---"] * len(self.columns))
        lines = [f"### {self.heading}", "", *head, *self.rows]
        if rest := self.total - len(self.rows):
            lines += ["", f"And {rest:,} more, which the JSON report holds."]
        return "\n".join(lines)


def _escaped(text: str) -> str:
    if len(text := visible(text)) > _MOST_IN_CELL:
        text = f"{text[:_MOST_IN_CELL]}..."
    text = _LINK.sub("\\1\u200b", text)
    return _MARKUP.sub(lambda found: _ENTITIES.get(found[0], f"\\{found[0]}"), text)


def _line(cells: Sequence[str]) -> str:
    return f"| {' | '.join(map(_escaped, cells))} |"


def _size(part: object) -> int:
    return len(str(part).encode())


def document(heading: str, lead: str, *blocks: Table | str) -> str:
    """While it is too long, the longest table gives up its last row."""
    parts: list[Table | str] = [f"## {_escaped(heading)}", f"{_escaped(lead)}."]
    parts += [block for block in blocks if (block.total if isinstance(block, Table) else block)]
    while _size(text := "\n\n".join(map(str, parts)) + "\n") > _MOST_BYTES:
        max((part for part in parts if isinstance(part, Table)), key=_size).rows.pop()
    return text


def change_table(heading: str, changes: Sequence[Change]) -> Table:
    columns = ("Bands", "What", "Before", "After")
    return table(heading, columns, changes, lambda c: (diff_words.bands_text(c), *c[:3]))


def table(
    heading: str,
    columns: Sequence[str],
    items: Sequence[Item],
    row: Callable[[Item], Sequence[str]],
) -> Table:
    return Table(heading, columns, [_line(row(item)) for item in items[:_MOST_ROWS]], len(items))
