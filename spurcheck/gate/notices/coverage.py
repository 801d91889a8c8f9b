"""Valid keys that may check much less than their author meant."""

import math
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import product

from spurcheck.basics.errors import quoted
from spurcheck.basics.units import hz, hz_range, listing
from spurcheck.gate.notices.what_if import at, doubt, passing
from spurcheck.gate.result import BandResult, Notice
from spurcheck.geometry.intervals import Interval
from spurcheck.geometry.lines import Line
from spurcheck.plan.bands.band import Band
from spurcheck.plan.rules.rule import Rule
from spurcheck.radio.limit import Region
from spurcheck.radio.paths import Path
from spurcheck.radio.products import Order
from spurcheck.radio.stages.stage import Stage

# A keep-out this many times above or below the RF range suggests a slip of the unit.
_FAR = 100


def notices(result: BandResult) -> Iterator[Notice]:
    yield from _too_little(result.band)
    yield from _regions(result.band)
    for find in (
        _low_rule_order,
        _far_keep_out,
        _spur_in_channel,
        _order_spent_on_lo,
        _step_without_bandwidth,
    ):
        if notice := next(find(result), None):
            yield notice


def _too_little(band: Band) -> Iterator[Notice]:
    tuning, order = band.tuning, band.order
    if tuning.step_hz and (tuning.pitch or 0) > 1:
        message = f"step is {hz(tuning.step_hz)}, wider than the RF range, so only"
        yield Notice.warning(band, "wide-step", f"{message} {hz(tuning.rf.start)} is checked")
    for stage in band.chain.mixers:
        if not _has_image(order, stage):
            name = "image" if tuning.mode == "rx" else "other sideband"
            message = f"max_order leaves out the {name}, which has order {stage.wanted.order}"
            yield Notice.warning(band, "low-order", at(stage) + message)


def _has_image(order: Order, stage: Stage) -> bool:
    return order.input >= 1 and order.highest_m(1) >= abs(stage.wanted.m)


def _low_rule_order(result: BandResult) -> Iterator[Notice]:
    """A rule may leave the image to another that has the same region."""
    band = result.band
    for check, stage in product(passing(result), band.chain.mixers):
        limit, m = check.rule.limit, abs(stage.wanted.m)
        alike = (rule.limit for rule in band.rules if rule.limit.regions == limit.regions)
        if limit.oscillators or any(_has_image(each.order, stage) for each in alike):
            continue
        wider = limit._replace(order=Order(m + 1, m, 1))
        if _has_image(band.order, stage) and (
            found := doubt(check, band.chain, wider, partial(_is_image, stage))
        ):
            message = f"{found.passes} only because that rule's max_order leaves it out"
            yield Notice.warning(band, "low-order", f"{message}; it has order {m + 1}")


def _is_image(stage: Stage, path: Path) -> bool:
    step, wanted = path.lone_step, stage.wanted
    return bool(
        step and step.stage == stage.name and (abs(step.m), abs(step.n)) == (abs(wanted.m), 1)
    )


def _far_factor(span_hz: Interval, rf: Line) -> Fraction | None:
    """What mends a slip of one prefix, for a range that is far enough off to suggest one."""
    if span_hz.low > _FAR * rf.end:
        return Fraction(1, 1000)
    return Fraction(1000) if span_hz.high * _FAR < rf.start else None


def _far_keep_out(result: BandResult) -> Iterator[Notice]:
    band = result.band
    for check in passing(result):
        for span in _typed_spans(check.rule):
            if factor := _far_factor(span, band.tuning.rf):
                meant = Region(span.low * factor, span.high * factor)
                if found := doubt(check, band.chain, check.rule.limit._replace(regions=(meant,))):
                    yield Notice.warning(
                        band,
                        "far-keep-out",
                        f"{found.passes} only because its keep_out is {hz_range(span)}, far from"
                        f" the RF range; did you mean {hz_range(meant[:2])}?",
                    )


def _typed_spans(rule: Rule) -> list[Interval]:
    spans = () if rule.standard else rule.value("keep_out") or ()
    return [span for span in spans if not isinstance(span, str)]


