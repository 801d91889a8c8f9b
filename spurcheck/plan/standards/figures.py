"""A standard's limits in the terms of a plan's rule: offsets in Hz, and powers at the RF port."""

import math
from fractions import Fraction
from typing import Any

from spurcheck.basics import quantities
from spurcheck.basics.units import exact, exact_level
from spurcheck.geometry.curve import tidy
from spurcheck.plan.rules.kinds.mask import Mask
from spurcheck.plan.rules.rule import Setting
from spurcheck.plan.standards.keys import StandardRuleModel

DIPOLE_DBI = 2.15


def needs(own: StandardRuleModel) -> list[str]:
    """The keys of the band without which the rule has no figure."""
    mask = own.mask_channels or vars(own)["mask"]
    powers = vars(own)["max_power"], own.never_below
    in_dbm = any(power is not None for power in powers) or bool(mask and mask.in_dbm)
    in_channels = bool(own.exclude_channels or own.mask_channels or own.reference_bandwidth)
    return ["output_power"] * in_dbm + ["bandwidth"] * in_channels


def antenna_db(own: StandardRuleModel, setting: Setting) -> float:
    """How far a radiated limit lies above the same limit at the RF port.

    An e.r.p. limit is never eased, as a radio with a connector is also measured there.
    """
    gain_dbi = setting.antenna_dbi or 0.0
    return {None: 0.0, "eirp": gain_dbi, "erp": max(gain_dbi - DIPOLE_DBI, 0.0)}[own.radiated]


def in_band(own: StandardRuleModel, setting: Setting) -> dict[str, Any]:
    """The keys of a plan's rule that depend on the band, which has all that the rule `needs`."""
    width_hz, gain_db = setting.tuning.bandwidth_hz, antenna_db(own, setting)
    values = {key: vars(own)[key] for key in ("exclude", "mask", "max_power", "min_suppression")}
    if own.exclude_channels:
        values["exclude"] = _hz(own.exclude_channels * width_hz)
    if own.outside_channel and width_hz:
        values["exclude"] = _hz(width_hz / 2)
    if mask := own.mask_channels or values["mask"]:
        unit_hz, less_db = width_hz if own.mask_channels else 1, gain_db * mask.in_dbm
        points = tuple((_hz(x * unit_hz), _level(y - less_db)) for x, y in mask.points)
        values["mask"] = Mask(points, mask.in_dbm)
    if values["max_power"] is not None:
        values["max_power"] = _level(values["max_power"] - gain_db)
    if own.reference_bandwidth and width_hz > own.reference_bandwidth:
        # A flat signal has this much less than all its power in the reference bandwidth.
        spread_db = tidy(10 * math.log10(width_hz / own.reference_bandwidth))
        values["min_suppression"] = _level(values["min_suppression"] + spread_db)
    if own.never_below is not None and setting.output_dbm is not None:
        floor_dbm = _level(own.never_below - gain_db)
        if setting.output_dbm - values["min_suppression"] < floor_dbm:
            values |= {"min_suppression": None, "max_power": floor_dbm}
    return values


# Each value is read as a saved report will read it, and so within the same limits.
def _hz(value_hz: Fraction) -> Fraction:
    return quantities.frequency(exact(value_hz), 1)


def _level(value_db: float) -> float:
    return quantities.level(exact_level(value_db))
