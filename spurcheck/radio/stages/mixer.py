"""A mixer. The product m·lo + n·in of a tone P leaves as

    Pref + G - T + |n|·(P - Pref)

T is the table's cell, measured with Pref at the input. Where the LO was multiplied up, a product
whose m is not whole is the stronger of its two neighbours, less the subharmonics' suppression.

An I/Q mixer is two mixers whose LOs are a quarter turn apart. A product of an odd LO harmonic then
cancels in a receiver if m = 1 (mod 4), and in a transmitter if n is odd and m + n = 0 (mod 4).
Errors of gain and phase grow with |n| and |m|, so a cancelled product is a further

    image rejection - 20·log max(|m|, |n|)

down. Whether an even product cancels depends on how the two halves are wired, so it gets no credit.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache
from math import ceil, floor, log10

from spurcheck.geometry.lines import mix
from spurcheck.radio.budget import Assumption
from spurcheck.radio.mixers import diode_ring
from spurcheck.radio.mixers.cells import Cells
from spurcheck.radio.paths import Multiple, Step
from spurcheck.radio.products import Order
from spurcheck.radio.ratings import UNRATED, Ratings
from spurcheck.radio.stages.stage import Level, Row, Stage, ordinal_of

# T, the Pref that it holds at, and what it stands in for.
_Cell = tuple[float, float, tuple[Assumption, ...]]


@dataclass(frozen=True, eq=False)
class Figures:
    """What is known of a mixer. With `ring_lo_dbm`, the diode ring's formula fills the table."""

    cells: Cells
    reference_dbm: float | None = None
    beyond_table_db: float | None = None
    image_rejection_db: float | None = None
    ring_lo_dbm: float | None = None
    lo_isolation_db: float | None = None
    lo_leakage_dbm: float | None = None


@lru_cache(maxsize=64)
def _shared(*_setting: object) -> dict[tuple[Multiple, int], Level]:
    """Bands that drive one mixer alike work its levels out once."""
    return {}


