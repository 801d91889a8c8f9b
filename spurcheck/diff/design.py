"""What differs between the keys of two bands, and the new band without its loosenings.

A loosening eases findings without making the radio any better. Diff lists each, and judges the
findings again without them.
"""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from typing import Any, NamedTuple

from spurcheck.basics.units import listing
from spurcheck.diff.easing import earns_credit, eases
from spurcheck.diff.keys import NONE, Chains, Difference, differences
from spurcheck.diff.pairing import Pair, gone
from spurcheck.diff.parts import PARTS
from spurcheck.gate.result import Change
from spurcheck.gate.stage_facts import outline
from spurcheck.geometry.intervals import Interval
from spurcheck.plan.bands.band import Band
from spurcheck.plan.bands.clocks import OUTPUT, ClockModel
from spurcheck.plan.bands.frequencies import BandError
from spurcheck.plan.bands.keys import MIXER_KEYS, Assumed, BandModel
from spurcheck.plan.bands.neighbours import NeighbourModel
from spurcheck.plan.rules.rule import Rule


class Design(NamedTuple):
    """`unloosened` is None unless the band is in both revisions."""

    changes: list[Change]
    unloosened: Band | None


def design_changes(pair: Pair) -> Design:
    old, new = pair.old, pair.new
    if not (old and new):
        return Design([], None)
    staged = old.has_stages or new.has_stages
    before, after = (_as_stages(band) if staged else band.settled() for band in (old, new))
    parts = PARTS | {"clocks": partial(_clocks, pair)}
    parts["neighbours"] = _neighbours
    parts["stages"] = partial(_stages, pair) if staged else lambda *_: iter(())
    if all(band.chain.interferer_dbm == band.chain.input_dbm for band in (old, new)):
        after = after.model_copy(update={"interferer_power": None})  # it follows an undone input
    found = list(differences(before, after, (old.chain, new.chain), parts))
    rules = [rule for both in pair.rules if (rule := both[0] or both[1])]
    others = {**(old.others or {}), **(new.others or {})} or None  # a removed neighbour's too
    loosening, unloosened = _loosenings(found, new._replace(keys=after, others=others), rules)
    changes = [x.change._replace(loosens=x in loosening) if x.mark else x.change for x in found]
    return Design(_once(changes), unloosened if loosening else new)


def _loosenings(
    found: list[Difference], band: Band, rules: list[Rule]
) -> tuple[list[Difference], Band]:
    """Those that loosen these rules, and the band without them."""
    signals = [each for each in found if isinstance(each.mark, Assumed)]
    loosening = [
        each
        for each in found
        if each.undo and each not in signals
        if not each.mark or eases(_undone(band, [each]), band, rules)
    ]
    band = _undone(band, loosening)

    def matter(edits: list[Difference]) -> bool:
        # Beside another loosening, saved diffs list a signal only if it decides the whole band.
        return bool(edits) and earns_credit(_undone(band, edits), band, rules, bool(loosening))

    guilty = [each for each in signals if matter([each])]
    if not guilty and signals[1:] and matter(signals):  # each would have earned the pass alone
        guilty = signals
        for each in signals:
            if matter(others := [x for x in guilty if x is not each]):
                guilty = others
    return loosening + guilty, _undone(band, guilty)


def _once(changes: list[Change]) -> list[Change]:
    """A change that loosens the gate at one of its stages is a loosening."""
    loosened = {change._replace(loosens=False) for change in changes if change.loosens}
    return [change for change in dict.fromkeys(changes) if change not in loosened]


def _undone(band: Band, edits: list[Difference]) -> Band:
    for each in edits:
        with suppress(BandError):  # the old value does not fit the new design
            band = band.rebuilt(each.undo(band.keys)) if each.undo else band
    return band


def _as_stages(band: Band) -> BandModel:
    keys = dict.fromkeys((*MIXER_KEYS, "filter")) | {"stages": band.settled_stages()}
    return band.settled().model_copy(update=keys)


