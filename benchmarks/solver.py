"""The solver alone, and the plain float loop that it is measured against."""

from spurcheck.core.products import Product
from spurcheck.plan.resolved import Band


def exact(band: Band) -> set[Product]:
    return {product for product, _ in band.solver(band.rules[0].limit).breaches()}


def float_loop(band: Band) -> set[tuple[int, int]]:
    """Every product's offset at both ends of the sweep, against a min_offset without bandwidth."""
    sweep, order = band.sweep, band.order.total
    in0, in1, lo0, lo1, out0, out1 = map(float, (*sweep.input, *sweep.lo, *sweep.output))
    limit = float(band.rules[0].limit.region.high_hz)
    receives = sweep.mode == "rx"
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
    return found - {sweep.wanted, (0, 0)}
