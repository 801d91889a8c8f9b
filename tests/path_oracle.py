"""One tone followed through a chain by brute force. It imports nothing from spurcheck.

A band is the dict that a plan would hold, in MHz, with stages as in `stage_oracle`. A neighbour or
a clock that comes from another band has that band in "sender". A path is (origin, steps), and steps
map a stage's name to its product. The origin is None, or one of

    (clock, harmonic)      ("neighbour", name, path in its band)      ("beat", a, j, b, k, stage)

A point is (u, t, w): the tuning from 0 to 1, the place in the channel from -1 to 1, and from 0 to 1
the place of anything else that is free, such as a neighbour's tuning.

Where frequencies are tied, each stage and clock has "elsewhere": its frequency in the same radio
with other typed frequencies. So has the band, for its input.
"""

from fractions import Fraction as F
from functools import cache
from itertools import product as every
from math import prod

from tests import stage_oracle as one
from tests.stage_oracle import at, source

WANTED = None, {}


def rf_ends(band):
    return band["stages"][0]["in"] if band["mode"] == "rx" else band["stages"][-1]["out"]


def half(band):
    return F(band.get("bandwidth", 0), 2)


def named(items, name):
    return next(item for item in items if item["name"] == name)


def signal(band, place, u, t):
    """A tone in the channel, which has its bandwidth at the RF port."""
    stages = band["stages"]
    ends = stages[place]["in"] if place < len(stages) else stages[-1]["out"]
    later = stages[place:] if band["mode"] == "tx" else []
    return at(ends, u) + t * half(band) / prod(stage["wanted"][1] for stage in later)


def is_complex(band, place):
    stages = band["stages"]
    return one.sides(stages[place])[0] if place < len(stages) else one.sides(stages[-1])[1]


def nominal(band, place):
    return band["input_power"] + sum(map(one.gain, band["stages"][:place]))


def clock_mhz(band, clock, u, w=0):
    if "sender" in clock:
        return source(named(clock["sender"]["stages"], clock["lo"].split(".")[1]), w)
    if "lo" in clock:
        return source(named(band["stages"], clock["lo"]), u)
    return at(clock["frequency"], w) if type(clock["frequency"]) is tuple else clock["frequency"]


def clock_power(band, path):
    return named(band["clocks"], path[0][0]).get("power", nominal(band, start_of(band, path)))


def start_of(band, path):
    (origin, steps), names = path, [*(stage["name"] for stage in band["stages"]), "output"]
    if not origin:
        return next((names.index(name) for name, step in steps.items() if step[1] == 0), 0)
    if origin[0] in ("beat", "neighbour"):
        return names.index(origin[-1]) if origin[0] == "beat" else 0
    return names.index(named(band["clocks"], origin[0]).get("into", names[0]))


def taken(band, path):
    """From the start: each place and stage, its product, and whether that is the carrier's."""
    origin, steps = path
    carrier, start = not origin, start_of(band, path)
    for place, stage in list(enumerate(band["stages"]))[start:]:
        yield place, stage, steps.get(stage["name"], one.usual(stage, carrier)), carrier
        carrier = carrier and stage["name"] not in steps


def is_internal(path):
    return bool(path[0]) or any(step[1] == 0 for step in path[1].values())


def follow(band, path, point, first):
    """The tone's frequency at each place from its start, where it is `first`. None if it ends."""
    (u, t, _), terms = point, []
    for place, stage, product, _ in taken(band, path):
        own = signal(band, place, u, t) if stage.get("mixes") else source(stage, u)
        if not (sideband := one.sideband(stage, product, u) if product[2:] else (0,)):
            return None
        terms.append((product[0] * own + sideband[0], product[1]))
    if band["mode"] == "rx" and not is_internal(path):
        found = [signal(band, len(terms), u, t)]
        for shift, n in reversed(terms):
            found.insert(0, (found[0] - shift) / n)
        return found
    found = [first]
    for shift, n in terms:
        found.append(shift + n * (found[-1] or 0))
    return found


def tops(band, place):
    after, ahead = band["stages"][place:][:1], band["stages"][:place][-1:]
    found = [one.tops(stage)[0] for stage in after] + [one.tops(stage)[1] for stage in ahead]
    return list(filter(None, found))


def allows(band, place, f):
    return (f > 0 or is_complex(band, place)) and all(abs(f) <= top for top in tops(band, place))


