"""The fixed frequencies of a band that can be moved, and the band at another value of one."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any

from spurcheck.geometry.curve import Curve
from spurcheck.geometry.intervals import ONE, ZERO, Interval
from spurcheck.geometry.lines import Line, complete
from spurcheck.plan.bands.band import Band
from spurcheck.plan.bands.keys import BandModel
from spurcheck.plan.filters.part import Filter
from spurcheck.radio.limit import FAR_HZ
from spurcheck.radio.products import Product
from spurcheck.radio.stages.converter import Converter
from spurcheck.radio.stages.stage import Stage
from spurcheck.solve.drifts import Track
from spurcheck.solve.one_mixer import moves

# A frequency of a chain: ("signal", i) after i stages that convert, or ("source", i) of the next.
Node = tuple[str, int]


class Move:
    """One frequency, under its `names`. `mixing` is for another injection side of its mixer."""

    def __init__(
        self, band: Band, names: tuple[str, ...], node: Node, mixing: Product | None = None
    ) -> None:
        self.band, self.names, self.node = band, names, node
        self.places = [i for i, stage in enumerate(band.chain.stages) if stage.source]
        self._stages = [band.chain.stages[place] for place in self.places]
        self._own = node[1] if node[0] == "source" else max(node[1] - 1, 0)
        self._wanted = [stage.wanted for stage in self._stages]
        self.mixing = self._wanted[self._own] = mixing or self._wanted[self._own]
        self._rf = "signal", 0 if band.chain.receives else len(self._stages)
        self.now_hz = _line(self._stages, node).start

    @property
    def stage(self) -> Stage:
        """The mixer or converter that the frequency belongs to."""
        return self._stages[self._own]

    @property
    def kind(self) -> str:
        if self.node[0] == "signal":
            return "IF"
        return "LO" if self.stage.oscillator == "LO" else "sample rate"

    @property
    def title(self) -> str:
        """`IF`, or in a chain `IF (first.output)`."""
        return f"{self.kind} ({self.names[0]})" if self.band.has_stages else self.kind

    @property
    def keeps_rf(self) -> bool:
        return not self.tracks[self._rf].slope

    def other_sides(self) -> list["Move"]:
        """A fixed LO can also put the IF at RF + LO, which is another radio unless it is there."""
        if self.stage.oscillator != "LO":
            return []
        m, receives = abs(self.mixing.m), self.band.chain.receives
        rf, other = (self.stage.input, self.stage.output)[:: 1 if receives else -1]
        skipped = [self.mixing]
        if self.kind == "LO" and min(other) <= min(rf):
            skipped.append(Product(m if receives else -m, 1))
        sides = (p for p in (Product(m, -1), Product(-m, 1), Product(m, 1)) if p not in skipped)
        return [Move(self.band, self.names, self.node, wanted) for wanted in sides]

    def in_band(self, band: Band) -> "Move":
        """The same move in the same band with other rules."""
        return Move(band, self.names, self.node, self.mixing)

    def at(self, value_hz: Fraction, continuous: bool = False) -> Band:
        """BandError if a plan would be refused. If `continuous`, it has no channel step."""
        band = self.band
        if continuous:
            band = band._replace(keys=band.keys.model_copy(update={"step": None}))
        if not band.has_stages:
            tuning = moves.with_mixing(self.band.tuning, self.mixing)
            return band.retuned(moves.moved(tuning, self.fixed, value_hz))
        keys = self.keys_at(value_hz)
        stages = list(keys.stages)
        for place, part in self.shifted.items():
            shift_hz = self.track_at(place).slope * value_hz + self.track_at(place).line.start
            shift_hz -= self.band.chain.stages[place].input.start
            stages[place] = stages[place].model_copy(update={"filter": _shifted(part, shift_hz)})
        update = {"stages": tuple(stages), "step": band.keys.step}
        return band.rebuilt(keys.model_copy(update=update))

    @property
    def fixed(self) -> moves.Fixed:
        """For a band without stages."""
        return "IF" if self.kind == "IF" else "LO"

    def keys_at(self, value_hz: Fraction) -> BandModel:
        """A chain's keys with the frequencies that it then has. Its filters are as they were."""
        spans = {node: track.at(value_hz).span for node, track in self.tracks.items()}
        keys, count = self.band.keys, len(self._stages)
        stages = list(keys.stages)
        for i, place in enumerate(self.places):
            stage, kind, source = stages[place], self._stages[i].kind, spans["source", i]
            update: dict[str, Any] = {} if kind == "adc" else {"output": spans["signal", i + 1]}
            if kind == "mixer":
                update |= {"lo": source, "mixing": self._wanted[i]}
            else:
                update[kind] = getattr(stage, kind).model_copy(update={"sample_rate": source.low})
            stages[place] = stage.model_copy(update=update)
        ends = {"input": spans.get(("signal", 0)), "output": spans.get(("signal", count))}
        return keys.model_copy(update={"stages": tuple(stages), **ends})

    def track_at(self, place: int) -> Track:
        """The wanted frequency that enters an analogue stage."""
        return self.tracks["signal", sum(other < place for other in self.places)]

    @cached_property
    def shifted(self) -> dict[int, Filter]:
        """By place, the filters on an IF that moves, be it one frequency or a range."""
        found = {}
        for stage, part in self.band.filters():
            place = self.band.chain.stages.index(stage)
            on_if = sum(other < place for other in self.places) != self._rf[1]
            if on_if and not stage.tracks and self.track_at(place).slope:
                found[place] = part
        return found

    @property
    def shifting(self) -> tuple[str, ...]:
        return tuple(self.band.chain.stages[place].name for place in self.shifted)

    @property
    def left_clocks(self) -> list[str]:
        """The clocks that are typed with the present value, and so may be this very oscillator."""
        clocks = self.band.keys.clocks if self.node[0] == "source" else ()
        return [clock.name for clock in clocks if clock.frequency == self.now_hz]

    def following(self, band: Band) -> tuple[tuple[str, Interval], ...]:
        """The other frequencies that change with it, as they are in a band from `at`."""
        if not band.has_stages:
            tuning, other = band.tuning, "LO" if self.kind == "IF" else "IF"
            return ((other, (tuning.los[0] if other == "LO" else tuning.intermediate).span),)
        stages = [band.chain.stages[place] for place in self.places]
        named = [("input", ("signal", 0))]
        for i, stage in enumerate(stages):
            named += [
                (
                    f"{stage.name}.{'lo' if stage.oscillator == 'LO' else 'sample_rate'}",
                    ("source", i),
                ),
                (f"{stage.name}.output", ("signal", i + 1)),
            ]
        return tuple(
            (name, _line(stages, node).span)
            for name, node in named
            if node != self.node and _line(stages, node).span != _line(self._stages, node).span
        )

    def nyquist_zones(self, band: Band) -> list[int]:
        """That of the converter, if there is one, in a band from `at`."""
        stages = (band.chain.stages[place] for place in self.places)
        return [stage.zone for stage in stages if isinstance(stage, Converter)]

    @property
    def retyped(self) -> list[str]:
        """The other typed keys that follow, as they say the same thing twice."""
        return [
            name
            for name, node in _typed(self.band)
            if node != self.node and (node not in self.tracks or self.tracks[node].slope)
        ]

    @cached_property
    def tracks(self) -> dict[Node, Track]:
        """Every frequency, but for a digital one that follows by folding."""
        first, last = self._lines(ZERO), self._lines(ONE)
        return {node: Track(line, last[node].start - line.start) for node, line in first.items()}

    def _lines(self, value_hz: Fraction) -> dict[Node, Line]:
        """Typed frequencies stay, unless earlier ones settle them: the RF, then the fixed ones."""
        stages = self._stages
        typed = [node for _, node in _typed(self.band)] if self.band.has_stages else [self._rf]
        typed.sort(key=lambda x: (x != self._rf, not _line(stages, x).flat, x[0] == "source"))
        known = {self.node: Line(value_hz, value_hz)}
        # Unless it is the input that moves, the analogue side says which Nyquist zone it is.
        folded = [i for i, stage in enumerate(stages) if stage.kind != "mixer"]
        digital = [("signal", i + (stages[i].kind == "adc")) for i in folded]
        free = [node for node in digital if node != self.node]
        for node in (node for node in typed if node not in free):
            known.setdefault(node, _line(stages, node))
            self._follow(known, free)
        if free and stages[0].kind == "dac" and ("signal", 1) not in known:  # the first zone
            known["signal", 0] = known["signal", 1] = stages[0].input
            self._follow(known, free)
        return known

    def _follow(self, known: dict[Node, Line], free: list[Node]) -> None:
        for i in [*range(len(self._stages))] * len(self._stages):
            ports = ("signal", i), ("source", i), ("signal", i + 1)
            lines = [known.get(port) for port in ports]
            if lines.count(None) == 1 and not any(port in free for port in ports):
                known |= zip(ports, complete(self._wanted[i], *lines), strict=True)


