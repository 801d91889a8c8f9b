"""Every tuning at which a tone from inside a receiver lands in its channel, failing or not."""

from dataclasses import replace
from functools import lru_cache
from math import inf

from spurcheck.plan.bands.band import Band
from spurcheck.radio.chain import Chain
from spurcheck.radio.limit import EVERYWHERE, Limit
from spurcheck.radio.products import Order
from spurcheck.radio.stages.converter import Adc
from spurcheck.solve.choice import solver_for
from spurcheck.solve.solver import Landing

MOST = 5_000
# So many of a band's birdies are remembered, which is enough for any document.
_REMEMBERED = 400

# Every product of an oscillator folds into an ADC. From above its zones, weaker ones are unlisted.
_NOTABLE_DB = 100

Birdie = Landing


def lists_birdies(band: Band) -> bool:
    """A plain receiver with one mixer has no list of them."""
    return band.chain.receives and bool(band.has_stages or band.chain.clocks)


def birdies(band: Band, most: int = MOST) -> list[Birdie]:
    """The strongest, up to the band's order, and in the order of their tunings."""
    if not band.chain.receives:
        return []
    known = _known(band.chain, band.order)
    found = next((strongest[:most] for count, strongest in known.items() if most <= count), None)
    if found is None:
        found = _strongest(band, most)
        known[min(most, _REMEMBERED)] = found[:_REMEMBERED]
    return sorted(found, key=lambda x: (float(x.tunings[0].low), x.suppression_db))


def _strongest(band: Band, most: int) -> list[Birdie]:
    chain = replace(band.chain, neighbours=()) if band.chain.neighbours else band.chain
    limit, adc = Limit((EVERYWHERE,), band.order, internal=True), chain.converter
    found = solver_for(chain, limit).landings(most, _NOTABLE_DB if isinstance(adc, Adc) else inf)
    if isinstance(adc, Adc) and len(found) < most:
        zoned = chain.with_parts({adc: replace(adc, reach_hz=None)})
        listed, weak = {x.product for x in found}, solver_for(zoned, limit).landings(most)
        found += [
            x._replace(product=chain.spur(x.product)) for x in weak if x.product not in listed
        ]
    return found[:most]


@lru_cache(maxsize=64)
def _known(_chain: Chain, _order: Order) -> dict[int, list[Birdie]]:
    """By the number asked for, the strongest birdies. One format finds them for the next."""
    return {}
