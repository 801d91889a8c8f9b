"""The keys of a band."""

from collections.abc import Callable
from typing import Annotated, Literal

from spurcheck.plan import fields as f
from spurcheck.plan.bands.clocks import ClockModel
from spurcheck.plan.bands.neighbours import NeighbourModel
from spurcheck.plan.keys import (
    NOT_COMPARED,
    WHEN_LOWER,
    Compared,
    Loosens,
    Read,
    Strict,
    about,
    saved,
)
from spurcheck.plan.parts import FilterKey, PllKey
from spurcheck.plan.reader import each
from spurcheck.plan.rules.read import Rules
from spurcheck.plan.stages.filter import FilterStageModel
from spurcheck.plan.stages.kinds import KINDS, read_stage
from spurcheck.plan.stages.mixer import (
    Iq,
    Lo,
    LoMultiplier,
    LoSubharmonics,
    MixerPart,
    MixerStageModel,
    Mixing,
)
from spurcheck.plan.stages.stage import StageModel
from spurcheck.plan.unstated import NO_FIGURE, WORST_CASE, Listed, Unstated
from spurcheck.radio.chain import Chain
from spurcheck.radio.products import Order

# What a band without stages says of its one mixer.
MIXER_KEYS = ("lo", "mixing", "mixer", "lo_multiplier", "lo_subharmonics", "iq", "pll")


class Assumed(Loosens):
    """The key describes a signal that the plan assumes, and no part of the radio.

    A change in either direction may hide a finding, so diff tries the band with the old value.
    """

    def __init__(self, when: Callable[[Chain], bool] = lambda _: True) -> None:
        super().__init__(lambda _old, _new, chain: when(chain), if_eases=True)


def _has_own_interferer(*chains: Chain) -> bool:
    """An interferer that only follows the wanted signal is no change of its own."""
    own = any(chain.interferer_dbm != chain.input_dbm for chain in chains)
    return own and all(chain.receives for chain in chains)


# A new or coarser step leaves tunings unchecked.
_WHEN_COARSER = Loosens(lambda old, new, chain: chain.tuning.pitch and new > (old or 0))
WHEN_LESS_GAIN = Loosens(lambda old, new, _: (new or 0) < (old or 0))
_WHEN_NARROWER = Loosens(lambda old, new, _: not Order(*new).covers(Order(*old)))
_CHANGES = Read(lambda value, _: value, {"type": "object"})
_STAGES = each("stages", read_stage, {"anyOf": [f.part(k.__name__) for k in KINDS]}, saved)
_CLOCKS = each(
    "clocks", lambda reader, *part: reader.parse(ClockModel, *part), f.part("ClockModel"), saved
)

_NEIGHBOURS = each(
    "neighbours",
    lambda reader, *part: reader.parse(NeighbourModel, *part),
    f.part("NeighbourModel"),
    saved,
)
_ALONE = Unstated("the verdict lists two tones and the plan's transmitters as not checked")
_ONE_TONE = Listed(
    "the signal is taken as one tone with no width", "no-bandwidth", "channel width", by_level=False
)
_USUAL_DRIVE = Listed(
    "the first mixer is driven as its table was measured, or else the signal is 0 dBm",
    "no-input-power",
    "signal power",
)
_AS_WANTED = Listed(
    "interferers are only as strong as the wanted signal",
    "strong-interferers",
    "strong interferers",
    lambda site: (
        site.chain.receives
        and any(x.min_suppression_db is not None and x.rejection_db is None for x in site.limits)
    ),
)
_NEEDED = Unstated("a limit in dBm is refused")
_ISOTROPIC = Unstated("a standard with radiated limits lists the antenna as not checked")
_NO_STAGES = Listed(
    "the band has no amplifier or converter to make spurs",
    "no-stages",
    "other stages",
    by_level=False,
)
_NO_CLOCKS = Listed(
    "no reference, processor or supply leaks in", "no-clocks", "clocks", by_level=False
)


