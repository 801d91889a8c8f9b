"""The tones that a receiver's neighbours bring, as `path_oracle` writes them."""

from fractions import Fraction as F
from itertools import product as every

from tests import path_oracle as chain
from tests import stage_oracle as one
from tests.stage_oracle import at


def _range(keys):
    return chain.rf_ends(keys["sender"]) if "sender" in keys else keys["frequency"]


def _power(keys):
    if "sender" not in keys:
        return keys["power"]
    return keys["sender"]["output_power"] - keys.get("isolation", 0)


def tuning(band, keys, u, w):
    """The neighbour's own tuning from 0 to 1, or None while it is silent."""
    if "offset" not in keys:
        return w
    (low, high), tuned = _range(keys), at(chain.rf_ends(band), u) + keys["offset"]
    return F(tuned - low, high - low or 1) if low <= tuned <= high else None


def sent(band, origin, point):
    """The tone at the receiver's input, and for a band the point and frequencies in that."""
    keys, (u, t, w) = chain.named(band["neighbours"], origin[1]), point
    if "sender" not in keys:
        return at(keys["frequency"], w), None
    if (v := tuning(band, keys, u, w)) is None:
        return None, None
    sender, path, own = keys["sender"], origin[2], (v, t, 0)
    first = chain.signal(sender, 0, v, t) if not chain.is_internal(path) else None
    if clock := path[0]:
        first = clock[1] * chain.clock_mhz(sender, chain.named(sender["clocks"], clock[0]), v)
    found = chain.follow(sender, path, own, first)
    return found[-1], (sender, path, v, found)


def sent_power(band, origin, inside):
    """`inside` is the second result of `sent`."""
    power = _power(chain.named(band["neighbours"], origin[1]))
    if not inside or inside[1] == chain.WANTED:
        return power
    sender, path, v, found = inside
    drive = chain.clock_power(sender, path) if path[0] else sender["input_power"]
    return power + chain.last_power(sender, path, v, found, drive) - chain.reference(sender)


def _keys(band, carrier):
    """A carrier is `NAME`, with `:MIXER` for each mixer at which it takes the other sign."""
    name, *mixers = carrier.split(":")
    return chain.named(band["neighbours"], name) | {"turned at": mixers}


def _tunings(band, keys):
    """Those at which a frequency of the carrier may be extreme."""
    low, high = chain.rf_ends(band)
    edges = [F(f - keys.get("offset", 0) - low, high - low or 1) for f in _range(keys)]
    return [u for u in (0, 1, *edges) if 0 <= u <= 1]


def _carriers(band, place):
    names = [keys["name"] for keys in band.get("neighbours", [])]
    for i, stage in enumerate(band["stages"][:place]):
        for name in [x for x in names if "lo" in stage and x.count(":") < 2]:
            keys = _keys(band, name)
            spans = [_carrier(band, keys, i, u) for u in _tunings(band, keys)]
            if min(stage["wanted"]) > 0 or any(f < 0 for span in spans for f in span):
                names.append(f"{name}:{stage['name']}")
    return names


def _carrier(band, keys, place, u):
    """Its lowest and highest frequency at a place."""
    ends = [
        sent(band, ("neighbour", keys["name"], chain.WANTED), (u, x, max(x, 0))) for x in (-1, 1)
    ]
    found = [f for f, _ in ends if f is not None]
    for stage in band["stages"][:place]:
        m, n = stage["wanted"]
        n *= -1 if stage["name"] in keys["turned at"] else 1
        found = [m * one.source(stage, u) + n * f for f in found]
    return sorted(found)


def _strongest(band, keys, place):
    """Each filter ahead takes the least that it does at any tuning."""
    power, tunings = _power(keys), _tunings(band, keys)
    for i, stage in enumerate(band["stages"][:place]):
        spans = [(at(stage["in"], u), _carrier(band, keys, i, u)) for u in tunings]
        losses = []
        for sign in (1,) if one.sides(stage)[0] else (1, -1):
            found = _visible(stage, [(wanted, sign * f) for wanted, span in spans for f in span])
            losses += one.losses(stage, min(found), max(found)) if found else []
        power += one.gain(stage) - min(losses, default=0)
    return power


def _visible(stage, points):
    """Where the filter's curve is met, within the hull of pairs of the wanted tone and another."""
    if not one.sides(stage)[0]:
        pairs = ((a, f, b, g) for a, f in points for b, g in points if f < 0 < g)
        zeros = [(a + (b - a) * F(f, f - g), 0) for a, f, b, g in pairs]
        points = [(wanted, f) for wanted, f in points if f >= 0] + zeros
    return [one.on_curve(stage, f, wanted) for wanted, f in points]


def beat(band, origin, point):
    """The product's frequency, or None while one of the two is silent."""
    (_, a, j, b, k, _), (u, _, w) = origin, point
    place = chain.start_of(band, (origin, {}))
    spans = [_carrier(band, _keys(band, x), place, u) for x in (a, b)]
    found = [j * f + k * g for f, g in every(*spans)]
    return at((min(found), max(found)), w) if found else None


def beat_power(band, origin):
    _, a, j, b, _, name = origin
    place = chain.start_of(band, (origin, {}))
    first, second = (_strongest(band, _keys(band, x), place) for x in (a, b))
    intercept = one.intercepts(chain.named(band["stages"], name))[abs(j) + 1]
    return abs(j) * (first - intercept) + second


def origins(band):
    neighbours = band.get("neighbours", [])
    for keys in neighbours:
        sender = keys.get("sender")
        spurs = chain.own_paths(sender, sender["max_order"]) if sender else []
        spurs = [path for path in spurs if chain.kinship(sender, path) != "wanted"]
        yield from (("neighbour", keys["name"], path) for path in (chain.WANTED, *spurs))
    for place, stage in enumerate(band["stages"]):
        names = _carriers(band, place) if one.intercepts(stage) else []
        for a, b, order, j, k in every(names, names, one.intercepts(stage), (1, -1), (1, -1)):
            if a == b and len(set(_keys(band, a).get("frequency", [0]))) == 1:
                continue
            # A + B is also B + A, and -A + B is B - A.
            twice = order == 2 and (a > b if j == k else j < 0)
            if one.in_pair(stage, j * (order - 1) + k) and not twice:
                yield "beat", a, j * (order - 1), b, k, stage["name"]


def span(band, origin):
    """Frequencies that are as low and as high as the tone is ever."""
    if origin[0] == "beat":
        free = [{k: v for k, v in x.items() if k != "offset"} for x in band["neighbours"]]
        band = band | {"neighbours": free}
        return [beat(band, origin, (u, 0, w)) for u in (0, 1) for w in (0, 1)]
    keys = {k: v for k, v in chain.named(band["neighbours"], origin[1]).items() if k != "offset"}
    band = band | {"neighbours": [keys]}
    return [sent(band, origin, (0, t, w))[0] for t in (-1, 1) for w in (0, 1)]
