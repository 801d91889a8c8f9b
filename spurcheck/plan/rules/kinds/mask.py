"""`mask`: a transmitter's limit against the distance from the tuned frequency, on both sides."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import lru_cache
from itertools import groupby, pairwise
from typing import Annotated, Any, NamedTuple

from pydantic import ValidationInfo

from spurcheck.basics import quantities
from spurcheck.basics.errors import quoted
from spurcheck.basics.units import db, dbm, exact, exact_level, hz, hz_range, listing
from spurcheck.geometry.curve import HAIR_HZ, Curve, Point, tidy
from spurcheck.plan import fields as f
from spurcheck.plan.keys import Read
from spurcheck.plan.rules.rule import Kind, Reading, Rule
from spurcheck.plan.values import ItemError, text_of, unit_of
from spurcheck.radio.budget import Budget
from spurcheck.radio.limit import Region

_MOST_SHOWN = 8
_NOT_WITH = ("min_suppression", "max_power", "min_rejection", "exclude")


class Mask(NamedTuple):
    """Offsets with their powers if `in_dbm`, else suppressions. Equal offsets make a step."""

    points: tuple[Point, ...]
    in_dbm: bool


def read_mask(value: Any, offset_of: Callable[[str], Fraction], example: str) -> Mask:
    """`example` is an offset as it is typed."""
    point = f"[{example}, -36 dBm] or [{example}, 60 dB]"
    if not isinstance(value, list) or len(value) < 2:
        raise ValueError(f"give a list of two or more points, each like {point}")
    points: list[Point] = []
    kinds = set()
    for i, item in enumerate(value):
        try:
            if not isinstance(item, list) or len(item) != 2:
                comma = "; YAML splits a list at a decimal comma, so use a point"
                hint = comma if getattr(item, "glued", None) else ""
                raise ValueError(f"give an offset and a limit, like {point}{hint}")
            offset, (level, in_dbm) = offset_of(text_of(item[0])), _limit(text_of(item[1]))
            kinds.add(in_dbm)
            if len(kinds) > 1:
                raise ValueError("its limits must be all powers or all suppressions; use two rules")
            _check_order(points, offset)
        except ValueError as error:
            raise ItemError(i, str(error)) from None
        points.append((offset, level))
    if points[0][0] == points[-1][0]:
        raise ValueError("its first and last offset are the same, so it covers nothing")
    return Mask(tuple(points), kinds.pop())


def _limit(text: str) -> tuple[float, bool]:
    if not (unit := quantities.number(text, "-36 dBm or 60 dB")[1]):
        raise ValueError(
            f"{quoted(text)} has no unit; give dBm for a power, or dB for a suppression"
        )
    if unit in ("db", "dbc"):
        return abs(quantities.level(text)), False
    return quantities.power(text), True


def _check_order(earlier: list[Point], offset: Fraction) -> None:
    if earlier and offset < earlier[-1][0]:
        raise ValueError(
            "its offsets must rise; a mask applies to both sides, so list only one side"
        )
    if earlier[1:] and offset == earlier[-2][0]:
        raise ValueError("three points have this offset; a step takes two")


def _read(value: Any, info: ValidationInfo) -> Mask:
    def offset_of(text: str) -> Fraction:
        if quantities.normal(text).startswith("-"):
            raise ValueError(
                f"{quoted(text)} is negative; a mask applies to both sides, so list only one side"
            )
        return quantities.frequency(text, unit_of(info))

    return read_mask(value, offset_of, "500 kHz")


def _save(mask: Mask) -> list[list[str]]:
    unit = "dBm" if mask.in_dbm else "dB"
    return [[exact(offset_hz), f"{exact_level(level)} {unit}"] for offset_hz, level in mask.points]


def _words(mask: Mask) -> str:
    level = dbm if mask.in_dbm else db
    return listing([f"{level(y)} at {hz(x)}" for x, y in mask.points], _MOST_SHOWN)


class _Relief(Curve):
    """Equal to another with the same points, so that two readings of one rule are equal."""

    def __eq__(self, other: object) -> bool:
        return self is other or (isinstance(other, Curve) and self.points == other.points)

    def __hash__(self) -> int:
        return hash(self.span)


def _one_side(mask: Mask) -> Iterator[Point]:
    """How much less is asked than at the strictest point. A step itself has its stricter limit."""
    allowed = [(x, y if mask.in_dbm else -y) for x, y in mask.points]
    least_db = min(y for _, y in allowed)
    for offset_hz, group in groupby(allowed, key=lambda point: point[0]):
        inner_db, *outer = (y - least_db for _, y in group)
        if outer and outer[0] < inner_db:
            yield from ((offset_hz - HAIR_HZ, inner_db), (offset_hz, outer[0]))
        else:
            yield offset_hz, inner_db
            yield from ((offset_hz + HAIR_HZ, y) for y in outer if y > inner_db)


@lru_cache(maxsize=64)
def _relief(mask: Mask) -> Curve:
    first_hz, last_hz = mask.points[0][0], mask.points[-1][0]
    offsets = sorted({x for x, _ in mask.points})
    if any(high - low <= 2 * HAIR_HZ for low, high in pairwise(offsets)):
        raise ValueError("two offsets are too close to tell apart; for a step, make them equal")
    side = [(x, y) for x, y in _one_side(mask) if first_hz <= x <= last_hz]
    return _Relief([*((-x, y) for x, y in reversed(side) if x), *side])


def _apply(rule: Rule, mask: Mask) -> Rule:
    band, output_dbm = quoted(rule.setting.band), rule.setting.output_dbm
    if rule.setting.tuning.mode != "tx":
        raise ValueError(
            f"mask is for transmitters, and band {band} receives; list the rule's bands"
        )
    for key in (key for key in _NOT_WITH if rule.value(key) is not None):
        raise ValueError(f"a mask has its own offsets and limits; put {key} in a rule of its own")
    levels = [level for _, level in mask.points]
    if not mask.in_dbm:
        strictest_db = max(levels)
    elif output_dbm is None:
        raise ValueError(
            f"a mask in dBm needs the output_power of band {band}, like output_power: 5 W"
        )
    else:
        strictest_db = output_dbm - min(levels)
    first_hz, last_hz = mask.points[0][0], mask.points[-1][0]
    limit = rule.limit._replace(
        regions=(Region(-last_hz, last_hz, tracks=True),),
        exclude_hz=first_hz,
        min_suppression_db=strictest_db,
        mask=_relief(mask),
    )
    where = f"{hz_range((first_hz, last_hz))} from" if first_hz else f"within {hz(last_hz)} of"
    demand = f"no stronger than the mask ({_words(mask)})"
    return rule._replace(limit=limit, where=f"{where} the wanted signal", demand=demand)


def _reading(rule: Rule, budget: Budget) -> Reading:
    needed_db = rule.needed_db(budget) or 0.0
    if (output_dbm := rule.carrier_dbm) is None:
        result, limit = f"suppression {db(budget.total_db)}", f"limit {db(needed_db)}"
        return Reading("suppression_db", budget.total_db, result, limit)
    power_dbm = tidy(output_dbm - budget.total_db)
    return Reading("power_dbm", power_dbm, dbm(power_dbm), f"limit {dbm(output_dbm - needed_db)}")


_POINT = {"type": "array", "items": f.SCALAR, "minItems": 2, "maxItems": 2}

KIND = Kind(
    "mask",
    "region",
    Annotated[
        Mask | None, Read(_read, {"type": "array", "items": _POINT, "minItems": 2}, _save, _words)
    ],
    "tx: points of offset and limit, in dBm or in dB, on both sides of the tuned frequency.",
    _apply,
    passing="{mask: [[242 MHz, -9 dBm], [322 MHz, -49 dBm]], bands: [up]}",
    failing="{mask: [[242 MHz, -10 dBm], [322 MHz, -50 dBm]], bands: [up]}",
    read=_reading,
)
