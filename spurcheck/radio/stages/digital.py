"""The digital stages beside a converter. Their products add nothing to a path's order.

An NCO shifts by its frequency. A real tone is there with both signs, so it gives two products.
A decimator folds every frequency into its data rate, and an interpolator repeats the signal at each
multiple of it. Their filter takes its rejection from all that is not a whole sample rate away.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from spurcheck.radio.paths import Multiple, Step
from spurcheck.radio.products import Order
from spurcheck.radio.ratings import Ratings, passive
from spurcheck.radio.stages.stage import Level, Row, Stage, Tops


@dataclass(kw_only=True, eq=False, repr=False)
class Nco(Stage):
    """`source` is its frequency. Its real side, if it has one, reaches to half of `rate_hz`."""

    kind = "nco"
    oscillator = "NCO"

    rate_hz: Fraction

    def implied_ratings(self, loss_db: float) -> Ratings:
        return passive(0.0)

    def tops_hz(self, internal: bool = False) -> Tops:
        half_hz = self.rate_hz / 2
        return None if self.complex_in else half_hz, None if self.complex_out else half_hz

    def rows(self, order: Order, carrier: bool = False) -> Iterator[Row]:
        if not self.complex_in:
            yield from ((n, -1, -1) for n in (-1, 1))
        elif not self.complex_out:
            yield from ((n, n, n) for n in (-1, 1))

    def name_of(self, step: Step, receives: bool, ordinal: str) -> str:
        return "NCO image"


@dataclass(kw_only=True, eq=False, repr=False)
class Resampler(Stage):
    """`source` is the data rate, which is the sample rate over `factor`."""

    oscillator = "DR"

    rate_hz: Fraction
    factor: int
    rejection_db: float | None = None

    @property
    def has_levels(self) -> bool:
        return self.rejection_db is not None

    def implied_ratings(self, loss_db: float) -> Ratings:
        return passive(0.0)

    def rows(self, order: Order, carrier: bool = False) -> Iterator[Row]:
        """Behind an NCO, a tone is at most one sample rate from where the wanted signal is."""
        top = abs(self.wanted.m) + self.factor + 1
        return ((n, -top, top) for n in ((1,) if self.complex_in else (-1, 1)))

    def level(self, m: Multiple, n: int) -> Level:
        if not m % self.factor:
            return Level(0.0, 1)
        down_db = self.rejection_db or 0.0
        return Level(-down_db, 1, down_db, ("no_figure",) if self.rejection_db is None else ())


class Decimator(Resampler):
    kind = "decimator"

    def tops_hz(self, internal: bool = False) -> Tops:
        return None, self.rate_hz / self.factor / 2

    def name_of(self, step: Step, receives: bool, ordinal: str) -> str:
        return "decimation alias" if step.m % self.factor else "wrapped tone"


class Interpolator(Resampler):
    kind = "interpolator"

    def tops_hz(self, internal: bool = False) -> Tops:
        return self.rate_hz / self.factor / 2, None

    def name_of(self, step: Step, receives: bool, ordinal: str) -> str:
        return "interpolation image" if step.m % self.factor else "wrapped tone"
