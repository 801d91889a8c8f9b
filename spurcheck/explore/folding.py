"""A converter's analogue side: its Nyquist zones, its filters, and what folds onto the band."""

from collections.abc import Iterable
from fractions import Fraction
from itertools import takewhile
from typing import NamedTuple

from spurcheck.gate.stage_facts import StageRow, outline
from spurcheck.geometry.curve import Curve
from spurcheck.geometry.intervals import Interval
from spurcheck.plan.bands.band import Band
from spurcheck.radio.budget import Budget
from spurcheck.radio.chain import Spur

Span = tuple[float, float]

_MOST_ZONES = 10
_POINTS = 200


class Alias(NamedTuple):
    """What shares the band's digital frequencies, and the least that the filters take from it."""

    zone: int
    span_hz: Span
    down_db: float


class Folding(NamedTuple):
    """The spans hold the channel's width. `gains_db` is from the wanted signal's, by frequency.

    `spurs_hz` has the analogue frequency of each path's product at the converter.
    """

    stage: StageRow
    half_rate_hz: float
    zones: range
    analogue_hz: Span
    digital_hz: Span
    aliases: list[Alias]
    harmonics_hz: dict[int, Span]
    gains_db: list[tuple[float, float]]
    spurs_hz: dict[Spur, float]

    def folded(self, span_hz: Span) -> list[tuple[float, float]]:
        """Analogue and digital frequency at a span's ends, and at each zone's edge between."""
        half, (low, high) = self.half_rate_hz, span_hz
        edges = (k * half for k in range(self.zones[0] - 1, self.zones[-1] + 1))
        inner = (hz for hz in edges if low < hz < high)
        return [(hz, abs((hz + half) % (2 * half) - half)) for hz in (low, *inner, high)]


def folding(band: Band, paths: Iterable[tuple[Spur, Budget]]) -> Folding | None:
    """None for a band without a converter."""
    receives, rows = band.chain.receives, outline(band).stages
    row = rows[-1 if receives else 0]
    if row.sampling is None:
        return None
    rate_hz, zone, highest = row.sampling
    first = max(min(zone - _MOST_ZONES // 2, highest - _MOST_ZONES + 1), 1)
    zones = range(first, min(first + _MOST_ZONES - 1, highest) + 1)
    half, width = float(rate_hz) / 2, float(band.tuning.bandwidth_hz) / 2
    ends = (row.input_hz, row.output_hz)[:: 1 if receives else -1]
    analogue, digital = ((float(x.low) - width, float(x.high) + width) for x in ends)
    converter, *others = band.chain.stages[:: -1 if receives else 1]
    stages = [converter, *takewhile(lambda stage: stage.source is None, others)]
    curves = [(c, s.wanted_loss_db) for s in stages if (c := s.curve(1)) and not s.tracks]
    aliases = []
    for k in zones:
        low, high = sorted((k - 1) * half + hz if k % 2 else k * half - hz for hz in digital)
        if k != zone:
            down_db = sum(c.rough_extremes(low, high)[0] - wanted_db for c, wanted_db in curves)
            aliases.append(Alias(k, (low, high), down_db))
    orders = range(2, min(band.order.input, band.order.total, 3) + 1)
    source = analogue if receives else digital
    harmonics = {n: (n * source[0], n * source[1]) for n in orders}
    view = Interval(rate_hz * (first - 1) / 2, rate_hz * zones[-1] / 2)
    spurs = {
        spur: _analogue_hz(spur, budget, receives)
        for spur, budget in paths
        if any(step.oscillator == "FS" and step.n for step in spur.steps)
    }
    gains = _gains(curves, view)
    return Folding(row, half, zones, analogue, digital, aliases, harmonics, gains, spurs)


def _analogue_hz(spur: Spur, budget: Budget, receives: bool) -> float:
    """An ADC folds the harmonic of what reaches it, and a DAC's product is analogue as it is."""
    if not receives:
        return budget.lines[0].frequency_hz or 0.0
    step, rate_hz = spur.steps[-1], float(spur.chain.stages[-1].tops_hz()[1] or 0) * 2
    return abs((budget.lines[-1].frequency_hz or 0.0) - float(step.m) * rate_hz)


def _gains(curves: list[tuple[Curve, float]], view: Interval) -> list[tuple[float, float]]:
    corners = sorted({hz for curve, _ in curves for hz, _ in curve.outline(view, _POINTS)})
    return [
        (hz, sum(wanted_db - curve.at(Fraction(hz)) for curve, wanted_db in curves))
        for hz in corners
    ]
