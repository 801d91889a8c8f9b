"""A rule applied to one path at one tuning, by brute force. It imports nothing from spurcheck.

Bands, paths and points are as in `path_oracle`. At one tuning every frequency is linear in the
other two variables, so the worst point is one where two lines meet at which something changes.
"""

from fractions import Fraction as F
from itertools import combinations
from itertools import product as every

from tests import neighbour_oracle as neighbours
from tests import path_oracle as chain
from tests import stage_oracle as one
from tests.path_oracle import half, rf_ends
from tests.stage_oracle import at

NUDGE = F(1, 10**9)
NAMED = {"gnss": [(1164, 1300), (1559, 1610), (5010, 5030)], "gnss-l1": [(1559, 1610)]}


def channels(band):
    low, high = rf_ends(band)
    if not band.get("step") or low == high:
        return None
    return [F(k * band["step"]) / (high - low) for k in range((high - low) // band["step"] + 1)]


def paths(band, order):
    found = chain.own_paths(band, order)
    for origin in neighbours.origins(band):
        start, span = chain.start_of(band, (origin, {})), neighbours.span(band, origin)
        found += [(origin, steps) for steps in chain.walks(band, order, start, span, origin)]
    return found


def legs(band, path, point):
    """Band, path, tuning and frequencies: first in a neighbour, if the path starts there."""
    (origin, _), (u, t, w), inside = path, point, None
    if not origin:
        first = None if chain.is_internal(path) else chain.signal(band, 0, u, t)
    elif origin[0] == "beat":
        first = neighbours.beat(band, origin, point)
    elif origin[0] == "neighbour":
        first, inside = neighbours.sent(band, origin, point)
    else:
        first = origin[1] * chain.clock_mhz(band, chain.named(band["clocks"], origin[0]), u, w)
    found = None if origin and first is None else chain.follow(band, path, point, first)
    return [*filter(None, [inside]), (band, path, u, found)] if found else []


def suppression(legs, drive):
    """`drive` is the power of the signal or the interferer."""
    band, path, u, found = legs[-1]
    if (origin := path[0]) and origin[0] == "beat":
        drive = neighbours.beat_power(band, origin)
    elif origin and origin[0] == "neighbour":
        drive = neighbours.sent_power(band, origin, legs[0] if legs[1:] else None)
    elif origin:
        drive = chain.clock_power(band, path)
    return chain.reference(band) - chain.last_power(band, path, u, found, drive)


def ranges(band, rule):
    """Closed ranges, and whether the region is all that they leave."""
    typed = rule["keep_out"]
    if typed in ("band", "out-of-band") or "other" in rule:
        low, high = rf_ends(band := rule.get("other", band))
        return [(low - half(band), high + half(band))], typed == "out-of-band"
    return NAMED[typed] if isinstance(typed, str) else typed, False


def near(band, rule):
    return rule.get("min_offset") or half(band) + rule["guard"]


def in_region(band, rule, f, u):
    offset = abs(f - at(rf_ends(band), u))
    if offset < rule.get("exclude", 0):
        return False
    if "min_offset" in rule or "guard" in rule:
        return offset < near(band, rule)
    if "keep_out" not in rule:
        return True
    spans, outside = ranges(band, rule)
    return any(low <= f <= high for low, high in spans) != outside


def _places(leg):
    band, path, _, found = leg
    return [(i, f) for i, f in enumerate(found, chain.start_of(band, path)) if f is not None]


def seen_at(legs):
    """The frequency that a rule sees, if the tone exists."""
    if not legs:
        return None
    band, path, u, found = legs[-1]
    birdie = band["mode"] == "rx" and chain.is_internal(path)
    if birdie and abs(found[-1] - at(band["stages"][-1]["out"], u)) > half(band):
        return None
    if not all(chain.allows(leg[0], i, f) for leg in legs for i, f in _places(leg)):
        return None
    return at(rf_ends(band), u) if birdie else found[-1 if band["mode"] == "tx" else 0]


def _marks(rule, legs):
    """Each frequency on the way, with the values at which something changes for it."""
    found = []
    for leg in legs:
        band, _, u, _ = leg
        for place, f in _places(leg):
            for stage in (x for x in band["stages"][place:][:1] if "filter" in x):
                found.append((one.on_curve(stage, f, at(stage["in"], u)), one.corners(stage)))
            found.append((f, [0, *(x for top in chain.tops(band, place) for x in (top, -top))]))
    band, path, u, _ = legs[-1]
    if band["mode"] == "rx" and chain.is_internal(path):
        found[-1][1].extend(chain.signal(band, len(band["stages"]), u, t) for t in (-1, 1))
        return found
    sizes = [
        rule.get("exclude", 0),
        *([near(band, rule)] if {"min_offset", "guard"} & {*rule} else []),
    ]
    edges = [at(rf_ends(band), u) + side * size for size in sizes for side in (-1, 1)]
    edges += [end for span in ranges(band, rule)[0] for end in span] if "keep_out" in rule else []
    return [*found, (legs[-1][3][-1 if band["mode"] == "tx" else 0], edges)]


def points(band, rule, path, u, held=None):
    """Each point at which two lines meet, and those right beside it. `held` fixes w."""
    low, high = (0, 1) if held is None else (held, held)
    if not (first := legs(band, path, (u, 0, 0))):
        return []
    others = (_marks(rule, legs(band, path, x)) for x in ((u, 1, 0), (u, 0, 1)))
    lines, moves = set(), [False, False]
    for (f, marks), (g, _), (h, _) in zip(_marks(rule, first), *others, strict=True):
        a, b = g - f, h - f
        moves = [moves[0] or a != 0, moves[1] or b != 0]
        least, most = f - abs(a) + min(b * low, b * high), f + abs(a) + max(b * low, b * high)
        if size := a or b:
            crossed = (x for x in marks if least <= x <= most)
            lines |= {(F(a, size), F(b, size), F(x - f, size), NUDGE) for x in crossed}
    if band["mode"] == "rx" and chain.is_internal(path) and (least > marks[-1] or most < marks[-2]):
        return []
    lines |= {(1, 0, t, 0) for t in ((-1, 1) if moves[0] else (0,))}
    lines |= {(0, 1, w, 0) for w in ((low, high) if moves[1] else (low,))}
    found = set()
    for (a, b, c, first_nudge), (d, e, f, nudge) in combinations(lines, 2):
        if size := a * e - b * d:
            for x, y in every({c - first_nudge, c, c + first_nudge}, {f - nudge, f, f + nudge}):
                found.add((u, F(x * e - b * y, size), F(a * y - x * d, size)))
    return [(u, t, w) for _, t, w in found if abs(t) <= 1 and low <= w <= high]


def margin(band, rule, path, u, held=None):
    """The least margin in dB at one tuning: None outside the region, and -1 without a level."""
    by_level = {"min_suppression", "max_power", "min_rejection"} & set(rule)
    inherent = (kinship := chain.kinship(band, path)) == "inherent"
    if kinship == "wanted" or (inherent and (not by_level or "min_rejection" in rule)):
        return None
    tones = (legs(band, path, point) for point in points(band, rule, path, u, held))
    inside = [x for x in tones if (f := seen_at(x)) is not None and in_region(band, rule, f, u)]
    if not inside or not by_level:
        return -1 if inside else None
    drive = band["input_power"] if inherent else band.get("interferer_power", band["input_power"])
    drive = band["input_power"] + rule["min_rejection"] if "min_rejection" in rule else drive
    limit = rule.get("min_suppression", 0)
    limit = band["output_power"] - rule["max_power"] if "max_power" in rule else limit
    worst = min(inside, key=lambda tone: suppression(tone, drive))
    if "min_rejection" not in rule or chain.is_internal(path):
        return suppression(worst, drive) - limit
    more = 0  # of the interferer, to meet the limit. A capped harmonic has several slopes.
    for _ in range(3):
        here, beside = (suppression(worst, drive + more + x) for x in (0, F(1, 1000)))
        more += (here - limit) / F(round(1000 * (here - beside)))
    return more


def gap(band, rule, path, u):
    """How far the window is from a region of one piece, without bandwidth."""
    if (f := seen_at(legs(band, path, (u, 0, 0)))) is None or chain.kinship(band, path) != "spur":
        return None
    if "keep_out" not in rule:
        return abs(f - at(rf_ends(band), u)) - near(band, rule)
    return min(max(low - f, f - high) for low, high in ranges(band, rule)[0])


def oscillators(band, order, u):
    """Each harmonic of an LO or a clock as a path, with its frequency."""
    for stage in band["stages"]:
        for m, n in one.products(stage, order, sidebands=False) if "lo" in stage else ():
            if n == 0 < m:
                yield (None, {stage["name"]: (m, 0)}), m * one.source(stage, u)
    for clock in band.get("clocks", []):
        for k in range(1, clock["harmonics"] + 1):
            yield ((clock["name"], k), {}), k * chain.clock_mhz(band, clock, u)
