"""A band with every name looked up and every frequency worked out."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from spurcheck.basics.errors import Location
from spurcheck.geometry.intervals import ZERO
from spurcheck.plan.bands.build import build_chain
from spurcheck.plan.bands.keys import BandModel
from spurcheck.plan.fields import OrderLimit
from spurcheck.plan.filters.part import Filter
from spurcheck.plan.mixers import Mixer
from spurcheck.plan.rules.rule import Rule
from spurcheck.plan.stages.stage import Link, StageModel, as_settled
from spurcheck.plan.ties import marked
from spurcheck.radio.chain import Chain
from spurcheck.radio.limit import Limit
from spurcheck.radio.products import Order
from spurcheck.radio.stages.stage import THROUGH, Stage
from spurcheck.radio.tuning import Tuning
from spurcheck.solve.choice import solver_for
from spurcheck.solve.solver import Solver


class Band(NamedTuple):
    """`keys` are as typed, with a name for each stage and clock, and with the implied stages.

    `others` has the plan's bands by name, if this one refers to any.
    """

    keys: BandModel
    chain: Chain
    order: Order
    rules: tuple[Rule, ...]
    location: Location
    others: Mapping[str, Any] | None = None

    @property
    def name(self) -> str:
        return self.keys.name

    @property
    def description(self) -> str:
        return self.keys.description

    @property
    def tuning(self) -> Tuning:
        return self.chain.tuning

    @property
    def has_stages(self) -> bool:
        return not self.chain.plain

    @property
    def has_levels(self) -> bool:
        return self.chain.has_levels

    @property
    def for_spurs(self) -> "Band":
        """Without the rules on the line-up, which judge no frequency."""
        return self._replace(rules=tuple(rule for rule in self.rules if not rule.limit.figure))

    def mixers(self) -> Iterator[tuple[Stage, Mixer]]:
        """The stages that have a mixer part, each with it."""
        if not self.keys.stages:
            return iter([(self.chain.mixers[0], self.keys.mixer)] if self.keys.mixer else [])
        stages = zip(self.chain.stages, self.keys.stages, strict=True)
        return ((stage, part) for stage, keys in stages if (part := vars(keys).get("mixer")))

    def filters(self) -> Iterator[tuple[Stage, Filter]]:
        parts = (vars(keys).get("filter") for keys in self.keys.stages or [self.keys])
        stages = (stage for stage in self.chain.stages if stage.kind == "filter")
        return zip(stages, filter(None, parts), strict=True)

    @property
    def names_hz(self) -> dict[str, Fraction]:
        """Each named frequency that something of the band hangs on."""
        passbands = (part.typed.passband for _, part in self.filters() if part.typed)
        found: dict[str, Fraction] = {}
        for value in marked((self.keys, *passbands)):
            centre_hz = value if isinstance(value, Fraction) else (value.low + value.high) / 2
            found |= {name: centre_hz / k for name, k in (value.tie.lineage if value.tie else ())}
        return found

    def solver(self, limit: Limit) -> Solver:
        return solver_for(self.chain, limit)

    def settled(self) -> BandModel:
        """The keys with every value that was derived or is a default."""
        keys, chain, tuning = self.keys, self.chain, self.tuning
        values = {
            "input": as_settled(keys.input, tuning.input),
            "output": as_settled(keys.output, tuning.output),
            "bandwidth": keys.bandwidth or ZERO,
            "max_order": OrderLimit(*self.order),
            "input_power": chain.input_dbm,
            "interferer_power": chain.interferer_dbm if chain.receives else None,
            "stages": self.settled_stages() if keys.stages else (),
        }
        if chain.plain:
            values |= {"lo": as_settled(keys.lo, tuning.los[0]), "mixing": tuning.mixings[0]}
        return keys.model_copy(update=values)

    def settled_stages(self) -> tuple[StageModel, ...]:
        """The same for each stage, also of a band that lists none."""
        return tuple(k.settled(s) for k, s in zip(self.keys.lineup, self.chain.stages, strict=True))

    def rebuilt(self, keys: BandModel, links: Sequence[Link] | None = None) -> "Band":
        """The band with other keys and the same rules, or BandError if a plan would be refused."""
        chain = build_chain(keys, links, self.others)
        rules = tuple(rule.for_chain(chain) for rule in self.rules)
        return self._replace(keys=keys, chain=chain, rules=rules)

    def retuned(self, tuning: Tuning) -> "Band":
        """A band without stages with other frequencies, or another mixing."""
        mixer = Link(tuning.mixings[0], tuning.input, tuning.los[0], tuning.output)
        filter_ = Link(THROUGH, tuning.rf, None, tuning.rf)
        links = [mixer if stage.source else filter_ for stage in self.chain.stages]
        return self.rebuilt(self.keys, links)
