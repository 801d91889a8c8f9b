"""The keys of an amplifier or a pad."""

from dataclasses import replace
from typing import Annotated

from spurcheck.plan import fields as f
from spurcheck.plan.keys import WHEN_DEFAULTED, Loosens, about
from spurcheck.plan.stages.stage import Ahead, Link, StageModel
from spurcheck.plan.unstated import Listed, Site, Trial
from spurcheck.radio.stages.amplifier import Amplifier

# Fewer figures leave harmonics out, or let the last one stand in for those that were given.
WHEN_SHORTER = Loosens(lambda old, new, _: len(new or ()) < len(old or ()), if_eases=True)


def _distorting(site: Site) -> Amplifier | None:
    """A transmitter's amplifiers work near compression, and a receiver's far from it."""
    driven = site.keys.gain > 0 and not site.chain.receives
    return replace(site.part, harmonics_db=(20.0,)) if driven else None


_LINEAR = Listed(
    "the stage is taken as linear",
    "linear-amplifier",
    "amplifier harmonics",
    by_level=False,
    trial=Trial("each harmonic 20 dB down", _distorting),
)
_AT_ANY_DRIVE = Listed(
    "its harmonics do not grow with the drive",
    "no-reference-power",
    "overdrive",
    lambda site: site.keys.harmonics,
)


class AmplifierStageModel(StageModel):
    """An amplifier or a pad."""

    gain: f.Gain = about("Signed: a pad is -3 dB.", ...)
    harmonics: Annotated[f.Losses, WHEN_SHORTER, _LINEAR] = about(
        "HD2, HD3, ... in dB below the tone. Without them the stage is linear."
    )
    reference_power: Annotated[f.Power, WHEN_DEFAULTED, _AT_ANY_DRIVE] = about(
        "Input power at which harmonics holds. Default: any."
    )

    def default_name(self, number: int) -> str:
        return f"{'pad' if (self.gain or 0) < 0 else 'amp'}{number}"

    def build(self, link: Link, ahead: Ahead) -> Amplifier:
        return Amplifier(
            **self.placing(link, ahead),
            gain_db=self.gain or 0.0,
            harmonics_db=self.harmonics or (),
            reference_dbm=self.reference_power,
        )
