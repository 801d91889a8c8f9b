"""The bands for which a standard, or one of its cases, holds."""

from collections.abc import Callable
from fractions import Fraction
from typing import Annotated, Any, Literal, NamedTuple

from pydantic import ValidationInfo

from spurcheck.basics import quantities
from spurcheck.basics.errors import choices, quoted
from spurcheck.basics.units import dbm, hz, hz_range
from spurcheck.geometry.curve import ticks
from spurcheck.geometry.intervals import Interval, between
from spurcheck.plan import fields as f
from spurcheck.plan.keys import Read, Strict, about
from spurcheck.plan.rules.rule import Setting
from spurcheck.plan.values import ItemError, read_range, text_of, unit_of
from spurcheck.radio.limit import FAR_HZ

# Each with the end that it sets, and whether that is open.
_ENDS = {"from": (0, False), "above": (0, True), "to": (1, False), "below": (1, True)}

Fit = Literal["wholly", "partly", "not", "unknown"]


class Bounds(NamedTuple):
    span: Interval
    text: str


def _bounds(value: Any, read: Callable[[str], Fraction], example: str) -> Bounds:
    if not (isinstance(value, dict) and value):
        raise ValueError(f"give from or above, to or below, or one of each, like {example}")
    ends: dict[int, tuple[Fraction, bool]] = {}
    for key, item in value.items():
        try:
            if key.lower() not in _ENDS:
                raise ValueError(f"unknown key {quoted(key)}; {choices(key, _ENDS)}")
            end, is_open = _ENDS[key.lower()]
            if end in ends:
                raise ValueError(f"it has two {'upper' if end else 'lower'} ends; keep one")
            ends[end] = read(text_of(item)), is_open
        except ValueError as error:
            raise ItemError(key, str(error)) from None
    low, high = ends.get(0, (Fraction(-FAR_HZ), False)), ends.get(1, (Fraction(FAR_HZ), False))
    if not (span := between(low[0], high[0], low[1], high[1])):
        raise ValueError("nothing lies between its ends")
    words = (f"{key.lower()} {text_of(item)}" for key, item in value.items())
    return Bounds(span, " ".join(f"up {w}" if w.startswith("to") else w for w in words))


def _frequencies(value: Any, info: ValidationInfo) -> Bounds:
    if not isinstance(value, dict):
        span = read_range(value, info)
        return Bounds(span, hz_range(span))
    unit_hz = unit_of(info)
    return _bounds(value, lambda text: quantities.frequency(text, unit_hz), "{below: 30 MHz}")


def _powers(value: Any, _: ValidationInfo) -> Bounds:
    return _bounds(value, lambda text: Fraction(ticks(quantities.power(text))), "{above: 25 W}")


_Frequencies = Annotated[Bounds | None, Read(_frequencies, {})]


class Conditions(Strict):
    mode: Annotated[Literal["rx", "tx"] | None, f.keyword("rx", "tx")] = about("rx or tx.")
    tuned: _Frequencies = about("The band's RF range lies in this.")
    output_power: Annotated[Bounds | None, Read(_powers, {})] = about(
        "The range of the band's output_power."
    )
    bandwidth: _Frequencies = about("The range of the band's bandwidth.")

    def words(self) -> dict[str, str]:
        """Each condition that is set, as it reads after its key."""
        values = {key: getattr(self, key) for key in Conditions.model_fields}
        return {key: getattr(value, "text", value) for key, value in values.items() if value}

    def fits(self, setting: Setting) -> dict[str, Fit]:
        """How the band meets each condition that is set."""
        width_hz, power_dbm = setting.tuning.bandwidth_hz, setting.output_dbm
        power = None if power_dbm is None else Fraction(ticks(power_dbm))
        spans = {
            "tuned": setting.tuning.rf.span,
            "output_power": None if power is None else Interval(power, power),
            "bandwidth": Interval(width_hz, width_hz) if width_hz else None,
        }
        found = {key: _fit(b.span, own) for key, own in spans.items() if (b := getattr(self, key))}
        if self.mode:
            found["mode"] = "wholly" if self.mode == setting.tuning.mode else "not"
        return found


def _fit(bounds: Interval, own: Interval | None) -> Fit:
    if own is None:
        return "unknown"
    return "wholly" if bounds.covers(own) else "partly" if bounds.meet(own) else "not"


def fact(key: str, setting: Setting) -> str:
    """What the band does, as far as a condition asks: `tunes 430 to 440 MHz`."""
    tuning = setting.tuning
    return {
        "mode": "receives" if tuning.mode == "rx" else "transmits",
        "tuned": f"tunes {hz_range(tuning.rf.span)}",
        "output_power": f"has an output_power of {dbm(setting.output_dbm or 0.0)}",
        "bandwidth": f"has a bandwidth of {hz(tuning.bandwidth_hz)}",
    }[key]
