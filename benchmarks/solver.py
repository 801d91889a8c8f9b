"""The solver alone, and the plain float loop that it is measured against."""

from spurcheck.plan.bands.band import Band
from spurcheck.radio.paths import Path


def exact(band: Band) -> list[Path]:
    return [path for path, _ in band.solver(band.rules[0].limit).breaches()]


def float_loop(band: Band) -> set[tuple[int, int]]:
    """Every product's offset at both ends of the sweep, against a min_offset without bandwidth."""
    tuning, order = band.tuning, band.order.total
    in0, in1, lo0, lo1, out0, out1 = map(float, (*tuning.input, *tuning.los[0], *tuning.output))
    limit = float(band.rules[0].limit.regions[0].high_hz)
    receives = tuning.mode == "rx"
    found: set[tuple[int, int]] = set()
    for n in range(-order, order + 1):
        for m in range(abs(n) - order, order - abs(n) + 1):
            if not receives:
                first, last = m * lo0 + n * in0 - out0, m * lo1 + n * in1 - out1
            elif n:
                first, last = (out0 - m * lo0) / n - in0, (out1 - m * lo1) / n - in1
            else:
                if (m * lo0 - out0) * (m * lo1 - out1) <= 0:
                    found.add((m, n))
                continue
            if (first < limit or last < limit) and (first > -limit or last > -limit):
                found.add((m, n))
    return found - {tuning.mixings[0], (0, 0)}
