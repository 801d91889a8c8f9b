"""CSV for Excel: a row for each range of a finding, and one for each passing check and gap."""

import csv
import io
from collections.abc import Iterator

from spurcheck.basics.units import plain
from spurcheck.gate.details import detail
from spurcheck.gate.result import Check, Margin, Result
from spurcheck.plan.bands.band import Band
from spurcheck.plan.rules.rule import Rule
from spurcheck.report import finding_words, words
from spurcheck.report.json_data import pair, product_data
from spurcheck.report.page import visible

Row = dict[str, object]

_COLUMNS = (
    *("band", "rule", "reference", "status", "known", "product", "m", "n", "order", "name"),
    *("tuned_low_hz", "tuned_high_hz", "channels", "margin_hz", "margin_db", "suppression_db"),
    *("table_db", "power_db", "filter_db", "limit_db", "assumed", "waiver"),
    *("formula", "power_dbm", "rejection_db", "requirement"),
    *("noise_figure_db", "iip3_dbm", "desense_db", "choice", "inherent", "neighbour_tuned"),
)


def spreadsheet(result: Result) -> str:
    text = io.StringIO()
    # Without the byte order mark, Excel reads UTF-8 as the local code page.
    text.write("\ufeff")
    writer = csv.DictWriter(text, _COLUMNS)
    writer.writeheader()
    homes = {name: choice.name for choice in result.plan.choices for name in choice.bands}
    for band in result.bands:
        for check in band.checks:
            rule = check.rule
            common: Row = {"band": band.band.name, "rule": rule.name, "reference": rule.reference}
            limit_db = None if rule.limit.figure else rule.limit.min_suppression_db
            common |= {"limit_db": limit_db, "requirement": rule.text}
            common["choice"] = homes.get(band.band.name)
            for row in _rows(band.band, check):
                writer.writerow({key: cell(value) for key, value in (common | row).items()})
    for choice in result.choices:
        for gap in choice.gaps:
            row = {
                "choice": choice.name,
                "name": "gap",
                "status": "fail",
                "known": "yes" * gap.known,
            }
            row |= zip(("tuned_low_hz", "tuned_high_hz"), pair(gap.tuned_hz), strict=True)
            writer.writerow({key: cell(value) for key, value in row.items()})
    return text.getvalue()


def _rows(band: Band, check: Check) -> Iterator[Row]:
    if check.status == "pass":
        yield {"status": "pass"} | (_product(check.rule, check.margin) if check.margin else {})
    for finding in check.findings:
        about = detail(band, finding)
        row = _product(check.rule, about.margin._replace(budget=finding.budget))
        row |= {"status": finding.status, "known": "yes" * finding.known}
        row["waiver"] = finding_words.waiver_note(finding)
        row["neighbour_tuned"] = words.ranges(about.neighbour_hz)
        for part, span in zip(finding.tunings, about.tuned_hz, strict=True):
            tuned = {"tuned_low_hz": float(span.low), "tuned_high_hz": float(span.high)}
            yield row | tuned | {"channels": band.tuning.channel_count([part])}


def _product(rule: Rule, margin: Margin) -> Row:
    product, budget = margin.product, margin.budget
    data = product_data(product)
    row: Row = {key: data[key] for key in ("m", "n", "order", "formula")} | {
        "product": product.label
    }
    row |= {
        "name": product.name,
        "margin_db": margin.value_db,
        "inherent": "yes" * product.inherent,
    }
    row["margin_hz"] = None if margin.value_hz is None else float(margin.value_hz)
    if budget:
        row["assumed"] = words.assumed_text(budget)
        if not product.lineup:
            row["suppression_db"] = budget.total_db
            row |= {key: getattr(budget, key) for key in ("table_db", "power_db", "filter_db")}
        if reading := rule.reading(budget):
            row[reading.key] = reading.value
    return row


def cell(value: object) -> object:
    if isinstance(value, float):
        return plain(value, 13)
    if not isinstance(value, str):
        return value
    # A leading apostrophe keeps a spreadsheet from taking text for a formula.
    text = visible(value)
    return f"'{text}" if text.lstrip().startswith(tuple("=+-@\uff1d\uff0b\uff0d\uff20")) else text
