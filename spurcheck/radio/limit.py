"""What a rule asks of the paths: a region at the RF port, an order and perhaps a level."""

from fractions import Fraction
from typing import Literal, NamedTuple

from spurcheck.geometry.curve import Curve, tidy
from spurcheck.geometry.intervals import ZERO
from spurcheck.radio.budget import Budget
from spurcheck.radio.products import Order

# Stands in for infinity: far above any product of the frequencies that a plan may hold.
FAR_HZ = 10**24


class Region(NamedTuple):
    """Frequencies at the RF port. One that `tracks` is relative to the tuned RF, and open."""

    low_hz: Fraction
    high_hz: Fraction
    tracks: bool = False
    low_open: bool = False
    high_open: bool = False


EVERYWHERE = Region(ZERO, Fraction(FAR_HZ))
NOWHERE = Region(ZERO, ZERO, tracks=True)


class Figure(NamedTuple):
    """A figure of the line-up. The tones of `intermod` are once and twice `spacing_hz` off."""

    name: Literal["noise_figure_db", "iip3_dbm", "intermod"]
    spacing_hz: Fraction = ZERO


class Edge(NamedTuple):
    """One side of a region: it holds the f for which side·(f - hz) is above 0, or 0 if closed."""

    hz: Fraction
    side: int
    tracks: bool
    is_open: bool


class Limit(NamedTuple):
    """No path up to `order` may be in one of `regions`, unless it is suppressed this much.

    What is closer than `exclude_hz` to the tuned RF is left out. With `rejection_db`, the
    interferer is that far above the wanted signal. With `oscillators`, the harmonics of the LOs and
    clocks are judged as they are, in place of the paths. With `internal`, only the paths that
    start inside the radio are.

    A `mask` is how many dB less than `min_suppression_db` are asked for, against the signed offset
    from the tuned RF. It is never negative, and its regions include their edges.

    With a `figure`, that is judged and no spur is. It stands in for the suppression, signed so that
    more is better: a noise figure of at most 5 dB has a `min_suppression_db` of -5.
    """

    regions: tuple[Region, ...]
    order: Order
    min_suppression_db: float | None = None
    exclude_hz: Fraction = ZERO
    rejection_db: float | None = None
    oscillators: bool = False
    mask: Curve | None = None
    internal: bool = False
    # Whether a rule asks for it, and not a listing or a chart.
    gates: bool = False
    figure: Figure | None = None

    @property
    def tracks(self) -> bool:
        return self.regions[0].tracks

    @property
    def skips_inherent(self) -> bool:
        """No plan can move an inherent path, and no interferer feeds it."""
        return self.rejection_db is not None or (self.gates and self.min_suppression_db is None)

    @property
    def bounded(self) -> bool:
        return self.regions[-1].high_hz < FAR_HZ

    @property
    def pieces(self) -> list[tuple[Edge, ...]]:
        """All that is judged, as convex pieces."""
        is_open = self.tracks and not self.mask
        whole = [
            (
                Edge(low, 1, tracks, is_open or low_open),
                Edge(high, -1, tracks, is_open or high_open),
            )
            for low, high, tracks, low_open, high_open in self.regions
        ]
        if not self.exclude_hz:
            return list(whole)
        return [
            (*edges, Edge(side * self.exclude_hz, side, True, False))
            for edges in whole
            for side in (-1, 1)
        ]

    def margin_db(self, budget: Budget) -> float:
        """A rejection's margin is in dB of interferer, which a path of slope k feels k times."""
        needed_db = (self.min_suppression_db or 0.0) - budget.relief_db
        if self.rejection_db is None:
            return tidy(budget.total_db - needed_db)
        lines = (budget.total_db, budget.slope), *budget.other_lines
        return tidy(max((total_db - needed_db) / (slope or 1) for total_db, slope in lines))
