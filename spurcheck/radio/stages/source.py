"""A synthesiser that is a transmitter's signal. It makes nothing but its sidebands."""

from dataclasses import dataclass

from spurcheck.radio.paths import Multiple
from spurcheck.radio.stages.stage import Stage


@dataclass(kw_only=True, eq=False)
class SignalSource(Stage):
    kind = "synthesiser"

    def sideband_growth(self, m: Multiple, n: int) -> Multiple:
        return 1
