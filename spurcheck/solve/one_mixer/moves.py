"""One mixer with the same RF range, and another IF, LO or injection side."""

from fractions import Fraction
from typing import Literal

from spurcheck.geometry.intervals import ONE, ZERO
from spurcheck.geometry.lines import Line, complete
from spurcheck.radio.products import Product
from spurcheck.radio.tuning import Tuning

Fixed = Literal["IF", "LO"]


def moved(tuning: Tuning, fixed: Fixed, value_hz: Fraction) -> Tuning:
    flat = Line(value_hz, value_hz)
    lo, other = (flat, None) if fixed == "LO" else (None, flat)
    return _completed(tuning, lo, other)


def with_mixing(tuning: Tuning, wanted: Product) -> Tuning:
    """Its lines do not agree until it is `moved`."""
    return tuning._replace(mixings=(wanted,), inverts=wanted.n < 0)


def on_side(tuning: Tuning, wanted: Product) -> Tuning | None:
    """The same RF and IF ranges with another mixing, if an LO above 0 Hz gives them."""
    other = tuning.intermediate
    if wanted.n != tuning.mixings[0].n:  # the spectrum turns over
        other = Line(other.end, other.start)
    found = _completed(with_mixing(tuning, wanted), None, other)
    if min(found.los[0]) <= 0:
        return None
    return found if found.tuned.start <= found.tuned.end else found.part(ONE, ZERO)


def _completed(tuning: Tuning, lo: Line | None, other: Line | None) -> Tuning:
    signal, output = (tuning.rf, other) if tuning.mode == "rx" else (other, tuning.rf)
    lines = complete(tuning.mixings[0], signal, lo, output)
    return tuning._replace(input=lines[0], los=(lines[1],), output=lines[2])
