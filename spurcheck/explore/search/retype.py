"""A band's keys and filters, as they would be typed with other frequencies."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from spurcheck.explore.search.tracks import Node, converting
from spurcheck.geometry.curve import Curve
from spurcheck.geometry.intervals import Interval
from spurcheck.geometry.lines import Line
from spurcheck.plan.bands.band import Band
from spurcheck.plan.bands.frequencies import blaming
from spurcheck.plan.bands.keys import MIXER_KEYS, BandModel
from spurcheck.plan.filters.part import Filter
from spurcheck.plan.stages.converter import ConverterStageModel
from spurcheck.plan.stages.stage import StageModel
from spurcheck.plan.ties import Span, Tie, retied, tie_of
from spurcheck.radio.limit import FAR_HZ
from spurcheck.radio.products import Product


def with_lines(band: Band, lines: Mapping[Node, Line], wanted: Sequence[Product]) -> BandModel:
    """As a chain's keys, with these frequencies and products. What is tied stays tied."""
    keys, places, stages = band.keys, converting(band), list(band.keys.lineup)
    ends = {
        key: _retyped(getattr(keys, key), lines[node]) if node in lines else None
        for key, node in (("input", ("signal", 0)), ("output", ("signal", len(places))))
    }
    for i, place in enumerate(places):
        stage = stages[place]
        for key, port, typed in stage.typed:
            line = lines["source", i] if port == "source" else lines["signal", i + 1]
            value = line.start if key == "sample_rate" else _retyped(typed, line)
            stage = stage.with_value(key, typed if tie_of(typed) else value)
        if hasattr(stage, "mixing"):
            stage = stage.with_value("mixing", wanted[i])
        if isinstance(stage, ConverterStageModel) and (nco := stage.converter.nco) is not None:
            end = "output" if band.chain.receives else "input"
            ends[end] = None if isinstance(nco, Fraction) else getattr(keys, end)
            if isinstance(nco, Fraction) and not tie_of(nco):
                analogue = lines["signal", i + (not band.chain.receives)]
                stage = stage.with_value("nco", _nco_hz(band, stage, place, analogue))
        stages[place] = stage
    lone = dict.fromkeys((*MIXER_KEYS, "filter"))
    return keys.model_copy(update={**lone, "stages": tuple(stages), **ends})


def with_name(keys: BandModel, name: str, change_hz: Fraction) -> BandModel:
    """With a named frequency changed by this much."""

    def centre_of(tie: Tie, now_hz: Fraction) -> Line | None:
        return Line(*[now_hz + slope * change_hz] * 2) if (slope := tie.slope(name)) else None

    moved: BandModel = retied(keys, centre_of)
    return moved


def with_pfd(keys: BandModel, name: str, pfd_hz: Fraction) -> BandModel:
    stages = (
        stage.with_value("pll", pll.model_copy(update={"pfd": pfd_hz}))
        if (pll := stage.synthesiser) and name in pfd_names(stage)
        else stage
        for stage in keys.stages
    )
    return keys.model_copy(update={"stages": tuple(stages)})


def pfd_names(stage: StageModel) -> list[str]:
    """What `--move` takes for the PFD of the stage's synthesiser, if that is a number."""
    pll = stage.synthesiser
    if not (pll and pll.pfd) or tie_of(pll.pfd):
        return []
    return [f"{name}.pfd" for name in (pll._name, stage.title) if name] + ["pfd"]


def shifted_filter(part: Filter, shift_hz: Fraction) -> Filter:
    """The filter with each of its edges or points moved by as many Hz."""
    if not shift_hz:
        return part
    if shape := part.shape:
        low, high = (edge and float(Fraction(edge) + shift_hz) for edge in shape[1:3])
        shape = shape._replace(low_hz=low, high_hz=high)
        return part._replace(shape=shape, curve=shape.curve())
    points = [(hz + shift_hz, loss_db) for hz, loss_db in part.curve.points]
    if "lowpass" in part.keys:
        points[0] = Fraction(-FAR_HZ), points[0][1]
    return part._replace(curve=Curve(points, part.curve.outside_db))


def _nco_hz(band: Band, stage: ConverterStageModel, place: int, analogue: Line) -> Fraction:
    """A fixed NCO follows, so that the channel stays where it is at the digital end."""
    chain = band.chain
    with blaming("stage", place, stage.name):
        link = stage.converter.link(analogue.span, chain.receives, chain.is_complex[place])
    digital = link.output if chain.receives else link.input
    return (sum(digital) - sum(chain.tuning.intermediate)) / Fraction(2)


def _retyped(typed: Interval | Fraction | None, line: Line) -> Interval:
    if isinstance(typed, Span):
        return typed if typed.tie else Span.of(line.span, line=line)
    return line.span
