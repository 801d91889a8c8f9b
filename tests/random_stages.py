"""Seeded stages of today's radios, each made from its side that is farther from the antenna.

A `Tone` is the wanted frequency there. Each function gives a stage as `stage_oracle` reads it, but
with the tones "near" and "far" in place of "in" and "out". "typed" has keys as a plan says them.
"""

from fractions import Fraction as F
from typing import NamedTuple

from tests import random_chains
from tests.random_chains import some, tens
from tests.strategies import MIXINGS

REF = 10
_REF_ELSEWHERE = 1_000_000_007


class Tone(NamedTuple):
    """At both ends of the tuning, and in the same radio with other typed frequencies."""

    first: F
    last: F
    elsewhere: F

    @property
    def ends(self):
        return self[:2]


def mix(*terms):
    return Tone(*(sum(k * tone[i] for k, tone in terms) for i in range(3)))


def free(random, mhz, rise=0):
    return Tone(mhz, mhz + rise, random.getrandbits(60) if mhz or rise else 0)


def fixed(random, mhz, naming):
    """The tone, and its text: a number or a multiple of the named reference."""
    if mhz <= 0 or random.random() > naming:
        return free(random, mhz), mhz
    return Tone(mhz, mhz, F(mhz, REF) * _REF_ELSEWHERE), f"ref x {mhz}/{REF}"


def pll(random, naming, simple):
    keys = {"pfd": random.choice([20, 30, 50])}
    lists = [{"reference_spurs": [40, 50][: random.randint(1, 2)]}, {"sidebands": [(5, 30)]}]
    lists += [{"boundary_spurs": [20, 30][: random.randint(1, 2)]}] * (0 if simple else 3)
    keys |= random.choice(lists) | some(random, loop_bandwidth=2)
    keys |= some(random, rolloff=40) if "loop_bandwidth" in keys else {}
    ranges = [] if simple else [{"vco": (500, 1000)}, {"vco": (400, 1000)}]
    keys |= random.choice([{}, {"divider": 3}, *ranges])
    return keys, keys | {"pfd": fixed(random, keys["pfd"], naming)[1]}


def baseband_filter(random, tone):
    top = max(map(abs, tone.ends)) + random.choice([0, 5])
    points = {0: random.randint(0, 3), top + 1: random.randint(0, 3)}
    points |= {top + f: tens(random, 0, 6) for f in random.sample([5, 20, 60, 200], 2)}
    return {"filter": {"points": sorted(points.items())} | some(random, beyond=20)}


def amplifier(random, mode):
    if random.random() < 0.3:
        return random_chains.amplifier(random)
    keys = random.choice([{"iip2": 30}, {"iip3": 10}, {"iip2": 40, "iip3": 20}])
    keys |= {"gain": tens(random, -1, 1), "mixes": mode == "tx"}
    return keys | ({"harmonics": [40]} if random.random() < 0.2 else {})


def multiplier(random, tone):
    times = random.choice([2, 2, 3])
    levels = {k: tens(random, 1, 5) for k in random.sample(range(1, 8), 3) if k != times}
    stage = {"multiplier": times, "gain": -10, "mixes": True} | some(random, harmonics=levels)
    return stage | {"wanted": (0, times), "far": mix((times, tone))}


def mixer(random, mode, tone, lo, is_iq):
    m, n = random.choice([*MIXINGS][:3] * 4 + [*MIXINGS])
    m, n = (-1 if mode == "rx" else 1, 1) if is_iq else (m, n)
    far = mix((m, lo), (n, tone)) if mode == "tx" else mix((n, tone), (-n * m, lo))
    stage = {"wanted": (m, n), "far": far, "oscillator": lo}
    stage |= {"iq": True} if is_iq else {"mixing": MIXINGS[m, n]}
    if random.random() < 0.85:
        table = [[tens(random, 1, 7) for _ in range(4)] for _ in range(random.randint(3, 4))]
        table[1][abs(m)] = 0
        stage["mixer"] = {"table": table} | some(
            random, reference_power=-10, beyond_table=60, conversion_loss=10, lo_leakage=-50
        )
        stage["mixer"] |= some(random, image_rejection=random.choice([5, 30]), iip3=20)
    if random.random() < 0.15:
        stage |= {"lo_multiplier": 2} | some(random, lo_subharmonics=20)
    return stage