def movable(band: Band) -> list[Move]:
    """The RF is never one. A band without stages may move its IF or its LO, typed or not."""
    stages = [stage for stage in band.chain.stages if stage.source]
    receives = band.chain.receives
    if band.has_stages:
        named = list(_typed(band))
    else:
        ifs = ("output", "mixer.output") if receives else ("input",)
        named = [(name, ("signal", int(receives))) for name in ifs]
        named += [(name, ("source", 0)) for name in ("lo", "mixer.lo")]
    # The end of a receiver is no IF if it is digital: it follows from the sample rate.
    kept = [("signal", 0 if receives else len(stages))]
    kept += [("signal", len(stages))] * (band.chain.stages[-1].kind == "adc")
    names: dict[Node, list[str]] = {}
    for name, node in named:
        if node not in kept and _line(stages, node).flat:
            names.setdefault(node, []).append(name)
    return [Move(band, tuple(found), node) for node, found in names.items()]


def stranded(moves: Sequence[Move], bands: Iterable[Band]) -> list[str]:
    """The bands that do not move, but use a filter that shifts."""
    moving = {move.band.name for move in moves}
    parts = {part.name for move in moves for part in move.shifted.values()}
    others = (band for band in bands if parts and band.name not in moving)
    return [band.name for band in others if any(x.name in parts for _, x in band.filters())]


