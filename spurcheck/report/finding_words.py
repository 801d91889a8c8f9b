"""A finding in words: where the spur is, how it gets through, and how strong it is."""

from collections.abc import Sequence
from fractions import Fraction

from spurcheck.basics.units import (
    count,
    db,
    dbm,
    decibels,
    down,
    hz,
    hz_range,
    listing,
)
from spurcheck.gate.details import Detail
from spurcheck.gate.result import Finding, Margin
from spurcheck.plan.bands.band import Band
from spurcheck.plan.rules.rule import Rule
from spurcheck.radio.budget import Budget, StageLine
from spurcheck.radio.chain import Spur
from spurcheck.report.band_words import tuned_name
from spurcheck.report.words import (
    assumed_text,
    capital,
    is_assumed,
    margin_figure,
    percent,
    ranges,
    reading_text,
    sentences,
)

_MOST_NAMED = 200
_MANY_RANGES = 8
# A filter that takes less than this more from a spur than from the signal has let it through.
_NOTABLE_DB = 6
# The channel's edge is worth a word where widths take more than the rest of an offset.
_NARROW = Fraction(99, 100)


def sentence(detail: Detail) -> str:
    """`4LO-3IN (order 7) is within 10 MHz when tuned 320 to 380 MHz; it crosses ...`."""
    tuning, rule, product = detail.band.tuning, detail.finding.rule, detail.finding.product
    if product.lineup:
        return f"The line-up misses the requirement: {rule.text}"
    facts = f"order {product.order}", product.name, "inherent" * product.inherent
    subject = f"{product.label} ({', '.join(filter(None, facts))})"
    if product.birdie:
        where = "falls in the channel"
    elif not rule.limit.bounded or rule.limit.regions[1:]:
        where = f"is at {hz_range(detail.spur_hz)}"
    else:
        where = f"is {rule.where}"
    when = "" if tuning.tuned.flat else f" when {tuned_name(tuning)} {tunings_text(detail)}"
    if sender := sender_text(detail):
        when += f" {'and' if when else 'when'} {sender}"
    course = course_text(detail)
    parts = [
        f"{subject} {where}{when}",
        course and f"it {course}",
        filters_text(detail.finding.budget),
    ]
    return "; ".join(filter(None, parts))


def stops(line: StageLine) -> bool:
    """Whether this is a filter that does some of the work."""
    return min(line.loss_db or 0, line.adds_db or 0) >= _NOTABLE_DB


def filters_text(budget: Budget | None) -> str:
    """How a path gets through a chain: `the roofing filter takes 62 dB`."""
    lines = [line for line in budget.lines if line.loss_db is not None] if budget else []
    takes = [
        f"{_filter_name(line.stage, line.kind)} takes {db(line.loss_db)}"
        for line in lines
        if line.loss_db and stops(line)
    ]
    return ", ".join(takes) or ("no filter stops it" if lines else "")


def _filter_name(stage: str, kind: str) -> str:
    if kind != "filter":
        return "the DAC's response"
    if stage == kind:
        return "the filter"
    return stage if kind in stage else f"the {stage} filter"


def tunings_text(detail: Detail) -> str:
    channels = "" if detail.channels is None else f" ({count(detail.channels, 'channel')})"
    if detail.tuned_hz[_MANY_RANGES:] and not channels:
        share = sum(float(x.high) - float(x.low) for x in detail.finding.tunings)
        channels = f" ({percent(share)} of the range)"
    return ranges(detail.tuned_hz) + channels


def sender_text(detail: Detail) -> str:
    """`uplink is tuned 2058 to 2110 MHz`, for a path that comes from another band."""
    origin = detail.finding.product.origin
    return (
        f"{origin.name} is tuned {ranges(detail.neighbour_hz)}"
        if origin and detail.neighbour_hz
        else ""
    )


def course_text(detail: Detail) -> str:
    """How the product moves against the wanted signal, where that is worth saying."""
    if detail.crosses_hz is not None:
        return f"crosses the wanted signal at {hz(detail.crosses_hz)}"
    if detail.offset_hz is None or detail.finding.product.birdie:
        return ""
    side, clear_hz = side_text(detail.offset_hz), detail.clear_hz
    heard = detail.band.has_stages and detail.band.tuning.mode == "rx"
    centre = f"{side} the {'tuned frequency' if heard else 'wanted signal'}"
    if detail.inside:
        return f"{'is heard' if heard else 'is'} inside the channel, {centre}"
    if clear_hz < 0:
        return f"overlaps the channel by {hz(-clear_hz)}, centred {centre}"
    text = f"{'is heard' if heard else 'stays'} {centre}"
    if clear_hz < abs(detail.offset_hz) * _NARROW:
        text += f", {f'{hz(clear_hz)} clear of' if clear_hz else 'touching'} the channel's edge"
    return text


def side_text(offset_hz: Fraction) -> str:
    return f"{hz(abs(offset_hz))} {'above' if offset_hz > 0 else 'below'}" if offset_hz else "on"


def budget_text(detail: Detail) -> str:
    """`Suppression 47 dB (table 50, power -3), limit 60 dB, margin -13 dB`."""
    budget, rule = detail.finding.budget, detail.finding.rule
    if budget is None:
        return ""
    if budget.shares:
        parts = f"{capital(reading_text(rule, budget))}, margin {margin_figure(detail.margin)}"
        text = f"{parts}. {shares_text(detail.finding.product, budget, detail.band)[:-1]}"
        return text + (f"; {assumed_text(budget)}" if budget.assumed else "")
    listed, margin = (
        terms_text(detail.finding.product, budget, detail.band),
        margin_figure(detail.margin),
    )
    text = f"Suppression {db(budget.total_db)}{listed and f' ({listed})'}"
    if typed := reading_text(rule, budget):
        text = f"{capital(typed)}, margin {margin}. {text}"
    elif reading := rule.reading(budget):
        text += f", {reading.limit}, margin {margin}"
    return text + (f"; {assumed_text(budget)}" if budget.assumed else "")


