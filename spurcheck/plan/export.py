"""A resolved plan as plan keys again: exact, and with no reference to any other file.

A JSON report carries this, and `load.resolve` reads it back, so diff can check a saved design.
Each key's type says how it is saved; here only the parts are put together.
"""

from typing import Any

from spurcheck.plan.bands.band import Band
from spurcheck.plan.fields import OrderLimit
from spurcheck.plan.keys import saved
from spurcheck.plan.resolved import Plan
from spurcheck.plan.rules.rule import Rule
from spurcheck.plan.ties import marked, saved_hz
from spurcheck.version import FORMAT


def export(plan: Plan) -> dict[str, Any]:
    keys = {
        "format": str(FORMAT),
        **{
            key: getattr(plan, key) for key in ("name", "revision", "description", "author", "date")
        },
        "unit": "Hz",
        "max_order": str(max(band.order.total for band in plan.bands)),
        "frequencies": {name: saved_hz(hz) for name, hz in plan.frequencies.items()},
        "mixers": {name: part.saved() for name, part in plan.mixers.items()},
        "filters": {part.name: part.keys for band in plan.bands for _, part in band.filters()},
        "bands": [_band(band) for band in plan.bands],
        "choices": [saved(choice.keys) for choice in plan.choices],
        "waivers": [waiver.saved() for waiver in plan.waivers],
        "accept": [saved(acceptance.keys) for acceptance in plan.accepted],
    }
    return {key: value for key, value in keys.items() if value}


def _band(band: Band) -> dict[str, Any]:
    # A derived frequency may be no decimal fraction, as the LO of a harmonic mixer shows.
    typed = band.keys
    instead: dict[str, Any] = {"lo": None}
    if typed.stages or any(True for _ in marked(typed)):
        instead = {key: getattr(typed, key) for key in ("input", "lo", "output")}
        instead["stages"] = tuple(stage for stage in typed.stages if not stage.implied)
    keys = saved(band.settled(), **instead, bandwidth=typed.bandwidth, min_offset=None, rules=None)
    return keys | {"rules": [_rule(rule, band) for rule in band.rules]}


def _rule(rule: Rule, band: Band) -> dict[str, Any]:
    order = None if rule.limit.order == band.order else OrderLimit(*rule.limit.order)
    return saved(rule.keys, name=rule.name, max_order=order, bands=None)
