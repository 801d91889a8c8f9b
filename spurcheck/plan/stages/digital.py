"""The digital keys of a converter, and the stages that they stand for.

The converter's digital side has f. An NCO at c takes that to b = ±f - c, and the band's end has b
less the nearest multiple of the sample rate. A transmitter does the same the other way.
"""

from fractions import Fraction
from typing import Annotated, Any, ClassVar

from pydantic import ValidationInfo

from spurcheck.basics import limits, quantities
from spurcheck.basics.units import hz, hz_range
from spurcheck.geometry.intervals import ZERO, Interval
from spurcheck.geometry.lines import Line, mix
from spurcheck.plan import fields as f
from spurcheck.plan.keys import Loosens, Read, Strict, about
from spurcheck.plan.stages.stage import Ahead, Link, Position, StageModel
from spurcheck.plan.ties import saved_hz, shown_hz
from spurcheck.plan.unstated import NO_FIGURE, WORST_CASE, Listed
from spurcheck.plan.values import ItemError, read_oscillator, text_of
from spurcheck.radio.products import Product
from spurcheck.radio.stages.digital import Decimator, Interpolator, Nco

TUNED = "tuned"
# The share of the data rate that a digital filter passes on each side.
PASSED = Fraction(2, 5)

Factor = Annotated[
    int | None,
    f.whole(1, limits.RESAMPLING, "x"),
    Loosens(lambda old, new, _: (new or 1) % (old or 1), if_eases=True),
    Listed(
        "the data rate is taken to be the sample rate",
        "no-resampling",
        "resampling",
        lambda site: site.keys.nco is not None,
        by_level=False,
    ),
]


def _nco(value: Any, info: ValidationInfo) -> Fraction | str:
    if quantities.normal(text_of(value)) == TUNED:
        return TUNED
    return read_oscillator(value, info, signed=True)


_NCO = Read(
    _nco,
    f.SCALAR,
    lambda x: x if x == TUNED else saved_hz(x),
    lambda x: x if x == TUNED else shown_hz(x),
)


class DigitalKeys(Strict):
    sample_rate: f.Oscillator = about(
        "The sample rate. For interleaved converters, give the total.", ...
    )
    nco: Annotated[Fraction | str | None, _NCO, NO_FIGURE] = about(
        "The frequency of a digital mixer, or tuned, which keeps the channel at 0 Hz."
    )
    digital_rejection: Annotated[f.Loss, WORST_CASE] = about(
        "The stopband of the decimation or interpolation filter. Default: 0 dB."
    )

    @property
    def factor(self) -> int:
        return getattr(self, "decimation", None) or getattr(self, "interpolation", None) or 1

    @property
    def rate_hz(self) -> Fraction:
        assert self.sample_rate
        return self.sample_rate

    @property
    def is_processed(self) -> bool:
        """Whether the band's digital end is another place than the converter's digital side."""
        return self.nco is not None or self.factor > 1

    def digital_stages(self) -> list[StageModel]:
        """From the converter to the band's end."""
        nco = [NcoStageModel.model_construct()] if self.nco is not None else []
        resampler = DecimatorModel if hasattr(self, "decimation") else InterpolatorModel
        return [*nco, resampler.model_construct()] if self.is_processed else []

    def digital_links(self, at: Position, digital: Line, end: Interval | None) -> list[Link]:
        """In the same order. `end` is what is typed for the band's end."""
        if not self.is_processed:
            return []
        sign, shift = self._shift(at, digital, end)
        shifted = mix(sign, digital, -1, shift)
        k = 0 if self.nco is None else round(sum(shifted) / 2 / self.rate_hz)
        data_rate = Line(self.rate_hz / self.factor, self.rate_hz / self.factor)
        data = mix(1, shifted, -k * self.factor, data_rate)
        if end and end != data.span:
            message = f"the band's digital end is at {hz_range(data.span)}, not {hz_range(end)}"
            raise ItemError("name", f"{message}; correct nco, or leave that end out")
        if at.mode == "rx":
            nco = Link(Product(-1, sign), digital, shift, shifted)
            resampler = Link(Product(-k * self.factor, 1), shifted, data_rate, data)
        else:
            nco = Link(Product(sign, sign), shifted, shift, digital)
            resampler = Link(Product(k * self.factor, 1), data, data_rate, shifted)
        return [resampler] if self.nco is None else [nco, resampler]

    def check_channel(self, end: Line, bandwidth_hz: Fraction) -> None:
        reach_hz = max(map(abs, end)) + bandwidth_hz / 2
        if self.is_processed and reach_hz > (top_hz := PASSED * self.rate_hz / self.factor):
            raise ItemError(
                "name",
                f"at the digital end the channel reaches {hz(reach_hz)}, past 0.4 of the data rate"
                f" ({hz(top_hz)}); centre it with nco, or lower the decimation or interpolation",
            )

    def _shift(self, at: Position, digital: Line, end: Interval | None) -> tuple[int, Line]:
        """Which sign of the converter's tone is wanted, and the NCO's frequency."""
        if self.nco == TUNED:
            if end and end.width:
                message = (
                    "nco: tuned keeps the channel in one place, so the digital end cannot be a"
                    " range"
                )
                raise ItemError("name", message)
            held_hz = end.low if end else ZERO
            return 1, Line(digital.start - held_hz, digital.end - held_hz)
        nco_hz, centre_hz = Fraction(self.nco or 0), sum(digital) / Fraction(2)

        def distance_hz(sign: int) -> Fraction:
            return abs(
                (sign * centre_hz - nco_hz + self.rate_hz / 2) % self.rate_hz - self.rate_hz / 2
            )

        is_real = self.nco is not None and not at.complex_in
        return min((1, -1), key=distance_hz) if is_real else 1, Line(nco_hz, nco_hz)


def digital_keys(lineup: Any) -> DigitalKeys | None:
    """Those of a band's converter."""
    return next((stage.converter for stage in lineup if hasattr(stage, "converter")), None)


class NcoStageModel(StageModel):
    converts = implied = True

    def default_name(self, number: int) -> str:
        return "nco"

    @property
    def is_quadrature(self) -> bool:
        return True

    def build(self, link: Link, ahead: Ahead) -> Nco:
        keys = digital_keys(ahead.lineup)
        assert keys
        return Nco(**self.placing(link, ahead), rate_hz=keys.rate_hz)


class DecimatorModel(StageModel):
    converts = implied = True
    kind: ClassVar[type[Decimator | Interpolator]] = Decimator

    def default_name(self, number: int) -> str:
        return self.kind.kind

    def build(self, link: Link, ahead: Ahead) -> Decimator | Interpolator:
        keys = digital_keys(ahead.lineup)
        assert keys
        return self.kind(
            **self.placing(link, ahead),
            rate_hz=keys.rate_hz,
            factor=keys.factor,
            rejection_db=keys.digital_rejection,
        )


class InterpolatorModel(DecimatorModel):
    kind = Interpolator
