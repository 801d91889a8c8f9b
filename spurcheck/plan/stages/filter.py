"""The keys of a filter stage."""

from spurcheck.basics.units import hz_range
from spurcheck.plan.parts import FilterKey
from spurcheck.plan.stages.stage import Ahead, Link, StageModel
from spurcheck.plan.values import ItemError
from spurcheck.radio.stages.filter import Filter


class FilterStageModel(StageModel):
    """A filter in the signal path."""

    makes_products = False

    filter: FilterKey

    def default_name(self, number: int) -> str:
        return f"filter{number}"

    def build(self, link: Link, ahead: Ahead) -> Filter:
        part, span = self.filter, link.input.span
        assert part
        try:
            curve, loss_db = (part.placed_in_pair if ahead.at.complex_in else part.placed)(span)
        except ValueError as cause:
            what = "the wanted signal there" if self.name else "this band's RF range"
            message = f"the filter does not pass {hz_range(span)}, {what}: {cause}"
            raise ItemError("filter", message) from None
        return Filter(
            **self.placing(link, ahead),
            loss=curve,
            wanted_loss_db=loss_db,
            tracks=part.tracking,
            guessed_outside=part.measured or part.holds_ends,
        )
