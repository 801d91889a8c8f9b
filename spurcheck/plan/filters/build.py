"""A filter's keys as a loss curve."""

from collections.abc import Callable
from fractions import Fraction
from itertools import groupby

from spurcheck.basics import limits
from spurcheck.basics.units import count, db, exact, hz, hz_range
from spurcheck.geometry.curve import HAIR_HZ, Curve, Point
from spurcheck.geometry.intervals import ZERO
from spurcheck.plan.filters.keys import FilterModel
from spurcheck.plan.filters.part import DEAF_DB, Filter
from spurcheck.plan.ties import saved_hz, tie_of
from spurcheck.plan.values import ItemError
from spurcheck.radio.responses.shapes import DEEPEST_DB, Shape
from spurcheck.readers.filters.measurement import Measurement

_EDGES = ("passband", "lowpass", "highpass", "bandwidth")
_COMPANIONS = {
    "points": {"beyond"},
    "touchstone": {"beyond", "ports"},
    "csv": {"beyond", "unit"},
    "s21": {"beyond"},
} | {edge: {"shape", "order", "ripple", "loss", "rejection"} for edge in _EDGES}


def build_filter(
    name: str, model: FilterModel, read: Callable[[FilterModel], Measurement]
) -> Filter:
    """The filter, or an ItemError that names the key at fault. `read` opens its file."""
    given = [key for key, value in vars(model).items() if value is not None and key != "tracking"]
    kind = next((key for key in _COMPANIONS if key in given), None)
    if kind is None:
        raise ItemError("", f"the filter needs one of {', '.join(_COMPANIONS)}")
    for key in given:
        if key != kind and key not in _COMPANIONS[kind]:
            raise ItemError(key, f"{key} does not go with {kind}; remove one of them")
    if model.loss is not None and model.loss < 0:
        found = build_filter(name, model.model_copy(update={"loss": -model.loss}), read)
        return found._replace(negative_loss_db=-model.loss)
    if model.tracking or kind == "bandwidth":
        return _tracking(name, model, kind)
    if min(at for at, _ in model.points or model.s21 or [(ZERO, 0)]) < 0:
        raise ItemError(kind, "a frequency is negative; offsets need tracking: true")
    if model.points:
        return _typed(name, model.points, model.beyond)
    if model.s21:
        return _measured(
            name, "S21", _in_order([(f, -gain) for f, gain in model.s21]), model.beyond
        )
    if file := model.touchstone or model.csv:
        points, notes = read(model)
        path = f", port {model.ports[0]} to {model.ports[1]}" if model.ports else ""
        return _measured(name, file + path, points, model.beyond)._replace(notes=notes)
    return _ideal(name, model, kind)


def _tracking(name: str, model: FilterModel, kind: str) -> Filter:
    if not model.tracking:
        raise ItemError(kind, "bandwidth needs tracking: true; a fixed filter has a passband")
    if model.points:
        if min(offset for offset, _ in model.points) > 0:
            message = (
                "a tracking filter's points are offsets from its centre, like [-10 MHz, 30 dB]"
            )
            raise ItemError(kind, message)
        found = _typed(name, model.points, model.beyond)
    elif model.bandwidth:
        found = _ideal(name, model, kind)
    else:
        message = "a tracking filter has no fixed frequencies; give bandwidth, or points as offsets"
        raise ItemError(kind, message)
    return found._replace(
        description=f"tracking {found.description}",
        keys=found.keys | {"tracking": "true"},
        tracking=True,
        width_hz=model.bandwidth,
    )


def _as_losses(points: list[Point]) -> list[Point]:
    levels = [level for _, level in points]
    if min(levels) < 0 < max(levels):
        raise ItemError("points", "the losses have both signs; use one, or s21 for a real gain")
    return [(f, abs(level)) for f, level in points]


def _in_order(points: list[Point]) -> list[Point]:
    """Rising in frequency. At a vertical step, the frequency itself takes the lower loss."""
    if points[0][0] > points[-1][0]:
        points = points[::-1]
    result: list[Point] = []
    for f, group in groupby(sorted(points, key=lambda point: point[0]), lambda point: point[0]):
        losses = [loss for _, loss in group]
        least = min(losses)
        result += [(f - HAIR_HZ, losses[0])] if losses[0] > least and not 0 <= f <= HAIR_HZ else []
        result.append((f, least))
        result += [(f + HAIR_HZ, losses[-1])] if losses[-1] > least else []
    return sorted(dict(result).items())


