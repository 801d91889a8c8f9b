"""Results as JSON. docs/json.md lists the keys; none of them may be renamed or removed."""

import json
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from spurcheck.basics.units import mixing_name
from spurcheck.geometry.intervals import Interval
from spurcheck.geometry.linear import WHOLE
from spurcheck.plan.resolved import Plan
from spurcheck.radio.chain import Spur
from spurcheck.radio.paths import Beat, Emission, Multiple, Step
from spurcheck.radio.tuning import Tuning
from spurcheck.version import FORMAT, __version__

Data = dict[str, Any]

_compact = json.JSONEncoder(allow_nan=False, check_circular=False).encode
# The values of these keys are spread over lines. All else takes one line, so a finding is a line.
_SPREAD = {"bands", "checks", "findings", "design", "zones", "changes", "excused", "notices"}
_SPREAD |= {"stages", "birdies", "choices", "rows", "gaps"}


def dumps(data: Data | list[Data]) -> str:
    """Quicker than json's own indentation, which is done in Python, and easier to compare."""
    return _spread(data, "\n") + "\n"


def _spread(data: Any, newline: str) -> str:
    inner = newline + " "
    if isinstance(data, Iterator):
        return f"[{inner}{f',{inner}'.join(_spread(item, inner) for item in data)}{newline}]"
    if not data or not isinstance(data, dict | list):
        return _compact(data)
    if isinstance(data, list):
        nested = isinstance(data[0], dict) and ("checks" in data[0] or "gaps" in data[0])
        lines = [_spread(item, inner) for item in data] if nested else map(_compact, data)
        return f"[{inner}{f',{inner}'.join(lines)}{newline}]"
    lines = [
        f'"{key}": {_spread(value, inner) if key in _SPREAD else _compact(value)}'
        for key, value in data.items()
    ]
    return f"{{{inner}{f',{inner}'.join(lines)}{newline}}}"


def header() -> Data:
    return {"format": FORMAT, "spurcheck": __version__}


def plan_data(plan: Plan) -> Data:
    return {
        "name": plan.name,
        "revision": plan.revision or None,
        "sha256": plan.sha256,
        "files": [{"path": file.as_typed, "sha256": file.sha256} for file in plan.files],
    }


def product_data(product: Spur) -> Data:
    lone, clock = product.lone_step, product.clock
    return {
        "m": lone and _multiple(lone.m),
        "n": lone and lone.n,
        "label": product.label,
        "order": product.order,
        "formula": product.formula,
        "steps": list(map(_step, product.steps)),
        "clock": clock and clock._asdict(),
        **_neighbours(product),
        **({"inherent": True} if product.inherent else {}),
    }


def _step(step: Step) -> Data:
    data = {"stage": step.stage or "mixer", "m": _multiple(step.m), "n": step.n}
    return data | {"sideband": step.sideband._asdict()} if step.sideband else data


def _neighbours(product: Spur) -> Data:
    """Those that the path starts from, each with its multiple."""
    if isinstance(origin := product.origin, Beat):
        terms = zip(origin.neighbours, (origin.j, origin.k), strict=True)
        listed = [{"name": name, "multiple": count, "spur": None} for name, count in terms]
        return {"neighbours": listed, "mixed_at": origin.stage or "mixer"}
    if not isinstance(origin, Emission):
        return {}
    spur = product.sent and product_data(product.sent) | {"name": product.sent.name}
    return {"neighbours": [{"name": origin.name, "multiple": 1, "spur": spur}], "mixed_at": None}


def _multiple(m: Multiple) -> float:
    return m if isinstance(m, int) else float(m)


def ports(tuning: Tuning, tunings: Interval = WHOLE) -> Data:
    """With several mixers, the three may all be fixed while a later LO tunes."""
    found = {
        "input_hz": tuning.input.floats(tunings),
        "lo_hz": tuning.los[0].floats(tunings) if tuning.los else None,
        "output_hz": tuning.output.floats(tunings),
    }
    return found | {"tuned_hz": tuning.tuned.floats(tunings)} if tuning.los[1:] else found


def mixing_data(tuning: Tuning) -> str | None:
    """That of the first mixer."""
    return mixing_name(tuning.mixings[0]) if tuning.mixings else None


def pair(span: Interval) -> tuple[float, float]:
    return float(span.low), float(span.high)


def number(value: Fraction | None) -> float | None:
    return None if value is None else float(value)
