"""An ADC or a DAC. Its products are m·fs + n·in, at most fs/2 on the digital side.

    n != 0:  P - HD|n| or, if m is not whole, P less the larger of that and the interleaving figure
    n == 0:  full scale, less the clock spurs' suppression

Harmonics get no credit for a weaker tone, as real ones often do not fall. A DAC's response shapes
the products with |n| = 1. Harmonics lose what the wanted signal does at worst, so that none hides
in a null. The clock's feedthrough goes around the response, and loses nothing.

On a complex place the converter is a pair, and every frequency is signed.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from spurcheck.geometry.curve import Curve
from spurcheck.radio.budget import Assumption
from spurcheck.radio.paths import Multiple, Step
from spurcheck.radio.products import Order, Product
from spurcheck.radio.stages.stage import Level, Row, Stage, Tops, harmonic_db, is_paired


def folding(zone: int, to_digital: bool) -> Product:
    """The product that takes a Nyquist zone to the first, or the first to it. Even zones invert."""
    if zone % 2 == 0:
        return Product(zone // 2, -1)
    return Product(-(zone // 2) if to_digital else zone // 2, 1)


def zone_of(m: int, n: int) -> int:
    """The inverse of `folding`."""
    return 2 * abs(m) + (n > 0)


def _if_missing(figure_db: float | None) -> tuple[Assumption, ...]:
    return ("no_figure",) if figure_db is None else ()


@dataclass(kw_only=True, eq=False, repr=False)
class Converter(Stage):
    """`source` is the sample clock, and `divisions` the number of interleaved cores."""

    oscillator = "FS"
    folds = True

    rate_hz: Fraction
    zones: int
    harmonics_db: tuple[float, ...] = ()
    interleave_db: float | None = None
    clock_spurs_db: float | None = None
    full_scale_dbm: float | None = None
    response: Curve | None = None

    @property
    def zone(self) -> int:
        """The Nyquist zone of the wanted signal."""
        return zone_of(*self.wanted)

    @property
    def analogue_top_hz(self) -> Fraction:
        """The highest analogue frequency at which a signal is followed."""
        return max(filter(None, self.tops_hz()))

    @property
    def has_levels(self) -> bool:
        figures = self.interleave_db, self.clock_spurs_db, self.response
        return bool(self.harmonics_db) or any(figure is not None for figure in figures)

    def rows(self, order: Order, carrier: bool = False) -> Iterator[Row]:
        into, out = (self.zones, 1) if self.kind == "adc" else (1, self.zones)
        highest = min(order.input, order.total)
        for n in range(-highest, highest + 1):
            if not self.complex_in or is_paired(n):
                yield from self.row(n, (abs(n) * into + out) * self.divisions // 2)

    def sideband_growth(self, m: Multiple, n: int) -> Multiple:
        """Jitter modulates a product in proportion to the signal's frequency in it."""
        return abs(n)

    def level(self, m: Multiple, n: int) -> Level:
        if not n:
            full_dbm = self.nominal_dbm if self.full_scale_dbm is None else self.full_scale_dbm
            down_db = self.clock_spurs_db or 0.0
            return Level(full_dbm - down_db, 0, down_db, _if_missing(self.clock_spurs_db))
        down_db, assumed = harmonic_db(self.harmonics_db, abs(n))
        if not isinstance(m, int):
            down_db = max(down_db, self.interleave_db or 0.0)
            assumed += ("interleaved_harmonic",) if abs(n) > 1 else ()
            assumed = tuple(dict.fromkeys(assumed + _if_missing(self.interleave_db)))
        loss_db = None if abs(n) == 1 else self.wanted_loss_db
        return Level(-down_db - (loss_db or 0.0), 1, down_db, assumed, loss_db)

    def curve(self, n: int) -> Curve | None:
        return self.response if abs(n) == 1 else None

    def name_of(self, step: Step, receives: bool, ordinal: str) -> str:
        m, n = step[1:3]
        if not isinstance(m, int):
            if n:
                return "interleaving spur" + (f" of HD{abs(n)}" if abs(n) > 1 else "")
            return f"{m.numerator if m.numerator > 1 else ''}fs/{m.denominator} spur"
        if self.complex_in and n == 1:
            return "alias" if receives else "DAC image"
        if abs(n) == 1:
            return f"{'alias from' if receives else 'DAC image in'} zone {zone_of(m, n)}"
        return f"{'folded ' if m else ''}HD{abs(n)}" if n else "clock feedthrough"


@dataclass(kw_only=True, eq=False, repr=False)
class Adc(Converter):
    """With `reach_hz`, it follows signals at least that far, and internal tones in any zone."""

    kind = "adc"

    reach_hz: Fraction | None = None

    def tops_hz(self, internal: bool = False) -> Tops:
        half_hz = self.rate_hz / 2
        if self.reach_hz is None:
            return self.zones * half_hz, half_hz
        return None if internal else max(self.zones * half_hz, self.reach_hz), half_hz


class Dac(Converter):
    kind = "dac"

    def tops_hz(self, internal: bool = False) -> Tops:
        return self.rate_hz / 2, self.zones * self.rate_hz / 2
