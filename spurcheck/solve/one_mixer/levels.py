"""With one mixer and one filter at the RF port, a product's suppression is base + weight·A(f)."""

from spurcheck.geometry.curve import ticks, tidy
from spurcheck.geometry.intervals import Interval
from spurcheck.radio.budget import Budget
from spurcheck.radio.chain import Chain
from spurcheck.radio.products import Product


class Levels:
    def __init__(self, chain: Chain) -> None:
        self._receives = chain.receives
        self._start_dbm = chain.start_dbm
        self._wanted_dbm = chain.wanted_dbm[-1]
        self._mixer = chain.mixers[0]
        self._filter = chain.stages[0 if self._receives else -1]  # or the mixer, with no curve
        self.curve = self._filter.curve(1)

    def terms(self, product: Product) -> tuple[float, int]:
        """(base, weight)."""
        level = self._mixer.level(*product)
        base_db = self._wanted_dbm - level.offset_db - level.slope * self._start_dbm
        return base_db, level.slope if self._receives else 1

    def floor_db(self, product: Product) -> float:
        """The least suppression that the product has at any frequency."""
        base_db, weight = self.terms(product)
        return base_db + weight * self.curve.floor_db if self.curve else base_db

    def stronger_than(self, product: Product, limit_db: float, span: Interval) -> list[Interval]:
        """The frequencies in `span` at which the suppression is below the limit."""
        base_db, weight = self.terms(product)
        if self.curve is None or weight == 0:
            return [span] if ticks(limit_db - base_db) > 0 else []
        return self.curve.below(span, weight, limit_db - base_db)

    def worst(self, product: Product, span: Interval) -> Budget:
        """The budget where in `span` the product is strongest."""
        (base_db, weight), curve = self.terms(product), self.curve
        _, slope, table_db, assumed, *_ = self._mixer.level(*product)
        loss_db, at_hz = curve.lowest(span) if curve else (0.0, (span.low + span.high) / 2)
        if curve and weight and self._filter.guessed_outside and not curve.span.holds(at_hz):
            assumed += ("beyond_filter",)
        wanted_db = self._filter.wanted_loss_db
        power_db, filter_db = base_db + wanted_db - table_db, weight * loss_db - wanted_db
        return Budget(table_db, tidy(power_db), tidy(filter_db), at_hz, assumed, slope)
