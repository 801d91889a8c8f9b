"""One band at every value of a moved frequency: what blocks which of them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import islice
from typing import NamedTuple

from spurcheck.basics import limits
from spurcheck.explore.search.lineup import MovedLineup
from spurcheck.explore.search.move import Move
from spurcheck.explore.search.pieces import Piece, pieces_of, refusal
from spurcheck.gate import workload
from spurcheck.geometry.cover import Cover
from spurcheck.geometry.curve import ticks
from spurcheck.geometry.intervals import Interval, subtract, union
from spurcheck.plan.bands.band import Band
from spurcheck.plan.rules.rule import Rule
from spurcheck.radio.chain import Spur
from spurcheck.radio.limit import Limit
from spurcheck.radio.paths import LINEUP, Path
from spurcheck.solve import levels
from spurcheck.solve.choice import is_one_mixer
from spurcheck.solve.one_mixer import moves, zones
from spurcheck.solve.one_mixer.levels import Levels
from spurcheck.solve.one_mixer.solver import product_of, spur_of
from spurcheck.solve.route import Route
from spurcheck.solve.walk import Lead
from spurcheck.solve.walks import walk_for

Progress = Callable[[str], None]
Ignored = Callable[[Band, Rule, Spur], bool]

# Where a loss varies, an edge may lie inside the true one by this share of the span.
_TOLERANCE = Fraction(1, 2000)
# In ticks, against the rounding of a bound on a margin.
_SAFETY = 100


class Obstacle(NamedTuple):
    span_hz: Interval
    band: Band
    rule: Rule
    product: Spur

    @property
    def assumed(self) -> bool:
        return any(self.product.chain.level(step).assumed for step in self.product.steps)


class Prober:
    """Finds obstacles. `possible_hz` has the values that a plan would accept."""

    def __init__(self, move: Move, span_hz: Interval, progress: Progress | None = None) -> None:
        self.move, self.band, self.span_hz = move, move.band, span_hz
        self.progress = progress
        self._leads: dict[tuple[int, Limit], list[Lead]] = {}
        self.pieces: list[Piece] = []
        if not all(map(self.is_quick, self.band.rules)):
            self.pieces = pieces_of(move, span_hz)
        self._lineup = MovedLineup(move)
        rules = tuple(self._lineup.strictest(rule, self.pieces) for rule in self.band.rules)
        self.band = self.band._replace(rules=rules)
        self.possible_hz = union(piece.span_hz for piece in self.pieces)
        if self.move.is_simple:
            self._tuning = moves.with_mixing(self.band.tuning, move.mixing)
            self._chain = self.band.retuned(self._tuning).chain
        if self._only_0_hz_limits:
            self.possible_hz = list(
                filter(None, [zones.possible_hz(self._tuning, move.fixed, span_hz)])
            )

    @property
    def _only_0_hz_limits(self) -> bool:
        """A VCO's range limits the values too, and only the pieces know of that."""
        return self.move.is_simple and not self.move.stage.synthesiser

    def is_quick(self, rule: Rule) -> bool:
        return self.move.is_simple and is_one_mixer(self.band.chain, rule.limit)

    def made(self, obstacle: Obstacle) -> bool:
        """Whether the obstacle is one of this band with this mixing."""
        chains = [piece.chain for piece in self.pieces]
        chains += [self._chain] if self.move.is_simple else []
        return obstacle.product.chain in chains

    def refusal(self, edge_hz: Fraction) -> str | None:
        """Why a plan would be refused at this value or right beside it."""
        if self._only_0_hz_limits:
            ends = (end for span in self.possible_hz for end in span[:2])
            return "a frequency reaches 0 Hz" if edge_hz in ends else None
        beside = (edge_hz * (1 + Fraction(side, 10**6)) for side in (0, -1, 1))
        return next(filter(None, (refusal(self.move, value_hz) for value_hz in beside)), None)

    def against(
        self,
        rule: Rule,
        limit: Limit | None = None,
        products: Iterable[Spur] | None = None,
        known: Sequence[Interval] = (),
        ignored: Ignored | None = None,
    ) -> list[Obstacle]:
        """`limit` stands in for the rule's; it is a lenient one unless `products` are given.

        Together they block all that fails outside `known`. But unless the rule `is_quick`, what
        one product blocks by its level may be missing from another's spans.
        """
        limit = limit or rule.limit
        if limit.figure:
            found = self._of_lineup(limit)
        elif self.is_quick(rule):
            found = self._quick(limit, products)
        else:
            found = self._general(rule, limit, products and list(products), known, ignored)
        return [
            Obstacle(span_hz, self.band, rule, product)
            for span_hz, product in found
            if product not in rule.spared and not (ignored and ignored(self.band, rule, product))
        ]

    def strongest(self, rule: Rule, count: int) -> Iterator[list[Obstacle]]:
        """All that each of the likely strongest paths blocks, which `against` may leave out."""
        if self.is_quick(rule) or not rule.by_level or rule.limit.figure:
            return
        products: dict[Path, list[Spur]] = {}
        leads = [(x, i) for i in range(len(self.pieces)) for x in self._leads[i, rule.limit]]
        leads.sort(key=lambda x: x[0].margin)
        for lead, i in leads:
            if lead.path in products or len(products) < count:
                products.setdefault(lead.path, []).append(self.pieces[i].chain.spur(lead.path))
        yield from filter(None, (self.against(rule, products=x) for x in products.values()))

    def _of_lineup(self, limit: Limit) -> Iterator[tuple[Interval, Spur]]:
        for piece in self.pieces:
            spans = self._lineup.failing(piece, limit, self.span_hz.width * _TOLERANCE)
            yield from ((span, piece.chain.spur(LINEUP)) for span in spans)

    def _quick(
        self, limit: Limit, products: Iterable[Spur] | None
    ) -> Iterator[tuple[Interval, Spur]]:
        chain = self._chain
        chosen = None if products is None else map(product_of, products)
        for span_hz in self.possible_hz:
            found = zones.blocked(
                self._tuning, Levels(chain), limit, self.move.fixed, span_hz, chosen
            )
            yield from ((part, spur_of(chain, product)) for part, product in found)

    def _general(
        self,
        rule: Rule,
        limit: Limit,
        products: Iterable[Spur] | None,
        known: Sequence[Interval],
        ignored: Ignored | None,
    ) -> Iterator[tuple[Interval, Spur]]:
        cover = Cover(self.span_hz.width * _TOLERANCE, known)
        for i, piece in enumerate(self.pieces):
            if products is None:
                paths = self._suspects(i, rule, limit)
            else:
                paths = [x for x in products if x.chain is piece.chain]
            own = self._limits(piece, rule._replace(limit=limit)) if paths else []
            for path in self._told(rule, i, paths):
                if limit.min_suppression_db is not None and cover.values.covers(piece.span_hz):
                    break
                if path not in rule.spared and not (ignored and ignored(self.band, rule, path)):
                    route = Route(piece.layout, path, limit.oscillators)
                    moved = route.layout.variables[0]
                    spans = levels.offending(route, route.within(*own), limit, moved, cover)
                    yield from ((span, path) for span in spans)

    def _suspects(self, i: int, rule: Rule, limit: Limit) -> list[Spur]:
        """The strongest first, as they leave the least for the others to decide."""
        piece, own = self.pieces[i], rule.limit
        if (leads := self._leads.get((i, own))) is None:
            walk = walk_for(piece.layout, self._limits(piece, rule), rule.by_level)
            walk.most_margin = _SAFETY
            leads = self._leads[i, own] = list(islice(walk, limits.LEADS + 1))
            workload.refuse_leads(len(leads), self.band)
        # A more lenient limit adds to every margin, but a weaker interferer not to a birdie's.
        eased = ticks((own.min_suppression_db or 0) - (limit.min_suppression_db or 0))
        weaker = ticks((own.rejection_db or 0) - (limit.rejection_db or 0))
        eased *= own.rejection_db is None
        return [
            piece.chain.spur(path, limit.oscillators)
            for margin, _, path in leads
            if margin + eased + weaker * (not path.internal) <= _SAFETY
        ]

    def _limits(self, piece: Piece, rule: Rule) -> list[Limit]:
        if self.move.keeps_rf or rule.limit.tracks:
            return [rule.limit]
        chains = piece.chain, piece.layout.further[0].chain
        return [rule.for_tuning(chain.tuning).limit for chain in chains]

    def _told(self, rule: Rule, i: int, paths: list[Spur]) -> Iterator[Spur]:
        for done, path in enumerate(paths):
            if self.progress:
                share = (i + done / len(paths)) / len(self.pieces)
                self.progress(f"searching {self.band.name} against {rule.name}: {share:.0%}")
            yield path


class Sweep(NamedTuple):
    """One band with one mixing."""

    prober: Prober
    obstacles: list[Obstacle]

    @classmethod
    def of(cls, prober: Prober, strict: bool = False, ignored: Ignored | None = None) -> Sweep:
        rules = [rule for rule in prober.band.rules if strict or rule.severity == "error"]
        return cls(prober, [x for rule in rules for x in prober.against(rule, ignored=ignored)])

    def clear_hz(self) -> list[Interval]:
        blocked = union(obstacle.span_hz for obstacle in self.obstacles)
        return [part for span in self.prober.possible_hz for part in subtract(span, blocked)]
