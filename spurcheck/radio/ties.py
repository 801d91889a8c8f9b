"""Paths that no frequency plan can move.

With zero IF or tied oscillators, some paths stay centred on the wanted signal whatever the tuning
and the typed frequencies are. To find them, each frequency that is free to be chosen gets a value
that has no small rational relation to the others. A path that still lands on the wanted signal then
does so for every choice.
"""

from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple

from spurcheck.radio.paths import Multiple
from spurcheck.radio.stages.stage import Stage

# A spur that a plan can move, one that it cannot, or the wanted signal by another way.
Kinship = Literal["spur", "inherent", "wanted"]


class Ties(NamedTuple):
    """Such values for the chain's input, and by name for each stage's oscillator and each clock."""

    input: int
    sources: Mapping[str, int]
    clocks: Mapping[str, int]

    def kinship(
        self,
        stages: Sequence[Stage],
        products: Sequence[tuple[Multiple, int]],
        start: int,
        tone: int | None,
    ) -> Kinship:
        """Of a path that starts at this place with a clock's `tone`, or else with the signal."""
        # Each has a frequency, and the Hz that it moves for each Hz within the channel.
        wanted, wanted_slope = self.input, 1
        value: Multiple = wanted if tone is None else tone
        slope: Multiple = int(tone is None)
        for place, (stage, (m, n)) in enumerate(zip(stages, products, strict=True)):
            source = self.sources[stage.name] if stage.source else wanted
            if place >= start:
                value = m * source + n * value
                slope = m * wanted_slope * stage.mixes_carrier + n * slope
            wanted = stage.wanted.m * source + stage.wanted.n * wanted
            wanted_slope *= stage.wanted.n
        if value != wanted:
            return "spur"
        return "wanted" if slope == wanted_slope else "inherent"
