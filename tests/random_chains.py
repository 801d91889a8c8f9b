"""Seeded chains in small round numbers, so that many paths land exactly on a limit."""

import json
from math import ceil
from random import Random

from tests.chain_oracle import rf_ends
from tests.strategies import MIXINGS, decimal


def tens(random, low, high):
    return 10 * random.randint(low, high)


def some(random, **options):
    return {key: value for key, value in options.items() if random.random() < 0.5}


def filter_for(random, wanted):
    tracking = random.random() < 0.25
    low, high = (0, 0) if tracking else sorted(wanted)
    spots = [low + random.choice([-1, 1]) * random.choice([5, 10, 20, 60, 200]) for _ in range(4)]
    points = {f: tens(random, 0, 6) for f in spots if not low <= f <= high and (tracking or f > 0)}
    points |= {low: random.randint(0, 3), high: random.randint(0, 3), high + 300: 40}
    keys = {"points": sorted(points.items())} | ({"tracking": True} if tracking else {})
    return {"filter": keys | (some(random, beyond=tens(random, 0, 5)))}


def amplifier(random):
    harmonics = [tens(random, 2, 6) for _ in range(random.randint(1, 2))]
    return {"gain": tens(random, -1, 2)} | some(random, harmonics=harmonics, reference_power=-10)


def _mixer(random, signal, may_sweep):
    """None if a frequency would not stay above 0 Hz."""
    m, n = wanted = random.choice([*MIXINGS][:3] * 3 + [*MIXINGS])
    lo, width = tens(random, 2, 30), signal[1] - signal[0]
    rise = random.choice([0, -n * width // m]) if width else random.choice([0, 20 * may_sweep])
    los = lo, lo + rise
    out = tuple(m * x + n * f for x, f in zip(los, signal, strict=True))
    if min(*los, *out) < 10:
        return None
    stage = {"wanted": wanted, "lo": los, "out": out, "mixing": MIXINGS[wanted]}
    if random.random() < 0.8:
        table = [[tens(random, 2, 8) for _ in range(3)] for _ in range(random.randint(3, 4))]
        table[1][abs(m)] = 0
        stage["mixer"] = {"table": table} | some(
            random, reference_power=-10, beyond_table=60, image_rejection=20, conversion_loss=10
        )
    if random.random() < 0.15:
        stage |= {"lo_multiplier": 2} | some(random, lo_subharmonics=20)
    return stage


def _converter(random, kind, analogue):
    """None if the range crosses the edge of a zone."""
    rate = 2 * tens(random, 3, 30)
    zone = ceil(2 * max(analogue) / rate)
    if zone > 3 or 2 * min(analogue) < (zone - 1) * rate:
        return None
    m, n = (zone // 2, -1) if zone % 2 == 0 else (-(zone // 2), 1)
    digital = tuple(m * rate + n * f for f in analogue)
    keys = {"sample_rate": rate, "zones": max(zone, random.randint(2, 3))}
    keys |= some(random, harmonics=[50, 60], clock_spurs=70, full_scale=0)
    keys |= random.choice([{}, {"interleave": 2}, {"interleave": 2, "interleave_spurs": 40}])
    if kind == "adc":
        return {"adc": keys, "wanted": (m, n), "out": digital}
    keys["response"] = "flat"
    return {"dac": keys, "wanted": (abs(m), n), "in": digital, "out": analogue, "output": analogue}


def _stages(random, mode):
    start = tens(random, 4, 30)
    signal = start, start + random.choice([0, 20, 20, 40])
    kinds = random.sample(["filter", "filter", "gain", "mixer"], random.randint(1, 4))
    kinds.insert(random.randint(0, len(kinds)), "mixer")
    if random.random() < 0.35:
        kinds.remove("mixer")
        kinds = [*kinds, "adc"] if mode == "rx" else ["dac", *kinds]
    stages, swept = [], signal[0] != signal[1]
    for i, kind in enumerate(kinds):
        if kind == "mixer":
            stage = _mixer(random, signal, not swept)
        elif kind in ("adc", "dac"):
            stage = _converter(random, kind, signal)
        else:
            stage = filter_for(random, signal) if kind == "filter" else amplifier(random)
        if stage is None:
            return None
        stages.append({"name": f"s{i}", "wanted": (0, 1), "in": signal, "out": signal} | stage)
        signal = stages[-1]["out"]
        swept |= signal[0] != signal[1]
    return stages


def band(random):
    mode = random.choice(["rx", "tx"])
    while not (stages := _stages(random, mode)):
        pass
    found = {"mode": mode, "stages": stages, "input_power": tens(random, -3, 0)}
    lines = [rf_ends(found), *(stage["lo"] for stage in stages if "lo" in stage)]
    if next((a > b for a, b in lines if a != b), False):
        for stage in stages:
            stage |= {key: stage[key][::-1] for key in ("in", "out", "lo") if key in stage}
    found["bandwidth"] = random.choice([0, 0, 2, 10, 20])
    found |= some(random, step=random.choice([7, 10]))
    found |= some(random, interferer_power=-10) if mode == "rx" else {"output_power": 20}
    if random.random() < 0.35:
        names = [stage["name"] for stage in stages]
        mixers = [{"lo": stage["name"]} for stage in stages if "lo" in stage]
        clock = random.choice([{"frequency": tens(random, 1, 6)}, *mixers[:1]])
        clock |= some(random, into=random.choice([*names, "output"]), power=-60)
        found["clocks"] = [{"name": "clock", "harmonics": random.randint(1, 4)} | clock]
    return found


def region(random):
    spans = [(low, low + tens(random, 0, 10)) for low in (tens(random, 1, 50), tens(random, 1, 90))]
    near = [{"min_offset": random.choice([10, 20, 50])}, {"guard": random.choice([10, 30])}]
    return random.choice([*near, *({"keep_out": x} for x in ("band", spans[:1], spans))])


def rule(random, mode):
    found = random.choice([region(random)] * 3 + [{"keep_out": "out-of-band"}, {}])
    down = {"min_suppression": tens(random, 1, 7)}
    own = {"min_rejection": tens(random, 1, 4)} if mode == "rx" else {"max_power": -20}
    levels = [
        down,
        down,
        own,
        *([own | down] if mode == "rx" else []),
        *([{}] * 2 if found else []),
    ]
    return found | random.choice(levels) | ({"exclude": 5} if random.random() < 0.25 else {})


def plan_text(band, rule, order):
    hidden = ("in", "out", "wanted")
    stages = [{k: v for k, v in stage.items() if k not in hidden} for stage in band["stages"]]
    keys = band | {"name": "b", "stages": stages}
    keys |= {} if "dac" in stages[0] else {"input": band["stages"][0]["in"]}
    plan = {"name": "p", "unit": "MHz", "max_order": order, "bands": [keys]}
    return json.dumps(plan | {"rules": [rule | {"name": "r"}]}, default=decimal)


def seeded_plan(seed, order):
    random = Random(seed)
    keys = band(random)
    return plan_text(keys, rule(random, keys["mode"]), order)
