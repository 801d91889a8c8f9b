"""The phrases that every output shares."""

from collections import Counter
from collections.abc import Iterable
from pathlib import PureWindowsPath

from spurcheck.basics.units import Number, count, db, hz, hz_range, listing
from spurcheck.gate.result import Check, Finding, Margin, Result
from spurcheck.geometry.intervals import Interval
from spurcheck.plan.resolved import Plan
from spurcheck.plan.rules.rule import Rule
from spurcheck.radio.budget import Assumption, Budget
from spurcheck.radio.chain import Spur

ASSUMED: dict[Assumption, str] = {
    "no_mixer": "no mixer table",
    "no_cell": "no table cell",
    "beyond_table": "beyond the table",
    "other_sign": "the cell of the other sign",
    "estimated": "estimated by formula",
    "beyond_filter": "outside the filter's data",
    "no_figure": "no figure for the stage",
    "last_figure": "past the last harmonic given",
    "interleaved_harmonic": "no figure for an interleaving spur of a harmonic",
    "no_subharmonics": "no lo_subharmonics",
    "no_clock_power": "no power for the clock",
}
NO_CERTIFICATION = "A check against a standard is a design check, and no certification."
_MOST_RANGES = 4


def title(plan: Plan) -> str:
    return plan.name + (f", revision {plan.revision}" if plan.revision else "")


def file_name(plan: Plan) -> str:
    """Without its folder, so that a report is the same wherever it is made."""
    return PureWindowsPath(plan.path).name


def ranges(spans: Iterable[Interval | tuple[Number, Number]]) -> str:
    every = list(spans)
    return listing(
        [*map(hz_range, every[:_MOST_RANGES]), *[""] * len(every[_MOST_RANGES:])], _MOST_RANGES
    )


def signed_hz(value_hz: Number, digits: int = 5) -> str:
    return ("+" if value_hz > 0 else "") + hz(value_hz, digits)


def signed_db(value_db: float) -> str:
    return ("+" if value_db > 0 else "") + db(value_db)


def percent(share: float) -> str:
    return f"{share:.0%}" if share >= 0.005 else "<1%"


def margin_value(value_hz: Number | None, value_db: float | None) -> str:
    if value_db is not None:
        return signed_db(value_db)
    return "no spur" if value_hz is None else signed_hz(value_hz)


def margin_figure(margin: Margin | None) -> str:
    return margin_value(margin and margin.value_hz, margin and margin.value_db)


def is_assumed(budget: Budget | None) -> bool:
    return bool(budget and budget.assumed)


def product_name(product: Spur) -> str:
    """`2LO-2IN (half-IF)`."""
    name = ", ".join(filter(None, [product.name, "inherent" * product.inherent]))
    return product.label + (f" ({name})" if name else "")


def reading_text(rule: Rule, budget: Budget | None) -> str:
    """`-41.2 dBm, limit -36 dBm`, for a rule that was not typed as a suppression."""
    reading = budget and rule.reading(budget)
    return reading.text if reading and reading.key != "suppression_db" else ""


def cited(rule: Rule) -> str:
    """What follows a rule's name or text where there is no place for references."""
    return f" [{rule.reference or rule.standard}]" if rule.standard else ""


def caveat(plan: Plan) -> str:
    cites = any(rule.standard for band in plan.bands for rule in band.rules)
    return NO_CERTIFICATION if cites else ""


def no_margin_text(check: Check) -> str:
    if check.used == ():
        return "the table does not use this band"
    if check.rule.limit.figure:
        return "no stage has an intercept"
    return "no spur gets into the region" + " in its rows of the table" * bool(check.used)


def margin_text(check: Check) -> str:
    def one(margin: Margin) -> str:
        assumed = ", level assumed" if is_assumed(margin.budget) else ""
        name, reading = product_name(margin.product), reading_text(check.rule, margin.budget)
        return f"{margin_figure(margin)}, set by {name}{f': {reading}' if reading else ''}{assumed}"

    if check.margin is None:
        return no_margin_text(check)
    text = f"margin {one(check.margin)}"
    if check.open_margin and check.open_margin != check.margin:
        text += f"; unwaived {one(check.open_margin)}"
    return text


def assumed_text(budget: Budget) -> str:
    causes = ", ".join(ASSUMED[cause] for cause in budget.assumed)
    return f"assumed: {causes}" if causes else ""


def capital(text: str) -> str:
    """Unlike str.capitalize, it leaves the other letters alone."""
    return text[:1].upper() + text[1:]


def as_sentence(text: str) -> str:
    return text if text.endswith((".", "?", "!")) else f"{text}."


def sentences(parts: Iterable[str]) -> str:
    return " ".join(as_sentence(part) for part in parts if part)


def verdict(result: Result) -> str:
    return "pass" if result.passed else "fail"


def headline(result: Result) -> str:
    """A document does not say "pass" of a design with known failures."""
    known = any(finding.known for band in result.bands for finding in band.findings)
    return "no regression" if result.passed and known else verdict(result)


def verdict_text(result: Result) -> str:
    """What follows PASS or FAIL."""
    findings = [finding for band in result.bands for finding in band.findings]
    tally = Counter(
        "blocks" if result.blocks(f) else "known" if f.known else f.status for f in findings
    )
    bands = count(len(result.bands), "band")
    gaps = sum(not gap.known for choice in result.choices for gap in choice.gaps)
    if tally["blocks"] or gaps:
        noun = "regression" if result.baseline else "failing finding"
        blocked = sum(map(result.blocked, result.bands))
        text = f"{count(tally['blocks'], noun)} in {blocked:,} of {bands}"
        text = f"{count(gaps, 'gap')} where no band passes; {text}" if gaps else text
    elif result.blocking_notices:
        text = f"{count(len(result.blocking_notices), 'warning')} about the plan"
    elif result.baseline:
        text = f"no regression in {bands}"
    else:
        text = f"{count(sum(len(band.checks) for band in result.bands), 'check')} in {bands}"
    text += f" against {result.baseline.name}" if result.baseline else ""
    warnings = tally["warn"] + sum(n.level == "warning" for n in result.notices)
    warnings -= 0 if tally["blocks"] else len(result.blocking_notices)
    extras = [
        count(tally["known"], "known failure") if tally["known"] else "",
        count(warnings, "warning") if warnings else "",
        f"{tally['waived']:,} waived" if tally["waived"] else "",
        f"{tally['avoided']:,} avoided by following the table" if tally["avoided"] else "",
        "warnings count as failures" if result.strict else "",
    ]
    return "; ".join(filter(None, [text, *extras]))


def shown_status(status: str, findings: Iterable[Finding]) -> str:
    """A failure of which the baseline knows every part is shown as "known"."""
    same = [finding.known for finding in findings if finding.status == status]
    return "known" if same and all(same) else status
