"""What engineers call a path, and its formula."""

from collections.abc import Mapping, Sequence

from spurcheck.radio.paths import Beat, Multiple, Path, Step, Tone, formula_of
from spurcheck.radio.stages.stage import Stage, ordinal_of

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
    mixers = [stage for stage in stages if stage.oscillator == "LO"]
    sidebands = {step.stage: step.sideband for step in path.steps if step.sideband}
    first: dict[str, Multiple] = {"IN": 1}
    if isinstance(origin := path.origin, Tone):
        first = {f"({origin.name})": origin.harmonic}
    elif origin:
        first = {f"({origin.formula if isinstance(origin, Beat) else origin.label})": 1}
    terms, carrier = first, dict[str, Multiple](IN=1)
    for place, (stage, (m, n)) in enumerate(zip(stages, products, strict=False)):
        if n == 1 and not stage.oscillator:
            continue
        number = str(mixers.index(stage) + 1) if mixers[1:] and stage in mixers else ""
        source = carrier if stage.mixes_carrier else {stage.oscillator + number: 1}
        if place >= start:
            terms = _sum(n, terms, m, source)
            if sideband := sidebands.get(stage.name):
                terms[f"({sideband.name})"] = sideband.side
        carrier = _sum(stage.wanted.n, carrier, stage.wanted.m, source)
    names = sorted(terms, key=lambda name: name in first)
    return formula_of([(terms[name], name) for name in names])


def _sum(
    n: int, terms: Mapping[str, Multiple], m: Multiple, source: Mapping[str, Multiple]
) -> dict[str, Multiple]:
    return {name: n * terms.get(name, 0) + m * source.get(name, 0) for name in (*terms, *source)}