def _regions(band: Band) -> Iterator[Notice]:
    rf = band.tuning.rf
    for rule in band.rules:
        for span in _typed_spans(rule):
            judged = not (rule.limit.exclude_hz or rule.limit.oscillators)
            if _far_factor(span, rf):
                cause = "is very far from the RF range; check its unit"
            elif band.tuning.mode == "tx" and judged and span.meet(rf.span):
                cause = "overlaps the RF range, and the wanted signal itself is not judged"
            else:
                continue
            yield Notice.note(band, f"{quoted(rule.name)} ({hz_range(span)}) {cause}")


def _spur_in_channel(result: BandResult) -> Iterator[Notice]:
    band, half_hz = result.band, result.band.tuning.bandwidth_hz / 2
    guarded = [
        rule.limit.order
        for rule in band.rules
        if rule.value("guard") is not None and not rule.limit.exclude_hz
    ]
    for check in passing(result):
        offset_hz, order = check.rule.value("min_offset"), check.rule.limit.order
        if offset_hz and offset_hz < half_hz and not any(each.covers(order) for each in guarded):
            channel = check.rule.limit._replace(regions=(Region(-half_hz, half_hz, tracks=True),))
            if found := doubt(check, band.chain, channel):
                depth_hz = -(found.solver.gap_hz(found.product) or 0)
                yield Notice.warning(
                    band,
                    "spur-in-channel",
                    f"{found.passes}, but overlaps the channel by {hz(depth_hz)}, as min_offset is"
                    " less than half the bandwidth; guard counts from the channel's edge",
                )


def _order_spent_on_lo(result: BandResult) -> Iterator[Notice]:
    """A mixer on LO harmonic k has its strong products around k·LO, 2k·LO and so on."""
    band = result.band
    harmonics = {s.name: abs(s.wanted.m) for s in band.chain.mixers if abs(s.wanted.m) > 1}
    extra = max(harmonics.values(), default=1) - 1

    def counted(path: Path, multiples: int) -> int:
        """Its order with each m counted from the nearest of so many multiples of k."""
        order = path.order
        for name, signed, n, *_ in (step for step in path.steps if step.stage in harmonics):
            m, most = math.ceil(max(signed, -signed)), max(min(abs(n), multiples), 1)
            order -= m - min(abs(m - j * harmonics[name]) + j for j in range(1, most + 1))
        return order

    def is_within(total: int, multiples: int, path: Path) -> bool:
        return counted(path, multiples) <= total

    checks = [check for check in passing(result) if extra and not check.rule.limit.oscillators]
    for widely, check in product((False, True), checks):
        (total, lo, signal), limit = check.rule.limit.order, check.rule.limit
        multiples = max(min(total // 2, signal), 1) if widely else 1
        wider = limit._replace(
            order=Order(total + extra * multiples, lo + extra * multiples, signal)
        )
        if found := doubt(check, band.chain, wider, partial(is_within, total, multiples)):
            spur = found.product
            yield Notice.warning(
                band,
                "order-spent-on-lo",
                f"{found.passes} only because its order is {spur.order}, which is"
                f" {counted(spur, multiples)} counted from the LO harmonic that the mixer works on;"
                f" raise max_order by {max(extra, spur.order - total)}, or use lo_multiplier if the"
                " LO is multiplied",
            )


def _step_without_bandwidth(result: BandResult) -> Iterator[Notice]:
    band, tuning = result.band, result.band.tuning
    if not tuning.pitch or band.keys.bandwidth is not None:
        return
    free = replace(band.chain, tuning=tuning._replace(step_hz=None))
    for check in passing(result):
        if found := doubt(check, free, check.rule.limit):
            tunings = [hz_range(tuning.tuned.over(x)) for x in found.solver.breaks(found.product)]
            yield Notice.warning(
                band,
                "step-without-bandwidth",
                f"{found.passes} only because it falls between the steps, when tuned"
                f" {listing(tunings, 2)}; give the channels their bandwidth, or remove step",
            )
