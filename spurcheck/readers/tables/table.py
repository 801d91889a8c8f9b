"""Typed cells as suppression by harmonic, and the check of the wanted product's cell."""

from collections.abc import Iterable
from typing import NamedTuple

from spurcheck.basics import limits
from spurcheck.basics.errors import Location, PlanError, Problem, quoted
from spurcheck.radio.mixers.cells import Cells, Place
from spurcheck.readers.tables.cells import EMPTY, Cell, Level, is_zero, levels_of
from spurcheck.readers.tables.labels import Port

# What a saved report keeps of a level.
DECIMALS = 12
# How far the two sidebands of a plain mixer may differ, when one of them is the reference.
_SIDEBANDS_DB = 3
_ADVICE = "Check that rows and columns start at harmonic 0, or give them headers"


class Entry(NamedTuple):
    """The cell of the product m·lo + n·in."""

    m: int
    n: int
    cell: Cell


class Table(NamedTuple):
    """`typed` is keyed like `cells`. The harmonics of a `counted` port had no labels."""

    cells: Cells
    typed: dict[Place, Cell]
    counted: frozenset[Port] = frozenset()


def table_of(entries: list[Entry], signed: bool, where: Location) -> Table:
    """Of several figures for one product, the weakest suppression counts."""
    layout = Cells({}, signed)
    figures = _figures(entries)
    if not figures:
        raise PlanError.at(where, EMPTY)
    sign = _sign((level.value_db for _, level in figures if not level.bound), where)
    typed = {layout.place(m, n): cell for m, n, cell in entries}
    levels: dict[Place, float] = {}
    for (m, n, cell), (value_db, bound) in figures:
        level_db = round(abs(value_db) if bound else sign * value_db, DECIMALS) + 0.0
        place = layout.place(m, n)
        if place not in levels or level_db < levels[place]:
            levels[place], typed[place] = level_db, cell
    if _sign(levels.values(), where) < 0:
        raise _unclear_sign(where)
    return Table(Cells(dict(sorted(levels.items())), signed and any(n for n, _ in levels)), typed)


def check_wanted(table: Table, m: int, n: int) -> Problem | None:
    """Levels are relative to the wanted product, so its cell shows whether the table is shifted."""
    cells = table.cells
    wanted, mirror = cells.place(m, n), cells.place(m, -n)
    sign = "" if wanted == mirror else "-" if wanted[0] < 0 else "+"
    label = f"{sign}1 x input, {abs(m)} x LO"
    own = any(row * wanted[0] > 0 and column for row, column in cells.levels)
    if mirror in cells.levels and not own:
        # The table has only the other sign, which stands in throughout.
        wanted = mirror
    if level_db := cells.levels.get(wanted, 0):
        cell = table.typed[wanted]
        message = f"the wanted product's cell ({label}) is {quoted(cell.text)}, not 0 or blank"
        if mirror not in table.typed or cells.levels.get(mirror, 0):
            return Problem(cell.location, f"{message}. {_ADVICE}; levels are in dBc, not dBm")
        if abs(level_db) > _SIDEBANDS_DB:
            cause = "This table is for the other sideband; check mixing, or give this one's table"
            return Problem(cell.location, f"{message}. {cause}")
    if wanted not in cells.levels:
        for place, cell in table.typed.items():
            if cell.text.startswith("ref") and place != mirror:
                message = f"REF is not at the wanted product ({label})"
                return Problem(cell.location, f"{message}. {_ADVICE}")
            if is_zero(cell.text) and place != mirror and _one_off(table, place, wanted):
                message = f"this 0 is beside the wanted product's cell ({label}), which is blank"
                return Problem(cell.location, f"{message}. {_ADVICE}")
    return None


def _one_off(table: Table, place: Place, wanted: Place) -> bool:
    """Whether the place would be the wanted one, had a port without labels begun elsewhere."""
    slack = ("input" in table.counted, "lo" in table.counted)
    near = all(
        abs(abs(a) - abs(b)) <= most for a, b, most in zip(place, wanted, slack, strict=True)
    )
    # ADS and MATLAB mark DC with 99, which shows that the table starts there.
    return near and table.cells.levels.get((0, 0)) != 99 and wanted in table.typed


def _figures(entries: list[Entry]) -> list[tuple[Entry, Level]]:
    figures, problems = [], []
    for entry in entries:
        try:
            figures += [(entry, level) for level in levels_of(entry.cell.text)]
        except ValueError as error:
            problems.append(Problem(entry.cell.location, f"mixer table: {error}"))
    if problems:
        raise PlanError(*problems[: limits.PROBLEMS])
    return figures


def _sign(values_db: Iterable[float], where: Location) -> int:
    """The sign of most values, which is that of suppression."""
    votes = [1 if value_db > 0 else -1 for value_db in values_db if value_db]
    if votes and not sum(votes):
        raise _unclear_sign(where)
    return -1 if sum(votes) < 0 else 1


def _unclear_sign(where: Location) -> PlanError:
    message = "as many cells are positive as negative, so the sign of suppression is unclear"
    return PlanError.at(where, f"{message}; write suppression with one sign")