def terms_text(product: Spur, budget: Budget, band: Band) -> str:
    """The shares of a suppression: `table 50, power -3`, or in a chain each stage's. None is 0."""
    sideband = any(step.sideband for step in product.steps)
    table, power = "table and PLL" if sideband else "table", "power"
    if product.origin and not product.clock:
        power = "neighbour"
    terms = [(table, budget.table_db), (power, budget.power_db), ("filter", budget.filter_db)]
    if band.has_stages:
        start = "clock" if product.clock else "neighbour" if product.origin else "interferer"
        terms = [(start, budget.start_db)]
        terms += [(x.stage, x.adds_db) for x in budget.lines if x.adds_db is not None]
    return ", ".join(
        f"{name} {decibels(level_db)}" for name, level_db in terms if round(level_db, 2)
    )


def shares_text(product: Spur, budget: Budget, band: Band) -> str:
    if budget.shares:
        ranked = sorted(budget.shares, key=lambda entry: -entry[1])
        return f"Shares: {', '.join(f'{name} {percent(x)}' for name, x in ranked if x) or 'none'}."
    terms = terms_text(product, budget, band)
    return f"{capital(down(budget.total_db))}{terms and f'. Suppression in dB: {terms}'}."


def stage_lines(budget: Budget) -> list[str]:
    """The spur after each stage: `lna: 44 MHz, -123 dBm, wanted -106 dBm`."""
    return [
        f"{line.stage}{line.step and f' ({line.step})'}: {hz(line.frequency_hz)},"
        f" {dbm(line.power_dbm)}, wanted {dbm(line.wanted_dbm)}"
        + (f"; takes {db(line.loss_db)}" if line.loss_db else "")
        for line in budget.lines
        if line.frequency_hz is not None and line.power_dbm is not None
    ]


def result_text(rule: Rule, margin: Margin) -> str:
    """A margin in the terms of its rule: `-41.2 dBm, limit -36 dBm`, `5 MHz from the channel`."""
    if reading := margin.budget and rule.reading(margin.budget):
        return reading.text
    gap_hz, half_hz = margin.value_hz or Fraction(0), rule.setting.tuning.bandwidth_hz / 2
    if not rule.limit.tracks or rule.limit.exclude_hz:
        return f"{hz(gap_hz, 5)} outside the region" if gap_hz > 0 else "in the region"
    away_hz = gap_hz + rule.limit.regions[0].high_hz
    if not away_hz:
        return "on the wanted signal"
    edge = f"{hz(away_hz - half_hz, 5)} from the channel's edge"
    if away_hz < half_hz:
        edge = f"{hz(half_hz - away_hz, 5)} inside the channel"
    if rule.value("guard") is not None:
        return edge
    text = f"{hz(away_hz, 5)} from the wanted signal"
    return text + (f", {edge}" if away_hz - half_hz < away_hz * _NARROW else "")


def waiver_note(finding: Finding) -> str:
    waiver = finding.waiver
    if waiver is None:
        return ""
    until = f" until {waiver.expires}" if waiver.expires else ""
    if finding.status == "waived":
        return f"Waived{until}: {waiver.reason}"
    scope = f" for tunings {hz_range(waiver.tuned_hz)}" if waiver.tuned_hz else ""
    if waiver.min_suppression_db is not None:
        scope += f" for a spur {down(waiver.min_suppression_db)} or weaker"
    return f"Its waiver does not apply: it was given{scope}{until}"


def remarks(detail: Detail) -> str:
    """What a table adds to a finding's tuning ranges."""
    budget, course = detail.finding.budget, course_text(detail)
    place = f"Spur at {hz_range(detail.spur_hz)}" + (f"; {course}" if course else "")
    place = "It falls in the channel" if detail.finding.product.neighbours else place
    parts = (
        (sender := sender_text(detail)) and f"Only when {sender}",
        "" if detail.finding.product.lineup else place,
        capital(filters_text(budget)),
        f"Level {assumed_text(budget)}" if budget and budget.assumed else "",
        waiver_note(detail.finding),
    )
    return sentences(parts)


def unlisted_text(findings: Sequence[Finding]) -> str:
    """Findings by name alone: `3 findings. fail (min_offset): 2LO-IN, ...`."""
    groups: dict[tuple[str, str], list[str]] = {}
    for finding in findings:
        label = finding.product.label + "*" * is_assumed(finding.budget)
        groups.setdefault((finding.status, finding.rule.name), []).append(label)
    named = (
        f"{status.capitalize()} under {rule}: {listing(labels, _MOST_NAMED)}"
        for (status, rule), labels in groups.items()
    )
    assumed = "*: level assumed" * any(is_assumed(finding.budget) for finding in findings)
    return sentences((count(len(findings), "finding"), *named, assumed))


def full_text(detail: Detail) -> str:
    """All that there is to say of a finding, as sentences."""
    known = "Known from the baseline" if detail.finding.known else ""
    parts = (sentence(detail), budget_text(detail), waiver_note(detail.finding), known)
    return sentences(parts)
