"""A diff on the terminal."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from spurcheck.basics.units import count
from spurcheck.diff.compare import Diff
from spurcheck.report import words
from spurcheck.report.diff import words as diff_words
from spurcheck.report.diff.tables import table_lines
from spurcheck.report.page import Page

Item = TypeVar("Item")

_MOST = 15


def diff_summary(diff: Diff, colour: bool) -> str:
    page = Page(colour)
    for side, snapshot in (("old", diff.old), ("new", diff.new)):
        page.add(f"{side}: {words.title(snapshot.plan)} ({snapshot.plan.path})", 0, 5)
    _differences(page, diff)
    page.tagged(f"{diff_words.verdict(diff).upper()}:", diff_words.verdict_text(diff))
    return str(page)


def since_last_run(diff: Diff, passed_before: bool, passed: bool, colour: bool) -> str:
    page = Page(colour)
    page.add("Since the last run:")
    _differences(page, diff)
    before, now = ("PASS" if each else "FAIL" for each in (passed_before, passed))
    was = "as before" if before == now else f"it was {before}"
    parts = [was, diff_words.verdict_text(diff)]
    for name, one, other in (("new", diff.new, diff.old), ("gone", diff.old, diff.new)):
        if notices := one.warnings - other.warnings:
            parts.append(f"{count(len(notices), 'notice')} {name}")
    page.tagged(f"{now}:", "; ".join(parts))
    return str(page)


def _differences(page: Page, diff: Diff) -> None:
    def section(heading: str, items: Sequence[Item], show: Callable[[Item], None]) -> None:
        if items:
            page.gap()
            page.add(heading)
        for item in items[:_MOST]:
            show(item)
        if items[_MOST:]:
            page.add(f"... and {len(items) - _MOST:,} more; -f html or --json has them", 2)

    plain_changes = [change for change in diff.changes if not change.loosens]
    for heading, changes in (("Changes", plain_changes), ("The gate was loosened", diff.loosened)):
        section(heading, changes, lambda c: page.add(diff_words.change_text(c), 2, 2))
    if not diff.changes:
        page.gap()
        page.add("The plans are the same in all that is checked.")
    section(
        "Choices",
        table_lines(diff),
        lambda line: page.tagged(line[0], f"{line[1]}: {line[2]}", 2, len("excused")),
    )
    section(
        "Margins",
        [check for check in diff.checks if check.moved],
        lambda c: page.add(diff_words.check_text(c), 2, 2),
    )
    section(
        "Findings",
        diff.findings,
        lambda shift: page.tagged(shift.change, diff_words.shift_text(shift), 2, len("excused")),
    )
    if any(shift.change == "excused" for shift in diff.findings):
        page.add(diff_words.excused_text(), 2)
    page.gap()
