"""Mixer products, their labels and the order limit."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from spurcheck.radio.paths import formula_of


class Product(NamedTuple):
    """The product m·lo + n·in."""

    m: int
    n: int

    @property
    def order(self) -> int:
        return abs(self.m) + abs(self.n)

    @property
    def label(self) -> str:
        return formula_of([(self.m, "LO"), (self.n, "IN")])

    @property
    def rank(self) -> tuple[int, int, int, int]:
        """A sort key: low orders first, and low input harmonics first among them."""
        return (self.order, abs(self.n), -self.m, -self.n)


class Order(NamedTuple):
    """The highest order of a path to check, and the highest |m| at a mixer and |n| anywhere."""

    total: int
    lo: int
    input: int

    @classmethod
    def of(cls, total: int, lo: int | None, signal: int | None, steps: int = 1) -> "Order":
        """Without the slack that so many `steps` cannot use, so that equal limits compare equal."""
        lo = total if lo is None else min(lo, total)
        signal = total if signal is None else min(signal, total)
        return cls(min(total, 1 + steps * (lo + signal - 1)), lo, signal)

    def highest_m(self, n: int) -> int:
        return min(self.lo, self.total - abs(n))

    def covers(self, other: "Order") -> bool:
        return self.total >= other.total and self.lo >= other.lo and self.input >= other.input

    def spurs(self, wanted: Product) -> Iterator[Product]:
        """Every signed product within the limit but the wanted one and (0, 0)."""
        rows = ((n, -self.lo, self.lo) for n in range(-self.input, self.input + 1))
        return self.among(rows, wanted)

    def among(self, rows: Iterable[tuple[int, int, int]], wanted: Product) -> Iterator[Product]:
        """The spurs in `rows`, each of which is n and its first and last m."""
        total, lo, _ = self
        for n, first, last in rows:
            # This is the solver's inner loop, so it calls nothing that it can do without.
            top = total + n if n < 0 else total - n
            if top > lo:
                top = lo
            if first <= top and last >= -top:
                for m in range(first if first > -top else -top, (last if last < top else top) + 1):
                    if (m or n) and (m, n) != wanted:
                        yield tuple.__new__(Product, (m, n))

    @property
    def size(self) -> int:
        """An upper bound on the number of products."""
        return 2 * self.total * (self.total + 1)
