"""SARIF 2.1.0 as GitHub's code scanning reads it: an alert for each open finding."""

import hashlib
import json
import math
import os
from collections import Counter
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

from spurcheck.basics.errors import Location
from spurcheck.basics.patterns import regex
from spurcheck.basics.units import listing
from spurcheck.gate.details import detail
from spurcheck.gate.result import ChoiceResult, Finding, Gap, Notice, Result
from spurcheck.plan.bands.band import Band
from spurcheck.plan.rules.rule import Rule
from spurcheck.report import finding_words
from spurcheck.report.choices.words import gap_text
from spurcheck.report.json_data import Data
from spurcheck.report.words import cited
from spurcheck.version import __version__

_SCHEMA = (
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
)
_NOTICE_RULE, _GAP_RULE = "spurcheck/plan", "spurcheck/gap"
# GitHub refuses a run with more rules than this. It accepts as many results, but shows only 5,000.
_MOST_RULES = 25_000
_MOST_RESULTS = 5_000
_MOST_WAIVED = 25_000
_LEVELS = ("error", "warning", "note")
_STATES = {None: "unchanged", "new": "new"}
_FIGURE = regex(r"('[^']*')|\b\d+\b")


class _Pending(NamedTuple):
    """A result that is not yet put into words. Within a level, the worst has the lowest `rank`."""

    level: str
    rank: tuple[float, ...]
    make: Callable[[], Data]


def sarif(result: Result) -> str:
    results = _results(result)
    driver = {"name": "spurcheck", "version": __version__, "rules": _rules(result, results)}
    run = {
        "tool": {"driver": driver},
        # What precedes the last slash is the category. An upload replaces that of its category.
        "automationDetails": {"id": f"spurcheck/{_uri(result.plan.path)}/"},
        "columnKind": "unicodeCodePoints",
        "results": results,
        # GitHub ignores `suppressions`, and would open an alert for a waived result.
        "properties": {"waived": _waived(result)},
    }
    return json.dumps({"$schema": _SCHEMA, "version": "2.1.0", "runs": [run]}, indent=1) + "\n"


def repository_path(file: str) -> Path:
    """Code hosts match paths from the checkout, which is taken to be the current folder."""
    path = Path(os.path.normpath(Path(file).absolute()))
    return path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path


def _text(text: str) -> Data:
    """In a SARIF message, braces mark placeholders and brackets mark links."""
    escapes = {"{": "{{", "}": "}}", "[": "\\[", "]": "\\]"}
    return {"text": text.translate(str.maketrans(escapes))}


def _rules(result: Result, results: list[Data]) -> list[Data]:
    variants: dict[str, list[Rule]] = {}
    for band in result.plan.bands:
        for rule in band.rules:
            variants.setdefault(rule.name, []).append(rule)
    texts = {
        name: f"{name}: {listing(list(dict.fromkeys(r.text + cited(r) for r in rules)), 3)}"
        for name, rules in variants.items()
    }
    used = {entry["ruleId"] for entry in results}
    if _NOTICE_RULE in used:
        texts.setdefault(_NOTICE_RULE, "A waiver or an assumption of the plan needs attention.")
    if _GAP_RULE in used:
        texts.setdefault(_GAP_RULE, "At some tunings, no band of a choice passes.")
    return [
        {"id": name}
        | dict.fromkeys(("shortDescription", "fullDescription", "help"), _text(texts[name]))
        for name in sorted(texts, key=lambda name: name not in used)[:_MOST_RULES]
    ]


