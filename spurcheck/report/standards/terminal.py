"""Standards, and the rules that they come to, on the terminal."""

from collections.abc import Sequence
from typing import Any

from spurcheck.basics.patterns import regex
from spurcheck.basics.units import dbm, hz, hz_range
from spurcheck.plan.bands.band import Band
from spurcheck.plan.standards.conditions import Conditions
from spurcheck.plan.standards.files import Standard
from spurcheck.plan.standards.keys import Clause
from spurcheck.plan.standards.preview import Expansion
from spurcheck.report.page import Page
from spurcheck.report.words import NO_CERTIFICATION

_FIGURE = regex(r" \(\{(bandwidth|output_power)\}\)|\{tuned\}")


def standard_list(standards: Sequence[Standard]) -> str:
    page = Page(colour=False)
    for name, keys in standards:
        page.gap()
        page.add(f"{name}: {', '.join(filter(None, (keys.title, keys.edition)))}", 0, 2)
        page.add(keys.description, 2)
        page.add(_when(keys) and f"Only for {_when(keys)}.", 2, 2)
        scope = " or ".join(map(_when, keys.scope))
        page.add(scope and f"A band gets a warning unless it has {scope}.", 2, 2)
        _clauses(page, keys.rules, 2)
        for case, _ in keys.cases:
            page.add(f"For {_when(case) or 'every band'}:", 2, 4)
            _clauses(page, case.rules, 4)
            _remarks(page, case.not_checked, 4)
        _remarks(page, keys.not_checked, 2)
    page.gap()
    page.add("Use one as a rule: {standard: NAME, bands: [BAND]}")
    page.add("See what it comes to: spurcheck standards PLAN --band BAND --standard NAME")
    page.add(NO_CERTIFICATION)
    return str(page)


def _when(conditions: Conditions) -> str:
    return ", ".join(f"{key} {text}" for key, text in conditions.words().items())


def _clauses(page: Page, clauses: Sequence[Clause], indent: int) -> None:
    for clause in clauses:
        keys = (
            f"{k} {_value(v)}" for k, v in clause.as_typed.items() if k not in ("name", "clause")
        )
        page.add(
            f"- {clause.keys.clause and f'{clause.keys.clause}: '}{'; '.join(keys)}", indent, 2
        )


def _remarks(page: Page, sentences: Sequence[str], indent: int) -> None:
    """Without a band, a figure of the band is named in place of its value."""
    text = _FIGURE.sub(
        lambda match: "the band" if match[0] == "{tuned}" else "", " ".join(sentences)
    )
    page.add(text and f"Note: {text}", indent, 2)


def _value(value: Any) -> str:
    if isinstance(value, list) and any(isinstance(item, list) for item in value):
        return ", ".join(f"[{_value(x)}]" if isinstance(x, list) else _value(x) for x in value)
    if isinstance(value, dict):
        return ", ".join(f"{key} {item}" for key, item in value.items())
    return ", ".join(map(_value, value)) if isinstance(value, list) else str(value)


def expansion_list(bands: Sequence[tuple[Band, list[Expansion]]]) -> str:
    page = Page(colour=False)
    for band, expansions in bands:
        tuning, output_dbm = band.tuning, band.keys.output_power
        facts = [f"{tuning.mode} {hz_range(tuning.rf.span)}"]
        facts += [] if output_dbm is None else [f"output {dbm(output_dbm)}"]
        facts += [f"bandwidth {hz(tuning.bandwidth_hz)}"] if tuning.bandwidth_hz else []
        page.gap()
        page.add(f"{band.name}: {', '.join(facts)}", 0, 2)
        if not any(each.in_plan for each in expansions) and len(expansions) != 1:
            page.add(
                "The plan gives it no standard."
                + " The built-in ones would give:" * bool(expansions),
                2,
            )
        for each in expansions:
            page.add(each.problem and f"- {each.problem}", 2, 2)
            for rule in each.rules:
                warns = " (a warning)" * (rule.severity == "warning")
                page.add(f"- {rule.name}{warns}: {rule.text}", 2, 2)
                page.add(rule.reference, 4)
            for remarks in (rule.remarks for rule in each.rules):
                page.add(remarks.outside and f"Warning: {remarks.outside}.", 2, 2)
                _remarks(page, remarks.not_checked, 2)
    page.gap()
    page.add(NO_CERTIFICATION)
    return str(page)
