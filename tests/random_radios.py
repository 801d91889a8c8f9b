"""Seeded radios with I/Q, tied frequencies, digital stages, multipliers, PLLs and neighbours."""

import json
from fractions import Fraction as F
from math import prod
from random import Random

from tests import random_chains
from tests import random_stages as parts
from tests.path_oracle import rf_ends
from tests.random_chains import some, tens
from tests.stage_oracle import converter, factor
from tests.strategies import decimal

_HIDDEN = {"in", "out", "wanted", "complex", "mixes", "elsewhere", "typed", "sender", "source"}
_HIDDEN |= {"plain", "other"}


def _baseband(random, is_iq, naming):
    """The wanted tone at the analogue end that is not the RF port, and its text if it is fixed."""
    mhz = random.choice([0, 0, 0, 10, -10, -20]) if is_iq else tens(random, 2, 20)
    if random.random() < 0.3:
        return parts.free(random, mhz, random.choice([20, -20] if mhz > 20 else [20])), None
    return parts.fixed(random, mhz, naming)


def _oscillator(random, inner, naming):
    """An LO that is fixed, swept, or a multiple of that of the mixer `inner`."""
    if inner and random.random() < 0.5:
        times = random.choice([2, 3, 4])
        return parts.mix((times, inner["oscillator"])), f"{inner['name']}.lo x {times}"
    if random.random() < 0.5:
        return parts.free(random, tens(random, 4, 30), random.choice([20, 40, -20])), None
    return parts.fixed(random, tens(random, 4, 30), naming)


def _outward(random, mode, simple):
    """The stages from the baseband to the antenna, or None if they do not fit."""
    naming, is_iq = random.choice([0, 0, 0.7]), random.random() < 0.5
    extra = ["filter", "filter", "gain", "gain", "mixer", *["multiplier"] * 2 * (mode == "tx")]
    kinds = random.sample(extra, random.randint(0, 2 if simple else 3))
    if is_iq or random.random() < 0.7:
        kinds.insert(random.randint(0, len(kinds)), "mixer")
    tone, text = _baseband(random, is_iq, naming)
    stages, inner, is_pair = [], None, is_iq
    if random.random() < 0.35:
        if not (stages := parts.converter(random, mode, tone, is_pair, naming)):
            return None, None
        stages = stages[::-1]
    elif mode == "tx" and not is_iq and random.random() < 0.3:
        stages = [{"pll": None, "near": tone, "far": tone, "pairs": (False, False)}]
    start = tone, text
    for i, kind in enumerate(kinds):
        stage = {"name": f"s{i}", "near": tone, "far": tone, "pairs": (is_pair, is_pair)}
        if kind == "mixer":
            lo, typed = _oscillator(random, inner, naming)
            inner = stage | parts.mixer(random, mode, tone, lo, is_pair) | {"typed": {"lo": typed}}
            stage, inner["pairs"], is_pair = inner, (is_pair, False), False
            if min(*lo.ends, *stage["far"].ends) < 20 or max(lo.ends) > 1000:
                return None, None
        elif kind == "multiplier" and not is_pair:
            stage |= parts.multiplier(random, tone)
        elif kind == "filter" and is_pair:
            stage |= parts.baseband_filter(random, tone)
        elif kind == "filter":
            stage |= random_chains.filter_for(random, tone.ends)
        else:
            stage |= parts.amplifier(random, mode)
        stages.append(stage)
        tone = stage["far"]
    for stage in stages:
        if "pll" in stage or ("typed" in stage and random.random() < 0.25):
            keys, typed = converter(stage) or stage, stage.setdefault("typed", {})
            typed = converter(typed) or typed
            keys["pll"], typed["pll"] = parts.pll(random, naming, simple)
    swept = any(len(set(x["far"].ends + x["near"].ends)) > 2 for x in stages)
    return (stages, start) if stages and (tone.first != tone.last or not swept) else (None, None)


def _typed(random, ends, alone):
    """A swept frequency needs its direction, unless no other is swept."""
    if ends[0] == ends[1]:
        return ends[0]
    return sorted(ends) if alone and random.random() < 0.8 else {"from": ends[0], "to": ends[1]}


