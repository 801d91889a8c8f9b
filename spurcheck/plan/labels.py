"""The label of a path, as a waiver's `product` takes it."""

from fractions import Fraction

from spurcheck.basics import quantities
from spurcheck.basics.errors import choices, quoted
from spurcheck.radio.chain import Chain
from spurcheck.radio.paths import LINEUP, Path, Tone, multiple


def read_label(text: str) -> list[tuple[str, int | tuple[Fraction, int]]]:
    """Each name with its harmonic if it is a clock, or else with its m and n."""
    found: list[tuple[str, int | tuple[Fraction, int]]] = []
    if text.strip() == LINEUP.label:
        return found
    for part in text.replace("->", ">").split(">"):
        name, _, rest = (piece.strip() for piece in part.rpartition(":"))
        is_clock = name and not found and rest.isascii() and rest.isdigit() and len(rest) < 9
        found.append((name, int(rest) if is_clock else quantities.multiples(rest)))
    return found


def path_in(chain: Chain, text: str) -> Path:
    """ValueError if the label names a stage or a clock that the chain lacks."""
    makers = {s.title: s for s in chain.stages if s.kind != "filter"}
    clock, steps = None, {}
    for name, value in read_label(text):
        if isinstance(value, int):
            if name not in (names := [each.name for each in chain.clocks]):
                raise ValueError(f"the band has no clock {quoted(name)}; {choices(name, names)}")
            clock = Tone(name, value)
            continue
        if not name and len(makers) != 1:
            example = f"{next(iter(makers), 'STAGE')}:{text.strip()}"
            raise ValueError(f"say at which stage, as findings do: like {quoted(example)}")
        if name and name not in makers:
            message = f"the band has no stage {quoted(name)} that makes products"
            raise ValueError(f"{message}; {choices(name, makers)}")
        stage, (m, n) = makers[name] if name else next(iter(makers.values())), value
        if (place := chain.places[stage.name]) in steps:
            raise ValueError("a path takes one product at each stage")
        steps[place] = stage.step(multiple(*m.as_integer_ratio()), n)
    spurious = [s for place, s in sorted(steps.items()) if s[1:3] != chain.stages[place].wanted]
    return Path(tuple(spurious if spurious or clock else steps.values()), clock)
