"""The JSON of diff, search, spurs and identify."""

from collections.abc import Sequence
from fractions import Fraction

from spurcheck.check.diff import Diff, Shift
from spurcheck.check.identify import Identification
from spurcheck.check.obstacles import Obstacle, Zone
from spurcheck.check.search import Search
from spurcheck.check.snapshot import Outcome
from spurcheck.check.survey import Spur
from spurcheck.plan.resolved import Band
from spurcheck.plan.units import mixing_name
from spurcheck.report import search_words
from spurcheck.report.json_data import Data, header, number, pair, plan_data, ports, product_data


def diff_data(diff: Diff) -> Data:
    return {
        **header(),
        "regressed": diff.regressed,
        "loosened": bool(diff.loosened),
        "old": plan_data(diff.old.plan),
        "new": plan_data(diff.new.plan),
        "changes": [change._asdict() for change in diff.changes],
        "checks": [
            {"band": band, "rule": rule, "old": _outcome(old), "new": _outcome(new)}
            for band, rule, old, new in diff.checks
        ],
        "findings": [_shift(shift) for shift in diff.findings if shift.change != "excused"],
        "excused": [_shift(shift) for shift in diff.findings if shift.change == "excused"],
    }


def _outcome(outcome: Outcome | None) -> Data | None:
    if outcome is None:
        return None
    return {key: getattr(outcome, key) for key in ("status", "margin_hz", "margin_db", "assumed")}


def _shift(shift: Shift) -> Data:
    sides = {
        side: seen
        and {
            "status": seen.status,
            "tuned_hz": seen.tuned_hz,
            "suppression_db": seen.level_db,
            "assumed": seen.assumed,
        }
        for side, seen in (("old", shift.old), ("new", shift.new))
    }
    names = {"band": shift.band, "rule": shift.rule, **product_data(shift.product)}
    return {**names, "change": shift.change, "regression": shift.regresses(), **sides}


def search_data(search: Search) -> Data:
    return {
        **header(),
        "plan": plan_data(search.plan),
        "fixed": search.fixed,
        "searched_hz": pair(search.span_hz),
        "zones_hz": search.zones_hz,
        "zones": [_zone(zone) for zone in search.zones],
        "best": [
            {
                "rule": best.rule,
                "offset_hz": number(best.offset_hz),
                "suppression_db": best.suppression_db,
                "at_hz": float(best.zone.recommended_hz),
                "other_rules_met": not best.alone,
                "bands": _settings(best.zone),
            }
            for best in search.best
        ],
        "caveats": search_words.caveats(search),
    }


def _zone(zone: Zone) -> Data:
    below, above = map(_obstacle, zone.bounds)
    return {
        "span_hz": pair(zone.span_hz),
        "ends_pass": [not zone.span_hz.low_open, not zone.span_hz.high_open],
        "width_hz": float(zone.span_hz.width),
        "recommended_hz": float(zone.recommended_hz),
        "below": below,
        "above": above,
        "bands": _settings(zone),
    }


def _settings(zone: Zone) -> list[Data]:
    return [
        {"name": band.name, "mixing": mixing_name(band.sweep.wanted), **ports(band.sweep)}
        for band in zone.bands
    ]


def _obstacle(obstacle: Obstacle | None) -> Data | None:
    if obstacle is None:
        return None
    return {
        "band": obstacle.band.name,
        "rule": obstacle.rule.name,
        **product_data(obstacle.product),
    }


def spurs_data(bands: Sequence[tuple[Band, list[Spur]]], within_hz: Fraction | None) -> list[Data]:
    entries = []
    for band, spurs in bands:
        for spur in spurs:
            entry = {
                "band": band.name,
                **product_data(spur.product),
                "name": band.sweep.name_of(spur.product),
                "offset_hz": None if spur.birdie else [float(x) for x in spur.offset_hz],
                "exists": ports(band.sweep, spur.exists),
            }
            if within_hz is not None:
                tunings = spur.within(within_hz)
                entry["within"] = tunings and ports(band.sweep, tunings)
            entries.append(entry)
    return entries


def identify_data(found: Identification) -> list[Data]:
    return [
        {
            **product_data(product),
            "name": found.band.sweep.name_of(product),
            "frequency_hz": float(frequency_hz),
            "slope": number(slope),
            "suppression_db": budget and budget.total_db,
            "assumed": budget.assumed if budget else (),
        }
        for product, frequency_hz, slope, budget in found.suspects
    ]
