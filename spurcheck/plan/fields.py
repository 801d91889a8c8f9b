"""The types of a plan's values, for pydantic. Each is read from its typed text."""

import datetime
import re
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import Annotated, Any, NamedTuple

from pydantic import ValidationInfo

from spurcheck.basics import limits, quantities
from spurcheck.basics.errors import choices, quoted
from spurcheck.basics.units import (
    db,
    dbm,
    exact,
    exact_level,
    hz,
    order_text,
)
from spurcheck.geometry.intervals import Interval
from spurcheck.geometry.lines import Line
from spurcheck.plan.keys import Read
from spurcheck.plan.text.dates import read_date
from spurcheck.plan.ties import Span, Tied, is_tie, read_tie, saved_hz, shown_hz
from spurcheck.plan.unstated import NO_FIGURE
from spurcheck.version import FORMAT

SCALAR = {"type": ["string", "number"]}
_PAIR = {"type": "array", "items": SCALAR, "minItems": 2, "maxItems": 4}
RANGE = {"anyOf": [SCALAR, _PAIR]}
_SLIDE = {
    "type": "object",
    "properties": {"from": SCALAR, "to": SCALAR},
    "required": ["from", "to"],
    "additionalProperties": False,
}
_ORDER = {"type": "integer", "minimum": 0, "maximum": limits.ORDER}
_ORDER_KEYS = ("total", "lo", "input")


class OrderLimit(NamedTuple):
    """`max_order` as typed: what is left out has no limit of its own."""

    total: int | None
    lo: int | None = None
    input: int | None = None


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


def from_text(
    parse: Callable[[str], Any],
    schema: dict[str, Any] = SCALAR,
    save: Callable[[Any], Any] = str,
    show: Callable[[Any], str] = str,
) -> Read:
    return Read(lambda value, _: parse(text_of(value)), schema, save, show)


def whole(least: int, most: int, mark: str = "") -> Read:
    """A `mark` may stand before or after the number, as in x4."""

    def parse(text: str) -> int:
        bare = quantities.normal(text).removeprefix(mark).removesuffix(mark)
        return quantities.whole_number(bare if bare.isdigit() else text, least, most)

    return from_text(parse, {"type": "integer", "minimum": least, "maximum": most})


def as_typed(schema: dict[str, Any]) -> Read:
    """For a value that is validated later, with more to go on."""
    return Read(lambda value, _: value, schema)


def keyword(*words: str) -> Read:
    def parse(text: str) -> str:
        if (word := quantities.normal(text)) not in words:
            raise ValueError(f"{quoted(text)} is not known; {choices(word, words)}")
        return word

    return from_text(parse, {"enum": list(words)})


def _words(most: int, required: bool) -> Read:
    def parse(value: Any, _: ValidationInfo) -> str:
        text = text_of(value if required else value or "")
        if required and not text:
            raise ValueError("it cannot be empty")
        if len(text) > most:
            raise ValueError(f"it is longer than the limit of {most:,} characters")
        return text

    return Read(parse, {"not": {"type": ["array", "object"]}})


def unit_of(info: ValidationInfo) -> int | None:
    unit: int | None = (info.context or {}).get("unit")
    return unit


def _tie(value: Any, info: ValidationInfo, los: bool) -> Span | None:
    if not (isinstance(value, str) and is_tie(value)):
        return None
    return read_tie(value, (info.context or {}).get("frequencies", {}), unit_of(info), los)


def _positive(value: Any, info: ValidationInfo) -> Fraction:
    if not (value_hz := _frequency(value, info)):
        raise ValueError("it must be above 0 Hz")
    return value_hz


def read_oscillator(value: Any, info: ValidationInfo, signed: bool = False) -> Fraction:
    """One frequency, which may be tied."""
    if not (span := _tie(value, info, los=True)):
        if signed:
            return quantities.signed_frequency(text_of(value), unit_of(info))
        return _positive(re.sub(r"(?i)(sps|sa?/s)$", "Hz", text_of(value)), info)
    assert span.tie
    if span.tie.half_hz or not (signed or span.low > 0):
        raise ValueError("it must be one frequency" + " above 0 Hz" * (not signed))
    return Tied.of(span.low, span.tie)


