"""JUnit XML: a suite for each band, and a case for each of its rules."""

from xml.etree.ElementTree import Element, SubElement, indent, tostring

from spurcheck.gate.details import detail
from spurcheck.gate.result import Check, ChoiceResult, Result
from spurcheck.plan.bands.band import Band
from spurcheck.report import finding_words, words
from spurcheck.report.choices import words as choice_words
from spurcheck.report.page import visible

_MOST_FINDINGS = 200


def junit(result: Result) -> str:
    root = Element("testsuites", name=visible(words.title(result.plan)))
    for band in result.bands:
        suite = SubElement(root, "testsuite", name=visible(band.band.name))
        for check in band.checks:
            _case(suite, result, band.band, check)
    for choice in result.choices:
        _choice(
            SubElement(root, "testsuite", name=visible(f"choice {choice.name}")), result, choice
        )
    if notices := result.blocking_notices:
        suite = SubElement(root, "testsuite", name="plan")
        case = SubElement(suite, "testcase", classname=_class(result, "plan"), name="warnings")
        failure = SubElement(case, "failure", message=visible(notices[0].message), type="warning")
        failure.text = "\n".join(visible(f"{n.location}: {n.text}") for n in notices)
    for element in (root, *root):
        counted = {
            "tests": "testcase",
            "failures": "failure",
            "errors": "error",
            "skipped": "skipped",
        }
        for attribute, tag in counted.items():
            element.set(attribute, str(sum(1 for _ in element.iter(tag))))
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'


def _class(result: Result, suite: str) -> str:
    """Jenkins splits it at the last dot, so that of "2.4 GHz" becomes a one dot leader."""
    return visible(result.plan.name + "." + suite.replace(".", "\u2024"))


def _choice(suite: Element, result: Result, choice: ChoiceResult) -> None:
    names = {"classname": _class(result, f"choice {choice.name}"), "name": "gaps", "time": "0"}
    names["file"] = visible(choice.choice.location.file.replace("\\", "/"))
    case, summary = SubElement(suite, "testcase", names), choice_words.summary(choice)
    gaps = sorted(choice.gaps, key=lambda gap: gap.known)[:_MOST_FINDINGS]
    text = "\n".join([summary, *(visible(choice_words.gap_text(gap)) for gap in gaps)])
    if choice.blocked:
        SubElement(case, "failure", message=summary, type="gap").text = text
        return
    if choice.gaps:
        SubElement(case, "skipped", message=f"known from the baseline: {summary}")
    SubElement(case, "system-out").text = text


def _case(suite: Element, result: Result, band: Band, check: Check) -> None:
    # GitLab drops a case whose classname and name it has seen, also in another plan's file.
    names = {"classname": _class(result, band.name), "name": check.rule.name}
    names |= {"file": band.location.file.replace("\\", "/"), "time": "0"}
    case = SubElement(suite, "testcase", {key: visible(text) for key, text in names.items()})
    summary = visible(f"{check.rule.text}{words.cited(check.rule)}: {words.margin_text(check)}")
    findings = sorted(check.findings, key=lambda finding: not result.blocks(finding))
    lines = [
        f"{f.status}: {finding_words.full_text(detail(band, f))}" for f in findings[:_MOST_FINDINGS]
    ]
    if rest := [finding.product.label for finding in findings[_MOST_FINDINGS:]]:
        lines.append(f"and {len(rest):,} more: {', '.join(rest)}")
    text = "\n".join([summary, *map(visible, lines)])
    if any(map(result.blocks, findings)):
        SubElement(case, "failure", message=summary, type="spur").text = text
        return
    if any(finding.known for finding in findings):
        SubElement(case, "skipped", message=f"known from the baseline: {summary}")
    SubElement(case, "system-out").text = text