class BandModel(Strict):
    """A signal path over one tuning range: a list of stages, or one mixer and its filter."""

    name: Annotated[f.Name, NOT_COMPARED] = about("Unique in the plan.", ...)
    description: Annotated[f.Prose, NOT_COMPARED] = about("Free text for the report.", "")
    # like.py takes these two out before a band is validated.
    like: Annotated[f.Name, NOT_COMPARED] = about("An earlier band, whose keys this one has.", "")
    set: Annotated[object, _CHANGES, NOT_COMPARED, NO_FIGURE] = about(
        "Changes to the inherited stages, like {first.output: 70 MHz}. ~ removes a key."
    )
    mode: Annotated[Literal["rx", "tx"], f.keyword("rx", "tx")] = about(
        "rx: the input is the RF port. tx: the output is.", ...
    )
    input: f.Derived = about("The input of the mixer or the chain: one frequency or a range.")
    lo: Lo = None
    output: f.Derived = about("The output of the mixer or the chain: one frequency or a range.")
    mixing: Mixing = None
    bandwidth: Annotated[f.Width, Assumed(), _ONE_TONE] = about(
        "The channel received, or the signal sent. Default: 0 Hz."
    )
    step: Annotated[f.Frequency, _WHEN_COARSER, Assumed(), WORST_CASE] = about(
        "Channel spacing from the low end of the RF range."
    )
    max_order: Annotated[f.MaxOrder, _WHEN_NARROWER, NO_FIGURE] = about(
        "Replaces the plan's max_order."
    )
    min_offset: Annotated[f.Frequency, NOT_COMPARED, NO_FIGURE] = about(
        "Replaces the plan's min_offset."
    )
    # A transmitter makes its own drive, so there a change of level is a change of design.
    input_power: Annotated[f.Power, Assumed(lambda chain: chain.receives), _USUAL_DRIVE] = about(
        "The wanted signal at the input."
    )
    interferer_power: Annotated[f.Power, WHEN_LOWER, Compared(_has_own_interferer), _AS_WANTED] = (
        about("rx only: the unwanted signal. Default: input_power.")
    )
    output_power: Annotated[f.Power, WHEN_LOWER, _NEEDED] = about(
        "tx only: the wanted signal at the antenna, for limits in dBm."
    )
    antenna_gain: Annotated[f.AntennaGain, WHEN_LESS_GAIN, _ISOTROPIC] = about(
        "tx only: for a standard's radiated limits. Default: 0 dBi."
    )
    mixer: MixerPart = None
    filter: Annotated[FilterKey, WORST_CASE] = None
    lo_multiplier: LoMultiplier = None
    lo_subharmonics: LoSubharmonics = None
    iq: Iq = None
    pll: PllKey = None
    stages: Annotated[tuple[StageModel, ...], _STAGES, _NO_STAGES] = about(
        "The signal path, from input to output.", ()
    )
    clocks: Annotated[tuple[ClockModel, ...], _CLOCKS, _NO_CLOCKS] = about(
        "Oscillators that leak in.", ()
    )
    neighbours: Annotated[tuple[NeighbourModel, ...], _NEIGHBOURS, _ALONE] = about(
        "rx only: what else is on the air while it listens.", ()
    )
    rules: Annotated[Rules, NOT_COMPARED, NO_FIGURE] = about("Added to the plan's rules.", ())

    @property
    def lineup(self) -> tuple[StageModel, ...]:
        """The stages or, if none are listed, the mixer and the filter at the RF port."""
        if self.stages:
            return self.stages
        mixer = _MIXER.model_copy(update={key: getattr(self, key) for key in MIXER_KEYS})
        if not self.filter:
            return (mixer,)
        filter_ = _FILTER.model_copy(update={"filter": self.filter})
        return (filter_, mixer) if self.mode == "rx" else (mixer, filter_)


# Copying is quicker than constructing.
_MIXER, _FILTER = MixerStageModel.model_construct(), FilterStageModel.model_construct(filter=None)
