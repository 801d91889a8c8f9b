"""Frequencies that hang on a name, such as `ref x 10` or `first.lo / 4`, and those that slide.

A tied value is the number that it comes to, and remembers its tie. So only the code that moves or
saves a frequency has to know of ties. The text is matched against one pattern and never evaluated.
"""

import re
from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from functools import cache
from typing import Any, NamedTuple, cast

from spurcheck.basics import limits, quantities
from spurcheck.basics.errors import choices, quoted
from spurcheck.basics.patterns import regex
from spurcheck.basics.units import exact, exact_range, hz, hz_range
from spurcheck.geometry.intervals import ONE, ZERO, Interval
from spurcheck.geometry.lines import Line
from spurcheck.plan.keys import Strict

NAME = regex(r"[^\W\d][\w-]*")
_NUMBER = r"\d{1,9}(?:\.\d{1,9})?"
_TIE = regex(
    rf"(?:(?P<before>{_NUMBER}) ?(?:[*\u00d7]|x ) ?)?(?P<name>[^*/\u00d7]+?\.lo|{NAME.pattern})"
    rf"(?: ?(?:[*\u00d7]| x) ?(?P<times>{_NUMBER}))?(?: ?/ ?(?P<over>{_NUMBER}))?",
    re.IGNORECASE,
)
_SPREAD = regex(r"\u00b1|\+ ?/? ?-")
_FORMS = "write NAME, NAME x 4, NAME / 2 or NAME x 3/2"


class Tie(NamedTuple):
    """`factor` times a name, and `half_hz` to each side of that.

    `lineage` has each named frequency that it hangs on, with its factor. It is empty for STAGE.lo.
    """

    name: str
    factor: Fraction
    half_hz: Fraction = ZERO
    lineage: tuple[tuple[str, Fraction], ...] = ()

    @property
    def stage(self) -> str:
        """The stage whose LO it hangs on, if any."""
        return "" if self.lineage else self.name[: -len(".lo")]

    def slope(self, name: str) -> Fraction:
        """The Hz that it moves for each Hz of a named frequency."""
        return dict(self.lineage).get(name, ZERO)

    def text(self, write_hz: Callable[[Fraction], str] = hz) -> str:
        times, over = self.factor.as_integer_ratio()
        text = self.name + f" x {times}" * (times != 1) + f" / {over}" * (over != 1)
        return f"{text} +/- {write_hz(self.half_hz)}" if self.half_hz else text


class Tied(Fraction):
    """One frequency."""

    tie: Tie

    @classmethod
    def of(cls, value_hz: Fraction, tie: Tie) -> "Tied":
        found = cls(value_hz)
        found.tie = tie
        return found


class Span(Interval):
    """A frequency or a range with a tie, or with the `line` along which it slides."""

    tie: Tie | None
    line: Line | None

    @classmethod
    def of(cls, span: Interval, tie: Tie | None = None, line: Line | None = None) -> "Span":
        found = cls(*span)
        found.tie, found.line = tie, line
        return found

    def __eq__(self, other: object) -> bool:
        alike = not isinstance(other, Span) or (self.tie, self.line) == (other.tie, other.line)
        return alike and super().__eq__(other)

    def __hash__(self) -> int:
        return super().__hash__()


def tie_of(value: object) -> Tie | None:
    return value.tie if isinstance(value, Tied | Span) else None


def is_tie(text: str) -> bool:
    """Whether it holds a name where a frequency would start with a digit."""
    start = text.strip()[:60]
    return bool(NAME.match(start) or re.match(rf"{_NUMBER} ?([*\u00d7]|x )", start))


def split_tie(text: str) -> tuple[str, Fraction, str]:
    """The name, its factor, and what follows any +/-."""
    centre, *half = _SPREAD.split(" ".join(text.split()), 1)
    match = _TIE.fullmatch(centre.strip()) if len(text) <= limits.NAME_CHARACTERS else None
    if not match:
        raise ValueError(f"cannot read {quoted(text)}; give a frequency like 70 MHz, or {_FORMS}")
    before, times, over = (Fraction(match[key] or 1) for key in ("before", "times", "over"))
    if not (before and times and over):
        raise ValueError(f"{quoted(text)} has a factor of 0; {_FORMS}")
    return match["name"], before * times / over, "".join(half)


def read_tie(text: str, names: Mapping[str, Fraction], unit: int | None, los: bool) -> Span:
    """With `los`, it may hang on STAGE.lo. Its value is then 1 Hz until the band is solved."""
    name, factor, half = split_tie(text)
    half_hz = quantities.frequency(half, unit) if half else ZERO
    if name.lower().endswith(".lo"):
        if not los:
            raise ValueError(f"{quoted(name)} cannot be used here; use one from frequencies")
        return Span.of(Interval(ONE, ONE), Tie(name, factor, half_hz))
    if name not in names:
        advice = choices(name, names) if names else f"add frequencies: {{{name}: 70 MHz}}"
        raise ValueError(f"{quoted(name)} is neither a frequency nor a name for one; {advice}")
    above = tie.lineage if (tie := tie_of(names[name])) else ()
    lineage = ((name, factor), *((other, factor * k) for other, k in above))
    if abs(centre_hz := factor * names[name]) > limits.HIGHEST_HZ:
        raise ValueError(f"{quoted(text)} is above the limit of 1e15 Hz")
    span = Interval(centre_hz - half_hz, centre_hz + half_hz)
    return Span.of(span, Tie(name, factor, half_hz, lineage))


def saved_hz(value: Fraction | Interval) -> Any:
    if tie := tie_of(value):
        return tie.text(exact)
    if isinstance(value, Span) and value.line:
        return {"from": exact(value.line.start), "to": exact(value.line.end)}
    return exact_range(value) if isinstance(value, Interval) else exact(value)


def shown_hz(value: Fraction | Interval) -> str:
    if tie := tie_of(value):
        return tie.text()
    if isinstance(value, Span) and value.line:
        return f"from {hz(value.line.start)} to {hz(value.line.end)}"
    return hz_range(value) if isinstance(value, Interval) else hz(value, 15)


def marked(keys: object) -> Iterator[Tied | Span]:
    """Each tied or sliding value among some keys."""
    kind: type = type(keys)
    if _is_a(kind, (Tied, Span)):
        yield cast("Tied | Span", keys)
    elif kind is tuple or _is_a(kind, (Strict,)):
        for value in keys if isinstance(keys, tuple) else vars(keys).values():
            if value is not None:
                yield from marked(value)


# Asking an abstract class about an instance is slow, and a plan has many values.
_is_a = cache(issubclass)


def retied(keys: Any, centre_of: Callable[[Tie, Fraction], Line | None]) -> Any:
    """The keys with a new centre for some ties. The function is told the present one."""
    if isinstance(keys, Tied) and (line := centre_of(keys.tie, keys)):
        if not line.flat:
            raise ValueError(f"{keys.tie.name} is tuned, and {keys.tie.text()} must be fixed")
        return Tied.of(line.start, keys.tie)
    if isinstance(keys, Span) and (tie := keys.tie):
        if not (line := centre_of(tie, (keys.low + keys.high) / 2)):
            return keys
        span = Interval(min(line) - tie.half_hz, max(line) + tie.half_hz)
        return Span.of(span, tie, None if line.flat else line)
    if isinstance(keys, Strict):
        changed = {
            key: retied(x, centre_of)
            for key, x in vars(keys).items()
            if any(map(tie_of, marked(x)))
        }
        return keys.model_copy(update=changed) if changed else keys
    return tuple(retied(x, centre_of) for x in keys) if type(keys) is tuple else keys
