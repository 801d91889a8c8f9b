"""Bad input, and where it stands."""

from collections.abc import Iterable
from difflib import get_close_matches
from itertools import islice
from typing import NamedTuple


class Location(NamedTuple):
    file: str
    line: int = 0
    column: int = 1

    def __str__(self) -> str:
        return f"{self.file}:{self.line}:{self.column}" if self.line else self.file


class Problem(NamedTuple):
    location: Location
    message: str

    def __str__(self) -> str:
        return f"{self.location}: {self.message}"


class PlanError(Exception):
    """Input that cannot be used. `problems` holds everything found wrong with it."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))

    @classmethod
    def at(cls, location: Location | str, message: str) -> "PlanError":
        return cls(Problem(Location(location) if isinstance(location, str) else location, message))


def quoted(text: str) -> str:
    return f"'{text}'" if len(text) <= 60 else f"'{text[:57]}...'"


def choices(typed: str, known: Iterable[str]) -> str:
    """The end of a message about an unknown name: the likely one, or what there is."""
    names = {name.lower(): name for name in islice(known, 200)}
    if close := get_close_matches(typed[:60].lower(), names, 1):
        return f"did you mean {quoted(names[close[0]])}?"
    listed = ", ".join(islice(names.values(), 16)) + (", ..." if len(names) > 16 else "")
    return f"choose from: {listed}" if names else "none is defined"
