"""One frequency of a band that is moved, and the band at another value of it."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property

from spurcheck.basics.errors import quoted
from spurcheck.explore.search import retype
from spurcheck.explore.search.tracks import Node, Tracks, converting, line_at, typed_nodes
from spurcheck.geometry.intervals import ZERO, Interval
from spurcheck.plan.bands.band import Band
from spurcheck.plan.bands.keys import BandModel
from spurcheck.plan.filters.part import Filter
from spurcheck.plan.ties import marked, tie_of
from spurcheck.radio.products import Product
from spurcheck.radio.stages.converter import Converter
from spurcheck.radio.stages.stage import Stage
from spurcheck.solve.one_mixer import moves
from spurcheck.solve.varying_losses import Track

_ZERO_IF = Interval(ZERO, ZERO)


class Move:
    """One frequency, under its `names`. `mixing` is for another injection side of its mixer.

    Its `node` is one of the chain, or ("name", 0) for a named frequency, or ("pfd", place).
    """

    def __init__(
        self,
        band: Band,
        names: tuple[str, ...],
        node: Node,
        now_hz: Fraction,
        mixing: Product | None = None,
    ) -> None:
        self.band, self.names, self.node, self.now_hz = band, names, node, now_hz
        self.places = converting(band)
        self._stages = [band.chain.stages[place] for place in self.places]
        own = max(node[1] - (node[0] == "signal"), 0)
        # The mixer or converter that the frequency belongs to.
        self.stage: Stage = band.chain.stages[
            self.places[own] if node[0] in ("signal", "source") else node[1]
        ]
        self.mixing = mixing or self.stage.wanted
        self._wanted = [self.mixing if x is self.stage else x.wanted for x in self._stages]
        self._rf = "signal", 0 if band.chain.receives else len(self._stages)
        self.named = names[0] if node[0] == "name" else ""

    @property
    def kind(self) -> str:
        if self.node[0] == "source":
            return "LO" if self.stage.oscillator == "LO" else "sample rate"
        return {"signal": "IF", "name": "frequency", "pfd": "PFD"}[self.node[0]]

    @property
    def shared_as(self) -> tuple[str, Fraction | str]:
        """What is equal in the bands that have to move together."""
        return self.kind, self.named or self.now_hz

    @cached_property
    def is_simple(self) -> bool:
        """Whether it is the IF or the LO of a band that is one real mixer, with nothing tied."""
        band = self.band
        plain = not (
            band.has_stages or any(band.chain.is_complex) or any(True for _ in marked(band.keys))
        )
        return plain and self.kind in ("IF", "LO")

    @property
    def title(self) -> str:
        """`IF`, or in a chain `IF (first.output)`."""
        return f"{self.kind} ({self.names[0]})" if self.band.has_stages or self.named else self.kind

    @property
    def keeps_rf(self) -> bool:
        return not self.tracks[self._rf].slope

    @cached_property
    def tracks(self) -> dict[Node, Track]:
        """Every frequency, but for a digital one that follows by folding."""
        return Tracks(self.band, self._wanted, self.node, self.named, self.now_hz).solved()

    def is_signed(self, node: Node) -> bool:
        """Whether the frequency may be negative."""
        kind, i = node
        if kind == "signal":
            return self.band.chain.is_complex[self.places[i - 1] + 1 if i else 0]
        return kind == "name"

    def other_sides(self) -> list["Move"]:
        """A fixed LO can also put the IF at RF + LO, which is another radio unless it is there."""
        stage = self.stage
        if (
            self.kind not in ("IF", "LO")
            or stage.oscillator != "LO"
            or stage.complex_in != stage.complex_out
        ):
            return []
        m, receives = abs(self.mixing.m), self.band.chain.receives
        rf, other = (stage.input, stage.output)[:: 1 if receives else -1]
        skipped = [self.mixing]
        if self.kind == "LO" and min(other) <= min(rf):
            skipped.append(Product(m if receives else -m, 1))
        sides = (p for p in (Product(m, -1), Product(-m, 1), Product(m, 1)) if p not in skipped)
        return [Move(self.band, self.names, self.node, self.now_hz, wanted) for wanted in sides]

    def in_band(self, band: Band) -> "Move":
        """The same move in the same band with other rules."""
        return Move(band, self.names, self.node, self.now_hz, self.mixing)

    def at(self, value_hz: Fraction, continuous: bool = False) -> Band:
        """BandError if a plan would be refused. If `continuous`, it has no channel step."""
        band = self.band
        if continuous:
            band = band._replace(keys=band.keys.model_copy(update={"step": None}))
        if self.is_simple:
            tuning = moves.with_mixing(self.band.tuning, self.mixing)
            return band.retuned(moves.moved(tuning, self.fixed, value_hz))
        keys = self.keys_at(value_hz)
        stages = list(keys.stages)
        for place, part in self.shifted.items():
            shift_hz = (
                self.track_at(place).at(value_hz).start - band.chain.stages[place].input.start
            )
            stages[place] = stages[place].model_copy(
                update={"filter": retype.shifted_filter(part, shift_hz)}
            )
        update = {"stages": tuple(stages), "step": band.keys.step}
        return band.rebuilt(keys.model_copy(update=update))

    @property
    def fixed(self) -> moves.Fixed:
        """For a simple move."""
        return "IF" if self.kind == "IF" else "LO"

    def keys_at(self, value_hz: Fraction) -> BandModel:
        """As a chain's keys, with the frequencies that it then has. Its filters stay."""

        lines = {node: track.at(value_hz) for node, track in self.tracks.items()}
        keys = self.band.keys
        keys = retype.with_name(keys, self.named, value_hz - self.now_hz) if self.named else keys
        keys = retype.with_lines(self.band._replace(keys=keys), lines, self._wanted)
        return retype.with_pfd(keys, self.names[0], value_hz) if self.kind == "PFD" else keys

    def track_at(self, place: int) -> Track:
        """The wanted frequency that enters an analogue stage."""
        return self.tracks["signal", sum(other < place for other in self.places)]

    @cached_property
    def shifted(self) -> dict[int, Filter]:
        """By place, the filters on an IF that moves, be it one frequency or a range.

        One whose passband has a name follows that name, and one at complex baseband stays.
        """
        found = {}
        for stage, part in self.band.filters():
            place = self.band.chain.stages.index(stage)
            on_if = sum(other < place for other in self.places) != self._rf[1]
            follows = part.tie.slope(self.named) if part.tie else on_if
            if follows and not (stage.tracks or stage.complex_in) and self.track_at(place).slope:
                found[place] = part
        return found

    @property
    def obstacles(self) -> Iterator[str]:
        """What hangs on the name in a way that a search cannot follow."""
        band, name = self.band, self.named
        for stage, part in band.filters():
            place = band.chain.stages.index(stage)
            slope = part.tie and part.tie.slope(name)
            if slope and (place not in self.shifted or slope != self.track_at(place).slope):
                yield f"filter {quoted(stage.title)}, which would not move as its signal does"
        if hangs_on(name, band.keys.neighbours):
            yield "the frequency of a neighbour"
        if hangs_on(name, tuple(rule.keys for rule in band.rules)):
            yield "a keep_out"
        for other in (x for x in band.chain.neighbours if x.transmitter and band.others):
            keys = next(x for x in band.keys.neighbours if x.name == other.name)
            if band.others and hangs_on(name, band.others[keys.band].keys):
                yield f"its neighbour {quoted(other.name)}"

    @property
    def shifting(self) -> tuple[str, ...]:
        return tuple(self.band.chain.stages[place].title for place in self.shifted)

    @property
    def left_clocks(self) -> list[str]:
        """The clocks that are typed with the present value, and so may be this very oscillator."""
        clocks = self.band.keys.clocks if self.node[0] == "source" else ()
        now = Interval(self.now_hz, self.now_hz)
        return [x.name for x in clocks if x.frequency == now and not tie_of(x.frequency)]

    def following(self, band: Band) -> tuple[tuple[str, Interval], ...]:
        """The other frequencies that change with it, as they are in a band from `at`."""
        if self.is_simple:
            tuning, other = band.tuning, "LO" if self.kind == "IF" else "IF"
            return ((other, (tuning.los[0] if other == "LO" else tuning.intermediate).span),)
        stages = [band.chain.stages[place] for place in self.places]
        named = [] if band.keys.stages[0].implied or not stages else [("input", ("signal", 0))]
        for i, stage in enumerate(stages):
            key = "lo" if stage.oscillator == "LO" else "sample_rate"
            named += [(f"{stage.title}.{key}", ("source", i))] if stage.source else []
            named.append((f"{stage.title}.output", ("signal", i + 1)))
        pairs = [
            (x, line_at(stages, node), line_at(self._stages, node))
            for x, node in named
            if node != self.node
        ]
        for new, old in zip(band.chain.stages, self.band.chain.stages, strict=True):
            if new.kind == "nco" and new.source and old.source and new.source.flat:
                pairs.append(("nco", new.source, old.source))
        return tuple((name, new.span) for name, new, old in pairs if new.span != old.span)

    def nyquist_zones(self, band: Band) -> list[int]:
        """That of the converter, if there is one, in a band from `at`."""
        return [x.zone for x in band.chain.stages if isinstance(x, Converter) and not x.complex_in]

    @property
    def retyped(self) -> list[str]:
        """The other typed keys that follow, as they say the same thing twice."""
        return [
            key.name
            for key, node in typed_nodes(self.band)
            if (self.band.has_stages or self.named) and node != self.node and not tie_of(key.value)
            if (self.tracks[node].slope if node in self.tracks else key.value != _ZERO_IF)
        ]


def hangs_on(name: str, keys: object) -> bool:
    return any(x.tie and x.tie.slope(name) for x in marked(keys))
