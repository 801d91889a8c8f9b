"""A band's line-up as the facts that outputs show of it."""

from math import inf
from typing import NamedTuple

from spurcheck.geometry.curve import tidy
from spurcheck.plan.bands.band import Band
from spurcheck.radio import cascade
from spurcheck.radio.cascade import RATINGS, Rating, Total


class Column(NamedTuple):
    """One stage. Its `own` figure is None if it lacks that, and infinite if it has no limit.

    `gain_db` is its least for the wanted signal, and `total_gain_db` that of the chain so far.
    `noise_dbm` is the noise at its output. `p1db_dbm` is the level there at which it compresses.
    """

    name: str
    gain_db: float
    total_gain_db: float
    own: dict[Rating, float | None]
    wanted_dbm: float
    noise_dbm: float | None
    p1db_dbm: float | None


class Lineup(NamedTuple):
    """`thermal_dbm` is the noise of the source alone, in the band's bandwidth."""

    input_dbm: float
    thermal_dbm: float | None
    columns: list[Column]
    totals: dict[Rating, Total]
    noise_floor_dbm: float | None
    sfdr_db: float | None


def lineup_of(band: Band) -> Lineup | None:
    """None if no stage states a figure."""
    chain = band.chain
    if not cascade.is_rated(chain):
        return None
    elements, bandwidth_hz = cascade.elements_of(chain), chain.tuning.bandwidth_hz
    totals = {rating: cascade.total(elements, rating) for rating in RATINGS}
    floors_dbm = [cascade.floor_dbm(x, bandwidth_hz) for x in totals["noise_figure_db"].running]
    gains_db, columns = cascade.least_gains_db(elements)[1:], []
    for element, gain_db, floor_dbm in zip(elements, gains_db, floors_dbm, strict=True):
        ratings, own_db = element.ratings, tidy(element.least_gain_db)
        ip1db_dbm = None if ratings.ip1db_dbm == inf else ratings.ip1db_dbm
        columns.append(
            Column(
                element.stage.title,
                own_db,
                tidy(gain_db),
                dict(zip(RATINGS, ratings, strict=True)),
                tidy(chain.input_dbm + gain_db),
                None if floor_dbm is None else floor_dbm + gain_db,
                None if ip1db_dbm is None else ip1db_dbm + own_db - 1,
            )
        )
    floor_dbm, iip3_dbm = floors_dbm[-1], totals["iip3_dbm"].value
    sfdr_db = (
        None if floor_dbm is None or iip3_dbm is None else tidy((iip3_dbm - floor_dbm) * 2 / 3)
    )
    thermal_dbm = cascade.floor_dbm(0.0, bandwidth_hz)
    return Lineup(chain.input_dbm, thermal_dbm, columns, totals, floor_dbm, sfdr_db)
