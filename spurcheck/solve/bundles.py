"""Ranges of frequency in floats, for pruning. They are widened by far more than their rounding.

A bundle (low, high, a, b) holds the frequencies from low + a·x + b·y to high + a·x + b·y. Here x is
the tuning and y the first further variable, each scaled to run from -1 to 1. All other variables
only make the range wider.
"""

from math import ceil, floor

from spurcheck.geometry.forms import Form
from spurcheck.solve.layout import Layout

# The share by which frequencies are widened; a float is rounded by 1e-16.
BLUR = 1e-12
# More multiples of an oscillator than any plan has.
COUNTLESS = 10**18

Bundle = tuple[float, float, float, float]
NOTHING: Bundle = (0.0, 0.0, 0.0, 0.0)
# The lowest and the highest x.
Window = tuple[float, float]
ALWAYS: Window = (-1.0, 1.0)


def bundle_of(form: Form, layout: Layout) -> Bundle:
    centre, *rises = (x / form[-1] for x in form[:-1])
    size, halves = abs(centre), []
    for rise, (middle, half) in zip(rises, layout.extents, strict=True):
        centre, size = centre + rise * middle, size + abs(rise) * (abs(middle) + half)
        halves.append(rise * half)
    width = abs(halves[1]) + sum(map(abs, halves[3:])) + size * BLUR
    return centre - width, centre + width, halves[0], halves[2] if halves[2:] else 0.0


def ends_of(bundle: Bundle, window: Window = ALWAYS) -> tuple[float, float]:
    """Its lowest and highest frequency."""
    low, high, a, b = bundle
    first, last = a * window[0], a * window[1]
    if b:
        low, high = low - abs(b), high + abs(b)
    return (low + first, high + last) if a > 0 else (low + last, high + first)


def within(bundle: Bundle, window: Window) -> Bundle:
    """All that it holds at these tunings, as if it held that at each."""
    return *ends_of(bundle, window), 0.0, 0.0


def where_between(bundle: Bundle, low_hz: float, high_hz: float, window: Window) -> Window | None:
    """The tunings of the window at which the bundle may reach into this range."""
    low, high, a, b = bundle
    below, above = low_hz - high - abs(b), high_hz - low + abs(b)
    if not a:
        return window if below <= 0 <= above else None
    first, last = (below / a, above / a) if a > 0 else (above / a, below / a)
    start, stop = window
    start, stop = first if first > start else start, last if last < stop else stop
    return (start, stop) if start <= stop else None


def scaled(bundle: Bundle, k: float) -> Bundle:
    low, high, a, b = bundle
    return (k * low, k * high, k * a, k * b) if k >= 0 else (k * high, k * low, k * a, k * b)


def shifted(bundle: Bundle, j: float, source: Bundle) -> Bundle:
    """bundle + j·source. Each was widened in proportion to its size, so the sum is safe too."""
    low, high, a, b = bundle
    first, last, c, d = source
    if j < 0:
        first, last = last, first
    return low + j * first, high + j * last, a + j * c, b + j * d


def between(low: Bundle, high: Bundle) -> Bundle:
    """From the bottom of one to the top of the other."""
    return low[0], high[1] + abs(high[2] - low[2]) + abs(high[3] - low[3]), low[2], low[3]


def meet(first: Bundle, second: Bundle) -> bool:
    low, high = ends_of(shifted(first, -1, second))
    return low <= 0 <= high


def reach(source: Bundle, start: Bundle, goal: Bundle) -> tuple[int, int]:
    """The first and last j for which start + j·source can be in the goal.

    j·source lies between two affine forms. Divided by the source, each is a ratio of affine forms,
    which is extreme at a corner.
    """
    low, high = goal[0] - start[1], goal[1] - start[0]
    a, b = goal[2] - start[2], goal[3] - start[3]
    least, most, c, d = source
    if not (c or d) and least > 0:
        sweep = abs(a) + abs(b)
        low, high = low - sweep, high + sweep
        return ceil(low / (most if low > 0 else least)), floor(high / (least if high > 0 else most))
    if least <= abs(c) + abs(d):
        if most >= -abs(c) - abs(d):
            return -COUNTLESS, COUNTLESS
        first, last = reach(scaled(source, -1), start, goal)
        return -last, -first
    lows, highs = [], []
    for x, y in ((a + b, c + d), (-a - b, -c - d), (a - b, c - d), (b - a, d - c))[
        : 4 if b or d else 2
    ]:
        lows.append((low + x) / ((most if low + x > 0 else least) + y))
        highs.append((high + x) / ((least if high + x > 0 else most) + y))
    return ceil(min(lows)), floor(max(highs))