def _type_frequencies(random, band, start, text):
    """The baseband's and each LO's, or the RF range in place of the LO that is nearest to it."""
    rx = band["mode"] == "rx"
    mixers = [stage for stage in band["stages"] if "lo" in stage][:: -1 if rx else 1]
    own = [x["lo"] for x in mixers if ".lo" not in str(x["typed"]["lo"])]
    alone = sum(a != b for a, b in (start, *own)) == 1
    holder, key = band, "input"
    if (rx and mixers) or "dac" in (stage := next(filter(converter, band["stages"]), {})):
        holder, key = mixers[0] if rx else stage, "output"
    holder["typed"][key] = text if text is not None else _typed(random, start, alone and mixers)
    if not mixers and text is None:
        holder["typed"][key] = sorted(start)
    for mixer in mixers:
        mixer["typed"]["lo"] = mixer["typed"]["lo"] or _typed(random, mixer["lo"], alone)
    if mixers[1:] and ".lo" in str(tie := mixers[1]["typed"]["lo"]) and random.random() < 0.5:
        mixers[0]["typed"]["lo"], was = (
            f"{mixers[1]['name']}.lo / {tie[-1]}",
            mixers[0]["typed"]["lo"],
        )
        named = isinstance(was, str) and f"{tie[-1]} x {was}"
        mixers[1]["typed"]["lo"] = named or _typed(random, mixers[1]["lo"], alone)
    if mixers and not isinstance(mixers[-1]["typed"]["lo"], str) and random.random() < 0.5:
        mixers[-1]["typed"]["lo"], band["typed"]["input" if rx else "output"] = None, rf_ends(band)


def _clock(random, band, simple):
    stages = [stage for stage in band["stages"] if "digital" not in stage]
    tone, text = parts.fixed(random, tens(random, 1, 6), 0.3)
    clock = {"frequency": tone.first, "elsewhere": tone.elsewhere, "typed": {"frequency": text}}
    options = [
        clock,
        *({"lo": x["name"], "elsewhere": x["elsewhere"]} for x in stages if "lo" in x),
    ]
    if not simple:
        options.append({"frequency": (tone.first, tone.first + 5), "elsewhere": 2**61 - 1})
    places = [x["name"] for x in stages if "pll" not in x or "lo" in x] + ["output"]
    clock = random.choice(options) | {"into": random.choice(places)} | some(random, power=-60)
    return clock | {"name": "clock", "harmonics": random.randint(1, 3)}


def radio(random, mode, simple=False):
    """A `simple` one can be a neighbour: it is short, and adds no variable to its tuning."""
    while True:
        stages, start = _outward(random, mode, simple)
        bandwidth = random.choice([0, 2, 6, 12])
        if stages and "digital" in (end := stages[0]):
            times = prod(stage.get("multiplier", 1) for stage in stages)
            reach = max(map(abs, end["near"].ends)) + F(bandwidth, 2 * times)
            stages = reach * 5 * factor(end["of"]) <= 2 * end["of"]["sample_rate"] and stages
        if stages:
            break
    turn, rx = -1 if stages[-1]["far"].first > stages[-1]["far"].last else 1, mode == "rx"
    band = {"mode": mode, "input_power": tens(random, -3, 0), "bandwidth": bandwidth, "typed": {}}
    band["elsewhere"] = (stages[-1]["far"] if rx else stages[0]["near"]).elsewhere
    for stage in stages:
        tones, pairs = [stage.pop(key).ends[::turn] for key in ("near", "far")], stage.pop("pairs")
        stage["in"], stage["out"] = tones[:: -1 if rx else 1]
        stage["complex"] = pairs[:: -1 if rx else 1]
        stage.setdefault("wanted", (0, 1))
        stage.setdefault("name", next(key for key in ("adc", "dac", "pll", "in") if key in stage))
        if tone := stage.pop("oscillator", None):
            stage["elsewhere"] = tone.elsewhere
            stage["lo" if {"iq", "mixing"} & {*stage} else "source"] = tone.ends[::turn]
    band["stages"] = stages[:: -1 if rx else 1]
    _type_frequencies(random, band, start[0].ends[::turn], start[1])
    band |= some(random, interferer_power=random.choice([-40, -10])) if rx else {"output_power": 20}
    band |= {} if simple else some(random, step=random.choice([7, 10]))
    if random.random() < 0.35:
        band["clocks"] = [_clock(random, band, simple)]
    return band


