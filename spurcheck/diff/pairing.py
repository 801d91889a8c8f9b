"""Which band and rule of an old plan became which of a new one."""

from collections.abc import Callable, Hashable, Sequence
from typing import NamedTuple, TypeVar

from spurcheck.basics.patterns import regex
from spurcheck.plan.bands.band import Band
from spurcheck.plan.bands.clocks import ClockModel
from spurcheck.plan.resolved import Plan
from spurcheck.plan.rules.rule import Rule
from spurcheck.plan.stages.stage import StageModel
from spurcheck.radio.paths import Beat, Path, Tone

Named = TypeVar("Named", Band, Rule)
Part = TypeVar("Part", bound=StageModel | ClockModel)

_DEFAULT_NAME = regex(r"(filter|amp|pad|mixer|clock)\d+'*")


class Pair(NamedTuple):
    """A band on either side, or on both, and likewise each of its rules, stages and clocks."""

    old: Band | None
    new: Band | None
    rules: list[tuple[Rule | None, Rule | None]]
    stages: list[tuple[StageModel | None, StageModel | None]]
    clocks: list[tuple[ClockModel | None, ClockModel | None]]

    @property
    def name(self) -> str:
        band = self.new or self.old
        assert band
        return band.name

    def renamed(self, path: Path) -> Path:
        """A path of the old band in the new one's names. What is gone gets a name that none has."""
        stages = {
            a.name: b.name if b else gone(a.name) for a, b in self.stages if a and a.makes_products
        }
        clocks = {a.name: b.name if b else gone(a.name) for a, b in self.clocks if a}
        steps = tuple(
            step._replace(stage=stages.get(step.stage, step.stage)) for step in path.steps
        )
        origin = path.origin
        if isinstance(origin, Tone):
            origin = origin._replace(name=clocks.get(origin.name, origin.name))
        elif isinstance(origin, Beat):
            origin = origin._replace(stage=stages.get(origin.stage, origin.stage))
        return Path(steps, origin)


def gone(name: str) -> str:
    """No stage or clock of a plan has a colon in its name."""
    return f"old:{name}"


def pair_plans(old: Plan, new: Plan) -> list[Pair]:
    """By name. What is left is taken as renamed if its frequencies, or its limit, are the same."""
    bands = _pair(
        old.bands,
        new.bands,
        (lambda band: band.tuning, lambda band: (band.tuning.mode, band.tuning.rf)),
    )
    return [_parts(a, b) for a, b in bands]


def _parts(old: Band | None, new: Band | None) -> Pair:
    rules = _pair(old.rules if old else (), new.rules if new else (), [lambda rule: rule.limit])
    if not (old and new):
        return Pair(old, new, rules, [], [])
    clocks = _parts_paired(old.keys.clocks, new.keys.clocks, lambda c: (c.frequency, c.lo))
    stages = _parts_paired(old.settled_stages(), new.settled_stages(), _figures, type)
    return Pair(old, new, rules, stages, clocks)


def _figures(stage: StageModel) -> object:
    """Its keys but for its own name and its mixer's."""
    return [value for key, value in vars(stage).items() if key not in ("name", "mixer")]


def _parts_paired(
    old: Sequence[Part], new: Sequence[Part], *likenesses: Callable[[Part], object]
) -> list[tuple[Part | None, Part | None]]:
    """Within a kind: by name, then by the first likeness, by default name, and by the others.

    A default name comes late because it moves when a part is put in ahead.
    """
    left = dict(enumerate(old))
    partners: dict[int, Part] = {}
    first, *others = likenesses
    for likeness in (_own_name, first, lambda part: part.name, *others):
        for i, part in enumerate(new):
            for j, other in () if i in partners else left.items():
                if type(other) is type(part) and likeness(other) == likeness(part):
                    partners[i] = left.pop(j)
                    break
    pairs: list[tuple[Part | None, Part | None]] = [(partners.get(i), b) for i, b in enumerate(new)]
    return pairs + [(a, None) for a in left.values()]


def _own_name(part: StageModel | ClockModel) -> object:
    return id(part) if _DEFAULT_NAME.fullmatch(part.name) else part.name


def _pair(
    old: Sequence[Named], new: Sequence[Named], likenesses: Sequence[Callable[[Named], Hashable]]
) -> list[tuple[Named | None, Named | None]]:
    left = {item.name: item for item in old}
    partners = {item.name: left.pop(item.name) for item in new if item.name in left}
    for likeness in likenesses:
        alike: dict[Hashable, list[str]] = {}
        for name in sorted(left, reverse=True):
            alike.setdefault(likeness(left[name]), []).append(name)
        for item in sorted(new, key=lambda item: item.name) if left else ():
            if item.name not in partners and (names := alike.get(likeness(item))):
                partners[item.name] = left.pop(names.pop())
    pairs: list[tuple[Named | None, Named | None]] = [(partners.get(i.name), i) for i in new]
    return pairs + [(item, None) for item in left.values()]
