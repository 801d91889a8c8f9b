"""The keys of an ADC and of a DAC, and their Nyquist zones."""

from fractions import Fraction
from math import ceil, log10
from typing import Annotated, Any, Self

from spurcheck.basics import limits
from spurcheck.basics.units import db, hz, hz_range
from spurcheck.geometry.intervals import Interval
from spurcheck.geometry.lines import Line, complete
from spurcheck.plan import fields as f
from spurcheck.plan.keys import WHEN_DEFAULTED, WHEN_LOWER, WHEN_REMOVED, Read, Strict, about, saved
from spurcheck.plan.ratings import NEEDED_BY_RULES, InterceptKeys
from spurcheck.plan.reader import nested
from spurcheck.plan.stages.amplifier import WHEN_SHORTER
from spurcheck.plan.stages.mixer import WHEN_COARSER
from spurcheck.plan.stages.stage import Ahead, Link, StageModel
from spurcheck.plan.unstated import WORST_CASE, Listed, Unstated
from spurcheck.radio.ratings import THERMAL_DBM_PER_HZ, Ratings
from spurcheck.radio.responses import dac_response
from spurcheck.radio.stages.converter import Adc, Dac, folding, zone_of
from spurcheck.radio.stages.mixer import Mixer
from spurcheck.radio.stages.stage import Stage
from spurcheck.radio.tuning import Mode

_LEAST_ZONES = 10
# A wanted signal that loses this much is in a null of the response.
NULL_DB = 40

_IN_THE_SPAN = Unstated("the verdict's span says how far the converter is followed")
_ONE_CORE = Listed(
    "the converter has no interleaving spurs", "interleaving", "interleaving", by_level=False
)
_AS_WANTED = Listed(
    "the converter's own spurs count from the wanted signal's level", "no-full-scale", "full scale"
)
_HOLDS = Listed("the DAC's images fall off as for nrz", "dac-response", "DAC response")


def default_zones(wanted_zone: int) -> int:
    return min(max(_LEAST_ZONES, wanted_zone + 2), limits.ZONES)


class ConverterKeys(Strict):
    sample_rate: f.SampleRate = about("Of the converter as a whole.", ...)
    harmonics: Annotated[f.Losses, WHEN_SHORTER, WORST_CASE] = about(
        "HD2, HD3, ... in dB below the tone."
    )
    zones: Annotated[
        int | None, f.whole(1, limits.ZONES), WHEN_DEFAULTED, WHEN_LOWER, _IN_THE_SPAN
    ] = about(
        "The highest Nyquist zone to examine. Default: 10, or two above the wanted one. An ADC"
        " then also follows the sum product of the mixer ahead, and every oscillator."
    )
    interleave: Annotated[int | None, f.whole(1, limits.DIVISIONS), WHEN_COARSER, _ONE_CORE] = (
        about("How many converters take turns.")
    )
    interleave_spurs: Annotated[f.Loss, WORST_CASE] = about(
        "How far interleaving spurs are below the tone."
    )
    clock_spurs: Annotated[f.BelowFullScale, WORST_CASE] = about(
        "How far offset spurs and clock feedthrough are below full scale."
    )
    full_scale: Annotated[f.Power, WHEN_REMOVED, _AS_WANTED] = about(
        "Default: the input power plus the gains ahead."
    )

    def figures(self, zone: int) -> dict[str, Any]:
        """The arguments of the stage."""
        if self.zones and self.zones < zone:
            raise f.ItemError("name", f"the wanted signal is in zone {zone}; raise zones to that")
        if self.interleave_spurs is not None and (self.interleave or 1) == 1:
            raise f.ItemError("name", "interleave_spurs needs interleave, like interleave: 2")
        return {
            "rate_hz": self.sample_rate,
            "zones": self.zones or default_zones(zone),
            "divisions": self.interleave or 1,
            "harmonics_db": self.harmonics or (),
            "interleave_db": self.interleave_spurs,
            "clock_spurs_db": self.clock_spurs,
            "full_scale_dbm": self.full_scale,
        }

    def link(self, analogue: Interval, to_digital: bool) -> Link:
        """From the analogue side, which says which zone it is."""
        rate_hz = self.sample_rate
        assert rate_hz
        if analogue.low <= 0:
            raise f.ItemError("name", "the wanted signal reaches 0 Hz; it must stay above that")
        zone = ceil(2 * analogue.high / rate_hz)
        if zone > limits.ZONES:
            message = f"{hz_range(analogue)} is in Nyquist zone {zone:,}, above the limit of"
            raise f.ItemError("name", f"{message} {limits.ZONES}; check sample_rate")
        if analogue.low < (edge_hz := (zone - 1) * rate_hz / 2):
            raise f.ItemError(
                "name",
                f"{hz_range(analogue)} crosses the edge of Nyquist zones {zone - 1} and {zone};"
                f" split the band where the converter has {hz(edge_hz)}, or change sample_rate",
            )
        if not analogue.width and analogue.low % rate_hz == 0:
            message = f"{hz(analogue.low)} is a multiple of sample_rate, and folds to 0 Hz"
            raise f.ItemError("name", f"{message}; zero IF is not modelled")
        wanted, line, rate = folding(zone, to_digital), Line(*analogue[:2]), Line(rate_hz, rate_hz)
        return Link(
            wanted, *complete(wanted, *((line, rate, None), (None, rate, line))[not to_digital])
        )


