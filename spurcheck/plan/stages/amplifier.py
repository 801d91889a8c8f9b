"""The keys of an amplifier or a pad."""

from dataclasses import replace
from typing import Annotated

from spurcheck.plan import fields as f
from spurcheck.plan.keys import WHEN_DEFAULTED, WHEN_SHORTER, about
from spurcheck.plan.ratings import Intercept, RatingKeys
from spurcheck.plan.stages.stage import Ahead, Link, StageModel
from spurcheck.plan.unstated import Listed, Site, Trial
from spurcheck.radio.stages.amplifier import Amplifier


def _driven(site: Site) -> bool:
    """A transmitter's amplifiers work near compression, and a receiver's far from it."""
    return site.keys.gain > 0 and not site.chain.receives


def _distorting(site: Site) -> Amplifier | None:
    return replace(site.part, harmonics_db=(20.0,)) if _driven(site) else None


def _unbalanced(site: Site) -> Amplifier | None:
    ratings = site.part.ratings._replace(iip2_dbm=site.part.nominal_dbm + 20 - 6.02)
    return replace(site.part, ratings=ratings) if _driven(site) else None


_LINEAR = Listed(
    "the stage is taken as linear",
    "linear-amplifier",
    "amplifier harmonics",
    lambda site: not site.part.has_levels,
    by_level=False,
    trial=Trial("each harmonic 20 dB down", _distorting),
)
_NO_SECOND = Listed(
    "the stage is taken to make no second harmonic",
    "linear-amplifier",
    "amplifier harmonics",
    lambda site: not site.keys.harmonics and [*site.part.ratings.intercepts_dbm] == [3],
    by_level=False,
    trial=Trial("that harmonic 20 dB down", _unbalanced),
)
_AT_ANY_DRIVE = Listed(
    "its harmonics do not grow with the drive",
    "no-reference-power",
    "overdrive",
    lambda site: site.keys.harmonics,
)


class AmplifierStageModel(RatingKeys, StageModel):
    """An amplifier or a pad."""

    gain: f.Gain = about("Signed: a pad is -3 dB.", ...)
    harmonics: Annotated[f.Losses, WHEN_SHORTER, _LINEAR] = about(
        "HD2, HD3, ... in dB below the tone. Default: from the intercepts, or else none."
    )
    reference_power: Annotated[f.Power, WHEN_DEFAULTED, _AT_ANY_DRIVE] = about(
        "Input power at which harmonics holds. Default: any."
    )
    iip2: Annotated[Intercept, _NO_SECOND] = about("The second-order intercept at the input.")

    def default_name(self, number: int) -> str:
        return f"{'pad' if (self.gain or 0) < 0 else 'amp'}{number}"

    def build(self, link: Link, ahead: Ahead) -> Amplifier:
        return Amplifier(
            **self.placing(link, ahead),
            gain_db=self.gain or 0.0,
            harmonics_db=self.harmonics or (),
            reference_dbm=self.reference_power,
            carrier_dbm=ahead.strongest_dbm
            if ahead.at.mode == "tx" and self.ratings(self.gain).intercepts_dbm
            else None,
            ratings=self.ratings(self.gain),
        )
