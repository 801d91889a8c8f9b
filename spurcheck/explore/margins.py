"""A check's worst margin against tuning, and the path that sets it.

The tuning is cut into slices. Over one, a path's frequencies lie in a polygon, on which each of
its filters has a least loss and each edge of the region a least distance. Those bound the path's
margin from below, so no dip is missed however narrow it is. The bound is then raised to what the
solver knows exactly: a path is never below its own margin, nor below 0 where it breaks nothing.
So the curve is never above the truth, and its lowest point is the check's margin.
"""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import combinations
from math import inf
from operator import mul
from typing import NamedTuple

from spurcheck.gate.details import margins_of, runners_up
from spurcheck.gate.result import Check, Finding, Margin, Status
from spurcheck.geometry.convex import Convex
from spurcheck.geometry.curve import TICKS_PER_DB
from spurcheck.geometry.forms import Form
from spurcheck.geometry.sums import Sums
from spurcheck.plan.bands.band import Band
from spurcheck.radio.chain import Spur
from spurcheck.radio.limit import Limit
from spurcheck.solve import levels
from spurcheck.solve.layout import layout_of
from spurcheck.solve.route import Route

_SLICES = 96
# How many passing paths are followed: more are taken while those leave the curve in doubt.
_PASSING = (4, 16, 48)
# A curve that is this far above the check's margin is not worth more paths.
AMPLE_DB = 40
_FLAT_DB = 0.05
_NOISE = 1e-12

Point = tuple[float, float]
# The tuning and then the other variables; and a form over them, with its constant first.
Corner = tuple[float, ...]
Plane = tuple[float, ...]
# From one tuning to another: the least margin, and whether it is the same throughout.
Bound = Callable[[float, float], tuple[float, bool]]


class Slice(NamedTuple):
    """Tunings from 0 to 1. Without a `product`, the margin is only known to be `value` or more."""

    low: float
    high: float
    value: float
    product: Spur | None
    status: Status


class MarginCurve(NamedTuple):
    """`open` leaves out the waived paths. No slice stands where no path is in the region."""

    check: Check
    open: list[Slice]
    waived: list[Slice]
    findings: list[tuple[Finding, Margin]]
    passing: list[Margin]


def margin_curve(band: Band, check: Check) -> MarginCurve:
    findings = margins_of(band, check)
    unwaived, waived = _Envelope(band, check.rule.limit), _Envelope(band, check.rule.limit)
    for finding, margin in findings:
        (waived if finding.status == "waived" else unwaived).add(margin, finding)
    passing: list[Margin] = []
    ceiling = inf
    for count in _PASSING if check.margin else ():
        known, passing = {margin.product for margin in passing}, runners_up(band, check, count)
        for margin in passing:
            if margin.product not in known:
                unwaived.add(margin, None)
        ceiling = passing[-1].value if len(passing) == count else inf
        ample = check.rule.by_level and passing and ceiling >= passing[0].value + AMPLE_DB
        if ample or ceiling >= max(unwaived.values):
            break
    failing = [part for part in waived.slices(inf) if part.status == "waived"]
    return MarginCurve(check, list(unwaived.slices(ceiling)), failing, findings, passing)


