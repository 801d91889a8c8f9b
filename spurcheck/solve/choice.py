"""Which solver serves a limit."""

from spurcheck.radio.chain import Chain
from spurcheck.radio.limit import Limit
from spurcheck.solve.general import GeneralSolver
from spurcheck.solve.lineup import LineupSolver
from spurcheck.solve.one_mixer.solver import OneMixerSolver
from spurcheck.solve.solver import Solver


def is_one_mixer(chain: Chain, limit: Limit) -> bool:
    """Whether the quick way serves: one real mixer with a clean LO, no other tone, one region."""
    if not chain.plain or chain.clocks or chain.neighbours or chain.ties:
        return False
    if limit.regions[1:] or any(limit.regions[0][3:]):
        return False
    if limit.rejection_db is not None or limit.exclude_hz:
        return False
    if limit.oscillators or limit.mask or limit.internal or limit.figure:
        return False
    return not any(
        stage.tracks or stage.divisions > 1 or stage.synthesiser for stage in chain.stages
    )


def solver_for(chain: Chain, limit: Limit) -> Solver:
    if limit.figure:
        return LineupSolver(chain, limit)
    return (OneMixerSolver if is_one_mixer(chain, limit) else GeneralSolver)(chain, limit)