def _typed(band: Band) -> Iterator[tuple[str, Node]]:
    keys = band.keys
    stages = [stage for stage in keys.stages if stage.converts]
    if stages and keys.input:
        yield "input", ("signal", 0)
    for i, stage in enumerate(stages):
        if stage.typed_output:
            yield f"{stage.name}.output", ("signal", i + 1)
        if not hasattr(stage, "lo"):
            yield f"{stage.name}.sample_rate", ("source", i)
        elif stage.lo:
            yield f"{stage.name}.lo", ("source", i)
    if stages and keys.output:
        yield "output", ("signal", len(stages))


def _line(stages: list[Stage], node: Node) -> Line:
    kind, i = node
    line = stages[i].source if kind == "source" else stages[i - 1].output if i else stages[0].input
    assert line
    return line


def _shifted(part: Filter, shift_hz: Fraction) -> Filter:
    """The filter with each of its edges or points moved by as many Hz."""
    if not shift_hz:
        return part
    if shape := part.shape:
        low, high = (edge and float(Fraction(edge) + shift_hz) for edge in shape[1:3])
        shape = shape._replace(low_hz=low, high_hz=high)
        return part._replace(shape=shape, curve=shape.curve())
    points = [(hz + shift_hz, loss_db) for hz, loss_db in part.curve.points]
    if "lowpass" in part.keys:
        points[0] = Fraction(-FAR_HZ), points[0][1]
    return part._replace(curve=Curve(points, part.curve.outside_db))
