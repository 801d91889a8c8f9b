"""The keys of a rule: those of its kinds, and those that all rules have."""

from typing import TYPE_CHECKING, Annotated, Any, Literal, NamedTuple

from pydantic import create_model

from spurcheck.plan import fields as f
from spurcheck.plan.keys import Strict, about
from spurcheck.plan.reader import KeyPath
from spurcheck.plan.rules.kinds import KINDS
from spurcheck.plan.rules.remarks import RemarksKey
from spurcheck.plan.rules.rule import Kind
from spurcheck.plan.unstated import NO_FIGURE


class _Common(Strict):
    unstated = NO_FIGURE

    name: f.Name = about("Names the rule in reports, waivers and diffs.", "")
    max_order: f.MaxOrder = about("Narrows the band's order limit.")
    severity: Annotated[Literal["error", "warning"], f.keyword("error", "warning")] = about(
        "A warning fails the gate only with --strict.", "error"
    )
    bands: f.Names = about("The bands that the rule covers. Default: all.")
    reference: f.Text = about("The requirement behind the rule, for the report.", "")
    standard: f.File = about("The rules of a built-in standard, or of a YAML file of your own.")
    from_standard: f.Text = about("The title of the standard that the rule was taken from.", "")
    standard_remarks: RemarksKey = about("What that standard says of the band beside its rules.")


if TYPE_CHECKING:
    RuleModel = _Common
else:
    RuleModel = create_model(
        "RuleModel",
        __base__=_Common,
        __doc__="A region at the RF port that spurs must stay out of, or be weak in.",
        **{kind.key: (kind.type, about(kind.about)) for kind in KINDS},
    )


class Typed(NamedTuple):
    """A rule as typed, and where. One with a `standard` stands for the rules of that."""

    name: str
    keys: RuleModel
    kinds: tuple[Kind, ...]
    path: KeyPath
    standard: Any = None  # a Standard, which is itself made of these keys


def typed_rule(keys: RuleModel, path: KeyPath) -> Typed:
    """ValueError if the keys make no rule."""
    values = vars(keys)
    kinds = tuple(k for k in KINDS if values[k.key] is not None and values[k.key] is not False)
    regions, levels = ([k.key for k in kinds if k.role == role] for role in ("region", "level"))
    if not (regions or levels):
        *others, last = (kind.key for kind in KINDS if kind.role != "scope")
        raise ValueError(f"the rule needs {', '.join(others)} or {last}")
    if regions[1:]:
        raise ValueError(f"a rule has one region; put {regions[0]} and {regions[1]} in two rules")
    return Typed(keys.name or (regions or levels)[-1], keys, kinds, path)