def _frequency(value: Any, info: ValidationInfo) -> Fraction:
    return quantities.frequency(text_of(value), unit_of(info))


def _offset(value: Any, info: ValidationInfo) -> Fraction:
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


def _points(value: Any, info: ValidationInfo) -> list[tuple[Fraction, float]]:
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


def _order(value: Any, _: ValidationInfo) -> OrderLimit:
    if not isinstance(value, dict):
        return OrderLimit(quantities.whole_number(text_of(value), 1, limits.ORDER))
    parts: dict[str, int | None] = {"total": None}
    for key, item in value.items():
        try:
            if key.lower() not in _ORDER_KEYS:
                raise ValueError(f"unknown key {quoted(key)}; {choices(key, _ORDER_KEYS)}")
            least = int(key.lower() == "total")
            parts[key.lower()] = quantities.whole_number(text_of(item), least, limits.ORDER)
        except ValueError as error:
            raise ItemError(key, str(error)) from None
    order = OrderLimit(**parts)
    if not value or order.lo == order.input == 0:
        raise ValueError("this leaves no product to check; write it like {total: 9, input: 3}")
    return order


def _saved_order(order: OrderLimit) -> str | dict[str, str]:
    if order.total == order.lo == order.input:
        return str(order.total)
    return {key: str(value) for key, value in order._asdict().items()}


def _below(*more_units: str) -> Read:
    """-60 dBc and 60 dB mean the same."""
    return from_text(lambda text: abs(quantities.level(text, *more_units)), SCALAR, exact_level, db)


def _density(text: str) -> float:
    """-150 dBFS/Hz, with either sign."""
    level, _, per = quantities.normal(text).partition("/")
    if per.strip() not in ("", "hz") or level.strip().endswith("dbm"):
        raise ValueError(f"{quoted(text)} is not in dBFS/Hz; write it like -150 dBFS/Hz")
    return -abs(quantities.level(level, "dbfs"))


def _losses(what: str, value: Any, _: ValidationInfo) -> tuple[float, ...]:
    items = value if isinstance(value, list) else [value]
    if not 0 < len(items) < limits.ORDER:
        raise ValueError(f"give {what}, like [40 dB, 50 dB]")
    if getattr(value, "glued", None) and not text_of(items[-1])[-1:].isdigit():
        raise ValueError("YAML splits a list at a decimal comma; use a point, or space each comma")
    return tuple(abs(quantities.level(text_of(item))) for item in items)


def losses(what: str) -> Read:
    return Read(
        partial(_losses, what),
        {"anyOf": [SCALAR, {"type": "array", "items": SCALAR, "minItems": 1}]},
        lambda levels: list(map(exact_level, levels)),
        lambda levels: ", ".join(map(db, levels)),
    )


def _flag(text: str) -> bool:
    if (word := quantities.normal(text)) not in ("true", "yes", "on", "false", "no", "off"):
        raise ValueError(f"{quoted(text)} is neither true nor false")
    return word in ("true", "yes", "on")


def format_of(text: str) -> int:
    if (number := quantities.whole_number(text, 1, 10**6)) > FORMAT:
        raise ValueError(f"this spurcheck reads format {FORMAT}, not {number}; upgrade spurcheck")
    return number


def _names(value: Any, _: ValidationInfo) -> tuple[str, ...]:
    if value == []:
        raise ValueError("the list is empty, so the rule would cover nothing")
    return tuple(map(text_of, value if isinstance(value, list) else [value]))


def _container(kind: type, what: str, schema: dict[str, Any]) -> Read:
    """Its parts are validated one by one, so that a fault in one hides none in the others."""

    def check(value: Any, _: ValidationInfo) -> Any:
        if value is not None and not isinstance(value, kind):
            raise ValueError(f"give {what}")
        return value or kind()

    return Read(check, schema)


