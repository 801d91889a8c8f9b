"""Terminal text: 80 columns wide, with nothing in it that a terminal would obey."""

import re
import textwrap
import unicodedata
from collections.abc import Sequence

from spurcheck.basics.patterns import regex

WIDTH = 80

_COLOURS = {"fail": "1;31", "regressed": "1;31", "pass": "32", "warn": "33", "warning": "33"}
_COLOURS |= dict.fromkeys(("known", "excused", "loosened"), "33")
_COLOURS |= dict.fromkeys(("no regression", "fixed", "better"), "32")
_COLOURS |= {"waived": "36", "new": "31", "worse": "31", "gap": "31"}
# Controls, line separators, lone surrogates and the marks that reorder text.
_CONTROL = regex("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
# A figure stays on one line with its unit, and a range with both its ends.
_FIGURE = regex(r"\d(?: to [-+]?[\d.]+)? (?:[kMG]?Hz|dB[cm]?)\b")
_GLUE, _FILLER = "\0", "\1"


def visible(text: str) -> str:
    """One line, with control characters spelt out."""
    return _CONTROL.sub(lambda found: " " if found[0] in "\n\t" else ascii(found[0])[1:-1], text)


def inert(text: str) -> str:
    """`visible`, and safe in a CI log: runners obey `::command` and `##[command]` in any output."""
    return re.sub(r"^(\s*):(?=:)", r"\1: ", visible(text)).replace("##[", "## [")


class Page:
    def __init__(self, colour: bool) -> None:
        self.colour = colour
        self.lines: list[str] = []

    def __str__(self) -> str:
        return "\n".join(self.lines).strip("\n") + "\n"

    def gap(self) -> None:
        if self.lines and self.lines[-1]:
            self.lines.append("")

    def add(self, text: str, indent: int = 0, hang: int = 0) -> None:
        first, rest = " " * indent, " " * (indent + hang)
        glued = _FIGURE.sub(lambda found: found[0].replace(" ", _GLUE), visible(text))
        if not glued.isascii():  # a wide character takes two columns
            glued = "".join(c + _FILLER * (unicodedata.east_asian_width(c) in "WF") for c in glued)
        # One column is kept free for `inert`.
        lines = textwrap.wrap(
            glued, WIDTH - 1, initial_indent=first, subsequent_indent=rest, break_on_hyphens=False
        )
        self.lines += [inert(line.replace(_GLUE, " ").replace(_FILLER, "")) for line in lines]

    def command(self, text: str, indent: int) -> None:
        """On one line however long, so that it can be copied."""
        self.lines.append(inert(" " * indent + text))

    def tagged(self, tag: str, text: str, indent: int = 0, width: int = 0) -> None:
        """A status word in its colour, with the text hanging beside it."""
        at, lead = len(self.lines), tag.ljust(width)
        self.add(f"{lead} {text}", indent, len(lead) + 1 if width else 2)
        if self.colour and (code := _COLOURS.get(tag.lower().rstrip(":"))):
            self.lines[at] = self.lines[at].replace(tag, f"\x1b[{code}m{tag}\x1b[0m", 1)

    def table(self, rows: Sequence[Sequence[str]], indent: int = 0) -> None:
        widths = [max(len(row[i]) for row in rows) for i in range(len(rows[0]))]
        for row in rows:
            text = "  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True))
            hang = sum(widths[:-1]) + 2 * len(widths[:-1])
            self.add(text.rstrip(), indent, hang if hang < WIDTH - 25 else 4)
