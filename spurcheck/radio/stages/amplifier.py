"""An amplifier or a pad. Harmonic n of a tone P leaves as

    P + G - HDn + (n - 1)·(P - Pref)

where the last term is there only with a reference power. A harmonic above the stated ones takes the
last figure, and is never stronger than that last one is for the same tone.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from spurcheck.radio.paths import Multiple, Step
from spurcheck.radio.products import Order
from spurcheck.radio.stages.stage import Level, Stage, harmonic_db, ordinal_of


@dataclass(kw_only=True, eq=False)
class Amplifier(Stage):
    kind = "amplifier"

    harmonics_db: tuple[float, ...] = ()
    reference_dbm: float | None = None

    @property
    def has_levels(self) -> bool:
        return bool(self.harmonics_db)

    def rows(self, order: Order) -> Iterator[tuple[int, int]]:
        highest = min(order.input, order.total) if self.harmonics_db else 0
        return ((n, 0) for n in range(2, highest + 1))

    def level(self, m: Multiple, n: int) -> Level:
        down_db, assumed = harmonic_db(self.harmonics_db, n)
        if self.reference_dbm is None:
            return Level(self.gain_db - down_db, 1, down_db, assumed)
        last = len(self.harmonics_db) + 1
        cap = self.level(m, last)[:2] if n > last else None
        offset_db = self.gain_db - down_db - (n - 1) * self.reference_dbm
        return Level(offset_db, n, down_db, assumed, None, cap)

    def name_of(self, step: Step, receives: bool, ordinal: str) -> str:
        return f"{ordinal_of(step.n)} harmonic"
