"""The JSON of standards."""

from collections.abc import Sequence

from spurcheck.geometry.curve import tidy
from spurcheck.plan.bands.band import Band
from spurcheck.plan.rules.rule import Rule
from spurcheck.plan.standards.files import Standard
from spurcheck.plan.standards.preview import Expansion
from spurcheck.radio.limit import FAR_HZ
from spurcheck.report.json_data import Data


def standards_data(standards: Sequence[Standard]) -> list[Data]:
    return [
        {
            "name": name,
            "title": keys.title,
            "edition": keys.edition or None,
            "description": keys.description or None,
            "when": keys.words(),
            "scope": [each.words() for each in keys.scope],
            "not_checked": list(keys.not_checked),
            "rules": [clause.as_typed for clause in keys.rules],
            "cases": [
                {
                    "when": case.words(),
                    "rules": [clause.as_typed for clause in case.rules],
                    "not_checked": list(case.not_checked),
                }
                for case, _ in keys.cases
            ],
        }
        for name, keys in standards
    ]


def expansions_data(bands: Sequence[tuple[Band, list[Expansion]]]) -> list[Data]:
    return [
        {
            "band": band.name,
            "standard": title,
            "in_plan": in_plan,
            "rules": list(map(_rule, rules)),
            "problem": problem or None,
            "outside_scope": next(filter(None, (rule.remarks.outside for rule in rules)), None),
            "not_checked": [text for rule in rules for text in rule.remarks.not_checked],
        }
        for band, expansions in bands
        for title, in_plan, rules, problem in expansions
    ]


def _rule(rule: Rule) -> Data:
    limit, output_dbm = rule.limit, rule.setting.output_dbm
    down_db = None if limit.figure else limit.min_suppression_db
    return {
        "rule": rule.name,
        "text": rule.text,
        "reference": rule.reference,
        "severity": rule.severity,
        "regions_hz": [
            [float(low), None if high >= FAR_HZ else float(high)] for low, high, *_ in limit.regions
        ],
        "relative": limit.tracks,
        "exclude_hz": float(limit.exclude_hz),
        "min_suppression_db": None if down_db is None else tidy(down_db),
        "max_power_dbm": None
        if down_db is None or output_dbm is None
        else tidy(output_dbm - down_db),
        "min_rejection_db": limit.rejection_db,
        "mask": _mask(rule),
    }


def _mask(rule: Rule) -> list[Data] | None:
    if not (mask := rule.value("mask")):
        return None
    output_dbm, points = rule.setting.output_dbm, []
    for offset_hz, level in mask.points:
        other = None if output_dbm is None else tidy(output_dbm - level)
        down_db, power_dbm = (other, level) if mask.in_dbm else (level, other)
        points.append(
            {
                "offset_hz": float(offset_hz),
                "min_suppression_db": down_db,
                "max_power_dbm": power_dbm,
            }
        )
    return points
