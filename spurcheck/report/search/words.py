"""The phrases of a search."""

from __future__ import annotations

import math
from fractions import Fraction

from spurcheck.basics.units import count, db, dbm, hz, hz_range, listing, mixing_name
from spurcheck.explore.search.best_limit import Best
from spurcheck.explore.search.blockers import Blocker, Worst
from spurcheck.explore.search.clear import Zone
from spurcheck.explore.search.movable import listeners
from spurcheck.explore.search.sweep import Obstacle
from spurcheck.explore.search.zones import Search
from spurcheck.plan.stages.digital import digital_keys
from spurcheck.plan.ties import tie_of
from spurcheck.report import hint_words, words


def subject(search: Search) -> str:
    """What is moved: `IF`, or `IF (first.output)` in a chain."""
    titles = {move.title for move in search.moves}
    return titles.pop() if len(titles) == 1 else search.fixed


def heading(search: Search) -> str:
    bands = listing([band.name for band in search.bands], 6)
    sides = ", on either injection side" if search.both_sides else ""
    return f"{subject(search)} from {hz_range(search.span_hz)} for {bands}{sides}"


def zone_text(zone: Zone) -> str:
    """Its ends, rounded inwards where they have more digits than are shown."""
    span = zone.span_hz
    low, high = span[:2]
    unit = Fraction(10) ** (math.floor(math.log10(max(high, -low))) - 6)
    if span.width > 100 * unit:
        low, high = math.ceil(low / unit) * unit, math.floor(high / unit) * unit
    return hz_range((low, high))


def verdict_text(search: Search) -> str:
    if not search.zones:
        return f"no {search.fixed} in this range passes every error rule"
    (widest,) = search.widest(1)
    return (
        f"{count(len(search.zones), 'clear zone')}; the widest is {zone_text(widest)},"
        f" so try {hz(widest.recommended_hz, 15)}"
    )


def bounds_text(search: Search, zone: Zone) -> list[str]:
    """What ends the zone below and above, and whether the end itself passes."""
    span = zone.span_hz
    ends = zip(zone.bounds, span[:2], span[2:], search.span_hz[:2], strict=True)
    return [
        _obstacle_text(search, obstacle) + ("; the edge itself fails" if is_open else "")
        if obstacle
        else "end of the search"
        if edge_hz == limit_hz and not is_open
        else _refusal_text(zone, edge_hz)
        for obstacle, edge_hz, is_open, limit_hz in ends
    ]


def _refusal_text(zone: Zone, edge_hz: Fraction) -> str:
    probers = (sweep.prober for sweep in zone.sweeps)
    return next(
        filter(None, (prober.refusal(edge_hz) for prober in probers)), "the plan is refused"
    )


def _obstacle_text(search: Search, obstacle: Obstacle) -> str:
    name = words.product_name(obstacle.product)
    band = f" in {obstacle.band.name}" if len(search.bands) > 1 else ""
    if (rule := obstacle.rule).extends:
        return f"{name}{band} falls {rule.where}, where {rule.standard} does not judge it"
    return f"{name} breaks {rule.name}{band}"


def settings_text(zone: Zone) -> list[str]:
    """What each band's other frequencies become."""
    found = []
    for sweep, band in zip(zone.sweeps, zone.bands, strict=True):
        move = sweep.prober.move
        parts = [hint_words.following_text(move.following(band)) or "nothing else changes"]
        if not band.has_stages:
            parts.append(mixing_name(move.mixing))
        elif move.stage.kind == "mixer" and move.mixing != move.stage.wanted:
            parts.append(f"{move.stage.name} {mixing_name(move.mixing)}")
        parts += [f"Nyquist zone {zone}" for zone in move.nyquist_zones(band)]
        found.append(f"{band.name}: {', '.join(parts)}")
    return found


def band_text(search: Search, blocker: Blocker) -> str:
    move = blocker.prober.move
    sided = search.both_sides and move.stage.kind == "mixer"
    return move.band.name + f" ({mixing_name(move.mixing)})" * sided


def level_text(worst: Worst) -> str:
    """In the terms in which its rule was typed."""
    reading = worst.rule.reading(worst.budget)
    return reading.result if reading else f"suppression {db(worst.budget.total_db)}"


def _best_text(search: Search, best: Best) -> str:
    if best.offset_hz is not None:
        figure = f"an offset of {hz(best.offset_hz)}"
        if best.guard_hz is not None and best.guard_hz >= 0:
            figure = f"a guard of {hz(best.guard_hz)}"
    elif best.limit.rejection_db is not None:
        figure = f"a rejection of {db(best.limit.rejection_db)}"
    elif (eased_db := best.mask_eased_db) is not None:
        figure = f"the mask eased by {db(eased_db)}" if eased_db else "the mask as it is"
    elif best.power_dbm is not None:
        figure = f"a power of {dbm(best.power_dbm)}"
    else:
        figure = f"a suppression of {db(best.limit.min_suppression_db or 0)}"
    others = ", if the other rules are set aside" if best.alone else ""
    text = (
        f"The best for {best.rule.name} is {figure}, with the {search.fixed} at"
        f" {hz(best.zone.recommended_hz, 15)}{others} ({listing(settings_text(best.zone), 6)})."
    )
    if setter := best.setter:
        band = f" in {setter.band.name}" if len(search.bands) > 1 else ""
        text += f" It is set by {words.product_name(setter.product)}{band}."
    return text


