"""The keys of a mixer that say how to read its table."""

from typing import Annotated, Any, Literal

from spurcheck.plan import fields as f
from spurcheck.plan.keys import Strict, about
from spurcheck.plan.unstated import NO_FIGURE, Listed

_ESTIMATED = Listed(
    "one figure or a model is used for all of the mixer's products",
    "no-table",
    "mixer levels",
    lambda site: not site.part.figures.cells.levels,
)


class TableKeys(Strict):
    table: Annotated[Any, f.as_typed({"type": ["string", "array"]}), _ESTIMATED] = about(
        "Suppression in dB by harmonic: a path from the plan's folder, or the rows themselves."
    )
    rows: Annotated[Literal["input", "lo"] | None, f.keyword("input", "lo"), NO_FIGURE] = about(
        "Whose harmonics run down the table, or come first in a list of products."
        " Default: as its headers show, or else input for a grid."
    )
