"""Peaks from a CSV file: an analyser's table of peaks or markers, or a list that someone typed."""

import re
from fractions import Fraction
from itertools import pairwise
from typing import TypeVar

from spurcheck.basics import limits, quantities
from spurcheck.basics.errors import Location, PlanError, quoted
from spurcheck.readers.delimited.columns import (
    SURELY_HZ,
    Row,
    names_frequency,
    only_column,
    read_columns,
)
from spurcheck.readers.encoding import decode
from spurcheck.readers.sources import Source
from spurcheck.readers.spectra.peaks import Peak, level_unit, read_level

Unit = TypeVar("Unit", int, str)

_LABEL = re.compile(r"""(?im)^([ \t"|]*)(?:marker|mkr|peak|spur|pk|m|p) ?#?(\d+):?(?=[ \t",;|])""")
# A unit in a column's name. Plain dB says nothing of its reference.
_LEVEL_UNIT = re.compile(r"(?<![a-z])db[a-z][a-z/]*|(?<=[(\[])[mun]?[wv](?=[)\]])")
_LEVEL = re.compile(r"amp|level|lvl|power|pwr|magn|response|pegel|db|^y(?![a-z])")
_ASIDE = re.compile(
    r"delta|\u03b4|offset|limit|margin|func|start|stop|range|rbw|width|cent(er|re)|tuned|noise"
)
# What an analyser writes for a marker that is off. 9.91e37 is SCPI's "not a number".
_NOTHING = re.compile(r"-*|nan|n/a|9[.,]910*e\+?0?37")
_DELTA = re.compile(r"delta ?\d*|\d* ?\u03b4 ?\d*")
# A tinySA's shortest sweep.
_TRACE_POINTS = 51


def read_peaks(source: Source, unit_hz: int | None, unit: str | None) -> list[Peak]:
    """`unit_hz` and `unit` are for the frequencies and levels for which the file gives none."""
    name = source.name
    columns = read_columns(_LABEL.sub(r"\1\2", decode(source.read(limits.TABLE_BYTES), name)), name)
    header, resolution_hz = columns.header, columns.resolution_hz
    where, peaks = Location(name, header.line), []
    try:
        across, down = _named(header.cells) if any(header.cells) else _unnamed(columns.rows)
        rows = [row for row in columns.rows if _is_set(row, across, down)]
        texts = columns._replace(rows=rows).frequency_texts(across, down)
        if down is not None:
            found = _LEVEL_UNIT.search(quantities.normal(header.cells[down]))
            stated = found[0] if found else columns.level_unit
            unit = _agreed(stated and level_unit(stated), unit, "--level-unit")
        unit_hz = _agreed(columns.unit_hz(across), unit_hz, "--unit")
        surely_hz = max(map(_size, texts), default=0) >= SURELY_HZ
        for row, typed in zip(rows, texts, strict=True):
            where = Location(name, row.line)
            if _is_nothing(typed):
                raise ValueError("this row has a level but no frequency; fill it or remove it")
            if any(_DELTA.fullmatch(quantities.normal(cell)) for cell in row.cells):
                raise ValueError("a delta marker counts from another; save it as a normal marker")
            if not (quantities.number(typed, "70 MHz")[1] or unit_hz or surely_hz):
                raise ValueError(
                    f"the frequency {quoted(typed)} has no unit; give --unit Hz, kHz, MHz or GHz"
                )
            level = "" if down is None else row.cells[down].replace(",", ".")
            measured = None if _is_nothing(level) else read_level(level, unit)
            peaks.append(Peak(quantities.frequency(typed, unit_hz or 1), measured, resolution_hz))
        where = Location(name, header.line)
        _refuse_traces(peaks)
    except ValueError as error:
        raise PlanError.at(where, str(error)) from None
    return peaks


def _agreed(stated: Unit | None, option: Unit | None, flag: str) -> Unit | None:
    if stated and option and stated != option:
        raise ValueError(f"the file states another unit than {flag}; leave {flag} out")
    return stated or option


def _size(text: str) -> Fraction:
    try:
        return quantities.number(text)[0]
    except ValueError:  # refused at its own line
        return Fraction(0)


def _is_nothing(cell: str) -> bool:
    return bool(_NOTHING.fullmatch(quantities.normal(cell)))


def _is_set(row: Row, across: int, down: int | None) -> bool:
    """A table keeps a row for each marker that is off, with no values or with a mode of Off."""
    values = (row.cells[i] for i in (across, down) if i is not None)
    return not all(map(_is_nothing, values)) and "off" not in map(str.lower, row.cells[:across])


def _named(names: list[str]) -> tuple[int, int | None]:
    """The columns of the frequencies and the levels."""
    words = {i: quantities.normal(name) for i, name in enumerate(names)}
    words = {i: word for i, word in words.items() if not _ASIDE.search(word)}
    across = [i for i, word in words.items() if names_frequency(word)]
    down = [i for i, word in words.items() if i not in across and _LEVEL.search(word)]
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


def _refuse_traces(peaks: list[Peak]) -> None:
    if not peaks:
        raise ValueError("the table has no peaks")
    steps = [b.seen_hz - a.seen_hz for a, b in pairwise(peaks)]
    if len(peaks) >= _TRACE_POINTS and 0 < max(steps) < 2 * min(steps):
        raise ValueError(
            f"these {len(peaks):,} evenly spaced points are a whole trace;"
            " save the analyser's peak table or marker table instead"
        )
    if len(peaks) > limits.PEAKS:
        raise ValueError(f"{len(peaks):,} peaks are more than the limit of {limits.PEAKS:,}")
