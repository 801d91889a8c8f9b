"""The solver for a limit on a figure of the line-up.

Such a limit judges one path, that of the wanted signal, and alike at every tuning. So its finding
is waived, compared and reported as any other is.
"""

from collections.abc import Container, Iterator, Sequence
from fractions import Fraction

from spurcheck.geometry import channels
from spurcheck.geometry.intervals import Interval, hull
from spurcheck.geometry.linear import WHOLE
from spurcheck.radio import cascade
from spurcheck.radio.budget import Assumption, Budget
from spurcheck.radio.cascade import Element
from spurcheck.radio.chain import Chain, Spur
from spurcheck.radio.limit import Limit
from spurcheck.radio.paths import LINEUP, Path
from spurcheck.solve.solver import Solver


def lineup_budget(chain: Chain, elements: Sequence[Element], limit: Limit) -> Budget | None:
    """Its total is the limit's figure, signed so that more is better. None if that is not known."""
    assert limit.figure
    name, spacing_hz = limit.figure
    assumed: tuple[Assumption, ...] = ()
    if name == "intermod":
        found = cascade.intermod(elements, chain.start_under_dbm(limit.rejection_db), spacing_hz)
        origin_db, sign, slope = chain.input_dbm, -1, 3
        assumed = ("beyond_filter",) if _is_guessed(elements, spacing_hz) else ()
    else:
        found = cascade.total(elements, name)
        origin_db, sign, slope = 0.0, -1 if name == "noise_figure_db" else 1, 0
    if found.value is None:
        return None
    shares = tuple((x.stage.title, share) for x, share in zip(elements, found.shares, strict=True))
    total_db = origin_db + sign * found.value
    return Budget(total_db, 0.0, 0.0, chain.tuning.rf.start, assumed, slope, shares=shares)


def _is_guessed(elements: Sequence[Element], spacing_hz: Fraction) -> bool:
    return any(
        stage.guessed_outside and curve and not curve.span.covers(cascade.tone_hz(stage, hz))
        for k in (-2, 2)
        for (stage, *_), hz in zip(
            elements, cascade.offsets_hz(elements, k * spacing_hz), strict=True
        )
        for curve in [stage.curve(1)]
    )


class LineupSolver(Solver):
    def __init__(self, chain: Chain, limit: Limit) -> None:
        super().__init__(chain, limit)
        self._path = chain.spur(LINEUP)
        self._budget = lineup_budget(chain, cascade.elements_of(chain), limit)
        self._tunings = channels.snap([WHOLE], self.pitch) if self.pitch else [WHOLE]

    def candidates(self) -> Iterator[Spur]:
        yield self._path

    def breaches(self, most: int | None = None) -> Iterator[tuple[Spur, list[Interval]]]:
        if tunings := self.breaks(LINEUP):
            yield self._path, tunings

    def breaks(self, path: Path) -> list[Interval]:
        budget = self.budget(path)
        return self._tunings if budget and self.limit.margin_db(budget) < 0 else []

    def covered(self, path: Path) -> Interval | None:
        return hull(self._tunings) if path.lineup else None

    def offending_hz(self, path: Path) -> Interval:
        return self.chain.tuning.rf.over(hull(self.breaks(path)))

    def budget(self, path: Path) -> Budget | None:
        return self._budget if path.lineup else None

    def gap_hz(self, path: Path) -> Fraction | None:
        return None

    def nearest(self, count: int, skip: Container[Path]) -> list[tuple[Spur, Fraction]]:
        return []

    def strongest(self, count: int, skip: Container[Path]) -> list[tuple[Spur, Budget]]:
        return [(self._path, self._budget)] if self._budget and LINEUP not in skip else []
