"""A band's frequencies as linear equations, which tied, sliding and moved frequencies all need.

Each stage gives out = m·source + n·in, and each tie one equation more.
"""

from collections.abc import Hashable, Iterator, Sequence
from fractions import Fraction
from math import lcm
from typing import NamedTuple

from spurcheck.geometry.equations import Equations, Terms
from spurcheck.geometry.intervals import Interval
from spurcheck.plan.bands.keys import BandModel
from spurcheck.plan.reader import KeyPath
from spurcheck.plan.ties import Tie, marked, tie_of
from spurcheck.radio.products import Product
from spurcheck.radio.stages.digital import Nco, Resampler
from spurcheck.radio.stages.stage import Stage
from spurcheck.radio.ties import Ties

# ("signal", place) is what enters a stage, and ("source", place) its oscillator.
Node = tuple[str, int]
# A prime, whose powers of 3 have no small relation to each other.
_MODULUS = 2**127 - 1


class Given(NamedTuple):
    """A typed frequency: its name, like `first.lo`, and where its key stands in the band."""

    name: str
    path: KeyPath
    node: Node
    value: Interval | Fraction


def given(band: BandModel) -> Iterator[Given]:
    """In signal order."""
    stages = band.lineup
    if band.input:
        yield Given("input", ("input",), ("signal", 0), band.input)
    for place, stage in enumerate(stages):
        for key, port, value in stage.typed:
            if value is not None:
                node = ("source", place) if port == "source" else ("signal", place + 1)
                path = ("stages", place, key) if band.stages else (key,)
                yield Given(f"{stage.name}.{key}" if band.stages else key, path, node, value)
    if band.output:
        yield Given("output", ("output",), ("signal", len(stages)), band.output)


def stage_terms(place: int, wanted: Product) -> Terms:
    m, n = wanted
    return {("signal", place + 1): -1, ("source", place): m, ("signal", place): n}


def lo_places(band: BandModel) -> dict[str, int]:
    return {stage.title: i for i, stage in enumerate(band.lineup) if hasattr(stage, "lo")}


def tie_terms(band: BandModel, node: Hashable, tie: Tie) -> Terms:
    """A tie to a named frequency goes to the one that it finally hangs on."""
    if tie.stage:
        return {node: -1, ("source", lo_places(band)[tie.stage]): tie.factor}
    return {node: -1, tie.lineage[-1][0]: tie.lineage[-1][1]}


def ties_of(band: BandModel, stages: Sequence[Stage]) -> Ties | None:
    """None for a band in which no path can be tied to the wanted signal."""
    roots = [x.tie.lineage[-1][0] if x.tie.lineage else "" for x in marked(band) if x.tie]
    special = any(x.complex_in or x.complex_out or x.mixes_carrier for x in stages)
    if not (special or "" in roots or len(set(roots)) < len(roots)):
        return None
    equations = Equations(1)
    values: list[tuple[Node, object]] = [(x.node, x.value) for x in given(band)]
    rate = next((("source", i) for i, x in enumerate(stages) if x.oscillator == "FS"), None)
    for place, stage in enumerate(stages):
        equations.add(stage_terms(place, stage.wanted))
        if isinstance(stage, Resampler):
            equations.add({rate: 1, ("source", place): -stage.factor})
        if isinstance(stage, Nco):
            values += [
                (("source", place), x.converter.nco) for x in band.stages if hasattr(x, "converter")
            ]
        lines = {("signal", place): stage.input, ("signal", place + 1): stage.output}
        for node, line in (*lines.items(), (("source", place), stage.source)):
            if line and not any(line):
                equations.add({node: 1})
    los = lo_places(band)
    for i, keys in enumerate(band.clocks):
        values.append((("clock", i), keys.frequency))
        if keys.lo in los:
            equations.add({("clock", i): 1, ("source", los[keys.lo]): -1})
    for node, value in values:
        if (tie := tie_of(value)) and not tie.half_hz:
            equations.add(tie_terms(band, node, tie))
    sources = {x.name: ("source", i) for i, x in enumerate(stages) if x.source}
    tones = {keys.name: ("clock", i) for i, keys in enumerate(band.clocks)}
    chosen = {}
    for i, node in enumerate([("signal", 0), *sources.values(), *tones.values()]):
        equations.add({node: 1}, (Fraction(pow(3, 1000 + 97 * i, _MODULUS)),))
        (chosen[node],) = equations.value(node) or ()
    scale = lcm(*(value.denominator for value in chosen.values()))  # whole numbers are quicker
    whole = {node: int(value * scale) for node, value in chosen.items()}
    return Ties(
        whole["signal", 0],
        {name: whole[node] for name, node in sources.items()},
        {name: whole[node] for name, node in tones.items()},
    )
