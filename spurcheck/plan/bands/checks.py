"""A band's keys, checked against each other and completed with what they imply."""

import re
from collections import Counter

from spurcheck.basics import limits
from spurcheck.basics.errors import quoted
from spurcheck.basics.patterns import regex
from spurcheck.plan.bands.clocks import OUTPUT
from spurcheck.plan.bands.frequencies import BandError, blaming, positions
from spurcheck.plan.bands.keys import MIXER_KEYS, BandModel
from spurcheck.plan.stages.digital import digital_keys

# They would make a label such as "first:5LO > second:2LO-IN" unreadable.
_IN_LABELS = regex("[:>]")
_IN_BRACKETS = regex(r"[][*]")


def checked(band: BandModel) -> BandModel:
    """The keys with a name for each stage and clock, or a BandError for keys that do not fit."""
    for key, mode, advice in (
        ("interferer_power", "tx", "for receivers; a transmitter has only input_power"),
        ("output_power", "rx", "for transmitters"),
        ("antenna_gain", "rx", "for transmitters"),
        ("neighbours", "tx", "for receivers; list this band under the neighbours of a receiver"),
    ):
        if getattr(band, key) not in (None, ()) and band.mode == mode:
            raise BandError((key,), f"{key} is {advice}")
    if "stages" in band.model_fields_set:
        if not band.stages:
            raise BandError(("stages",), "stages is empty; list the signal path, or remove the key")
        for key in (*MIXER_KEYS, "filter"):
            if getattr(band, key) is not None:
                raise BandError((key,), f"the band has stages, so {key} belongs in one of them")
    for key, most in (
        ("stages", limits.STAGES),
        ("clocks", limits.CLOCKS),
        ("neighbours", limits.NEIGHBOURS),
    ):
        if len(getattr(band, key)) > most:
            raise BandError((key,), f"the band has more {key} than the limit of {most}")
    band = _with_zero_if(_named(band) if band.stages or band.clocks or band.neighbours else band)
    lineup = band.lineup
    for place, (keys, at) in enumerate(zip(lineup, positions(band.mode, lineup), strict=True)):
        with blaming("stage", place, keys.name):
            keys.check_place(at, place, len(lineup))
    for place, neighbour in enumerate(band.neighbours):
        with blaming("neighbour", place, neighbour.name):
            neighbour.check()
    stages = tuple(each for stage in band.stages for each in stage.with_implied())
    return _named(band.model_copy(update={"stages": stages})) if stages != band.stages else band


def _with_zero_if(band: BandModel) -> BandModel:
    """A baseband of 0 Hz makes its mixer an I/Q mixer."""
    stages, turn = list(band.lineup), 1 if band.mode == "rx" else -1
    mixers = [i for i, stage in enumerate(stages) if hasattr(stage, "lo")][::turn]
    if not mixers or getattr(stages[mixers[-1]], "iq", None) is not None:
        return band
    digital, place = digital_keys(stages), mixers[-1]
    beyond = [x.typed_output for x in (stages[place:] if turn > 0 else stages[:place])]
    if not digital or digital.nco is None:
        beyond.append(band.output if turn > 0 else band.input)
    if not any(span and not any(span[:2]) for span in beyond):
        return band
    stages[place] = stages[place].model_copy(update={"iq": True})
    return band.model_copy(update={"stages": tuple(stages)} if band.stages else {"iq": True})


def _named(band: BandModel) -> BandModel:
    taken = {OUTPUT}
    for key in ("stages", "clocks", "neighbours"):
        for place, item in enumerate(getattr(band, key)):
            if _IN_LABELS.search(item.name):
                raise BandError(
                    (key, place, "name"), "a name must not contain : or >, because labels use them"
                )
            if key == "neighbours" and _IN_BRACKETS.search(item.name):
                raise BandError(
                    (key, place, "name"), "a neighbour's name must not contain [, ] or *"
                )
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
    neighbours = (
        x.model_copy(
            update={"name": x.name or free(re.sub(r"[][*:>]", "_", x.band) or f"neighbour{number}")}
        )
        for number, x in enumerate(band.neighbours, 1)
    )
    named = {"stages": tuple(stages), "clocks": tuple(clocks), "neighbours": tuple(neighbours)}
    return band.model_copy(update=named)
