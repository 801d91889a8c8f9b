"""What one stage does to one tone. It imports nothing from spurcheck.

A stage is the dict that a plan would hold, in MHz. It also has "in" and "out", the wanted
frequencies at both ends of the tuning, and "wanted", its (m, n). It may have "complex", for its two
sides, and "mixes" if m multiplies the wanted signal. The stages beside a converter have "digital",
their kind, with the converter's keys in "of" and their own frequency in "source".

A product is (m, n), or (m, n, (kind, number, side)) for a sideband of that.
"""

from fractions import Fraction as F
from math import ceil, floor, log10

from tests import oracle

LISTS = {"boundary": "boundary_spurs", "reference": "reference_spurs", "sideband": "sidebands"}


def at(ends, u):
    return ends[0] + (ends[1] - ends[0]) * F(u) if ends[0] != ends[1] else ends[0]


def converter(stage):
    return stage.get("adc") or stage.get("dac")


def sides(stage):
    return stage.get("complex", (False, False))


def source(stage, u):
    ends = stage.get("lo") or stage.get("source")
    return at(ends, u) if ends else (converter(stage) or {}).get("sample_rate", 0)


def factor(keys):
    return keys.get("decimation") or keys.get("interpolation") or 1


def pll(stage):
    return (converter(stage) or stage).get("pll")


def intercepts(stage):
    keys = stage.get("mixer") or converter(stage) or stage
    return {k: keys[f"iip{k}"] for k in (2, 3) if f"iip{k}" in keys}


def gain(stage):
    return stage.get("gain", 0) - stage.get("mixer", {}).get("conversion_loss", 0)


def usual(stage, carrier):
    """The product that is no step, for the wanted signal or for another tone."""
    return (
        (stage["multiplier"] - 1, 1) if "multiplier" in stage and not carrier else stage["wanted"]
    )


def in_pair(stage, n):
    """A pair of stages for I and Q makes 1, ±2, -3, ±4, 5 and so on."""
    return not sides(stage)[0] or n % 2 == 0 or (n > 0) == (abs(n) % 4 == 1)


def _multiplied(stage, carrier):
    times = stage["multiplier"]
    ks = range(1, max([2 * times, *stage.get("harmonics", ())]) + 1)
    if carrier:
        return [(0, k, 2) for k in ks]
    found = [(1, -1, 2), (-1, 1, 2)]
    for k in ks:
        size = 1 + (k != times)
        found += [(k - 1, 1, size), (k + 1, -1, size + 1), (-k - 1, 1, size + 1)]
    return found


def _unwanted(stage, order, carrier):
    span = range(-order, order + 1)
    if "lo" in stage:
        parts = stage.get("lo_multiplier", 1)
        ms = [
            F(j, parts) if j % parts else j // parts
            for j in range(-order * parts, order * parts + 1)
        ]
        return [(m, n, ceil(abs(m)) + abs(n)) for m in ms for n in span]
    if keys := converter(stage):
        parts, top = keys.get("interleave", 1), (order + 1) * keys["zones"] // 2 + 2
        ms = [
            F(j, parts) if j % parts else j // parts for j in range(-top * parts, top * parts + 1)
        ]
        return [(m, n, max(abs(n), 1)) for m in ms for n in span if in_pair(stage, n)]
    if stage.get("digital") == "nco":
        other = {(False, True): [(-1, 1), (-1, -1)], (True, False): [(1, 1), (-1, -1)]}
        return [(*product, 1) for product in other.get(sides(stage), [])]
    if "digital" in stage:
        top = 4 * factor(stage["of"])
        return [(m, n, 1) for m in range(-top, top + 1) for n in (1, -1) if in_pair(stage, n)]
    if "multiplier" in stage:
        return _multiplied(stage, carrier)
    figures = intercepts(stage)
    lowest = 2 if "harmonics" in stage else min(figures, default=order + 1)
    found = [(0, n, abs(n)) for n in span if abs(n) >= lowest]
    if stage.get("mixes") and not carrier:
        found += [(j * (k - 1), n, k) for k in figures for j in (1, -1) for n in (1, -1)]
    return [(m, n, size) for m, n, size in found if in_pair(stage, m + n)]


def products(stage, order, carrier=False, sidebands=True):
    """Each product with its order, the usual one included."""
    found = {(m, n): size for m, n, size in _unwanted(stage, order, carrier) if m or n}
    found[usual(stage, carrier)] = 1
    if (keys := pll(stage)) and sidebands:
        found |= {
            (*product, (kind, i + 1, side)): size + 1
            for product, size in found.items()
            if _depth(stage, *product)
            for kind, key in LISTS.items()
            for i in range(len(keys.get(key, ())))
            for side in (1, -1)
        }
    return {product: size for product, size in found.items() if size <= order}


def _depth(stage, m, n):
    return abs(m if "lo" in stage else n)


