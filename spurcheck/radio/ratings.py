"""A stage's noise and linearity, as its data sheet gives them."""

from math import inf
from typing import NamedTuple

# kT at 290 K, rounded as engineers do.
THERMAL_DBM_PER_HZ = -174.0


class Ratings(NamedTuple):
    """Each is referred to the input, or is None if it is not known."""

    noise_figure_db: float | None = None
    iip2_dbm: float | None = None
    iip3_dbm: float | None = None
    ip1db_dbm: float | None = None

    @property
    def intercepts_dbm(self) -> dict[int, float]:
        """Those that are known, by their order."""
        both = {2: self.iip2_dbm, 3: self.iip3_dbm}
        return {order: dbm for order, dbm in both.items() if dbm is not None}


UNRATED = Ratings()


def passive(loss_db: float) -> Ratings:
    """A loss at 290 K is its own noise figure, and does not distort."""
    return Ratings(max(loss_db, 0.0), inf, inf, inf)
