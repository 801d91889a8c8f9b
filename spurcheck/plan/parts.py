"""The mixers, filters and PLLs of a plan, by name or inline, each built once."""

import re
from collections.abc import Callable, Iterator
from typing import Annotated, Any, Generic, TypeVar

from pydantic import Field

from spurcheck.basics import limits
from spurcheck.basics.errors import Location, PlanError, choices, quoted
from spurcheck.basics.units import dbm, mixing_name
from spurcheck.plan import fields as f
from spurcheck.plan.filters.build import build_filter
from spurcheck.plan.filters.files import FilterFiles
from spurcheck.plan.filters.keys import FilterModel
from spurcheck.plan.filters.part import Filter
from spurcheck.plan.keys import WHEN_REMOVED, Read, saved
from spurcheck.plan.mixers import Mixer, MixerModel
from spurcheck.plan.plls import PllModel
from spurcheck.plan.reader import KeyPath, Reader, nested
from spurcheck.plan.tables.keys import TableKeys
from spurcheck.plan.tables.load import load_table
from spurcheck.plan.unstated import Unstated
from spurcheck.plan.values import ItemError
from spurcheck.radio.mixers.cells import Cells
from spurcheck.radio.products import Product
from spurcheck.readers.tables.table import check_wanted

Part = TypeVar("Part")


class _Shelf(Generic[Part]):
    """Parts of one kind. A part that could not be built is None."""

    def __init__(
        self,
        reader: Reader,
        kind: str,
        named: dict[str, Any],
        build: Callable[[str, Any, KeyPath], Part | None],
    ) -> None:
        self.reader, self.kind, self._build = reader, kind, build
        self._paths = {name.strip(): (f"{kind}s", name) for name in named}
        self._named = {name: self._make(name, named[p[1]], p) for name, p in self._paths.items()}
        self._inline: dict[str, Part | None] = {}
        self._taken, self._used = set(self._named), set[str]()

    def find(self, data: Any, path: KeyPath) -> Part | None:
        if isinstance(data, dict):
            if (key := repr(data)) not in self._inline:
                if len(self._inline) + len(self._named) >= limits.PARTS:  # `set` makes parts too
                    raise _too_many(self.reader, self.kind)
                self._inline[key] = self._make(self._new_name(), data, path)
            return self._inline[key]
        if not isinstance(data, str):
            advice = "; for several, list stages" if isinstance(data, list) else ""
            message = f"there is one {self.kind} here: give its name from {self.kind}s, or its keys"
            self.reader.error(path, message + advice)
        elif data.strip() in self._named:
            self._used.add(data.strip())
            return self._named[data.strip()]
        else:
            hint = choices(data, self._named)
            if ending := re.search(r"\.(\w{2,4})$", data.lower()):
                form = "csv" if ending[1] == "csv" else "touchstone"
                form = "table" if self.kind == "mixer" else form
                hint = f"for a file, write {self.kind}: {{{form}: FILE}}"
            self.reader.error(path, f"there is no {quoted(data)} under {self.kind}s; {hint}")
        return None

    def unused(self) -> Iterator[tuple[str, Location]]:
        for name, path in self._paths.items():
            if name not in self._used:
                yield f"{self.kind} {quoted(name)}", self.reader.locate(path, on_key=True)

    def _new_name(self) -> str:
        stem = f"{self.reader.context['band']} {self.kind}"
        name, number = stem, 1
        while name in self._taken:
            number += 1
            name = f"{stem} {number}"
        self._taken.add(name)
        return name

    def _make(self, name: str, data: Any, path: KeyPath) -> Part | None:
        try:
            return self._build(name, data, path)
        except ItemError as error:
            self.reader.error((*path, error.item), str(error))
        except PlanError as error:
            self.reader.add(*error.problems)
        return None


