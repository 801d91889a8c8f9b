"""A run as JSON."""

from collections.abc import Sequence

from spurcheck.gate.advice import Hint
from spurcheck.gate.birdies import Birdie, birdies, lists_birdies
from spurcheck.gate.details import neighbour_hz
from spurcheck.gate.lineup import lineup_of
from spurcheck.gate.result import BandResult, Check, Finding, Margin, Notice, Result
from spurcheck.gate.stage_facts import StageRow, outline
from spurcheck.plan.bands.band import Band
from spurcheck.plan.export import export
from spurcheck.plan.rules.rule import MEASURES
from spurcheck.radio.budget import Budget
from spurcheck.radio.tuning import Tuning
from spurcheck.report import hint_words, words
from spurcheck.report.choices.data import choice_data
from spurcheck.report.json_data import (
    Data,
    header,
    mixing_data,
    number,
    pair,
    plan_data,
    ports,
    product_data,
)
from spurcheck.report.run.lineup import lineup_data


def run_data(result: Result) -> Data:
    data = run_stream(result)
    return data | {"bands": list(data["bands"])}


def run_stream(result: Result) -> Data:
    """Its `bands` are made as they are written, as each may hold thousands of birdies."""
    baseline = result.baseline
    return {
        **header(),
        "status": words.verdict(result),
        "strict": result.strict,
        "plan": plan_data(result.plan),
        "baseline": baseline
        and {"name": baseline.name, "loosened": [c._asdict() for c in baseline.loosened]},
        "notices": [_notice(notice) for notice in result.notices],
        "bands": (_band(band) for band in result.bands),
        "choices": [choice_data(choice, _hint) for choice in result.choices],
        "design": export(result.plan),
    }


def _notice(notice: Notice) -> Data:
    return {
        "level": notice.level,
        "line": notice.location.line,
        "message": notice.message,
        "known": notice.known,
        "code": notice.code or None,
        "accepted": notice.accepted or None,
    }


def _band(result: BandResult) -> Data:
    band, tuning = result.band, result.band.tuning
    facts, lineup = outline(band), lineup_of(band)
    return {
        "name": band.name,
        "mode": tuning.mode,
        "case": tuning.case,
        "status": "fail" if result.failed else "pass",
        "mixing": mixing_data(tuning),
        "inverts": tuning.inverts,
        **ports(tuning),
        "stages": [_stage(row) for row in facts.stages],
        "lineup": lineup and lineup_data(lineup),
        "checks": [_check(check) for check in result.checks],
        "findings": [
            _finding(finding, tuning, band.has_levels or finding.rule.follows_chain)
            | _sender(band, finding)
            for finding in result.findings
        ],
        "birdies": [_birdie(each, tuning) for each in birdies(band)]
        if lists_birdies(band)
        else None,
        "hints": None if result.hints is None else [_hint(hint) for hint in result.hints],
        "untried_moves": [{"key": x.key, "span_hz": pair(x.span_hz)} for x in result.untried],
        "not_checked": [{"code": x.code, "text": x.text} for x in result.not_checked],
    }


def _stage(row: StageRow) -> Data:
    data: Data = {
        "name": row.name,
        "kind": row.kind,
        "part": row.part,
        "input_hz": pair(row.input_hz),
        "output_hz": pair(row.output_hz),
        "gain_db": row.gain_db,
        "loss_db": row.loss_db,
        "wanted_dbm": row.wanted_dbm,
    }
    data |= {"complex": True} if row.complex_out else {}
    data |= {"factor": row.factor} if row.factor else {}
    data |= {"data_rate_hz": float(row.data_rate_hz)} if row.data_rate_hz else {}
    data |= {"nco_hz": pair(row.nco_hz)} if row.nco_hz else {}
    data |= (
        {"pll": {"pfd_hz": number(row.pll.pfd_hz), "dividers": row.pll.dividers}} if row.pll else {}
    )
    data |= {"iq": True} if row.iq else {}
    if row.sampling:
        rate_hz, zone, zones = row.sampling
        folding = {"zone": zone, "inverted": row.sampling.inverted, "zones": zones}
        return data | {"sample_rate_hz": float(rate_hz), **folding}
    return data | {"lo_hz": pair(row.lo_hz), "mixing": row.mixing} if row.lo_hz else data


