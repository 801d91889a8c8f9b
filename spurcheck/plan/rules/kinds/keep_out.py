"""`keep_out`: fixed ranges, typed or by name."""

import re
from collections.abc import Collection
from fractions import Fraction
from typing import Annotated, Any

from pydantic import ValidationInfo

from spurcheck.basics import quantities
from spurcheck.basics.errors import choices, quoted
from spurcheck.basics.units import exact, hz, hz_range, listing
from spurcheck.geometry.intervals import ZERO, Interval, union
from spurcheck.plan import fields as f
from spurcheck.plan.keys import Read
from spurcheck.plan.rules.rule import Kind, Rule, Setting
from spurcheck.plan.ties import saved_hz
from spurcheck.plan.values import ItemError, read_range, text_of, unit_of
from spurcheck.radio.limit import FAR_HZ, Region


class Above(str):
    """`above 1 GHz`: a range with no upper end."""

    low_hz: Fraction


class OtherBand(str):
    """`{band: NAME}`: what that band occupies."""

    name: str


Item = Interval | str

# In MHz.
NAMED = {"gnss": ((1164, 1300), (1559, 1610), (5010, 5030)), "gnss-l1": ((1559, 1610),)}
_NAMES = ("band", "out-of-band", *NAMED)
_BAND = {"type": "object", "properties": {"band": f.SCALAR}, "additionalProperties": False}
_ITEM = {"anyOf": [{"enum": list(_NAMES)}, f.RANGE, _BAND]}


def _item(value: Any, info: ValidationInfo) -> Item:
    if isinstance(value, dict):
        return _other_band(value, (info.context or {}).get("bands", ()))
    named = (info.context or {}).get("frequencies") and re.search(r"\u00b1|\+ ?/? ?-", str(value))
    if isinstance(value, str) and (word := quantities.normal(value))[:1].isalpha() and not named:
        if word.startswith("above "):
            low_hz = quantities.frequency(word[len("above ") :], unit_of(info))
            item = Above(f"above {exact(low_hz)} Hz")
            item.low_hz = low_hz
            return item
        if (name := word.replace("_", "-").replace(" ", "-")) not in _NAMES:
            raise ValueError(
                f"{quoted(value)} is neither a range nor known; {choices(name, _NAMES)}"
            )
        return name
    if not (span := read_range(value, info)).high:
        raise ValueError("it must reach above 0 Hz")
    return span


def _other_band(keys: dict[str, Any], bands: Collection[str]) -> OtherBand:
    if [key.lower() for key in keys] != ["band"]:
        raise ValueError("give a range, or another band like {band: downlink}")
    if (name := text_of(*keys.values())) not in bands:
        raise ValueError(f"there is no band {quoted(name)}; {choices(name, bands)}")
    item = OtherBand(f"band {quoted(name)}")
    item.name = name
    return item


def _read(value: Any, info: ValidationInfo) -> tuple[Item, ...]:
    """A list of two plain frequencies is one range; any other has a range in each entry."""
    if not isinstance(value, list):
        return (_item(value, info),)
    if len(value) - len(getattr(value, "glued", ())) <= 2 and all(map(_is_one_frequency, value)):
        return (_item(value, info),)
    if getattr(value, "glued", None):
        raise ValueError("YAML splits a list at a decimal comma; use a point, or space each comma")
    items = []
    for i, entry in enumerate(value):
        try:
            items.append(_item(entry, info))
        except ValueError as error:
            raise ItemError(i, str(error)) from None
    return tuple(items)


def _is_one_frequency(value: Any) -> bool:
    try:
        quantities.number(text_of(value))
    except ValueError:
        return False
    return True


def _save(items: tuple[Item, ...]) -> Any:
    texts = [
        {"band": x.name} if isinstance(x, OtherBand) else x if isinstance(x, str) else saved_hz(x)
        for x in items
    ]
    return texts if texts[1:] else texts[0]


def _spans(item: Item, setting: Setting) -> list[Interval]:
    if isinstance(item, OtherBand):
        return [setting.bands_hz[item.name] if setting.bands_hz else setting.tuning.occupied_hz]
    if not isinstance(item, str):
        return [item]
    if isinstance(item, Above):
        return [Interval(item.low_hz, Fraction(FAR_HZ), True, False)]
    if item in NAMED:
        return [
            Interval(Fraction(low * 10**6), Fraction(high * 10**6)) for low, high in NAMED[item]
        ]
    low_hz, high_hz = setting.tuning.occupied_hz[:2]
    if item == "band":
        return [Interval(low_hz, high_hz)]
    below = [Interval(ZERO, low_hz, False, True)] if low_hz > 0 else []
    return [*below, Interval(high_hz, Fraction(FAR_HZ), True, False)]


def _text(item: Item) -> str:
    if isinstance(item, Above):
        return f"above {hz(item.low_hz)}"
    return item if isinstance(item, str) else hz_range(item)


def _words(items: tuple[Item, ...]) -> str:
    if items == ("out-of-band",):
        return "out of band"
    texts = [_text(item) for item in items]
    if isinstance(items[0], Above) and not items[1:]:
        return texts[0]
    points = all(not isinstance(item, str) and not item.width for item in items)
    names = ["the band" if text == "band" else text for text in texts]
    return f"{'at' if points else 'in'} {listing(names, 6)}"


def _apply(rule: Rule, items: tuple[Item, ...]) -> Rule:
    spans = union(span for item in items for span in _spans(item, rule.setting))
    regions = tuple(Region(span.low, span.high, False, *span[2:]) for span in spans)
    return rule._replace(limit=rule.limit._replace(regions=regions), where=_words(items))


KIND = Kind(
    "keep_out",
    "region",
    Annotated[
        tuple[Item, ...] | None,
        Read(_read, {"anyOf": [_ITEM, {"type": "array", "items": _ITEM}]}, _save),
    ],
    "The region: a range, above F, band, out-of-band, gnss, gnss-l1 or {band: NAME}, or a list.",
    _apply,
    passing="{keep_out: [316 to 364 MHz, band], bands: [uhf]}",
    failing="{keep_out: [315 to 364 MHz, band], bands: [uhf]}",
)
