"""Losses that change with the moved frequency v other than by shifting. Each bounds itself.

The bounds close in as the spans shrink. Only the one that favours a spur decides that a value is
clear; the other one only ends the refining.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from fractions import Fraction

from spurcheck.geometry.curve import Curve, magnitude
from spurcheck.geometry.intervals import ONE, Interval
from spurcheck.geometry.lines import Line
from spurcheck.geometry.terms import Bounds
from spurcheck.radio.responses import dac_response
from spurcheck.radio.responses.shapes import Shape

Value = Fraction | float

# A shape's curve is made anew for each value, and lies up to this far below its true loss.
_CHORD_DB = 0.1
_TINY_HZ = 1e-9


class Track:
    """A wanted frequency: `line` at v = 0, and `slope` Hz more for each Hz of v."""

    def __init__(self, line: Line, slope: Fraction) -> None:
        self.line, self.slope = line, slope
        self._ends, self._slope = [float(hz) for hz in dict.fromkeys(line)], float(slope)

    def at(self, value_hz: Fraction) -> Line:
        return Line(*(hz + self.slope * value_hz for hz in self.line))

    def rough(self, first: Value, last: Value) -> list[Bounds]:
        """For each end of the tuning, |f| at these two values."""
        first, last = self._slope * first, self._slope * last
        return [
            (max(abs(hz + first), _TINY_HZ), max(abs(hz + last), _TINY_HZ)) for hz in self._ends
        ]


class VaryingLoss(ABC):
    """`bends` says that the stage's curve changes too, and not only the wanted signal's loss.

    Such a curve is `centred` if it counts from the wanted frequency at the start of the tuning.
    """

    bends = True
    centred = False

    def extra_db(self, base_db: float, _low: float, _high: float, *values: Value) -> Bounds:
        """How much more than `base_db` the wanted signal loses."""
        least_db, most_db = self.wanted_db(*values)
        return least_db - base_db, most_db - base_db

    @abstractmethod
    def wanted_db(self, *values: Value) -> Bounds:
        """The least and the most that the stage's `wanted_loss_db` is between two values."""

    def loss_db(self, low: float, high: float, *values: Value) -> Bounds:
        """The same for its curve: between two offsets for a filter, or two f/fs for a DAC."""
        raise NotImplementedError


class Passing(VaryingLoss):
    """A filter that stays while the wanted range moves through it."""

    bends = False

    def __init__(self, wanted: Track, curve: Curve, highest: Callable[[Interval], float]) -> None:
        self._wanted, self._curve, self._highest = wanted, curve, highest

    def wanted_db(self, *values: Value) -> Bounds:
        spans = sorted(self._wanted.at(Fraction(value_hz)).span for value_hz in values)
        whole = magnitude(Interval(spans[0].low, spans[-1].high))
        first, last = map(magnitude, spans)
        most_db = self._highest(whole)
        if always := first.meet(last):
            return self._highest(always), most_db
        floor_db = self._curve.rough_extremes(float(whole.low), float(whole.high))[0]
        return min(self._highest(first), self._highest(last), floor_db + _CHORD_DB), most_db


class Shaped(VaryingLoss):
    """A shape that goes with the wanted frequency c: one that tracks, or one on an IF.

    The prototype's variable is monotonic in c and in the offset, so it is extreme at their ends.
    `shape` is as it is for c = `centre_hz`, unless it tracks with a passband of `width_hz`. One
    that does not track stays put while the band is tuned, so its c is the start of the IF range.
    """

    centred = True

    def __init__(self, wanted: Track, shape: Shape, centre_hz: float, width_hz: float) -> None:
        self._wanted, self._shape, self._prototype = wanted, shape, shape.prototype()
        self._centre_hz, self._width_hz = centre_hz, width_hz
        self._turns = shape.turns()
        self._offsets_hz = [0.0]  # of the wanted range's ends from c
        if not (width_hz or wanted.line.flat):
            start_hz, end_hz = wanted.line
            self._wanted = Track(Line(start_hz, start_hz), wanted.slope)
            self._offsets_hz.append(float(end_hz - start_hz))

    def wanted_db(self, *values: Value) -> Bounds:
        runs = sorted(run for hz in self._offsets_hz for run in self._runs(hz, hz, values))
        least_db, most_db = self._extremes(runs[0][0], runs[-1][1])
        if runs[0][1] < runs[-1][0]:
            least_db = self._extremes(runs[0][1], runs[-1][0])[1]
        top_db = math.inf if self._width_hz else self._shape.rejection_db
        return min(least_db, top_db), min(most_db, top_db)

    def loss_db(self, low: float, high: float, *values: Value) -> Bounds:
        runs, shape = self._runs(low, high, values), self._shape
        least_db = self._extremes(runs[0][0], max(run[1] for run in runs))[0]
        most_db = min(self._extremes(*run)[1] for run in runs)
        if runs[0][1] < runs[-1][0]:
            most_db = min(most_db, self._extremes(runs[0][1], runs[-1][0])[0])
        least_db, most_db = (
            min(max(db - _CHORD_DB, shape.loss_db), shape.rejection_db)
            for db in (least_db, most_db)
        )
        return least_db, most_db

    def _runs(self, low_hz: float, high_hz: float, values: Sequence[Value]) -> list[Bounds]:
        """The extremes of the variable, for each end of the tuning."""
        ends = self._wanted.rough(*values)
        runs = ([self._variable(d, c) for d in (low_hz, high_hz) for c in end] for end in ends)
        return sorted((min(run), max(run)) for run in runs)

    def _variable(self, offset_hz: float, centre_hz: float) -> float:
        hz, shift_hz = max(centre_hz + offset_hz, centre_hz / 1e9), centre_hz - self._centre_hz
        if width_hz := self._width_hz:
            return (2 * offset_hz - (offset_hz**2 - width_hz**2 / 4) / hz) / width_hz
        low, high = (edge and max(edge + shift_hz, _TINY_HZ) for edge in self._shape[1:3])
        if low and high:
            return (hz - low * high / hz) / (high - low)
        return hz / high if high else (low or 0.0) / hz

    def _extremes(self, low: float, high: float) -> Bounds:
        turns = [x for x in self._turns if low < x < high] if low < 1 and high > -1 else []
        losses = [self._prototype(abs(x)) for x in (low, high, *turns)]
        return min(losses), max(losses)


class Held(VaryingLoss):
    """A DAC's response, which is a fixed curve against f/fs."""

    def __init__(self, wanted: Track, rate: Track, response: dac_response.Response) -> None:
        self._wanted, self._rate, self._response = wanted, rate, response
        self.bends = bool(rate.slope)
        self._curve: Curve | None = None

    def in_zones(self, zones: int) -> "Held":
        """With the curve of a converter that is followed this far."""
        found = Held(self._wanted, self._rate, self._response)
        found._curve = dac_response.response_curve(self._response, ONE, zones)
        return found

    def wanted_db(self, *values: Value) -> Bounds:
        (rates,), ends = self._rate.rough(*values), []
        for first_hz, last_hz in self._wanted.rough(*values):
            first, last = first_hz / rates[0], last_hz / rates[1]
            ratios = (first + (last - first) * k / 2 for k in range(3))
            ends.append([dac_response.loss_db(self._response, x) for x in ratios])
        return max(map(min, ends)), max(map(max, ends))

    def loss_db(self, low: float, high: float, *values: Value) -> Bounds:
        assert self._curve
        return self._curve.rough_extremes(max(low, -high, 0.0), max(-low, high))
