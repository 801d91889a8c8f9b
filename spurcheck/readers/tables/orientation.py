"""Whose harmonics are a mixer table's rows, by its titles, its headers and the plan."""

import re

from spurcheck.basics.errors import Location, PlanError, quoted
from spurcheck.basics.patterns import regex
from spurcheck.readers.tables.captions import axis_of, port_of_letter, ports_in, rows_by_direction
from spurcheck.readers.tables.cells import Cell
from spurcheck.readers.tables.labels import Header, Label, Port, other
from spurcheck.readers.tables.text import TableText

# What shows the orientation: whose harmonics are the rows, and where it says so.
Clues = list[tuple[Port, Location]]

_SETTLE = "give the mixer rows: lo or rows: input"
# A corner such as LO\RF, at the start of a line that could not be read as a header.
_CORNER = regex(r"""[#!%\s"]*([a-z]+ ?(?:\\ ?[a-z]+|/ ?[a-z]+(?=$|[,;" ]+(?:0|dc)[,; ])))""")


def orientation(
    text: TableText,
    captions: list[Cell],
    header: Header | None,
    down: list[Label] | None,
    stated: Port | None,
    first: Location,
) -> Port:
    """`down` are the rows' labels, `stated` is the plan's `rows`, and `first` the first cell."""
    notes = [*captions, *text.notes]
    clues = _caption_clues(notes) + _letter_clues(notes, header)
    # A caption that spans the columns is indented, and on the header's side of the table.
    on_top = header is None or header.location < first
    for caption, where in captions:
        if caption.startswith(" ") and (where < first) == on_top and (port := axis_of(caption)):
            clues.append((other(port), where))
    clues += [(label.port, first) for label in down or () if label.port]
    if text.ads:
        clues.append(("input", first))
    if header:
        clues += _header_clues(header, bool(down))
    if not (clues or stated):
        _refuse_doubt(captions, header, down, first)
    return _agreed(clues, stated)


def _caption_clues(captions: list[Cell]) -> Clues:
    clues: Clues = []
    for text, where in captions:
        clues += [(port, where) for port in sorted(rows_by_direction(text))]
        if (corner := _CORNER.match(text)) and len(ports := ports_in(corner[1])) == 2:
            clues.append((ports[0], where))
    return clues


def _letter_clues(notes: list[Cell], header: Header | None) -> Clues:
    """M or N beside the rows or first in the corner, where a caption says what it stands for."""
    clues: Clues = []
    for text, where in [*notes, *([header.corner] if header and header.corner else [])]:
        lone = re.fullmatch(r"rows: ([mn])|([mn]) ?[\\/] ?[mn]", text)
        if lone and (port := port_of_letter(lone[1] or lone[2], notes)):
            clues.append((port, where))
    return clues


def _header_clues(header: Header, labelled: bool) -> Clues:
    clues = [(other(label.port), header.location) for label in header.labels if label.port]
    text = header.corner.text if header.corner else ""
    ports = ports_in(text)
    if shown := sorted(rows_by_direction(text)) or (ports[:1] if len(ports) == 2 else []):
        return clues + [(port, header.location) for port in shown]
    if ports and not labelled:
        return [*clues, (other(ports[0]), header.location)]
    return clues


def _refuse_doubt(
    captions: list[Cell], header: Header | None, down: list[Label] | None, first: Location
) -> None:
    """Words that, read in their natural way, are against the default."""
    if header is None:
        return
    if min(header.harmonics) < 0 <= min((label.harmonic for label in down or ()), default=0):
        message = "signed harmonics are most often the input's, but here they are the columns"
        raise PlanError.at(header.location, f"{message}; {_SETTLE}")
    ports = ports_in(header.corner.text) if header.corner else []
    doubts = [header.corner] if header.corner and ports == ["lo"] else []
    if not ports:
        above = header.location.line - 1
        doubts += [c for c in captions if c.location.line == above and axis_of(c.text) == "input"]
        below = header.location.line + 1 if header.location < first else None
        doubts += [c for c in captions if c.location.line == below and axis_of(c.text) == "lo"]
    for text, where in doubts:
        message = f"{quoted(text.strip())} may name the rows or the columns"
        raise PlanError.at(where, f"{message}; {_SETTLE}")


def _agreed(clues: Clues, stated: Port | None) -> Port:
    if not clues:
        return stated or "input"
    shown, where = clues[0]
    for port, elsewhere in clues:
        if port != shown:
            raise PlanError.at(elsewhere, "the headers disagree on whether rows are input or LO")
    if stated not in (None, shown):
        raise PlanError.at(
            where,
            f"the table's rows are {shown} harmonics, but the plan says rows: {stated};"
            " correct or remove rows",
        )
    return shown
