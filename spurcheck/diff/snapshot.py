"""One side of a diff: a design with its findings, from a fresh check or from a saved report.

A saved report is taken at its word. Checking its design again would rewrite the past, for
instance by letting a waiver expire that held when the report was made.
"""

import datetime
import json
import math
from typing import Any, NamedTuple

from spurcheck.basics import limits
from spurcheck.basics.errors import Location, PlanError
from spurcheck.diff.ranges import Span
from spurcheck.gate.check import check
from spurcheck.gate.result import GRAVITY, ChoiceResult, Finding, Result, Status
from spurcheck.geometry.curve import ticks
from spurcheck.plan.bands.band import Band
from spurcheck.plan.labels import path_in
from spurcheck.plan.load import load, resolve
from spurcheck.plan.resolved import Plan
from spurcheck.plan.rules.rule import MEASURES
from spurcheck.plan.text.document import Document
from spurcheck.radio.chain import Spur
from spurcheck.radio.paths import Path, Step, Tone, multiple
from spurcheck.radio.tuning import Tuning
from spurcheck.readers.encoding import decode
from spurcheck.readers.sources import Sealed, Source
from spurcheck.version import FORMAT


class Seen(NamedTuple):
    """A finding, as far as two of them are compared. `tuned_hz` rises.

    `level_db` is its suppression. `reading` is its key and value among MEASURES, under a rule that
    was typed in one of those.
    """

    status: Status
    tuned_hz: tuple[tuple[float, float], ...]
    level_db: float | None
    assumed: bool = False
    reading: tuple[str, float] | None = None

    @classmethod
    def of(cls, finding: Finding, tuning: Tuning) -> "Seen":
        budget, tuned_hz = finding.budget, tuple(map(tuning.tuned.floats, finding.tunings))
        if budget is None:
            return cls(finding.status, tuned_hz, None)
        level_db = None if finding.product.lineup else budget.total_db
        seen = cls(finding.status, tuned_hz, level_db, bool(budget.assumed))
        reading = finding.rule.reading(budget)
        return seen.with_readings({reading.key: reading.value} if reading else {}, finding.product)

    def with_readings(self, values: dict[str, Any], product: Spur) -> "Seen":
        """A birdie's rejection only restates its suppression, as it needs no interferer."""
        keys = (key for key in MEASURES if not (product.birdie and key == "rejection_db"))
        found = ((key, _number(values[key])) for key in keys if values.get(key) is not None)
        return self._replace(reading=next(found, None))

    def is_stronger(self, other: "Seen") -> bool:
        """In the terms of its rule, if both have those."""
        if self.reading and other.reading and (key := self.reading[0]) == other.reading[0]:
            return MEASURES[key].sign * (ticks(self.reading[1]) - ticks(other.reading[1])) < 0
        less, more = self.level_db, other.level_db
        return less is not None and more is not None and ticks(less) < ticks(more)


class Outcome(NamedTuple):
    """A check."""

    status: Status
    margin_hz: float | None
    margin_db: float | None
    assumed: bool
    findings: dict[Spur, Seen]


class Table(NamedTuple):
    """A choice: its rows, each with the name of its band, and its gaps."""

    rows: tuple[tuple[Span, str], ...]
    gaps_hz: tuple[Span, ...]

    @classmethod
    def of(cls, choice: ChoiceResult) -> "Table":
        rows = tuple((_span(row.tuned_hz[:2]), row.band.name) for row in choice.rows)
        return cls(rows, tuple(_span(gap.tuned_hz[:2]) for gap in choice.gaps))


class Snapshot(NamedTuple):
    """`outcomes` is keyed by band and rule, `tables` by choice. A `saved` one is from a report."""

    plan: Plan
    outcomes: dict[tuple[str, str], Outcome]
    warnings: frozenset[str]
    tables: dict[str, Table]
    saved: bool = False

    @classmethod
    def of(cls, result: Result) -> "Snapshot":
        outcomes = {}
        for band, checks, *_ in result.bands:
            for rule, status, findings, margin, *_ in checks:
                value_hz = margin and margin.value_hz
                outcomes[band.name, rule.name] = Outcome(
                    status,
                    None if value_hz is None else float(value_hz),
                    margin and margin.value_db,
                    bool(margin and margin.budget and margin.budget.assumed),
                    {finding.product: Seen.of(finding, band.tuning) for finding in findings},
                )
        warnings = frozenset(n.message for n in result.notices if not n.accepted)
        tables = {choice.name: Table.of(choice) for choice in result.choices}
        return cls(result.plan, outcomes, warnings, tables)


def read_snapshot(source: Source, today: datetime.date) -> Snapshot:
    """A report is told from a plan by its content, since a plan may be written in JSON too."""
    text = decode(source.read(limits.REPORT_BYTES), source.name)
    data = None
    if text.lstrip().startswith("{"):
        try:
            data = json.loads(text)
        except (ValueError, RecursionError) as error:
            if source.name.lower().endswith(".json"):
                where = Location(
                    source.name, getattr(error, "lineno", 1), getattr(error, "colno", 1)
                )
                cause = getattr(error, "msg", "it is nested too deeply or holds too long a number")
                raise PlanError.at(where, f"invalid JSON: {cause}") from None
    if data is not None and "max_order" not in data:
        return _saved(data, source.name)
    return Snapshot.of(check(load(source), today))


