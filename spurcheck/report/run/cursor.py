"""The data behind the HTML report's tuning cursor."""

from spurcheck.explore.survey import Passage
from spurcheck.geometry.curve import Curve
from spurcheck.geometry.intervals import Interval
from spurcheck.report import words
from spurcheck.report.charts.selection import Selection
from spurcheck.report.charts.spectrum import interferer_note
from spurcheck.report.json_data import Data, pair

_CURVE_POINTS = 1200


def cursor_data(selection: Selection) -> Data | None:
    """The paths in the band's charts. A level is its base plus each weight times a curve's loss."""
    tuning = selection.band.tuning
    if tuning.tuned.flat:
        return None
    curves: dict[Curve, list[Passage]] = {}
    spurs = []
    for key, track in selection.shown.items():
        product, budget = track.product, selection.worst(track.product)
        base_db, passages = selection.survey.passages(product) if budget else (None, [])
        for passage in passages:
            curves.setdefault(passage.curve, []).append(passage)
        spurs.append(
            {
                "key": key,
                "name": words.product_name(product),
                "centre": [float(hz) for hz in track.centre_hz],
                "exists": pair(track.exists),
                "base": base_db,
                "terms": [
                    (
                        each.weight,
                        list(curves).index(each.curve),
                        [float(x) for x in each.centre_hz],
                    )
                    for each in passages
                ],
                "assumed": bool(budget and set(budget.assumed) - {"beyond_filter"}),
                "breaks": selection.breaks(product),
            }
        )
    return {
        "tuned": pair(tuning.tuned.span),
        "rf": pair(tuning.rf.span),
        "step": float(tuning.step_hz) if tuning.pitch and tuning.step_hz else None,
        "unshown": sum(selection.key_of(p) not in selection.shown for p in selection.stretches),
        "interferer": interferer_note(selection),
        "spurs": spurs,
        "curves": [_curve(curve, passages) for curve, passages in curves.items()],
    }


def _curve(curve: Curve, passages: list[Passage]) -> Data:
    ends = [hz for passage in passages for hz in passage.centre_hz]
    points = curve.outline(Interval(min(ends) - 1, max(ends) + 1), _CURVE_POINTS)
    return {
        "loss": [(round(hz, 1), round(loss_db, 2)) for hz, loss_db in points],
        "known": pair(curve.span) if passages[0].guessed_outside else None,
    }