def converter(random, mode, tone, is_pair, naming):
    """The converter and then its digital stages, or None if the tone does not fit them."""
    kind, rx = ("adc", True) if mode == "rx" else ("dac", False)
    rate, text = fixed(random, mhz := 12 * tens(random, 1, 3), naming)
    zone = 1 if is_pair else -(-2 * max(tone.ends) // mhz)
    if zone > 3 or not (is_pair or 2 * min(tone.ends) > (zone - 1) * mhz) or mhz in tone.ends:
        return None
    m, n = (zone // 2, -1) if zone % 2 == 0 else (-(zone // 2), 1)
    keys = {"sample_rate": mhz, "zones": max(zone, 2)} | ({} if rx else {"response": "flat"})
    keys |= some(random, harmonics=[50, 60], clock_spurs=70)
    keys |= {"interleave": 2, "interleave_spurs": 40} if random.random() < 0.15 else {}
    digital = mix((m, rate), (n, tone))
    stage = {kind: keys, "wanted": (m if rx else abs(m), n), "near": digital, "far": tone}
    stage |= {"oscillator": rate, "typed": {kind: {"sample_rate": text}}}
    stages = [stage | {"pairs": (is_pair, is_pair)}]
    if random.random() < 0.25:
        return stages
    factor = random.choice([1, 2, 3, 4])
    keys |= {"decimation" if rx else "interpolation": factor}
    keys |= some(random, digital_rejection=40) if factor > 1 else {}
    has_nco, wraps = factor == 1 or random.random() < 0.75, 0
    if has_nco:
        # A fixed NCO is near the digital or the analogue frequency.
        sign, wraps, near = random.choice([(1, 0, digital), (n, -n * m, tone)])
        nco = free(random, min(near.ends) + random.choice([0, 5, 10]))
        keys["nco"] = nco.first
        if random.random() < 0.4 or not nco.first:
            sign, wraps, nco, keys["nco"] = 1, 0, digital, "tuned"
        if not is_pair and min(abs(2 * f % mhz) for f in digital.ends) == 0:
            return None
        wraps = -wraps
        shifted = mix((sign, digital), (-1, nco))
        if not any((end := mix((1, shifted), (-wraps, rate))).ends):
            nco = nco._replace(elsewhere=nco.elsewhere + end.elsewhere)
            shifted = mix((sign, digital), (-1, nco))
        stage = {"name": "nco", "digital": "nco", "wanted": (-1 if rx else sign, sign)}
        stages += [stage | {"near": shifted, "far": digital, "oscillator": nco}]
        stages[-1]["pairs"], digital = (True, is_pair), shifted
        # Of the two signs of a real tone, the one that is nearer to 0 Hz is the wanted one.
        other = (-sign * sum(stages[0]["near"].ends) - sum(nco.ends)) / F(2)
        own = sum(shifted.ends) / F(2) - wraps * mhz
        if not is_pair and abs((other + mhz // 2) % mhz - mhz // 2) <= abs(own):
            return None
    name = "decimator" if rx else "interpolator"
    stage = {"name": name, "digital": name, "wanted": (wraps * factor * (-1 if rx else 1), 1)}
    stage |= {"near": mix((1, digital), (-wraps, rate)), "far": digital}
    stage |= {"oscillator": mix((F(1, factor), rate)), "pairs": (has_nco or is_pair,) * 2}
    return [stages[0], *(each | {"of": keys} for each in (*stages[1:], stage))]
