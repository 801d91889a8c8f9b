"""A lower bound of one path's margin between two tunings, in floats.

Between two tunings, a path's frequencies lie in a polygon, on which each of its filters has a least
loss and each edge of the region a least distance. A boundary spur is held to the offsets that its
teeth take there. So no dip is missed, however narrow it is.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import combinations
from math import inf
from operator import mul

from spurcheck.explore.track import Span, ramps_over
from spurcheck.geometry.convex import Convex
from spurcheck.geometry.curve import TICKS_PER_DB
from spurcheck.geometry.forms import Form
from spurcheck.geometry.teeth import Ramp
from spurcheck.geometry.terms import Sums
from spurcheck.plan.bands.band import Band
from spurcheck.radio.chain import Spur
from spurcheck.radio.limit import Limit
from spurcheck.solve import levels
from spurcheck.solve.layout import layout_of
from spurcheck.solve.route import Route

_FLAT_DB = 0.05
_NOISE = 1e-12
# Against the rounding of a steep tooth.
_SLACK = 1e-9

# The tuning and then the other variables; and a form over them, with its constant first.
Corner = Sequence[float]
Plane = tuple[float, ...]
# From one tuning to another: the least margin, and whether it is the same throughout.
Bound = Callable[[float, float], tuple[float, bool]]


def bounds_of(band: Band, limit: Limit, product: Spur) -> Iterator[Bound]:
    """One for each piece of the region."""
    route = Route(layout_of(band.chain), product, limit.oscillators)
    teeth = route.teeth.ramps(band.tuning.pitch) if route.teeth else None
    if limit.min_suppression_db is not None:
        margin = levels.margin(route, limit)
        planes = [_plane(frequency) for _, frequency in margin.terms]
        yield from (_level_bound(margin, _Region(x, teeth, planes)) for x in route.within(limit))
    elif route.uncut:
        for sides in route.layout.regions(limit):
            depths = [_plane(side.depth(route.rf)) for side in sides]
            yield partial(_gap_bound, _Region(route.uncut, teeth, depths))


class _Region:
    """Where a path exists, in floats. With `teeth`, its third variable lies on them."""

    def __init__(self, region: Convex, teeth: Sequence[Ramp] | None, planes: list[Plane]) -> None:
        self.corners = sorted(tuple(x / weight for x in rest) for weight, *rest in region.corners)
        self.teeth, self.planes = teeth, planes
        # The tuning, and then the value of each plane.
        self.values = [(x[0], *(_at(plane, x) for plane in planes)) for x in self.corners]
        self.box = [(min(values), max(values)) for values in zip(*self.corners, strict=True)]
        self.whole = _ranges(self.values)

    def ranges(self, low: float, high: float) -> list[Span] | None:
        """Bounds of each plane between two tunings. None if the path does not exist there."""
        if self.teeth is None:
            points = _cut(self.values, low, high)
            return _ranges(points) if points else None
        (first, last), place, (least, most), *others = self.box
        first, last = max(first, low - _NOISE), min(last, high + _NOISE)
        ends = [x for ramp in ramps_over(self.teeth, first, last) for x in ramp[2:]] or [inf]
        least, most = max(least, min(ends) - _SLACK), min(most, max(ends) + _SLACK)
        if first > last or least > most:
            return None
        box = [(first, last), place, (least, most), *others]
        return list(map(partial(_range_in, box), self.planes, self.whole))

    def is_steady(self, low: float, high: float) -> bool:
        """Whether the path exists at each of these tunings."""
        first, last = self.box[0]
        return self.teeth is None and first - _NOISE <= low and high <= last + _NOISE


def _level_bound(margin: Sums, region: _Region) -> Bound:
    def bound(low: float, high: float) -> tuple[float, bool]:
        if (ranges := region.ranges(low, high)) is None:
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


def _gap_bound(region: _Region, low: float, high: float) -> tuple[float, bool]:
    if (ranges := region.ranges(low, high)) is None:
        return inf, True
    return -min(deepest for _, deepest in ranges), False


def _at(plane: Plane, point: Corner) -> float:
    return plane[0] + sum(map(mul, plane[1:], point), 0.0)


def _ranges(points: Sequence[Corner]) -> list[Span]:
    """Of all but the tuning."""
    return [(min(values), max(values)) for values in zip(*points, strict=True)][1:]


def _range_in(box: list[Span], plane: Plane, whole: Span) -> Span:
    """Over what lies in the box, of a region on which the plane stays within `whole`."""
    base, *rises = plane
    sides = [(rise * a, rise * b) for rise, (a, b) in zip(rises, box, strict=True)]
    low = min(max(whole[0], base + sum(map(min, sides))), whole[1])
    return low, max(low, min(whole[1], base + sum(map(max, sides))))


def _cut(corners: Sequence[Corner], low: float, high: float) -> list[Corner]:
    """Points whose hull is a region's part between two tunings."""
    low, high = low - _NOISE, high + _NOISE
    points = [corner for corner in corners if low <= corner[0] <= high]
    for first, last in combinations(corners, 2):
        for u in (low, high):
            if first[0] < u < last[0]:
                share = (u - first[0]) / (last[0] - first[0])
                points.append([a + (b - a) * share for a, b in zip(first, last, strict=True)])
    return points


def _plane(form: Form) -> Plane:
    return tuple(x / form[-1] for x in form[:-1])
