"""What a plan may lack, in words."""

from spurcheck.basics.errors import quoted
from spurcheck.basics.units import hz
from spurcheck.explore.identify.clues import Clue
from spurcheck.explore.identify.measurement import Sighting
from spurcheck.plan.bands.band import Band
from spurcheck.radio.chain import Spur


def advice(band: Band, sighting: Sighting) -> list[str]:
    """Sentences; none if the plan explains the peak."""
    if not sighting.lacks:
        return []
    found = [_clue(band, clue) for clue in sighting.clues]
    if sighting.higher:
        found.insert(0, _higher(band, sighting.higher.product))
    if sighting.birdie:
        lead = (
            "Each path here needs a signal."
            if sighting.suspects
            else "The plan has no birdie here."
        )
        if any(suspect.product.internal for suspect in sighting.suspects):
            lead = "The plan's birdies here are far too weak."
        return [
            f"{lead} If it is heard with no antenna, the plan may lack a stage, such as a second"
            " mixer, a BFO or an ADC, or a clock with a harmonic on the tuned frequency or an IF.",
            *found,
        ]
    if sighting.in_doubt:
        found.insert(
            0,
            "Each path here is predicted far too weak; a filter may have less rejection than"
            " the plan states.",
        )
    if sighting.higher or any(clue.kind != "tolerance" for clue in sighting.clues):
        return found
    stage = "a further mixer or an ADC" if band.tuning.mode == "rx" else "an amplifier or a mixer"
    return [
        *found,
        f"{'Or the' if found else 'The'} plan may lack a stage, such as {stage}, or a clock."
        " Retune a little: a peak that does not move comes from fixed oscillators.",
    ]


def _higher(band: Band, spur: Spur) -> str:
    total = band.order.total
    cause = (
        f"its order of {spur.order} is above the plan's max_order of {total}"
        if spur.order > total
        else "it is above the order that the plan's max_order allows for an LO or an input"
    )
    named = f" It is the {spur.name}." if spur.name else ""
    return f"{spur.label} would explain it, but {cause}.{named}"


def _clue(band: Band, clue: Clue) -> str:
    kind, source, k, value_hz = clue
    at, name = hz(value_hz), quoted(source)
    order = f", and a max_order of {k}" if k > min(band.order.total, band.order.input) else ""
    return {
        "tolerance": f"{source} is only {hz(value_hz, 4)} away; it would match with a wider"
        " --tolerance.",
        "amplifier": f"It is harmonic {k} of the carrier: the plan may lack an amplifier stage with"
        f" harmonics{order}. An overdriven analyser also makes it.",
        "leak": f"It is harmonic {k} of the {at} of stage {name}, which may leak past the later"
        " stages: the plan may lack a clock for it, with into: output.",
        "harmonics": f"It is harmonic {k} of clock {name}: the clock may need more harmonics, or"
        " may also leak in at another stage.",
        "sidebands": f"It has a twin across the carrier, {at} off: a clock or a switching supply"
        " at that frequency may modulate an LO or an amplifier. For an LO, list it under the"
        " sidebands of its pll.",
        "comb": f"It is one of {k} peaks at multiples of {hz(value_hz, 5)}: the plan may lack a"
        " clock of that frequency.",
        "image": f"It would be the image of a further IF of {at}: the plan may lack a mixer stage.",
        "beat": f"Harmonic {k} of the LO of stage {name} is near {at}, a multiple of the output:"
        " it would beat with a BFO in a further mixer stage.",
    }[kind]
