"""What the report of a diff shows of each band that changed."""

from itertools import islice
from typing import Any, NamedTuple

from spurcheck.diff.compare import Diff, Shift
from spurcheck.diff.snapshot import Snapshot
from spurcheck.gate.details import setters
from spurcheck.gate.stage_facts import outline
from spurcheck.plan.bands.band import Band
from spurcheck.radio.chain import Spur
from spurcheck.report.charts.blocks import Block, blocks
from spurcheck.report.charts.chart import Chart
from spurcheck.report.charts.offset import is_telling, offset_chart
from spurcheck.report.charts.selection import Selection, Stretch, product_key
from spurcheck.report.charts.spectrum import spectrum_charts
from spurcheck.report.diff.tables import table_lines
from spurcheck.report.run.view import MOST_SECTIONS

_MOST_CHARTS = 3


class DiffSection(NamedTuple):
    key: str
    name: str
    old: Band | None
    new: Band | None
    charts: list[Chart]
    shifts: list[Shift]

    def key_of(self, product: Spur) -> str:
        return product_key(self.key, product)

    @property
    def diagrams(self) -> list[tuple[str, list[Block]]]:
        """A chain's block diagram, before and after if they differ."""
        old, new = (blocks(outline(x)) if x and x.has_stages else [] for x in (self.old, self.new))
        sides = [("Both revisions", new)] if old == new else [("Old", old), ("New", new)]
        return [side for side in sides if side[1]]

    @property
    def link(self) -> tuple[str, str]:
        return self.name, self.key


def diff_page(diff: Diff, for_print: bool) -> tuple[str, dict[str, Any]]:
    parts = {"sections": diff_sections(diff), "table_lines": table_lines(diff)}
    return "diff.html", {"plan": diff.new.plan, "diff": diff, **parts}


def diff_sections(diff: Diff) -> list[DiffSection]:
    """Bands with regressions come first."""
    shifts: dict[str, list[Shift]] = {}
    for shift in diff.findings:
        shifts.setdefault(shift.band, []).append(shift)
    pairs = {pair.name: pair for pair in diff.pairs}
    moved = [check.band for check in diff.checks if check.moved]
    sections = []
    for i, name in enumerate(dict.fromkeys([*shifts, *moved])):
        old, new, *_ = pairs[name]
        key, charts = f"band-{i + 1}", []
        if new and i < MOST_SECTIONS:
            rules = {x.rule for x in shifts.get(name, [])}
            rules |= {x.rule for x in diff.checks if x.band == name and x.moved}
            before = old and _selection(diff.old, old, key)
            charts = _charts(_selection(diff.new, new, key), before, rules)
        sections.append(DiffSection(key, name, old, new, charts, shifts.get(name, [])))
    return sections


def _charts(new: Selection, old: Selection | None, changed: set[str]) -> list[Chart]:
    """A chart for each rule that changed, with the old lines; if none says much, the spectrum."""
    sides = [new, old] if old else [new]
    broken = {x.rule for side in sides for found in side.stretches.values() for x in found}
    rules = [
        x for x in new.rules if x.name in changed and (x.name in broken or is_telling(x, False))
    ]
    found = (offset_chart(new, rule, old) for rule in rules)
    return list(islice(filter(None, found), _MOST_CHARTS)) or spectrum_charts(new)


def _selection(snapshot: Snapshot, band: Band, key: str) -> Selection:
    band = band.for_spurs
    start, width = float(band.tuning.tuned.start), float(band.tuning.tuned.span.width) or 1
    found = (
        (product, Stretch(seen.status, (low - start) / width, (high - start) / width, rule.name))
        for rule in band.rules
        for product, seen in snapshot.outcomes[band.name, rule.name].findings.items()
        for low, high in seen.tuned_hz
    )
    return Selection(band, key, found, {rule.name: setters(band, rule) for rule in band.rules})
