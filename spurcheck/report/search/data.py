"""A search as JSON."""

from spurcheck.explore.search.clear import Zone
from spurcheck.explore.search.sweep import Obstacle
from spurcheck.explore.search.zones import Search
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
from spurcheck.report.search import words as search_words


def search_data(search: Search) -> Data:
    return {
        **header(),
        "plan": plan_data(search.plan),
        "fixed": search.fixed,
        "moves": [
            {
                "band": move.band.name,
                "key": move.names[0],
                "now_hz": float(move.now_hz),
                "shifted_filters": list(move.shifting),
            }
            for move in search.moves
        ],
        "searched_hz": pair(search.span_hz),
        "zones_hz": search.zones_hz,
        "zones": [_zone(zone) for zone in search.zones],
        "best": [
            {
                "rule": best.rule.name,
                "offset_hz": number(best.offset_hz),
                "suppression_db": best.limit.min_suppression_db,
                "rejection_db": best.limit.rejection_db,
                "power_dbm": best.power_dbm,
                "mask_eased_db": best.mask_eased_db,
                "set_by": _obstacle(best.setter),
                "at_hz": float(best.zone.recommended_hz),
                "other_rules_met": not best.alone,
                "bands": _settings(best.zone),
            }
            for best in search.best
        ],
        "in_the_way": _obstacle(search.in_the_way),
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
        {
            "name": band.name,
            "mixing": mixing_data(band.tuning),
            **ports(band.tuning),
            "following_hz": {key: pair(span) for key, span in sweep.prober.move.following(band)},
        }
        for sweep, band in zip(zone.sweeps, zone.bands, strict=True)
    ]


def _obstacle(obstacle: Obstacle | None) -> Data | None:
    if obstacle is None:
        return None
    return {
        "band": obstacle.band.name,
        "rule": obstacle.rule.name,
        "unjudged": bool(obstacle.rule.extends),
        **product_data(obstacle.product),
    }
