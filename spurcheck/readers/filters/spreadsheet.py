"""A filter's loss from a CSV file of frequency and loss or S21."""

from fractions import Fraction
from itertools import pairwise

from spurcheck.basics import quantities
from spurcheck.basics.errors import Location, PlanError, quoted
from spurcheck.basics.patterns import regex
from spurcheck.basics.units import hz
from spurcheck.readers.delimited.columns import (
    EXPORTED_HZ,
    SURELY_HZ,
    frequency_texts,
    only_table,
    read_tables,
)
from spurcheck.readers.delimited.header import is_frequency, only_column
from spurcheck.readers.delimited.lines import Row
from spurcheck.readers.filters import spice
from spurcheck.readers.filters.measurement import Measurement

_LOSS = regex(r"loss|atten|rej|suppress|(?<![a-z])(il|att)(?![a-z])")
_GAIN = regex(r"gain|transmi|s\d\d")
_NO_LEVEL = regex(
    r"return|refl|s(\d)\1|swr|phase|delay|dbm|real|imag|linear|linmag|\u00b0"
    r"|(?<![a-z])(rl|re|im|lin|deg|degrees?|ang|angle|rad)(?![a-z])"
)
# An analyser's calibration can show a passband as this much gain.
_NOISE_DB = 0.5
# A sweep in dBm that stays below this was made with a weaker generator than 0 dBm.
_NORMALISED_DBM = -9.5
_SETTLE = "head the column 'loss (dB)' if a loss is positive, or 'S21 (dB)' if it is negative"


def read_csv(text: str, name: str, unit_hz: int | None, plan_unit_hz: int | None) -> Measurement:
    """`unit_hz` is the filter's own key."""
    gains = spice.in_decibels(text)
    columns, simulated = only_table(read_tables(gains, name)), gains != text
    swept = columns.settings.y_unit
    names, where = columns.header.cells, Location(name, columns.header.line)
    try:
        across = _frequency_column(names)
        down = _level_column([f"{x} gain".strip() for x in names] if simulated else names, across)
        texts = frequency_texts(columns.rows, across, down)
        if (stated_hz := columns.unit_hz(across)) and unit_hz not in (None, stated_hz):
            raise ValueError(
                f"{quoted(names[across])} and the filter's key unit differ; remove unit"
            )
        sure_hz = 0 if simulated else EXPORTED_HZ if swept else SURELY_HZ
        unit_hz = stated_hz or unit_hz or _unit(texts, plan_unit_hz, sure_hz)
        frequencies, levels = [], []
        for row, typed in zip(columns.rows, texts, strict=True):
            where = Location(name, row.line)
            if not (typed and row.cells[down]):
                raise ValueError("this row lacks its frequency or its level; fill it or remove it")
            frequencies.append(quantities.frequency(typed, unit_hz))
            levels.append(quantities.level(row.cells[down].replace(",", ".")))
        where = Location(name, columns.header.line)
        said = quantities.normal(f"{names[down]} {columns.rows[0].cells[down]}")
        notes = _swept_notes(swept, levels)
        sign = -1 if simulated else _sign(said + " s21 db" * bool(notes), levels)
    except ValueError as error:
        raise PlanError.at(where, str(error)) from None
    _check_order(columns.rows, frequencies, name)
    points = sorted(zip(frequencies, (sign * x for x in levels), strict=True))
    return Measurement.of(points, name, notes)


def _swept_notes(unit: str | None, levels: list[float]) -> list[str]:
    """An analyser with a tracking generator writes dBm, also after it has normalised the trace."""
    if unit in (None, "db"):
        return []
    if unit != "dbm" or not _NORMALISED_DBM < max(levels) <= _NOISE_DB:
        raise ValueError(
            "the analyser's levels are powers, not a gain; normalise the trace against a through"
            " connection, or if that is done, change the file's Y unit to dB"
        )
    return ["its levels in dBm are taken as gains, which holds if the trace is normalised to 0 dBm"]


def _frequency_column(names: list[str]) -> int:
    if len(names) < 2:
        raise ValueError("a filter needs two columns: frequency, and loss or S21")
    found = [i for i, name in enumerate(names) if is_frequency(name)]
    if len(found) > 1 or (not found and len(names) > 2):
        raise ValueError(
            f"it is unclear which of the {len(names)} columns to read;"
            " keep two, or give them a header like 'frequency (MHz),loss (dB),...'"
        )
    return found[0] if found else 0


def _level_column(names: list[str], across: int) -> int:
    others = {i: quantities.normal(name) for i, name in enumerate(names) if i != across}
    levels = {i: name for i, name in others.items() if not _NO_LEVEL.search(name)}
    named = [i for i, name in levels.items() if _LOSS.search(name) or _GAIN.search(name)]
    if any("s21" in levels[i] for i in named):
        named = [i for i in named if "s12" not in levels[i]]
    found = named or [i for i, name in levels.items() if len(names) == 2 or "db" in name]
    if not found:
        listed = ", ".join([quoted(names[i]) for i in others if names[i]][:8])
        raise ValueError(f"no column holds loss or S21 in dB; there is only {listed}")
    return only_column("filter's loss", names, found)


def _unit(texts: list[str], plan_hz: int | None, sure_hz: int) -> int | None:
    """The unit of the frequencies, where neither the file nor the filter states one."""
    try:
        ends = [quantities.number(text) for text in (texts[0], texts[-1])]
    except ValueError:
        return plan_hz or 1  # its row is refused later, with its line
    highest = max((value for value, letters in ends if not letters), default=Fraction(0))
    if highest >= sure_hz:
        return 1
    if highest and not (plan_hz and highest * plan_hz < 1000 * SURELY_HZ):
        doubt = f", and in the plan's unit they reach {hz(highest * plan_hz)}" if plan_hz else ""
        raise ValueError(
            f"the frequencies have no unit{doubt}; give the filter the key unit, like unit: MHz,"
            " or put it in the header, like 'frequency (MHz)'"
        )
    return plan_hz


def _sign(name: str, levels: list[float]) -> int:
    """What turns the column into losses. Data sheets print a loss with either sign."""
    least, most = min(levels), max(levels)
    says_loss = _LOSS.search(name)
    if not says_loss and "db" not in name and least >= 0 and 0 < most <= 1.1:
        raise ValueError(f"the levels look like ratios, not dB; convert them, or {_SETTLE}")
    if not says_loss and _GAIN.search(name):
        if least >= 0 and most > _NOISE_DB and "gain" not in name:
            raise ValueError(
                "S21 is never below 0 dB; head the column 'loss (dB)' if these are losses,"
                " or 'gain (dB)' for an amplifier"
            )
        return -1
    if min(-least, most) > _NOISE_DB:
        raise ValueError(
            "the levels have both signs, so it is unclear which is a loss;"
            " for a real gain, make losses negative and head the column 'S21 (dB)'"
        )
    return 1 if most >= -least else -1


def _check_order(rows: list[Row], frequencies: list[Fraction], name: str) -> None:
    """A step back is a second trace or a change of unit, which sorting would hide."""
    steps = [b - a for a, b in pairwise(frequencies)]
    direction = next(filter(None, steps), 0)
    for row, step in zip(rows[1:], steps, strict=True):
        if step * direction < 0:
            cause = "the frequencies turn back here; keep one trace in one unit, and sort its rows"
            raise PlanError.at(Location(name, row.line), cause)