def _results(result: Result) -> list[Data]:
    """The worst of the whole plan first. Only those that fit are put into words."""
    pending = [
        _Pending(
            "error" if result.blocks(f) else "warning",
            _rank(f),
            partial(_finding, result, band.band, f),
        )
        for band in result.bands
        for f in band.findings
        if f.status in ("fail", "warn")
    ]
    pending += [
        _Pending("warning" if gap.known else "error", (), partial(_gap, result, choice, gap))
        for choice in result.choices
        for gap in choice.gaps
    ]
    pending += [
        _Pending("error" if result.notice_blocks(n) else n.level, (), partial(_notice, result, n))
        for n in result.notices
    ]
    pending.sort(key=lambda entry: (_LEVELS.index(entry.level), entry.rank))
    if len(pending) > _MOST_RESULTS:
        last = _MOST_RESULTS - 1
        text = f"{len(pending) - last:,} more results are in the JSON report."
        rest = Notice("note", Location(result.plan.path, 1), text)
        pending[last:] = [pending[last]._replace(make=partial(_notice, result, rest))]
    results: list[Data] = [{"level": entry.level} | entry.make() for entry in pending]
    # GitHub's own hashes end in a count too, which keeps results with one identity apart.
    seen: Counter[str] = Counter()
    for prints in (entry["partialFingerprints"] for entry in results):
        seen[identity := prints["primaryLocationLineHash"]] += 1
        prints["primaryLocationLineHash"] = f"{identity[:16]}:{seen[identity]}"
    return results


def _rank(finding: Finding) -> tuple[float, ...]:
    """By margin in dB. Findings without a level follow, the lowest order first."""
    margin_db = finding.rule.limit.margin_db(finding.budget) if finding.budget else math.inf
    return margin_db, finding.product.order


def _waived(result: Result) -> list[Data]:
    return [
        {
            "band": band.band.name,
            "rule": finding.rule.name,
            "product": finding.product.label,
            "reason": finding.waiver.reason,
        }
        for band in result.bands
        for finding in band.findings
        if finding.waiver and finding.status == "waived"
    ][:_MOST_WAIVED]


def _uri(file: str) -> str:
    path = repository_path(file)
    return path.as_uri() if path.is_absolute() else quote(path.as_posix(), errors="surrogateescape")


def _place(location: Location) -> list[Data]:
    file = {"uri": _uri(location.file)}
    region = {"startLine": location.line, "startColumn": location.column}
    return [{"physicalLocation": {"artifactLocation": file, "region": region}}]


def _hash(*identity: object) -> str:
    return hashlib.sha256(json.dumps(identity).encode()).hexdigest()


def _finding(result: Result, band: Band, finding: Finding) -> Data:
    product, names = finding.product, (band.name, finding.rule.name)
    lone = None if band.has_stages else product.lone_step
    identity = lone[1:3] if lone and isinstance(lone.m, int) else product.label
    return {
        "ruleId": finding.rule.name,
        "message": _text(f"{band.name}: {finding_words.full_text(detail(band, finding))}"),
        "locations": _place(band.location),
        "partialFingerprints": {
            # The only one that GitHub uses. A hash of the line would merge a band's findings.
            "primaryLocationLineHash": _hash(_uri(result.plan.path), *names, product.label),
            "finding/v1": _hash(result.plan.name, *names, identity),
        },
    } | _state(result, finding.change)


def _gap(result: Result, choice: ChoiceResult, gap: Gap) -> Data:
    # It stays the same alert while the same products make it.
    causes = sorted((band.name, finding.product.label) for band, finding in gap.blockers)
    identity = _hash(_uri(result.plan.path), choice.name, causes)
    return {
        "ruleId": _GAP_RULE,
        "message": _text(f"{choice.name}: {gap_text(gap)}"),
        "locations": _place(choice.choice.location),
        "partialFingerprints": {"primaryLocationLineHash": identity},
    } | _state(result, None if gap.known else "new")


def _notice(result: Result, notice: Notice) -> Data:
    # It stays the same alert when only its figures move.
    identity = _hash(_uri(result.plan.path), _FIGURE.sub(r"\1", notice.message))
    return {
        "ruleId": _NOTICE_RULE,
        "message": _text(notice.text),
        "locations": _place(notice.location),
        "partialFingerprints": {"primaryLocationLineHash": identity},
    } | _state(result, None if notice.known else "new")


def _state(result: Result, change: str | None) -> Data:
    """The specification wants a baseline state on every result or on none."""
    return {"baselineState": _STATES.get(change, "updated")} if result.baseline else {}
