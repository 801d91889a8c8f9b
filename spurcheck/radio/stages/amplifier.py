"""An amplifier or a pad. Harmonic n of a tone P leaves as

    P + G - HDn + (n - 1)·(P - Pref)

where the last term is there only with a reference power. A harmonic above the stated ones takes the
last figure, and is never stronger than that last one is for the same tone.

Without stated harmonics, a power series gives them from the intercepts:

    HD2 = IIP2 - P + 6.02        HD3 = 2·(IIP3 - P) + 9.54

as two tones make a product of order n with n times the amplitude of one tone's harmonic. A higher
harmonic is as strong as the last of these. With IIP3 alone, the second is not followed.

In a transmitter the intercepts also mix each other tone with the wanted signal C, which has Pc:

    ±C ± in leaves as Pc + P - IIP2 + G        ±2C ± in as 2·Pc + P - 2·IIP3 + G
"""

from collections.abc import Iterator
from dataclasses import dataclass
from math import log10

from spurcheck.radio.paths import Multiple, Step
from spurcheck.radio.products import Order
from spurcheck.radio.ratings import UNRATED, Ratings, passive
from spurcheck.radio.stages.stage import Level, Row, Stage, harmonic_db, is_paired, ordinal_of


@dataclass(kw_only=True, eq=False, repr=False)
class Amplifier(Stage):
    """`harmonics_db` is HD2, HD3, ... at an input of `reference_dbm`."""

    kind = "amplifier"

    harmonics_db: tuple[float, ...] = ()
    reference_dbm: float | None = None
    # In a transmitter, the strongest that the wanted signal is at the input.
    carrier_dbm: float | None = None

    @property
    def has_levels(self) -> bool:
        return bool(self.harmonics_db or self.ratings.intercepts_dbm)

    @property
    def mixes_carrier(self) -> bool:
        return self.carrier_dbm is not None and bool(self.ratings.intercepts_dbm)

    def implied_ratings(self, loss_db: float) -> Ratings:
        return passive(-self.gain_db) if self.gain_db < 0 else UNRATED

    def rows(self, order: Order, carrier: bool = False) -> Iterator[Row]:
        lowest = 2 if self.harmonics_db else min(self.ratings.intercepts_dbm, default=2)
        highest = min(order.input, order.total) if self.has_levels else 0
        products = [(0, k) for k in range(lowest, highest + 1)]
        products += [(0, -k) for _, k in products if self.complex_in]
        if self.mixes_carrier and not carrier:
            sizes = [k - 1 for k in self.ratings.intercepts_dbm if k <= order.total]
            products += [(j * size, n) for size in sizes for j in (-1, 1) for n in (-1, 1)]
        return ((n, m, m) for m, n in products if not self.complex_in or is_paired(m + n))

    def level(self, m: Multiple, n: int) -> Level:
        if m and self.carrier_dbm is not None:
            size = abs(int(m))
            down_db = size * (self.ratings.intercepts_dbm[size + 1] - self.carrier_dbm)
            return Level(self.gain_db - down_db, 1, down_db)
        n = abs(n)
        if n > 1 and not self.harmonics_db and self.ratings.intercepts_dbm:
            return self._estimated(n)
        down_db, assumed = harmonic_db(self.harmonics_db, n)
        if self.reference_dbm is None:
            return Level(self.gain_db - down_db, 1, down_db, assumed)
        last = len(self.harmonics_db) + 1
        cap = self.level(m, last)[:2] if n > last else None
        offset_db = self.gain_db - down_db - (n - 1) * self.reference_dbm
        return Level(offset_db, n, down_db, assumed, None, cap)

    def _estimated(self, n: int) -> Level:
        intercepts = self.ratings.intercepts_dbm
        known = n if n in intercepts else max(intercepts)
        at_0_dbm_db = (known - 1) * intercepts[known] + 20 * log10(known)
        down_db = at_0_dbm_db - (known - 1) * self.nominal_dbm
        found = Level(self.gain_db - at_0_dbm_db, known, down_db, ("estimated",))
        return found if n == known else found._replace(assumed=("estimated", "last_figure"))

    def name_of(self, step: Step, receives: bool, ordinal: str) -> str:
        if step.m:
            return "mirrored spur" if step[1:3] == (2, -1) else "mixed with the carrier"
        return f"{'baseband ' * self.complex_in}{ordinal_of(abs(step.n))} harmonic"
