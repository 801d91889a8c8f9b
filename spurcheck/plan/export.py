"""A resolved plan as plan keys again: exact, and with no reference to any other file.

A JSON report carries this, and `load.resolve` reads it back, so diff can check a saved design.
"""

from typing import Any

from spurcheck.core.intervals import Interval
from spurcheck.core.products import Order
from spurcheck.plan.resolved import Band, Mixer, Plan, Rule, Waiver
from spurcheck.plan.units import exact, mixing_name
from spurcheck.version import FORMAT


def export(plan: Plan) -> dict[str, Any]:
    mixers = {band.mixer.name: band.mixer for band in plan.bands if band.mixer}
    return _given(
        format=str(FORMAT),
        name=plan.name,
        revision=plan.revision,
        description=plan.description,
        author=plan.author,
        date=plan.date,
        unit="Hz",
        max_order=str(max(band.order.total for band in plan.bands)),
        mixers={name: _mixer(mixer) for name, mixer in mixers.items()},
        filters={band.filter.name: band.filter.keys for band in plan.bands if band.filter},
        bands=[_band(band) for band in plan.bands],
        waivers=[_waiver(waiver) for waiver in plan.waivers],
    )


def _given(**keys: Any) -> dict[str, Any]:
    return {key: value for key, value in keys.items() if value}


def _level(level_db: float | None) -> str | None:
    return None if level_db is None else f"{level_db:.12f}".rstrip("0").rstrip(".")


def _range(span: Interval) -> list[str]:
    return [exact(span.low), exact(span.high)]


def _order(order: Order) -> str | dict[str, str]:
    if order.total == order.lo == order.input:
        return str(order.total)
    return {key: str(value) for key, value in order._asdict().items()}


def _mixer(mixer: Mixer) -> dict[str, Any]:
    rows, columns = mixer.size
    table = [["IN\\LO", *(f"{m}LO" for m in range(max(columns, 2)))]] + [
        [f"{n}IN", *(_level(mixer.cells.get((n, m))) or "-" for m in range(max(columns, 2)))]
        for n in range(rows)
    ]
    return _given(
        table=table if mixer.cells else None,
        reference_power=_level(mixer.reference_dbm),
        beyond_table=_level(mixer.beyond_db),
        image_rejection=_level(mixer.image_rejection_db),
    )


def _band(band: Band) -> dict[str, Any]:
    sweep, levels = band.sweep, band.levels
    # The LO is left to be derived: that of a harmonic mixer may be no decimal fraction.
    return _given(
        name=band.name,
        description=band.description,
        mode=sweep.mode,
        input=_range(sweep.input.span),
        output=_range(sweep.output.span),
        mixing=mixing_name(sweep.wanted),
        bandwidth=sweep.bandwidth_hz and exact(sweep.bandwidth_hz),
        step=sweep.step_hz and exact(sweep.step_hz),
        max_order=_order(band.order),
        mixer=band.mixer and band.mixer.name,
        filter=band.filter and band.filter.name,
        input_power=_level(levels.input_dbm),
        interferer_power=levels.receives and _level(levels.interferer_dbm),
        rules=[_rule(rule, band.order) for rule in band.rules],
    )


def _rule(rule: Rule, band_order: Order) -> dict[str, Any]:
    region, order, limit_db = rule.limit
    fixed = rule.kind == "keep_out" and _range(Interval(region.low_hz, region.high_hz))
    return _given(
        name=rule.name,
        min_offset=region.tracks and exact(region.high_hz),
        keep_out="band" if rule.kind == "band" else fixed,
        min_suppression=_level(limit_db),
        max_order=order != band_order and _order(order),
        severity=rule.severity,
        reference=rule.reference,
    )


def _waiver(waiver: Waiver) -> dict[str, Any]:
    return _given(
        band=waiver.band,
        product=waiver.product.label,
        rule=waiver.rule,
        tuned=waiver.tuned_hz and _range(waiver.tuned_hz),
        reason=waiver.reason,
        expires=waiver.expires and waiver.expires.isoformat(),
    )
