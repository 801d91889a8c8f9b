"""A choice as JSON."""

from collections.abc import Callable

from spurcheck.gate.advice import Hint
from spurcheck.gate.result import ChoiceResult, Gap
from spurcheck.geometry.intervals import Interval
from spurcheck.report.choices import words
from spurcheck.report.json_data import Data, pair


def choice_data(choice: ChoiceResult, hint_data: Callable[[Hint], Data]) -> Data:
    hints = [
        hint_data(hint.change)
        | {"text": words.hint_text(choice, hint), "like": hint.like}
        | {"closes_hz": list(map(pair, hint.closes))}
        for hint in choice.hints or ()
    ]
    return {
        "name": choice.name,
        "status": choice.status,
        "bands": choice.choice.bands,
        "rows": [_tuned(row.tuned_hz) | {"band": row.band.name} for row in choice.rows],
        "gaps_hz": [pair(gap.tuned_hz) for gap in choice.gaps],
        "gaps": [_gap(gap) for gap in choice.gaps],
        "hints": None if choice.hints is None else hints,
    }


def _tuned(span: Interval) -> Data:
    return {"tuned_hz": pair(span), "ends_included": (not span.low_open, not span.high_open)}


def _gap(gap: Gap) -> Data:
    blockers = [
        {"band": band.name, "rule": finding.rule.name, "label": finding.product.label}
        for band, finding in gap.blockers
    ]
    return _tuned(gap.tuned_hz) | {"known": gap.known, "blockers": blockers}
