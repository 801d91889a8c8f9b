"""How far a path lies below the wanted signal, and why."""

from fractions import Fraction
from typing import Literal, NamedTuple

from spurcheck.geometry.curve import tidy

# The missing data that a level rests on.
Assumption = Literal[
    "no_mixer",
    "no_cell",
    "beyond_table",
    "other_sign",
    "estimated",
    "beyond_filter",
    "no_figure",
    "last_figure",
    "interleaved_harmonic",
    "no_subharmonics",
    "no_clock_power",
]


class StageLine(NamedTuple):
    """The tone as it leaves one stage. Its figures are None ahead of where the path starts.

    `step` is the product that it takes there, unless that is the wanted one. `loss_db` is that of
    a filter or a DAC's response at its frequency. `adds_db` is its share of the suppression.
    """

    stage: str
    kind: str
    wanted_dbm: float
    step: str = ""
    frequency_hz: float | None = None
    power_dbm: float | None = None
    adds_db: float | None = None
    loss_db: float | None = None
    assumed: tuple[Assumption, ...] = ()


class Budget(NamedTuple):
    """A path's suppression where it is at `at_hz` at the RF port, term by term.

    `slope` is the dB that it rises for each dB of the signal that starts it. `start_db` is how
    far an interferer or a clock is below the wanted signal before the `lines` add to that.
    `relief_db` is what a mask allows there. Where a harmonic is capped, the suppression is the
    greatest of several straight lines in the signal's power; `other_lines` has the value and the
    slope of each that does not hold here. `neighbour_hz` is the tuning of a neighbouring band.
    For a figure of the line-up, `shares` has each stage's part of it, from 0 to 1.
    """

    table_db: float
    power_db: float
    filter_db: float
    at_hz: Fraction
    assumed: tuple[Assumption, ...]
    slope: int
    lines: tuple[StageLine, ...] = ()
    start_db: float = 0.0
    relief_db: float = 0.0
    other_lines: tuple[tuple[float, int], ...] = ()
    neighbour_hz: Fraction | None = None
    shares: tuple[tuple[str, float], ...] = ()

    @property
    def total_db(self) -> float:
        return tidy(self.table_db + self.power_db + self.filter_db)
