"""The paths that get into a region: all of them or, where they are too many, the strongest."""

from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from spurcheck.explore.identify.levels import BIRDIE_DB, GENERATOR_DB, SEEN_DB
from spurcheck.geometry.intervals import ONE
from spurcheck.radio.chain import Chain, Spur
from spurcheck.radio.limit import Limit
from spurcheck.radio.products import Order
from spurcheck.solve.choice import is_one_mixer, solver_for
from spurcheck.solve.walks import path_counts

MOST = 200
# A chain with no more paths is walked whole in a moment.
_FEW_PATHS = 30_000
# Where no path is strong enough to be found on a bench, the search goes so much deeper.
_DEEPER_DB = (0, 60, 120, 240)
_NARROWER = 10


class Found(NamedTuple):
    """Unless they are `whole`, weak paths were left out; if they are `full`, others too."""

    spurs: list[Spur]
    whole: bool
    full: bool = False


def is_large(chain: Chain, order: Order) -> bool:
    """Whether its paths are searched by level."""
    return chain.has_levels and not chain.plain and path_counts(chain, order)[-1] > _FEW_PATHS


def paths_in(chain: Chain, limit: Limit, faint: bool = True) -> Found:
    """The limit has no level. With `faint`, paths that are too weak are better than none."""
    solver = solver_for(chain, limit)
    if is_one_mixer(chain, limit):
        return Found([spur for spur, _ in solver.breaches()], True)
    if not is_large(chain, limit.order):
        leads = list(islice(solver.suspects(), MOST + 1))
        if len(leads) <= MOST or not chain.has_levels:
            return Found(list(filter(solver.breaks, leads)), len(leads) <= MOST, len(leads) > MOST)
    spurs: list[Spur] = []
    for deeper_db in _DEEPER_DB if faint else _DEEPER_DB[:1]:
        if not chain.receives:
            strong = limit._replace(min_suppression_db=SEEN_DB + deeper_db)
        elif limit.internal:
            strong = limit._replace(min_suppression_db=BIRDIE_DB + deeper_db)
        elif chain.ties:  # a rejection would leave out the inherent paths, such as an I/Q image
            strong = limit._replace(min_suppression_db=GENERATOR_DB + deeper_db)
        else:
            strong = limit._replace(min_suppression_db=deeper_db, rejection_db=GENERATOR_DB)
        # The walk gives the strongest first, by a bound that some do not reach.
        leads = list(islice(solver_for(chain, strong).suspects(), MOST))
        if spurs := list(filter(solver.breaks, leads)):
            break
    return Found(spurs, False, len(leads) == MOST)


def centred_paths_in(chain: Chain, limit: Limit) -> Found:
    """Also those in the middle of a wide channel, which need not be among its strongest."""
    narrowest_hz = max(limit.regions[0].high_hz - limit.regions[0].low_hz, ONE)
    found = last = paths_in(chain, limit)
    while last.full and (width_hz := chain.tuning.bandwidth_hz / _NARROWER) > narrowest_hz:
        chain = replace(chain, tuning=chain.tuning._replace(bandwidth_hz=width_hz))
        last = paths_in(chain, limit, faint=False)
        found.spurs.extend(last.spurs)
    return found
