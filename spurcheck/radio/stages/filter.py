"""A filter makes no products: P leaves as P - A(f), or as P - A(f - wanted) if it tracks."""

from dataclasses import dataclass

from spurcheck.geometry.curve import Curve
from spurcheck.radio.stages.stage import Stage


@dataclass(kw_only=True, eq=False)
class Filter(Stage):
    kind = "filter"

    loss: Curve

    @property
    def has_levels(self) -> bool:
        return True

    def curve(self, n: int) -> Curve:
        return self.loss
