"""A key's value as YAML gives it, read as text, a frequency, a range or points."""

import re
from fractions import Fraction
from typing import Any

from pydantic import ValidationInfo

from spurcheck.basics import quantities
from spurcheck.basics.errors import quoted
from spurcheck.geometry.intervals import Interval
from spurcheck.geometry.lines import Line
from spurcheck.plan.ties import Span, Tied, is_tie, read_tie


class ItemError(ValueError):
    """What is wrong with one item of a list or mapping."""

    def __init__(self, item: int | str, message: str) -> None:
        super().__init__(message)
        self.item = item


class ReportedError(ValueError):
    """A part inside the value is wrong, and the reader has its faults already."""


def text_of(value: Any) -> str:
    if isinstance(value, str):
        return value.strip()
    if value is None:
        raise ValueError("it has no value; give one or remove the key")
    raise ValueError(
        f"give one value here, not a {'list' if isinstance(value, list) else 'mapping'}"
    )


def unit_of(info: ValidationInfo) -> int | None:
    unit: int | None = (info.context or {}).get("unit")
    return unit


def _tie(value: Any, info: ValidationInfo, los: bool) -> Span | None:
    if not (isinstance(value, str) and is_tie(value)):
        return None
    return read_tie(value, (info.context or {}).get("frequencies", {}), unit_of(info), los)


def read_positive(value: Any, info: ValidationInfo) -> Fraction:
    if not (value_hz := read_width(value, info)):
        raise ValueError("it must be above 0 Hz")
    return value_hz


def read_oscillator(value: Any, info: ValidationInfo, signed: bool = False) -> Fraction:
    """One frequency, which may be tied."""
    if not (span := _tie(value, info, los=True)):
        if signed:
            return quantities.signed_frequency(text_of(value), unit_of(info))
        return read_positive(re.sub(r"(?i)(sps|sa?/s)$", "Hz", text_of(value)), info)
    assert span.tie
    if span.tie.half_hz or not (signed or span.low > 0):
        raise ValueError("it must be one frequency" + " above 0 Hz" * (not signed))
    return Tied.of(span.low, span.tie)


def read_width(value: Any, info: ValidationInfo) -> Fraction:
    return quantities.frequency(text_of(value), unit_of(info))


def read_offset(value: Any, info: ValidationInfo) -> Fraction:
    return quantities.signed_frequency(text_of(value), unit_of(info))


def _pair(value: Any, what: str) -> tuple[str, str]:
    """Two texts from a list, with the decimal commas that YAML split put back."""
    if not isinstance(value, list):
        raise ValueError(f"give {what}")
    texts = [text_of(item) for item in value]
    glued = getattr(value, "glued", [])
    if len(texts) > 2:
        for i in reversed(glued):
            texts[i - 1 : i + 1] = [f"{texts[i - 1]},{texts[i]}"]
    if len(texts) != 2:
        hint = "; YAML splits a list at a decimal comma, so use a point" if glued else ""
        raise ValueError(f"give {what}{hint}")
    return texts[0], texts[1]


def read_range(value: Any, info: ValidationInfo, signed: bool = False) -> Interval:
    if isinstance(value, list) and len(value) == 1:
        value = text_of(value[0])
    if span := _tie(value, info, los=False):
        if span.low < 0 and not signed:
            raise ValueError(f"{quoted(value)} reaches below 0 Hz")
        return span
    if not isinstance(value, list):
        return quantities.frequency_range(text_of(value), unit_of(info), signed)
    first, second = _pair(value, "two frequencies, like [200 MHz, 400 MHz]")
    if len(value) == 2 and getattr(value, "glued", None) and second[-1].isalpha():
        raise ValueError(
            f"[{first},{second}] may be a range or one number with a decimal comma;"
            " use a decimal point, or give each end its unit"
        )
    read = quantities.signed_frequency if signed else quantities.frequency
    low, high = (read(text, unit_of(info)) for text in (first, second))
    return Interval(low, high) if low <= high else Interval(high, low)


def read_derived(value: Any, info: ValidationInfo) -> Interval:
    """It may also slide or hang on an LO. Its stage says whether it may be negative."""
    if span := _tie(value, info, los=True):
        return span
    if not isinstance(value, dict):
        return read_range(value, info, signed=True)
    ends = {key.lower(): item for key, item in value.items()}
    if set(ends) != {"from", "to"}:
        raise ValueError("one that slides has from and to, like {from: 2550 MHz, to: 2350 MHz}")
    line = Line(
        *(quantities.signed_frequency(text_of(ends[k]), unit_of(info)) for k in ("from", "to"))
    )
    return line.span if line.flat else Span.of(line.span, line=line)


def read_curve(value: Any, info: ValidationInfo) -> list[tuple[Fraction, float]]:
    if not isinstance(value, list) or len(value) < 2:
        raise ValueError("give two or more points, like [[100 MHz, 60 dB], [200 MHz, 1 dB]]")
    return read_points(value, info)


def read_points(value: list[Any], info: ValidationInfo) -> list[tuple[Fraction, float]]:
    points = []
    for i, item in enumerate(value):
        try:
            at, loss = _pair(item, "a frequency and a level, like [100 MHz, 60 dB]")
            points.append((quantities.signed_frequency(at, unit_of(info)), quantities.level(loss)))
        except ValueError as error:
            raise ItemError(i, str(error)) from None
    return points