def _stages(pair: Pair, _old: object, _new: object, chains: Chains) -> Iterator[Difference]:
    assert pair.old
    assert pair.new
    was, now = ([*outline(band).stages] for band in (pair.old, pair.new))
    earlier = [(type(stage), stage.name) for stage in pair.old.settled_stages()]
    places = []
    # Stages that share a part share its changes, which are said once.
    edits: dict[tuple[object, ...], list[tuple[int, Difference]]] = {}
    for i, (a, b) in enumerate(pair.stages):
        place = earlier.index((type(a), a.name)) if a else 0
        if a and b:
            places.append(place)
            if a.name and b.name and a.name != b.name:
                yield Difference(Change("stage renamed", a.name, b.name))
            for each in differences(a, b, chains, PARTS):
                edits.setdefault((now[i].part or i, each.change), []).append((i, each))
        elif b:
            yield Difference(Change(f"stage {now[i].name} added", NONE, now[i].text))
        else:
            yield Difference(Change(f"stage {was[place].name} removed", was[place].text, NONE))
    for alike in edits.values():
        names = " and ".join(now[i].name for i, _ in alike)
        yield from (each.inside(_item(i), names) for i, each in alike)
    if places != sorted(places):
        first, last = (listing([row.name for row in rows], 24) for rows in (was, now))
        yield Difference(Change("order of stages", first, last))


def _clocks(pair: Pair, _old: object, _new: object, chains: Chains) -> Iterator[Difference]:
    assert pair.old
    assert pair.new
    was, now = ({row.name: row.text for row in outline(b).clocks} for b in (pair.old, pair.new))
    titles, later = {}, OUTPUT
    paired = {a.title: b.title for a, b in pair.stages if a and b}
    for stage in reversed(
        pair.old.keys.lineup
    ):  # what entered a stage that is gone enters the next
        titles[stage.title] = later = paired.get(stage.title, later)
    for i, (a, b) in enumerate(pair.clocks):
        a = a and a.model_copy(
            update={k: titles.get(getattr(a, k), getattr(a, k)) for k in ("lo", "into")}
        )
        if a and b:
            if a.name != b.name:
                yield Difference(Change("clock renamed", a.name, b.name))
            for each in differences(a, b, chains, {}):
                yield each.inside(_item(i), f"clock {b.name}")
        elif b:
            yield Difference(Change(f"clock {b.name} added", NONE, now[b.name]))
        elif a:
            yield Difference(Change(f"clock {a.name} removed", was[a.name], NONE, True), _adding(a))


def _neighbours(
    old: Sequence[NeighbourModel], new: Sequence[NeighbourModel], chains: Chains
) -> Iterator[Difference]:
    """By name. Their frequencies count as numbers, so that a changed name hides no loosening."""

    def plain(keys: NeighbourModel) -> NeighbourModel:
        return keys.model_copy(update={"frequency": keys.frequency and Interval(*keys.frequency)})

    left = {keys.name: keys for keys in old}
    for i, keys in enumerate(new):
        if earlier := left.pop(keys.name, None):
            for each in differences(plain(earlier), plain(keys), chains, {}):
                yield each.inside(_item(i), f"neighbour {keys.name}")
        else:
            yield Difference(Change(f"neighbour {keys.name} added", NONE, keys.text))
    for name, keys in left.items():
        yield Difference(Change(f"neighbour {name} removed", keys.text, NONE, True), _again(keys))


def _again(neighbour: NeighbourModel) -> Callable[[Any], Any]:
    return lambda neighbours: (*neighbours, neighbour)


def _adding(clock: ClockModel) -> Callable[[Any], Any]:
    return lambda clocks: (*clocks, clock.model_copy(update={"name": gone(clock.name)}))


def _item(i: int) -> Callable[[Any, Callable[[Any], Any]], Any]:
    return lambda items, undo: (*items[:i], undo(items[i]), *items[i + 1 :])
