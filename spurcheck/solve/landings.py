"""A birdie's tunings and level the quick way, as a receiver may have thousands to list.

Most depend on the tuning alone, so their region is an interval. A test holds this to the solver.
"""

from fractions import Fraction

from spurcheck.geometry import channels
from spurcheck.geometry.along import least_along
from spurcheck.geometry.curve import tidy
from spurcheck.geometry.intervals import Interval
from spurcheck.geometry.linear import solve
from spurcheck.radio.budget import Assumption
from spurcheck.solve.route import Route, place_of


def tunings_of(route: Route, pitch: Fraction | None) -> list[Interval] | None:
    """None if the route has another variable than the tuning."""
    if not route.birdie or route.layout.free or any(form[2] for form, _ in route.conditions):
        return None
    spans = list(filter(None, [solve([(x[0], x[1], is_open) for x, is_open in route.conditions])]))
    return channels.snap(spans, pitch) if pitch else spans


def level_of(
    route: Route, span: Interval, pitch: Fraction | None
) -> tuple[float, tuple[Assumption, ...]] | None:
    """The least suppression there. None if it is capped, or meets the end of a filter's data."""
    (base_db, weights, _), *capped = route.suppressions(None)
    if capped:
        return None
    stages, terms, beyond = route.layout.chain.stages, [], set()
    for key, (curve, (base, rise, _, scale)) in route.terms.items():
        terms.append((weights[key], curve, base / scale, rise / scale))
        if curve.outside_db is not None or stages[place_of(key)].guessed_outside:
            first, last = curve.pieces(*sorted((base + rise * float(u)) / scale for u in span[:2]))
            outside = curve.is_outside(first) or curve.is_outside(last)
            if outside and first != last:
                return None
            if outside and stages[place_of(key)].guessed_outside:
                beyond.add(key)
    assumed = route.assumed_at_start
    for place, level in route.levels.items():
        assumed += (*level.assumed, "beyond_filter") if place in beyond else level.assumed
    return tidy(base_db + least_along(terms, span, pitch)), tuple(dict.fromkeys(assumed))
