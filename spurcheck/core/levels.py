"""How far a product lies below the wanted signal, in dB.

    rx:  S = T + (Pin - Aw - Pref) - |n|·(Pint - A(f) - Pref)
    tx:  S = T + (|n| - 1)·(Pref - Pin) + A(f) - Aw

T is the mixer table's cell, measured at Pref. Pin is the wanted signal and Pint the interferer.
A(f) is the filter's loss and Aw its highest loss over the RF range. For one product both are
S = base + weight·A(f).
"""

from collections.abc import Mapping
from fractions import Fraction
from typing import Literal, NamedTuple

from spurcheck.core.curve import Curve, ticks, tidy
from spurcheck.core.intervals import Interval
from spurcheck.core.products import Product

# Suppression by (|n|, |m|): input harmonic, then LO harmonic.
Cells = Mapping[tuple[int, int], float]
Assumption = Literal["no_mixer", "no_cell", "beyond_table", "beyond_filter"]


class Budget(NamedTuple):
    """A product's suppression at one frequency, term by term."""

    table_db: float
    power_db: float
    filter_db: float
    at_hz: Fraction
    assumed: tuple[Assumption, ...]

    @property
    def total_db(self) -> float:
        return tidy(self.table_db + self.power_db + self.filter_db)


class Levels(NamedTuple):
    """All that sets the levels of one band. `cells` is None without a mixer."""

    receives: bool
    wanted: Product
    cells: Cells | None = None
    beyond_table_db: float | None = None
    image_rejection_db: float = 0.0
    reference_dbm: float = 0.0
    input_dbm: float = 0.0
    interferer_dbm: float = 0.0
    curve: Curve | None = None
    wanted_loss_db: float = 0.0
    measured: bool = False  # the curve says nothing outside its points

    @property
    def modelled(self) -> bool:
        return self.cells is not None or self.curve is not None

    def cell(self, product: Product) -> tuple[float, Assumption | None]:
        """T, and the missing data that it stands in for."""
        key = (abs(product.n), abs(product.m))
        if self.cells is None:
            return 0.0, "no_mixer"
        if key == (1, abs(self.wanted.m)):
            return self.image_rejection_db, None
        if key in self.cells:
            return self.cells[key], None
        if self.beyond_table_db is not None:
            return self.beyond_table_db, "beyond_table"
        return 0.0, "no_cell"

    def terms(self, product: Product) -> tuple[float, int]:
        """(base, weight): the suppression is base + weight·A(f)."""
        table_db, gap = self.cell(product)
        base_db = table_db + self._power_db(product, gap) - self.wanted_loss_db
        return base_db, abs(product.n) if self.receives else 1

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
        table_db, gap = self.cell(product)
        weight = self.terms(product)[1]
        loss_db, at_hz = (
            self.curve.lowest(span) if self.curve else (0.0, (span.low + span.high) / 2)
        )
        assumed: tuple[Assumption, ...] = (gap,) if gap else ()
        if self.measured and weight and self.curve and not self.curve.span.holds(at_hz):
            assumed += ("beyond_filter",)
        filter_db = weight * loss_db - self.wanted_loss_db
        return Budget(table_db, tidy(self._power_db(product, gap)), tidy(filter_db), at_hz, assumed)

    def _power_db(self, product: Product, gap: Assumption | None) -> float:
        n = abs(product.n)
        # Without a figure to scale, a gentler drive earns no credit.
        backoff_db = 0.0 if gap in ("no_mixer", "no_cell") else self.reference_dbm - self.input_dbm
        excess_db = self.interferer_dbm - self.input_dbm if self.receives else 0.0
        return (n - 1) * backoff_db - n * excess_db
