"""A hint in words."""

import shlex
from collections.abc import Sequence
from itertools import groupby

from spurcheck.basics.units import db, hz, hz_range, listing, mixing_name
from spurcheck.gate.advice import Hint, Loss, Moved
from spurcheck.gate.result import BandResult
from spurcheck.geometry.intervals import Interval
from spurcheck.report.band_words import tuned_name


def hint_text(hint: Hint) -> str:
    """Completes "The band passes ..."."""
    tuning = hint.tuning
    if hint.moved:
        return _move_text(hint.moved, bool(hint.stage))
    if hint.side:
        wanted, lo_hz = hint.side
        where = f"with {hint.stage} on" if hint.stage else "on"
        text = f"{where} the other injection side, mixing: {mixing_name(wanted)}"
        turn = "inverts the spectrum" if tuning.inverts else "no longer inverts the spectrum"
        return f"{text} (LO {hz_range(lo_hz)})" + f", which {turn}" * hint.turns
    if hint.kind == "tuning":
        return f"if {tuned_name(tuning)} only {hz_range(tuning.tuned.span)}"
    port = "input" if tuning.mode == "rx" else "output"
    groups = groupby(hint.losses, lambda loss: loss[2:])
    return "with " + ", and ".join(_filter_text(list(group), port) for _, group in groups)


def untried_text(result: BandResult) -> str:
    """Leads up to `search_command`, if there is a frequency to move."""
    keys = listing([each.key for each in result.untried], 4)
    if result.over_budget:
        advice = f"A search can move {keys}:" if keys else "A search has no frequency to move."
        return f"none was looked for, to save time. {advice}"
    return f"moving {keys} was not tried, to save time. Search for a value:"


def search_command(plan: str, result: BandResult) -> str:
    """For the first of the frequencies that were not tried."""
    key, span_hz = result.untried[0]
    low, high = (hz(end, 15).replace(" ", "") for end in span_hz[:2])
    chosen = ["--band", result.band.name, "--move", key]
    return shlex.join(["spurcheck", "search", plan, *chosen, "--from", low, "--to", high])


def following_text(following: Sequence[tuple[str, Interval]]) -> str:
    return ", ".join(f"{name} {hz_range(span_hz)}" for name, span_hz in following)


def _move_text(moved: Moved, in_chain: bool) -> str:
    text = f"with {moved.key if in_chain else f'the {moved.kind}'} at {hz(moved.value_hz, 15)}"
    if moved.following:
        text += f" ({following_text(moved.following)})"
    if moved.shifting:
        text += f" and {listing(list(moved.shifting), 4)} shifted with it"
    if moved.others:
        verb = "share it, and pass" if moved.others[1:] else "shares it, and passes"
        text += f"; {listing(list(moved.others), 4)} {verb} too"
    return text


def _filter_text(losses: list[Loss], port: str) -> str:
    first = losses[0]
    if first.new:
        parts = " and ".join(f"{db(x.extra_db)} {_place_text(x)}" for x in losses)
        kind = "tracking filter" if first.tracks else "new filter"
        why = "; a fixed one would not do" * first.tracks
        return f"a {kind} at the {port} that loses {parts}{why}"
    what = f"loss in {first.stage}" if first.stage else "filter loss"
    return " and ".join(f"{db(x.extra_db)} more {what} {_place_text(x)}" for x in losses)


def _place_text(loss: Loss) -> str:
    if not loss.tracks:
        return f"at {hz_range(loss.span_hz)}"
    low, high = sorted(map(abs, loss.span_hz[:2]))
    side = "above" if loss.span_hz.low > 0 else "below"
    return f"at {hz_range((low, high))} {side} the wanted signal"
