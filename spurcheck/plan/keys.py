"""How a plan's key is declared: once, with how it is read, saved, shown and compared.

A key is a field of a model. Its type carries a `Read`, perhaps a `Loosens` or a `Compared`, and
if it is optional an `Unstated`. Export, diff and the verdict's scope walk the fields, so none of
them has a list of keys.
"""

from collections.abc import Callable
from copy import deepcopy
from functools import cache
from typing import Any, ClassVar, NamedTuple

from pydantic import BaseModel, ConfigDict, Field, ValidationInfo
from pydantic_core import CoreSchema, core_schema

from spurcheck.plan.unstated import Unstated
from spurcheck.radio.chain import Chain


class Strict(BaseModel):
    model_config = ConfigDict(extra="forbid", defer_build=True, arbitrary_types_allowed=True)

    # For all keys of a part that holds no figures of the radio.
    unstated: ClassVar[Unstated | None] = None


def about(description: str, default: Any = None) -> Any:
    return Field(default, description=description)


class Read:
    """How a value is read, its JSON Schema, its exact text in a saved report, and its words.

    pydantic's own PlainValidator would also build a schema for the annotated type, at each start.
    """

    def __init__(
        self,
        parse: Callable[[Any, ValidationInfo], Any],
        schema: dict[str, Any],
        save: Callable[[Any], Any] = str,
        show: Callable[[Any], str] = str,
    ) -> None:
        self.parse, self.schema, self.save, self.show = parse, schema, save, show

    def __get_pydantic_core_schema__(self, _source: object, _handler: object) -> CoreSchema:
        return core_schema.with_info_plain_validator_function(self.parse)

    def __get_pydantic_json_schema__(self, _schema: object, _handler: object) -> dict[str, Any]:
        return deepcopy(self.schema)


class Loosens:
    """A change of the key for which `test` holds eases findings without a better radio.

    The test gets the old value, the new one and the new chain. With `if_eases`, the change can also
    make findings worse, so it counts only where some finding is milder for it.
    """

    def __init__(self, test: Callable[[Any, Any, Chain], object], if_eases: bool = False) -> None:
        self.test, self.if_eases = test, if_eases


class Compared:
    """Diff looks at the key only if this holds for the old and the new chain."""

    def __init__(self, when: Callable[[Chain, Chain], bool]) -> None:
        self.when = when


NOT_COMPARED = Compared(lambda _old, _new: False)
WHEN_HIGHER = Loosens(lambda old, new, _: new is not None and (old is None or new > old))
WHEN_LOWER = Loosens(lambda old, new, _: old is not None and (new is None or new < old))
# The default may be the harsher value or the kinder one.
WHEN_DEFAULTED = Loosens(lambda old, new, _: None in (old, new), if_eases=True)
# Fewer figures leave some products out, or let the last one stand in for those that were given.
WHEN_SHORTER = Loosens(lambda old, new, _: len(new or ()) < len(old or ()), if_eases=True)
WHEN_REMOVED = Loosens(lambda _old, new, _: new is None, if_eases=True)


class Key(NamedTuple):
    name: str
    read: Read
    loosens: list[Loosens]
    compared: list[Compared]
    unstated: Unstated | None


@cache
def keys_of(model: type[Strict]) -> list[Key]:
    def marks(name: str, kind: type) -> list[Any]:
        return [mark for mark in model.model_fields[name].metadata if isinstance(mark, kind)]

    return [
        Key(
            name,
            marks(name, Read)[0],
            marks(name, Loosens),
            marks(name, Compared),
            [model.unstated, *marks(name, Unstated)][-1],
        )
        for name in model.model_fields
    ]


def saved(keys: Strict, **instead: Any) -> dict[str, Any]:
    """The keys that have a value, as text that reads back exactly. `instead` replaces values."""
    values = vars(keys) | instead
    return {
        key.name: key.read.save(value)
        for key in keys_of(type(keys))
        if (value := values[key.name]) is not None and not (value is False or value in ("", ()))
    }
