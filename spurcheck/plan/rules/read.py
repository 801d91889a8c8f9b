"""An entry of `rules`: a rule of the plan's own, or a standard."""

from typing import Annotated, Any

from spurcheck.plan import fields as f
from spurcheck.plan.reader import KeyPath, Reader, each
from spurcheck.plan.rules.keys import RuleModel, Typed, typed_rule
from spurcheck.plan.rules.kinds import KINDS
from spurcheck.plan.standards.files import named_in_plan


def _read(reader: Reader, data: Any, path: KeyPath) -> Typed | None:
    keys = reader.parse(RuleModel, data, path)
    if keys and keys.standard:
        return _of_standard(reader, keys, keys.standard, path)
    try:
        return typed_rule(keys, path) if keys else None
    except ValueError as error:
        reader.error(path, str(error))
        return None


def _of_standard(reader: Reader, keys: RuleModel, name: str, path: KeyPath) -> Typed | None:

    own = {"from_standard", "standard_remarks", *(kind.key for kind in KINDS)}
    for key in sorted(keys.model_fields_set & own):
        message = f"the standard sets its own limits; put {key} in a rule of its own"
        reader.error((*path, key), message, on_key=True)
    standard = named_in_plan(reader, name, (*path, "standard"))
    return standard and Typed(keys.name or standard.name, keys, (), path, standard)


Rules = Annotated[tuple[Typed, ...], each("rules", _read, f.part("RuleModel"), str)]
