"""The keys for a part's noise and linearity, and how they are referred to its input."""

from typing import Annotated

from spurcheck.basics import quantities
from spurcheck.basics.errors import quoted
from spurcheck.basics.units import db, dbm, exact_level
from spurcheck.geometry.curve import tidy
from spurcheck.plan import fields as f
from spurcheck.plan.keys import WHEN_REMOVED, Strict, about
from spurcheck.plan.unstated import NO_FIGURE, Unstated, warned
from spurcheck.plan.values import ItemError
from spurcheck.radio.ratings import Ratings

# A diode's noise is a little below a resistor's, so a mixer's figure may be below its loss.
_BELOW_LOSS_DB = 1.0
# A data sheet's figures for the input and the output agree to within this. The lower one counts.
_ROUNDING_DB = 0.5

NEEDED_BY_RULES = Unstated("a rule that needs a noise figure which is not known is refused")
Intercept = Annotated[f.Power, WHEN_REMOVED, warned("no-intercept")]
Compression = Annotated[f.Power, WHEN_REMOVED, NO_FIGURE]


def _noise_figure(text: str) -> float:
    if (figure_db := quantities.level(text)) < 0:
        raise ValueError(f"{quoted(text)} is below 0 dB; a noise figure cannot be")
    return figure_db


NoiseFigure = Annotated[float | None, f.from_text(_noise_figure, f.SCALAR, exact_level, db)]


class InterceptKeys(Strict):
    iip2: Intercept = about("The second-order intercept at the input.")
    oip2: Intercept = about("The second-order intercept at the output, instead of iip2.")
    iip3: Intercept = about("The third-order intercept at the input.")
    oip3: Intercept = about("The third-order intercept at the output, instead of iip3.")

    def ratings(self, gain_db: float | None) -> Ratings:
        """Raises ItemError for figures that cannot be. The gain is None if it is not given."""
        return Ratings(None, self._at_input("ip2", gain_db), self._at_input("ip3", gain_db))

    def _at_input(self, figure: str, gain_db: float | None) -> float | None:
        at_input: float | None = getattr(self, f"i{figure}")
        if (at_output := getattr(self, key := f"o{figure}")) is None:
            return at_input
        if gain_db is None:
            raise ItemError(key, f"{key} needs conversion_loss or conversion_gain")
        referred = tidy(at_output - gain_db)
        if at_input is not None and abs(at_input - referred) > _ROUNDING_DB:
            message = f"with this gain, {key} is {dbm(referred)} at the input, but i{figure} is"
            raise ItemError(key, f"{message} {dbm(at_input)}; give one of them")
        return referred if at_input is None else min(at_input, referred)


class RatingKeys(InterceptKeys):
    noise_figure: Annotated[NoiseFigure, WHEN_REMOVED, NEEDED_BY_RULES] = about(
        "Single-sideband, at 290 K. Default for a pad or a mixer with a loss: that loss."
    )
    ip1db: Compression = about("The input power at which the gain has fallen by 1 dB.")
    op1db: Compression = about("The output power at 1 dB of compression, instead of ip1db.")

    def ratings(self, gain_db: float | None) -> Ratings:
        found = super().ratings(gain_db)
        ip1db_dbm = self._at_input("p1db", None if gain_db is None else gain_db - 1)
        if ip1db_dbm is not None and found.iip3_dbm is not None and ip1db_dbm > found.iip3_dbm:
            raise ItemError(
                "op1db" if self.ip1db is None else "ip1db",
                f"at the input, P1dB is {dbm(ip1db_dbm)} and IP3 only {dbm(found.iip3_dbm)}, but a"
                " stage compresses below its intercept; check which figures are for the output",
            )
        loss_db = -(gain_db or 0.0)
        if self.noise_figure is not None and self.noise_figure < loss_db - _BELOW_LOSS_DB:
            raise ItemError(
                "noise_figure",
                f"a stage that loses {db(loss_db)} has a noise figure of at least that loss; leave"
                " the key out or, for a mixer, give the single-sideband figure",
            )
        return found._replace(noise_figure_db=self.noise_figure, ip1db_dbm=ip1db_dbm)
