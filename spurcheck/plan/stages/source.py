"""The keys of a synthesiser that is a transmitter's signal."""

from spurcheck.plan.parts import PllKey
from spurcheck.plan.stages.stage import Ahead, Link, Position, StageModel
from spurcheck.plan.values import ItemError
from spurcheck.radio.stages.source import SignalSource


class SourceStageModel(StageModel):
    """The first stage of a transmitter whose signal is a synthesiser."""

    pll: PllKey

    def default_name(self, number: int) -> str:
        return "pll"

    def check_place(self, at: Position, place: int, count: int) -> None:
        if at.mode != "tx" or place or at.complex_in:
            message = (
                "a stage with only pll is the source of a transmitter, so it must be the first"
                " stage"
            )
            raise ItemError("pll", f"{message}; for an LO, put pll in the mixer's stage")

    def build(self, link: Link, ahead: Ahead) -> SignalSource:
        assert self.pll
        return SignalSource(**self.placing(link, ahead), synthesiser=self.pll.build(link.input))