def _listed(curve: Curve, sign: int) -> list[list[str]]:
    return [
        [exact(f), f"{sign * loss_db + 0.0:.6f}".rstrip("0").rstrip(".")]
        for f, loss_db in curve.points
    ]


def _typed(name: str, points: list[Point], beyond_db: float | None) -> Filter:
    curve = Curve(_in_order(_as_losses(points)), beyond_db)
    keys: dict[str, object] = {"points": _listed(curve, 1)}
    if beyond_db is None:
        return Filter(name, f"{count(len(points), 'point')}, ends held", curve, keys)
    keys["beyond"] = repr(beyond_db)
    return Filter(name, _reach(len(points), curve), curve, keys, measured=True)


def _measured(name: str, origin: str, points: list[Point], beyond_db: float | None) -> Filter:
    curve = Curve(points, beyond_db or 0.0)
    keys: dict[str, object] = {"s21": _listed(curve, -1)}
    if beyond_db is not None:
        keys["beyond"] = repr(beyond_db)
    return Filter(name, f"{origin}, {_reach(len(points), curve)}", curve, keys, measured=True)


def _reach(points: int, curve: Curve) -> str:
    outside = db(curve.outside_db or 0)
    return f"{count(points, 'point')} from {hz_range(curve.span)}, {outside} assumed outside"


def _ideal(name: str, model: FilterModel, kind: str) -> Filter:
    low, high = model.passband[:2] if model.passband else (model.highpass or ZERO, model.lowpass)
    if model.bandwidth:
        low, high = -model.bandwidth / 2, model.bandwidth / 2
    if low == high:
        raise ItemError(kind, "passband needs two edges, like [200 MHz, 400 MHz]")
    loss_db = model.loss or 0.0
    if model.rejection is not None and not loss_db < model.rejection <= DEEPEST_DB:
        raise ItemError("rejection", f"rejection must be above loss, and {db(DEEPEST_DB)} at most")
    keys: dict[str, object] = {"loss": repr(loss_db)}
    if model.bandwidth:
        keys["bandwidth"] = exact(model.bandwidth)
        description = f"band-pass {hz(model.bandwidth)} wide"
    elif high is None:
        keys["highpass"], description = exact(low), f"high-pass from {hz(low)}"
    elif not low:
        keys["lowpass"], description = exact(high), f"low-pass to {hz(high)}"
    else:
        keys["passband"] = [exact(low), exact(high)]
        description = f"band-pass {hz_range((low, high))}"
    if model.passband and tie_of(model.passband):
        keys.pop("lowpass", None)
        keys["passband"] = saved_hz(model.passband)
    for key in ("shape", "order", "ripple", "rejection"):
        if (value := getattr(model, key)) is not None:
            keys[key] = str(value)
    for key, value in (
        ("ripple", model.ripple),
        ("loss", model.loss),
        ("rejection", model.rejection),
    ):
        description += f", {db(value)} {key}" if value else ""
    if model.shape:
        # A tracking shape's curve depends on the band, so here it is only its prototype.
        shape = _shape(model, max(low, ZERO), high)
        description = f"{model.shape.title()} order {model.order} {description}"
        return Filter(name, description, shape.curve(), keys, shape)
    if model.order or model.ripple is not None:
        raise ItemError("order", "order and ripple need shape: butterworth or shape: chebyshev")
    if model.rejection is None:
        raise ItemError(kind, f"{kind} needs rejection, the loss outside it, or a shape")
    edges = (low, Fraction(limits.HIGHEST_HZ * limits.ORDER * 2) if high is None else high)
    return Filter(name, description, Curve([(f, loss_db) for f in edges], model.rejection), keys)


def _shape(model: FilterModel, low: Fraction, high: Fraction | None) -> Shape:
    if model.order is None:
        raise ItemError("shape", "a shape needs order, like order: 5")
    if model.shape == "butterworth" and model.ripple is not None:
        raise ItemError("ripple", "a Butterworth filter has no ripple; use shape: chebyshev")
    if model.shape == "chebyshev" and not 0.0001 <= (model.ripple or 0) <= 10:
        raise ItemError("ripple", "a Chebyshev filter needs ripple from 0.0001 dB to 10 dB")
    if (model.loss or 0) >= DEAF_DB:
        raise ItemError("loss", f"with {db(DEAF_DB)} of loss or more, the filter passes nothing")
    if high and (high - low) * 10**9 < high:
        raise ItemError("passband", "the passband is narrower than a billionth of its frequency")
    edges = (float(low) if low else None, float(high) if high else None)
    return Shape(
        model.order, *edges, model.ripple, model.loss or 0.0, model.rejection or DEEPEST_DB
    )
