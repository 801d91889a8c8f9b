"""A filter makes no products: P leaves as P - A(f), or as P - A(f - wanted) if it tracks."""

from dataclasses import dataclass

from spurcheck.geometry.curve import Curve
from spurcheck.radio.ratings import UNRATED, Ratings, passive
from spurcheck.radio.stages.stage import Stage

# Data with more gain than this are no error of measurement: they include an amplifier.
_ACTIVE_DB = 1.0


@dataclass(kw_only=True, eq=False, repr=False)
class Filter(Stage):
    """`loss` is A(f), in dB."""

    kind = "filter"

    loss: Curve

    @property
    def has_levels(self) -> bool:
        return True

    def implied_ratings(self, loss_db: float) -> Ratings:
        return passive(loss_db) if self.loss.least_db > -_ACTIVE_DB else UNRATED

    def curve(self, n: int) -> Curve:
        return self.loss
