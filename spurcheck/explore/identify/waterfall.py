"""What a line on a receiver's waterfall may be.

The waterfall shows the receiver's output, and labels each frequency there with the input that the
wanted path would bring to it. So the line at F is whatever is heard in a narrow channel at F while
the oscillators stay where they are for the tuned frequency.
"""

from dataclasses import replace
from fractions import Fraction
from math import prod

from spurcheck.basics.errors import PlanError, quoted
from spurcheck.basics.units import hz
from spurcheck.explore.identify import levels
from spurcheck.explore.identify.measurement import Identification, Sighting, default_tolerance
from spurcheck.explore.identify.suspects import Bench, Suspect, beat_of
from spurcheck.geometry.curve import Curve
from spurcheck.geometry.lines import Line
from spurcheck.plan.bands.band import Band
from spurcheck.radio.chain import Chain
from spurcheck.radio.limit import EVERYWHERE
from spurcheck.radio.paths import Path
from spurcheck.radio.stages.filter import Filter
from spurcheck.readers.spectra.peaks import Peak
from spurcheck.solve.route import Route


def identify_shown(
    band: Band, tuned_hz: Fraction, shown_hz: Fraction, tolerance_hz: Fraction | None
) -> Identification:
    if not band.chain.receives:
        message = f"band {quoted(band.name)} transmits, so it has no waterfall; use --seen"
        raise PlanError.at("--shown", message)
    peak, tuning = Peak(shown_hz), band.tuning
    tolerance_hz = default_tolerance(peak) if tolerance_hz is None else tolerance_hz
    u = tuning.tuned.where(tuned_hz) or Fraction(0)
    chain = _off_centre(band.chain, shown_hz - tuning.rf.at(u), 2 * tolerance_hz)
    bench = Bench(band._replace(chain=chain), chain.tuning.tuned.at(u), at_output=False)
    wanted = Route(bench.layout, Path(()))
    if not (wanted.region and wanted.region.span(wanted.layout.tuning).holds(u)):
        message = f"tuned to {hz(tuned_hz, 12)}, the receiver cannot show {hz(shown_hz, 12)}"
        raise PlanError.at("--shown", f"{message}; to ask about a generator there, use --seen")
    suspects, whole = bench.suspects(EVERYWHERE, shown_hz)
    suspects = [
        each._replace(drift=_drift(bench, each)) for each in suspects if each.frequency_hz > 0
    ]
    suspects.sort(key=lambda each: _likelihood(chain, each))
    sighting = Sighting(peak, tolerance_hz, suspects, False, False, whole=whole)
    reference = levels.reference(band, [])
    return Identification(band, tuning, tuned_hz, [sighting], reference, shown=True)


def _likelihood(chain: Chain, suspect: Suspect) -> tuple[object, ...]:
    """Each response fits some signal, but a birdie that fits is no chance.

    Of the responses, those of one step and with a name are strong in any receiver, also where the
    plan has no level for them.
    """
    spur, budget = suspect.product, suspect.budget
    faint = bool(budget and spur.order > 1 and levels.is_faint(chain, budget, None, None))
    level_db = budget.total_db / (budget.slope or 1) if budget else 0
    return faint, not spur.birdie, not (spur.lone_step and spur.name), level_db, spur.rank


def _off_centre(chain: Chain, offset_hz: Fraction, width_hz: Fraction) -> Chain:
    """With the channel moved and narrowed. Oscillators and tracking filters stay."""
    tuning, stages = chain.tuning, []
    tuning = tuning._replace(input=_moved(tuning.input, offset_hz), bandwidth_hz=width_hz)
    for stage in chain.stages:
        stage = replace(stage, input=_moved(stage.input, offset_hz))
        offset_hz *= stage.wanted.n
        if isinstance(stage, Filter) and stage.tracks:
            points = [(at_hz - offset_hz, loss_db) for at_hz, loss_db in stage.loss.points]
            stage = replace(stage, loss=Curve(points, stage.loss.outside_db))
        stages.append(replace(stage, output=_moved(stage.output, offset_hz)))
    tuning = tuning._replace(output=_moved(tuning.output, offset_hz))
    return replace(chain, tuning=tuning, stages=tuple(stages))


def _moved(line: Line, offset_hz: Fraction) -> Line:
    return Line(line.start + offset_hz, line.end + offset_hz)


def _drift(bench: Bench, suspect: Suspect) -> Fraction | None:
    """The Hz that the line moves on the waterfall's scale for each Hz tuned, if its source stays.

    The wanted path takes 1 Hz at the input to w Hz at the output, and this path to p Hz. Its
    source would have to move by `slope` to stay in its place, so the output moves by -p·slope.
    """
    chain, tuning = bench.band.chain, bench.band.tuning
    if suspect.slope is None:
        return None
    width_hz, wanted = tuning.tuned.end - tuning.tuned.start, prod(x.wanted.n for x in chain.stages)
    if suspect.product.internal:
        beat = beat_of(Route(bench.layout, suspect.product))
        output = (beat.end - beat.start) / width_hz
    else:
        output = -suspect.slope * prod(n for _, n in chain.products(suspect.product))
    return (tuning.rf.end - tuning.rf.start) / width_hz + output / wanted
