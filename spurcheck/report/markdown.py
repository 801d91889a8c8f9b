"""Markdown for a pull-request comment, short enough for GitHub to accept."""

import re
from collections.abc import Callable, Sequence
from typing import TypeVar

from spurcheck.check.details import detail
from spurcheck.check.diff import Diff
from spurcheck.check.result import GRAVITY, Change, Result
from spurcheck.report import diff_words, words
from spurcheck.report.page import visible

Item = TypeVar("Item")

_MOST_ROWS = 50
_ENTITIES = {"<": "&lt;", ">": "&gt;", "&": "&amp;", "|": "&#124;"}
_MARKUP = re.compile(r"[\\`*\[\]~$<>&|]|(?<![^\W_])_|_(?![^\W_])")
# A mention, an issue number or an address would become a link. A zero-width space breaks it.
_LINK = re.compile(r"([@#]|:(?=//)|(?i:www)(?=\.))")


def run_markdown(result: Result) -> str:
    checks = [(band.band, check) for band in result.bands for check in band.checks]
    checks.sort(key=lambda entry: -GRAVITY[entry[1].status])
    findings = [(band, finding) for band, check in checks for finding in check.findings]
    findings.sort(key=lambda entry: not result.blocks(entry[1]))
    hints = [(band.band, hint) for band in result.bands for hint in band.hints or ()]
    return _document(
        f"{words.headline(result).upper()}: {words.title(result.plan)}",
        words.verdict_text(result),
        _table(
            "Checks",
            ("Band", "Rule", "Status", "Margin", "Reference"),
            checks,
            lambda e: (
                e[0].name,
                e[1].rule.name,
                words.shown_status(e[1].status, e[1].findings),
                words.margin_text(e[0].sweep, e[1]).removeprefix("margin "),
                e[1].rule.reference,
            ),
        ),
        _table(
            "Findings",
            ("Band", "Rule", "Status", "Finding"),
            findings,
            lambda e: (
                e[0].name,
                e[1].rule.name,
                "known" if e[1].known else e[1].status,
                words.full_text(detail(*e)),
            ),
        ),
        _table("Hints", ("Band", "Passes"), hints, lambda e: (e[0].name, words.hint_text(e[1]))),
        _table(
            "Notices",
            ("Level", "Line", "Notice"),
            result.notices,
            lambda n: (n.level, str(n.location.line), n.message),
        ),
        _changes("The gate was loosened", result.baseline.loosened if result.baseline else ()),
    )


def diff_markdown(diff: Diff) -> str:
    excused = any(shift.change == "excused" for shift in diff.findings)
    return _document(
        f"{diff_words.verdict(diff).upper()}: {words.title(diff.new.plan)}",
        f"Against {words.title(diff.old.plan)}; {diff_words.verdict_text(diff)}",
        _changes("The gate was loosened", diff.loosened),
        _changes("Changes", [change for change in diff.changes if not change.loosens]),
        _table(
            "Margins",
            ("Band", "Rule", "Before", "After"),
            [check for check in diff.checks if check.moved],
            lambda c: (c.band, c.rule, *map(diff_words.outcome_text, (c.old, c.new))),
        ),
        _table(
            "Findings",
            ("Change", "Band", "Rule", "Product", "Before", "After"),
            diff.findings,
            lambda s: (
                *(s.change, s.band, s.rule, s.product.label),
                *map(diff_words.seen_text, (s.old, s.new)),
            ),
        ),
        diff_words.excused_text() if excused else "",
    )


def _escaped(text: str) -> str:
    text = _LINK.sub("\\1\u200b", visible(text))
    return _MARKUP.sub(lambda found: _ENTITIES.get(found[0], f"\\{found[0]}"), text)


def _document(heading: str, lead: str, *blocks: str) -> str:
    return (
        "\n\n".join([f"## {_escaped(heading)}", f"{_escaped(lead)}.", *filter(None, blocks)]) + "\n"
    )


def _changes(heading: str, changes: Sequence[Change]) -> str:
    columns = ("Bands", "What", "Before", "After")
    return _table(heading, columns, changes, lambda c: (diff_words.bands_text(c), *c[:3]))


def _table(
    heading: str,
    columns: Sequence[str],
    items: Sequence[Item],
    row: Callable[[Item], Sequence[str]],
) -> str:
    if not items:
        return ""
    rows = [columns, ["---"] * len(columns), *(map(_escaped, row(i)) for i in items[:_MOST_ROWS])]
    lines = [f"### {heading}", "", *(f"| {' | '.join(cells)} |" for cells in rows)]
    if items[_MOST_ROWS:]:
        lines += ["", f"And {len(items) - _MOST_ROWS:,} more, which the JSON report holds."]
    return "\n".join(lines)
