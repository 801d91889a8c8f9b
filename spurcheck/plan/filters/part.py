"""A filter as it was read."""

from fractions import Fraction
from typing import NamedTuple

from spurcheck.basics.units import db, hz_range
from spurcheck.geometry.curve import Curve, magnitude, mirrored
from spurcheck.geometry.intervals import ZERO, Interval
from spurcheck.plan.filters.keys import FilterModel
from spurcheck.plan.ties import Tie, tie_of
from spurcheck.radio.responses.shapes import Shape
from spurcheck.radio.responses.tracking import tracking_curve

# A filter does not pass its band if it loses this much more there than at its best, or this much.
STOPBAND_DB = 20
DEAF_DB = 30


class Filter(NamedTuple):
    """`keys` are plan keys that give this filter again without any file.

    `measured` says that the loss outside the data is `beyond`. `notes` are remarks on its file.
    `width_hz` is the passband of a tracking filter that is not given by points.
    `negative_loss_db` is the size of a `loss` that was typed with a minus.
    """

    name: str
    description: str
    curve: Curve
    keys: dict[str, object]
    shape: Shape | None = None
    measured: bool = False
    notes: tuple[str, ...] = ()
    tracking: bool = False
    width_hz: Fraction | None = None
    negative_loss_db: float = 0.0
    typed: FilterModel | None = None

    @property
    def tie(self) -> Tie | None:
        """That of the passband's centre."""
        return tie_of(self.typed and self.typed.passband)

    @property
    def holds_ends(self) -> bool:
        return "points" in self.keys and not self.measured

    @property
    def brick_wall(self) -> bool:
        return not self.shape and "rejection" in self.keys

    def highest_db(self, span: Interval) -> float:
        # A shape's curve lies below its true loss, which must not flatter the wanted signal.
        return self.shape.highest_db(span) if self.shape else self.curve.highest(span)

    def placed(self, wanted_hz: Interval) -> tuple[Curve, float]:
        """Its curve and its highest loss where it has these frequencies to pass.

        ValueError says why it does not pass them.
        """
        if self.shape and self.width_hz:
            if self.width_hz >= 2 * wanted_hz.low:
                raise ValueError("its passband would reach 0 Hz")
            return tracking_curve(self.shape, float(self.width_hz), wanted_hz)
        curve, span = self.curve, Interval(ZERO, ZERO) if self.tracking else wanted_hz
        if curve.outside_db is not None and not curve.span.covers(span):
            what = "has data for" if self.measured else "passes"
            raise ValueError(f"it {what} only {hz_range(curve.span)}")
        loss_db = self.highest_db(span)
        if loss_db >= DEAF_DB or loss_db - curve.least_db >= STOPBAND_DB:
            raise ValueError(f"it loses up to {db(loss_db)} there")
        return curve, loss_db

    def placed_in_pair(self, wanted_hz: Interval) -> tuple[Curve, float]:
        """The same on a complex place, where its loss is that at |f|."""
        if self.tracking:
            raise ValueError("a filter at complex baseband cannot track")
        part, span, curve = self, magnitude(wanted_hz), self.curve
        if self.measured and span.low < curve.span.low:  # no network analyser starts at 0 Hz
            first_db = curve.points[0][1]
            part = self._replace(curve=Curve([(ZERO, first_db), *curve.points], curve.outside_db))
        curve, loss_db = part.placed(span)
        return mirrored(curve), loss_db
