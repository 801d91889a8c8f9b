"""The products of one band that its charts show, and what is said of each."""

import zlib
from collections.abc import Iterable, Sequence
from copy import copy
from typing import NamedTuple

from spurcheck.basics.units import count, down, hz_range, listing
from spurcheck.explore.survey import Survey
from spurcheck.explore.track import Span, Track
from spurcheck.gate.result import GRAVITY, BandResult, Status
from spurcheck.plan.bands.band import Band
from spurcheck.plan.rules.rule import Rule
from spurcheck.radio.budget import Budget
from spurcheck.radio.chain import Spur
from spurcheck.report import words
from spurcheck.report.charts.chart import Chart, Trace, shortened
from spurcheck.report.charts.geometry import Segment

MOST_FINDINGS = 150
ASSUMED_NOTE = "* The level is assumed."
_INHERENT = "\u2020"
_INHERENT_NOTE = f"{_INHERENT} An inherent path, which no frequency plan can move."


class Stretch(NamedTuple):
    """Tunings, from 0 to 1, over which a product breaks a rule."""

    status: Status
    low: float
    high: float
    rule: str


def product_key(prefix: str, product: Spur) -> str:
    """Ties a path's lines to its table rows. It holds no text of the user's."""
    digest = zlib.crc32(product.label.encode(errors="replace"))
    return f"{prefix}:{digest:x}{'r' * getattr(product, 'radiated', False)}"


def marked(product: Spur, budget: Budget | None) -> str:
    """A path's label in a chart, with the marks that `footnotes` explains."""
    return product.label + _INHERENT * product.inherent + "*" * words.is_assumed(budget)


def footnotes(labels: Sequence[str]) -> list[str]:
    notes = ASSUMED_NOTE, _INHERENT_NOTE
    return [note for note in notes if any(note[0] in label for label in labels)]


def short_name(rule: str) -> str:
    """For a label. A standard's rules are named `standard/rule`."""
    return shortened(rule.rpartition("/")[2] if len(rule) > 20 else rule, 20)


class Selection:
    """`key` tells this band's products from those of others in the same document.

    `setters` has, for each rule, the products that set its margin: no chart of it leaves them out.
    `shown` gathers every product that is drawn.
    """

    def __init__(
        self,
        band: Band,
        key: str,
        found: Iterable[tuple[Spur, Stretch]],
        setters: dict[str, list[Spur]],
    ) -> None:
        self.band, self.key, self.setters = band, key, setters
        self.shown: dict[str, Track] = {}
        self._found = sorted(found, key=lambda entry: -GRAVITY[entry[1].status])
        self._worst: dict[tuple[Spur, float | None], Budget | None] = {}
        self.survey = Survey(
            band, next((r.limit.rejection_db for r in band.rules if r.by_level), None)
        )
        self._narrow(band.rules)

    @classmethod
    def of(cls, result: BandResult, key: str) -> "Selection":
        found = (
            (f.product, Stretch(f.status, float(part.low), float(part.high), f.rule.name))
            for f in result.findings
            for part in f.tunings
        )
        setters = {
            check.rule.name: [x.product for x in (check.margin, check.open_margin) if x]
            for check in result.checks
        }
        return cls(result.band, key, found, setters)

    def under(self, rules: Sequence[Rule]) -> "Selection":
        """As these rules alone see the band, with the interferer of the first that has a level."""
        part = copy(self)
        part._narrow(rules)
        first = next((rule for rule in rules if rule.by_level), None)
        if first and first.limit.rejection_db != self.survey.rejection_db:
            part.survey = Survey(self.band, first.limit.rejection_db)
        return part

    def _narrow(self, rules: Sequence[Rule]) -> None:
        self.rules, names = rules, {rule.name for rule in rules}
        self.pinned = [*dict.fromkeys(x for r in rules for x in self.setters.get(r.name, ()))]
        self.stretches: dict[Spur, list[Stretch]] = {}
        for product, stretch in self._found:
            if stretch.rule in names:
                self.stretches.setdefault(product, []).append(stretch)

    def breaks(self, product: Spur) -> list[Stretch]:
        """As `stretches`, but a radiated harmonic is told from the birdie that it starts."""
        radiating = {rule.name for rule in self.rules if rule.limit.oscillators}
        stretches = self.stretches.get(product, [])
        return [x for x in stretches if (x.rule in radiating) == product.radiated]

    def broken(self, product: Spur) -> list[tuple[Status, list[Span]]]:
        """The tunings of `breaks` by status, with the gravest last, as that is drawn on top."""
        found: dict[Status, list[Span]] = {}
        for status, low, high, _ in self.breaks(product):
            found.setdefault(status, []).append((low, high))
        return [(status, sorted(spans)) for status, spans in reversed(found.items())]

    def key_of(self, product: Spur) -> str:
        return product_key(self.key, product)

    def spurs(self, products: Iterable[Spur]) -> list[Track]:
        return [spur for spur in map(self.survey.track, products) if spur]

    @property
    def essential(self) -> list[Track]:
        """The products that set a margin, then those with findings."""
        return self.spurs([*dict.fromkeys([*self.pinned, *self.stretches])][:MOST_FINDINGS])

    def worst(self, product: Spur) -> Budget | None:
        if not self.band.has_levels or product.radiated:
            return None
        key = product, self.survey.rejection_db
        if key not in self._worst:
            self._worst[key] = self.survey.worst(product)
        return self._worst[key]

    def trace(
        self, spur: Track, strokes: list[tuple[str, list[Segment]]], window: str = ""
    ) -> Trace:
        product, budget = spur.product, self.worst(spur.product)
        stretches = self.breaks(product)
        status = stretches[0].status if stretches else "pass"
        tip = f"{words.product_name(product)}, order {product.order}"
        tip += f", at {hz_range(spur.span_hz(spur.exists))}"
        if budget:
            tip += f", {down(budget.total_db)} at its strongest"
            tip += f" ({words.assumed_text(budget)})" if budget.assumed else ""
        if spur.neighbour_hz and product.origin:
            tip += f", when {product.origin.name} is tuned within {hz_range(spur.neighbour_hz)}"
        broken = dict.fromkeys(f"{stretch.rule}: {stretch.status}" for stretch in stretches)
        passes = f"Passes {self.rules[0].name}" if len(self.rules) == 1 else "Passes"
        tip += f". {'; '.join(broken) or passes}."
        label = marked(product, budget)
        if stretches and len(self.rules) > 1:
            names = [*dict.fromkeys(short_name(stretch.rule) for stretch in stretches)]
            label += f" ({listing(names, 2)})"
        self.shown[self.key_of(product)] = spur
        spare = not (stretches or product in self.pinned)
        return Trace(label, status, strokes, self.key_of(product), tip, window, spare)

    def account(self, chart: Chart) -> None:
        """Say what the chart leaves out."""
        keys = {trace.key for trace in chart.traces}
        if lost := sum(self.key_of(product) not in keys for product in self.stretches):
            chart.notes.append(f"It leaves out {count(lost, 'product')} with findings.")
        starred = [trace.label for trace in chart.traces] + [text for _, text in chart.y_ticks]
        chart.notes += footnotes(starred)
