"""A choice in words."""

from collections.abc import Sequence

from spurcheck.basics.units import count, hz_range, listing
from spurcheck.gate.advice import FurtherBand
from spurcheck.gate.choices.settings import setting_ranges_hz
from spurcheck.gate.result import ChoiceResult, Finding, Gap, Row
from spurcheck.report import hint_words, words
from spurcheck.report.band_words import mixing_text, tuned_name

_MOST_BANDS, _MOST_BLOCKERS = 8, 3


def status(choice: ChoiceResult) -> str:
    return "known" if choice.gaps and not choice.blocked else choice.status


def heading(choice: ChoiceResult) -> str:
    names = listing([band.name for band in choice.bands], _MOST_BANDS)
    return f"{choice.name}: a choice among {names}"


def summary(choice: ChoiceResult) -> str:
    """`3 rows and no gap`."""
    gaps = count(len(choice.gaps), "gap") if choice.gaps else "no gap"
    return f"{count(len(choice.rows), 'row')} and {gaps}"


def settings_text(row: Row) -> str:
    """`LO1 270 to 390 MHz, IF1 70 MHz, lo-in, inverts the spectrum`."""
    found = [f"{name} {hz_range(span_hz)}" for name, span_hz in setting_ranges_hz(row)]
    return ", ".join([*found, mixing_text(row.band.tuning)])


def blockers(gap: Gap) -> list[str]:
    """For each band that reaches the gap: `high: 4LO-3IN breaks min_offset`."""
    found: dict[str, dict[str, list[Finding]]] = {}
    for band, finding in gap.blockers:
        found.setdefault(band.name, {}).setdefault(finding.rule.name, []).append(finding)
    return [
        f"{name}: {'; '.join(_breaking(*entry) for entry in rules.items())}"
        for name, rules in found.items()
    ]


def _breaking(rule: str, findings: Sequence[Finding]) -> str:
    names = listing([words.product_name(x.product) for x in findings], _MOST_BLOCKERS)
    return f"{names} {'break' if findings[1:] else 'breaks'} {rule}"


def gap_text(gap: Gap) -> str:
    """All that there is to say of a gap, as sentences."""
    found = blockers(gap)
    rest = f"And {count(len(found) - _MOST_BANDS, 'more band')}" if found[_MOST_BANDS:] else ""
    return words.sentences(
        [
            f"No band passes when tuned {hz_range(gap.tuned_hz)}",
            *(f"In {text}" for text in found[:_MOST_BANDS]),
            rest,
            "Known from the baseline" * gap.known,
        ]
    )


def hint_text(choice: ChoiceResult, hint: FurtherBand) -> str:
    total, tuning = len(choice.gaps), hint.change.tuning
    gaps = "the gap" if total == 1 else f"all {total:,} gaps"
    if len(hint.closes) < total:
        gaps = f"{len(hint.closes):,} of the {total:,} gaps ({words.ranges(hint.closes)})"
    text = (
        f"a further band closes {gaps}: like {hint.like}, but {hint_words.hint_text(hint.change)}"
    )
    return text + f", and {tuned_name(tuning)} only {hz_range(tuning.tuned.span)}" * hint.narrower


def avoided_text(findings: Sequence[Finding]) -> str:
    return f"the table avoids {listing([finding.product.label for finding in findings], 4)}"