def last_power(band, path, u, found, power):
    losses = [min(one.wanted_losses(x)) if "filter" in x else 0 for x in band["stages"]]
    for (place, stage, product, carrier), f in zip(taken(band, path), found[1:], strict=True):
        if "filter" in stage:
            power -= one.filter_loss(stage, f, at(stage["in"], u))
            continue
        strongest = nominal(band, place) - sum(losses[:place])
        power = one.leaves(stage, *product[:2], power, nominal(band, place), strongest, carrier)
        power -= one.sideband(stage, product, u)[1] if product[2:] else 0
    return power


def reference(band):
    stages = band["stages"]
    return nominal(band, len(stages)) - sum(max(one.wanted_losses(stage)) for stage in stages)


def kinship(band, path):
    """Whether it stays on the wanted signal in the same radio with other frequencies."""
    origin, steps = path
    if "elsewhere" not in band or (origin and origin[2:]) or any(x[2:] for x in steps.values()):
        return "spur"
    same, products = [], {place: product for place, _, product, _ in taken(band, path)}
    for wanted in (band["elsewhere"], band["elsewhere"] + 1):
        f = origin[1] * named(band["clocks"], origin[0])["elsewhere"] if origin else wanted
        for place, stage in enumerate(band["stages"]):
            own = wanted if stage.get("mixes") else stage.get("elsewhere", 0)
            m, n = products.get(place, (0, 1))
            f, wanted = m * own + n * f, stage["wanted"][0] * own + stage["wanted"][1] * wanted
        same.append(f == wanted)
    return "wanted" if all(same) else "inherent" if same[0] else "spur"


def _span(values):
    values = list(values)
    return float(min(values)) - 1e-6, float(max(values)) + 1e-6


def walks(band, order, start, span, origin=None):
    """The steps of each path that may exist, for a tone in this span. Without one, for n = 0."""
    stages = band["stages"]
    backward = band["mode"] == "rx" and span and not origin
    places = range(start, len(stages))[:: -1 if backward else 1]
    channels = [
        _span(signal(band, i, u, t) for u in (0, 1) for t in (-1, 1))
        for i in range(len(stages) + 1)
    ]

    products = cache(lambda place, *more: one.products(stages[place], *more))
    limits = [float(min(tops(band, i), default=10**9)) for i in range(len(stages) + 1)]

    def onward(places, span, steps, used):
        if not places:
            heard = span[0] <= channels[-1][1] and span[1] >= channels[-1][0]
            if backward or heard or band["mode"] == "tx":
                yield dict(sorted(steps.items(), key=lambda x: stages.index(named(stages, x[0]))))
            return
        stage, carrier = stages[place := places[0]], not (origin or steps)
        own = channels[place] if stage.get("mixes") else _span(source(stage, u) for u in (0, 1))
        free = not any(step[2:] for step in steps.values())
        for product, size in products(place, order - used, carrier, free).items():
            m, n, slack = float(product[0]), product[1], _slack(stage, product)
            if bool(n) != bool(span):
                continue
            shifts = (m * x + side * slack for x in own for side in (-1, 1))
            pairs = every(shifts, span or [0])
            after = _span((f - shift) / n if backward else shift + n * f for shift, f in pairs)
            top = limits[ahead := place + (not backward)]
            if after[0] <= top and after[1] >= -top * is_complex(band, ahead):
                step = {} if product == one.usual(stage, carrier) else {stage["name"]: product}
                yield from onward(places[1:], after, steps | step, used + size - 1)

    return onward(places, span and _span(span), {}, 0)


def _slack(stage, product):
    """No sideband is farther from its product."""
    keys = one.pll(stage) if product[2:] else {}
    return float(max([2 * keys.get("pfd", 0), *(f for f, _ in keys.get("sidebands", []))]))


def own_paths(band, order):
    """Those of the signal or an interferer, of each oscillator and of each clock."""
    stages, ends = band["stages"], list(every((0, 1), (-1, 1)))
    channel = [signal(band, len(stages) * (band["mode"] == "rx"), *end) for end in ends]
    found = [(None, steps) for steps in walks(band, order, 0, channel) if steps]
    found += [(None, x) for place in range(len(stages)) for x in walks(band, order, place, None)]
    for clock in band.get("clocks", []):
        start, top = start_of(band, ((clock["name"], 1), {})), clock["harmonics"]
        for k in filter(None, range(-top * is_complex(band, start), top + 1)):
            span = [k * clock_mhz(band, clock, *end) for end in every((0, 1), repeat=2)]
            origin = clock["name"], k
            found += [(origin, steps) for steps in walks(band, order, start, span, origin)]
    return found