class Parts:
    """It joins the reader's context, where the keys `mixer` and `filter` find it."""

    def __init__(
        self, reader: Reader, mixers: dict[str, Any], filters: dict[str, Any], plls: dict[str, Any]
    ) -> None:
        self.reader = reader
        reader.context["parts"] = self
        self._tables: dict[str, Any] = {}
        self._files = FilterFiles(reader)
        self._checked: set[tuple[str, Product]] = set()
        self.mixers = _Shelf(reader, "mixer", mixers, self._mixer)
        self.filters = _Shelf(reader, "filter", filters, self._filter)
        self.plls = _Shelf(reader, "pll", plls, self._pll)

    def check_table(self, mixer: Mixer, wanted: Product) -> None:
        """Levels count from the wanted product, so its cell shows a table that does not fit."""
        if mixer.name not in self._tables or (mixer.name, wanted) in self._checked:
            return

        self._checked.add((mixer.name, wanted))
        if problem := check_wanted(self._tables[mixer.name], *wanted):
            if (harmonic := abs(wanted.m)) > 1:
                plain = mixing_name(Product(wanted.m // harmonic, wanted.n))
                advice = (
                    f". If the LO is multiplied ahead of an ordinary mixer, write mixing: {plain}"
                    f" and lo_multiplier: {harmonic}, with lo at the mixer"
                )
                problem = problem._replace(message=problem.message + advice)
            self.reader.add(problem)

    def _mixer(self, name: str, data: Any, path: KeyPath) -> Mixer | None:
        keys = self.reader.parse(MixerModel, data, path)
        if keys is None:
            return None
        keys.check()
        cells, file, reference_dbm = Cells({}), "", keys.reference_power
        if "table" in keys.model_fields_set:
            table, file, stated_dbm = load_table(self.reader, keys, path)
            self._tables[name], cells = table, table.cells
            if stated_dbm is not None and reference_dbm not in (None, stated_dbm):
                stated = f"the table says that it was measured at {dbm(stated_dbm)}"
                raise ItemError("reference_power", f"{stated}; remove reference_power, or match it")
            reference_dbm = reference_dbm if stated_dbm is None else stated_dbm
        settled: dict[str, Any] = dict.fromkeys(TableKeys.model_fields)
        settled["reference_power"] = reference_dbm
        if not cells.signed:
            settled["image_rejection"] = keys.image_rejection or 0.0
        return Mixer(name, keys.model_copy(update=settled), cells, file)

    def _pll(self, name: str, data: Any, path: KeyPath) -> PllModel | None:
        if keys := self.reader.parse(PllModel, data, path):
            keys.check()
            keys._name = name if path[0] == "plls" else ""
        return keys

    def _filter(self, name: str, data: Any, path: KeyPath) -> Filter | None:
        model = self.reader.parse(FilterModel, data, path)
        if model is None:
            return None
        found = build_filter(name, model, lambda keys: self._files.read(keys, path))
        return found._replace(typed=model)


def refuse_many(reader: Reader, bands: list[Any], named: dict[str, dict[str, Any]]) -> None:
    """Before any is built, as a filter shape or a file takes milliseconds."""
    entries = [entry for entry in bands if isinstance(entry, dict)]
    lists = [entry["stages"] for entry in entries if isinstance(entry.get("stages"), list)]
    entries += [stage for stages in lists for stage in stages if isinstance(stage, dict)]
    for kind, parts in named.items():
        inline = {repr(entry[kind]) for entry in entries if isinstance(entry.get(kind), dict)}
        if len(inline) + len(parts) > limits.PARTS:
            raise _too_many(reader, kind)


def _too_many(reader: Reader, kind: str) -> PlanError:
    message = f"the plan has more different {kind}s than the limit of {limits.PARTS:,}"
    return PlanError.at(reader.locate((f"{kind}s",), on_key=True), message)


def _name_or_keys(kind: str, save: Callable[[Any], Any] = lambda part: part.name) -> Read:
    def find(reader: Reader, data: Any, path: KeyPath) -> Any:
        return getattr(reader.context["parts"], f"{kind}s").find(data, path)

    schema = {"anyOf": [f.SCALAR, f.part(f"{kind.title()}Model")]}
    return nested(kind, find, schema, save)


MixerKey = Annotated[
    Mixer | None, _name_or_keys("mixer"), Field(description="A name from mixers, or a mixer.")
]
FilterKey = Annotated[
    Filter | None, _name_or_keys("filter"), Field(description="A name from filters, or a filter.")
]
PllKey = Annotated[
    PllModel | None,
    _name_or_keys("pll", saved),
    WHEN_REMOVED,
    Unstated("the verdict lists the oscillator's spurs as not checked"),
    Field(description="The synthesiser: a name from plls, or its keys."),
]
