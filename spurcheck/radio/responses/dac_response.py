"""How a DAC's output falls with frequency. With x = f/fs and sinc x = sin(pi·x) / (pi·x):

nrz: sinc x        rtz: sinc(x/2)        mix: sinc(x/2)·sin(pi·x/2)        flat: 1
"""

import math
from fractions import Fraction
from functools import lru_cache, partial
from typing import Literal

from spurcheck.geometry.chords import chords
from spurcheck.geometry.curve import Curve, Point
from spurcheck.geometry.intervals import Interval

Response = Literal["nrz", "rtz", "mix", "flat"]

# No real null is deeper.
DEEPEST_DB = 60.0


def loss_db(response: Response, x: float) -> float:
    if response == "flat":
        return 0.0
    angle = math.pi * (x if response == "nrz" else x / 2)
    amplitude = abs(math.sin(angle) / angle) if angle else 1.0
    amplitude *= abs(math.sin(angle)) if response == "mix" else 1
    # A little past the deepest credit, so that the corner which this makes is cut away.
    return -20 * math.log10(max(amplitude, 10 ** (-(DEEPEST_DB + 1) / 20)))


def highest_db(response: Response, rate_hz: Fraction, span_hz: Interval) -> float:
    """Within one Nyquist zone, where no null lies between the ends."""
    return max(loss_db(response, float(hz / rate_hz)) for hz in span_hz[:2])


@lru_cache(maxsize=64)
def response_curve(response: Response, rate_hz: Fraction, zones: int) -> Curve:
    return Curve([(x * rate_hz, db) for x, db in _points(response, zones)])


@lru_cache(maxsize=16)
def _points(response: Response, zones: int) -> list[Point]:
    nodes = [k / 4 for k in range(2 * zones + 1)]
    corners = chords(partial(loss_db, response), nodes, 0.0, DEEPEST_DB)
    return [(Fraction(x), db) for x, db in corners]
