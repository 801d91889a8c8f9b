"""The conditions under which a product meets a region.

A product (m, n) occupies a window at the RF port. With B the bandwidth:

    rx, n != 0:  centre (out - m·lo) / n,  half-width B / (2·|n|)
    rx, n == 0:  centre rf, no width, only while |m·lo - out| <= B/2   (a birdie)
    tx:          centre m·lo + n·in,       half-width |n|·B / 2

It breaks a rule where the window, the rule's region, the frequencies at which it is too strong
and f > 0 have a point in common. Intervals on a line share a point exactly when each pair of them
does, and each pair gives two inequalities that are linear in the tuning u.

A frame holds every frequency as an integer multiple of 1/scale Hz, so all of this is exact.
"""

from collections.abc import Iterator
from math import lcm

from spurcheck.geometry.intervals import Interval
from spurcheck.geometry.linear import Inequality, eliminate, solve
from spurcheck.radio.limit import FAR_HZ, Region
from spurcheck.radio.products import Order, Product
from spurcheck.radio.tuning import Tuning


class Frame:
    """A tuning and a region in integers. Each line is a value at u = 0 and a rise to u = 1."""

    def __init__(self, tuning: Tuning, region: Region, scale: int = 1) -> None:
        values = (*tuning.input, *tuning.los[0], *tuning.output, tuning.bandwidth_hz, *region[:2])
        ratios = [value.as_integer_ratio() for value in values]
        self.scale = scale = lcm(scale, 2 * lcm(*[den for _, den in ratios]))
        in0, in1, lo0, lo1, out0, out1, width, low, high = [a * (scale // b) for a, b in ratios]
        self.receives = tuning.mode == "rx"
        self.wanted = tuning.mixings[0]
        self.input = (in0, in1 - in0)
        self.lo = (lo0, lo1 - lo0)
        self.output = (out0, out1 - out0)
        self.rf = self.input if self.receives else self.output
        self.half = width // 2
        self.tracks = region.tracks
        base, rise = self.rf if region.tracks else (0, 0)
        self.region = (base + low, base + high, rise)

    def window(self, m: int, n: int) -> tuple[int, int, int, int]:
        """(k, c, a, h): the window is the f with |k·f - (c + a·u)| <= h."""
        lo, lo_rise = self.lo
        if not self.receives:
            signal, rise = self.input
            return 1, m * lo + n * signal, m * lo_rise + n * rise, abs(n) * self.half
        out, rise = self.output
        if n > 0:
            return n, out - m * lo, rise - m * lo_rise, self.half
        if n < 0:
            return -n, m * lo - out, m * lo_rise - rise, self.half
        return 1, self.rf[0], self.rf[1], 0

    def conditions(self, m: int, n: int, strong_hz: Interval | None = None) -> list[Inequality]:
        """What u must meet for the product to be in the region, and in `strong_hz` if given.

        The first two place the window against the region's low and high edge. Without
        `strong_hz`, the rest say where the product exists.
        """
        k, c, a, h = self.window(m, n)
        low, high, rise = self.region
        is_open = self.tracks
        found = [
            (c + h - k * low, a - k * rise, is_open),
            (k * high - c + h, k * rise - a, is_open),
            (c + h, a, True),
        ]
        if n == 0 and self.receives:
            beat, beat_rise = m * self.lo[0] - self.output[0], m * self.lo[1] - self.output[1]
            found += [(self.half - beat, -beat_rise, False), (self.half + beat, beat_rise, False)]
        if strong_hz:
            p, q = strong_hz.low.numerator * self.scale, strong_hz.low.denominator
            r, s = strong_hz.high.numerator * self.scale, strong_hz.high.denominator
            found += [
                ((c + h) * q - k * p, a * q, strong_hz.low_open),
                (k * r - (c - h) * s, -a * s, strong_hz.high_open),
                (high * q - p, rise * q, is_open or strong_hz.low_open),
                (r - low * s, -rise * s, is_open or strong_hz.high_open),
            ]
        return found

    def frequencies_hz(self, product: Product, tunings: Interval) -> Interval | None:
        """The f > 0 that lie in both window and region at one of these tunings."""
        k, c, a, h = self.window(*product)
        low, high, rise = self.region
        planes = [
            (h - c, -a, k * self.scale, False),
            (h + c, a, -k * self.scale, False),
            (-low, -rise, self.scale, self.tracks),
            (high, rise, -self.scale, self.tracks),
            (0, 0, 1, True),
        ]
        return solve(eliminate(planes, tunings), FAR_HZ)

    def reach(self, order: Order, every_row: bool = False) -> Iterator[tuple[int, int, int]]:
        """(n, first, last) for each n: only an m from first to last can meet the region.

        The mixer takes a source interval (rx: the region; tx: the signal) to a target interval
        (rx: the channel; tx: the region), so m·lo must lie in target - n·source. Divided by lo,
        each end of that is a ratio of straight lines, which is extreme at an end of the sweep.
        The LO must be above 0 Hz. `first` and `last` may lie beyond the order limit. An n
        with no such m is left out, unless `every_row` is asked for.
        """
        low, high, rise = self.region
        region = (low, high, low + rise, high + rise)
        c, a = self.output if self.receives else self.input
        signal = (c - self.half, c + self.half, c + a - self.half, c + a + self.half)
        source, (p0, q0, p1, q1) = (region, signal) if self.receives else (signal, region)
        lo0, lo1 = self.lo[0], self.lo[0] + self.lo[1]
        x0, y0, x1, y1 = source
        for n in range(-order.input, order.input + 1):
            if n == 0:
                x0, y0, x1, y1 = y0, x0, y1, x1
            down0, down1 = (n * x0 - p0) // lo0, (n * x1 - p1) // lo1
            up0, up1 = (q0 - n * y0) // lo0, (q1 - n * y1) // lo1
            first, last = -(down0 if down0 > down1 else down1), (up0 if up0 > up1 else up1)
            if first <= last or every_row:
                yield n, first, last

    def candidates(self, order: Order) -> Iterator[Product]:
        """The spurs that can meet the region; their number follows the findings."""
        return order.among(self.reach(order), self.wanted)

    def neighbours(self, order: Order, depth: int) -> Iterator[Product]:
        """The candidates and, for each n, the `depth` spurs next to them on either side.

        For one n the windows lie in the order of m, so no other spur is nearer to the region.
        """
        rows = []
        for n, first, last in self.reach(order, every_row=True):
            top = order.highest_m(n)
            extra = depth + (n == 0 or n == self.wanted.n)  # one of these rows is no spur
            rows.append((n, min(first, top + 1) - extra, max(last, -top - 1) + extra))
        return order.among(rows, self.wanted)
