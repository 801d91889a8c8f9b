"""The keys of a frequency multiplier."""

from typing import Annotated, Any

from pydantic import ValidationInfo

from spurcheck.basics import limits, quantities
from spurcheck.basics.units import db, exact_level, hz_range
from spurcheck.geometry.intervals import Interval
from spurcheck.geometry.lines import Line
from spurcheck.plan import fields as f
from spurcheck.plan.keys import WHEN_REMOVED, Loosens, Read, about
from spurcheck.plan.stages.stage import Ahead, Link, Position, StageModel
from spurcheck.plan.unstated import WORST_CASE, Listed
from spurcheck.plan.values import ItemError, text_of
from spurcheck.radio.products import Product
from spurcheck.radio.stages.multiplier import Multiplier

_LOSSLESS = Listed("the multiplier has neither loss nor gain", "no-conversion-loss", "mixer loss")
# Harmonics are followed up to the highest that is listed.
_WHEN_FEWER = Loosens(lambda old, new, _: max(new or [0]) < max(old or [0]), if_eases=True)


def _harmonics(value: Any, _: ValidationInfo) -> dict[int, float]:
    if not isinstance(value, dict) or not value:
        raise ValueError("give each harmonic with its level, like {1: 30 dB, 2: 25 dB, 4: 30 dB}")
    found = {}
    for key, level in value.items():
        try:
            k = quantities.whole_number(key, 1, 4 * limits.MULTIPLIER)
            found[k] = abs(quantities.level(text_of(level)))
        except ValueError as error:
            raise ItemError(key, str(error)) from None
    return dict(sorted(found.items()))


_HARMONICS = Read(
    _harmonics,
    {"type": "object", "additionalProperties": f.SCALAR},
    lambda levels: {str(k): exact_level(x) for k, x in levels.items()},
    lambda levels: ", ".join(f"{k}: {db(x)}" for k, x in levels.items()),
)


class MultiplierStageModel(StageModel):
    """A frequency multiplier in a transmitter's signal path."""

    converts = True

    multiplier: Annotated[int, f.whole(2, limits.MULTIPLIER, "x")] = about(
        "The wanted harmonic.", ...
    )
    gain: Annotated[f.Gain, WHEN_REMOVED, _LOSSLESS] = about(
        "The gain from the input to the wanted harmonic. Default: 0 dB."
    )
    harmonics: Annotated[dict[int, float] | None, _HARMONICS, _WHEN_FEWER, WORST_CASE] = about(
        "How far each other harmonic is below the wanted one, like {2: 25 dB}. Default: 0 dB."
    )

    def default_name(self, number: int) -> str:
        return f"multiplier{number}"

    def check_place(self, at: Position, place: int, count: int) -> None:
        if at.mode == "rx":
            message = "a multiplier is a stage of a transmitter; for an LO, use lo_multiplier"
            raise ItemError("multiplier", message)
        if at.complex_in:
            raise ItemError("multiplier", "a multiplier belongs after the I/Q mixer")
        if (self.harmonics or {}).get(self.multiplier):
            message = f"harmonic {self.multiplier} is the wanted one; give its level as gain"
            raise ItemError("harmonics", message)

    def products(self, at: Position) -> list[Product]:
        return [Product(0, self.multiplier)]

    def link(self, at: Position, into: Interval | None, out: Interval | None) -> Link | None:
        n = self.multiplier
        if not (span := into or (out and Interval(out.low / n, out.high / n))):
            return None
        output = Line(n * span.low, n * span.high)
        if out and out != output.span:
            message = f"{hz_range(span)} times {n} is {hz_range(output)}, not {hz_range(out)}"
            raise ItemError("multiplier", f"{message}; correct one of them, or leave one out")
        if output.end > limits.HIGHEST_HZ:
            raise ItemError("multiplier", "its output would be above the limit of 1e15 Hz")
        return Link(Product(0, n), Line(*span[:2]), None, output)

    def build(self, link: Link, ahead: Ahead) -> Multiplier:
        return Multiplier(
            **self.placing(link, ahead), gain_db=self.gain or 0.0, harmonics_db=self.harmonics or {}
        )