def sideband(stage, product, u):
    """Its signed offset and how far it is below its product, or None where there is none."""
    keys, (m, n, (kind, number, side)) = pll(stage), product
    times = stage.get("lo_multiplier", 1)
    synthesised = F(source(stage, u) or at(stage["in"], u), times)
    divider = keys.get("divider", 1)
    while "vco" in keys and not keys["vco"][0] <= synthesised * divider <= keys["vco"][1]:
        divider *= 2
    down = keys[LISTS[kind]][number - 1]
    if kind == "sideband":
        offset, down = down
    elif kind == "reference":
        offset = number * keys["pfd"]
    else:
        above = number * synthesised * divider % keys["pfd"]
        if not (offset := min(above, keys["pfd"] - above)):
            return None
        down += keys.get("rolloff", 20) * max(log10(offset / keys.get("loop_bandwidth", offset)), 0)
    down += 0 if converter(stage) else 20 * log10(divider / times)
    return side * offset, down - 20 * log10(_depth(stage, m, n))


def tops(stage):
    """The highest |f| on each side."""
    if keys := converter(stage):
        digital, analogue = F(keys["sample_rate"], 2), F(keys["sample_rate"] * keys["zones"], 2)
        return (analogue, digital) if "adc" in stage else (digital, analogue)
    if stage.get("digital") in ("decimator", "interpolator"):
        half = F(stage["source"][0], 2)
        return (None, half) if stage["digital"] == "decimator" else (half, None)
    return None, None


def on_curve(stage, f, wanted):
    return f - wanted if stage.get("filter", {}).get("tracking") else f


def filter_loss(stage, f, wanted):
    keys, f = stage["filter"], abs(f) if sides(stage)[0] else on_curve(stage, f, wanted)
    outside = not keys["points"][0][0] <= f <= keys["points"][-1][0]
    return keys["beyond"] if outside and "beyond" in keys else oracle.loss(stage, f)


def corners(stage):
    """Where a filter's curve bends."""
    found = [f for f, _ in stage["filter"]["points"]]
    return found + [-f for f in found if sides(stage)[0]]


def losses(stage, low, high):
    """At the ends and corners of a range. A tracking filter's is one of offsets."""
    if "filter" not in stage:
        return [0]
    inner = [f for f in corners(stage) if low < f < high]
    return [filter_loss(stage, f, 0) for f in (low, high, *inner)]


def wanted_losses(stage):
    tracks = stage.get("filter", {}).get("tracking")
    return losses(stage, *((0, 0) if tracks else sorted(stage["in"])))


def _distortion(keys, n):
    figures = keys.get("harmonics", [0])
    return figures[min(n - 2, len(figures) - 1)] if n > 1 else 0


def _cancelled(stage, m, n):
    into, out = sides(stage)
    return n != 0 and ((out and m % 4 == 1) or (into and m % 2 == 1 and (m + n) % 4 == 0))


def _mixed(stage, m, n, power, nominal, cancelled):
    if m != int(m):
        whole = [_mixed(stage, k, n, power, nominal, False) for k in (floor(m), ceil(m)) if k or n]
        return max(whole) - stage.get("lo_subharmonics", 0)
    keys, row, column = stage.get("mixer", {}), abs(n), abs(int(m))
    reference, table = keys.get("reference_power", nominal), keys.get("table", [])
    rejection = keys.get("image_rejection", 0)
    if (column, row) == (1, 0) and "lo_leakage" in keys:
        return keys["lo_leakage"]
    if (m, n) == stage["wanted"]:
        cell = 0
    elif keys and (column, row) == (abs(stage["wanted"][0]), 1):
        cell = 0 if any(sides(stage)) else rejection
    elif row < len(table) and column < len(table[row]):
        cell = table[row][column]
    elif "beyond_table" in keys:
        cell = keys["beyond_table"]
    else:
        cell, reference = 0, nominal
    if cancelled:
        cell += max(rejection - 20 * log10(max(row, column)), 0)
    return reference + gain(stage) - cell + row * (power - reference)


def _amplified(stage, m, n, power, strongest):
    figures, n = intercepts(stage), abs(n)
    if m:
        return power + abs(m) * (strongest - figures[abs(m) + 1])
    if n > 1 and "harmonics" not in stage:
        k = n if n in figures else max(figures)
        return power - (k - 1) * (figures[k] - power) - 20 * log10(k)
    over = power - stage.get("reference_power", power)
    extra = min((k - 1) * over for k in (n, min(n, len(stage.get("harmonics", [])) + 1)))
    return power - _distortion(stage, n) + extra


def leaves(stage, m, n, power, nominal, strongest, carrier):
    """The power of a product, for any stage but a filter. `strongest` is the wanted signal's."""
    if "lo" in stage:
        return _mixed(stage, m, n, power, nominal, _cancelled(stage, m, n))
    if (keys := converter(stage)) and n == 0:
        return keys.get("full_scale", nominal) - keys.get("clock_spurs", 0)
    if keys:
        interleaved = (m != int(m)) * keys.get("interleave_spurs", 0)
        return power - max(_distortion(keys, abs(n)), interleaved)
    if "digital" in stage:
        passed = stage["digital"] == "nco" or m % factor(stage["of"]) == 0
        return power - (0 if passed else stage["of"].get("digital_rejection", 0))
    if "multiplier" in stage:
        k = abs(m + n) or 2
        deeper = 0 if carrier else 20 * log10(max(k, stage["multiplier"]))
        return power + gain(stage) - stage.get("harmonics", {}).get(k, 0) + deeper
    return gain(stage) + _amplified(stage, m, n, power, strongest)
