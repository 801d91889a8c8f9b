"""A whole trace: levels at closely spaced frequencies, the highest of all the sweeps in a file."""

import math
import re
from collections.abc import Iterator
from fractions import Fraction
from itertools import islice, pairwise
from typing import NamedTuple

from spurcheck.basics import limits, quantities
from spurcheck.basics.errors import Location, PlanError, quoted
from spurcheck.basics.patterns import regex
from spurcheck.readers.delimited.columns import EXPORTED_HZ, Columns, frequency_texts
from spurcheck.readers.delimited.header import names_frequency
from spurcheck.readers.delimited.lines import Row
from spurcheck.readers.spectra import names
from spurcheck.readers.spectra.peaks import Level, Scale, read_level

# A tinySA's shortest sweep.
_POINTS = 51
_ROWS_AT_ONCE = 5000
# A table of peaks may be evenly spaced too.
_COUNTS_PEAKS = regex(r"(peak|marker|mkr|spur|harmonic)( ?(no\.?|#|number))?")
_NO_SWEEP = regex(r"phase|time|date|index|deg|^(no\.?|#|n|point|bin|sweep)$")
_WITH_UNIT = regex(r"([-+]?[\d.]+(?:e[-+]?\d+)?) ?([a-z]*)")
_DATE = regex(r"\d{1,4}[-/.]\d\d?[-/.]\d{1,4}")

Points = tuple[list[float], list[float]]


class Trace(NamedTuple):
    """`frequencies_hz` rise, and may be negative. `assumed` has the units that nobody stated."""

    frequencies_hz: list[float]
    levels: list[float]
    scale: Scale
    resolution_hz: Fraction
    sweeps: int
    assumed: tuple[str, ...]


def is_trace(table: Columns) -> bool:
    if _is_hopped(table):
        return True
    counted = any(_COUNTS_PEAKS.fullmatch(quantities.normal(x)) for x in table.header.cells[:1])
    return not counted and bool(_sweeps(table))


def read_trace(tables: list[Columns], unit_hz: int | None, unit: str | None) -> Trace:
    """`unit_hz` and `unit` are for the frequencies and levels for which the file gives none."""
    held: dict[float, float] = {}
    scales, assumed, count = set(), {}, 0
    for table in tables:
        where = Location(table.name, table.header.line)
        try:
            hopped, sweeps = _is_hopped(table), _sweeps(table) or _sweeps(table, tables[0])
            if not (hopped or sweeps):
                raise ValueError(
                    "the first table is a trace, but this one is not; keep one of them"
                )
            across, down = (2, 6) if hopped else sweeps[0]
            zero = _zero(table, down, unit)
            step_hz = names.agreed(1 if hopped else table.unit_hz(across), unit_hz, "--unit")
            if not (step_hz or _letters(table.rows[0].cells[across])):
                step_hz = _exported_unit(table, across, down)
                assumed["Hz"] = True
            if zero is None:
                zero, assumed["dBm"] = Level(0, "dBm"), True
            scales.add(zero.scale)
            if len(scales) > 1:
                raise ValueError("this trace has another kind of level than the first; keep one")
        except ValueError as error:
            raise PlanError.at(where, str(error)) from None
        for frequencies, levels in _hops(table) if hopped else _points(table, sweeps, step_hz or 1):
            for at_hz, level in zip(frequencies, levels, strict=True):
                if abs(level) < limits.LEVEL_DB:  # a point without a reading has NaN, or 9.91e37
                    count += 1
                    if (level := level + zero.value) > held.get(at_hz, -math.inf):
                        held[at_hz] = level
    if len(held) < 2:
        raise PlanError.at(Location(tables[0].name, 1), "the trace has no levels")
    rising, resolution_hz = sorted(held), max(table.settings.resolution_hz for table in tables)
    levels, passes = [held[at_hz] for at_hz in rising], round(count / len(held))
    return Trace(rising, levels, scales.pop(), resolution_hz, passes, tuple(assumed))


def _is_hopped(table: Columns) -> bool:
    """hackrf_sweep and rtl_power write date, time, from, to, step, samples and the levels."""
    cells = table.rows[0].cells
    return len(cells) > 6 and bool(_DATE.fullmatch(cells[0])) and ":" in cells[1]


def _sweeps(table: Columns, like: Columns | None = None) -> list[tuple[int, int]]:
    """The columns of each sweep's frequencies and levels. A short table may be `like` another."""
    if like:
        return _sweeps(like) if len(like.header.cells) == len(table.header.cells) else []
    rows, words = table.rows[:_POINTS], [quantities.normal(name) for name in table.header.cells]
    if len(rows) < _POINTS:
        return []
    values = {
        i: [_rough(text) for text in frequency_texts(rows, i, len(words) - 1)]
        for i, word in enumerate(words)
        if not names.ASIDE.search(word) and not (_NO_SWEEP.search(word) and "db" not in word)
    }
    even = [i for i, column in values.items() if _is_even(column)]
    named = [i for i in values if names_frequency(words[i]) or re.fullmatch(r".*x\d*", words[i])]
    counters = [i for i in even if values[i][:2] in ([0, 1], [1, 2]) and even[1:]]
    across = [i for i in even if i in named] or [i for i in even if i not in counters]
    if not across or any(names_frequency(words[i]) for i in named if i not in even):
        return []
    down = [i for i in values if i not in even and not all(map(math.isnan, values[i]))]
    down = [i for i in down if names.LEVEL.search(words[i]) or "trace" in words[i]] or down
    # A blank trace is written as one value throughout, which may be 0.
    down = [i for i in down if len(set(values[i])) > 1] or [i for i in down if values[i][0]] or down
    units = [names.level_unit_in(words[i]) for i in down]
    down = [i for i, unit in zip(down, units, strict=True) if unit in (units[0], None)]
    return [(max((x for x in across if x < i), default=across[0]), i) for i in down]


