"""The loss between two ports of a Touchstone file, through scikit-rf.

Only its Touchstone parser is used, on text already read. `Network(path)` would first try to
unpickle the file, and so could run code from a pull request.
"""

import contextlib
import io
import math
import warnings
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from spurcheck.basics import limits
from spurcheck.basics.errors import Location, PlanError
from spurcheck.basics.units import plain
from spurcheck.readers.filters.measurement import Measurement
from spurcheck.readers.filters.port_impedances import (
    RENORMALISE,
    SYSTEM_OHMS,
    PortImpedances,
    port_impedances,
    renormalised,
)
from spurcheck.readers.filters.touchstone_layout import Layout

# For each port, the power of its reference resistance that normalises its row and its column.
_POWERS = {"z": (-0.5,), "y": (0.5,), "h": (-0.5, 0.5), "g": (0.5, -0.5)}


class _Text(io.StringIO):
    """Text with the file name that the parser asks for."""

    name = "filter.ts"


def read_touchstone(text: str, name: str, ports: tuple[int, int] | None) -> Measurement:
    """`ports` are where the signal enters and leaves. A two-port file needs none."""
    layout = Layout(text, name)
    enters, leaves = ports or (1, 2)
    if max(enters, leaves) > layout.ports or (layout.ports > 2 and not ports):
        path = f"where the signal enters and leaves, like ports: [1, {layout.ports}]"
        message = f"this file has {layout.ports} ports; name the two {path}"
        raise PlanError.at(Location(name, 1), message)
    # Plain ohms and siemens are the same between any ports.
    unscaled = layout.options.parameter != "s" and (_in_ohms(layout) or not layout.version_1)
    impedances = None if unscaled else port_impedances(layout)
    _check_values(layout, impedances)
    frequencies, matrices = _scattering(layout, impedances)
    gains = abs(matrices[:, leaves - 1, enters - 1]).tolist()
    points = []
    for row, hz, gain in zip(layout.rows, frequencies, gains, strict=True):
        if not (0 <= hz <= limits.HIGHEST_HZ and gain < 1e15):
            raise layout.error(row.number, "this row holds a value that is out of range")
        # Twelve digits take away the noise of scaling 0.433 GHz as a float.
        exact_hz = Fraction(round(float(f"{hz:.12g}") * 1000), 1000)
        points.append((exact_hz, -20 * math.log10(gain) if gain else math.inf))
    return Measurement.of(points, name, _notes(layout, impedances))


def _check_values(layout: Layout, impedances: PortImpedances | None) -> None:
    parameter, line = layout.options.parameter.upper(), layout.option_line
    if parameter in "GH" and layout.ports != 2:
        raise layout.error(line, f"{parameter} parameters exist only for two ports")
    if parameter != "S" and not all(layout.ohms):
        raise layout.error(line, f"{parameter} parameters need a reference above 0 ohms")
    if not (impedances or all(layout.ohms)):
        cause = "a reference of 0 ohms says that its data are not renormalised"
        raise layout.error(line or 1, f"{cause}; {RENORMALISE}")
    for row in layout.rows if layout.options.format == "ma" else ():
        if min(map(float, row.words[1::2])) < -1:
            cause = "a magnitude is negative; data in dB need an option line like # MHz S DB R 50"
            raise layout.error(row.number, cause)


def _in_ohms(layout: Layout) -> bool:
    """R 1 is how simulators write plain ohms and siemens. It does not mean a 1 ohm system."""
    return layout.options.parameter != "s" and set(layout.ohms) == {1}


def _scattering(layout: Layout, impedances: PortImpedances | None) -> tuple[list[float], Any]:
    """The frequencies in Hz, and for each a matrix with the magnitudes of S off its diagonal."""
    with contextlib.redirect_stdout(io.StringIO()), warnings.catch_warnings():
        warnings.simplefilter("ignore")
        # These are slow to import, and few plans need them.
        from skrf.io.touchstone import Touchstone
        from skrf.network import z2s

        data = Touchstone(_Text(_plain_text(layout)))
        matrices = data.s
        if layout.rows and (powers := _POWERS.get(layout.options.parameter)):
            ohms = (SYSTEM_OHMS,) * layout.ports if _in_ohms(layout) else layout.ohms
            if _in_ohms(layout) or not layout.version_1:  # version 1 is normalised already
                scales = [r ** powers[i % len(powers)] for i, r in enumerate(ohms)]
                matrices = matrices * [[a * b for b in scales] for a in scales]
            # For normalised Z, Y, H and G alike, S = (M - 1)/(M + 1) but for the sign of each row.
            try:
                matrices = z2s(matrices, 1)
            except ValueError:  # numpy's LinAlgError is one
                raise layout.error(layout.option_line, "its data have no S parameters") from None
        if impedances:
            try:
                matrices = renormalised(matrices, impedances)
            except ValueError:
                cause = "its data have no S parameters between 50 ohm ports"
                raise layout.error(layout.option_line or 1, cause) from None
    return data.f.tolist(), matrices


def _plain_text(layout: Layout) -> str:
    """The data in the one form that the parser reads rightly, whatever their parameter.

    It would scale version 1's Y, G and H as if they were Z, and leave S21 unset in a triangle
    whose order is 21_12.
    """
    shape = layout.value("matrix format", "full")
    order = layout.value("two-port data order", "21_12") if shape == "full" else "12_21"
    head = [
        "[Version] 2.0",
        f"# {layout.options.unit} s {layout.options.format} r 50",
        f"[Number of Ports] {layout.ports}",
        f"[Two-Port Data Order] {order}",
        f"[Matrix Format] {shape}",
        "[Network Data]",
    ]
    return "\n".join([*head, *(" ".join(row.words) for row in layout.rows), "[End]"])


def _notes(layout: Layout, impedances: PortImpedances | None) -> Iterator[str]:
    if not layout.option_line:
        yield "its file has no option line, so it is read as # GHz S MA R 50"
    if impedances:
        sizes = [abs(z) for row in impedances.ohms for z in row]
        ends = dict.fromkeys(plain(float(f"{size:.3g}")) for size in (min(sizes), max(sizes)))
        yield (
            f"the comments of its file give port impedances of {' to '.join(ends)} ohms;"
            " its data are renormalised, so its losses hold between 50 ohm ports"
        )
    elif _in_ohms(layout):
        parameter = layout.options.parameter.upper()
        yield f"its file has {parameter} parameters with R 1, which are read between 50 ohm ports"
    elif set(layout.ohms) != {SYSTEM_OHMS}:
        ohms = " and ".join(map(plain, dict.fromkeys(layout.ohms)))
        yield (
            f"its file has a reference impedance of {ohms} ohms, not 50;"
            " its losses hold only between such ports"
        )
