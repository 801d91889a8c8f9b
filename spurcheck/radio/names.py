"""What engineers call a path, and its formula."""

from collections.abc import Mapping, Sequence
from functools import lru_cache

from spurcheck.radio.paths import Beat, Multiple, Path, Step, Tone, formula_of
from spurcheck.radio.stages.stage import Stage, ordinal_of

# The multiple of each named frequency.
_Terms = dict[str, Multiple]

_SIDEBANDS = {"boundary": "boundary spur", "reference": "reference spur", "sideband": "sideband"}


def name_of(
    path: Path, stages: Sequence[Stage], places: Mapping[str, int], receives: bool
) -> str | None:
    steps, origin = path.steps, path.origin
    if origin and not isinstance(origin, Tone):
        if isinstance(origin, Beat):
            return f"{ordinal_of(abs(origin.j) + 1)}-order intermodulation"
        what = "neighbour's spur" if origin.spur else "neighbour"
        response = steps and name_of(Path(steps), stages, places, receives)
        return f"{what} on the {response}" if response else what
    if receives and path.internal and not (path.lone_step and steps[0].oscillator == "FS"):
        return "birdie"
    if origin:
        return "clock harmonic"
    mixers = [stage for stage in stages if stage.oscillator == "LO"]
    bypassed = [(stage.name, 0, 1) for stage in mixers[: len(steps)]]
    if receives and mixers[1:] and [step[:3] for step in steps] == bypassed:
        return f"{ordinal_of(len(steps))} IF breakthrough"
    # The third LO harmonic of an I/Q transmitter, mixed back beside the carrier.
    if [step[1:4] for step in steps] == [(3, -1, "LO"), (-2, 1, "C")]:
        return "counter-IM3" if stages[places[steps[0].stage]].complex_in else None
    found = []
    for step in steps:
        stage = stages[places[step.stage]]
        ordinal = ordinal_of(mixers.index(stage) + 1) if mixers[1:] and stage in mixers else ""
        found.append(_step_name(step, stage, receives, ordinal))
    return " and ".join(filter(None, found)) if all(found) else None


def _step_name(step: Step, stage: Stage, receives: bool, ordinal: str) -> str | None:
    if not step.sideband:
        return stage.name_of(step, receives, ordinal)
    kind, number, _ = step.sideband
    name = _SIDEBANDS[kind]
    if kind == "boundary":
        name = f"integer {name}" if number == 1 else f"{ordinal_of(number)}-order {name}"
    if step[1:3] == stage.wanted:
        return name
    return f"{name} of the {own}" if (own := stage.name_of(step, receives, ordinal)) else name


def formula(
    path: Path, stages: Sequence[Stage], products: Sequence[tuple[Multiple, int]], start: int
) -> str:
    sidebands = {step.stage: step.sideband for step in path.steps if step.sideband}
    first, count = "IN", 1
    if isinstance(origin := path.origin, Tone):
        first, count = f"({origin.name})", origin.harmonic
    elif origin:
        first = f"({origin.formula if isinstance(origin, Beat) else origin.label})"
    terms: _Terms = {first: count}
    for place, source in _sources(tuple(stages)):
        if start <= place < len(products):
            m, n = products[place]
            terms = _sum(n, terms, m, source)
            if sidebands and (sideband := sidebands.get(stages[place].name)):
                terms[f"({sideband.name})"] = sideband.side
    terms[first] = terms.pop(first)
    return formula_of(zip(terms.values(), terms, strict=True))


@lru_cache(maxsize=64)
def _sources(stages: tuple[Stage, ...]) -> list[tuple[int, _Terms]]:
    """The place of each stage that may change a frequency, with what its m multiplies."""
    mixers = [stage for stage in stages if stage.oscillator == "LO"]
    found, carrier = [], _Terms(IN=1)
    for place, stage in enumerate(stages):
        number = str(mixers.index(stage) + 1) if mixers[1:] and stage in mixers else ""
        source: _Terms = carrier if stage.mixes_carrier else {stage.oscillator + number: 1}
        if stage.kind != "filter":
            found.append((place, source))
            carrier = _sum(stage.wanted.n, carrier, stage.wanted.m, source)
    return found


def _sum(n: int, terms: _Terms, m: Multiple, source: _Terms) -> _Terms:
    found = dict(terms) if n == 1 else {name: count * n for name, count in terms.items()}
    for name, count in source.items():
        part = m if count == 1 else m * count
        found[name] = found[name] + part if name in found else part
    return found
