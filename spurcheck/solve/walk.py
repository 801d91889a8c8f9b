"""Proposes the paths that might matter to a limit, the most dangerous first.

A walk follows bundles of tones from stage to stage. It may propose a path in vain, but it never
drops one that gets into the region, and the margin that it gives is never more than the true one.

It prunes by reach: m·lo must lie between what leaves a stage and n times what enters it. And it
prunes by level: no filter loses less than its floor over the bundle, and no stage that is still
to come does more than its strongest product within the order that is left.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from heapq import heappop, heappush
from math import inf
from typing import Any, NamedTuple

from spurcheck.radio.chain import Chain
from spurcheck.radio.limit import Limit
from spurcheck.radio.paths import Path
from spurcheck.solve.bundles import Bundle, between, bundle_of
from spurcheck.solve.layout import Layout
from spurcheck.solve.legs import legs_of

# Takes a node and the order that it has used. It pushes what follows, or gives whole paths.
Advance = Callable[[Any, int], Iterable[Path] | None]
# More than any order.
_COSTS = 1_000


class Lead(NamedTuple):
    """`margin` is a lower bound, in ticks; it is 0 in a walk without levels."""

    margin: int
    order: int
    path: Path


def is_judged(chain: Chain, limit: Limit, path: Path) -> bool:
    kinship = chain.kinship(path) if chain.ties and not limit.oscillators else "spur"
    return kinship == "spur" or (kinship == "inherent" and not limit.skips_inherent)


class Walk:
    """The queue that the ways of walking share.

    A path is proposed if it may come within `slack_hz` of the region. While iterating, lower that
    or `most_margin` (ticks) to prune what is left. `limits` are as `Layout.regions` takes them.
    """

    def __init__(self, layout: Layout, limits: Sequence[Limit], by_level: bool) -> None:
        self.layout, self.chain, self.limit = layout, layout.chain, limits[0]
        self.by_level = by_level
        self.most_margin: float = inf
        self.slack_hz = 0.0
        self.spare = self.limit.order.total - 1
        self.legs = legs_of(layout, self.limit.order)
        self.start_dbm = self.chain.start_under_dbm(self.limit.rejection_db)
        if self.chain.ties and not self.limit.skips_inherent:  # whose source is the wanted signal
            self.start_dbm = max(self.start_dbm, self.chain.input_dbm)
        wanted_dbm = self.chain.wanted_dbm[-1] - sum(leg.extra_db[1] for leg in self.legs)
        self.allowed_dbm = wanted_dbm - (self.limit.min_suppression_db or 0.0)
        self._regions = [
            [(sign, *bundle_of(hz, layout)) for hz, sign, _ in sides]
            for sides in layout.regions(*limits)
        ]
        self._hull = between(self._regions[0][0][1:], self._regions[-1][1][1:])
        # Many nodes share a margin and a cost. Those wait on one stack, and the heap has its key.
        self._heap: list[int] = []
        self._stacks: dict[int, list[tuple[Advance, Any]]] = {}

    def __iter__(self) -> Iterator[Lead]:
        heap, stacks = self._heap, self._stacks
        while heap:
            margin, cost = divmod(key := heap[0], _COSTS)
            if margin > self.most_margin:
                return
            advance, node = stacks[key].pop()
            if not stacks[key]:
                del stacks[heappop(heap)]
            for path in advance(node, cost) or ():
                if is_judged(self.chain, self.limit, path):
                    yield Lead(margin, cost + 1, path)

    def push(self, margin_db: float, cost: int, advance: Advance, node: Any) -> None:
        if (margin := round(margin_db * 1e6)) <= self.most_margin:
            if stack := self._stacks.get(key := margin * _COSTS + cost):
                stack.append((advance, node))
            else:
                self._stacks[key] = [(advance, node)]
                heappush(self._heap, key)

    def channel(self, place: int) -> Bundle:
        """The wanted signal there, with its bandwidth."""
        return bundle_of(self.layout.signal[place], self.layout)

    @property
    def target(self) -> Bundle:
        """From the lowest to the highest frequency that is near enough to the region."""
        low, high, a, b = self._hull
        return low - self.slack_hz, high + self.slack_hz, a, b

    def is_near(self, bundle: Bundle) -> bool:
        low, high, a, b = bundle
        for sides in self._regions:
            for sign, first, last, c, d in sides:
                depth = high - first if sign > 0 else last - low
                if depth + abs(a - c) + abs(b - d) < -self.slack_hz:
                    break
            else:
                return True
        return False
