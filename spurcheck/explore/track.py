"""Where one path lies against the tuning.

Most paths follow a straight line. A boundary spur runs away from its line and back again, once for
each multiple of the PFD that the VCO passes. Its teeth are in floats, as they are only shown.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import chain
from operator import itemgetter
from typing import NamedTuple

from spurcheck.geometry.forms import Form
from spurcheck.geometry.intervals import ZERO, Interval, union
from spurcheck.geometry.lines import Line, mix
from spurcheck.geometry.teeth import Ramp
from spurcheck.radio.chain import Spur
from spurcheck.solve.route import Route, centre_of

Span = tuple[float, float]
# The teeth repeat, so a line plus teeth is at its extremes within so many of either end.
_END_TEETH = 8
_NOISE = 1e-12


class Track(NamedTuple):
    """A path's window at the RF port, and from the first to the last tuning at which it exists.

    With `teeth`, the window is `reach_hz` times their value away from both lines. A birdie with
    teeth is heard only at `lands`. `neighbour_hz` has the tunings of the band that it comes from.
    """

    product: Spur
    centre_hz: Line
    offset_hz: Line
    half_width_hz: Fraction
    exists: Interval
    teeth: Sequence[Ramp] = ()
    reach_hz: Fraction = ZERO
    lands: Sequence[Interval] = ()
    neighbour_hz: Interval | None = None

    @classmethod
    def of(cls, product: Spur, route: Route, exists: Interval) -> "Track":
        centre, half_hz, reach_hz = centre_of(route.rf), route.half_width_hz, reach_of(route.rf)
        # The tone may be anywhere that the other variables of its own allow.
        for i in range(2 + bool(route.teeth), 2 + len(route.layout.free)):
            half = route.rf.coefficient(i) / 2
            centre, half_hz = Line(centre.start + half, centre.end + half), half_hz + abs(half)
        teeth = route.teeth.ramps(None) if route.teeth and reach_hz else []
        if route.teeth and len(teeth) == 1:
            value = route.teeth.value_at((exists.low + exists.high) / 2)
            centre, teeth = mix(1, centre, 1, centre_of(_times(value, reach_hz))), []
        region, sender = route.region, route.sender_rf
        return cls(
            product,
            centre,
            mix(1, centre, -1, route.layout.chain.tuning.rf),
            half_hz,
            exists,
            teeth,
            reach_hz if teeth else ZERO,
            route.teeth.spans([region]) if route.teeth and route.birdie and region else (),
            region.span(sender) if region and sender else None,
        )

    @property
    def tunings(self) -> Sequence[Interval]:
        return self.lands or [self.exists]

    def pieces(self, line: Line, spans: Iterable[Span]) -> list[Ramp]:
        """The window's centre over these tunings as straight pieces. `line` is one of its own."""
        start, rise, reach = float(line.start), float(line.end - line.start), float(self.reach_hz)
        ramps = (
            chain.from_iterable(_spanning(ramps_over(self.teeth, *span)) for span in spans)
            if self.teeth
            else ((*span, 0.0, 0.0) for span in spans)
        )
        return [
            (a, b, start + rise * a + reach * x, start + rise * b + reach * y)
            for a, b, x, y in ramps
        ]

    def over(self, line: Line, tunings: Interval) -> Interval:
        """All that the window's centre passes through."""
        if not self.teeth:
            return line.over(tunings)
        low, high = float(tunings.low), float(tunings.high)
        first, stop = touched(self.teeth, low, high)
        spans = [(low, high)]
        if stop - first > 2 * _END_TEETH:
            inner = self.teeth[first + _END_TEETH][0], self.teeth[stop - _END_TEETH][0]
            spans = [(low, inner[0]), (inner[1], high)]
        ends = [round(hz, 4) for piece in self.pieces(line, spans) for hz in piece[2:]]
        return Interval(Fraction(min(ends)), Fraction(max(ends))) if ends else line.over(tunings)

    def within(self, distance_hz: Fraction) -> Interval | None:
        """The tunings, not clipped to the band, at which a straight track is within a distance."""
        first, last = self.offset_hz.where(-distance_hz), self.offset_hz.where(distance_hz)
        if first is None or last is None or self.teeth:
            return None
        return Interval(min(first, last), max(first, last))

    def near(self, distance_hz: Fraction) -> list[Interval]:
        """The band's own tunings at which any track is that near."""
        if self.teeth:
            found, most = [], float(distance_hz)
            for a, b, x, y in self.pieces(self.offset_hz, [floats(self.exists)]):
                if min(x, y) <= most and max(x, y) >= -most:
                    shares = [(hz - x) / (y - x) for hz in (-most, most)] if x != y else [0, 1]
                    low, high = sorted(a + (b - a) * min(max(k, 0), 1) for k in shares)
                    found.append(Interval(Fraction(low - _NOISE), Fraction(high + _NOISE)))
            return list(filter(None, map(self.exists.meet, union(found))))
        if self.offset_hz.flat:
            return list(self.tunings) if abs(self.offset_hz.start) <= distance_hz else []
        tunings = self.within(distance_hz)
        return list(filter(None, [tunings and tunings.meet(self.exists)]))

    def span_hz(self, tunings: Interval) -> Interval:
        """The frequencies that the window passes through."""
        low, high = self.over(self.centre_hz, tunings)[:2]
        return Interval(max(low - self.half_width_hz, ZERO), high + self.half_width_hz)

    @property
    def swept_hz(self) -> Interval:
        """All that it sweeps, in round figures: its width counts only if that is notable."""
        centre = self.over(self.centre_hz, self.exists)
        narrow = centre.low > 200 * self.half_width_hz
        return centre if narrow else self.span_hz(self.exists)


def reach_of(frequency: Form) -> Fraction:
    """How far the first of a path's own variables moves a frequency. Teeth are of that one."""
    return frequency.coefficient(2) if len(frequency) > 4 else ZERO


def floats(span: Interval) -> Span:
    return float(span.low), float(span.high)


def touched(spans: Sequence[tuple[float, ...]], low: float, high: float) -> tuple[int, int]:
    """From the first of sorted spans that meets this one, to before the next that does not."""
    first = bisect_left(spans, low - _NOISE, key=itemgetter(1))
    return first, bisect_right(spans, high + _NOISE, key=itemgetter(0))


def ramps_over(teeth: Sequence[Ramp], low: float, high: float) -> list[Ramp]:
    """The teeth, cut off at two tunings."""
    found = list(teeth[slice(*touched(teeth, low, high))])
    for i in {0, len(found) - 1} if found else ():
        a, b, x, y = found[i]
        first, last = min(max(low, a), b), max(min(high, b), a)
        slope = (y - x) / (b - a) if b > a else 0.0
        found[i] = first, last, x + slope * (first - a), x + slope * (last - a)
    return found


def _spanning(ramps: list[Ramp]) -> list[Ramp]:
    """Without the teeth that only touch, unless all do."""
    return [ramp for ramp in ramps if ramp[1] - ramp[0] > _NOISE] or ramps


def _times(form: Form | None, factor: Fraction) -> Form:
    assert form, "a path exists only on its teeth"
    return form.times(*factor.as_integer_ratio())
