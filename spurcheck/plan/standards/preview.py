"""What standards come to in a plan's bands, for listing."""

from collections.abc import Sequence
from typing import NamedTuple

from spurcheck.plan.bands.band import Band
from spurcheck.plan.bands.read import setting_of
from spurcheck.plan.rules.keys import RuleModel
from spurcheck.plan.rules.resolve import RuleError
from spurcheck.plan.rules.rule import Rule
from spurcheck.plan.standards.expand import expand
from spurcheck.plan.standards.files import Standard


class Expansion(NamedTuple):
    """`problem` says why there are no rules. `in_plan` is false for a standard only tried."""

    title: str
    in_plan: bool
    rules: Sequence[Rule]
    problem: str = ""


def in_force(band: Band) -> list[Expansion]:
    titles = dict.fromkeys(rule.standard for rule in band.rules if rule.standard)
    return [Expansion(t, True, [r for r in band.rules if r.standard == t]) for t in titles]


def tried(standards: Sequence[Standard], band: Band) -> list[Expansion]:
    """Of several, those for the other direction are left out."""
    fitting = [each for each in standards if each.keys.mode in (None, band.tuning.mode)]
    return [_tried(each, band) for each in (fitting if standards[1:] else standards)]


def _tried(standard: Standard, band: Band) -> Expansion:
    try:
        rules = expand(standard, RuleModel.model_construct(), setting_of(band))
    except RuleError as error:
        return Expansion(standard.keys.title, False, (), str(error))
    return Expansion(standard.keys.title, False, rules)
