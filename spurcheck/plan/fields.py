"""The types of a plan's values, for pydantic. Each is read from its typed text."""

import datetime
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
from spurcheck.plan.keys import Read
from spurcheck.plan.text.dates import read_date
from spurcheck.plan.ties import saved_hz, shown_hz
from spurcheck.plan.unstated import NO_FIGURE
from spurcheck.plan.values import (
    ItemError,
    read_curve,
    read_derived,
    read_offset,
    read_oscillator,
    read_positive,
    read_range,
    read_width,
    text_of,
)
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
Width = Annotated[Fraction | None, Read(read_width, SCALAR, exact, lambda x: hz(x, 15))]
Frequency = Annotated[Fraction | None, Read(read_positive, SCALAR, exact, lambda x: hz(x, 15))]
Oscillator = Annotated[Fraction | None, Read(read_oscillator, SCALAR, saved_hz, shown_hz)]
Offset = Annotated[Fraction | None, Read(read_offset, SCALAR, exact, lambda x: hz(x, 15))]
Range = Annotated[Interval | None, Read(read_range, RANGE, saved_hz, shown_hz)]
# A frequency of the wanted signal or of an oscillator, which may follow from the others.
Derived = Annotated[
    Interval | None,
    Read(read_derived, {"anyOf": [SCALAR, _PAIR, _SLIDE]}, saved_hz, shown_hz),
    NO_FIGURE,
]
Points = Annotated[
    list[tuple[Fraction, float]] | None,
    Read(read_curve, {"type": "array", "items": _PAIR, "minItems": 2}),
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
