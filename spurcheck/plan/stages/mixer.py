"""The keys of a mixer stage. A band without stages has the same ones."""

from typing import Annotated, Self

from pydantic import Field

from spurcheck.basics import limits
from spurcheck.basics.units import mixing_name
from spurcheck.geometry.intervals import Interval
from spurcheck.plan import fields as f
from spurcheck.plan.keys import Loosens, about
from spurcheck.plan.parts import MixerKey, PllKey
from spurcheck.plan.stages.mixing import read_mixing, resolve_mixer, wanted_of
from spurcheck.plan.stages.stage import Ahead, Link, Position, StageModel, Typed, as_settled
from spurcheck.plan.unstated import NO_FIGURE, WORST_CASE, Listed
from spurcheck.plan.values import ItemError
from spurcheck.radio.products import Product
from spurcheck.radio.ratings import UNRATED
from spurcheck.radio.stages.mixer import Mixer
from spurcheck.radio.stages.stage import Stage

# With fewer divisions, some subharmonics or interleaving spurs are no longer looked at.
WHEN_COARSER = Loosens(lambda old, new, _: (new or 1) % (old or 1))


def _mixing_text(mixing: Product | str) -> str:
    return mixing if isinstance(mixing, str) else mixing_name(mixing)


Lo = Annotated[f.Derived, Field(description="The LO at the mixer: one frequency or a range.")]
Mixing = Annotated[
    Product | str | None,
    f.from_text(
        read_mixing,
        f.examples("in-lo", "lo-in", "in+lo", "high-side", "low-side"),
        _mixing_text,
        _mixing_text,
    ),
    NO_FIGURE,
    Field(description="The wanted product. Inferred if all three frequencies are given."),
]
MixerPart = Annotated[
    MixerKey,
    Listed(
        "each product is as strong as the wanted one, although an LO may leak more strongly",
        "no-mixer",
        "mixer levels",
    ),
]
LoMultiplier = Annotated[
    int | None,
    f.whole(1, limits.LO_MULTIPLIER, "x"),
    WHEN_COARSER,
    Listed("the LO has no subharmonics", "lo-multiplier", "LO subharmonics", by_level=False),
    Field(description="The factor of a multiplied LO. lo is the frequency after the multiplier."),
]
LoSubharmonics = Annotated[
    f.Loss,
    WORST_CASE,
    Field(description="How far the multiplier's other harmonics are down. Default: 0 dB."),
]
Iq = Annotated[
    f.OptionalFlag,
    NO_FIGURE,
    Field(description="An I/Q mixer, whose baseband side is complex. A zero IF implies it."),
]


class MixerStageModel(StageModel):
    """A mixer. Of its input, lo and output, two are given or follow from the other stages."""

    converts = True

    lo: Lo = None
    output: f.Derived = about("The mixer's output: one frequency or a range.")
    mixing: Mixing = None
    mixer: MixerPart = None
    lo_multiplier: LoMultiplier = None
    lo_subharmonics: LoSubharmonics = None
    iq: Iq = None
    pll: PllKey = None

    def default_name(self, number: int) -> str:
        return f"mixer{number}"

    def check_place(self, at: Position, place: int, count: int) -> None:
        if at.complex_in and at.complex_out:
            raise ItemError(
                "name",
                "no mixer is modelled at complex baseband; for a digital shift, use nco",
            )
        if self.iq and self.mixing and wanted_of(at.mode, self.mixing) != _iq_wanted(at):
            raise ItemError(
                "mixing",
                f"an I/Q mixer's mixing is {mixing_name(_iq_wanted(at))}; for an LO above the RF,"
                " give the baseband side a negative frequency",
            )

    @property
    def is_quadrature(self) -> bool:
        return bool(self.iq)

    @property
    def typed(self) -> list[Typed]:
        return [Typed("output", "output", self.output), Typed("lo", "source", self.lo)]

    def products(self, at: Position) -> list[Product]:
        if self.iq or self.mixing:
            return [wanted_of(at.mode, self.mixing) if self.mixing else _iq_wanted(at)]
        return [Product(-1, 1), Product(1, -1), Product(1, 1)]

    def link(self, at: Position, into: Interval | None, out: Interval | None) -> Link | None:
        spans = [into, self.lo, out]
        if spans.count(None) > 1:
            return None
        wanted, lines = resolve_mixer(at, spans, _iq_wanted(at) if self.iq else self.mixing)
        return Link(wanted, *lines)

    def lacks(self, into: Interval | None, out: Interval | None) -> str:
        known = [port for port, x in (("input", into), ("lo", self.lo), ("output", out)) if x]
        has = f"only {known[0]}" if known else "none"
        if not self.name:
            return f"give two of input, lo and output; this band has {has}"
        if into:
            return "give its lo or its output"
        advice = (
            "the band's input" if self.lo else "its lo" if out else "the band's input and its lo"
        )
        return f"of input, lo and output it has {has}; give {advice}"

    def build(self, link: Link, ahead: Ahead) -> Mixer:
        part = self.mixer
        assert link.source
        if self.lo_subharmonics is not None and (self.lo_multiplier or 1) == 1:
            raise ItemError("lo_subharmonics", "lo_subharmonics needs lo_multiplier")
        if part and part.keys.model and abs(link.wanted.m) > 1:
            message = "model: diode-ring is for a mixer that works on its LO's fundamental"
            raise ItemError("mixing", f"{message}; if the LO is multiplied, use lo_multiplier")
        return Mixer(
            **self.placing(link, ahead),
            divisions=self.lo_multiplier or 1,
            gain_db=part.gain_db if part else 0.0,
            figures=part.figures if part else None,
            ratings=part.keys.ratings(part.keys.gain_db) if part else UNRATED,
            subharmonics_db=self.lo_subharmonics,
            synthesiser=self.pll.build(link.source, self.lo_multiplier or 1) if self.pll else None,
        )

    def settled(self, stage: Stage) -> Self:
        assert stage.source
        lo, output = as_settled(self.lo, stage.source), as_settled(self.output, stage.output)
        keys = {"lo": lo, "output": output, "mixing": stage.wanted, "iq": self.iq or None}
        return self.model_copy(update=keys)


def _iq_wanted(at: Position) -> Product:
    return Product(-1 if at.mode == "rx" else 1, 1)
