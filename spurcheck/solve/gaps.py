"""How far a path's window is from a region.

At one tuning that is the most by which the whole window is outside one of the region's edges. It is
negative inside. Against the tuning it is convex, and straight between the polygon's corners and the
places where one edge takes over from another.
"""

from fractions import Fraction
from itertools import combinations, pairwise
from math import floor

from spurcheck.geometry import channels
from spurcheck.geometry.convex import Condition, Convex
from spurcheck.geometry.forms import Form
from spurcheck.geometry.stretches import Stretches
from spurcheck.geometry.teeth import Teeth
from spurcheck.solve.layout import Side
from spurcheck.solve.route import Route


def gap_hz(
    route: Route, sides: list[Side], pitch: Fraction | None, pieces: Teeth | Stretches | None = None
) -> Fraction | None:
    """The least over the tunings at which both the path and the region exist.

    Only `pieces` are looked at, which are by default the route's teeth or else all of it.
    """

    def least(cuts: list[Condition], pitch: Fraction | None) -> tuple[Fraction, Fraction] | None:
        found = _gap_hz(route, cuts, sides, pitch)
        return None if found is None else (found, found)

    pieces = pieces or route.teeth
    return pieces.least(pitch, least) if pieces else _gap_hz(route, [], sides, pitch)


def _gap_hz(
    route: Route, cuts: list[Condition], sides: list[Side], pitch: Fraction | None
) -> Fraction | None:
    tuning, uncut = route.layout.tuning, route.uncut and route.uncut.cut(cuts)
    exists = route.region and route.region.cut(cuts)
    for low, high in combinations(sides, 2):
        if low.sign != high.sign and len(sides) > 2:
            exists = exists and exists.where(low.depth(high.hz), low.is_open or high.is_open)
    if not (exists and uncut):
        return None
    closure, tunings = uncut.closure(), exists.span(tuning)
    depths = [side.depth(route.rf) for side in sides]
    corners = (u for u in map(tuning.at, closure.corners) if tunings.low < u < tunings.high)
    known = {u: _outside(closure, tuning, depths, u) for u in sorted({*tunings[:2], *corners})}
    gaps = {u: max(values) for u, values in known.items()}
    for (u0, first), (u1, last) in pairwise(known.items()):
        for i, j in combinations(range(len(sides)), 2):
            before, after = first[i] - first[j], last[i] - last[j]
            if before * after < 0:
                share = before / (before - after)
                values = (a + (b - a) * share for a, b in zip(first, last, strict=True))
                gaps[u0 + (u1 - u0) * share] = max(values)
    nearest = min(gaps, key=gaps.__getitem__)
    if pitch is None:
        return gaps[nearest]
    least, most = channels.numbers(tunings, pitch)
    if least > most:
        return None
    k = floor(nearest / pitch)
    beside = {min(max(j, least), most) * pitch for j in (k, k + 1)}
    return min(max(_outside(closure, tuning, depths, u)) for u in beside)


def _outside(closure: Convex, tuning: Form, depths: list[Form], u: Fraction) -> list[Fraction]:
    window = closure.slice(tuning, u, u)
    assert window, "the tuning is one of the polygon's"
    return [-max(map(depth.at, window.corners)) for depth in depths]
