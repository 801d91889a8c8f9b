"""A mixer's third frequency and its mixing, derived and cross-checked."""

from collections.abc import Iterator
from itertools import product as combinations

from spurcheck.basics import limits, quantities
from spurcheck.basics.errors import choices, quoted
from spurcheck.basics.units import hz, hz_range, mixing_name
from spurcheck.geometry.intervals import Interval
from spurcheck.geometry.lines import Line, complete
from spurcheck.plan.stages.stage import Position
from spurcheck.plan.values import ItemError
from spurcheck.radio.products import Product
from spurcheck.radio.tuning import Mode

Lines = tuple[Line, Line, Line]
Spans = list[Interval | None]

_PORTS = ("input", "lo", "output")
_HIGHEST_INFERRED_HARMONIC = 8
_ZERO_IF = "for a baseband at or across 0 Hz, give the mixer iq: true"
_UPPER = "for the sum write in+lo, and for an input above the LO in-lo"
_LOWER = "for a difference write lo-in if the LO is the higher, or else in-lo"
_SIDEBANDS = dict.fromkeys(("usb", "upper", "upper-sideband", "up", "sum"), _UPPER)
_SIDEBANDS |= dict.fromkeys(("lsb", "lower", "lower-sideband", "down", "difference"), _LOWER)


def read_mixing(text: str) -> Product | str:
    """The wanted product, or "high" or "low" for an injection side."""
    word = quantities.normal(text).replace(" ", "-").replace("_", "-")
    if (side := word.replace("-", "").removesuffix("side")) in ("high", "low"):
        return side
    if word in _SIDEBANDS:
        raise ValueError(f"{quoted(text)} may mean several things; {_SIDEBANDS[word]}")
    try:
        m, n = quantities.product(text)
    except ValueError:
        known = ("in-lo", "lo-in", "in+lo", "high-side", "low-side", "in-2lo")
        raise ValueError(f"{quoted(text)} is not known; {choices(word, known)}") from None
    if abs(n) != 1 or not 0 < abs(m) <= limits.ORDER or max(m, n) < 0:
        raise ValueError(f"{quoted(text)} must mix the input itself with the LO, like in-2lo")
    return Product(m, n)


def wanted_of(mode: Mode, mixing: Product | str) -> Product:
    if not isinstance(mixing, str):
        return mixing
    return Product(1, -1) if mixing == "high" else Product(-1 if mode == "rx" else 1, 1)


def check_ports(at: Position, spans: Spans) -> None:
    """Only the complex side of an I/Q mixer may reach 0 Hz."""
    if_port = "output" if at.mode == "rx" else "input"
    for port, span, signed in zip(
        _PORTS, spans, (at.complex_in, False, at.complex_out), strict=True
    ):
        if span and span.low <= 0 and not signed:
            cause = _ZERO_IF if port == if_port else "it must stay above 0 Hz"
            raise ItemError(
                port, f"{port} {'is negative' if span.high < 0 else 'reaches 0 Hz'}; {cause}"
            )


def resolve_mixer(at: Position, spans: Spans, typed: Product | str | None) -> tuple[Product, Lines]:
    """From two or three of input, LO and output, or an ItemError that names the key at fault."""
    check_ports(at, spans)
    if all(span and span.width for span in spans):
        raise ItemError(
            "lo",
            "input, lo and output are all swept; one of them must be fixed, or else write"
            " {from: F, to: F} to say which way one slides",
        )
    mixing = wanted_of(at.mode, typed) if typed else None
    if all(spans):
        return _agree(spans, mixing)
    if mixing is None:
        fits = " or ".join(mixing_name(p) for p in _fitting(spans, 1)) or "in-lo, lo-in or in+lo"
        raise ItemError("name", f"this needs mixing ({fits}), or all three frequencies")
    return mixing, _derive(at, spans, mixing)


def _readings(spans: Spans, wanted: Product) -> Iterator[Lines]:
    """The ways to complete two spans with one frequency fixed; two swept may run either way."""
    second = max(i for i, span in enumerate(spans) if span)
    lines = [span and Line(span.low, span.high) for span in spans]
    for flip in (False, True):
        if flip and (line := lines[second]):
            lines[second] = Line(line.end, line.start)
        found = complete(wanted, *lines)
        if any(line.flat for line in found):
            yield found


def _fitting(spans: Spans, harmonic: int) -> list[Product]:
    """The mixings that leave every frequency above 0 Hz."""
    return [
        wanted
        for wanted in (Product(-harmonic, 1), Product(harmonic, -1), Product(harmonic, 1))
        if any(min(map(min, lines)) > 0 for lines in _readings(spans, wanted))
    ]


def _derive(at: Position, spans: Spans, wanted: Product) -> Lines:
    missing = spans.index(None)
    port, if_port = _PORTS[missing], "output" if at.mode == "rx" else "input"
    lines = next(_readings(spans, wanted), None)
    if lines is None:
        given = [(name, span) for name, span in zip(_PORTS, spans, strict=True) if span]
        widths = " and ".join(f"{name} sweeps {hz(span.width)}" for name, span in given)
        raise ItemError(
            given[1][0],
            f"{widths}, so {port} cannot be fixed with mixing {mixing_name(wanted)};"
            " fix one of the three, make the widths agree, or write one as {from: F, to: F}",
        )
    span = lines[missing].span
    if span.high > limits.HIGHEST_HZ:
        raise ItemError("mixing", f"{port} would be above the limit of 1e15 Hz")
    is_iq = at.complex_in or at.complex_out
    if span.low > 0 or (is_iq and port == if_port):
        return lines
    others = [] if is_iq else _fitting(spans, abs(wanted.m))
    if port == if_port and span.high >= 0:
        fix = _ZERO_IF
    elif others:
        fix = ", or ".join(f"for {_side(p)} use mixing: {mixing_name(p)}" for p in others)
    else:
        fix = "no mixing keeps it above 0 Hz, so check the other two frequencies"
    raise ItemError("mixing", f"{port} would be {hz_range(span)}; {fix}")


def _side(wanted: Product) -> str:
    if wanted.n < 0:
        return "an LO above the input"
    return "an LO below the input" if wanted.m < 0 else "the sum of input and LO"


def _agree(spans: Spans, wanted: Product | None) -> tuple[Product, Lines]:
    pair, output = [*spans[:2], None], spans[2]
    harmonics = range(1, _HIGHEST_INFERRED_HARMONIC + 1)
    tried = [Product(m * a, n) for m, (a, n) in combinations(harmonics, ((-1, 1), (1, -1), (1, 1)))]
    fits = (
        (mixing, lines)
        for mixing in ([wanted] if wanted else []) + tried
        for lines in _readings(pair, mixing)
        if lines[2].span == output
    )
    found = next(fits, None)
    if found and wanted in (None, found[0]):
        return found
    assert output
    if found and wanted:
        message = f"these frequencies need mixing: {mixing_name(found[0])}"
        raise ItemError("mixing", f"{message}, not {mixing_name(wanted)}")
    outputs = [
        f"{mixing_name(mixing)} gives {hz_range(lines[2].span)}"
        for mixing in ([wanted] if wanted else _fitting(pair, 1))
        for lines in list(_readings(pair, mixing))[:1]
    ]
    cause = ", ".join(outputs) or "input and lo sweep different widths"
    raise ItemError(
        "output",
        f"input, lo and output do not agree: output is {hz_range(output)}, but {cause};"
        " correct one of them, or leave one out and give mixing",
    )
