"""The sidebands of a PLL. Their figures are in dB below the carrier at the VCO.

The VCO is at D/M times the oscillator, with D the output divider and M any multiplier after it.
Neither changes a sideband's offset, and together they lower it by 20·log(D/M). The boundary spur
of order q lies at the distance from q·VCO to the nearest multiple of the PFD, and falls beyond the
loop bandwidth.
"""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import log10

from spurcheck.geometry.chords import chords
from spurcheck.geometry.curve import HAIR_HZ, Curve
from spurcheck.geometry.intervals import ZERO, Interval
from spurcheck.radio.paths import Sideband, SidebandKind

HIGHEST_DIVIDER = 2**16


@dataclass(frozen=True, eq=False)
class Synthesiser:
    """With `vco_hz`, D is the least power of two that puts the VCO in that range.

    Figures that are `as_measured` hold on the wanted signal, whatever the divider.
    """

    pfd_hz: Fraction
    vco_hz: Interval | None = None
    divider: int = 1
    multiplier: int = 1
    loop_hz: Fraction | None = None
    rolloff_db: float = 20.0
    boundary_db: tuple[float, ...] = ()
    reference_db: tuple[float, ...] = ()
    others: tuple[tuple[Fraction, float], ...] = ()
    as_measured: bool = False

    @cached_property
    def figures_db(self) -> dict[Sideband, float]:
        kinds: dict[SidebandKind, tuple[float, ...]] = {
            "boundary": self.boundary_db,
            "reference": self.reference_db,
            "sideband": tuple(level_db for _, level_db in self.others),
        }
        return {
            Sideband(kind, number, side): level_db
            for kind, levels in kinds.items()
            for number, level_db in enumerate(levels, 1)
            for side in (-1, 1)
        }

    @cached_property
    def dividers(self) -> list[tuple[Interval | None, int]]:
        """Each D with the oscillator's frequencies that it serves, lowest first. None is all."""
        if not self.vco_hz:
            return [(None, self.divider)]
        low, high = (hz * self.multiplier for hz in self.vco_hz[:2])
        every = [2**i for i in reversed(range(HIGHEST_DIVIDER.bit_length()))]
        return [
            (Interval(low / d, min(high, 2 * low) / d, False, high >= 2 * low), d)
            if d > 1
            else (Interval(low, high), d)
            for d in every
        ]

    @cached_property
    def division(self) -> Curve:
        """What the divider takes from a sideband, against the oscillator's frequency."""
        points: dict[Fraction, float] = {}
        for span, divider in self.dividers:
            loss_db = 0.0 if self.as_measured else 20 * log10(divider / self.multiplier)
            if span and points:
                points[span.low - HAIR_HZ] = points[max(points)]
            points[span.low if span else ZERO] = loss_db
        return Curve(sorted(points.items()))

    def boundaries(self, span_hz: Interval) -> int:
        """How many multiples of the PFD the boundary spurs meet as the oscillator sweeps a span."""
        parts = ((span.meet(span_hz) if span else span_hz, d) for span, d in self.dividers)
        swept_hz = sum(part.width * d for part, d in parts if part) / Fraction(self.multiplier)
        return sum(int(q * swept_hz / self.pfd_hz) for q in range(1, len(self.boundary_db) + 1))

    def rolloff(self, highest_hz: Fraction) -> Curve | None:
        """What the loop takes from a boundary spur, against offsets up to this one."""
        if not self.loop_hz or self.loop_hz >= highest_hz or not self.rolloff_db:
            return None
        loop_hz, slope_db = float(self.loop_hz), self.rolloff_db
        # Whole decades, so that a search for the PFD credits each offset just as a run does.
        ends = [loop_hz * 10**k for k in range(int(log10(highest_hz / self.loop_hz)) + 2)]
        points = chords(lambda hz: slope_db * log10(hz / loop_hz), ends, 0.0, 1000.0)
        return Curve([(ZERO, 0.0), *points])
