"""The keys of an ADC and of a DAC, and their Nyquist zones."""

from math import ceil, log10
from typing import Annotated, Any

from spurcheck.basics import limits
from spurcheck.basics.units import db, hz, hz_range
from spurcheck.geometry.intervals import Interval
from spurcheck.geometry.lines import Line, complete
from spurcheck.plan import fields as f
from spurcheck.plan.keys import WHEN_DEFAULTED, WHEN_LOWER, WHEN_REMOVED, WHEN_SHORTER, about
from spurcheck.plan.parts import PllKey
from spurcheck.plan.ratings import NEEDED_BY_RULES, InterceptKeys
from spurcheck.plan.stages.digital import DigitalKeys, Factor
from spurcheck.plan.stages.mixer import WHEN_COARSER
from spurcheck.plan.stages.stage import Link
from spurcheck.plan.unstated import WORST_CASE, Listed, Unstated
from spurcheck.plan.values import ItemError
from spurcheck.radio.products import Product
from spurcheck.radio.ratings import THERMAL_DBM_PER_HZ, Ratings
from spurcheck.radio.responses import dac_response
from spurcheck.radio.stages.converter import folding

_LEAST_ZONES = 10

_IN_THE_SPAN = Unstated("the verdict's span says how far the converter is followed")
_ONE_CORE = Listed(
    "the converter has no interleaving spurs", "interleaving", "interleaving", by_level=False
)
_AS_WANTED = Listed(
    "the converter's own spurs are calculated as if the wanted signal were at full scale",
    "no-full-scale",
    "full scale",
)
_HOLDS = Listed("the DAC's images fall off as for nrz", "dac-response", "DAC response")


def default_zones(wanted_zone: int) -> int:
    return min(max(_LEAST_ZONES, wanted_zone + 2), limits.ZONES)


class ConverterKeys(DigitalKeys):
    harmonics: Annotated[f.Losses, WHEN_SHORTER, WORST_CASE] = about(
        "HD2, HD3, ... in dB below the tone."
    )
    zones: Annotated[
        int | None, f.whole(1, limits.ZONES), WHEN_DEFAULTED, WHEN_LOWER, _IN_THE_SPAN
    ] = about(
        "The highest Nyquist zone to examine. Default: 10, or two above the wanted one. An ADC"
        " then also follows the sum product of the mixer ahead, and every oscillator."
    )
    interleave: Annotated[int | None, f.whole(1, limits.INTERLEAVE), WHEN_COARSER, _ONE_CORE] = (
        about("The number of interleaved converters.")
    )
    interleave_spurs: Annotated[f.Loss, WORST_CASE] = about(
        "How far interleaving spurs are below the tone."
    )
    clock_spurs: Annotated[f.BelowFullScale, WORST_CASE] = about(
        "How far offset spurs and clock feedthrough are below full scale."
    )
    full_scale: Annotated[f.Power, WHEN_REMOVED, _AS_WANTED] = about(
        "The full-scale power. Default: the input power plus the gains before the converter."
    )
    pll: PllKey = None

    def figures(self, zone: int) -> dict[str, Any]:
        """The arguments of the stage."""
        if self.zones and self.zones < zone:
            raise ItemError("name", f"the wanted signal is in zone {zone}; raise zones to that")
        if self.interleave_spurs is not None and (self.interleave or 1) == 1:
            raise ItemError("name", "interleave_spurs needs interleave, like interleave: 2")
        if self.digital_rejection is not None and self.factor == 1:
            raise ItemError("name", "digital_rejection needs decimation or interpolation")
        return {
            "synthesiser": self.pll and self.pll.build(Line(self.rate_hz, self.rate_hz), 1, True),
            "rate_hz": self.sample_rate,
            "zones": self.zones or default_zones(zone),
            "divisions": self.interleave or 1,
            "harmonics_db": self.harmonics or (),
            "interleave_db": self.interleave_spurs,
            "clock_spurs_db": self.clock_spurs,
            "full_scale_dbm": self.full_scale,
        }

    def link(self, analogue: Interval, to_digital: bool, pair: bool) -> Link:
        """From the analogue side, which says which zone it is."""
        wanted = (self._pair_folding if pair else self._folding)(analogue, to_digital)
        line, rate = Line(*analogue[:2]), Line(self.rate_hz, self.rate_hz)
        ends = (line, rate, None) if to_digital else (None, rate, line)
        return Link(wanted, *complete(wanted, *ends))

    def _pair_folding(self, analogue: Interval, to_digital: bool) -> Product:
        m = round((analogue.low + analogue.high) / 2 / self.rate_hz)
        if (
            max(abs(hz - m * self.rate_hz) for hz in analogue[:2]) > self.rate_hz / 2
            or 2 * abs(m) >= limits.ZONES
        ):
            message = f"{hz_range(analogue)} does not fit within half the sample rate"
            raise ItemError("name", f"{message} each side; raise sample_rate")
        return Product(-m if to_digital else m, 1)

    def _folding(self, analogue: Interval, to_digital: bool) -> Product:
        rate_hz = self.rate_hz
        if analogue.low <= 0:
            message = "the wanted signal reaches 0 Hz, which needs an I/Q mixer or an nco"
            raise ItemError("name", message)
        zone = ceil(2 * analogue.high / rate_hz)
        if zone > limits.ZONES:
            message = f"{hz_range(analogue)} is in Nyquist zone {zone:,}, above the limit of"
            raise ItemError("name", f"{message} {limits.ZONES}; check sample_rate")
        if analogue.low < (edge_hz := (zone - 1) * rate_hz / 2):
            raise ItemError(
                "name",
                f"{hz_range(analogue)} crosses the edge of Nyquist zones {zone - 1} and {zone};"
                f" split the band where the converter has {hz(edge_hz)}, or change sample_rate",
            )
        if not analogue.width and analogue.low % rate_hz == 0:
            message = f"{hz(analogue.low)} is a multiple of sample_rate, and folds to 0 Hz"
            raise ItemError("name", f"{message}; change sample_rate")
        return folding(zone, to_digital)


