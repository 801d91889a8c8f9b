"""What the words around a mixer table say of its axes."""

import re
from collections.abc import Iterable

from spurcheck.basics.patterns import regex
from spurcheck.readers.tables.cells import Cell
from spurcheck.readers.tables.labels import PORT, Port, other, port_of

_PORT_WORD = regex(rf"(?<![a-z])[mn]?x?f?{PORT}(?![a-z])")
_DOWN, _ACROSS = "\u2193|rows?|vertical|down", "\u2192|columns?|cols?|horizontal|across"
_DIRECTION = regex(f"{_DOWN}|{_ACROSS}")
_FILLER = r"(?:[\s:=(]|are|is|harmonics?|order|of|the|[mn](?: ?[x*])?)*"
_AXIS = regex(
    rf"(?:harmonics? of (?:the )?|[mn] ?[x*(]? ?)?f?{PORT}\)?"
    r"(?: harmonics?.{0,8}| order| \([mn]\))?"
)
_LETTER_FIRST = regex(rf"(?<![a-z])([mn])(?: ?[x*=:(] ?| is (?:the )?|(?!in))f?_?{PORT}(?![a-z])")
_LETTER_LAST = regex(rf"(?<![a-z]){PORT}(?: harmonics?| order)? \(([mn])\)")
_TERM = rf"\(?[mn] ?[x*]? ?f?_?{PORT}\)?"
_FORMULA = regex(rf"{_TERM} ?(?P<sign>[-+]) ?{_TERM}")


def ports_in(text: str) -> list[Port]:
    """The ports that a caption names, in order. In prose, `in` and `if` are only words."""
    prose = len(text.split()) > 2 and not re.search(r"[\\/]", text)
    words = _PORT_WORD.findall(text)
    return list(dict.fromkeys(port_of(w) for w in words if not (prose and w in ("in", "if"))))


def axis_of(text: str) -> Port | None:
    """The port, if the text only names an axis: `RF harmonic`, `M x LO` or `nLO`."""
    match = _AXIS.fullmatch(text.strip())
    return port_of(match[1]) if match else None


def names_axis(text: str) -> bool:
    return bool(axis_of(text) or re.fullmatch(r"[mn]([ \\/x]{1,3}[mn])?", text.strip()))


def rows_by_direction(text: str) -> set[Port]:
    """Whose harmonics are the rows, by a caption such as `LO across` or `rows: RF`."""
    if not _DIRECTION.search(text):
        return set()
    text = re.sub(r"(?<![a-z])i[fn](?= harmonic)|(?<=[mn] x )if|(?<=[mn]x)if", "input", text[:200])
    leads = re.search(rf"(?<![a-z])(?:({_DOWN}|{_ACROSS})|{PORT})(?![a-z])", text)
    found: set[Port] = set()
    for direction, down in ((_DOWN, True), (_ACROSS, False)):
        order = (f"(?:{direction})", PORT) if leads and leads[1] else (PORT, f"(?:{direction})")
        for word in re.findall(rf"(?<![a-z]){_FILLER.join(order)}(?![a-z])", text):
            if word not in ("in", "if"):
                found.add(port_of(word) if down else other(port_of(word)))
    return found


def port_of_letter(letter: str, captions: Iterable[Cell]) -> Port | None:
    """What M or N stands for, where a caption such as `(M x RF) - (N x LO)` says so."""
    said: set[Port] = set()
    for text, _ in captions:
        pairs = _LETTER_FIRST.findall(text) + [pair[::-1] for pair in _LETTER_LAST.findall(text)]
        said |= {port_of(word) if its == letter else other(port_of(word)) for its, word in pairs}
    return said.pop() if letter in ("m", "n") and len(said) == 1 else None


def subtracts(captions: Iterable[Cell]) -> bool:
    """Whether a caption gives `(M x IF) - (N x LO)`, so that like signs are a difference."""
    return {match["sign"] for text, _ in captions for match in _FORMULA.finditer(text)} == {"-"}