def _is_even(values: list[float]) -> bool:
    """Whether each step is about as the one before, which also holds for a logarithmic sweep."""
    steps = [b - a for a, b in pairwise(values)]
    return all(a and 0.5 < b / a < 2 for a, b in pairwise(steps))


def _zero(table: Columns, down: int, unit: str | None) -> Level | None:
    """What a level of 0 in this column is, if the file or the option says."""
    stated = _letters(table.rows[0].cells[down])
    unit = names.level_unit(table, down, unit, None if stated == "db" else stated)
    return read_level("0", unit) if unit else None


def _exported_unit(table: Columns, across: int, down: int) -> int:
    last = (table.uncut.get(table.rows[-1].line) or [""])[-2:]
    ends = table._replace(rows=[table.rows[0], table.rows[-1]], uncut={table.rows[-1].line: last})
    texts = frequency_texts(list(ends.every_row()), across, down)
    if not any(abs(_rough(text)) >= EXPORTED_HZ for text in texts):
        raise ValueError("the frequencies have no unit; give --unit Hz, kHz, MHz or GHz")
    return 1


def _points(table: Columns, sweeps: list[tuple[int, int]], unit_hz: int) -> Iterator[Points]:
    every = table.every_row()
    while rows := list(islice(every, _ROWS_AT_ONCE)):
        axes = {
            across: _numbers(table, rows, frequency_texts(rows, across, down), unit_hz)
            for across, down in dict(sweeps[::-1]).items()
        }
        for across, down in sweeps:
            levels = _numbers(table, rows, [row.cells[down].replace(",", ".") for row in rows])
            for row, at_hz, level in zip(rows, axes[across], levels, strict=True):
                if not abs(at_hz) <= limits.HIGHEST_HZ and not math.isnan(level):
                    cause = "this row has a level but no usable frequency; fill it or remove it"
                    raise PlanError.at(Location(table.name, row.line), cause)
            yield axes[across], levels


def _hops(table: Columns) -> Iterator[Points]:
    for row in table.every_row():
        # Ctrl-C may cut the last row short, in the middle of a number.
        cells = [cell.replace(",", ".") for cell in row.cells[2:]]
        cells = cells if cells[-1] else list(filter(None, cells))[:-1]
        if cells[4:]:
            low_hz, _, step_hz, _, *levels = _numbers(table, [row] * len(cells), cells)
            if not abs(low_hz) + abs(step_hz) <= limits.HIGHEST_HZ:
                raise PlanError.at(
                    Location(table.name, row.line), "this row has no usable frequency"
                )
            yield [round(low_hz + i * step_hz, 3) for i in range(len(levels))], levels


def _numbers(table: Columns, rows: list[Row], texts: list[str], unit_hz: int = 0) -> list[float]:
    """Frequencies with `unit_hz`, and else levels. Most files have only bare numbers."""
    try:
        values = list(map(float, texts))
        return [round(value * unit_hz, 6) for value in values] if unit_hz > 1 else values
    except ValueError:
        values = []
    for row, text in zip(rows, texts, strict=True):
        try:
            value, letters = _number(text)
            if unit_hz:
                value = round(value * (quantities.unit_hz(letters) if letters else unit_hz), 6)
            elif letters and not letters.startswith("db"):
                raise ValueError(f"cannot read {quoted(text)}; write a level like -40 dBm")
        except ValueError as error:
            raise PlanError.at(Location(table.name, row.line), str(error)) from None
        values.append(value)
    return values


def _number(text: str) -> tuple[float, str]:
    if (
        (found := _WITH_UNIT.fullmatch(text.lower()))
        and found[1].count(".") < 2
        and found[1] != "."
    ):
        return float(found[1]), found[2]
    if names.is_nothing(text):
        return math.nan, ""
    value, letters = quantities.number(text)
    return float(value), letters


def _rough(text: str) -> float:
    """NaN for what is no number. A unit may change within a column, as from 999 MHz to 1 GHz."""
    try:
        value, letters = _number(
            text if "." in text or text.count(",") > 1 else text.replace(",", ".")
        )
        return value * quantities.unit_hz(letters) if letters.endswith("hz") else value
    except ValueError:
        return math.nan


def _letters(text: str) -> str | None:
    found = re.search(r"\d ?([a-z]+)$", quantities.normal(text))
    return found[1] if found else None
