"""The birdies at the tunings nearest to the one on the bench."""

from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from spurcheck.explore.identify import levels
from spurcheck.explore.identify.paths import paths_in
from spurcheck.explore.identify.suspects import Bench, beat_of
from spurcheck.geometry.intervals import ONE, ZERO
from spurcheck.radio.budget import Budget
from spurcheck.radio.chain import Spur
from spurcheck.radio.limit import EVERYWHERE, Limit
from spurcheck.solve.choice import solver_for
from spurcheck.solve.route import Route

_MOST = 3
# The shares of the band that are searched on each side, until enough are found.
_REACHES = (Fraction(1, 100), Fraction(1, 10), ONE)


class Birdie(NamedTuple):
    """At `tuned_hz` it is nearest to the middle of the channel."""

    product: Spur
    tuned_hz: Fraction
    budget: Budget | None


def nearest_birdies(bench: Bench) -> list[Birdie]:
    """Those that are not heard here. Of each frequency, only the likeliest path."""
    band, limit = bench.band, Limit((EVERYWHERE,), bench.band.order, internal=True)
    tuned, whole = band.tuning.tuned, replace(band.chain, tuning=band.tuning._replace(step_hz=None))
    known: dict[Spur, Fraction] = {}
    for reach in () if tuned.flat else _REACHES:
        part = whole.part(max(bench.u - reach, ZERO), min(bench.u + reach, ONE))
        for spur in paths_in(part, limit, faint=reach == ONE and not known).spurs:
            if spur not in known and (u := _elsewhere(bench, spur)) is not None:
                known[spur] = u
        if len(set(known.values())) >= _MOST:
            break
    solver, found = solver_for(whole, limit), []
    for spur, u in known.items():
        budget = solver.budget(spur) if band.has_levels else None
        faint = bool(budget and levels.is_faint(band.chain, budget, None, None))
        key = faint, abs(u - bench.u), u, budget.total_db if budget else 0, spur.rank
        found.append((key, Birdie(spur, tuned.at(u), budget)))
    first: dict[Fraction, Birdie] = {}
    for _, birdie in sorted(found, key=lambda entry: entry[0]):
        first.setdefault(birdie.tuned_hz, birdie)
    return list(first.values())[:_MOST]


def _elsewhere(bench: Bench, spur: Spur) -> Fraction | None:
    route = Route(bench.layout, spur)
    if not route.region or (heard := route.region.span(route.layout.tuning)).holds(bench.u):
        return None
    beat = beat_of(route)
    centre = bench.u if beat.flat else beat.start / (beat.start - beat.end)
    return min(max(centre, heard.low), heard.high)
