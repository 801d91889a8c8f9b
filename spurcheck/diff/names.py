"""A named frequency that changed is one change, however much hangs on it."""

from collections.abc import Iterator

from spurcheck.basics.errors import PlanError
from spurcheck.diff.keys import NONE
from spurcheck.diff.pairing import Pair, pair_plans
from spurcheck.gate.result import Change
from spurcheck.plan.export import export
from spurcheck.plan.load import resolve
from spurcheck.plan.resolved import Plan
from spurcheck.plan.text.document import Document
from spurcheck.plan.ties import saved_hz, shown_hz
from spurcheck.readers.sources import Sealed


def name_changes(old: Plan, new: Plan) -> Iterator[Change]:
    for name in {**old.frequencies, **new.frequencies}:
        values = [plan.frequencies.get(name) for plan in (old, new)]
        before, after = (NONE if value is None else shown_hz(value) for value in values)
        if before != after:
            bands = [x.name for plan in (old, new) for x in plan.bands if name in x.names_hz]
            yield Change(f"frequency {name}", before, after, bands=tuple(dict.fromkeys(bands)))


def with_new_names(old: Plan, new: Plan, pairs: list[Pair]) -> list[Pair]:
    """The pairs as if the old plan had the new values, so that only other changes are left."""
    if all(new.frequencies.get(name, hz) == hz for name, hz in old.frequencies.items()):
        return pairs
    design = {key: x for key, x in export(old).items() if key not in ("waivers", "choices")}
    design["frequencies"] |= {name: saved_hz(hz) for name, hz in new.frequencies.items()}
    try:
        moved = resolve(Document(design, []), Sealed(old.path), old.sha256)
    except PlanError:  # the new values need the other changes too
        return pairs
    found = {(x.old and x.old.name, x.name): x for x in pair_plans(moved, new)}
    return [found.get((pair.old and pair.old.name, pair.name), pair) for pair in pairs]
