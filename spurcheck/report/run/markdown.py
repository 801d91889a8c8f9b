"""A run as a pull-request comment."""

from spurcheck.basics.units import hz_range
from spurcheck.gate.details import detail
from spurcheck.gate.result import GRAVITY, Result
from spurcheck.report import finding_words, hint_words, words
from spurcheck.report.choices import words as choice_words
from spurcheck.report.markdown import change_table, document, table
from spurcheck.report.run import notices, scope
from spurcheck.report.run.ranking import Ranking

_MOST_BANDS = 20


def run_markdown(result: Result) -> str:
    checks = [(band.band, check) for band in Ranking(result).bands for check in band.checks]
    checks.sort(key=lambda entry: -GRAVITY[entry[1].status])
    findings = [(band, finding) for band, check in checks for finding in check.findings]
    findings.sort(key=lambda e: (not result.blocks(e[1]), e[1].status == "avoided"))
    hints = [(band.band, hint) for band in result.bands for hint in band.hints or ()]
    choices = result.choices
    return document(
        f"{words.headline(result).upper()}: {words.title(result.plan)}",
        ". ".join(filter(None, (words.verdict_text(result), words.caveat(result.plan)))),
        table(
            "Gaps",
            ("Choice", "Status", "Gap"),
            sorted(((x, gap) for x in choices for gap in x.gaps), key=lambda e: e[1].known),
            lambda e: (e[0].name, "known" if e[1].known else "fail", choice_words.gap_text(e[1])),
        ),
        table(
            "Closing the gaps",
            ("Choice", "Hint"),
            [(x, hint) for x in choices for hint in x.hints or ()],
            lambda e: (e[0].name, choice_words.hint_text(*e)),
        ),
        table(
            "Tables",
            ("Choice", "When tuned", "Band"),
            [(x, row) for x in choices for row in x.rows],
            lambda e: (e[0].name, hz_range(e[1].tuned_hz), e[1].band.name),
        ),
        table(
            "Checks",
            ("Band", "Rule", "Status", "Margin", "Reference"),
            checks,
            lambda e: (
                e[0].name,
                e[1].rule.name,
                words.shown_status(e[1].status, e[1].findings),
                words.margin_text(e[1]).removeprefix("margin "),
                e[1].rule.reference,
            ),
        ),
        table(
            "Findings",
            ("Band", "Rule", "Status", "Finding"),
            findings,
            lambda e: (
                e[0].name,
                e[1].rule.name,
                "known" if e[1].known else e[1].status,
                finding_words.full_text(detail(*e)),
            ),
        ),
        table(
            "Hints", ("Band", "Passes"), hints, lambda e: (e[0].name, hint_words.hint_text(e[1]))
        ),
        table(
            "Notices",
            ("Level", "Line", "Notice"),
            notices.merged(result, _MOST_BANDS),
            lambda n: (n.level, str(n.location.line), n.text),
        ),
        table(
            "Not checked",
            ("Bands", "What the verdict does not cover"),
            scope.in_full(result),
            lambda matter: (matter.where or "all", matter.text),
        ),
        change_table("The gate was loosened", result.baseline.loosened if result.baseline else ()),
    )
