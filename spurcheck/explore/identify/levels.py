"""A path's predicted level, in the terms in which it is measured.

A transmitter's spur is S dB below the carrier. A receiver's response is measured by raising the
generator until it is as strong as a wanted signal of W dBm. The plan gives S for an interferer I
and a wanted signal N, and the path rises k dB for each dB, so the generator is then at

    I + (S + W - N) / k

A birdie needs no generator, and is as strong as a wanted signal of N - S.
"""

from typing import Literal, NamedTuple

from spurcheck.geometry.curve import tidy
from spurcheck.plan.bands.band import Band
from spurcheck.radio.budget import Budget
from spurcheck.radio.chain import Chain
from spurcheck.readers.spectra.peaks import Level, Scale

# A path is no explanation if it is this much weaker than what was measured.
_SHORTFALL_DB = 20
# Without a measured level: what an analyser shows below a carrier, how far below the wanted signal
# a birdie is heard, and how far above it a generator goes.
SEEN_DB, BIRDIE_DB, GENERATOR_DB = 120, 40, 140


class Reference(NamedTuple):
    """The wanted signal's power at the RF port, and how it is known."""

    power_dbm: float
    source: Literal["peak", "output_power", "input_power"]


def reference(band: Band | None, wanted: list[Level]) -> Reference | None:
    """A measured one comes first, as it has passed through the same pads and cables.

    `band` is None where its powers are not those of the port that is measured.
    """
    if powers := [level.value for level in wanted if level.scale == "dBm"]:
        return Reference(max(powers), "peak")
    if band and band.keys.output_power is not None:
        return Reference(band.keys.output_power, "output_power")
    if band and band.chain.receives and band.keys.input_power is not None:
        return Reference(band.keys.input_power, "input_power")
    return None


def predicted(chain: Chain, budget: Budget, known: Reference | None, scale: Scale) -> Level:
    """In dBm if that is asked for and the wanted signal's power is known, and else in dBc."""
    wanted_dbm = known.power_dbm if known else chain.input_dbm
    excess_db = wanted_dbm - chain.input_dbm
    if not chain.receives:
        relative_db = -budget.total_db
    elif budget.slope:
        relative_db = chain.start_dbm + (budget.total_db + excess_db) / budget.slope - wanted_dbm
    else:
        relative_db = -budget.total_db - excess_db
    if known and scale == "dBm":
        return Level(tidy(wanted_dbm + relative_db), "dBm")
    return Level(tidy(relative_db), "dBc")


def is_faint(chain: Chain, budget: Budget, known: Reference | None, measured: Level | None) -> bool:
    """Whether the path is too weak to be what was found."""
    sign = -1 if chain.receives and budget.slope else 1  # a weak response takes a strong generator
    level = predicted(chain, budget, known, measured.scale if measured else "dBc")
    if measured and measured.scale == level.scale:
        return sign * (measured.value - level.value) > _SHORTFALL_DB
    reach_db = GENERATOR_DB if sign < 0 else BIRDIE_DB if chain.receives else SEEN_DB
    return -sign * level.value > reach_db
