"""What a plan may lack, judging by a peak that none of its paths explains."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations, product
from typing import Literal, NamedTuple

from spurcheck.explore.identify.suspects import Bench, Suspect

# Beyond these, a frequency fits some multiple by chance.
_HARMONICS, _CLOCK_HARMONICS, _BFO_HARMONICS = 20, 100, 5
_TOLERANCES = 10
_MOST_COMPARED = 30
# How far from the IF a BFO may lie.
_AUDIO_HZ = Fraction(3000)

Kind = Literal[
    "tolerance",  # `source` is a path, `value_hz` off
    "amplifier",  # the peak is `multiple` times the carrier
    "leak",  # it is `multiple` times the oscillator of the stage `source`, which is at `value_hz`
    "harmonics",  # it is `multiple` times the clock `source`, beyond the harmonics that it has
    "sidebands",  # it has a twin across the carrier, `value_hz` off
    "comb",  # it and others are multiples of `value_hz`
    "image",  # it is the image of a further IF of `value_hz`
    "beat",  # `multiple` times the LO of `source` meets a harmonic of the output, at `value_hz`
]


class Clue(NamedTuple):
    kind: Kind
    source: str = ""
    multiple: int = 0
    value_hz: Fraction = Fraction(0)


def for_peak(
    bench: Bench,
    seen_hz: Fraction,
    tolerance_hz: Fraction,
    nearest: Sequence[Suspect],
    strays: Sequence[Fraction],
) -> Iterator[Clue]:
    """`strays` are all the peaks that are not explained. `nearest` is empty if it has paths."""
    for miss in nearest[:1]:
        if (off_hz := abs(miss.frequency_hz - seen_hz)) <= _TOLERANCES * tolerance_hz:
            yield Clue("tolerance", miss.product.label, value_hz=off_hz)
    chain, offset_hz = bench.chain, seen_hz - bench.wanted_hz
    if not chain.receives:
        yield from _emitted(bench, seen_hz, tolerance_hz)
        if any(abs(other - bench.wanted_hz + offset_hz) <= 2 * tolerance_hz for other in strays):
            yield Clue("sidebands", value_hz=abs(offset_hz))
        else:
            yield from _comb(seen_hz, tolerance_hz, strays[:_MOST_COMPARED])
    elif (
        chain.stages[-1].oscillator != "FS" and abs(offset_hz) < abs(chain.tuning.output.start) / 2
    ):
        yield Clue("image", value_hz=abs(offset_hz) / 2)


def for_birdie(bench: Bench, tolerance_hz: Fraction) -> Iterator[Clue]:
    chain, output_hz = bench.chain, abs(bench.chain.tuning.output.start)
    reach_hz = max(chain.tuning.bandwidth_hz, _AUDIO_HZ)
    for stage in chain.mixers:
        assert stage.source
        for j, k in product(range(1, _BFO_HARMONICS + 1), range(1, _HARMONICS // 2)):
            if abs(k * stage.source.start - j * output_hz) <= j * reach_hz + k * tolerance_hz:
                yield Clue("beat", stage.title, k, j * output_hz)
                break
    half_hz = max(chain.tuning.bandwidth_hz / 2, _AUDIO_HZ)
    yield from _more_harmonics(bench, bench.wanted_hz, tolerance_hz + half_hz)


def _multiple(seen_hz: Fraction, base_hz: Fraction, tolerance_hz: Fraction, most: int) -> int:
    """0 if it is none."""
    k = round(seen_hz / base_hz) if base_hz else 0
    return k if 0 < k <= most and abs(k * base_hz - seen_hz) <= tolerance_hz else 0


def _emitted(bench: Bench, seen_hz: Fraction, tolerance_hz: Fraction) -> Iterator[Clue]:
    # The channel's width is multiplied with the carrier.
    spread_hz = (
        abs(bench.wanted_hz and seen_hz / bench.wanted_hz) * bench.chain.tuning.bandwidth_hz / 2
    )
    if (k := _multiple(seen_hz, bench.wanted_hz, tolerance_hz + spread_hz, _HARMONICS)) > 1:
        yield Clue("amplifier", multiple=k)
    for stage in bench.chain.stages:
        if stage.source and (k := _multiple(seen_hz, stage.source.start, tolerance_hz, _HARMONICS)):
            yield Clue("leak", stage.title, k, stage.source.start)
    yield from _more_harmonics(bench, seen_hz, tolerance_hz)


def _more_harmonics(bench: Bench, seen_hz: Fraction, tolerance_hz: Fraction) -> Iterator[Clue]:
    for clock in bench.chain.clocks:
        k = _multiple(seen_hz, clock.frequency.start, tolerance_hz, _CLOCK_HARMONICS)
        if k:
            yield Clue("harmonics", clock.name, k)


def _comb(seen_hz: Fraction, tolerance_hz: Fraction, strays: Sequence[Fraction]) -> Iterator[Clue]:
    """The widest spacing of two peaks of which most peaks, and this one, are multiples."""
    best = 1, Fraction(0)
    for a, b in combinations(strays, 2):
        k = round(seen_hz / abs(a - b)) if a != b else 0
        if 0 < k <= _HARMONICS:
            base_hz = seen_hz / k
            fits = [
                _multiple(x, base_hz, tolerance_hz * (1 + abs(x / seen_hz)), _HARMONICS)
                for x in strays
            ]
            best = max(best, (len(set(fits) - {0}), base_hz))
    if best[0] > 1:
        yield Clue("comb", multiple=best[0], value_hz=best[1])
