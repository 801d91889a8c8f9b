"""How each frequency of a band follows one that is moved."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from spurcheck.geometry.equations import Equations
from spurcheck.geometry.intervals import ONE, ZERO
from spurcheck.geometry.lines import Line, mix
from spurcheck.plan.bands.band import Band
from spurcheck.plan.bands.equations import Given, given, lo_places, stage_terms
from spurcheck.plan.stages.digital import digital_keys
from spurcheck.plan.ties import tie_of
from spurcheck.radio.products import Product
from spurcheck.radio.stages.stage import Stage
from spurcheck.solve.varying_losses import Track

# A frequency of a chain: ("signal", i) after i stages that convert, or ("source", i) of the next.
Node = tuple[str, int]


def converting(band: Band) -> list[int]:
    """The places of the stages that change the frequency, without the digital ones."""
    return [i for i, keys in enumerate(band.keys.lineup) if keys.converts and not keys.implied]


def typed_nodes(band: Band) -> Iterator[tuple[Given, Node]]:
    """Behind an NCO, the band's digital end is no frequency of the analogue chain."""
    places, digital = converting(band), digital_keys(band.keys.stages)
    end = "output" if band.chain.receives else "input"
    for key in given(band.keys) if places else ():
        if not (key.name == end and digital and digital.nco is not None):
            yield key, (key.node[0], sum(place < key.node[1] for place in places))


def line_at(stages: Sequence[Stage], node: Node) -> Line:
    kind, i = node
    line = stages[i].source if kind == "source" else stages[i - 1].output if i else stages[0].input
    assert line
    return line


class Tracks:
    """Ties hold. Typed frequencies stay unless earlier ones settle them: the RF, then fixed ones.

    The columns of the equations are a line's two ends at a moved value of 0 Hz, and its slope.
    """

    def __init__(
        self, band: Band, wanted: Sequence[Product], node: Node, name: str, now_hz: Fraction
    ) -> None:
        self._band, self._node, self._name, self._now_hz = band, node, name, now_hz
        self._places = converting(band)
        self._stages = [band.chain.stages[place] for place in self._places]
        # Unless it is the input that moves, the analogue side says which Nyquist zone it is.
        folded = {
            i: ("signal", i + (x.kind == "adc")) for i, x in enumerate(self._stages) if x.folds
        }
        self._folded = [digital for digital in folded.values() if digital != node]
        self._equations = Equations(3)
        self._equations.add({node: 1}, (ZERO, ZERO, ONE))
        for i, product in enumerate(wanted):
            if folded.get(i) not in self._folded:
                self._equations.add(stage_terms(i, product))

    def solved(self) -> dict[Node, Track]:
        band, stages = self._band, self._stages
        if not stages:
            self._hold(("signal", 0), ZERO, band.tuning.input)
        rf = "signal", 0 if band.chain.receives else len(stages)
        typed = [(node, tie_of(key.value)) for key, node in typed_nodes(band)]
        for node, tie in (entry for entry in typed if entry[0] not in self._folded):
            if tie and tie.stage:
                lo = "source", self._places.index(lo_places(band.keys)[tie.stage])
                rest = mix(
                    1,
                    line_at(stages, node),
                    -1,
                    Line(*(tie.factor * hz for hz in line_at(stages, lo))),
                )
                self._equations.add({node: 1, lo: -tie.factor}, (*rest, ZERO))
            elif tie:
                self._hold(node, tie.slope(self._name))
        # A band without stages keeps its RF, unless that is derived from the name that moves.
        held = [node for node, tie in typed if not tie] + [rf] * (
            not (band.has_stages or self._name)
        )
        held.sort(key=lambda x: (x != rf, not line_at(stages, x).flat, x[0] == "source"))
        for node in (node for node in held if node not in self._folded):
            self._hold(node)
        if self._folded:  # where nothing says which zone it is, the digital end does
            place = next(i for i, stage in enumerate(stages) if stage.folds)
            digital = digital_keys(band.keys.stages)
            tie = tie_of(digital and digital.nco)
            self._hold(
                ("signal", place + (not band.chain.receives)),
                tie.slope(self._name) if tie else ZERO,
            )
        nodes = [
            self._node,
            ("signal", 0),
            *((x, i + (x == "signal")) for i in range(len(stages)) for x in ("source", "signal")),
        ]
        values = {node: self._equations.value(node) for node in nodes}
        return {node: Track(Line(*x[:2]), x[2]) for node, x in values.items() if x}

    def _hold(self, node: Node, slope: Fraction = ZERO, line: Line | None = None) -> None:
        ends = (hz - slope * self._now_hz for hz in line or line_at(self._stages, node))
        self._equations.add({node: 1}, (*ends, slope))
