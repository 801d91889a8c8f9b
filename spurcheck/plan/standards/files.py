"""A standard from the package, or from a file that a plan names."""

from pathlib import Path
from typing import NamedTuple

from spurcheck.basics import limits, quantities
from spurcheck.basics.errors import Location, PlanError, Problem, choices, quoted
from spurcheck.plan.reader import KeyPath, Reader
from spurcheck.plan.standards.keys import Clause, StandardModel
from spurcheck.plan.text.document import read_document
from spurcheck.readers.encoding import decode
from spurcheck.readers.sources import DiskFile, Sealed

_FOLDER = Path(__file__).parent / "builtin"
_SUFFIXES = (".yaml", ".yml", ".json")


class Standard(NamedTuple):
    """`name` is that of its file, and the default for its rules."""

    name: str
    keys: StandardModel


def built_in_names() -> list[str]:
    return sorted(path.stem for path in _FOLDER.glob("*.yaml"))


def is_path(typed: str) -> bool:
    """Told by its form, so that no file that lies around can stand in for a built-in standard."""
    return typed.lower().endswith(_SUFFIXES) or "/" in typed or "\\" in typed


def named_in_plan(reader: Reader, typed: str, path: KeyPath) -> Standard | None:
    """None after noting its faults. Each is read once, however many rules name it."""
    known: dict[str, Standard | None] = reader.context.setdefault("standards", {})
    if typed not in known:
        known[typed] = None
        try:
            if is_path(typed):
                known[typed] = _parse(*reader.read(typed, path, limits.TABLE_BYTES), typed)
            else:
                known[typed] = _built_in(typed, reader.locate(path))
        except PlanError as error:
            reader.add(*error.problems)
    return known[typed]


def named_alone(typed: str, option: str) -> Standard:
    """A path is from the current folder."""
    if not is_path(typed):
        return _built_in(typed, Location(option))
    return _parse(decode(DiskFile(typed).read(limits.TABLE_BYTES), typed), typed, typed)


def _built_in(typed: str, where: Location) -> Standard:
    name, names = quantities.normal(typed).replace(" ", "-").replace("_", "-"), built_in_names()
    if name not in names:
        raise PlanError.at(
            where,
            f"{quoted(typed)} is not a built-in standard, nor a path like ours.yaml;"
            f" {choices(name, names)}",
        )
    file = f"{name}.yaml"
    return _parse((_FOLDER / file).read_text(encoding="utf-8"), file, file)


def _parse(text: str, file: str, typed: str) -> Standard:
    document = read_document(text, file)
    if not isinstance(document.root, dict):
        what = "is empty" if document.root is None else "is not a standard"
        message = f"the file {what}; a standard has a title, and rules or cases"
        raise PlanError.at(Location(file, 1), message)
    reader = Reader(document, Sealed(file), lambda _: [])
    keys = reader.parse(StandardModel, reader.top_keys(), ())
    if keys:
        if not (keys.rules or keys.cases):
            reader.error((), "the standard has neither rules nor cases, so it could never fail")
        for own in [case.keys.rules for case in keys.cases] or [()]:
            _refuse_twins(reader, (*keys.rules, *own))
    reader.finish()
    assert keys
    name = Path(typed.replace("\\", "/"))
    return Standard(name.stem if name.suffix.lower() in _SUFFIXES else name.name, keys)


def _refuse_twins(reader: Reader, clauses: tuple[Clause, ...]) -> None:
    named: dict[str, Clause] = {}
    for clause in clauses:
        if (first := named.setdefault(clause.keys.name, clause)) is not clause:
            what = f"named {quoted(clause.keys.name)}" if clause.keys.name else "without a name"
            message = f"a rule {what} is already on line {first.location.line}"
            reader.add(Problem(clause.location, f"{message}; give this one a name of its own"))
