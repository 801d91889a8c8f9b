"""The loss of a tracking band-pass against the offset d from its centre c.

With the passband c ± W/2, the prototype's variable is

    x = (2d - (d² - W²/4) / (c + d)) / W

which is monotonic in c. So over a range of centres x runs between its values at the two ends, and
the least loss is the prototype's least over that run.
"""

from functools import lru_cache

from spurcheck.geometry.chords import chords
from spurcheck.geometry.curve import Curve
from spurcheck.geometry.intervals import Interval
from spurcheck.radio.responses.shapes import Shape


@lru_cache(maxsize=256)
def tracking_curve(shape: Shape, width_hz: float, centres: Interval) -> tuple[Curve, float]:
    """The least loss at each offset, and the highest at the centre. Only the prototype is used."""
    ends, prototype_db = (float(centres.low), float(centres.high)), shape.prototype()
    turns = shape.turns()
    troughs = [0.0] if shape.ripple_db is None else turns[1::2]

    def run(offset_hz: float) -> list[float]:
        skew = offset_hz**2 - width_hz**2 / 4
        # A centre that would put this offset at or below 0 Hz has no say in it.
        return sorted((2 * offset_hz - skew / max(c + offset_hz, c / 1e9)) / width_hz for c in ends)

    def least_db(offset_hz: float) -> float:
        low, high = run(offset_hz)
        if any(low <= x <= high for x in troughs):
            return shape.loss_db
        return min(prototype_db(abs(low)), prototype_db(abs(high)))

    nodes = {x * width_hz / 2 for x in turns}
    for side in (-1, 1):
        offset_hz = side * width_hz / 2
        while least_db(offset_hz) < shape.rejection_db + 1 and offset_hz > -ends[1] * (1 - 1e-8):
            offset_hz = max(offset_hz * 1.25, (offset_hz - ends[1]) / 2)
            nodes.add(offset_hz)
    low, high = run(0)
    centre_db = max(prototype_db(abs(x)) for x in (low, high, *turns) if low <= x <= high)
    return Curve(chords(least_db, sorted(nodes), shape.loss_db, shape.rejection_db)), centre_db
