"""A converter that is overdriven, or that is examined less than its rules need."""

import math
from collections.abc import Iterator
from dataclasses import replace

from spurcheck.basics import limits
from spurcheck.basics.errors import quoted
from spurcheck.basics.units import dbm, down, hz
from spurcheck.gate.notices.what_if import doubt, level_doubt, passing, strongest_dbm
from spurcheck.gate.result import BandResult, Notice
from spurcheck.geometry.curve import ticks
from spurcheck.geometry.intervals import ZERO
from spurcheck.geometry.lines import Line
from spurcheck.plan.bands.band import Band
from spurcheck.radio.chain import Clock
from spurcheck.radio.stages.converter import Adc, Converter
from spurcheck.solve.carriers import carriers_at
from spurcheck.solve.layout import layout_of

# About the full scale of an ADC for RF.
_USUAL_DBM = 0.0


def notices(result: BandResult) -> Iterator[Notice]:
    band = result.band
    for stage in band.chain.stages:
        if isinstance(stage, Converter):
            for find in (_full_scale, _zone_edge, _clock_into_dac):
                yield from find(band, stage)
            for find_doubt in (_no_full_scale, _sample_clock, _few_zones, _tone_above_zones):
                yield from find_doubt(result, stage)


def _full_scale(band: Band, stage: Converter) -> Iterator[Notice]:
    chain, top_dbm, gain_db = band.chain, stage.full_scale_dbm, band.chain.most_gain_db(stage)
    drives = {
        "wanted signal": chain.input_dbm + gain_db,
        "interferer": strongest_dbm(band) + gain_db,
    }
    carriers = carriers_at(layout_of(chain), chain.stages.index(stage)) if chain.neighbours else {}
    drives |= {f"neighbour {quoted(name)}": x.power_dbm for name, x in carriers.items()}
    for who, power_dbm in drives.items():
        if top_dbm is not None and ticks(power_dbm) > ticks(top_dbm):
            yield Notice.warning(
                band,
                "full-scale",
                f"the {who} reaches {quoted(stage.name)} at up to {dbm(power_dbm)}, above"
                f" its full_scale of {dbm(top_dbm)}; a converter that clips makes far stronger"
                " spurs",
            )
            return


def _zone_edge(band: Band, stage: Converter) -> Iterator[Notice]:
    analogue = (stage.input if stage.kind == "adc" else stage.output).span
    half_hz = band.tuning.bandwidth_hz / 2 / band.chain.multiplication
    width_hz = stage.rate_hz if stage.complex_in else stage.rate_hz / 2
    low_hz = (stage.zone - 1) * width_hz
    if stage.complex_in:
        low_hz = round((analogue.low + analogue.high) / 2 / width_hz) * width_hz - width_hz / 2
    high_hz = low_hz + width_hz
    for edge_hz, past_hz in (
        (low_hz, low_hz - analogue.low + half_hz),
        (high_hz, analogue.high + half_hz - high_hz),
    ):
        if past_hz > 0:
            yield Notice.warning(
                band,
                "zone-edge",
                f"at {quoted(stage.name)} the channel reaches {hz(past_hz)} past the edge of"
                f" Nyquist zone {stage.zone} at {hz(edge_hz)}, so it folds onto itself; change"
                " sample_rate",
            )
            return


def _clock_into_dac(band: Band, stage: Converter) -> Iterator[Notice]:
    for clock in band.chain.clocks if stage.kind == "dac" else ():
        if (
            clock.place <= band.chain.stages.index(stage)
            and clock.harmonics * max(clock.frequency) > stage.rate_hz / 2
        ):
            yield Notice.warning(
                band,
                "clock-into-dac",
                f"clock {quoted(clock.name)} enters the DAC's digital input, so its harmonics above"
                f" {hz(stage.rate_hz / 2)} are not followed; give it a later stage as into, or"
                " output",
            )


def _no_full_scale(result: BandResult, stage: Converter) -> Iterator[Notice]:
    """The default is the wanted signal's level, which in a receiver is far below any real one."""
    if stage.kind != "adc" or stage.full_scale_dbm is not None or stage.nominal_dbm >= _USUAL_DBM:
        return
    if found := level_doubt(result, {stage: {"full_scale_dbm": _USUAL_DBM}}):
        yield Notice.warning(
            result.band,
            "no-full-scale",
            f"{found.passes} only because the full scale of {quoted(stage.name)} is taken as"
            f" {dbm(stage.nominal_dbm)}, like the wanted signal. With {dbm(_USUAL_DBM)} it is"
            f" {down(found.budget.total_db)}; give full_scale",
        )


def _sample_clock(result: BandResult, stage: Converter) -> Iterator[Notice]:
    chain, rate = result.band.chain, Line(stage.rate_hz, stage.rate_hz)
    if any(clock.frequency == rate for clock in chain.clocks):
        return
    for check in passing(result):
        limit = check.rule.limit
        listed = replace(chain, clocks=(Clock("sample clock", rate, limit.order.total, 0, None),))
        if limit.oscillators and (found := doubt(check, listed, limit)):
            yield Notice.warning(
                result.band,
                "sample-clock",
                f"{found.passes} only because the clock of {quoted(stage.name)} is not judged;"
                f" list it under clocks, with frequency: {hz(stage.rate_hz)}",
            )
            return


def _few_zones(result: BandResult, stage: Converter) -> Iterator[Notice]:
    """Without a mixer, a fixed region shows how many zones matter."""
    band, key = result.band, stage.kind
    for check in () if band.chain.mixers else passing(result):
        limit = check.rule.limit
        zones = min(math.ceil(2 * limit.regions[-1].high_hz / stage.rate_hz), limits.ZONES)
        if limit.tracks or not limit.bounded or zones <= stage.zones:
            continue
        stages = tuple(
            keys.model_copy(update={key: getattr(keys, key).model_copy(update={"zones": zones})})
            if keys.name == stage.name
            else keys
            for keys in band.keys.stages
        )
        wider = band.rebuilt(band.keys.model_copy(update={"stages": stages}))
        if found := doubt(check, wider.chain, limit):
            yield Notice.warning(
                band,
                "few-zones",
                f"{found.passes} only because {quoted(stage.name)} is examined up to"
                f" {hz(stage.zones * stage.rate_hz / 2)}; the rule needs zones: {zones}",
            )
            return


def _tone_above_zones(result: BandResult, stage: Converter) -> Iterator[Notice]:
    if not isinstance(stage, Adc) or stage.reach_hz is not None:
        return
    chain = result.band.chain.with_parts({stage: replace(stage, reach_hz=ZERO)})
    for check in passing(result):
        limit = check.rule.limit._replace(internal=True)
        if not limit.oscillators and (found := doubt(check, chain, limit)):
            yield Notice.warning(
                result.band,
                "few-zones",
                f"{found.passes} only because {quoted(stage.name)} is examined up to"
                f" {hz(stage.analogue_top_hz)}, and this tone reaches it above that; remove zones",
            )
            return
