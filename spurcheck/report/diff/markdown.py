"""A diff as a pull-request comment."""

from spurcheck.diff.compare import Diff
from spurcheck.report import words
from spurcheck.report.diff import words as diff_words
from spurcheck.report.diff.tables import table_lines
from spurcheck.report.markdown import change_table, document, table


def diff_markdown(diff: Diff) -> str:
    excused = any(shift.change == "excused" for shift in diff.findings)
    return document(
        f"{diff_words.verdict(diff).upper()}: {words.title(diff.new.plan)}",
        f"Against {words.title(diff.old.plan)}; {diff_words.verdict_text(diff)}",
        change_table("The gate was loosened", diff.loosened),
        change_table("Changes", [change for change in diff.changes if not change.loosens]),
        table("Choices", ("Change", "Choice", "What"), table_lines(diff), lambda line: line),
        table(
            "Margins",
            ("Band", "Rule", "Before", "After"),
            [check for check in diff.checks if check.moved],
            lambda c: (c.band, c.rule, *map(diff_words.outcome_text, (c.old, c.new))),
        ),
        table(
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
