"""Butterworth and Chebyshev responses, as curves that never credit more than the true loss.

    loss = 10·log10(1 + (eps·C(x))^2)

x is 1 at the edge of the passband. Butterworth has C = x^N and eps = 1, so its edge is 3 dB down.
Chebyshev has C = T_N(x) and eps^2 = 10^(ripple/10) - 1, so its edge is down by the ripple.
"""

import math
from math import acos, acosh, cos, cosh, hypot, log10
from typing import NamedTuple

from spurcheck.geometry.chords import Loss, chords
from spurcheck.geometry.curve import Curve
from spurcheck.geometry.intervals import Interval

# Where a response with no stated rejection stops rising.
DEEPEST_DB = 300.0


class Shape(NamedTuple):
    """A low-pass has no `low_hz`, a high-pass no `high_hz`, a Butterworth no `ripple_db`."""

    order: int
    low_hz: float | None
    high_hz: float | None
    ripple_db: float | None
    loss_db: float
    rejection_db: float

    def highest_db(self, span: Interval) -> float:
        """The true highest loss in `span`: at one of its ends or on a ripple's crest."""
        low, high = float(span.low), float(span.high)
        turns = [hz for hz in self._turns_hz() if low < hz < high]
        return min(max(map(self._rising_loss(), (low, high, *turns))), self.rejection_db)

    def curve(self) -> Curve:
        x, prototype_db = 1.25, self.prototype()
        while prototype_db(x) < self.rejection_db + 1:
            x = 1 + (x - 1) * 1.25
        nodes = sorted({*self._turns_hz(), *self._frequencies_hz(x)})
        return Curve(chords(self._rising_loss(), nodes, self.loss_db, self.rejection_db))

    def _rising_loss(self) -> Loss:
        """The loss against frequency, without the limit of `rejection_db`."""
        low, high, prototype_db = self.low_hz or 0.0, self.high_hz, self.prototype()
        if high is None:
            return lambda hz: prototype_db(low / hz)
        if not low:
            return lambda hz: prototype_db(hz / high)
        square, width = low * high, high - low
        return lambda hz: prototype_db(abs(hz - square / hz) / width)

    def prototype(self) -> Loss:
        """The loss against x. It is called a thousand times for one curve."""
        order, loss_db = self.order, self.loss_db
        if self.ripple_db is None:
            most = 1e300 ** (1 / order)
            return lambda x: loss_db + 20 * log10(hypot(1, min(x, most) ** order))
        epsilon = math.sqrt(10 ** (self.ripple_db / 10) - 1)

        def chebyshev_db(x: float) -> float:
            if x <= 1:
                return loss_db + 20 * log10(hypot(1, epsilon * cos(order * acos(x))))
            angle = order * acosh(x)
            return loss_db + 20 * log10(hypot(1, epsilon * cosh(angle if angle < 700 else 700)))

        return chebyshev_db

    def turns(self) -> list[float]:
        """The x from 1 down to -1 of the ripple's crests and troughs, by turns."""
        return [cos(k * math.pi / (2 * self.order)) for k in range(2 * self.order + 1)]

    def _frequencies_hz(self, x: float) -> list[float]:
        """The frequencies at which the prototype's variable is x."""
        low, high = self.low_hz or 0.0, self.high_hz
        if high is None:
            return [low / max(x, 1e-9)]
        if not low:
            return [x * high]
        half = x * (high - low) / 2
        upper = half + math.sqrt(half * half + low * high)
        return [low * high / upper, upper]

    def _turns_hz(self) -> list[float]:
        """The crests and troughs of the ripple; between them the loss only rises or falls."""
        turns = [math.sin(k * math.pi / (2 * self.order)) for k in range(self.order + 1)]
        return [hz for x in turns for hz in self._frequencies_hz(x)]
