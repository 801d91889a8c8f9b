"""The method, applied by brute force at one tuning. It imports nothing from spurcheck.

A band is the dict that a plan would hold, in MHz, with the wanted product under "wanted".
"""

from fractions import Fraction as F
from itertools import pairwise


def products(order, wanted):
    return [
        (m, n)
        for m in range(-order, order + 1)
        for n in range(-order, order + 1)
        if 0 < abs(m) + abs(n) <= order and (m, n) != wanted
    ]


def frequencies(band, u):
    """Input, LO and output at a share u of the sweep."""
    signal, lo = (a + (b - a) * F(u) for a, b in (band["input"], band["lo"]))
    m, n = band["wanted"]
    return signal, lo, m * lo + n * signal


def rf(band, u):
    return frequencies(band, u)[0 if band["mode"] == "rx" else 2]


def channels(band):
    low, high = rf(band, 0), rf(band, 1)
    if not band.get("step") or low == high:
        return None
    return [F(k * band["step"]) / (high - low) for k in range((high - low) // band["step"] + 1)]


def window(band, m, n, u):
    """The lowest and highest frequency of the product, or None if it has none above 0 Hz."""
    signal, lo, out = frequencies(band, u)
    half = F(band.get("bandwidth", 0), 2)
    if band["mode"] == "tx":
        centre, half = m * lo + n * signal, abs(n) * half
    elif n:
        centre, half = (out - m * lo) / n, half / abs(n)
    elif abs(m * lo - out) <= half:
        centre, half = signal, 0
    else:
        return None
    return (centre - half, centre + half) if centre + half > 0 else None


def overlap(band, rule, m, n, u):
    """The closure of the frequencies in both window and region, or None."""
    span = window(band, m, n, u)
    if span is None:
        return None
    if "min_offset" in rule:
        low, high = rf(band, u) - rule["min_offset"], rf(band, u) + rule["min_offset"]
        inside = span[1] > low and span[0] < high
    elif "keep_out" in rule:
        low, high = keep_out(band, rule)
        inside = span[1] >= low and span[0] <= high
    else:
        (low, high), inside = span, True
    return (max(span[0], low, 0), min(span[1], high)) if inside else None


def keep_out(band, rule):
    half = F(band.get("bandwidth", 0), 2)
    own = rf(band, 0) - half, rf(band, 1) + half
    return own if rule["keep_out"] == "band" else rule["keep_out"]


def loss(band, f):
    points = band.get("filter", {}).get("points", [(0, 0)])
    for (f0, a0), (f1, a1) in pairwise(points):
        if f0 <= f <= f1:
            return a0 + (a1 - a0) * F(f - f0) / (f1 - f0)
    return points[0 if f < points[0][0] else -1][1]


def losses(band, low, high):
    corners = [f for f, _ in band.get("filter", {}).get("points", []) if low < f < high]
    return [loss(band, f) for f in (low, high, *corners)]


def suppression(band, m, n, low, high):
    """The least suppression between two frequencies."""
    mixer = band.get("mixer", {})
    p_ref = mixer.get("reference_power", band.get("input_power", 0))
    p_in = band.get("input_power", p_ref)
    p_int = band.get("interferer_power", p_in)
    table = mixer.get("table", [])
    if mixer and (abs(m), abs(n)) == (abs(band["wanted"][0]), 1):
        cell = mixer.get("image_rejection", 0)
    elif abs(n) < len(table) and abs(m) < len(table[abs(n)]):
        cell = table[abs(n)][abs(m)]
    elif "beyond_table" in mixer:
        cell = mixer["beyond_table"]
    else:
        cell, p_ref = 0, p_in
    a, a_wanted = min(losses(band, low, high)), max(losses(band, rf(band, 0), rf(band, 1)))
    if band["mode"] == "rx":
        return cell + (p_in - a_wanted - p_ref) - abs(n) * (p_int - a - p_ref)
    return cell + (abs(n) - 1) * (p_ref - p_in) + a - a_wanted


def level(band, rule, m, n, u):
    span = overlap(band, rule, m, n, u)
    return span and suppression(band, m, n, *span)


def breaks(band, rule, m, n, u):
    if "min_suppression" not in rule:
        return overlap(band, rule, m, n, u) is not None
    found = level(band, rule, m, n, u)
    return found is not None and found < rule["min_suppression"]


def gap(band, rule, m, n, u):
    """How far the window is from passing, or from failing, a rule without a level."""
    span = window(band, m, n, u)
    if span is None:
        return None
    if "min_offset" in rule:
        return max(span[0] - rf(band, u), rf(band, u) - span[1], 0) - rule["min_offset"]
    low, high = keep_out(band, rule)
    return max(span[0] - high, low - span[1])
