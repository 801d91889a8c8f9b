"""An ADC or a DAC as a stage."""

from fractions import Fraction
from typing import Annotated, ClassVar, Self

from spurcheck.basics import limits
from spurcheck.basics.units import db, hz, hz_range
from spurcheck.geometry.curve import magnitude, mirrored
from spurcheck.geometry.intervals import Interval
from spurcheck.geometry.lines import Line
from spurcheck.plan import fields as f
from spurcheck.plan.keys import Read, about, saved
from spurcheck.plan.reader import nested
from spurcheck.plan.stages.converter_keys import AdcModel, ConverterKeys, DacModel
from spurcheck.plan.stages.stage import Ahead, Link, Position, StageModel, Typed, as_settled
from spurcheck.plan.values import ItemError
from spurcheck.radio.products import Product
from spurcheck.radio.responses import dac_response
from spurcheck.radio.stages.converter import Adc, Dac, zone_of
from spurcheck.radio.stages.mixer import Mixer
from spurcheck.radio.stages.stage import Stage

# A wanted signal that loses this much is in a null of the response.
NULL_DB = 40


def _keys(key: str, model: type[ConverterKeys]) -> Read:
    return nested(
        key, lambda reader, *part: reader.parse(model, *part), f.part(model.__name__), saved
    )


class ConverterStageModel(StageModel):
    converts = True
    key: ClassVar[str]

    @property
    def converter(self) -> ConverterKeys:
        keys: ConverterKeys = getattr(self, self.key)
        return keys

    def default_name(self, number: int) -> str:
        return self.key

    @property
    def typed(self) -> list[Typed]:
        return [Typed("sample_rate", "source", self.converter.sample_rate)]

    def with_value(self, key: str, value: object) -> Self:
        if key == "output":
            return super().with_value(key, value)
        return self.model_copy(update={self.key: self.converter.model_copy(update={key: value})})

    def products(self, at: Position) -> list[Product]:
        return []

    def analogue_default(self, at: Position, end: Interval | None) -> Interval | None:
        """From the band's digital end, where no other stage says which zone it is."""
        nco = self.converter.nco
        if isinstance(nco, Fraction):
            return Interval(end.low + nco, end.high + nco) if end else Interval(nco, nco)
        return end if nco is None and (self.key == "dac" or at.complex_in) else None

    def _linked(self, at: Position, analogue: Interval | None, end: Interval | None) -> Link | None:
        if not analogue:
            return None
        link = self.converter.link(analogue, self.key == "adc", at.complex_in)
        digital: Line = link.output if self.key == "adc" else link.input
        if end and end != digital.span and not self.converter.is_processed:
            raise ItemError(
                "name",
                f"{hz_range(analogue)} is {hz_range(digital.span)} on the digital side, not"
                f" {hz_range(end)}; correct the band's frequencies, or leave the digital one out",
            )
        return link


class AdcStageModel(ConverterStageModel):
    """An ADC, at the end of a receiver."""

    key = "adc"

    adc: Annotated[AdcModel, _keys("adc", AdcModel)] = about("The converter.", ...)

    def check_place(self, at: Position, place: int, count: int) -> None:
        if at.mode != "rx" or place != count - 1:
            raise ItemError("adc", "an ADC is the last stage of a receiver")

    def with_implied(self) -> list[StageModel]:
        return [self, *self.adc.digital_stages()]

    def link(self, at: Position, into: Interval | None, out: Interval | None) -> Link | None:
        return self._linked(at, into, out)

    def last_resort(self, at: Position, into: Interval | None, out: Interval | None) -> Link | None:
        return self._linked(at, self.analogue_default(at, out) if at.complex_in else None, out)

    def lacks(self, into: Interval | None, out: Interval | None) -> str:
        return (
            "its Nyquist zone is not known; give the band's input, or the output of the mixer ahead"
        )

    def build(self, link: Link, ahead: Ahead) -> Adc:
        figures = self.adc.figures(zone_of(*link.wanted))
        if not self.adc.zones:  # one zone more than the sum product, so that all of its own counts
            sums_hz = [stage.sum_hz for stage in ahead.stages if isinstance(stage, Mixer)][-1:]
            half_hz = self.adc.rate_hz / 2
            figures["reach_hz"] = min(sum(sums_hz) + half_hz, limits.ZONES * half_hz)
        return Adc(**self.placing(link, ahead), **figures)


class DacStageModel(ConverterStageModel):
    """A DAC, at the start of a transmitter."""

    key = "dac"

    dac: Annotated[DacModel, _keys("dac", DacModel)] = about("The converter.", ...)
    output: f.Derived = about("The analogue frequency. Default: as later stages say, or zone 1.")

    def check_place(self, at: Position, place: int, count: int) -> None:
        if at.mode != "tx" or place:
            raise ItemError("dac", "a DAC is the first stage of a transmitter")

    def with_implied(self) -> list[StageModel]:
        return [*self.dac.digital_stages()[::-1], self]

    @property
    def typed(self) -> list[Typed]:
        return [Typed("output", "output", self.output), *super().typed]

    def link(self, at: Position, into: Interval | None, out: Interval | None) -> Link | None:
        if into and into.high > (top_hz := self.dac.rate_hz / 2):
            message = f"the band's input is digital, so at most {hz(top_hz)}"
            raise ItemError("name", f"{message}; for a higher zone, give this stage's output")
        return self._linked(at, out, into)

    def last_resort(self, at: Position, into: Interval | None, out: Interval | None) -> Link | None:
        return self._linked(at, self.analogue_default(at, into), into)

    def lacks(self, into: Interval | None, out: Interval | None) -> str:
        return "give its output, or the band's " + ("input" if self.dac.nco is None else "output")

    def build(self, link: Link, ahead: Ahead) -> Dac:
        figures, response = self.dac.figures(zone_of(*link.wanted)), self.dac.response
        loss_db = dac_response.highest_db(response, self.dac.rate_hz, magnitude(link.output.span))
        if loss_db >= NULL_DB:
            message = f"the {response} response loses {db(loss_db)} at {hz_range(link.output.span)}"
            raise ItemError("dac", f"{message}; move the signal off the null, or change response")
        if response != "flat":
            curve = dac_response.response_curve(response, self.dac.rate_hz, figures["zones"])
            figures["response"] = mirrored(curve) if ahead.at.complex_out else curve
        return Dac(**self.placing(link, ahead), **figures, wanted_loss_db=loss_db)

    def settled(self, stage: Stage) -> Self:
        return self.model_copy(update={"output": as_settled(self.output, stage.output)})
