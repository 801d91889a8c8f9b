"""What differs between two filters. Their names make no difference."""

from collections.abc import Iterator
from fractions import Fraction

from spurcheck.basics.units import count, db, hz, hz_range
from spurcheck.diff.keys import NONE, Chains, Difference, constant
from spurcheck.gate.result import Change
from spurcheck.geometry.curve import Curve, ticks
from spurcheck.plan.filters.part import Filter

_EDGES = ("passband", "lowpass", "highpass", "bandwidth")
_DATA = ("points", "s21")
_LEVELS = ("loss", "ripple", "rejection")
# Filters that differ in any of these are of two kinds, and each is described in full.
_KIND = ("shape", "tracking")
_POINTS_NAMED = 3


def filter_differences(old: Filter | None, new: Filter | None, _: Chains) -> Iterator[Difference]:
    """Of two filters of one kind, only the figures that differ are given."""
    stricter = new and _with_old_assumption(old, new)
    if old and new and _kind(old) == _kind(new):
        changes = list(_figures(old, new))
    else:
        before, after = (part.description if part else NONE for part in (old, new))
        changes = [Change("filter", before, after)] if old or new else []
    # The loss outside the data is what was loosened, or else the data that gave way to it.
    culprits = [x for x in changes if x.subject in ("filter beyond", "filter rejection")] or changes
    for change in changes:
        if stricter and change is culprits[0]:
            yield Difference(change._replace(loosens=True), constant(stricter))
        else:
            yield Difference(change)


def _kind(part: Filter) -> list[object]:
    return [*map(part.keys.get, _KIND), *(key in part.keys for key in (*_EDGES, *_DATA))]


def _figures(old: Filter, new: Filter) -> Iterator[Change]:
    for key in old.keys | new.keys:
        if old.keys.get(key) == new.keys.get(key):
            continue
        if key in _DATA:
            yield from _losses(old.curve, new.curve)
        elif key != "beyond" or old.curve.outside_db != new.curve.outside_db:
            yield Change(f"filter {key}", _figure(old, key), _figure(new, key))


def _figure(part: Filter, key: str) -> str:
    value = part.keys.get(key)
    if key == "beyond":
        return "ends held" if part.holds_ends else db(part.curve.outside_db or 0)
    if key == "passband" and part.tie:
        return part.tie.text()
    if isinstance(value, list):
        return hz_range((Fraction(value[0]), Fraction(value[1])))
    if value is None:
        return NONE
    if key in _EDGES:
        return hz(Fraction(str(value)))
    return db(float(str(value))) if key in _LEVELS else str(value)


def _losses(old: Curve, new: Curve) -> Iterator[Change]:
    """Each point that differs or, of many, the one that differs most."""
    before, after = dict(old.points), dict(new.points)
    moved = [at for at in sorted(before | after) if before.get(at) != after.get(at)]
    if len(moved) <= _POINTS_NAMED:
        for at in moved:
            first, last = (db(side[at]) if at in side else "no point" for side in (before, after))
            yield Change(f"filter loss at {hz(at)}", first, last)
        return
    if len(before) != len(after) or old.span != new.span:
        yield Change("filter data", _reach(old), _reach(new))
    at = max(moved, key=lambda at: abs(ticks(new.at(at) - old.at(at))))
    subject = f"filter loss at {hz(at)} (the largest of {len(moved):,} changes)"
    yield Change(subject, db(old.at(at)), db(new.at(at)))


def _reach(curve: Curve) -> str:
    return f"{count(len(curve.points), 'point')} from {hz_range(curve.span)}"


def _with_old_assumption(old: Filter | None, new: Filter) -> Filter | None:
    """The loss assumed outside a filter's data may rise, or stand where there were data."""
    if old and old.shape and old.keys == new.keys | {"rejection": old.keys.get("rejection")}:
        return None if "rejection" in new.keys else old  # an ideal loss now keeps rising
    if not (new.measured or (new.holds_ends and old and old.measured and "points" in old.keys)):
        return None
    outside_db = 0.0
    if old and (old.measured or old.holds_ends) and new.curve.span.covers(old.curve.span):
        outside_db = min(old.curve.ends_db)
    if max(new.curve.ends_db) <= outside_db:
        return None
    return new._replace(curve=Curve(new.curve.points, outside_db))
