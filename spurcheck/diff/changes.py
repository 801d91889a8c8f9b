"""What differs between two plans' bands, rules and waivers, and which of it loosens the gate.

Resolved plans are compared, so order, comments, units and the names of parts make no difference.
"""

import datetime
import math
from collections.abc import Iterable, Iterator
from typing import TypeVar

from spurcheck.basics.units import db, dbm, hz, hz_range, listing, order_text
from spurcheck.diff.keys import NONE
from spurcheck.diff.limits import as_strict, carried_over, same
from spurcheck.diff.pairing import Pair
from spurcheck.gate.result import Change
from spurcheck.plan.bands.band import Band
from spurcheck.plan.resolved import Plan
from spurcheck.plan.rules.rule import Rule
from spurcheck.plan.waivers import AcceptanceModel, Waiver

Item = TypeVar("Item")

_MOST_POINTS = 6


def changes(
    old: Plan, new: Plan, pairs: list[Pair], designs: list[list[Change]]
) -> tuple[Change, ...]:
    """`designs` are each pair's changes of keys. The same change in several bands is given once."""
    waivers = [_by_band((w.band, w) for w in plan.waivers) for plan in (old, new)]
    accepted = [_by_band((a.keys.band, a.keys) for a in plan.accepted) for plan in (old, new)]
    grouped: dict[Change, list[str]] = {}
    for pair, design in zip(pairs, designs, strict=True):
        found = list(_band(pair, design))
        if pair.new:
            was = pair.old.name if pair.old else None
            rules = {a.name: b.name for a, b in pair.rules if a and b}
            earlier = [
                w._replace(rule=rules.get(w.rule, w.rule), product=pair.renamed(w.product))
                for w in waivers[0].get(was, [])
            ]
            found += _waivers(earlier, waivers[1].get(pair.name, []))
            found += _accepted(accepted[0].get(was, []), accepted[1].get(pair.name, []))
        for change in found:
            grouped.setdefault(change, []).append(pair.name)
    return tuple(change._replace(bands=tuple(bands)) for change, bands in grouped.items())


def _by_band(entries: Iterable[tuple[str, Item]]) -> dict[str | None, list[Item]]:
    found: dict[str | None, list[Item]] = {}
    for band, item in entries:
        found.setdefault(band, []).append(item)
    return found


def _differ(subject: str, before: str, after: str, loosens: bool = False) -> Iterator[Change]:
    if before != after:
        yield Change(subject, before, after, loosens)


def _band(pair: Pair, design: list[Change]) -> Iterator[Change]:
    old, new = pair.old, pair.new
    if old and new:
        yield from _differ("band renamed", old.name, new.name)
        yield from design
        for rules in pair.rules:
            yield from _rule(*rules, old, new)
    else:
        before, after = (_band_text(band) if band else NONE for band in (old, new))
        yield Change("band added" if new else "band removed", before, after, loosens=not new)


def _accepted(old: list[AcceptanceModel], new: list[AcceptanceModel]) -> Iterator[Change]:
    before, after = ({keys.warning: keys.reason for keys in side} for side in (old, new))
    for name in before | after:
        first, last = before.get(name, NONE), after.get(name, NONE)
        yield from _differ(f"reason for accepting {name}", first, last, name not in before)


def _band_text(band: Band) -> str:
    return f"{band.tuning.mode} {hz_range(band.tuning.rf.span)}"


def _rule(old: Rule | None, new: Rule | None, old_band: Band, new_band: Band) -> Iterator[Change]:
    if new and not old:
        yield Change(f"rule {new.name} added", NONE, new.text)
    elif old and not new:
        yield Change(f"rule {old.name} dropped", old.text, NONE, loosens=True)
    elif old and new:
        subject = f"rule {new.name}"
        yield from _differ("rule renamed", old.name, new.name)
        first, last = carried_over(old, new), new.limit
        if not same(first, last) or (old.demand, old.where) != (new.demand, new.where):
            change = _mask_points(old, new) or Change(subject, old.text, new.text)
            yield change._replace(loosens=not as_strict(first, last, new_band))
        a, b = old.limit.order, new.limit.order
        if (a, b) != (old_band.order, new_band.order):
            yield from _differ(
                f"{subject} max_order", order_text(a), order_text(b), not b.covers(a)
            )
        yield from _differ(
            f"{subject} severity", old.severity, new.severity, old.severity == "error"
        )
        yield from _differ(f"{subject} standard", old.standard or NONE, new.standard or NONE)
        yield from _differ(f"{subject} reference", old.reference or NONE, new.reference or NONE)


def _mask_points(old: Rule, new: Rule) -> Change | None:
    """The points in which two masks differ. A rule's text has room only for the first few."""
    masks = old.value("mask"), new.value("mask")
    if None in masks or old.whose != new.whose:
        return None
    before, after = (
        [f"{(dbm if mask.in_dbm else db)(y)} at {hz(x)}" for x, y in mask.points] for mask in masks
    )
    only = [x for x in before if x not in after], [x for x in after if x not in before]
    first, last = (listing(points, _MOST_POINTS) or "no point" for points in only)
    subject = f"rule {new.name}" + " mask" * (new.name != "mask")
    return Change(subject, first, last) if any(only) else None


def _waivers(old: list[Waiver], new: list[Waiver]) -> Iterator[Change]:
    before, after = ({_terms(waiver): waiver for waiver in side} for side in (old, new))
    gone = [waiver for terms, waiver in before.items() if terms not in after]
    for terms, waiver in after.items():
        if terms in before:
            subject = f"reason for waiving {waiver.product.label}"
            yield from _differ(subject, before[terms].reason, waiver.reason)
            continue
        wider = not any(_covers(earlier, waiver) for earlier in old)
        if earlier := next((w for w in gone if w.product == waiver.product), None):
            gone.remove(earlier)
            yield Change("waiver", earlier.text, waiver.text, wider)
        else:
            yield Change("waiver added", NONE, waiver.text, wider)
    for waiver in gone:
        yield Change("waiver removed", waiver.text, NONE)


def _terms(waiver: Waiver) -> tuple[object, ...]:
    return waiver.product, waiver.rule, waiver.tuned_hz, waiver.min_suppression_db, waiver.expires


def _bound_db(waiver: Waiver) -> float:
    return -math.inf if waiver.min_suppression_db is None else waiver.min_suppression_db


def _covers(old: Waiver, new: Waiver) -> bool:
    return (
        old.product == new.product
        and old.rule in ("", new.rule)
        and (old.tuned_hz is None or bool(new.tuned_hz and old.tuned_hz.covers(new.tuned_hz)))
        and _bound_db(old) <= _bound_db(new)
        and (old.expires or datetime.date.max) >= (new.expires or datetime.date.max)
    )
