"""The keys of a filter."""

from dataclasses import replace
from typing import Annotated, Any, Literal

from pydantic import ValidationInfo

from spurcheck.basics import limits, quantities
from spurcheck.geometry.curve import capped
from spurcheck.plan import fields as f
from spurcheck.plan.keys import Read, Strict, about
from spurcheck.plan.unstated import NO_FIGURE, Listed, Site, Trial
from spurcheck.plan.values import text_of

_PORTS = {
    "type": "array",
    "items": {"type": "integer", "minimum": 1, "maximum": limits.PORTS},
    "minItems": 2,
    "maxItems": 2,
}


def _ports(value: Any, _: ValidationInfo) -> tuple[int, int]:
    if not isinstance(value, list) or len(value) != 2:
        raise ValueError("give the port where the signal enters and where it leaves, like [1, 3]")
    enters, leaves = (quantities.whole_number(text_of(port), 1, limits.PORTS) for port in value)
    if enters == leaves:
        raise ValueError("give two different ports; a port with itself is a reflection")
    return enters, leaves


def _leaking(site: Site) -> Any:
    curve = site.part.loss
    return replace(site.part, loss=capped(curve, 60)) if curve.ceiling_db > 60 else None


_HELD = Listed(
    "the loss of the first or the last point is assumed at all frequencies beyond them",
    "filter-ends",
    "filters beyond their points",
    lambda site: site.keys.points,
)
_LOSSLESS = Listed(
    "the filter has no loss in its passband",
    "no-filter-loss",
    "filter loss",
    lambda site: site.keys.shape or site.keys.rejection,
)
_BOTTOMLESS = Listed(
    "the filter's loss rises without the limit that leakage sets in a real filter",
    "ideal-filter",
    "filter leakage",
    lambda site: site.keys.shape,
    trial=Trial("rejection: 60 dB", _leaking),
)


class FilterModel(Strict):
    """A filter: points, s21, touchstone, csv, a shape, or a plain passband."""

    unstated = NO_FIGURE  # the keys without a mark say which kind of filter it is

    points: f.Points = about("[frequency, loss] pairs, joined straight in dB.")
    touchstone: f.File = about("Path of a Touchstone file, from the plan's folder.")
    ports: Annotated[tuple[int, int] | None, Read(_ports, _PORTS)] = about(
        "The ports of the Touchstone file where the signal enters and leaves: [1, 3] reads S31."
    )
    csv: f.File = about("Path of a file with columns of frequency and of loss or S21.")
    unit: f.Unit = about("The unit of the CSV file's frequencies, if its header has none.")
    s21: f.Points = about("Measured [frequency, S21] pairs; a loss is negative.")
    beyond: Annotated[f.Loss, _HELD] = about(
        "Loss outside the data. Default: 0 dB, but points hold their ends."
    )
    shape: Annotated[
        Literal["butterworth", "chebyshev"] | None, f.keyword("butterworth", "chebyshev")
    ] = about("An ideal response. Without it, the edges are vertical.")
    order: f.FilterOrder = about("The order of the shape's low-pass prototype.")
    ripple: f.Loss = about("Passband ripple of a Chebyshev shape.")
    passband: f.Range = about("The edges of a band-pass.")
    lowpass: f.Frequency = about("The edge of a low-pass.")
    highpass: f.Frequency = about("The edge of a high-pass.")
    loss: Annotated[f.Gain, _LOSSLESS] = about("Insertion loss in the passband. Default: 0 dB.")
    rejection: Annotated[f.Loss, _BOTTOMLESS] = about(
        "The loss outside a plain passband; the most that a shape reaches."
    )
    tracking: f.Flag = about(
        "It is centred on the wanted signal, and its points are offsets.", False
    )
    bandwidth: f.Frequency = about("The width of a tracking filter's passband.")
