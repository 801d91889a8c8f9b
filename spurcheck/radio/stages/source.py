"""A synthesiser that is a transmitter's signal. It makes nothing but its sidebands."""

from spurcheck.radio.paths import Multiple
from spurcheck.radio.stages.stage import Stage


class SignalSource(Stage):
    kind = "synthesiser"

    def sideband_growth(self, m: Multiple, n: int) -> Multiple:
        return 1
