"""What else is on the air while a receiver listens."""

from fractions import Fraction
from typing import Any, NamedTuple

from spurcheck.geometry.intervals import ZERO, Interval
from spurcheck.radio.products import Order


class Transmitter(NamedTuple):
    """A band of the plan, as its `Chain`. `offset_hz` ties its tuning to that of the receiver."""

    chain: Any
    order: Order
    offset_hz: Fraction | None = None


class Neighbour(NamedTuple):
    """Its carrier is tuned within `span_hz`, and has `power_dbm` at the receiver's input."""

    name: str
    span_hz: Interval
    power_dbm: float
    transmitter: Transmitter | None = None

    @property
    def half_width_hz(self) -> Fraction:
        """Half the bandwidth of its signal."""
        return self.transmitter.chain.tuning.bandwidth_hz / 2 if self.transmitter else ZERO

    @property
    def is_many(self) -> bool:
        """Whether it stands for any number of carriers, which then mix with each other."""
        return bool(self.span_hz.width) and not self.transmitter