def limit_lines(search: Search) -> list[str]:
    """Without a zone: what no milder figure would excuse, and the best limits."""
    lines = [_best_text(search, best) for best in search.best if not best.met]
    if widest := search.in_the_way:
        return [f"Over the widest span, {_obstacle_text(search, widest)}.", *lines]
    return lines or [_best_text(search, best) for best in search.best]


def caveats(search: Search) -> list[str]:
    """Where the search is stricter or more lenient than `run`."""
    names = {band.name for band in search.bands}
    found = []
    if len(now := sorted({move.now_hz for move in search.moves})) > 1:
        values = listing([hz(value) for value in now], 4)
        found.append(
            f"These bands now differ in their {search.fixed} ({values}), and the search gives them"
            " one value; use --band to search them separately."
        )
    if shifting := list(dict.fromkeys(name for move in search.moves for name in move.shifting)):
        verb = (
            "are filters on an IF, and shift"
            if shifting[1:]
            else "is a filter on an IF, and shifts"
        )
        found.append(
            f"{listing(shifting, 6)} {verb} with it: move the plan's filter by the same amount."
        )
    if search.stranded:
        name = search.moves[0].named
        what = (
            f"change with {name} too; run the plan"
            if name
            else "need a separate filter at the old frequency"
        )
        found.append(f"{listing(search.stranded, 6)} would then {what}.")
    if hearing := [band.name for band in listeners(names, search.plan.bands)]:
        found.append(
            f"{listing(hearing, 6)} hears these bands, and was not checked with the new value; run"
            " the plan after the change."
        )
    if any(
        keys and isinstance(keys.nco, Fraction) and not tie_of(keys.nco)
        for keys in (digital_keys(x.keys.stages) for x in search.bands)
    ):
        found.append("A fixed nco follows, so that the channel stays at its digital frequency.")
    if clocks := list(dict.fromkeys(name for move in search.moves for name in move.left_clocks)):
        found.append(
            f"The clock {listing(clocks, 6)} stays at {hz(now[0])}. If it is the same oscillator,"
            " change it too and run the plan."
        )
    if retyped := list(dict.fromkeys(name for move in search.moves for name in move.retyped)):
        found.append(f"The plan also states {listing(retyped, 6)}, which you must change to match.")
    if not all(move.keeps_rf for move in search.moves):
        found.append("The RF is derived, so it moves too; to keep it fixed, write it in the plan.")
    if any(band.tuning.pitch for band in search.bands):
        found.append("Tuning is taken as continuous; with its step, run may pass more values.")
    if sets := [x.name for x in search.plan.choices if not names.isdisjoint(x.bands)]:
        found.append(
            f"The choice {listing(sets, 4)} is ignored: each band must pass over its whole range."
            " run may pass more values, and its hints propose a band that closes a gap."
        )
    if any(waiver.band in names for waiver in search.plan.waivers):
        found.append("Waivers are ignored; run may pass more values.")
    if any(rule.severity == "warning" for band in search.bands for rule in band.rules):
        found.append("Warning rules are not searched; run --strict may pass fewer values.")
    if any(rule.follows_chain for band in search.bands for rule in band.rules):
        found.append(
            "Desense is calculated with the lowest noise floor in the range; run may pass more"
            " values."
        )
    stretches = ((o.rule.where, o.rule.standard) for o in search.obstacles if o.rule.extends)
    found += [
        f"{standard} does not judge spurs {where}. Values that move a strong spur there are left"
        " out, although run may pass them."
        for where, standard in dict.fromkeys(stretches)
    ]
    if any(o.rule.by_level and o.assumed for o in search.obstacles):
        found.append("Some blocking levels are assumed, for want of a mixer table cell.")
    return found + ([] if search.zones or search.best else _dead_end(search))


def _dead_end(search: Search) -> list[str]:
    found, probers = [], [sweep.prober for sweep in search.sweeps]
    eased = not search.in_the_way or search.in_the_way.rule.subject
    if eased and any(prober.possible_hz for prober in probers):
        rejects = search.in_the_way and search.in_the_way.rule.limit.rejection_db is not None
        figure = "rejection" if rejects else "offset or suppression"
        found.append(f"No smaller {figure} would help: a spur is always in the way.")
    if not search.both_sides:
        advice = (
            "Try a wider range."
            if search.fixed == "sample rate"
            else "Try --both-sides, or a wider range."
        )
        if refused := next((prober for prober in probers if not prober.possible_hz), None):
            cause = refused.refusal(search.span_hz.high)
            plain = not refused.band.has_stages
            advice = (
                f"In this range {'a frequency would be 0 Hz or less' if plain else cause}. {advice}"
            )
        found.append(advice)
    return found
