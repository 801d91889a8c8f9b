"""The keys of a receiver's neighbour."""

from collections.abc import Mapping
from typing import Annotated, Any

from spurcheck.basics.errors import choices, quoted
from spurcheck.basics.units import db, dbm, hz, hz_range
from spurcheck.plan import fields as f
from spurcheck.plan.keys import NOT_COMPARED, WHEN_LOWER, Loosens, Strict, about
from spurcheck.plan.unstated import NO_FIGURE, WORST_CASE
from spurcheck.plan.values import ItemError
from spurcheck.radio.neighbours import Neighbour, Transmitter

# A neighbour is assumed, and another assumption does not improve the radio.
WHEN_MOVED = Loosens(lambda *_: True, if_eases=True)
_WHEN_MORE = Loosens(lambda old, new, _: (new or 0) > (old or 0))


class NeighbourModel(Strict):
    """A signal that is on the air while a receiver listens."""

    name: Annotated[f.Name, NOT_COMPARED] = about(
        "The name in labels. Default: the name of its band.", ""
    )
    frequency: Annotated[f.Range, WHEN_MOVED, NO_FIGURE] = about(
        "One carrier, or a range that may hold any number of them."
    )
    power: Annotated[f.Power, WHEN_LOWER, NO_FIGURE] = about(
        "The power of each carrier, at the receiver's input."
    )
    band: Annotated[f.Name, WHEN_MOVED] = about(
        "Instead of frequency and power: a transmitter of this plan.", ""
    )
    isolation: Annotated[f.Loss, _WHEN_MORE, WORST_CASE] = about(
        "The loss from the transmitter's output to the receiver's input. Default: 0 dB."
    )
    offset: Annotated[f.Offset, WHEN_MOVED, WORST_CASE] = about(
        "For duplex: the transmitter's frequency minus the receiver's. Default: any tuning."
    )

    @property
    def text(self) -> str:
        if self.frequency:
            return f"{hz_range(self.frequency)} at {dbm(self.power or 0)}"
        side = "below" if (self.offset or 0) < 0 else "above"
        tuned = "anywhere" if self.offset is None else f"{hz(abs(self.offset))} {side} the receiver"
        return f"band {quoted(self.band)} behind {db(self.isolation or 0)}, tuned {tuned}"

    def check(self) -> None:
        if bool(self.frequency) == bool(self.band):
            raise ItemError("name", "give either its frequency and power, or band: a transmitter")
        for key in ("power",) if self.band else ("isolation", "offset"):
            if getattr(self, key) is not None:
                raise ItemError(key, f"{key} goes with {'frequency' if self.band else 'band'}")
        if self.frequency and self.frequency.low <= 0:
            raise ItemError("frequency", "it must be above 0 Hz")
        if self.frequency and self.power is None:
            raise ItemError("frequency", "give its power at the receiver, like power: -20 dBm")

    def build(self, bands: Mapping[str, Any]) -> Neighbour:
        """`bands` has each `Band` of the plan by name."""
        if self.frequency and self.power is not None:
            return Neighbour(self.name, self.frequency, self.power)
        senders = [name for name, band in bands.items() if not band.chain.receives]
        if self.band not in senders:
            what = "is a receiver" if self.band in bands else "is no band of this plan"
            advice = choices(self.band, senders) if senders else "the plan has no transmitter"
            raise ItemError("band", f"{quoted(self.band)} {what}; {advice}")
        band = bands[self.band]
        if band.keys.output_power is None:
            message = f"band {quoted(self.band)} needs output_power, like output_power: 5 W"
            raise ItemError("band", message)
        power_dbm = band.keys.output_power - (self.isolation or 0.0)
        sender = Transmitter(band.chain, band.order, self.offset)
        return Neighbour(self.name, band.tuning.rf.span, power_dbm, sender)
