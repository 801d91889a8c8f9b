"""The label of a path, as a waiver's `product` takes it."""

import re
from itertools import combinations
from typing import get_args

from spurcheck.basics import quantities
from spurcheck.basics.errors import choices, quoted
from spurcheck.basics.patterns import regex
from spurcheck.radio.chain import Chain
from spurcheck.radio.paths import (
    LINEUP,
    TURNS,
    Beat,
    Emission,
    Origin,
    Path,
    Sideband,
    SidebandKind,
    Step,
    Tone,
    multiple,
)

_SIDEBAND = regex(rf"(.*?) ?([+-]) ?({'|'.join(get_args(SidebandKind))})(\d{{1,3}})", re.I)
_BRACKETS = regex(r"([^:>\[]+)\[(.*)\]\s*(?:>(.*))?", re.DOTALL)


def path_in(chain: Chain, text: str) -> Path:
    """ValueError if the label cannot be read, or names something that the chain lacks."""
    if text.strip() == LINEUP.label:
        return LINEUP
    origin, parts = _origin(chain, text.replace("->", ">").strip())
    steps: dict[int, Step] = {}
    for step in (_step(chain, part) for part in parts):
        if (place := chain.places[step.stage]) in steps:
            raise ValueError("a path takes one product at each stage")
        steps[place] = step
    spurious: list[Step] = []
    for place, step in sorted(steps.items()):
        stage = chain.stages[place]
        if step.sideband or step[1:3] != (stage.passing if spurious or origin else stage.wanted):
            spurious.append(step)
    return Path(tuple(spurious if spurious or origin else steps.values()), origin)


def _origin(chain: Chain, text: str) -> tuple[Origin | None, list[str]]:
    """Where the path starts, and the text of each step."""
    if chain.neighbours and (match := _BRACKETS.fullmatch(text)):
        return _bracketed(chain, match[1].strip(), match[2]), (match[3] or "").split(">")[
            : None if match[3] else 0
        ]
    first, *rest = text.split(">")
    if (first := first.strip()) in (names := [x.name for x in chain.neighbours]):
        return Emission(first), rest
    name, _, number = (piece.strip() for piece in first.rpartition(":"))
    if name and re.fullmatch(r"-?[0-9]{1,8}", number):
        if name not in (names := [each.name for each in chain.clocks]):
            raise ValueError(f"the band has no clock {quoted(name)}; {choices(name, names)}")
        return Tone(name, int(number)), rest
    if names and not name and not (chain.plain and not rest):
        raise ValueError(f"the band has no neighbour {quoted(first)}; {choices(first, names)}")
    return None, [first, *rest]


def _bracketed(chain: Chain, name: str, inner: str) -> Origin:
    senders = {x.name: x.transmitter for x in chain.neighbours if x.transmitter}
    if name in senders:
        return Emission(name, path_in(senders[name].chain, inner))
    stages = {x.title: x.name for x in chain.stages if x.ratings.intercepts_dbm}
    if name not in stages:
        what = "is neither a neighbouring band nor a stage with intercepts"
        raise ValueError(f"{quoted(name)} {what}; {choices(name, [*senders, *stages])}")
    mixers = [f":{mixer.title}" for mixer in chain.mixers]
    images = ["".join(x) for count in range(TURNS + 1) for x in combinations(mixers, count)]
    names = [x.name + end for x in chain.neighbours for end in images if x.name + end in inner]
    for a, b in ((a, b) for a in names for b in names):
        for j, k in ((1, 1), (1, -1), (-1, -1), (2, 1), (2, -1), (-2, 1), (-2, -1)):
            beat = Beat(a, j, b, k, stages[name])
            if "".join(beat.formula.split()) == "".join(inner.split()):
                return beat._replace(name=min(a, b), other=max(a, b)) if j == k else beat
    raise ValueError(f"{quoted(inner)} is no product of two neighbours; write it like 2*a-b")


def _step(chain: Chain, text: str) -> Step:
    makers = {s.title: s for s in chain.stages if s.kind != "filter"}
    name, _, product = (piece.strip() for piece in text.rpartition(":"))
    sideband = None
    if match := _SIDEBAND.fullmatch(product):
        kind = next(x for x in get_args(SidebandKind) if x == match[3].lower())
        product, sideband = match[1], Sideband(kind, int(match[4]), int(f"{match[2]}1"))
    m, n = quantities.multiples(product)
    if not name and len(makers) != 1:
        example = f"{next(iter(makers), 'STAGE')}:{text.strip()}"
        raise ValueError(f"name the stage, as the label of a finding does, like {quoted(example)}")
    if name and name not in makers:
        message = f"the band has no stage {quoted(name)} that makes products"
        raise ValueError(f"{message}; {choices(name, makers)}")
    stage = makers[name] if name else next(iter(makers.values()))
    return stage.step(multiple(*m.as_integer_ratio()), n, sideband)
