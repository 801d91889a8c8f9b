"""The rules of a plan, dealt to its bands and resolved for each."""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache

from spurcheck.basics import limits
from spurcheck.basics.errors import PlanError, choices, quoted
from spurcheck.plan.reader import KeyPath, Reader
from spurcheck.plan.rules.keys import RuleModel, Typed, typed_rule
from spurcheck.plan.rules.resolve import RuleError, resolved
from spurcheck.plan.rules.rule import Rule, Setting
from spurcheck.plan.standards.expand import expand

SHORTHAND = "min_offset"


class RuleBook:
    """The plan's own rules. `whole` turns False once any rule could not be read."""

    def __init__(
        self,
        reader: Reader,
        rules: Sequence[Typed],
        min_offset: Fraction | None,
        band_names: dict[str, int],
    ) -> None:
        self.reader = reader
        self.whole = True
        self._expanded = 0
        self._general: list[tuple[int, Typed]] = []
        self._by_band: dict[str, list[tuple[int, Typed]]] = {}
        for i, rule in enumerate([*_shorthand(min_offset, ()), *rules]):
            if rule.keys.bands is None:
                self._general.append((i, rule))
            for name in dict.fromkeys(rule.keys.bands or ()):
                self._by_band.setdefault(name, []).append((i, rule))
                if name not in band_names:
                    self.whole = False
                    hint = choices(name, band_names)
                    reader.error((*rule.path, "bands"), f"there is no band {quoted(name)}; {hint}")

    def least_checks(self, band_count: int) -> int:
        return len(self._general) * band_count + sum(map(len, self._by_band.values()))

    def typed_for(
        self, band: str, min_offset: Fraction | None, own: Sequence[Typed], path: KeyPath
    ) -> list[Typed]:
        shared = sorted(self._general + self._by_band.get(band, []), key=lambda e: e[0])
        for rule in own:
            if rule.keys.bands is not None:
                message = "bands belongs in the plan's rules; this rule covers only its own band"
                self.reader.error((*rule.path, "bands"), message, on_key=True)
        rules = _shorthand(min_offset, path)
        rules += [rule for _, rule in shared if not (min_offset and _is_shorthand(rule))]
        return self._distinct([*rules, *own])

    def resolve(self, rules: Sequence[Typed], setting: Setting) -> tuple[Rule, ...] | None:
        """None after noting what is wrong with one of them in this band."""
        found = [self._resolved(rule, setting) for rule in rules]
        if not all(found):
            return None
        if any(typed.standard for typed in rules):  # their rules have names of their own
            pairs = zip(rules, found, strict=True)
            named = [typed._replace(name=rule.name) for typed, own in pairs for rule in own]
            self._count(len(self._distinct(named)), rules[0].path)
        return tuple(rule for own in found for rule in own)

    def _distinct(self, rules: Sequence[Typed]) -> list[Typed]:
        named: dict[str, Typed] = {}
        for rule in rules:
            if (first := named.setdefault(rule.name, rule)) is not rule:
                line = self.reader.locate(first.path).line
                message = f"a rule named {quoted(rule.name)} is already on line {line}"
                self.reader.error(rule.path, f"{message}; give this one a name of its own")
        return list(named.values())

    def _count(self, checks: int, path: KeyPath) -> None:
        self._expanded += checks
        if self._expanded > limits.CHECKS:
            message = f"the standards come to more than the limit of {limits.CHECKS:,} checks"
            raise PlanError.at(self.reader.locate(path), message)

    def _resolved(self, typed: Typed, setting: Setting) -> list[Rule]:
        try:
            if not typed.standard:
                return [resolved(typed, setting)]

            return expand(typed.standard, typed.keys, setting)
        except RuleError as error:
            self.reader.error((*typed.path, error.key), str(error))
            return []


def _is_shorthand(rule: Typed) -> bool:
    """Whether a band's own min_offset replaces it. Any other of that name is a clash."""
    return rule.keys.name == SHORTHAND and [kind.key for kind in rule.kinds] == [SHORTHAND]


def _shorthand(min_offset: Fraction | None, parent: KeyPath) -> list[Typed]:
    return [] if min_offset is None else [typed_rule(_keys(min_offset), (*parent, SHORTHAND))]


@lru_cache(maxsize=64)
def _keys(min_offset: Fraction) -> RuleModel:
    return RuleModel.model_construct(name=SHORTHAND).model_copy(update={SHORTHAND: min_offset})
