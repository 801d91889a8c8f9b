"""A frequency multiplier by N, with the wanted tone C at its input. Hk is harmonic k's figure.

    C itself leaves at k·C                                as P + G - Hk
    any other tone leaves at (k - 1)·C + in, (k + 1)·C - in   as P + G - Hk + 20·log k

The second line is a mixer whose oscillator is the wanted signal. For a power law,
(C + s)^k = C^k + k·C^(k-1)·s + ..., which gives the 20·log k. A limiter stays below it.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from math import log10

from spurcheck.radio.paths import Multiple, Step
from spurcheck.radio.products import Order, Product
from spurcheck.radio.stages.stage import Level, Row, Stage, ordinal_of


@dataclass(kw_only=True, eq=False)
class Multiplier(Stage):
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
            yield 1, 0, highest - 1
            yield (-1, 2, highest + 1) if order.total > 2 else (-1, times + 1, times + 1)

    def order_of(self, m: Multiple, n: int) -> int:
        return 1 + (m + n != self.wanted.n) + (n < 0)

    def level(self, m: Multiple, n: int) -> Level:
        k = int(m + n)
        known = k == self.wanted.n or k in self.harmonics_db
        down_db = self.harmonics_db.get(k, 0.0) - (20 * log10(k) if m else 0.0)
        return Level(self.gain_db - down_db, 1, down_db, () if known else ("no_figure",))

    def name_of(self, step: Step, receives: bool, ordinal: str) -> str:
        if step.n < 0:
            return "mirrored spur"
        return f"multiplier's {ordinal_of(int(step.m + step.n))} harmonic"
