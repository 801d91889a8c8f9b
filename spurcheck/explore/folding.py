"""Where a signal changes its sample rate: what folds onto the band, and what stops it.

A converter's analogue side has Nyquist zones and filters. The fast side of a decimator or an
interpolator is alike, with the data rate for the sample rate. On a complex side the frequencies are
signed, and the band recurs upright at each multiple of the rate.
"""

from collections import Counter
from collections.abc import Iterable
from fractions import Fraction
from itertools import takewhile
from math import ceil, floor
from typing import NamedTuple

from spurcheck.explore.track import Span
from spurcheck.gate.stage_facts import StageRow, outline
from spurcheck.geometry.curve import Curve
from spurcheck.geometry.intervals import Interval
from spurcheck.plan.bands.band import Band
from spurcheck.radio.budget import Budget
from spurcheck.radio.chain import Spur
from spurcheck.radio.stages.digital import Resampler

_MOST_ZONES = 10
_POINTS = 200


class Alias(NamedTuple):
    """What shares the band's digital frequencies, and the least that the filters take from it."""

    zone: int
    span_hz: Span
    down_db: float


class Folding(NamedTuple):
    """The spans hold the channel's width. `gains_db` is from the wanted signal's, by frequency.

    Zone k ends at k times half the rate, so a `signed` side has zones below 1 too. `spurs_hz` has
    the analogue frequency of each path's product at the converter.
    """

    stage: StageRow
    half_rate_hz: float
    signed: bool
    zones: range
    analogue_hz: Span
    digital_hz: Span
    aliases: list[Alias]
    harmonics_hz: dict[int, Span]
    gains_db: list[tuple[float, float]]
    spurs_hz: dict[Spur, float]

    @property
    def view_hz(self) -> Span:
        return (self.zones[0] - 1) * self.half_rate_hz, self.zones[-1] * self.half_rate_hz

    def folded(self, span_hz: Span) -> list[list[tuple[float, float]]]:
        """A span in straight pieces, each with the analogue and digital frequency of its ends."""
        half, (low, high), pieces = self.half_rate_hz, span_hz, []
        for zone in self.zones:
            ends = max(low, (zone - 1) * half), min(high, zone * half)
            if ends[0] < ends[1] or (ends[0] == ends[1] and low == high):
                sign = 1 if self.signed or zone % 2 else -1
                pieces.append([(hz, sign * (hz - zone // 2 * 2 * half)) for hz in ends])
        return pieces


def folding(band: Band, paths: Iterable[tuple[Spur, Budget]]) -> Folding | None:
    """That of the converter. None for a band without one."""
    chain, rows = band.chain, outline(band).stages
    place = next((i for i, row in enumerate(rows) if row.sampling), None)
    if place is None:
        return None
    row, receives = rows[place], chain.receives
    assert row.sampling
    rate_hz, zone, highest = row.sampling
    signed, half = row.complex_out, float(rate_hz) / 2
    analogue, digital = _sides(band, row)
    zones = _zones(floor(sum(analogue) / 2 / half) + 1 if signed else zone, highest, signed)
    converter, *others = chain.stages[place :: -1 if receives else 1]
    stages = [converter, *takewhile(lambda stage: not stage.converts, others)]
    curves = [(c, s.wanted_loss_db) for s in stages if (c := s.curve(1)) and not s.tracks]
    aliases = [
        Alias(k, span, sum(c.rough_extremes(*span)[0] - wanted_db for c, wanted_db in curves))
        for k, span in _recurrences(digital, analogue, half, zones, signed)
    ]
    source, top = analogue if receives else digital, min(band.order.input, band.order.total)
    harmonics = {
        n: (min(n * hz for hz in source), max(n * hz for hz in source))
        for n in ((2, -2, -3) if signed else (2, 3))
        if abs(n) <= top
    }
    spurs = {
        spur: _analogue_hz(band, place, spur, budget)
        for spur, budget in paths
        if budget.lines and any(step.oscillator == "FS" and step.n for step in spur.steps)
    }
    gains = _gains(curves, Interval(rate_hz * (zones[0] - 1) / 2, rate_hz * zones[-1] / 2))
    return Folding(row, half, signed, zones, analogue, digital, aliases, harmonics, gains, spurs)


def resampling(band: Band) -> Folding | None:
    """That of the decimator or the interpolator, if there is one that changes the rate."""
    for stage, row in zip(band.chain.stages, outline(band).stages, strict=True):
        if isinstance(stage, Resampler) and stage.factor > 1:
            half, signed = float(stage.rate_hz) / stage.factor / 2, row.complex_out
            data, zones = _sides(band, row)[1], _zones(1, stage.factor, signed)
            down_db = stage.rejection_db or 0.0
            aliases = [Alias(*x, down_db) for x in _recurrences(data, data, half, zones, signed)]
            above = [(0.0, 0.0), (half, 0.0), (half, -down_db), (zones[-1] * half, -down_db)]
            gains = [(-hz, gain_db) for hz, gain_db in above[::-1] if signed] + above
            return Folding(row, half, signed, zones, data, data, aliases, {}, gains, {})
    return None


def _sides(band: Band, row: StageRow) -> tuple[Span, Span]:
    """The band on the side of the stage that faces the RF port, and on its other side."""
    width = float(band.tuning.bandwidth_hz) / 2 / band.chain.multiplication
    ends = (row.input_hz, row.output_hz)[:: 1 if band.chain.receives else -1]
    outer, inner = ((float(x.low) - width, float(x.high) + width) for x in ends)
    return outer, inner


def _zones(wanted: int, highest: int, signed: bool) -> range:
    """Those around the wanted one, of all that are examined."""
    lowest = 1 - highest if signed else 1
    first = max(min(wanted - _MOST_ZONES // 2, highest - _MOST_ZONES + 1), lowest)
    return range(first, min(first + _MOST_ZONES - 1, highest) + 1)


def _recurrences(
    digital: Span, wanted: Span, half: float, zones: range, signed: bool
) -> list[tuple[int, Span]]:
    """Each other span within the zones that has these digital frequencies, and its zone."""
    found = []
    for k in range(zones[0] // 2, zones[-1] // 2 + 1):
        for sign in (1,) if signed else (-1, 1):
            low, high = sorted(2 * k * half + sign * hz for hz in digital)
            zone = ceil((low + high) / 2 / half)
            if zone in zones and abs(low + high - sum(wanted)) > half * 1e-9:
                found.append((zone, (low, high)))
    return found


def _analogue_hz(band: Band, place: int, spur: Spur, budget: Budget) -> float:
    """An ADC folds the harmonic of what reaches it, and a DAC's product is analogue as it is."""
    stage, after_hz = band.chain.stages[place], budget.lines[place].frequency_hz or 0.0
    if not band.chain.receives or not stage.source:
        return after_hz
    before_hz = after_hz - float(band.chain.products(spur)[place][0] * stage.source.start)
    return before_hz if stage.complex_in else abs(before_hz)


def _gains(curves: list[tuple[Curve, float]], view: Interval) -> list[tuple[float, float]]:
    found = Counter(hz for curve, _ in curves for hz, _ in curve.outline(view, _POINTS))
    # A curve that jumps has two points on one frequency.
    steps = (hz * k for hz, times in found.items() if times > 1 for k in (1 - 1e-9, 1 + 1e-9))
    corners = sorted({*found, *steps})
    return [
        (hz, sum(wanted_db - curve.at(Fraction(hz)) for curve, wanted_db in curves))
        for hz in corners
    ]
