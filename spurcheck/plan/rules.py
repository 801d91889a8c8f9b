"""The rules of a plan, resolved for each band."""

from fractions import Fraction
from typing import Any, NamedTuple

from spurcheck.core.frame import EVERYWHERE, Region, own_region
from spurcheck.core.products import Order
from spurcheck.core.solver import Limit
from spurcheck.core.sweep import Sweep
from spurcheck.plan.errors import choices, quoted
from spurcheck.plan.fields import OrderLimit
from spurcheck.plan.models import BandModel, RuleModel
from spurcheck.plan.reader import KeyPath, Reader
from spurcheck.plan.resolved import Rule, RuleKind

SHORTHAND = "min_offset"


class Typed(NamedTuple):
    """A rule as typed, and where."""

    name: str
    model: RuleModel
    path: KeyPath


class RuleBook:
    """The plan's own rules. `whole` turns False once any rule could not be read."""

    def __init__(
        self, reader: Reader, entries: Any, min_offset: Fraction | None, band_names: dict[str, int]
    ) -> None:
        self.reader = reader
        self.whole = True
        self._general: list[tuple[int, Typed]] = []
        self._by_band: dict[str, list[tuple[int, Typed]]] = {}
        for i, rule in enumerate(_shorthand(min_offset, ()) + self._read(entries, ())):
            if rule.model.bands is None:
                self._general.append((i, rule))
            for name in dict.fromkeys(rule.model.bands or ()):
                self._by_band.setdefault(name, []).append((i, rule))
                if name not in band_names:
                    self.whole = False
                    hint = choices(name, band_names)
                    reader.error((*rule.path, "bands"), f"there is no band {quoted(name)}; {hint}")

    def least_checks(self, band_count: int) -> int:
        return len(self._general) * band_count + sum(map(len, self._by_band.values()))

    def typed_for(self, band: BandModel, path: KeyPath) -> list[Typed]:
        shared = sorted(self._general + self._by_band.get(band.name, []), key=lambda e: e[0])
        own = self._read(band.rules, path)
        for rule in own:
            if rule.model.bands is not None:
                message = "bands belongs in the plan's rules; this rule covers only its own band"
                self.reader.error((*rule.path, "bands"), message, on_key=True)
        rules = _shorthand(band.min_offset, path)
        rules += [rule for _, rule in shared if not (band.min_offset and _is_shorthand(rule))]
        named: dict[str, Typed] = {}
        for rule in rules + own:
            if (first := named.setdefault(rule.name, rule)) is not rule:
                line = self.reader.locate(first.path).line
                message = f"a rule named {quoted(rule.name)} is already on line {line}"
                self.reader.error(rule.path, f"{message}; give this one a name of its own")
        return list(named.values())

    def resolve(self, rule: Typed, band: str, sweep: Sweep, order: Order) -> Rule:
        model = rule.model
        if model.max_order:
            order = self._narrowed(order, model.max_order, rule.path, band)
        kind: RuleKind
        if model.min_offset:
            kind, region = "min_offset", Region(-model.min_offset, model.min_offset, tracks=True)
        elif model.keep_out is None:
            kind, region = "everywhere", EVERYWHERE
        elif model.keep_out == "band":
            kind, region = "band", own_region(sweep)
        else:
            kind, region = "keep_out", Region(model.keep_out.low, model.keep_out.high)
        limit = Limit(region, order, model.min_suppression)
        return Rule(rule.name, kind, limit, model.severity, model.reference)

    def _narrowed(self, order: Order, typed: OrderLimit, path: KeyPath, band: str) -> Order:
        for value, most in zip(typed, order, strict=True):
            if value is not None and value > most:
                self.reader.error(
                    (*path, "max_order"),
                    f"max_order: {value} is above the limit of {most} in band {quoted(band)};"
                    " a rule can only narrow it, so raise the band's or the plan's max_order",
                )
        narrowed = Order.of(*(b if a is None else a for a, b in zip(typed, order, strict=True)))
        if not narrowed.total:
            message = f"max_order leaves no product to check in band {quoted(band)}"
            self.reader.error((*path, "max_order"), message)
        return narrowed

    def _read(self, entries: Any, parent: KeyPath) -> list[Typed]:
        rules = []
        for i, entry in enumerate(entries):
            path = (*parent, "rules", i)
            model = self.reader.parse(RuleModel, entry, path)
            if model is None:
                continue
            kinds = ("min_offset", "keep_out", "min_suppression")
            given = [key for key in kinds if getattr(model, key) is not None]
            if not given:
                self.reader.error(path, "the rule needs min_offset, keep_out or min_suppression")
            elif model.min_offset and model.keep_out:
                message = "a rule has one region; put min_offset and keep_out in two rules"
                self.reader.error(path, message)
            else:
                rules.append(Typed(model.name or given[0], model, path))
        self.whole &= len(rules) == len(entries)
        return rules


def _is_shorthand(rule: Typed) -> bool:
    """Whether a band's own min_offset replaces it. Any other of that name is a clash."""
    model = rule.model
    return model.name == SHORTHAND and bool(model.min_offset) and model.min_suppression is None


def _shorthand(min_offset: Fraction | None, parent: KeyPath) -> list[Typed]:
    if min_offset is None:
        return []
    model = RuleModel.model_construct(name=SHORTHAND, min_offset=min_offset)
    return [Typed(SHORTHAND, model, (*parent, "min_offset"))]
