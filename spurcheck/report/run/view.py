"""What the report of a run shows, and in which order."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from spurcheck.gate.result import Check, Result
from spurcheck.geometry.intervals import ZERO, Interval
from spurcheck.plan.bands.band import Band
from spurcheck.plan.filters.part import Filter
from spurcheck.report.charts.chart import Chart
from spurcheck.report.charts.margin import family_chart
from spurcheck.report.charts.response import response_chart
from spurcheck.report.choices.chart import choice_chart
from spurcheck.report.run import notices, scope
from spurcheck.report.run.assumptions import assumptions, features, standards
from spurcheck.report.run.families import Family, families
from spurcheck.report.run.overview import overview
from spurcheck.report.run.pairs import Pairs
from spurcheck.report.run.ranking import Ranking
from spurcheck.report.run.section import Section

MOST_SECTIONS = 40
_MATRIX_COLUMNS = 5
_MOST_TIGHT = 6
# Page one has room for this much of the scope.
_MOST_PRESSING, _MOST_TOPICS = 3, 18
_FEW_BANDS, _MANY_BANDS = 6, 100


class Row(NamedTuple):
    """A band, or the worst of a family of them."""

    name: str
    anchor: str | None
    rf_hz: Interval
    checks: list[Check | None]


class Matrix(NamedTuple):
    """Up to five rules, and the bands that any of them covers. `rules` gives shared references."""

    rules: dict[str, str]
    rows: list[Row]


class RunView:
    def __init__(self, result: Result, for_print: bool) -> None:
        self.result = result
        ranking = Ranking(result)
        worst_first = ranking.bands
        groups = list(families(result))
        homes = {each.band.name: family for family in groups for each in family.members}
        notable = {each.band.name for family in groups for each in family.notable(result)}
        gravest = [x for x in worst_first if x.band.name in notable or x.band.name not in homes]
        chosen = {band.band.name for band in gravest[:MOST_SECTIONS]}
        charted = [band for band in result.bands if band.band.name in chosen]
        self.anchors = {band.band.name: f"band-{i}" for i, band in enumerate(charted, 1)}
        self.links = {name: family.key for name, family in homes.items()} | self.anchors
        self.sections = [Section(x, self.anchors[x.band.name], for_print) for x in charted]
        self.families = [
            (family, family_chart(family.members) if i < MOST_SECTIONS else None)
            for i, family in enumerate(groups)
        ]
        choices = sorted(result.choices, key=lambda choice: not choice.blocked)[:MOST_SECTIONS]
        self.choices = [(x, f"choice-{i}", choice_chart(x)) for i, x in enumerate(choices, 1)]
        self.uncharted = len(result.bands) - len(self.links)
        self.other_findings = [
            x for x in worst_first if x.status != "pass" and x.band.name not in chosen
        ]
        self.matrices = _matrices(result, homes, self.anchors)
        self.overview = overview(ranking)
        self.pairs = Pairs(result, self.anchors)
        self.tightest = ranking.for_reading(ranking.checks[:_MOST_TIGHT])
        self.scope = scope.in_brief(result, _MOST_PRESSING, _MOST_TOPICS)
        self.scope_topics = scope.topics_text(self.scope)
        self.not_checked = scope.in_full(result)
        self.warnings = [x for x in notices.merged(result, _FEW_BANDS) if x.level == "warning"]
        self.notices = notices.merged(result, _MANY_BANDS)
        bands = result.plan.bands
        self.mixers = result.plan.mixers
        self.filters = _filters(bands, chosen)
        self.assumptions = list(assumptions(result))
        self.features = features(bands)
        self.standards = standards(bands)
        self.has_chains = any(band.has_stages for band in bands)
        self.has_plain = not all(band.has_stages for band in bands)


def _filters(
    bands: Sequence[Band], charted: set[str]
) -> list[tuple[Filter, list[str], Chart | None]]:
    """Each filter with the bands that use it. Those of bands with a section come first, charted."""
    uses: dict[str, list[tuple[Filter, str, Interval, Interval]]] = {}
    drawable: set[str] = set()
    for band in sorted(bands, key=lambda band: band.name not in charted):
        for stage, part in band.filters():
            span = shown = stage.input.span
            if stage.complex_in and span.low <= 0:  # the curve is drawn against |f|
                edge_hz = max(-span.low, span.high) + band.tuning.bandwidth_hz / 2
                shown = Interval(max(-span.high, ZERO), edge_hz)
            user = band.name + f" ({stage.title})" * band.has_stages
            uses.setdefault(part.name, []).append((part, user, span, shown))
            drawable |= {part.name} if band.name in charted else set()
    found = []
    for i, entries in enumerate(uses.values()):
        (part, _, span, _), spans = entries[0], [shown for *_, shown in entries]
        drawn = part.name in drawable and i < MOST_SECTIONS
        curve = part.placed(span)[0] if drawn and part.tracking else part.curve
        chart = response_chart(part, curve, spans) if drawn else None
        found.append((part, list(dict.fromkeys(name for _, name, *_ in entries)), chart))
    return found


def run_page(result: Result, for_print: bool) -> tuple[str, dict[str, Any]]:
    return "report.html", {
        "plan": result.plan,
        "result": result,
        "view": RunView(result, for_print),
    }


def _matrices(result: Result, homes: dict[str, Family], anchors: dict[str, str]) -> list[Matrix]:
    references: dict[str, set[str]] = {}
    for band in result.plan.bands:
        for rule in band.rules:
            references.setdefault(rule.name, set()).add(rule.reference)
    groups = -(-len(references) // _MATRIX_COLUMNS)
    width = -(-len(references) // groups)
    home = {name: i // width for i, name in enumerate(references)}
    matrices = [Matrix({}, []) for _ in range(max(home.values()) + 1)]
    for name, texts in references.items():
        matrices[home[name]].rules[name] = min(texts) if len(texts) == 1 else ""
    for each in result.bands:
        family = homes.get(each.band.name)
        if family is None:
            row = Row(
                each.band.name,
                anchors.get(each.band.name),
                each.band.tuning.rf.span,
                [*each.checks],
            )
        elif each is family.members[0]:
            ends = [hz for member in family.members for hz in member.band.tuning.rf]
            name = f"{family.name} (the worst of {len(family.members):,})"
            row = Row(
                name, family.key, Interval(min(ends), max(ends)), [x for _, x in family.worst]
            )
        else:
            continue
        checks = {check.rule.name: check for check in row.checks if check}
        for i in sorted({home[name] for name in checks}):
            matrices[i].rows.append(row._replace(checks=[*map(checks.get, matrices[i].rules)]))
    return matrices
