"""Validates the parts of one plan, and gathers what is wrong with them."""

import contextlib
import re
from collections.abc import Callable
from operator import attrgetter
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError, ValidationInfo
from pydantic_core import ErrorDetails

from spurcheck.basics import limits, quantities
from spurcheck.basics.errors import Location, PlanError, Problem, quoted
from spurcheck.plan.keys import Read
from spurcheck.plan.suggestions import Homes, key_hint
from spurcheck.plan.text.document import Document, Items, Mapping
from spurcheck.plan.values import ItemError, ReportedError, text_of
from spurcheck.readers.encoding import decode
from spurcheck.readers.sources import NamedFile, Source, sha256

KeyPath = tuple[str | int, ...]
Model = TypeVar("Model", bound=BaseModel)

UNKNOWN = "?"  # among the faulty keys of a part: one that it should not have


class Reader:
    def __init__(self, document: Document, source: Source, homes_of: Homes) -> None:
        self.root, self.homes_of = document.root, homes_of
        self.source = source
        self.problems = list(document.problems)
        self.files: dict[str, NamedFile] = {}
        self.context: dict[str, Any] = {"unit": None}

    def locate(self, path: KeyPath, on_key: bool = False) -> Location:
        """Where the value at `path` stands or, if it is missing, the nearest thing around it."""
        node, mark = self.root, (1, 1) if isinstance(self.root, Mapping) else (0, 1)
        for step in path:
            if isinstance(node, Items) and isinstance(step, int):
                node, mark = node[step], node.marks[step]
            elif isinstance(node, Mapping):
                key = step if step in node else next((k for k in node if k.lower() == step), None)
                if not isinstance(key, str):
                    break
                node, mark = node[key], node.marks[key][0 if on_key else 1]
        return Location(self.source.name, *mark)

    def error(self, path: KeyPath, message: str, on_key: bool = False) -> None:
        self.add(Problem(self.locate(path, on_key), message))

    def add(self, *problems: Problem) -> None:
        self.problems += problems
        if len(self.problems) >= limits.PROBLEMS:
            raise PlanError(
                *self._in_order()[: limits.PROBLEMS],
                Problem(Location(self.source.name), "there may be more errors; fix these first"),
            )

    def finish(self) -> None:
        if self.problems:
            raise PlanError(*self._in_order())

    def parse(self, model: type[Model], data: Any, path: KeyPath) -> Model | None:
        """The part at `path`, or None after noting its faults."""
        return self.salvage(model, data, path, None)[0]

    def salvage(
        self, model: type[Model], data: Any, path: KeyPath, placeholders: dict[str, Any] | None
    ) -> tuple[Model | None, set[str]]:
        """The part without its faulty keys, so that the rest can be cross-checked, and those keys.

        `placeholders` stand in for required keys; without them, a faulty part is None.
        """
        if not isinstance(data, dict):
            keys = ", ".join(list(model.model_fields)[:3])
            self.error(path, f"a {_kind(model)} is a mapping of keys such as {keys}")
            return None, set()
        data, context = self.lowered(data, path), self.context | {"reader": self, "path": path}
        try:
            return model.model_validate(data, context=context), set()
        except ValidationError as error:
            errors = error.errors(include_url=False)
        self._explain(errors, model, path)
        if placeholders is None:
            return None, set()
        faulty = {str(error["loc"][0]) for error in errors}
        sound = placeholders | {key: value for key, value in data.items() if key not in faulty}
        broken = {key if key in model.model_fields else UNKNOWN for key in faulty}
        return model.model_validate(sound, context=context), broken

    def lowered(self, data: dict[str, Any], path: KeyPath) -> dict[str, Any]:
        """The mapping with its keys in lower case."""
        lowered: dict[str, Any] = {}
        for key, value in data.items():
            if key.lower() in lowered:
                self.error((*path, key), f"duplicate key {quoted(key)}", on_key=True)
            lowered.setdefault(key.lower(), value)
        return lowered

    def top_keys(self) -> dict[str, Any]:
        """The file's own mapping without its `x-` keys. Its unit is put in force."""
        data = {k: v for k, v in self.lowered(self.root, ()).items() if not k.startswith("x-")}
        if "unit" in data:
            self.context["unit"] = 1
            with contextlib.suppress(ValueError):  # reported with the other keys
                self.context["unit"] = quantities.unit_hz(text_of(data["unit"]))
        return data

    def _explain(self, errors: list[ErrorDetails], model: type[BaseModel], path: KeyPath) -> None:
        kind = _kind(model)
        for error in errors:
            key = str(error["loc"][0])
            if error["type"] == "missing":
                about = (model.model_fields[key].description or "").rstrip(".")
                self.error(path, f"the {kind} needs the key {key}: {about[:1].lower()}{about[1:]}")
            elif error["type"] == "extra_forbidden":
                hint = key_hint(key, kind, model.model_fields, self.homes_of)
                if error["input"] is None and " " in key:
                    hint = "inside { }, put text that holds a comma in quotes"
                self.error((*path, key), f"unknown key {quoted(key)} in the {kind}; {hint}", True)
            else:
                cause = error.get("ctx", {}).get("error", error["msg"])
                inner = (cause.item,) if isinstance(cause, ItemError) else ()
                if not isinstance(cause, ReportedError):
                    self.error((*path, key, *inner), f"{key}: {cause}")

    def read(self, name: str, path: KeyPath, most_bytes: int) -> tuple[str, str]:
        """The text of a file that the plan names, and what to call it in messages."""
        source = self.source.beside(name)
        try:
            content = source.read(most_bytes)
        except PlanError as error:
            raise PlanError.at(self.locate(path), str(error)) from None
        self.files[source.name] = NamedFile(name, source.name, sha256(content))
        return decode(content, source.name), source.name

    def _in_order(self) -> list[Problem]:
        """Each problem once, as the file has them; those of other files follow."""
        unique = dict.fromkeys(self.problems)
        return sorted(unique, key=lambda p: (p.location.file != self.source.name, p.location))


Parse = Callable[[Reader, Any, KeyPath], Any]


def nested(key: str, parse: Parse, schema: dict[str, Any], save: Callable[[Any], Any]) -> Read:
    """A key whose value is a part with keys of its own. `parse` gives None after noting faults."""

    def read(value: Any, info: ValidationInfo) -> Any:
        context = info.context or {}
        if (found := parse(context["reader"], value, (*context["path"], key))) is None:
            raise ReportedError
        return found

    return Read(read, schema, save, attrgetter("text"))


def each(key: str, parse: Parse, schema: dict[str, Any], save: Callable[[Any], Any]) -> Read:
    """A list of such parts. All are read, so that a fault in one hides none in the others."""

    def parse_all(reader: Reader, value: Any, path: KeyPath) -> tuple[Any, ...] | None:
        if value is not None and not isinstance(value, list):
            raise ValueError("give a list, with '- ' before each entry")
        found = tuple(parse(reader, item, (*path, i)) for i, item in enumerate(value or ()))
        return None if any(item is None for item in found) else found

    listed = {"type": ["array", "null"], "items": schema}
    return nested(key, parse_all, listed, lambda items: list(map(save, items)))


def _kind(model: type[BaseModel]) -> str:
    """`mixer stage` for MixerStageModel."""
    return re.sub("(?<=.)(?=[A-Z])", " ", model.__name__.removesuffix("Model")).lower()
