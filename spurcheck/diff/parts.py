"""What differs between two mixers. Their names make no difference."""

from collections.abc import Iterator
from dataclasses import replace

from spurcheck.basics.units import db
from spurcheck.diff.filters import filter_differences
from spurcheck.diff.keys import NONE, Chains, Comparer, Difference, differences
from spurcheck.gate.result import Change
from spurcheck.plan.mixers import Mixer, MixerModel
from spurcheck.radio.mixers.cells import Cells, Place
from spurcheck.radio.products import Product

_CELLS_NAMED = 4
_NO_MIXER = Mixer(NONE, MixerModel.model_construct(image_rejection=0.0), Cells({}))


def _mixers(old: Mixer | None, new: Mixer | None, chains: Chains) -> Iterator[Difference]:
    before, after = old or _NO_MIXER, new or _NO_MIXER
    found = [
        each.inside(lambda mixer, undo: replace(mixer or after, keys=undo((mixer or after).keys)))
        for each in differences(before.keys, after.keys, chains, {})
    ]
    if old and new:
        yield from [*_cells(old, new), *found]
    elif old or new:
        yield Difference(Change("mixer", before.name, after.name))
        yield from (each for each in found if each.undo and (new or each.mark))


def _cells(old: Mixer, new: Mixer) -> Iterator[Difference]:
    """A cell that is gone is a loosening if a kinder figure now stands in for it."""
    signed = old.cells.signed or new.cells.signed
    before, after = (_levels(mixer.cells, signed) for mixer in (old, new))
    places = [place for place in sorted(before | after) if before.get(place) != after.get(place)]
    dropped = {
        p: before[p]
        for p in places
        if p not in after and _stand_in_is_kinder(new, after, p, before[p])
    }

    def undo(mixer: Mixer) -> Mixer:
        return replace(mixer, cells=Cells(after | dropped, signed))

    if len(places) > _CELLS_NAMED:
        text = f"{new.name}, {len(places)} cells differ"
        yield Difference(
            Change("mixer table", old.name, text, bool(dropped)), undo if dropped else None
        )
        return
    for n, m in places:
        label = Product(m, n).label
        subject = f"mixer cell {(label if signed else label.replace('+', ' x ')) or 'DC'}"
        first, last = (db(side[n, m]) if (n, m) in side else NONE for side in (before, after))
        gone = (n, m) in dropped
        yield Difference(Change(subject, first, last, gone), undo if gone else None)


def _levels(cells: Cells, signed: bool) -> dict[Place, float]:
    """Against a signed table, one that serves both signs has each cell twice."""
    twice = signed and not cells.signed
    return {(-n, m): x for (n, m), x in cells.levels.items() if twice and m} | dict(cells.levels)


def _stand_in_is_kinder(
    new: Mixer, levels: dict[Place, float], place: Place, cell_db: float
) -> bool:
    if (other := (-place[0], place[1])) in levels:
        return levels[other] > cell_db
    return bool(new.keys.model) or (new.keys.beyond_table or 0.0) > cell_db


PARTS: dict[str, Comparer] = {"mixer": _mixers, "filter": filter_differences}
