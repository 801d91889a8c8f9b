"""A band's keys as a chain. Search, hints and diff build changed keys in the same way."""

import re
from collections import Counter
from collections.abc import Sequence

from spurcheck.basics import limits
from spurcheck.basics.errors import quoted
from spurcheck.geometry.intervals import ZERO
from spurcheck.plan.bands.clocks import OUTPUT
from spurcheck.plan.bands.frequencies import BandError, blaming, derive
from spurcheck.plan.bands.keys import MIXER_KEYS, BandModel
from spurcheck.plan.stages.stage import Ahead, Link, StageModel
from spurcheck.radio.chain import Chain
from spurcheck.radio.stages.stage import Stage
from spurcheck.radio.tuning import Tuning

# They would make a label such as "first:5LO > second:2LO-IN" unreadable.
_IN_LABELS = re.compile("[:>]")


def checked(band: BandModel) -> BandModel:
    """The keys with a name for each stage and clock, or a BandError for keys that do not fit."""
    for key, mode, advice in (
        ("interferer_power", "tx", "for receivers; a transmitter has only input_power"),
        ("output_power", "rx", "for transmitters"),
        ("antenna_gain", "rx", "for transmitters"),
    ):
        if getattr(band, key) is not None and band.mode == mode:
            raise BandError((key,), f"{key} is {advice}")
    if "stages" in band.model_fields_set:
        if not band.stages:
            raise BandError(("stages",), "stages is empty; list the signal path, or remove the key")
        for key in (*MIXER_KEYS, "filter"):
            if getattr(band, key) is not None:
                raise BandError((key,), f"the band has stages, so {key} belongs in one of them")
    for key, most in (("stages", limits.STAGES), ("clocks", limits.CLOCKS)):
        if len(getattr(band, key)) > most:
            raise BandError((key,), f"the band has more {key} than the limit of {most}")
    return _named(band) if band.stages or band.clocks else band


def build_chain(band: BandModel, links: Sequence[Link] | None = None) -> Chain:
    """With `links`, those frequencies replace the ones in the keys."""
    lineup = band.lineup
    for place, keys in enumerate(band.stages):
        with blaming("stage", place, keys.name):
            keys.check_place(band.mode, place, len(lineup))
    input_dbm = _default_dbm(lineup) if band.input_power is None else band.input_power
    stages: list[Stage] = []
    nominal_dbm = input_dbm
    for place, (keys, link) in enumerate(zip(lineup, links or derive(band, lineup), strict=True)):
        with blaming("stage", place, keys.name):
            stages.append(keys.build(link, Ahead(stages, nominal_dbm)))
        nominal_dbm += stages[-1].gain_db
    clocks = []
    for place, clock in enumerate(band.clocks):
        with blaming("clock", place, clock.name):
            clocks.append(clock.build(stages))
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
    return Chain(tuning, tuple(stages), tuple(clocks), input_dbm, interferer_dbm, not band.stages)


def _default_dbm(lineup: Sequence[StageModel]) -> float:
    """The input power that drives the first mixer as its table was measured."""
    gain_db = 0.0
    for keys in lineup:
        if hasattr(keys, "mixer"):
            reference_dbm = keys.mixer and keys.mixer.keys.reference_power
            return 0.0 if reference_dbm is None else reference_dbm - gain_db
        gain_db += getattr(keys, "gain", 0.0)
    return 0.0


def _named(band: BandModel) -> BandModel:
    taken = {OUTPUT}
    for key in ("stages", "clocks"):
        for place, item in enumerate(getattr(band, key)):
            if _IN_LABELS.search(item.name):
                raise BandError((key, place, "name"), "a name that stands in labels has no : or >")
            if item.name and item.name in taken:
                message = f"the name {quoted(item.name)} is taken in this band; choose another"
                raise BandError((key, place, "name"), message)
            taken.add(item.name)

    def free(*wishes: str) -> str:
        name = next((wish for wish in wishes if wish and wish not in taken), wishes[-1])
        while name in taken:
            name += "'"
        taken.add(name)
        return name

    numbers: Counter[str] = Counter()
    stages = []
    for stage in band.stages:
        numbers[stem := stage.default_name(0)] += 1
        # A filter from the top level lends its name. One that is inline has a space in its own.
        part = getattr(stage, "filter", None)
        lent = part.name if part and not re.search("[ :>]", part.name) else ""
        name = stage.name or free(lent, stage.default_name(numbers[stem]))
        stages.append(stage.model_copy(update={"name": name}))
    clocks = (
        clock.model_copy(update={"name": clock.name or free(f"clock{number}")})
        for number, clock in enumerate(band.clocks, 1)
    )
    return band.model_copy(update={"stages": tuple(stages), "clocks": tuple(clocks)})
