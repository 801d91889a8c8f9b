"""What a filter's file holds."""

from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from spurcheck.basics.errors import Location, PlanError
from spurcheck.geometry.curve import Point
from spurcheck.radio.responses.shapes import DEEPEST_DB


class Measurement(NamedTuple):
    """Frequency in Hz and loss in dB, rising in frequency, and remarks for the user."""

    points: list[Point]
    notes: tuple[str, ...] = ()

    @classmethod
    def of(cls, points: Iterable[Point], name: str, notes: Iterable[str] = ()) -> "Measurement":
        """From rising points. The segments of a sweep share their ends; the lower loss counts."""
        losses: dict[Fraction, float] = {}
        for hz, loss_db in points:
            losses[hz] = min(loss_db, losses.get(hz, DEEPEST_DB))
        if len(losses) < 2:
            raise PlanError.at(Location(name, 1), "a filter needs two or more frequency points")
        return cls(list(losses.items()), tuple(notes))
