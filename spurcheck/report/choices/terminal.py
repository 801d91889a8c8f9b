"""A choice on the terminal: its table in short, and what blocks each gap."""

from spurcheck.basics.units import count, hz_range
from spurcheck.gate.result import ChoiceResult
from spurcheck.report.choices import words
from spurcheck.report.page import Page

_MOST_ROWS, _MOST_GAPS, _MOST_BANDS = 8, 4, 8
_TAG = len("waived")


def choice_summary(page: Page, choice: ChoiceResult) -> None:
    page.gap()
    page.add(words.heading(choice), 0, 2)
    status = words.status(choice)
    page.tagged(status.upper() if status == "fail" else status, words.summary(choice), 2, _TAG)
    if rows := choice.rows[:_MOST_ROWS]:
        page.table([[hz_range(row.tuned_hz), row.band.name] for row in rows], _TAG + 3)
    if rest := len(choice.rows) - len(rows):
        page.add(f"... and {count(rest, 'more row')}; -f table writes them all", _TAG + 3)
    gaps = sorted(choice.gaps, key=lambda gap: (gap.known, -gap.tuned_hz.width))
    for gap in gaps[:_MOST_GAPS]:
        known = "; known from the baseline" * gap.known
        page.tagged("gap", f"no band passes when tuned {hz_range(gap.tuned_hz)}{known}", 2, _TAG)
        blockers = words.blockers(gap)
        for text in blockers[:_MOST_BANDS]:
            page.add(f"- {text}", _TAG + 3, 2)
        if blockers[_MOST_BANDS:]:
            page.add(f"- and {count(len(blockers) - _MOST_BANDS, 'more band')}", _TAG + 3)
    if gaps[_MOST_GAPS:]:
        page.add(f"... and {count(len(gaps) - _MOST_GAPS, 'more gap')} in the report", 2)
    for hint in choice.hints or ():
        page.tagged("hint", words.hint_text(choice, hint), 2, _TAG)
