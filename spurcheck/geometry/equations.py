"""Linear equations that are added one by one, and solved exactly."""

from collections.abc import Hashable, Mapping
from fractions import Fraction

from spurcheck.geometry.intervals import ONE, ZERO

Terms = Mapping[Hashable, Fraction | int]
# The right side has several columns, which are solved for at once.
Value = tuple[Fraction, ...]
_Row = dict[Hashable, Fraction]


class Equations:
    """Each unknown that is settled is kept in terms of the free ones and the columns 0, 1, ..."""

    def __init__(self, columns: int) -> None:
        self._columns = range(columns)
        self._solved: dict[Hashable, _Row] = {}

    def add(self, terms: Terms, value: Value = ()) -> bool:
        """The terms add up to the value, or to 0. False, and no change, if that cannot be."""
        row: _Row = {i: -x for i, x in enumerate(value) if x}
        for unknown, count in terms.items():
            _add(row, count, self._solved.get(unknown, {unknown: ONE}))
        row = {key: x for key, x in row.items() if x}
        pivot = next((key for key in row if key not in self._columns), None)
        if pivot is None:
            return not row
        if (scale := -row.pop(pivot)) != 1:
            row = {key: x / scale for key, x in row.items()}
        for other in self._solved.values():
            if count := other.pop(pivot, 0):
                _add(other, count, row)
        self._solved[pivot] = row
        return True

    def value(self, unknown: Hashable) -> Value | None:
        """None while it is not settled."""
        row = self._solved.get(unknown)
        if row is None or any(x and key not in self._columns for key, x in row.items()):
            return None
        return tuple(row.get(i, ZERO) for i in self._columns)


def _add(row: _Row, count: Fraction | int, other: _Row) -> None:
    for key, x in other.items():
        part = x if count == 1 else x * count
        row[key] = row[key] + part if key in row else part