def _birdie(birdie: Birdie, tuning: Tuning) -> Data:
    product, tunings, suppression_db, assumed = birdie
    return {
        **product_data(product),
        "name": product.name,
        "suppression_db": suppression_db,
        "assumed": assumed,
        "ranges": [ports(tuning, part) for part in tunings],
    }


def _margin(margin: Margin | None) -> Data:
    return {
        "margin_hz": margin and number(margin.value_hz),
        "margin_db": margin and margin.value_db,
        "set_by": margin and product_data(margin.product),
        "assumed": _assumed(margin and margin.budget),
    }


def _check(check: Check) -> Data:
    waived = any(finding.status == "waived" for finding in check.findings[-1:])
    return {
        "rule": check.rule.name,
        "status": check.status,
        **_margin(check.margin),
        "unwaived": _margin(check.open_margin) if waived else None,
        "severity": check.rule.severity,
        "reference": check.rule.reference or None,
        "standard": check.rule.standard or None,
    }


def _assumed(budget: Budget | None) -> Sequence[str]:
    return budget.assumed if budget else ()


def _finding(finding: Finding, tuning: Tuning, modelled: bool) -> Data:
    rule, product, status, tunings, budget, waiver, known, _ = finding
    reading, of_spur = budget and rule.reading(budget), None if product.lineup else budget
    return {
        "rule": rule.name,
        **product_data(product),
        "name": product.name,
        "status": status,
        "known": known,
        "suppression_db": of_spur.total_db if of_spur and modelled else None,
        **{key: reading.value if reading and reading.key == key else None for key in MEASURES},
        "assumed": _assumed(budget),
        "budget": of_spur and _budget(of_spur, finding),
        "shares": [{"stage": name, "share": round(x, 6)} for name, x in budget.shares]
        if budget and budget.shares
        else None,
        "ranges": [ports(tuning, part) for part in tunings],
        "channels": tuning.channel_count(tunings),
        "waiver": {"reason": waiver.reason, "expires": waiver.expires and str(waiver.expires)}
        if waiver and status == "waived"
        else None,
    }


def _sender(band: Band, finding: Finding) -> Data:
    spans = neighbour_hz(band, finding)
    return {"neighbour_tuned_hz": list(map(pair, spans))} if spans else {}


def _budget(budget: Budget, finding: Finding) -> Data:
    limit_db = finding.rule.limit.min_suppression_db
    return {
        "table_db": budget.table_db,
        "power_db": budget.power_db,
        "filter_db": budget.filter_db,
        "total_db": budget.total_db,
        "limit_db": limit_db,
        "margin_db": None if limit_db is None else finding.rule.limit.margin_db(budget),
        "frequency_hz": float(budget.at_hz),
        "start_db": budget.start_db if budget.lines else None,
        "stages": [line._asdict() for line in budget.lines] or None,
    }


def _hint(hint: Hint) -> Data:
    return {
        "kind": hint.kind,
        "text": f"passes {hint_words.hint_text(hint)}",
        "mixing": mixing_data(hint.tuning),
        **ports(hint.tuning),
        "inverts": hint.tuning.inverts,
        "stage": hint.stage or None,
        "move": hint.moved
        and {
            "key": hint.moved.key,
            "value_hz": float(hint.moved.value_hz),
            "shared_with": list(hint.moved.others),
            "shifted_filters": list(hint.moved.shifting),
        },
        "extra_loss": [
            {
                "span_hz": pair(loss.span_hz),
                "loss_db": loss.extra_db,
                "stage": loss.stage or None,
                "tracking": loss.tracks,
                "new": loss.new,
            }
            for loss in hint.losses
        ],
    }
