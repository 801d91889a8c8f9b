"""What one plan leaves unmodelled, and what its figures rest on."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from spurcheck.basics.units import listing, order_text
from spurcheck.gate.lineup import lineup_of
from spurcheck.gate.result import Result
from spurcheck.gate.stage_facts import Outline, outline
from spurcheck.plan.bands.band import Band
from spurcheck.report.words import ASSUMED


class _Caveat(NamedTuple):
    applies: Callable[[Band, Outline], object]
    text: str


def _has(facts: Outline, kind: str) -> bool:
    return any(row.kind == kind for row in facts.stages)


def _bare_amplifier(band: Band, _: Outline) -> bool:
    gains = (x for x in band.keys.stages if (getattr(x, "gain", None) or 0) > 0)
    keys = "harmonics", "iip2", "oip2", "iip3", "oip3"
    return any(all(getattr(stage, key, None) is None for key in keys) for stage in gains)


_CAVEATS = (
    _Caveat(
        lambda band, _: band.has_stages and band.tuning.mode == "tx",
        "A spur mixes with the wanted signal only in a multiplier, and in an amplifier with"
        " intercepts. Two spurs do not mix with each other.",
    ),
    _Caveat(
        lambda _, facts: _has(facts, "multiplier"),
        "A multiplier by N raises a spur by 20\u00b7log N, as a power law does.",
    ),
    _Caveat(
        lambda _, facts: facts.neighbours,
        "The neighbours' carriers mix in pairs, to the third order, and only in stages with"
        " intercepts. Their noise and their blocking of the receiver are not modelled.",
    ),
    _Caveat(
        lambda _, facts: any(row.iq for row in facts.stages),
        "An I/Q mixer has the same image rejection at every frequency, and the stages for I and Q"
        " are a matched pair. Even products get no credit for cancelling.",
    ),
    _Caveat(
        lambda band, _: not band.has_stages,
        "One mixer is checked, with any filter at its RF port. Other conversions, amplifiers and"
        " filters of the radio are not in the plan.",
    ),
    _Caveat(
        lambda band, _: not band.has_levels,
        "There is no mixer table or filter, so products are judged by where they fall.",
    ),
    _Caveat(
        lambda band, _: any(band.mixers()),
        "A mixer's figures hold only near the LO drive, frequencies and temperature at which they"
        " were found.",
    ),
    _Caveat(
        lambda _, facts: any(row.lo_hz and not row.pll for row in facts.stages),
        "An LO without a PLL in the plan has no phase noise, and no spurs but its harmonics and any"
        " declared subharmonics.",
    ),
    _Caveat(
        lambda _, facts: any(row.pll for row in facts.stages),
        "A PLL has the sidebands that the plan lists, and no phase noise. A path takes at most one"
        " sideband.",
    ),
    _Caveat(
        lambda _, facts: not facts.clocks,
        "No clock is declared, so leakage from references, processors and supplies is not covered.",
    ),
    _Caveat(
        lambda _, facts: facts.clocks,
        "A clock leaks in only where the plan says, with every harmonic at the same power.",
    ),
    _Caveat(
        lambda band, _: any(band.filters()),
        "Nothing leaks around a filter, and mismatch does not change its curve.",
    ),
    _Caveat(
        lambda _, facts: any(row.tracks for row in facts.stages),
        "A tracking filter is exactly on the wanted signal.",
    ),
    _Caveat(_bare_amplifier, "An amplifier without harmonics or intercepts makes no harmonics."),
    _Caveat(
        lambda band, _: lineup_of(band),
        "The line-up is for matched stages at 290 K, without noise from the image or the LO.",
    ),
    _Caveat(
        lambda _, facts: _has(facts, "adc") or _has(facts, "dac"),
        "A converter has no jitter or quantisation noise, its harmonics get no credit for a weaker"
        " tone, and zones above its highest are not examined.",
    ),
    _Caveat(
        lambda _, facts: any(row.data_rate_hz for row in facts.stages),
        "An NCO has no spurs of its own. A digital filter is flat within half the data rate, and"
        " has its full rejection beyond that.",
    ),
    _Caveat(
        lambda band, _: band.tuning.pitch, "Only the channels count, not tunings between them."
    ),
)


def assumptions(result: Result) -> Iterator[str]:
    bands = [(band, outline(band)) for band in result.plan.bands]
    yield (
        "A spur is one tone below compression, and paths that meet on one frequency are not summed."
    )
    orders = {order_text(band.order) for band, _ in bands}
    highest = f"order {min(orders)}" if len(orders) == 1 else "the order given for its band"
    yield f"Nothing is examined above {highest}."
    for applies, text in _CAVEATS:
        if names := [band.name for band, facts in bands if applies(band, facts)]:
            yield (text if len(names) == len(bands) else f"{text[:-1]} ({listing(names, 4)}).")
    budgets = [
        entry.budget
        for each in result.bands
        for check in each.checks
        for entry in (check.margin, check.open_margin, *check.findings)
        if entry and entry.budget
    ]
    if causes := [*dict.fromkeys(ASSUMED[x] for budget in budgets for x in budget.assumed)]:
        yield f"A level marked as assumed rests on missing data: {'; '.join(causes)}."


def features(bands: Sequence[Band]) -> set[str]:
    """The parts of the method that only some plans need."""
    found = set()
    for facts in map(outline, bands):
        found |= {"neighbours"} if facts.neighbours else set()
        found |= {"pll" for row in facts.stages if row.pll}
        found |= {"complex" for row in facts.stages if row.complex_in or row.complex_out}
    return found


def standards(bands: Sequence[Band]) -> dict[str, list[str]]:
    """The title of each standard that the plan is checked against, with its clauses."""
    found: dict[str, dict[str, None]] = {}
    for rule in (rule for band in bands for rule in band.rules if rule.standard):
        found.setdefault(rule.standard, {})[rule.reference] = None
    return {title: [*clauses] for title, clauses in found.items()}
