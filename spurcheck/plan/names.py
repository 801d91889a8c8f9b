"""The plan's `frequencies`: each a number, or a multiple of another."""

from fractions import Fraction
from typing import Any

from spurcheck.basics import limits, quantities
from spurcheck.basics.errors import PlanError, quoted
from spurcheck.geometry.intervals import ONE
from spurcheck.plan.reader import Reader
from spurcheck.plan.ties import NAME, Tied, is_tie, read_tie, split_tie
from spurcheck.plan.values import text_of

_DEEPEST = 20


def read_names(reader: Reader, typed: Any) -> dict[str, Fraction]:
    """They may stand in any order. Every later key needs them, so a fault here ends the reading."""
    if not isinstance(typed, dict):
        return {}  # reported with the other keys
    if len(typed) > limits.NAMES:
        message = f"the plan names more frequencies than the limit of {limits.NAMES:,}"
        raise PlanError.at(reader.locate(("frequencies",), on_key=True), message)
    names: dict[str, Fraction] = {}
    before, unit = len(reader.problems), reader.context["unit"]

    def settle(name: str, waiting: tuple[str, ...]) -> None:
        try:
            names[name] = value_of(name, text_of(typed[name]), waiting)
        except ValueError as error:
            names[name] = ONE
            reader.error(("frequencies", name), f"{name}: {error}")

    def value_of(name: str, text: str, waiting: tuple[str, ...]) -> Fraction:
        if not NAME.fullmatch(name) or len(name) > limits.NUMBER_CHARACTERS:
            raise ValueError("a name is one short word that starts with a letter, like if1")
        if not is_tie(text):
            return quantities.signed_frequency(text, unit)
        if (other := split_tie(text)[0]) in waiting:
            circle = " -> ".join((*waiting[waiting.index(other) :], other))
            raise ValueError(f"the names go in a circle ({circle}); give one of them a number")
        if len(waiting) > _DEEPEST:
            raise ValueError(f"it is defined through a chain of more than {_DEEPEST} names")
        if other in typed and other not in names:
            settle(other, (*waiting, other))
        span = read_tie(text, dict.fromkeys(typed, ONE) | names, unit, los=False)
        if span.width or not span.tie:
            raise ValueError(f"{quoted(text)} is a range; a name stands for one frequency")
        return Tied.of(span.low, span.tie)

    for name in typed:
        if name not in names:
            settle(name, (name,))
    if len(reader.problems) > before:
        reader.finish()
    return {name: names[name] for name in typed}