def part(model: str) -> dict[str, Any]:
    """Stands in the JSON Schema for a model that is validated by itself."""
    return {"$model": f"#/$defs/{model}"}


def list_of(model: str) -> Read:
    schema = {"type": ["array", "null"], "items": part(model)}
    return _container(list, "a list, with '- ' before each entry", schema)


def named(model: str) -> Read:
    schema = {"type": ["object", "null"], "additionalProperties": part(model)}
    return _container(dict, "a name for each, followed by a colon and its keys", schema)


def named_values() -> Read:
    schema = {"type": ["object", "null"], "additionalProperties": SCALAR}
    return _container(dict, "a name for each, followed by a colon and its value", schema)


def examples(*texts: str) -> dict[str, Any]:
    return {"type": "string", "examples": list(texts)}


_ORDERS = {
    "type": "object",
    "properties": dict.fromkeys(_ORDER_KEYS, _ORDER),
    "additionalProperties": False,
}

Name = Annotated[str, _words(limits.NAME_CHARACTERS, required=True), NO_FIGURE]
Text = Annotated[str, _words(limits.NAME_CHARACTERS, required=False)]
Reason = Annotated[str, _words(limits.PROSE_CHARACTERS, required=True)]
Prose = Annotated[str, _words(limits.PROSE_CHARACTERS, required=False), NO_FIGURE]
File = Annotated[str | None, _words(limits.PROSE_CHARACTERS, required=True), NO_FIGURE]
Names = Annotated[tuple[str, ...] | None, Read(_names, {"type": ["array", "string", "number"]})]
Format = Annotated[int, from_text(format_of, {"enum": [FORMAT]})]
Unit = Annotated[int | None, from_text(quantities.unit_hz, examples("Hz", "kHz", "MHz", "GHz"))]
Width = Annotated[Fraction | None, Read(_frequency, SCALAR, exact, lambda x: hz(x, 15))]
Frequency = Annotated[Fraction | None, Read(_positive, SCALAR, exact, lambda x: hz(x, 15))]
Oscillator = Annotated[Fraction | None, Read(read_oscillator, SCALAR, saved_hz, shown_hz)]
Offset = Annotated[Fraction | None, Read(_offset, SCALAR, exact, lambda x: hz(x, 15))]
Range = Annotated[Interval | None, Read(read_range, RANGE, saved_hz, shown_hz)]
# A frequency of the wanted signal or of an oscillator, which may follow from the others.
Derived = Annotated[
    Interval | None,
    Read(read_derived, {"anyOf": [SCALAR, _PAIR, _SLIDE]}, saved_hz, shown_hz),
    NO_FIGURE,
]
Points = Annotated[
    list[tuple[Fraction, float]] | None,
    Read(_points, {"type": "array", "items": _PAIR, "minItems": 2}),
]
Loss = Annotated[float | None, _below()]
BelowFullScale = Annotated[float | None, _below("dbfs")]
NoiseDensity = Annotated[
    float | None, from_text(_density, SCALAR, exact_level, lambda x: f"{db(x)}FS/Hz")
]
Losses = Annotated[tuple[float, ...] | None, losses("HD2, HD3 and so on in dB below the tone")]
Gain = Annotated[float | None, from_text(quantities.level, SCALAR, exact_level, db)]
AntennaGain = Annotated[
    float | None, from_text(lambda text: quantities.level(text, "dbi"), SCALAR, exact_level, db)
]
Power = Annotated[float | None, from_text(quantities.power, SCALAR, exact_level, dbm)]
Flag = Annotated[bool, from_text(_flag, {"type": "boolean"}, lambda x: str(x).lower())]
OptionalFlag = Annotated[
    bool | None, from_text(_flag, {"type": "boolean"}, lambda x: str(x).lower())
]
FilterOrder = Annotated[int | None, whole(1, limits.FILTER_ORDER)]
MaxOrder = Annotated[
    OrderLimit | None, Read(_order, {"anyOf": [_ORDER, _ORDERS]}, _saved_order, order_text)
]
Date = Annotated[datetime.date | None, from_text(read_date, examples("2027-06-30"))]
