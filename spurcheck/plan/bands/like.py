"""`like` and `set`: a band written as an earlier one with changes.

This works on the YAML data, before the band is validated, so it serves every key. Each value keeps
its line. An error in an inherited value moves to the new band, as the earlier one was sound.
"""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from spurcheck.basics import limits
from spurcheck.basics.errors import PlanError, Problem, choices, quoted
from spurcheck.plan.bands.band import Band
from spurcheck.plan.reader import KeyPath, Reader
from spurcheck.plan.stages.kinds import KINDS
from spurcheck.plan.text.document import Items, Mapping, Mark

_LISTS = ("stages", "clocks", "neighbours")
# A stage of these kinds is one part, whose key `adc.sample_rate` need not repeat.
_PARTS = ("adc", "dac", "filter", "pll")
_FREQUENCIES = ("input", "lo", "output", "mixing")
_EXAMPLE = "like set: {first.output: 70 MHz}"

# By name: a stage or clock, and the list that holds it.
_Named = dict[str, tuple[Items, Mapping]]


class _Change(NamedTuple):
    """A value for the key that `steps` lead to, and where the user wrote the two."""

    steps: list[str]
    value: Any
    marks: tuple[Mark, Mark]


class Likes:
    """Reads the entries of `bands` in turn. Each is replaced in the document by its full form."""

    def __init__(self, reader: Reader, entries: list[Any], names: dict[str, int]) -> None:
        self.reader, self.entries, self.names = reader, entries, names
        self._sound: dict[int, Band] = {}
        self._values = 0

    def read(self, index: int, read_band: Callable[[Any, KeyPath], Band | None]) -> Band | None:
        typed, path, problems = self.entries[index], ("bands", index), self.reader.problems
        before = len(problems)
        if not isinstance(typed, Mapping) or not (_key(typed, "like") or _key(typed, "set")):
            band = read_band(typed, path)
        elif (base := self._base(typed, index)) in self._sound:
            whole = self.entries[index] = self._merged(typed, base, path)
            if len(problems) > before:
                return None
            band = read_band(whole, path)
            problems[before:] = [self._blamed(p, typed, base, index) for p in problems[before:]]
        else:
            return None
        if band and len(problems) == before:
            self._sound[index] = band
        return band

    def _base(self, typed: Mapping, index: int) -> int:
        """The index of the band that `like` names, or -1 after an error."""
        if not (key := _key(typed, "like")):
            message = "set changes what a band inherits; add like: BAND, or edit its own stages"
            self.reader.error(("bands", index, "set"), message, on_key=True)
            return -1
        earlier = [name for name, place in self.names.items() if place < index]
        if not isinstance(name := typed[key], str):
            message = "give the name of one earlier band"
        elif (base := self.names.get(name.strip())) is None:
            message = f"there is no band {quoted(name)} above this one; {choices(name, earlier)}"
        elif base == index:
            message = "a band cannot be like itself; give the name of an earlier band"
        elif base > index:
            line = self.reader.locate(("bands", base)).line
            message = f"band {quoted(name)} comes later, on line {line}; move it above this one"
        else:
            return base
        self.reader.error(("bands", index, key), f"like: {message}")
        return -1

    def _merged(self, typed: Mapping, base: int, path: KeyPath) -> Mapping:
        whole, own = _copy(self.entries[base]), self.reader.lowered(typed, path)
        self._values += sum(1 for _ in _walk(whole))
        if self._values > limits.VALUES:
            message = f"the plan holds more than {limits.VALUES:,} values, with like expanded"
            raise PlanError.at(self.reader.locate(path), message)
        whole.pop(_key(whole, "name"), None)
        for key, value in typed.items():
            if key.lower() not in ("like", "set"):
                self._put(whole, _Change([key], value, typed.marks[key]))
        inherited = [key for key in _LISTS if key not in own and whole.get(_key(whole, key))]
        named = _named(whole, inherited, self._sound[base])
        if isinstance(changes := own.get("set"), Mapping):
            self._set(whole, changes, named, self._sound[base].name)
        elif changes is not None:
            self.reader.error((*path, "set"), f"set: give STAGE.KEY and a value, {_EXAMPLE}")
        return whole

    def _set(self, whole: Mapping, changes: Mapping, named: _Named, base: str) -> None:
        for key, value in changes.items():
            marks, steps = changes.marks[key], key.strip().split(".")
            heads = (".".join(steps[:n]) for n in range(len(steps), 0, -1))
            if name := next((head for head in heads if head in named), ""):
                change = _Change(steps[name.count(".") + 1 :], value, marks)
                if not (change.steps or _removes(value) or isinstance(value, Mapping)):
                    self._error(marks[0], f"set: say which key of {quoted(name)}, {_EXAMPLE}")
                elif change.steps or not _removes(value):
                    self._in_stage(named[name][1], change)
                else:
                    items, item = named.pop(name)
                    place = next(i for i, other in enumerate(items) if other is item)
                    del items[place], items.marks[place]
            elif steps[1:] and steps[0] not in _LISTS and _key(whole, steps[0]):
                self._put(whole, _Change(steps, value, marks))
            elif named:
                hint = choices(steps[0], named)
                where = f"{quoted(steps[0])} to inherit from band {quoted(base)}"
                self._error(marks[0], f"set: there is no stage, clock or neighbour {where}; {hint}")
            else:
                advice = f"write {steps[-1]} beside like, or in the band's own stages"
                self._error(marks[0], f"set: this band inherits no stages; {advice}")

    def _in_stage(self, stage: Mapping, change: _Change) -> None:
        if not change.steps:
            for key, value in change.value.items():
                self._in_stage(stage, _Change(key.split("."), value, change.value.marks[key]))
            return
        kind = next((x for x, marks in KINDS.items() if any(_key(stage, m) for m in marks)), None)
        if kind and KINDS[kind][0] in _PARTS and change.steps[0].lower() not in kind.model_fields:
            change = change._replace(steps=[KINDS[kind][0], *change.steps])
        self._put(stage, change)

    def _put(self, node: Mapping, change: _Change) -> None:
        """Change `node`, which is a copy. What it holds is shared, and so is copied on the way."""
        step, *rest = change.steps
        key = _key(node, step) or step
        if rest:
            inner = self._part(key, node.get(key))
            if inner is None:
                advice = f"give all of {step}, not only its {rest[0]}"
                self._error(change.marks[0], f"set: no {step} with keys is inherited; {advice}")
            else:
                node[key] = _copy(inner)
                self._put(node[key], change._replace(steps=rest))
        elif not _removes(change.value):
            node[key], node.marks[key] = change.value, change.marks
        elif key in node:
            del node[key]
        else:
            hint = choices(step, [key for key in node if key.lower() != "name"])
            self._error(
                change.marks[0],
                f"the band inherits no {quoted(step)}, so it cannot be removed; {hint}",
            )

    def _part(self, key: str, value: Any) -> Mapping | None:
        """The keys of a part that is inline, or named at the top level, as under `filters`."""
        root = self.reader.root
        if isinstance(value, str) and isinstance(shelf := root.get(_key(root, f"{key}s")), Mapping):
            value = shelf.get(value.strip())
        return value if isinstance(value, Mapping) else None

    def _error(self, mark: Mark, message: str) -> None:
        where = self.reader.locate(())._replace(line=mark[0], column=mark[1])
        self.reader.add(Problem(where, message))

    def _blamed(self, problem: Problem, typed: Mapping, base: int, index: int) -> Problem:
        """The problem at a line of the new band, with the inherited keys that may cause it."""
        own = {mark for _, marks in _walk(typed) for mark in marks}
        found = list(_walk(self.entries[index]))
        mark = problem.location[1:]
        at = [steps for steps, marks in found if mark in marks]
        if problem.location.file != self.reader.source.name or not at:
            return problem
        suspects = [] if mark in own else at[-1:]
        if at[-1][-1] in _FREQUENCIES or (suspects and at[-1][1:] == ("name",)):
            suspects = [
                steps
                for steps, marks in found
                if steps[-1] in _FREQUENCIES and len(steps) < 3 and marks[0] not in own
            ]
        if not suspects:
            return problem
        keys = [".".join(steps) for steps in suspects]
        one = next((key for key in keys if key.endswith("lo")), keys[-1])
        written = f"set: {{{one}: VALUE}}" if "." in one else f"{one}: VALUE"
        advice = (
            f"This band inherits {', '.join(keys)} from {quoted(self._sound[base].name)};"
            f" write {written} to replace a key, with ~ as VALUE to remove it"
        )
        where = problem.location if mark in own else self.reader.locate(("bands", index))
        return Problem(where, f"{problem.message.rstrip('.')}. {advice}")