class AdcModel(InterceptKeys, ConverterKeys):
    """A converter's sample rate, distortion and noise. A missing spur figure is taken as 0 dB."""

    noise_density: Annotated[f.NoiseDensity, NEEDED_BY_RULES] = about(
        "The noise density in dBFS/Hz. It needs full_scale."
    )
    snr: Annotated[f.BelowFullScale, NEEDED_BY_RULES] = about(
        "Instead of noise_density: full scale over the noise in one Nyquist zone."
    )

    decimation: Factor = about("The sample rate divided by the data rate.")

    def figures(self, zone: int) -> dict[str, Any]:
        try:
            return super().figures(zone) | {"ratings": self._with_noise(self.ratings(0.0))}
        except ItemError as error:
            raise ItemError("name" if error.item == "name" else "adc", str(error)) from None

    def _with_noise(self, ratings: Ratings) -> Ratings:
        key, density_db = "noise_density", self.noise_density
        if self.snr is not None:
            if density_db is not None:
                raise ItemError("snr", "give noise_density or snr, not both")
            assert self.sample_rate
            key, density_db = "snr", -self.snr - 10 * log10(self.sample_rate / 2)
        if density_db is None:
            return ratings
        if self.full_scale is None:
            raise ItemError(key, f"{key} needs full_scale, like full_scale: 4 dBm")
        if (figure_db := self.full_scale + density_db - THERMAL_DBM_PER_HZ) < 0:
            message = f"{key} and full_scale give a noise figure of {db(figure_db)}"
            raise ItemError(key, f"{message}, which cannot be; check both")
        return ratings._replace(noise_figure_db=figure_db)


class DacModel(ConverterKeys):
    """A converter's sample rate, distortion and response. A missing figure is taken as 0 dB."""

    response: Annotated[dac_response.Response, f.keyword("nrz", "rtz", "mix", "flat"), _HOLDS] = (
        about("How the output falls with frequency.", "nrz")
    )
    interpolation: Factor = about("The sample rate divided by the data rate.")
