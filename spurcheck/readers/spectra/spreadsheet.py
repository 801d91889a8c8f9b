"""What --peaks reads: a whole trace, a table of peaks or markers, or a list that someone typed."""

import re
from fractions import Fraction

from spurcheck.basics import limits, quantities
from spurcheck.basics.errors import Location, PlanError, quoted
from spurcheck.basics.patterns import regex
from spurcheck.readers.delimited.columns import (
    SURELY_HZ,
    Columns,
    frequency_texts,
    only_table,
    read_tables,
)
from spurcheck.readers.delimited.header import names_frequency, only_column
from spurcheck.readers.delimited.lines import Row
from spurcheck.readers.encoding import decode
from spurcheck.readers.sources import Source
from spurcheck.readers.spectra.names import ASIDE, LEVEL, agreed, is_nothing, level_unit
from spurcheck.readers.spectra.peaks import Peak, read_level, signed_frequency
from spurcheck.readers.spectra.traces import Trace, is_trace, read_trace

_LABEL = regex(r"""(?im)^([ \t"|]*)(?:marker|mkr|peak|spur|pk|m|p) ?#?(\d+):?(?=[ \t",;|])""")
_DELTA = regex(r"delta ?\d*|\d* ?\u03b4 ?\d*")


def read_peaks(source: Source, unit_hz: int | None, unit: str | None) -> list[Peak] | Trace:
    """`unit_hz` and `unit` are for the frequencies and levels for which the file gives none."""
    text = decode(source.read(limits.TRACE_BYTES), source.name)
    tables = read_tables(_LABEL.sub(r"\1\2", text), source.name)
    if is_trace(tables[0]):
        return read_trace(tables, unit_hz, unit)
    return _listed(only_table(tables), unit_hz, unit)


def _listed(columns: Columns, unit_hz: int | None, unit: str | None) -> list[Peak]:
    name, header, resolution_hz = columns.name, columns.header, columns.settings.resolution_hz
    where, peaks = Location(name, header.line), []
    try:
        across, down = _named(header.cells) if any(header.cells) else _unnamed(columns.rows)
        rows = [row for row in columns.rows if _is_set(row, across, down)]
        if not rows:
            raise ValueError("the table has no peaks")
        if len(rows) > limits.PEAKS:
            raise ValueError(
                f"{len(rows):,} peaks are more than the limit of {limits.PEAKS:,};"
                " a whole trace has levels, and its frequencies rise or fall in even steps"
            )
        texts = frequency_texts(rows, across, down)
        unit = unit if down is None else level_unit(columns, down, unit)
        unit_hz = agreed(columns.unit_hz(across), unit_hz, "--unit")
        surely_hz = max(map(_size, texts), default=0) >= SURELY_HZ
        for row, typed in zip(rows, texts, strict=True):
            where = Location(name, row.line)
            if is_nothing(typed):
                raise ValueError("this row has a level but no frequency; fill it or remove it")
            if any(_DELTA.fullmatch(quantities.normal(cell)) for cell in row.cells):
                raise ValueError(
                    "a delta marker is relative to another marker; save it as a normal marker"
                )
            if not (quantities.number(typed, "70 MHz")[1] or unit_hz or surely_hz):
                raise ValueError(
                    f"the frequency {quoted(typed)} has no unit; give --unit Hz, kHz, MHz or GHz"
                )
            level = "" if down is None else row.cells[down].replace(",", ".")
            measured = None if is_nothing(level) else read_level(level, unit)
            peaks.append(Peak(signed_frequency(typed, unit_hz or 1), measured, resolution_hz))
    except ValueError as error:
        raise PlanError.at(where, str(error)) from None
    return peaks


def _size(text: str) -> Fraction:
    try:
        return quantities.number(text)[0]
    except ValueError:  # refused at its own line
        return Fraction(0)


def _is_set(row: Row, across: int, down: int | None) -> bool:
    """A table keeps a row for each marker that is off, with no values or with a mode of Off."""
    values = (row.cells[i] for i in (across, down) if i is not None)
    return not all(map(is_nothing, values)) and "off" not in map(str.lower, row.cells[:across])


def _named(names: list[str]) -> tuple[int, int | None]:
    """The columns of the frequencies and the levels."""
    words = {i: quantities.normal(name) for i, name in enumerate(names)}
    words = {i: word for i, word in words.items() if not ASIDE.search(word)}
    across = [i for i, word in words.items() if names_frequency(word)]
    down = [i for i, word in words.items() if i not in across and LEVEL.search(word)]
    if down[1:]:
        down = [i for i in down if not re.search("dbc|rel", words[i])] or down
    if not across:
        raise ValueError("no column is named as the frequency; head it like 'frequency (MHz)'")
    return only_column("frequency", names, across), only_column(
        "level", names, down
    ) if down else None


def _unnamed(rows: list[Row]) -> tuple[int, int | None]:
    columns = list(zip(*(row.cells for row in rows), strict=True))
    counts = [all(re.fullmatch(r"[0-9]{1,4}", cell) for cell in column) for column in columns]
    if len(columns) == 1:
        return 0, None
    if len(columns) == 2:
        numbered = columns[0] == tuple(str(i + 1) for i in range(len(rows)))
        positive = not any(re.search("(?i)^-|db", cell) for cell in columns[1])
        return (1, None) if numbered and positive else (0, 1)
    if len(columns) == 3 and counts[0]:
        return 1, 2
    if len(columns) == 4 and all(counts[:2]):  # a tinySA's marker, its point, frequency and level
        return 2, 3
    if len(columns) == 9 and counts[0]:  # R&S's list has a range's number, ends and RBW first
        return 4, 5
    raise ValueError(
        f"it is unclear which of the {len(columns)} columns to read;"
        " give them a header like 'peak,frequency (MHz),level (dBm)'"
    )
