"""The birdies that a band's table prints, and a count of the rest."""

from typing import NamedTuple

from spurcheck.basics.units import count, db
from spurcheck.gate.birdies import Birdie, birdies
from spurcheck.gate.result import Status, gravest
from spurcheck.geometry.intervals import ZERO, Interval
from spurcheck.plan.bands.band import Band
from spurcheck.report.charts.selection import Selection

# A birdie is printed if it is within this of its limit, or else of the wanted signal.
_NOTABLE_DB = 60
# It takes seconds to find them all, which is left to the JSON.
_MOST_COUNTED = 300


class BirdieRow(NamedTuple):
    birdie: Birdie
    tuned_hz: list[Interval]
    status: Status


def birdie_table(selection: Selection, most: int) -> tuple[list[BirdieRow], str]:
    """The strongest in the order of their tunings, and a sentence on those that are left out."""
    band, limit_db = selection.band, _limit_db(selection.band)
    counted = birdies(band, max(most, _MOST_COUNTED) + 1)
    found, cut_db = birdies(band, most + 1), (limit_db or 0) + _NOTABLE_DB
    rows = [
        BirdieRow(
            birdie,
            [band.tuning.tuned.over(part) for part in birdie.tunings],
            gravest(stretch.status for stretch in selection.breaks(birdie.product)),
        )
        for birdie in found
        if birdie.suppression_db <= cut_db or selection.breaks(birdie.product)
    ]
    if crowded := len(rows) > most:
        rows.remove(max(rows, key=lambda row: row.birdie.suppression_db))
    total = len(counted)
    if total == len(rows):
        return rows, ""
    rest = count(total - len(rows), "weaker birdie" if rows else "birdie")
    rest = f"at least {rest}" if total > _MOST_COUNTED else rest
    if crowded:
        return rows, f"These are the strongest {most}. The table leaves out {rest}."
    reference = "the wanted signal" if limit_db is None else "the limit"
    faint = f"more than {db(_NOTABLE_DB)} below {reference}"
    if rows:
        return rows, f"The table leaves out {rest}, {faint}."
    return rows, f"The band has {rest}, all {faint}."


def _limit_db(band: Band) -> float | None:
    """The most suppression that any rule asks for in the channel."""
    limits, rf = (rule.limit for rule in band.rules if rule.by_level), band.tuning.rf.span
    return max(
        (
            (x.min_suppression_db or 0) - (x.mask.at(ZERO) if x.mask else 0)
            for x in limits
            if not (x.oscillators or x.exclude_hz or x.figure)
            and any(
                r.low_hz <= 0 <= r.high_hz if r.tracks else rf.meet(Interval(*r[:2]))
                for r in x.regions
            )
        ),
        default=None,
    )
