"""Every tuning at which a tone from inside a receiver lands in its channel, failing or not."""

from dataclasses import replace
from functools import lru_cache

from spurcheck.plan.bands.band import Band
from spurcheck.radio.chain import Chain
from spurcheck.radio.limit import EVERYWHERE, Limit
from spurcheck.radio.products import Order
from spurcheck.solve.choice import solver_for
from spurcheck.solve.solver import Landing

MOST = 5_000
# So many of a band's birdies are remembered, which is enough for any document.
_REMEMBERED = 400

Birdie = Landing


def birdies(band: Band, most: int = MOST) -> list[Birdie]:
    """The strongest, up to the band's order, and in the order of their tunings."""
    if not band.chain.receives:
        return []
    known = _known(band.chain, band.order)
    found = next((strongest[:most] for count, strongest in known.items() if most <= count), None)
    if found is None:
        chain = replace(band.chain, neighbours=()) if band.chain.neighbours else band.chain
        found = solver_for(chain, Limit((EVERYWHERE,), band.order, internal=True)).landings(most)
        known[min(most, _REMEMBERED)] = found[:_REMEMBERED]
    return sorted(found, key=lambda x: (float(x.tunings[0].low), x.suppression_db))


@lru_cache(maxsize=64)
def _known(_chain: Chain, _order: Order) -> dict[int, list[Birdie]]:
    """By the number asked for, the strongest birdies. One format finds them for the next."""
    return {}
