"""One band against one limit: which paths break it, where, and by how much.

`run`, `search`, the charts and `diff` all ask a `Solver`, so there is one place that decides.
"""

from abc import ABC, abstractmethod
from collections.abc import Container, Iterator
from fractions import Fraction
from math import inf
from typing import NamedTuple

from spurcheck.geometry.intervals import Interval
from spurcheck.radio.budget import Assumption, Budget
from spurcheck.radio.chain import Chain, Spur
from spurcheck.radio.limit import Limit
from spurcheck.radio.paths import Path


class TooManyPathsError(Exception):
    """More paths get into a region, strong enough to matter, than were allowed for."""


class Landing(NamedTuple):
    """A path in a region: the tunings at which it is there, and its level where it is strongest."""

    product: Spur
    tunings: list[Interval]
    suppression_db: float
    assumed: tuple[Assumption, ...]


class Solver(ABC):
    def __init__(self, chain: Chain, limit: Limit) -> None:
        self.chain, self.limit = chain, limit
        self.pitch = chain.tuning.pitch

    @abstractmethod
    def candidates(self) -> Iterator[Spur]:
        """Every path that gets into the region, whatever its level, and perhaps some more."""

    def suspects(self) -> Iterator[Spur]:
        """Every path that breaks the limit, and perhaps some more, without solving any."""
        return self.candidates()

    @abstractmethod
    def breaches(self, most: int | None = None) -> Iterator[tuple[Spur, list[Interval]]]:
        """Each path that breaks the limit, with the tunings at which it does, solved in turn.

        A chain raises TooManyPathsError, before solving any, if more than `most` might.
        """

    @abstractmethod
    def breaks(self, path: Path) -> list[Interval]:
        """The tunings at which the path breaks the limit."""

    @abstractmethod
    def covered(self, path: Path) -> Interval | None:
        """From the first to the last tuning at which it is in the region, whatever its level."""

    @abstractmethod
    def offending_hz(self, path: Path) -> Interval:
        """Of a path that breaks the limit: the span of the frequencies at which it does."""

    def neighbour_hz(self, path: Path) -> list[Interval]:
        """If the path comes from another band, the tunings of that at which it breaks the limit."""
        return []

    @abstractmethod
    def budget(self, path: Path) -> Budget | None:
        """The path's level where it is strongest in the region; None if it never gets there."""

    @abstractmethod
    def gap_hz(self, path: Path) -> Fraction | None:
        """The window's least distance from the region, negative inside; None if it never exists.

        Inside a fixed region this is how far the window would have to move to leave. In one that
        tracks the RF, a window on the wanted signal is as deep as it gets.
        """

    @abstractmethod
    def nearest(self, count: int, skip: Container[Path]) -> list[tuple[Spur, Fraction]]:
        """The paths nearest to the region, with their gaps."""

    @abstractmethod
    def strongest(self, count: int, skip: Container[Path]) -> list[tuple[Spur, Budget]]:
        """The paths with the least margin of level in the region, with their budgets."""

    def landings(self, count: int, within_db: float = inf) -> list[Landing]:
        """The strongest birdies for a long list, of those that are at most this far down."""
        strongest = [entry for entry in self.strongest(count, ()) if entry[1].total_db <= within_db]
        return [Landing(spur, self.breaks(spur), x.total_db, x.assumed) for spur, x in strongest]
