"""A smooth loss as straight pieces that never credit more than it, and stay within 0.1 dB.

Saved reports hold levels from these chords, so other chords would show in a diff as changes.
"""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise

Loss = Callable[[float], float]
Corner = tuple[float, float]

# A chord may stray this far from the true curve. It is then lowered by its excess, and a little.
_STRAY_DB = 0.035
_PROBES = (1 / 2, 1 / 6, 5 / 6, 1 / 3, 2 / 3)


def chords(loss_db: Loss, nodes: Sequence[float], floor_db: float, top_db: float) -> list[Corner]:
    """Held between two losses. From one of `nodes` to the next the loss only rises or falls."""
    points, drops = [(nodes[0], loss_db(nodes[0]))], [0.0]
    # The ends of the chords that are still to come, the next one last.
    ahead = [(x, loss_db(x)) for x in reversed(nodes[1:])]
    while ahead:
        (start, first), (end, last) = points[-1], ahead[-1]
        middle = math.sqrt(start * end) if start > 0 else (start + end) / 2
        width, rise, over, under = end - start, last - first, 0.0, 0.0
        for share in _PROBES:
            excess = first + rise * share - loss_db(start + width * share)
            if not -_STRAY_DB <= excess <= _STRAY_DB and start < middle < end:
                ahead.append((middle, loss_db(middle)))
                break
            if excess > over:
                over = excess
            elif excess < under:
                under = excess
        else:
            points.append(ahead.pop())
            drops.append(over + max(over, -under) / 2 + 1e-5)
    lowered = [
        (x, true_db - max(before, after))
        for (x, true_db), before, after in zip(points, drops, [*drops[1:], 0.0], strict=True)
    ]
    return _clip(lowered, floor_db, top_db)


def _clip(points: list[Corner], floor_db: float, ceiling_db: float) -> list[Corner]:
    dense = dict(points)
    for (f0, a0), (f1, a1) in pairwise(points):
        for level in (floor_db, ceiling_db):
            if a0 < level < a1 or a1 < level < a0:
                dense.setdefault(f0 + (f1 - f0) * (level - a0) / (a1 - a0), level)
    return [
        (hz, floor_db if db < floor_db else ceiling_db if db > ceiling_db else db)
        for hz, db in sorted(dense.items())
    ]
