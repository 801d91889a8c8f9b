"""The line-up as engineers lay it out: a column for each stage, and a row for each figure."""

from collections.abc import Iterator
from math import inf
from typing import NamedTuple

from spurcheck.basics.units import db, dbm, decibels, listing
from spurcheck.gate.lineup import Lineup
from spurcheck.radio.cascade import RATINGS, Rating, Total
from spurcheck.report.json_data import Data
from spurcheck.report.words import percent

_TITLES: dict[Rating, tuple[str, str]] = {
    "noise_figure_db": ("Noise figure", "dB"),
    "iip2_dbm": ("IIP2", "dBm"),
    "iip3_dbm": ("IIP3", "dBm"),
    "ip1db_dbm": ("Input P1dB", "dBm"),
}


class Row(NamedTuple):
    """One that `heads` a figure has each stage's own. `marked` is the stage that costs most."""

    title: str
    cells: list[str]
    heads: bool = False
    marked: int | None = None


class Table(NamedTuple):
    names: list[str]
    rows: list[Row]


def tables(lineup: Lineup, most_columns: int) -> Iterator[Table]:
    """A long chain is cut into tables of about equal width."""
    names, rows = [column.name for column in lineup.columns], list(_rows(lineup))
    width = -(-len(names) // -(-len(names) // most_columns))
    for first in range(0, len(names), width):
        part = slice(first, first + width)
        cut = [
            Row(title, cells[part], heads, None if marked is None else marked - first)
            for title, cells, heads, marked in rows
        ]
        yield Table(names[part], cut)


def _rows(lineup: Lineup) -> Iterator[Row]:
    columns = lineup.columns
    yield Row("Gain (dB)", [_cell(column.gain_db) for column in columns], True)
    yield Row("so far", [_cell(column.total_gain_db) for column in columns])
    for rating, total in _stated(lineup):
        own = (column.own[rating] for column in columns)
        title = "{} ({})".format(*_TITLES[rating])
        yield Row(title, ["?" if x is None else _cell(x) for x in own], True)
        yield Row("so far", [_cell(value) for value in total.running])
        if (costliest := _costliest(total)) is not None:
            shares = [percent(share) if share else "-" for share in total.shares]
            yield Row("share", shares, marked=costliest)


def _stated(lineup: Lineup) -> Iterator[tuple[Rating, Total]]:
    for rating, total in lineup.totals.items():
        if any(column.own[rating] not in (None, inf) for column in lineup.columns):
            yield rating, total


def _costliest(total: Total) -> int | None:
    return total.shares.index(most) if (most := max(total.shares)) else None


def _cell(value: float | None) -> str:
    return "-" if value in (None, inf) else decibels(value or 0.0)


def summary(lineup: Lineup) -> str:
    """`Noise figure 4.5 dB (lna costs most), IIP3 -8 dBm (first costs most), SFDR 80 dB`."""
    parts: list[str] = []
    for rating, total in _stated(lineup):
        (title, unit), lacking = _TITLES[rating], listing(total.lacking, 4)
        costliest = _costliest(total)
        notes = [] if costliest is None else [f"{lineup.columns[costliest].name} costs most"]
        notes += [f"no figure for {lacking}"] if lacking else []
        value = "unknown" if total.value is None else f"{decibels(total.value)} {unit}"
        title = title if title.isupper() or not parts else title[0].lower() + title[1:]
        parts.append(f"{title} {value}" + (f" ({'; '.join(notes)})" if notes else ""))
    if lineup.noise_floor_dbm is not None:
        parts.append(f"noise floor {dbm(lineup.noise_floor_dbm)}")
    if lineup.sfdr_db is not None:
        parts.append(f"SFDR {db(lineup.sfdr_db)}")
    return ", ".join(parts)


def lineup_data(lineup: Lineup) -> Data:
    totals = lineup.totals
    return {
        **{rating: totals[rating].value for rating in RATINGS},
        "noise_floor_dbm": lineup.noise_floor_dbm,
        "sfdr_db": lineup.sfdr_db,
        "lacking": {rating: totals[rating].lacking for rating in RATINGS},
        "stages": [
            {
                "name": column.name,
                "gain_db": column.total_gain_db,
                **{rating: totals[rating].running[i] for rating in RATINGS},
                "shares": {rating: round(totals[rating].shares[i], 6) for rating in RATINGS},
            }
            for i, column in enumerate(lineup.columns)
        ],
    }
