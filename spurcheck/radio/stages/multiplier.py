"""A frequency multiplier by N, with the wanted tone C at its input. Hk is harmonic k's figure.

    C itself leaves at k·C                        as P + G - Hk
    a tone at C + Δ leaves at |k·C ± Δ|           as P + G - Hk + 20·log max(k, N)

The second line is a mixer whose oscillator is the wanted signal, with k = |m + n|. The tone
modulates C in amplitude and in phase alike. A power law x^N deepens the first N times and the
second k times, so harmonic k has sidebands that are (N ± k)/2 times as deep. A limiter keeps only
the second. Any curve makes C - in as strong as C + in, so k = 0 has the level of k = 2.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from math import log10

from spurcheck.radio.paths import Multiple, Step
from spurcheck.radio.products import Order, Product
from spurcheck.radio.stages.stage import Level, Row, Stage, ordinal_of


@dataclass(kw_only=True, eq=False, repr=False)
class Multiplier(Stage):
    """`harmonics_db` has the suppression of the unwanted harmonics, by their number."""

    kind = "multiplier"

    harmonics_db: Mapping[int, float]

    @property
    def has_levels(self) -> bool:
        return bool(self.harmonics_db)

    @property
    def mixes_carrier(self) -> bool:
        return True

    @property
    def passing(self) -> Product:
        return Product(self.wanted.n - 1, 1)

    def rows(self, order: Order, carrier: bool = False) -> Iterator[Row]:
        times = self.wanted.n
        highest = max(2 * times, *self.harmonics_db, 0)
        if order.total > 1 and carrier:
            yield from ((k, 0, 0) for k in range(1, highest + 1))
        elif order.total > 1:
            mirrored = (2, highest + 1) if order.total > 2 else (times + 1, times + 1)
            yield from ((1, -1, highest - 1), (-1, 1, 1))
            yield from ((-1, *mirrored), (1, -mirrored[1], -mirrored[0]))

    def order_of(self, m: Multiple, n: int) -> int:
        return 1 + (abs(m + n) != self.wanted.n) + (m * n < -1)

    def carrier_level(self, m: Multiple, n: int) -> Level:
        """The first harmonic is the one product that C and the other tones have in common."""
        return self._beside(n, 1)

    def level(self, m: Multiple, n: int) -> Level:
        k = abs(int(m + n)) or 2
        return self._beside(k, 1 if n > 1 else max(k, self.wanted.n))

    def _beside(self, k: int, growth: int) -> Level:
        known = k == self.wanted.n or k in self.harmonics_db
        down_db = self.harmonics_db.get(k, 0.0) - 20 * log10(growth)
        return Level(self.gain_db - down_db, 1, down_db, () if known else ("no_figure",))

    def name_of(self, step: Step, receives: bool, ordinal: str) -> str:
        if step.m * step.n < 0:
            return "mirrored spur" if step.m + step.n else "mixed with the carrier"
        return f"multiplier's {ordinal_of(int(step.m + step.n))} harmonic"
