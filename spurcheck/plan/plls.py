"""The keys of a PLL."""

from fractions import Fraction
from typing import Annotated, Any

from pydantic import PrivateAttr, ValidationInfo

from spurcheck.basics import limits
from spurcheck.basics.units import db, exact, exact_level, hz, hz_range, listing
from spurcheck.geometry.intervals import ONE, subtract
from spurcheck.geometry.lines import Line
from spurcheck.plan import fields as f
from spurcheck.plan.keys import WHEN_SHORTER, Loosens, Read, Strict, about
from spurcheck.plan.unstated import NO_FIGURE, WORST_CASE, Listed, Unstated
from spurcheck.plan.values import ItemError, read_points
from spurcheck.radio.synthesiser import Synthesiser

# The largest output divider that a PLL may have without saying so.
_DIVIDES = 256
_FIGURES = f.losses("the first, the second and so on in dB below the carrier")
_NO_BOUNDARY = Listed(
    "the PLL has no integer-boundary spurs", "pll-spurs", "boundary spurs", by_level=False
)
_NO_REFERENCE = Listed(
    "the PLL has no reference spurs", "pll-spurs", "reference spurs", by_level=False
)
_NO_OTHERS = Listed(
    "the PLL has no supply or fractional spurs", "pll-spurs", "other PLL sidebands", by_level=False
)
_WHEN_DROPPED = Loosens(lambda old, new, _: not set(dict(old or ())) <= set(dict(new or ())), True)
_FIRST_ORDER = Unstated("the loop takes the 20 dB a decade that every PLL has at least")


def _sidebands(value: Any, info: ValidationInfo) -> tuple[tuple[Fraction, float], ...]:
    if not isinstance(value, list) or not value:
        raise ValueError("give an offset and a level for each, like [[400 kHz, 70 dB]]")
    points = read_points(value, info)
    if min(points)[0] <= 0:
        raise ValueError("an offset must be above 0 Hz; each sideband is taken on both sides")
    return tuple((offset_hz, abs(level_db)) for offset_hz, level_db in points)


_SIDEBANDS = Read(
    _sidebands,
    {"type": "array", "items": f.RANGE, "minItems": 1},
    lambda points: [[exact(x), exact_level(y)] for x, y in points],
    lambda points: listing([f"{db(y)} at {hz(x)}" for x, y in points], 6),
)


class PllModel(Strict):
    """A synthesiser's sidebands, in dB below the carrier at its VCO."""

    pfd: Annotated[f.Oscillator, NO_FIGURE] = about("The frequency of the phase detector.")
    vco: Annotated[f.Range, NO_FIGURE] = about(
        "The VCO's range. The divider is the least power of two that puts it there."
    )
    divider: Annotated[int | None, f.whole(1, 2**16), WORST_CASE] = about(
        "In place of vco: a fixed output divider. Default: 1."
    )
    loop_bandwidth: Annotated[f.Frequency, WORST_CASE] = about(
        "Boundary spurs fall beyond this offset. Without it, they do not fall."
    )
    rolloff: Annotated[f.Loss, _FIRST_ORDER] = about(
        "How much boundary spurs fall per decade. Default: 20 dB."
    )
    boundary_spurs: Annotated[tuple[float, ...] | None, _FIGURES, WHEN_SHORTER, _NO_BOUNDARY] = (
        about(
            "Integer-boundary spurs inside the loop bandwidth, in dBc: first order, second order,"
            " and so on."
        )
    )
    reference_spurs: Annotated[tuple[float, ...] | None, _FIGURES, WHEN_SHORTER, _NO_REFERENCE] = (
        about("The spurs at offsets of 1, 2, ... times pfd, in dBc.")
    )
    sidebands: Annotated[
        tuple[tuple[Fraction, float], ...] | None, _SIDEBANDS, _WHEN_DROPPED, _NO_OTHERS
    ] = about("Other sidebands, as [offset, level] pairs.")
    # Its name under `plls`, if it has one.
    _name: str = PrivateAttr("")

    @property
    def text(self) -> str:
        facts = [f"pfd {hz(self.pfd)}"] if self.pfd else []
        facts += [f"VCO {hz_range(self.vco)}"] if self.vco else []
        facts += [f"divider {self.divider}"] if self.divider else []
        return f"PLL {self._name}".rstrip() + f" ({', '.join(facts)})" * bool(facts)

    def check(self) -> None:
        lists = {
            key: getattr(self, key) for key in ("boundary_spurs", "reference_spurs", "sidebands")
        }
        if not any(lists.values()):
            raise ItemError("", "the PLL needs boundary_spurs, reference_spurs or sidebands")
        for key, figures in lists.items():
            if len(figures or ()) > limits.SIDEBANDS:
                raise ItemError(key, f"{key} is longer than the limit of {limits.SIDEBANDS}")
            if figures and key != "sidebands" and not self.pfd:
                raise ItemError(key, f"{key} needs pfd, like pfd: 50 MHz")
        if self.vco and self.divider:
            raise ItemError("divider", "give vco or divider, not both")
        if self.vco and not (self.vco.width and self.vco.low):
            raise ItemError("vco", "give the VCO's range, like vco: 2200 to 4400 MHz")
        if self.rolloff is not None and not self.loop_bandwidth:
            raise ItemError("rolloff", "rolloff needs loop_bandwidth")

    def build(
        self, oscillator: Line, multiplier: int = 1, as_measured: bool = False
    ) -> Synthesiser:
        found = Synthesiser(
            self.pfd or ONE,
            self.vco,
            self.divider or 1,
            multiplier,
            self.loop_bandwidth,
            20.0 if self.rolloff is None else self.rolloff,
            self.boundary_spurs or (),
            self.reference_spurs or (),
            self.sidebands or (),
            as_measured,
        )
        vco_hz = self.vco.high if self.vco else oscillator.span.high * (self.divider or _DIVIDES)
        offsets_hz = [self.pfd or 0, *(offset_hz for offset_hz, _ in self.sidebands or ())]
        if (offset_hz := max(offsets_hz)) > vco_hz:
            what = "its pfd" if offset_hz == self.pfd else "a sideband's offset"
            raise ItemError(
                "pll",
                f"{what} of {hz(Fraction(offset_hz))} is above the frequency of its VCO; check the"
                " unit, or give vco or divider",
            )
        reached = [span for span, _ in found.dividers if span]
        if self.vco and (left := subtract(oscillator.span, reached)):
            raise ItemError(
                "pll",
                f"no power-of-two divider gives {hz_range(left[0])} from a VCO of"
                f" {hz_range(self.vco)}; widen vco, or give divider or lo_multiplier",
            )
        if (count := found.boundaries(oscillator.span)) > limits.BOUNDARIES:
            raise ItemError(
                "pll",
                f"its boundary spurs meet {count:,} multiples of the pfd, more than the limit of"
                f" {limits.BOUNDARIES:,}; check pfd, or remove boundary_spurs for an integer-N PLL",
            )
        return found