@dataclass(kw_only=True, eq=False, repr=False)
class Mixer(Stage):
    """`source` is the LO. One from a multiplier has subharmonics, in steps of 1/`divisions`."""

    kind = "mixer"
    oscillator = "LO"

    figures: Figures | None = None
    subharmonics_db: float | None = None

    @property
    def has_levels(self) -> bool:
        return self.figures is not None or self.subharmonics_db is not None

    @property
    def is_iq(self) -> bool:
        return self.complex_in or self.complex_out

    @property
    def sum_hz(self) -> Fraction:
        """The highest that the sum of the wanted signal and the working LO harmonic gets."""
        assert self.source
        return max(mix(1, self.input, abs(self.wanted.m), self.source))

    def implied_ratings(self, loss_db: float) -> Ratings:
        return Ratings(-self.gain_db) if self.gain_db < 0 else UNRATED

    def rows(self, order: Order, carrier: bool = False) -> Iterator[Row]:
        highest = min(order.input, order.total)
        for n in range(-highest, highest + 1):
            yield from self.row(n, order.highest_m(n) * self.divisions)

    def level(self, m: Multiple, n: int) -> Level:
        if (found := self._known.get((m, n))) is None:
            found = self._known[m, n] = self._level(m, n, self.cancels(m, n))
        return found

    def cancels(self, m: Multiple, n: int) -> bool:
        if self.complex_out:
            return m % 4 == 1 and n != 0
        return self.complex_in and m % 2 == 1 and (m + n) % 4 == 0

    @cached_property
    def _known(self) -> dict[tuple[Multiple, int], Level]:
        levels = self.nominal_dbm, self.gain_db, self.subharmonics_db
        return _shared(self.figures, self.wanted, self.is_iq, *levels)

    def _level(self, m: Multiple, n: int, cancelled: bool) -> Level:
        if not isinstance(m, int):
            whole = (self._level(k, n, False) for k in (floor(m), ceil(m)) if k or n)
            offset_db, slope, table_db, assumed, *_ = max(whole, key=lambda level: level.offset_db)
            down_db = self.subharmonics_db or 0.0
            assumed += ("no_subharmonics",) if self.subharmonics_db is None else ()
            return Level(offset_db - down_db, slope, table_db + down_db, assumed)
        table_db, reference_dbm, assumed = self._cell(m, n, cancelled)
        figures, size = self.figures, max(abs(m), abs(n))
        if cancelled and size > 1 and figures:
            credit_db = max((figures.image_rejection_db or 0.0) - 20 * log10(size), 0.0)
            table_db += 0.0 if figures.cells.signed and figures.cells.find(m, n) else credit_db
        return Level(
            self.gain_db - table_db + (1 - abs(n)) * reference_dbm, abs(n), table_db, assumed
        )

    def _cell(self, m: int, n: int, cancelled: bool) -> _Cell:
        # Without a figure to scale, Pref is the nominal level: a gentler drive earns no credit.
        figures, nominal_dbm, wanted = self.figures, self.nominal_dbm, self.wanted
        if (m, n) == wanted:
            return 0.0, nominal_dbm, ()
        if figures is None:
            return 0.0, nominal_dbm, ("no_mixer",)
        cells, lo_dbm = figures.cells, figures.ring_lo_dbm
        reference_dbm = nominal_dbm if figures.reference_dbm is None else figures.reference_dbm
        found = cells.find(m, n)
        if (abs(m), n) == (1, 0) and figures.lo_leakage_dbm is not None:
            return nominal_dbm + self.gain_db - figures.lo_leakage_dbm, nominal_dbm, ()
        if abs(n) == 1 and abs(m) == abs(wanted.m):
            own_cell = found and not found[1] and cells.place(m, n) != cells.place(*wanted)
            rejection_db = figures.image_rejection_db if cancelled or not self.is_iq else None
            if rejection_db is not None or not own_cell:
                return rejection_db or 0.0, reference_dbm, ()
        if found:
            # A signed table may count from its other sideband.
            zero_db = cells.levels.get(cells.place(*wanted), 0.0) if cells.signed else 0.0
            return found[0] - zero_db, reference_dbm, ("other_sign",) if found[1] else ()
        if lo_dbm is not None and n:
            return diode_ring.suppression_db(abs(m), abs(n)), lo_dbm, ("estimated",)
        if lo_dbm is not None and figures.lo_isolation_db is not None:
            return figures.lo_isolation_db, lo_dbm - self.gain_db, ("estimated",)
        if figures.beyond_table_db is not None:
            return figures.beyond_table_db, reference_dbm, ("beyond_table",)
        return 0.0, nominal_dbm, ("no_cell",)

    def name_of(self, step: Step, receives: bool, ordinal: str) -> str | None:
        (m, n), wanted = step[1:3], self.wanted
        if self.is_iq and (name := self._iq_name(m, n, receives)):
            return name
        if (m, n) == (1, 0):
            return f"{ordinal} LO leakage".lstrip()
        if (m, n) == (0, 1):
            return f"{ordinal} mixer's feedthrough" if ordinal else "IF feedthrough"
        if (abs(m), abs(n)) == (abs(wanted.m), 1):
            if receives:
                return f"{ordinal} image".lstrip()
            return f"{ordinal} mixer's other sideband" if ordinal else "other sideband"
        if receives and (m, n) == (2 * wanted.m, 2 * wanted.n):
            return f"{ordinal} half-IF".lstrip()
        return None if isinstance(m, int) else f"{ordinal} LO subharmonic".lstrip()

    def _iq_name(self, m: Multiple, n: int, receives: bool) -> str | None:
        if (m, n) == (1, -1):
            return "I/Q image"
        if (abs(m), n) == (1, 0):
            return "LO leakage" if receives else "carrier leak"
        if (m, abs(n)) == (0, 1):
            return "baseband feedthrough"
        if (m, n) == (-1, -1):
            return "sum product"
        if abs(n) == 1 and m % 2 == 1 and m * m > 1:
            harmonic = ordinal_of(abs(int(m)))
            return f"{harmonic}-harmonic response" if receives else f"{harmonic} LO harmonic"
        return f"counter-IM{abs(n)}" if not receives and m == 1 and n < -1 and n % 2 else None
