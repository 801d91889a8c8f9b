"""The data behind the HTML report's tuning cursor."""

from fractions import Fraction

from spurcheck.basics.units import is_wide
from spurcheck.explore.survey import Passage
from spurcheck.geometry.curve import Curve
from spurcheck.geometry.intervals import Interval
from spurcheck.geometry.lines import Line
from spurcheck.geometry.teeth import Ramp
from spurcheck.report import words
from spurcheck.report.charts.selection import Selection
from spurcheck.report.charts.spectrum import interferer_note
from spurcheck.report.json_data import Data, pair

_CURVE_POINTS = 1200
# A path with more teeth or more failing ranges than this would swell the page, and is left out.
_MOST_PIECES = 2000


def cursor_data(selection: Selection) -> Data | None:
    """The paths in the band's charts. A level is its base plus each weight times a curve's loss.

    A line has its two ends, and how far the path's teeth carry it. Paths share curves and teeth.
    """
    tuning, survey = selection.band.tuning, selection.survey
    if tuning.tuned.flat:
        return None
    curves: dict[Curve, list[Passage]] = {}
    saws: dict[tuple[Ramp, ...], int] = {(): 0}
    spurs = {}
    for key, track in selection.shown.items():
        product, budget = track.product, selection.worst(track.product)
        teeth, breaks = survey.teeth(product), selection.breaks(product)
        if max(len(teeth), len(breaks)) > _MOST_PIECES:
            continue
        exact = budget and survey.passages(product)
        base_db, passages = exact or (budget and budget.total_db, [])
        for passage in passages:
            curves.setdefault(passage.curve, []).append(passage)
        spurs[key] = {
            "key": key,
            "name": words.product_name(product),
            "centre": _line(track.centre_hz, track.reach_hz),
            "exists": list(map(pair, track.tunings)),
            "teeth": saws.setdefault(tuple(teeth), len(saws)),
            "base": base_db,
            "terms": [
                (x.weight, list(curves).index(x.curve), _line(x.centre_hz, x.reach_hz))
                for x in passages
            ],
            "bound": not exact,
            "assumed": bool(
                budget and set(budget.assumed) - ({"beyond_filter"} if exact else set())
            ),
            "breaks": breaks,
        }
    return {
        "tuned": pair(tuning.tuned.span),
        "rf": pair(tuning.rf.span),
        "step": float(tuning.step_hz) if tuning.pitch and tuning.step_hz else None,
        "unshown": sum(selection.key_of(p) not in spurs for p in selection.stretches),
        "interferer": interferer_note(selection),
        "spurs": list(spurs.values()),
        "teeth": list(saws),
        "log": is_wide(*pair(tuning.tuned.span)),
        "curves": [_curve(curve, passages) for curve, passages in curves.items()],
    }


def _line(centre_hz: Line, reach_hz: Fraction) -> list[float]:
    return [float(hz) for hz in (*centre_hz, reach_hz)]


def _curve(curve: Curve, passages: list[Passage]) -> Data:
    ends = [hz + k * x.reach_hz for x in passages for hz in x.centre_hz for k in (0, 1)]
    points = curve.outline(Interval(min(ends) - 1, max(ends) + 1), _CURVE_POINTS)
    return {
        "loss": [(round(hz, 1), round(loss_db, 2)) for hz, loss_db in points],
        "known": pair(curve.span) if passages[0].guessed_outside else None,
    }
