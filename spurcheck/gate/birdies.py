"""Every tuning at which a tone from inside a receiver lands in its channel, failing or not."""

from dataclasses import replace
from typing import NamedTuple

from spurcheck.geometry.intervals import Interval
from spurcheck.plan.bands.band import Band
from spurcheck.radio.budget import Budget
from spurcheck.radio.chain import Spur
from spurcheck.radio.limit import EVERYWHERE, Limit
from spurcheck.solve.choice import solver_for

MOST = 5_000


class Birdie(NamedTuple):
    product: Spur
    tunings: list[Interval]
    budget: Budget


def birdies(band: Band, most: int = MOST) -> list[Birdie]:
    """The strongest, up to the band's order, and in the order of their tunings."""
    if not band.chain.receives:
        return []
    chain = replace(band.chain, neighbours=()) if band.chain.neighbours else band.chain
    solver = solver_for(chain, Limit((EVERYWHERE,), band.order, internal=True))
    strongest = solver.strongest(most, ())
    found = [Birdie(spur, solver.breaks(spur), budget) for spur, budget in strongest]
    return sorted(found, key=lambda birdie: (birdie.tunings[0].low, birdie.budget.total_db))
