"""A band's keys as a chain. Search, hints and diff build changed keys in the same way."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from math import prod
from typing import Any

from spurcheck.geometry.intervals import ZERO
from spurcheck.geometry.lines import Line
from spurcheck.plan.bands.equations import lo_places, ties_of
from spurcheck.plan.bands.frequencies import BandError, blaming, derive, positions
from spurcheck.plan.bands.keys import BandModel
from spurcheck.plan.bands.sliding import solve_mixers
from spurcheck.plan.stages.converter import ConverterStageModel
from spurcheck.plan.stages.stage import Ahead, Link, StageModel
from spurcheck.plan.ties import Tie, retied
from spurcheck.radio.chain import Chain, Clock
from spurcheck.radio.neighbours import Neighbour
from spurcheck.radio.stages.stage import Stage
from spurcheck.radio.tuning import Tuning


def build_chain(
    typed: BandModel, links: Sequence[Link] | None = None, bands: Mapping[str, Any] | None = None
) -> Chain:
    """With `links`, those frequencies replace the ones in the keys.

    `bands` has each `Band` of the plan. Until it does, what comes from another band is left out.
    """
    band, links = linked(typed, links)
    lineup = band.lineup
    input_dbm = _default_dbm(lineup) if band.input_power is None else band.input_power
    stages: list[Stage] = []
    nominal_dbm = input_dbm
    for place, (keys, link, at) in enumerate(
        zip(lineup, links, positions(band.mode, lineup), strict=True)
    ):
        with blaming("stage", place, keys.name):
            stages.append(keys.build(link, Ahead(stages, nominal_dbm, at, lineup)))
            if isinstance(keys, ConverterStageModel):
                _check_channel(band, keys, links)
        nominal_dbm += stages[-1].gain_db
    clocks: list[Clock] = []
    neighbours: list[Neighbour] = []
    for place, clock in enumerate(band.clocks):
        with blaming("clock", place, clock.name):
            clocks += filter(None, [clock.build(stages, bands)])
    for place, neighbour in enumerate(band.neighbours):
        with blaming("neighbour", place, neighbour.name):
            neighbours += [] if neighbour.band and bands is None else [neighbour.build(bands or {})]
    mixers = [stage for stage in stages if stage.oscillator == "LO"]
    tuning = Tuning(
        band.mode,
        stages[0].input,
        stages[-1].output,
        tuple(stage.source for stage in mixers if stage.source),
        tuple(stage.wanted for stage in mixers),
        sum(stage.wanted.n < 0 for stage in stages) % 2 == 1,
        band.bandwidth or ZERO,
        band.step,
    )
    interferer_dbm = input_dbm if band.interferer_power is None else band.interferer_power
    levels, ties = (input_dbm, interferer_dbm), ties_of(band, stages)
    return Chain(
        tuning, tuple(stages), tuple(clocks), *levels, not band.stages, ties, tuple(neighbours)
    )


def linked(
    band: BandModel, links: Sequence[Link] | None = None
) -> tuple[BandModel, Sequence[Link]]:
    """The keys with a value for each tie to an LO, and each stage's frequencies."""
    solved = dict(enumerate(links)) if links else solve_mixers(band)
    los = lo_places(band) if solved else {}

    def centre_of(tie: Tie, _: Fraction) -> Line | None:
        lo = solved[los[tie.stage]].source if tie.stage else None
        return lo and Line(*(tie.factor * hz for hz in lo))

    try:
        band = retied(band, centre_of) if solved else band
    except ValueError as error:
        raise BandError(("stages" if band.stages else "pll",), str(error)) from None
    return band, links or derive(band, solved)


def _check_channel(band: BandModel, keys: ConverterStageModel, links: Sequence[Link]) -> None:
    """Ahead of a multiplier the channel is narrower than at the RF port."""
    width_hz = (band.bandwidth or ZERO) / abs(prod(link.wanted.n for link in links))
    keys.converter.check_channel(
        links[-1].output if band.mode == "rx" else links[0].input, width_hz
    )


def _default_dbm(lineup: Sequence[StageModel]) -> float:
    """The input power that drives the first mixer as its table was measured."""
    gain_db = 0.0
    for keys in lineup:
        if hasattr(keys, "mixer"):
            reference_dbm = keys.mixer and keys.mixer.keys.reference_power
            return 0.0 if reference_dbm is None else reference_dbm - gain_db
        gain_db += getattr(keys, "gain", None) or 0.0
    return 0.0
