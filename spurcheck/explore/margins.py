"""A check's worst margin against tuning, and the path that sets it.

The tuning is cut into slices. Over one, a path's frequencies lie in a polygon, on which each of
its filters has a least loss and each edge of the region a least distance. Those bound the path's
margin from below, so no dip is missed however narrow it is. A boundary spur is also held to the
offsets that its teeth take over the slice. The bound is then raised to what the solver knows
exactly: a path is never below its own margin, nor below 0 where it breaks nothing.
So the curve is never above the truth, and its lowest point is the check's margin.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import partial
from itertools import combinations, pairwise
from math import ceil, floor, inf
from operator import mul
from typing import NamedTuple

from spurcheck.basics.units import is_wide
from spurcheck.explore.track import floats, ramps_over, touched
from spurcheck.gate.details import margins_of, runners_up
from spurcheck.gate.result import Check, Finding, Margin, Status
from spurcheck.geometry.convex import Convex
from spurcheck.geometry.curve import TICKS_PER_DB
from spurcheck.geometry.forms import Form
from spurcheck.geometry.sums import Sums
from spurcheck.geometry.teeth import Ramp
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
# Against the rounding of a steep tooth.
_SLACK = 1e-9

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
    unwaived, waived = (Envelope(band, check.rule.limit, _SLICES) for _ in range(2))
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
    failing = [part for part in waived.slices() if part.status == "waived"]
    return MarginCurve(check, list(unwaived.slices(ceiling)), failing, findings, passing)


class Envelope:
    """The least margin of the paths that are added, in `count` slices of the tunings in `view`."""

    def __init__(self, band: Band, limit: Limit, count: int, view: Point = (0.0, 1.0)) -> None:
        self.band, self.limit = band, limit
        self.pitch = float(band.tuning.pitch or 0)
        self.spans = _spans(band, count, *view)
        self.values = [inf] * len(self.spans)
        self.setters: list[tuple[Spur | None, Status]] = [(None, "pass")] * len(self.spans)

    def slices(self, ceiling: float = inf) -> Iterator[Slice]:
        """A channel is drawn as wide as the step to the next."""
        for (low, high), value, setter in zip(self.spans, self.values, self.setters, strict=True):
            ends = max(low - self.pitch / 2, 0), min(high + self.pitch / 2, 1)
            if value <= ceiling and value < inf:
                yield Slice(*ends, value, *setter)
            elif ceiling < inf:
                yield Slice(*ends, ceiling, None, "pass")

    def add(self, margin: Margin, finding: Finding | None) -> None:
        """The path is below 0 only at the tunings of its finding."""
        broken = list(map(floats, finding.tunings)) if finding else []
        for i, value in self._lows(margin):
            breaks = bool(range(*touched(broken, *self.spans[i])))
            here = min(value, 0) if breaks else max(value, 0)
            if here < self.values[i] or (breaks and here == self.values[i] == 0):
                self.values[i] = here
                self.setters[i] = margin.product, finding.status if finding and breaks else "pass"

    def add_level(self, margin: Margin) -> None:
        """Under a limit that no rule stands behind."""
        for i, value in self._lows(margin):
            if value < self.values[i]:
                self.values[i], self.setters[i] = value, (margin.product, "pass")

    def _lows(self, margin: Margin) -> Iterator[tuple[int, float]]:
        """Slices in which the path may be below the envelope, each with its bound there."""
        least = margin.value
        if least >= max(self.values):
            return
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
                yield from ((i, value) for i in range(first, stop))

    def _bounds(self, product: Spur) -> Iterator[Bound]:
        """One for each piece of the region."""
        limit, layout = self.limit, layout_of(self.band.chain)
        route = Route(layout, product, limit.oscillators)
        teeth = route.teeth.ramps(self.band.tuning.pitch) if route.teeth else None
        if limit.min_suppression_db is not None:
            margin = levels.margin(route, limit)
            yield from (_level_bound(margin, _Region(x, teeth)) for x in route.within(limit))
        elif route.uncut:
            for sides in route.layout.regions(limit):
                depths = [_plane(side.depth(route.rf)) for side in sides]
                yield partial(_gap_bound, _Region(route.uncut, teeth), depths)


def _spans(band: Band, count: int, low: float, high: float) -> list[Point]:
    """They are as wide as each other on the chart. With a step, each has whole channels."""
    if band.tuning.tuned.flat:
        return [(0.0, 1.0)]
    start, end = map(float, band.tuning.tuned)
    first, last = (start + (end - start) * u for u in (low, high))
    shares = [i / count for i in range(count + 1)]
    if is_wide(min(first, last), max(first, last)):
        shares[1:-1] = [first * ((last / first) ** x - 1) / (last - first) for x in shares[1:-1]]
    if (pitch := band.tuning.pitch) is None:
        return list(pairwise(low + (high - low) * x for x in shares))
    p, q = pitch.as_integer_ratio()
    least, stop = ceil(Fraction(low) / pitch), floor(Fraction(high) / pitch) + 1
    cuts = dict.fromkeys(least + round((stop - least) * x) for x in shares)
    return [(a * p / q, (b - 1) * p / q) for a, b in pairwise(cuts)]


class _Region:
    """Where a path exists, in floats. With `teeth`, its third variable lies on them."""

    def __init__(self, region: Convex, teeth: Sequence[Ramp] | None) -> None:
        self.corners = sorted(tuple(x / weight for x in rest) for weight, *rest in region.corners)
        self.teeth = teeth

    def ranges(self, planes: Iterable[Plane], low: float, high: float) -> list[Point] | None:
        """Bounds of each form between two tunings. None if the path does not exist there."""
        if not (points := _cut(self.corners, low, high)):
            return None
        box = None
        if self.teeth is not None:
            box = [(min(values), max(values)) for values in zip(*points, strict=True)]
            ends = [x for ramp in ramps_over(self.teeth, low, high) for x in ramp[2:]] or [inf]
            box[2] = max(box[2][0], min(ends) - _SLACK), min(box[2][1], max(ends) + _SLACK)
            if box[2][0] > box[2][1]:
                return None
        return [_range(plane, points, box) for plane in planes]

    def is_steady(self, low: float, high: float) -> bool:
        """Whether the path exists at each of these tunings."""
        ends = self.corners[0][0] - _NOISE, self.corners[-1][0] + _NOISE
        return self.teeth is None and ends[0] <= low and high <= ends[1]


def _level_bound(margin: Sums, region: _Region) -> Bound:
    planes = [_plane(frequency) for _, frequency in margin.terms]

    def bound(low: float, high: float) -> tuple[float, bool]:
        if (ranges := region.ranges(planes, low, high)) is None:
            return inf, True
        floors_db, spreads_db = [], []
        for (curve, _), span_hz in zip(margin.terms, ranges, strict=True):
            floor_db, top_db = curve.rough_extremes(*span_hz)
            floors_db.append(floor_db)
            spreads_db.append(top_db - floor_db)
        least_db = max(
            (base / TICKS_PER_DB + sum(map(mul, weights, floors_db))) / divisor
            for base, weights, divisor in margin.sums
        )
        spread_db = max(sum(map(mul, each.weights, spreads_db)) for each in margin.sums)
        return least_db, spread_db < _FLAT_DB and region.is_steady(low, high)

    return bound


def _gap_bound(region: _Region, depths: list[Plane], low: float, high: float) -> tuple[float, bool]:
    if (ranges := region.ranges(depths, low, high)) is None:
        return inf, True
    return -min(deepest for _, deepest in ranges), False


def _range(plane: Plane, points: list[Corner], box: list[Point] | None) -> Point:
    """Of a form over what lies both in the hull of the points and in the box."""
    base, *rises = plane
    values = [base + sum(map(mul, rises, point)) for point in points]
    if not box:
        return min(values), max(values)
    sides = [(rise * a, rise * b) for rise, (a, b) in zip(rises, box, strict=True)]
    low = max(min(values), base + sum(map(min, sides)))
    return low, max(low, min(max(values), base + sum(map(max, sides))))


def _cut(corners: list[Corner], low: float, high: float) -> list[Corner]:
    """Points whose hull is a region's part between two tunings."""
    low, high = low - _NOISE, high + _NOISE
    points = [corner for corner in corners if low <= corner[0] <= high]
    for first, last in combinations(corners, 2):
        for u in (low, high):
            if first[0] < u < last[0]:
                share = (u - first[0]) / (last[0] - first[0])
                points.append(tuple(a + (b - a) * share for a, b in zip(first, last, strict=True)))
    return points


def _plane(form: Form) -> Plane:
    return tuple(x / form[-1] for x in form[:-1])
