"""The keys of an amplifier or a pad."""

from typing import Annotated

from spurcheck.core.stages.amplifier import Amplifier
from spurcheck.plan import fields as f
from spurcheck.plan.keys import WHEN_DEFAULTED, Loosens, about
from spurcheck.plan.stages.stage import Ahead, Link, StageModel

# Fewer figures leave harmonics out, or let the last one stand in for those that were given.
WHEN_SHORTER = Loosens(lambda old, new, _: len(new or ()) < len(old or ()), if_eases=True)


class AmplifierStageModel(StageModel):
    """An amplifier or a pad."""

    gain: f.Gain = about("Signed: a pad is -3 dB.", ...)
    harmonics: Annotated[f.Losses, WHEN_SHORTER] = about(
        "HD2, HD3, ... in dB below the tone. Without them the stage is linear."
    )
    reference_power: Annotated[f.Power, WHEN_DEFAULTED] = about(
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
