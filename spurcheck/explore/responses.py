"""A receiver's classic responses, each with its rejection, whether it passes or not."""

from collections.abc import Iterator
from typing import NamedTuple

from spurcheck.explore.survey import Survey
from spurcheck.gate.result import BandResult, Status, gravest
from spurcheck.geometry.curve import tidy
from spurcheck.geometry.intervals import Interval
from spurcheck.plan.bands.band import Band
from spurcheck.radio.budget import Budget
from spurcheck.radio.chain import Spur
from spurcheck.radio.limit import EVERYWHERE, Limit
from spurcheck.radio.paths import Path
from spurcheck.radio.products import Order


class Response(NamedTuple):
    """`rejection_db` is how far above the wanted signal an interferer must be to be as loud.

    It is None without levels. `status` is None if it breaks no rule, and none limits its level.
    """

    product: Spur
    heard_hz: Interval
    rejection_db: float | None
    budget: Budget | None
    status: Status | None


def responses(result: BandResult, survey: Survey) -> Iterator[Response]:
    """Each image, half-IF and IF breakthrough that exists, also above the band's order."""
    band = result.band
    for product in _classic(band) if band.chain.receives else ():
        if track := survey.track(product):
            limit = _limit(band, product)
            budget = band.solver(limit).budget(product) if band.has_levels else None
            rejection_db = budget and tidy((limit.rejection_db or 0.0) + limit.margin_db(budget))
            yield Response(product, track.swept_hz, rejection_db, budget, _status(result, product))


def _classic(band: Band) -> list[Spur]:
    """At zero IF there is no half-IF and no breakthrough, and the third LO harmonic matters."""
    chain, found = band.chain, []
    stages = {stage.name: stage for stage in chain.mixers}
    for spur in chain.classic_responses:
        last = spur.steps[-1]
        if abs(last.m * last.n) == 1 or any(stages[last.stage].output):
            found.append(spur)
    thirds = (Path((stage.step(3, -1),)) for stage in chain.mixers if stage.complex_out)
    return [*found, *map(chain.spur, thirds)]


def _limit(band: Band, product: Spur) -> Limit:
    """With the co-channel ratio of the band's own rule on rejection, so that the figures agree."""
    order = Order(*[max(product.order, band.order.total)] * 3)
    if product.inherent:
        return Limit((EVERYWHERE,), order, 0.0)
    own = next(
        (x.limit for x in band.rules if x.limit.rejection_db is not None and not x.limit.figure),
        None,
    )
    return Limit((EVERYWHERE,), order, own.min_suppression_db if own else 0.0, rejection_db=0.0)


def _status(result: BandResult, product: Spur) -> Status | None:
    if statuses := [x.status for x in result.findings if x.product == product]:
        return gravest(statuses)
    for rule in result.for_spurs.band.rules:
        limit = rule.limit
        total, lo, signal = limit.order
        examined = product.order <= total and all(
            max(x.m, -x.m) <= lo and abs(x.n) <= signal for x in product.steps
        )
        # To be clear of a rule's region says nothing of the rejection.
        judges = examined and rule.by_level and not (limit.internal or limit.oscillators)
        if judges and result.band.solver(limit).covered(product):
            return "pass"
    return None
