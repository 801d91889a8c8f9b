"""Annotations for GitHub Actions, which shows them on the plan's lines in a pull request."""

from collections.abc import Iterable
from itertools import islice
from typing import NamedTuple

from spurcheck.basics.errors import Location, Problem
from spurcheck.gate.details import detail
from spurcheck.gate.result import ChoiceResult, Finding, Gap, Notice, Result
from spurcheck.plan.bands.band import Band
from spurcheck.report import finding_words, words
from spurcheck.report.choices.words import gap_text
from spurcheck.report.page import visible
from spurcheck.report.run.ranking import Ranking
from spurcheck.report.run.sarif import repository_path

# GitHub shows ten of each level for a step.
_MOST = 10


class _GapOf(NamedTuple):
    choice: ChoiceResult
    gap: Gap


_Entry = tuple[Band, Finding] | _GapOf | Notice


def annotations(result: Result) -> str:
    """Errors, warnings and notices in turn. Findings and remarks on the plan share each ten."""
    levels: dict[str, list[_Entry]] = {level: [] for level in ("error", "warning", "notice")}
    for choice in result.choices:
        for gap in choice.gaps:
            levels["warning" if gap.known else "error"].append(_GapOf(choice, gap))
    for band in Ranking(result).bands:
        for finding in band.findings:
            if finding.status in ("fail", "warn"):
                level = "error" if result.blocks(finding) else "warning"
                levels[level].append((band.band, finding))
    for notice in result.notices:
        mild = "notice" if notice.level == "note" else "warning"
        levels["error" if result.notice_blocks(notice) else mild].append(notice)
    lines = []
    for level, entries in levels.items():
        said = [_said(entry) for entry in entries[:_MOST]]
        if len(entries) > _MOST:
            rest = f"{len(entries) - _MOST + 1:,} more {level}s are in the report."
            said[-1] = (said[-1][0], "spurcheck", rest)
        lines += [_command(level, *parts) for parts in said]
    return "".join(lines)


def _said(entry: _Entry) -> tuple[Location, str, str]:
    """The place, the title and the message."""
    if isinstance(entry, Notice):
        return entry.location, "spurcheck", entry.text
    if isinstance(entry, _GapOf):
        return entry.choice.choice.location, f"{entry.choice.name}: gap", gap_text(entry.gap)
    band, finding = entry
    return (
        band.location,
        f"{band.name}: {finding.rule.name}{words.cited(finding.rule)}",
        finding_words.full_text(detail(*entry)),
    )


def error_annotations(problems: Iterable[Problem]) -> str:
    return "".join(
        _command("error", p.location, "spurcheck", p.message) for p in islice(problems, _MOST)
    )


def _command(level: str, where: Location, title: str, message: str) -> str:
    properties = {"file": repository_path(where.file).as_posix()}
    properties |= {"line": str(where.line), "col": str(where.column)} if where.line else {}
    listed = ",".join(
        f"{key}={_escaped(value).replace(':', '%3A').replace(',', '%2C')}"
        for key, value in (properties | {"title": title}).items()
    )
    return f"::{level} {listed}::{_escaped(message)}\n"


def _escaped(text: str) -> str:
    return visible(text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A"))
