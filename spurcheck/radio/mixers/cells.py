"""A mixer's spur table: suppression in dB by harmonic."""

from collections.abc import Mapping
from typing import NamedTuple

# The input harmonic, then the LO harmonic. In a signed table a difference has a negative first.
Place = tuple[int, int]


class Cells(NamedTuple):
    """In a signed table sums and differences have their own cells; any other serves both."""

    levels: Mapping[Place, float]
    signed: bool = False

    def place(self, m: int, n: int) -> Place:
        """Where the table holds the product m·lo + n·in."""
        return (-abs(n) if self.signed and m * n < 0 else abs(n)), abs(m)

    def find(self, m: int, n: int) -> tuple[float, bool] | None:
        """The product's cell, and whether that of the other sign stands in for it."""
        row, column = self.place(m, n)
        if (row, column) in self.levels:
            return self.levels[row, column], False
        return (self.levels[-row, column], True) if (-row, column) in self.levels else None

    @property
    def rows(self) -> range:
        top = max((abs(n) for n, _ in self.levels), default=-1)
        return range(-top if self.signed else 0, top + 1)

    @property
    def columns(self) -> range:
        return range(max((m + 1 for _, m in self.levels), default=0))

    def row_name(self, n: int) -> str:
        return f"{n:+}IN" if self.signed and n else f"{n}IN"