def _named(whole: Mapping, lists: list[str], base: Band) -> _Named:
    """The entries of inherited lists become copies, and keep the names that they have in `base`.

    A default name would else change with the stage's filter, or with the stages ahead.
    """
    named = {}
    for key in lists:
        typed = whole[_key(whole, key)]
        items = whole[_key(whole, key)] = Items(map(_copy, typed))
        items.marks, items.glued = list(typed.marks), []
        for item, mark, keys in zip(items, items.marks, getattr(base.keys, key), strict=True):
            if keys.name and not _key(item, "name"):
                item["name"], item.marks["name"] = keys.name, (mark, mark)
            named[keys.name or keys.band] = items, item  # a neighbour may go by its band
    return named


def _removes(value: Any) -> bool:
    return value is None or value == "null"


def _key(node: Mapping, key: str) -> str:
    """The key as it is spelt there, or nothing."""
    return next((typed for typed in node if typed.lower() == key.lower()), "")


def _copy(node: Mapping) -> Mapping:
    copy = Mapping(node)
    copy.marks = dict(node.marks)
    return copy


def _walk(node: Any, above: tuple[str, ...] = ()) -> Iterator[tuple[tuple[str, ...], list[Mark]]]:
    """Each value with where it stands, and with its keys as `set` would name them."""
    if isinstance(node, Mapping):
        for key, value in node.items():
            yield (steps := (*above, key.lower())), list(node.marks[key])
            yield from _walk(value, steps)
    elif isinstance(node, Items):
        for item, mark in zip(node, node.marks, strict=True):
            if len(above) == 1 and above[0] in _LISTS and isinstance(item, Mapping):
                name = (item.get(_key(item, "name")) or "STAGE",)
                yield name, [mark]
                yield from _walk(item, name)
            else:
                yield above, [mark]
                yield from ((above, marks) for _, marks in _walk(item))
