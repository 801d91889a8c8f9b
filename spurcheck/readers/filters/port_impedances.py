"""The port impedances that HFSS and scikit-rf write as comments in a Touchstone file.

Each frequency is followed by `! Port Impedance` and a complex value for each port, or a whole
matrix. The S parameters refer to these, whatever the option line says.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

from spurcheck.basics.patterns import regex
from spurcheck.basics.units import count
from spurcheck.readers.filters.touchstone_layout import Layout, Line

SYSTEM_OHMS = 50.0
RENORMALISE = "export it again, renormalised to 50 ohms"

_NUMBER = regex(r"[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?")
# Older releases of HFSS put no space before the first value.
_BLOCK = regex(r"port\s+impedances?[\s!:=]*(?=[-+.\d]|nan|inf|$)")
_CONTINUATION = regex(r"[-+.\d][-+.\de\s]*")
_NOT_RENORMALISED = regex(r"data (is|are) not renormali[sz]ed")
_WAVES = regex(r"s-parameter uses the (power|pseudo|traveling) definition")
# Of an impedance, what is only the rounding of its export.
_ROUNDING = 1e-6


class PortImpedances(NamedTuple):
    """`ohms` has a value for each frequency and port. `waves` is how S is defined for them."""

    ohms: list[list[complex]]
    waves: str


def port_impedances(layout: Layout) -> PortImpedances | None:
    """None if the data refer to the impedances of the option line or of [Reference]."""
    blocks = list(_blocks(layout))
    if not blocks:
        for number, text in layout.comments:
            if _NOT_RENORMALISED.match(text):
                cause = "its data are not renormalised, and it does not give the port impedances"
                advice = f"{RENORMALISE}, or remove this line if its ports have 50 ohms"
                raise layout.error(number, f"{cause}; {advice}")
        return None
    if all(_repeats_reference(layout, block) for block in blocks):
        return None
    if layout.options.parameter != "s":
        cause = f"it is unclear how its {layout.options.parameter.upper()} parameters are scaled"
        raise layout.error(blocks[0].number, f"with these port impedances, {cause}; export S")
    if len(blocks) != len(layout.rows):
        cause = f"it gives port impedances {count(len(blocks), 'time')} for {len(layout.rows):,}"
        raise layout.error(blocks[-1].number, f"{cause} frequencies; {RENORMALISE}")
    stated = (found[1] for _, text in layout.comments if (found := _WAVES.match(text)))
    waves = next(stated, "traveling")
    return PortImpedances([_ohms(layout, block, waves) for block in blocks], waves)


def renormalised(matrices: Any, ports: PortImpedances) -> Any:
    """The S matrices between 50 ohm ports. It raises ValueError if there are none."""
    import numpy as np  # slow to import, and few plans need it

    # At a port of impedance z, with the waves a going in and b = S a coming out,
    #   I = k (a - b)   and   V = k (y a + z b),
    # where y is the conjugate of z for power waves and otherwise z, and k is the scale below.
    # The waves of a 50 ohm port are V + 50 I going in and V - 50 I coming out, so
    #   S' = (V - 50 I) / (V + 50 I),
    # with a column of V and of I for a unit wave into each port.
    z = np.array(ports.ohms)[:, :, None]
    y = z.conj() if ports.waves == "power" else z
    k = 1 / np.sqrt(z if ports.waves == "traveling" else z.real)
    if ports.waves == "pseudo":
        k = k * abs(z) / z
    a = np.eye(z.shape[1])
    volts, amperes = k * (y * a + z * matrices), k * (a - matrices)
    return (volts - SYSTEM_OHMS * amperes) @ np.linalg.inv(volts + SYSTEM_OHMS * amperes)


def _blocks(layout: Layout) -> Iterator[Line]:
    """The numbers of each comment, which may go on over the lines below it."""
    block, last = Line(0, []), -1
    for number, text in layout.comments:
        if _BLOCK.match(text):
            if block.words:
                yield block
            block = Line(number, [])
        elif number != last + 1 or not _CONTINUATION.fullmatch(text):
            continue
        block.words.extend(_NUMBER.findall(text) or ["nan"] * ("nan" in text or "inf" in text))
        last = number
    if block.words:
        yield block


def _repeats_reference(layout: Layout, block: Line) -> bool:
    """As a renormalised export does, or a remark such as `! Port impedance 50 ohms`."""
    values = [float(word) for word in block.words]
    ports = layout.ports
    if len(values) == 1 and set(layout.ohms) == set(values):
        return True
    step = {2 * ports: 2, 2 * ports * ports: 2 * ports + 2}.get(len(values))
    if step is None:
        return False
    expected = [0.0 if i % step else layout.ohms[i // step] for i in range(len(values))]
    slack = _ROUNDING * min(layout.ohms)
    return all(abs(a - b) <= slack for a, b in zip(values, expected, strict=True))


def _ohms(layout: Layout, block: Line, waves: str) -> list[complex]:
    numbers, ports = [float(word) for word in block.words], layout.ports
    if len(numbers) not in (2 * ports, 2 * ports * ports):
        cause = f"the port impedances of a {ports}-port are {2 * ports} numbers, not {len(numbers)}"
        raise layout.error(block.number, f"{cause}; {RENORMALISE}")
    if not all(abs(number) < 1e12 for number in numbers):
        raise layout.error(block.number, f"a port impedance is out of range; {RENORMALISE}")
    values = list(map(complex, numbers[::2], numbers[1::2]))
    ohms = values if len(values) == ports else values[:: ports + 1]
    if sum(map(abs, values)) - sum(map(abs, ohms)) > _ROUNDING * min(map(abs, ohms)):
        raise layout.error(block.number, f"its port impedances are coupled; {RENORMALISE}")
    # Below its cut-off a waveguide is a pure reactance, which only travelling waves allow.
    least = -_ROUNDING if waves == "traveling" else 0
    if not all(z.real > least * abs(z) for z in ohms):
        cause = "a port impedance has no positive resistance"
        raise layout.error(block.number, f"{cause}; {RENORMALISE}")
    return ohms
