"""What a standard says of a band beside its rules. A saved report keeps it, as it has no file."""

from typing import Annotated, Any, NamedTuple

from pydantic import ValidationInfo
from pydantic.json_schema import SkipJsonSchema

from spurcheck.plan.keys import Read
from spurcheck.plan.values import text_of


class Remarks(NamedTuple):
    """`outside` says why the band is not in the standard's scope. `not_checked` are sentences."""

    outside: str = ""
    not_checked: tuple[str, ...] = ()


def _read(value: Any, _: ValidationInfo) -> Remarks:
    if isinstance(value, dict) and set(value) <= set(Remarks._fields):
        sentences = value.get("not_checked") or []
        if isinstance(sentences, list):
            return Remarks(text_of(value.get("outside") or ""), tuple(map(text_of, sentences)))
    raise ValueError("only a saved report has this key; remove it")


def _save(remarks: Remarks) -> dict[str, Any]:
    keys = {"outside": remarks.outside, "not_checked": list(remarks.not_checked)}
    return {key: value for key, value in keys.items() if value}


# Nobody types it, so an editor does not offer it.
RemarksKey = Annotated[Remarks | None, Read(_read, {}, _save), SkipJsonSchema()]
