"""How the table of a choice changed, in words."""

from collections.abc import Iterator

from spurcheck.basics.units import count, hz_range
from spurcheck.diff.choices import TableShift
from spurcheck.diff.compare import Diff
from spurcheck.diff.ranges import Span, overlaps
from spurcheck.diff.snapshot import Table


def table_lines(diff: Diff) -> list[tuple[str, str, str]]:
    """A tag, the choice and what became of it. Gaps that regress come first."""
    lines = [(tag, x.name, text) for x in diff.tables if x.moved for tag, text in _lines(x)]
    return sorted(lines, key=lambda line: line[0] not in ("new", "worse"))


def _lines(shift: TableShift) -> Iterator[tuple[str, str]]:
    old, new = (side or Table((), ()) for side in (shift.old, shift.new))
    yield "table", f"{_size(shift.old)} -> {_size(shift.new)}"
    for gap in shift.worse_gaps_hz:
        wider = overlaps(gap, old.gaps_hz)
        yield "worse" if wider else "new", f"the gap is {'now ' * wider}{hz_range(gap)}"
    if not (shift.old and shift.new):
        return
    same = {*old.gaps_hz, *shift.worse_gaps_hz}
    yield from (("better", f"the gap is now {hz_range(x)}") for x in new.gaps_hz if x not in same)
    closed = (gap for gap in old.gaps_hz if not overlaps(gap, new.gaps_hz))
    yield from (("fixed", f"the gap {hz_range(gap)} is gone") for gap in closed)
    rows: list[tuple[Span, bool, str]] = []
    for is_new, own, other in ((False, old, set(new.rows)), (True, new, set(old.rows))):
        rows += [(span, is_new, band) for span, band in own.rows if (span, band) not in other]
    for span, is_new, band in sorted(rows, key=lambda row: (row[0][0], row[1])):
        yield "now" if is_new else "was", f"{hz_range(span)}: {band}"


def _size(table: Table | None) -> str:
    if table is None:
        return "none"
    return f"{count(len(table.rows), 'row')}, {count(len(table.gaps_hz), 'gap')}"
