"""The complex values in SPICE's export of an AC analysis, as gains in dB."""

import math
import re

from spurcheck.basics.patterns import regex
from spurcheck.radio.responses.shapes import DEEPEST_DB

_VALUE = r"[-+]?\d{1,20}(?:\.\d{0,30})?"
_POLAR = regex(rf"\( *({_VALUE}(?:e[-+]?\d{{1,3}})?) *(db)? *, *[-+\d][^(),\n]*[^\d(),\n]\)", re.I)
_CARTESIAN = regex(rf"(?<=\t)({_VALUE}e[-+]\d{{1,3}}),({_VALUE}e[-+]\d{{1,3}})(?!\S)", re.I)


def in_decibels(text: str) -> str:
    """The text with `-30dB` for each `(-30dB,170°)`, `(0.0316,170°)` or `-3.1e-02,5.5e-03`."""
    text = _POLAR.sub(lambda x: f"{x[1]}dB" if x[2] else _gain(float(x[1])), text)
    return _CARTESIAN.sub(lambda x: _gain(math.hypot(float(x[1]), float(x[2]))), text)


def _gain(ratio: float) -> str:
    return f"{20 * math.log10(abs(ratio)) if ratio else -DEEPEST_DB:.6f}dB"