class AdcModel(InterceptKeys, ConverterKeys):
    """A converter's sample rate, distortion and noise. A missing spur figure is taken as 0 dB."""

    noise_density: Annotated[f.NoiseDensity, NEEDED_BY_RULES] = about(
        "In dBFS/Hz, with full_scale."
    )
    snr: Annotated[f.BelowFullScale, NEEDED_BY_RULES] = about(
        "Instead of noise_density: full scale over the noise in one Nyquist zone."
    )

    def figures(self, zone: int) -> dict[str, Any]:
        try:
            return super().figures(zone) | {"ratings": self._with_noise(self.ratings(0.0))}
        except f.ItemError as error:
            raise f.ItemError("name" if error.item == "name" else "adc", str(error)) from None

    def _with_noise(self, ratings: Ratings) -> Ratings:
        key, density_db = "noise_density", self.noise_density
        if self.snr is not None:
            if density_db is not None:
                raise f.ItemError("snr", "give noise_density or snr, not both")
            assert self.sample_rate
            key, density_db = "snr", -self.snr - 10 * log10(self.sample_rate / 2)
        if density_db is None:
            return ratings
        if self.full_scale is None:
            raise f.ItemError(key, f"{key} needs full_scale, like full_scale: 4 dBm")
        if (figure_db := self.full_scale + density_db - THERMAL_DBM_PER_HZ) < 0:
            message = f"{key} and full_scale give a noise figure of {db(figure_db)}"
            raise f.ItemError(key, f"{message}, which cannot be; check both")
        return ratings._replace(noise_figure_db=figure_db)


class DacModel(ConverterKeys):
    """A converter's sample rate, distortion and response. A missing figure is taken as 0 dB."""

    response: Annotated[dac_response.Response, f.keyword("nrz", "rtz", "mix", "flat"), _HOLDS] = (
        about("How the output falls with frequency.", "nrz")
    )


def _keys(key: str, model: type[ConverterKeys]) -> Read:
    return nested(
        key, lambda reader, *part: reader.parse(model, *part), f.part(model.__name__), saved
    )


def _check_digital(link: Link, digital: Line, typed: Interval | None) -> Link:
    if typed and typed != digital.span:
        analogue = link.input if digital is link.output else link.output
        raise f.ItemError(
            "name",
            f"{hz_range(analogue.span)} is {hz_range(digital.span)} on the digital side, not"
            f" {hz_range(typed)}; correct the band's frequencies, or leave the digital one out",
        )
    return link


class AdcStageModel(StageModel):
    """An ADC, at the end of a receiver."""

    converts = True

    adc: Annotated[AdcModel, _keys("adc", AdcModel)] = about("The converter.", ...)

    def default_name(self, number: int) -> str:
        return "adc"

    def check_place(self, mode: Mode, place: int, count: int) -> None:
        if mode != "rx" or place != count - 1:
            raise f.ItemError("adc", "an ADC is the last stage of a receiver")

    def link(self, mode: Mode, into: Interval | None, out: Interval | None) -> Link | None:
        link = into and self.adc.link(into, to_digital=True)
        return link and _check_digital(link, link.output, out)

    def lacks(self, into: Interval | None, out: Interval | None) -> str:
        return "its Nyquist zone is open; give the band's input, or the output of the mixer ahead"

    def build(self, link: Link, ahead: Ahead) -> Adc:
        figures = self.adc.figures(zone_of(*link.wanted))
        if not self.adc.zones:  # one zone more than the sum product, so that all of its own counts
            sums_hz = [stage.sum_hz for stage in ahead.stages if isinstance(stage, Mixer)][-1:]
            half_hz = figures["rate_hz"] / 2
            figures["reach_hz"] = min(sum(sums_hz) + half_hz, limits.ZONES * half_hz)
        return Adc(**self.placing(link, ahead), **figures)


class DacStageModel(StageModel):
    """A DAC, at the start of a transmitter."""

    converts = True

    dac: Annotated[DacModel, _keys("dac", DacModel)] = about("The converter.", ...)
    output: f.Derived = about("The analogue frequency. Default: as later stages say, or zone 1.")

    def default_name(self, number: int) -> str:
        return "dac"

    def check_place(self, mode: Mode, place: int, count: int) -> None:
        if mode != "tx" or place:
            raise f.ItemError("dac", "a DAC is the first stage of a transmitter")

    @property
    def typed_output(self) -> Interval | None:
        return self.output

    def link(self, mode: Mode, into: Interval | None, out: Interval | None) -> Link | None:
        if into and into.high > (top_hz := self._rate_hz / 2):
            message = f"the band's input is digital, so at most {hz(top_hz)}"
            raise f.ItemError("name", f"{message}; for a higher zone, give this stage's output")
        link = out and self.dac.link(out, to_digital=False)
        return link and _check_digital(link, link.input, into)

    def last_resort(self, into: Interval | None, out: Interval | None) -> Link | None:
        return into and self.dac.link(into, to_digital=False)

    def lacks(self, into: Interval | None, out: Interval | None) -> str:
        return "give its output, or the band's input"

    def build(self, link: Link, ahead: Ahead) -> Dac:
        figures, response = self.dac.figures(zone_of(*link.wanted)), self.dac.response
        loss_db = dac_response.highest_db(response, self._rate_hz, link.output.span)
        if loss_db >= NULL_DB:
            message = f"the {response} response loses {db(loss_db)} at {hz_range(link.output.span)}"
            raise f.ItemError("dac", f"{message}; move the signal off the null, or change response")
        if response != "flat":
            figures["response"] = dac_response.response_curve(
                response, self._rate_hz, figures["zones"]
            )
        return Dac(**self.placing(link, ahead), **figures, wanted_loss_db=loss_db)

    def settled(self, stage: Stage) -> Self:
        return self.model_copy(update={"output": stage.output.span})

    @property
    def _rate_hz(self) -> Fraction:
        assert self.dac.sample_rate
        return self.dac.sample_rate