class _Envelope:
    def __init__(self, band: Band, limit: Limit) -> None:
        self.band, self.limit = band, limit
        self.pitch = float(band.tuning.pitch or 0)
        self.spans = _spans(band)
        self.values = [inf] * len(self.spans)
        self.setters: list[tuple[Spur | None, Status]] = [(None, "pass")] * len(self.spans)

    def slices(self, ceiling: float) -> Iterator[Slice]:
        """A channel is drawn as wide as the step to the next."""
        for (low, high), value, setter in zip(self.spans, self.values, self.setters, strict=True):
            ends = max(low - self.pitch / 2, 0), min(high + self.pitch / 2, 1)
            if value <= ceiling and value < inf:
                yield Slice(*ends, value, *setter)
            elif ceiling < inf:
                yield Slice(*ends, ceiling, None, "pass")

    def add(self, margin: Margin, finding: Finding | None) -> None:
        least = margin.value
        if least >= max(self.values):
            return
        broken = [(float(x.low), float(x.high)) for x in finding.tunings] if finding else []
        for bound in self._bounds(margin.product):
            runs = [(0, len(self.spans))]
            while runs:
                first, stop = runs.pop()
                value, flat = bound(self.spans[first][0], self.spans[stop - 1][1])
                value = least if value < least + 1e-6 else value
                if value >= max(self.values[first:stop]):
                    continue
                if not flat and stop - first > 1:
                    runs += [(first, (first + stop) // 2), ((first + stop) // 2, stop)]
                    continue
                for i in range(first, stop):
                    low, high = self.spans[i]
                    breaks = any(a <= high + _NOISE and low - _NOISE <= b for a, b in broken)
                    here = min(value, 0) if breaks else max(value, 0)
                    if here < self.values[i] or (breaks and here == self.values[i] == 0):
                        self.values[i] = here
                        self.setters[i] = (
                            margin.product,
                            finding.status if finding and breaks else "pass",
                        )

    def _bounds(self, product: Spur) -> Iterator[Bound]:
        """One for each piece of the region."""
        limit, layout = self.limit, layout_of(self.band.chain)
        route = Route(layout, product, limit.oscillators)
        if limit.min_suppression_db is not None:
            yield from (
                _level_bound(levels.margin(route, limit), _corners(x)) for x in route.within(limit)
            )
        elif route.uncut:
            for sides in route.layout.regions(limit):
                depths = [_plane(side.depth(route.rf)) for side in sides]
                yield partial(_gap_bound, _corners(route.uncut), depths)


def _spans(band: Band) -> list[Point]:
    """With a step, each slice runs from a channel to a channel."""
    if band.tuning.tuned.flat:
        return [(0.0, 1.0)]
    if (pitch := band.tuning.pitch) is None:
        return [(i / _SLICES, (i + 1) / _SLICES) for i in range(_SLICES)]
    channels, (p, q) = int(1 / pitch) + 1, pitch.as_integer_ratio()
    count = min(channels, _SLICES)
    return [
        (channels * i // count * p / q, (channels * (i + 1) // count - 1) * p / q)
        for i in range(count)
    ]


def _level_bound(margin: Sums, corners: list[Corner]) -> Bound:
    curves = [(curve, _plane(frequency)) for curve, frequency in margin.terms]
    first, last = min(corners)[0] - _NOISE, max(corners)[0] + _NOISE

    def bound(low: float, high: float) -> tuple[float, bool]:
        if not (points := _cut(corners, low, high)):
            return inf, True
        floors_db, spreads_db = [], []
        for curve, plane in curves:
            hz = _values(plane, points)
            floor_db, top_db = curve.rough_extremes(min(hz), max(hz))
            floors_db.append(floor_db)
            spreads_db.append(top_db - floor_db)
        least_db = max(
            (base / TICKS_PER_DB + sum(map(mul, weights, floors_db))) / divisor
            for base, weights, divisor in margin.sums
        )
        spread_db = max(sum(map(mul, each.weights, spreads_db)) for each in margin.sums)
        return least_db, spread_db < _FLAT_DB and first <= low and high <= last

    return bound


def _gap_bound(
    corners: list[Corner], depths: list[Plane], low: float, high: float
) -> tuple[float, bool]:
    if not (points := _cut(corners, low, high)):
        return inf, True
    return -min(max(_values(depth, points)) for depth in depths), False


def _values(plane: Plane, points: list[Corner]) -> list[float]:
    base, *rises = plane
    return [base + sum(map(mul, rises, point)) for point in points]


def _cut(corners: list[Corner], low: float, high: float) -> list[Corner]:
    """Points whose hull is a region's part between two tunings."""
    low, high = low - _NOISE, high + _NOISE
    points = [corner for corner in corners if low <= corner[0] <= high]
    for first, last in combinations(sorted(corners), 2):
        for u in (low, high):
            if first[0] < u < last[0]:
                share = (u - first[0]) / (last[0] - first[0])
                points.append(tuple(a + (b - a) * share for a, b in zip(first, last, strict=True)))
    return points


def _corners(region: Convex) -> list[Corner]:
    return [tuple(x / weight for x in corner) for weight, *corner in region.corners]


def _plane(form: Form) -> Plane:
    return tuple(x / form[-1] for x in form[:-1])
