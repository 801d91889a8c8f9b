"""The quick listing of birdies, against the solver."""

from contextlib import suppress
from random import Random

import pytest

from spurcheck import PlanError
from spurcheck.radio.limit import EVERYWHERE, Limit
from spurcheck.solve.general import GeneralSolver
from tests import random_chains
from tests.support import plan_of


def receiver(random):
    while True:
        if (keys := random_chains.band(random) | {"bandwidth": 20})["mode"] == "rx":
            with suppress(PlanError):
                return plan_of(random_chains.plan_text(keys, {"min_offset": 1}, 4)).bands[0]


@pytest.mark.seeds(40, 600)
def test_a_listing_has_the_solver_s_tunings_and_levels(seed):
    band = receiver(Random(seed))
    solver = GeneralSolver(band.chain, Limit((EVERYWHERE,), band.order, internal=True))
    listed = {x.product: x for x in solver.landings(10**6)}
    every = {spur: tunings for spur in solver.candidates() if (tunings := solver.breaks(spur))}
    assert {spur: x.tunings for spur, x in listed.items()} == every
    for spur, found in listed.items():
        budget = solver.budget(spur)
        assert found.suppression_db == pytest.approx(budget.total_db, abs=1e-5)
        assert found.assumed == budget.assumed
    levels_db = sorted(x.suppression_db for x in listed.values())
    assert [x.suppression_db for x in solver.landings(3)] == levels_db[:3]
