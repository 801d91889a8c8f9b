"""An order for a list that may be cut short."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable
from typing import TypeVar

Item = TypeVar("Item")


def varied(items: Iterable[Item], kind: Callable[[Item], Hashable]) -> list[Item]:
    """The first of each kind, then the second of each, and so on."""
    seen: Counter[Hashable] = Counter()

    def turn(item: Item) -> int:
        seen[key := kind(item)] += 1
        return seen[key]

    return [item for _, item in sorted(((turn(x), x) for x in items), key=lambda entry: entry[0])]