def _saved(data: dict[str, Any], name: str) -> Snapshot:
    where = Location(name, 1)
    version = data.get("format")
    if isinstance(version, int) and version > FORMAT:
        message = f"this report has format {version}, and this spurcheck reads format {FORMAT}"
        raise PlanError.at(where, f"{message}; upgrade spurcheck")
    if version != FORMAT or "status" not in data:
        raise PlanError.at(where, "this is neither a plan nor a JSON report of spurcheck run")
    try:
        digest = _typed(data["plan"]["sha256"], str)
        plan = resolve(Document(_typed(data["design"], dict), []), Sealed(name), digest)
        saved = {band["name"]: band for band in data["bands"]}
        outcomes = {
            (band.name, rule): outcome
            for band in plan.bands
            for rule, outcome in _outcomes(saved[band.name], band).items()
        }
        warnings = frozenset(
            entry["message"] for entry in data["notices"] if not entry.get("accepted")
        )
        choices = {entry["name"]: entry for entry in data.get("choices", ())}
        tables = {choice.name: _table(choices[choice.name]) for choice in plan.choices}
        return Snapshot(plan, outcomes, warnings, tables, saved=True)
    except KeyError as error:
        cause = f"it lacks {error}"
    except (TypeError, ValueError, AttributeError, OverflowError, RecursionError):
        cause = "a value is not of the kind that spurcheck writes"
    raise PlanError.at(where, f"the report is damaged: {cause}; write it again with spurcheck run")


def _table(saved: dict[str, Any]) -> Table:
    rows = ((_span(row["tuned_hz"]), _typed(row["band"], str)) for row in saved["rows"])
    return Table(tuple(sorted(rows)), tuple(sorted(map(_span, saved["gaps_hz"]))))


def _span(ends: Any) -> Span:
    low, high = map(_number, ends)
    return low, high


def _outcomes(saved: dict[str, Any], band: Band) -> dict[str, Outcome]:
    checks = {entry["rule"]: entry for entry in saved["checks"]}
    outcomes = {}
    for rule in band.rules:
        entry = checks[rule.name]
        margins = _optional(entry["margin_hz"]), _optional(entry["margin_db"])
        outcomes[rule.name] = Outcome(_status(entry), *margins, bool(entry["assumed"]), {})
    tuning = band.tuning
    port = "lo" if tuning.tuned != tuning.rf else "input" if tuning.mode == "rx" else "output"
    radiated = {rule.name for rule in band.rules if rule.limit.oscillators}
    of_lineup = {rule.name for rule in band.rules if rule.limit.figure}
    for entry in saved["findings"]:
        ranges = (part.get("tuned_hz") or part[f"{port}_hz"] for part in entry["ranges"])
        tuned_hz = tuple(sorted((_number(low), _number(high)) for low, high in ranges))
        level_db = _optional(entry["budget"]["total_db"] if entry["budget"] else None)
        product = band.chain.spur(_path(entry, band), entry["rule"] in radiated)
        made = band.chain.has(product) and product.lineup == (entry["rule"] in of_lineup)
        if not tuned_hz or product.order > limits.ORDER or not made:
            raise ValueError("no check gives this finding")
        seen = Seen(_status(entry), tuned_hz, level_db, bool(entry["assumed"]))
        outcomes[entry["rule"]].findings[product] = seen.with_readings(entry, product)
    return outcomes


def _path(entry: dict[str, Any], band: Band) -> Path:
    """Early reports of format 1 have only m and n."""
    if "steps" not in entry:
        return Path((Step("", _typed(entry["m"], int), _typed(entry["n"], int)),))
    if entry.get("neighbours") or any(step.get("sideband") for step in entry["steps"]):
        return path_in(band.chain, _typed(entry["label"], str))
    stages = {stage.title: stage for stage in band.chain.stages}
    steps = []
    for step in entry["steps"]:
        stage = stages[step["stage"]]
        m = multiple(round(_number(step["m"]) * stage.divisions), stage.divisions)
        steps.append(stage.step(m, _typed(step["n"], int)))
    clock = entry["clock"]
    return Path(tuple(steps), clock and Tone(clock["name"], _typed(clock["harmonic"], int)))


def _typed(value: Any, kind: type) -> Any:
    if not isinstance(value, kind):
        raise TypeError(f"expected {kind.__name__}")
    return value


def _number(value: Any) -> float:
    if not math.isfinite(value) or abs(value) > 1e30:
        raise ValueError("expected a finite number")
    return float(value)


def _optional(value: Any) -> float | None:
    return None if value is None else _number(value)


def _status(entry: dict[str, Any]) -> Status:
    for status in GRAVITY:
        if status == entry["status"]:
            return status
    raise ValueError("expected a status")