def _neighbour(random, band, name):
    low = rf_ends(band)[0]
    if random.random() < 0.6:
        mhz = max(random.choice([low + tens(random, -3, 5), tens(random, 1, 60)]), 10)
        return {"frequency": (mhz, mhz + random.choice([0, 0, 10])), "power": tens(random, -4, -1)}
    sender = radio(random, "tx", simple=True) | {"name": name, "max_order": 2}
    sender["max_order"] += len(sender["stages"]) < 3
    offset = rf_ends(sender)[0] - low + random.choice([-10, 0, 0, 10])
    return {"band": name, "sender": sender} | some(random, isolation=40, offset=offset)


def site(random):
    """A receiver with neighbours, and perhaps the LO of one as a clock."""
    band = radio(random, "rx") | {"bandwidth": random.choice([2, 2, 6])}
    while "digital" in band["stages"][-1]:
        band = radio(random, "rx") | {"bandwidth": 2}
    names = "ab"[: random.randint(1, 2)]
    band["neighbours"] = [_neighbour(random, band, f"tx-{x}") | {"name": x} for x in names]
    for sender in (keys["sender"] for keys in band["neighbours"] if "sender" in keys):
        for stage in (x for x in sender["stages"] if "lo" in x and random.random() < 0.3):
            clock = {"name": "leak", "lo": f"{sender['name']}.{stage['name']}", "harmonics": 2}
            band["clocks"] = [clock | {"sender": sender, "elsewhere": 2**89 - 1}]
    return band


def case(seed):
    """A band with its rule. Every third is a site."""
    random = Random(seed)
    band = site(random) if seed % 3 == 2 else radio(random, random.choice(["rx", "tx"]))
    rule = random_chains.rule(random, band["mode"])
    senders = [keys["sender"] for keys in band.get("neighbours", []) if "sender" in keys]
    if senders and "keep_out" in rule and random.random() < 0.3:
        rule |= {"keep_out": {"band": senders[0]["name"]}, "other": senders[0]}
    # The more stages make products, the lower the order, so that the paths stay few.
    size = sum(("filter" not in x) + bool(converter(x)) + ("pll" in x) for x in band["stages"])
    band["max_order"] = 2 if senders or size > 5 else 3 if size > 2 else 4
    kinds = [next(k for k in ("filter", "lo", "name") if k in x) for x in band["stages"]]
    shortest = ["lo"], ["filter", "lo"][:: 1 if band["mode"] == "rx" else -1]
    band["plain"] = kinds in shortest and "clocks" not in band
    return band | {"name": "b"}, rule


def _keys(item):
    keys = {key: value for key, value in item.items() if key not in _HIDDEN}
    for key, value in item.get("typed", {}).items():
        keys[key] = keys[key] | value if key in ("adc", "dac") else value
    return {key: value for key, value in keys.items() if value is not None}


def _band_keys(band, rule):
    keys = _keys(band) | {"rules": [_keys(rule) | {"name": "r"}]}
    keys |= {key: list(map(_keys, band[key])) for key in ("clocks", "neighbours") if key in band}
    keys["stages"] = [_keys(stage) for stage in band["stages"] if "digital" not in stage]
    for stage in keys.pop("stages") if band.get("plain") else ():
        keys = stage | keys
    return keys


def plan(band, rule):
    """The band comes first, and then those that it hears."""
    senders = [keys["sender"] for keys in band.get("neighbours", []) if "sender" in keys]
    bands = [_band_keys(band, rule), *(_band_keys(x, {"min_suppression": 1}) for x in senders)]
    head = {"name": "p", "unit": "MHz", "max_order": 2, "frequencies": {"ref": parts.REF}}
    return json.loads(text(head | {"bands": bands}), parse_float=F)


def text(plan):
    return json.dumps(plan, default=decimal)
