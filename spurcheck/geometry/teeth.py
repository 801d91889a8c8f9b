"""A variable that is a piecewise-linear function of the others, such as a sawtooth.

A region is first worked out as if that variable were free, which is done once however many teeth
there are. Only then is it met with each tooth.
"""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from spurcheck.geometry import channels
from spurcheck.geometry.convex import Condition, Convex
from spurcheck.geometry.fewest import touched
from spurcheck.geometry.forms import Form
from spurcheck.geometry.intervals import Interval, union
from spurcheck.geometry.linear import Inequality, solve
from spurcheck.geometry.polytope import Polytope
from spurcheck.geometry.stretches import Found, Probe, holding, least_of

# From one value of the first variable to another, and a quantity at each of them.
Ramp = tuple[float, float, float, float]


class Tooth(NamedTuple):
    """Where the conditions hold, the variable has this value."""

    value: Form
    conditions: list[Condition]


class _Run(NamedTuple):
    """A tooth of the first variable alone: where it holds, and the values that it takes there."""

    along: Interval
    low: Fraction
    high: Fraction
    tooth: Tooth


class Teeth:
    """`slices` serves any teeth. The other methods need teeth of the first variable alone."""

    def __init__(self, index: int, count: int, teeth: Iterable[Tooth]) -> None:
        self._index, self._unmade = index, teeth
        self._along, self._variable = Form.variable(0, count), Form.variable(index, count)
        self._ramps: dict[Fraction | None, list[Ramp]] = {}
        self._runs: dict[Fraction | None, list[_Run]] = {}

    def slices(self, region: Convex) -> Iterator[Convex]:
        return filter(None, (region.cut(self._on(tooth)) for tooth in self._teeth))

    def hull(self) -> list[Condition] | None:
        """Conditions that hold on every tooth, or None if there is none."""
        runs = self._on_channels(None)
        return self._around(runs) if runs else None

    def value_at(self, along: Fraction) -> Form | None:
        runs = self._on_channels(None)
        return next((run.tooth.value for run in runs if run.along.holds(along)), None)

    def ramps(self, pitch: Fraction | None) -> list[Ramp]:
        """Each tooth in floats, for drawing. With a pitch, from its first multiple to its last."""
        if pitch not in self._ramps:
            found = self._ramps[pitch] = []
            for (low, high, *_), _, _, (value, _) in self._on_channels(pitch):
                first, last = (value.rough_at(x.as_integer_ratio()[::-1]) for x in (low, high))
                found.append((float(low), float(high), first, last))
        return self._ramps[pitch]

    def spans(self, parts: Iterable[Convex]) -> list[Interval]:
        """The values of the first variable at which a tooth is in one of the parts."""
        runs, (ends, bounds), found = self._on_channels(None), self._rough, []
        for part in parts:
            assert isinstance(part, Polytope)
            along, values = part.rough(self._along), part.rough(self._variable)
            last, least, most = max(along), min(values), max(values)
            planes = part.shadow((0, self._index))
            for i in range(bisect_left(ends, min(along)), len(runs)):
                start, low, high, own = bounds[i]
                if start > last:
                    break
                if low <= most and least <= high:
                    p, q, *_, k = runs[i].tooth.value
                    met = [(c * k + b * p, a * k + b * q, strict) for c, a, b, strict in planes]
                    if span := solve(met + own):
                        found.append(span)
        return union(found)

    def least(self, pitch: Fraction | None, lowest: Probe[Found]) -> Found | None:
        """What has the least value on any tooth."""
        runs = self._on_channels(pitch)

        def cuts(first: int, stop: int) -> list[Condition]:
            return (
                self._around(runs[first:stop]) if stop - first > 1 else self._on(runs[first].tooth)
            )

        return least_of(len(runs), cuts, pitch, lowest)

    def within(self, spans: Sequence[Interval], pitch: Fraction | None) -> "Teeth":
        """The parts of the teeth over these sorted, disjoint values of the first variable."""
        runs = self._on_channels(pitch)
        alongs, teeth = [run.along for run in runs], []
        for span in spans:
            inside = holding(self._along, span)
            found = (runs[i].tooth for i in touched(alongs, span))
            teeth += [Tooth(value, [*conditions, *inside]) for value, conditions in found]
        return Teeth(self._index, len(self._along) - 2, teeth)

    @cached_property
    def _teeth(self) -> list[Tooth]:
        """Most questions are settled by bounds, and need none."""
        return list(self._unmade)

    @cached_property
    def _rough(self) -> tuple[list[float], list[tuple[float, float, float, list[Inequality]]]]:
        runs = self._on_channels(None)
        return [float(run.along.high) for run in runs], [
            (float(along.low), float(low), float(high), _inequalities(tooth))
            for along, low, high, tooth in runs
        ]

    def _on_channels(self, pitch: Fraction | None) -> list[_Run]:
        if pitch not in self._runs:
            found = []
            for tooth in self._teeth:
                spans = list(filter(None, [solve(_inequalities(tooth))]))
                for along in channels.snap(spans, pitch) if pitch else spans:
                    ends = (tooth.value.at(x.as_integer_ratio()[::-1]) for x in along[:2])
                    low, high = sorted(ends)
                    found.append(_Run(along, low, high, tooth))
            self._runs[pitch] = sorted(found, key=lambda run: (float(run.along.low), run.along[1]))
        return self._runs[pitch]

    def _on(self, tooth: Tooth) -> list[Condition]:
        apart = self._variable.plus(tooth.value, -1)
        return [*tooth.conditions, (apart, False), (apart.times(-1), False)]

    def _around(self, runs: Sequence[_Run]) -> list[Condition]:
        low = min((run.low for run in runs), key=float)
        high = max((run.high for run in runs), key=float)
        ends = (self._along, runs[0].along.low, runs[-1].along.high), (self._variable, low, high)
        return [(x, False) for form, a, b in ends for x in (form.less(a), form.less(b).times(-1))]


def _inequalities(tooth: Tooth) -> list[Inequality]:
    return [(form[0], form[1], is_open) for form, is_open in tooth.conditions]
