"""One tone followed through a chain by brute force. It imports nothing from spurcheck.

A band is the dict that a plan would hold, in MHz. Each stage also has "in" and "out", the wanted
frequencies at both ends of the tuning, and "wanted", its (m, n). A path is (clock, steps): a clock
is (name, harmonic) or None, and steps map a stage's name to its (m, n).
"""

from fractions import Fraction as F
from itertools import pairwise
from math import ceil, floor

from tests import oracle

NUDGE = F(1, 10**9)
NAMED = {"gnss": [(1164, 1300), (1559, 1610), (5010, 5030)], "gnss-l1": [(1559, 1610)]}


def at(ends, u):
    return ends[0] + (ends[1] - ends[0]) * F(u)


def converter(stage):
    return stage.get("adc") or stage.get("dac")


def source(stage, u):
    return at(stage["lo"], u) if "lo" in stage else (converter(stage) or {}).get("sample_rate", 0)


def rf_ends(band):
    return band["stages"][0]["in"] if band["mode"] == "rx" else band["stages"][-1]["out"]


def channels(band):
    low, high = rf_ends(band)
    if not band.get("step") or low == high:
        return None
    return [F(k * band["step"]) / (high - low) for k in range((high - low) // band["step"] + 1)]


def products(stage, order):
    """(m, n, order) of every product but the wanted one."""
    span = range(-order, order + 1)
    if "lo" in stage:
        parts = stage.get("lo_multiplier", 1)
        ms = [F(j, parts) for j in range(-order * parts, order * parts + 1)]
        found = [(m, n, ceil(abs(m)) + abs(n)) for m in ms for n in span]
    elif keys := converter(stage):
        parts, top = keys.get("interleave", 1), (order + 1) * keys["zones"] // 2 + 1
        ms = [F(j, parts) for j in range(-top * parts, top * parts + 1)]
        found = [(m, n, max(abs(n), 1)) for m in ms for n in span]
    else:
        found = [(0, n, n) for n in range(2, order + 1) if "harmonics" in stage]
    return [p for p in found if p[2] <= order and p[:2] not in ((0, 0), stage["wanted"])]


def paths(band, order):
    stages = band["stages"]

    def onward(place, steps, used):
        if place == len(stages):
            yield steps
            return
        yield from onward(place + 1, steps, used)
        for m, n, size in products(stages[place], order - used):
            if n:
                yield from onward(
                    place + 1, steps | {stages[place]["name"]: (m, n)}, used + size - 1
                )

    found = [(None, steps) for steps in onward(0, {}, 0) if steps]
    for place, stage in enumerate(stages):
        for m, n, size in products(stage, order):
            if n == 0:
                found += [(None, s) for s in onward(place + 1, {stage["name"]: (m, 0)}, size - 1)]
    for clock in band.get("clocks", []):
        for k in range(1, clock["harmonics"] + 1):
            found += [((clock["name"], k), s) for s in onward(entry(band, clock), {}, 0)]
    return found


def entry(band, clock):
    names = [*(stage["name"] for stage in band["stages"]), "output"]
    return names.index(clock.get("into", names[0]))


def clock_mhz(band, clock, u):
    if "lo" in clock:
        return source(next(s for s in band["stages"] if s["name"] == clock["lo"]), u)
    return clock["frequency"]


def frequencies(band, path, u, delta):
    """Where the tone starts, its frequency there (None for n = 0), and after each later stage."""
    stages, (clock, steps) = band["stages"], path
    taken = [(steps.get(s["name"], s["wanted"]), source(s, u)) for s in stages]
    start = next((i for i, ((_, n), _) in enumerate(taken) if n == 0), None)
    if clock:
        keys = next(c for c in band["clocks"] if c["name"] == clock[0])
        start, found = entry(band, keys), [clock[1] * clock_mhz(band, keys, u)]
    elif start is not None:
        found = [None]
    elif band["mode"] == "tx":
        start, found = 0, [at(stages[0]["in"], u) + delta]
    else:
        found = [at(stages[-1]["out"], u) + delta]
        for (m, n), lo in reversed(taken):
            found.insert(0, (found[0] - m * lo) / n)
        return 0, found
    for (m, n), lo in taken[start:]:
        found.append(m * lo + n * (found[-1] or 0))
    return start, found


def tops(stage):
    if not (keys := converter(stage)):
        return None, None
    digital, analogue = F(keys["sample_rate"], 2), F(keys["sample_rate"] * keys["zones"], 2)
    return (analogue, digital) if "adc" in stage else (digital, analogue)


def gain(stage):
    return stage.get("gain", 0) - stage.get("mixer", {}).get("conversion_loss", 0)


def filter_loss(stage, f, wanted):
    keys = stage["filter"]
    f -= wanted if keys.get("tracking") else 0
    outside = not keys["points"][0][0] <= f <= keys["points"][-1][0]
    return keys["beyond"] if outside and "beyond" in keys else oracle.loss(stage, f)


def wanted_loss(stage):
    if "filter" not in stage:
        return 0
    if stage["filter"].get("tracking"):
        return filter_loss(stage, 0, 0)
    return max(oracle.losses(stage, *sorted(stage["in"])))


def distortion(keys, n):
    figures = keys.get("harmonics", [0])
    return figures[min(n - 2, len(figures) - 1)] if n > 1 else 0


def mixed(stage, m, n, power, nominal):
    if m != int(m):
        whole = [mixed(stage, k, n, power, nominal) for k in (floor(m), ceil(m)) if k or n]
        return max(whole) - stage.get("lo_subharmonics", 0)
    keys, row, column = stage.get("mixer", {}), abs(n), abs(int(m))
    reference, table = keys.get("reference_power", nominal), keys.get("table", [])
    if (m, n) == stage["wanted"]:
        cell = 0
    elif keys and (column, row) == (abs(stage["wanted"][0]), 1):
        cell = keys.get("image_rejection", 0)
    elif row < len(table) and column < len(table[row]):
        cell = table[row][column]
    elif "beyond_table" in keys:
        cell = keys["beyond_table"]
    else:
        cell, reference = 0, nominal
    return reference + gain(stage) - cell + row * (power - reference)


def suppression(band, path, u, start, found, drive):
    """`drive` is the power of the signal or the interferer."""
    stages, (clock, steps) = band["stages"], path
    nominals = [band["input_power"] + sum(map(gain, stages[:i])) for i in range(len(stages) + 1)]
    power = drive
    if clock:
        power = next(c for c in band["clocks"] if c["name"] == clock[0]).get(
            "power", nominals[start]
        )
    for stage, nominal, f in zip(stages[start:], nominals[start:], found[1:], strict=False):
        m, n = steps.get(stage["name"], stage["wanted"])
        if "filter" in stage:
            power -= filter_loss(stage, f, at(stage["in"], u))
        elif "lo" in stage:
            power = mixed(stage, m, n, power, nominal)
        elif (keys := converter(stage)) and n == 0:
            power = keys.get("full_scale", nominal) - keys.get("clock_spurs", 0)
        elif keys:
            power -= max(distortion(keys, abs(n)), (m != int(m)) * keys.get("interleave_spurs", 0))
        else:
            over = power - stage.get("reference_power", power)
            extra = min((k - 1) * over for k in (n, min(n, len(stage.get("harmonics", [])) + 1)))
            power += stage["gain"] - distortion(stage, n) + extra
    return nominals[-1] - sum(map(wanted_loss, stages)) - power


def ranges(band, rule):
    """Closed ranges, and whether the region is all that they leave."""
    half, (low, high) = F(band.get("bandwidth", 0), 2), rf_ends(band)
    typed = rule["keep_out"]
    if typed in ("band", "out-of-band"):
        return [(low - half, high + half)], typed == "out-of-band"
    return NAMED[typed] if isinstance(typed, str) else typed, False


def near(band, rule):
    return rule.get("min_offset") or F(band.get("bandwidth", 0), 2) + rule["guard"]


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


def seen_at(band, path, u, delta):
    """The frequency that a rule sees, if the tone exists."""
    start, found = frequencies(band, path, u, delta)
    if any(f is not None and f <= 0 for f in found):
        return None
    for stage, pair in zip(band["stages"][start:], pairwise(found), strict=True):
        if any(top and f and f > top for f, top in zip(pair, tops(stage), strict=True)):
            return None
    if band["mode"] == "tx":
        return found[-1]
    if not (path[0] or found[0] is None):
        return found[0]
    beat = abs(found[-1] - at(band["stages"][-1]["out"], u))
    return at(rf_ends(band), u) if beat <= F(band.get("bandwidth", 0), 2) else None


def deltas(band, rule, path, u):
    """Each place in the channel at which anything changes, and one on either side of it."""
    half, tuned = F(band.get("bandwidth", 0), 2), at(rf_ends(band), u)
    (_, first), (_, last) = (frequencies(band, path, u, side * half) for side in (-1, 1))
    if first == last:
        return [0]
    edges = [tuned + side * rule.get("exclude", 0) for side in (-1, 1)]
    if "keep_out" in rule:
        edges += [end for span in ranges(band, rule)[0] for end in span]
    elif "min_offset" in rule or "guard" in rule:
        edges += [tuned + side * near(band, rule) for side in (-1, 1)]
    marks = [0, *edges]
    for stage in band["stages"]:
        shift = at(stage["in"], u) if stage.get("filter", {}).get("tracking") else 0
        marks += [f + shift for f, _ in stage.get("filter", {}).get("points", [])]
        marks += filter(None, tops(stage))
    found = {-half, half}
    for a, b in zip(first, last, strict=True):
        found |= {half * (2 * (x - a) / (b - a) - 1) for x in marks if min(a, b) < x < max(a, b)}
    return [x + nudge for x in found for nudge in (-NUDGE, 0, NUDGE) if abs(x + nudge) <= half]


def margin(band, rule, path, u):
    """The least margin in dB at one tuning: None outside the region, and -1 without a level."""
    inside = [
        delta
        for delta in deltas(band, rule, path, u)
        if (f := seen_at(band, path, u, delta)) is not None and in_region(band, rule, f, u)
    ]
    if not inside or not {"min_suppression", "max_power", "min_rejection"} & set(rule):
        return -1 if inside else None
    drive = band.get("interferer_power", band["input_power"])
    drive = band["input_power"] + rule["min_rejection"] if "min_rejection" in rule else drive
    limit = rule.get("min_suppression", 0)
    limit = band["output_power"] - rule["max_power"] if "max_power" in rule else limit

    def level(delta, extra=0):
        return suppression(band, path, u, *frequencies(band, path, u, delta), drive + extra)

    slope = level(inside[0]) - level(inside[0], 1) if "min_rejection" in rule else 1
    return (min(map(level, inside)) - limit) / F(slope or 1)


def gap(band, rule, path, u):
    """How far the window is from a region of one piece, without bandwidth."""
    if (f := seen_at(band, path, u, 0)) is None:
        return None
    if "keep_out" not in rule:
        return abs(f - at(rf_ends(band), u)) - near(band, rule)
    return min(max(low - f, f - high) for low, high in ranges(band, rule)[0])


def oscillators(band, order, u):
    """Each harmonic of an LO or a clock as a path, with its frequency."""
    for stage in band["stages"]:
        for m, n, _ in products(stage, order) if "lo" in stage else ():
            if n == 0 < m:
                yield (None, {stage["name"]: (m, 0)}), m * source(stage, u)
    for clock in band.get("clocks", []):
        for k in range(1, clock["harmonics"] + 1):
            yield ((clock["name"], k), {}), k * clock_mhz(band, clock, u)
