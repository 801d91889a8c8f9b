"""Whether an edit eased a band, found by solving it with the edit and without."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from spurcheck.gate import workload
from spurcheck.plan.bands.band import Band
from spurcheck.plan.rules.rule import Rule
from spurcheck.solve.solver import Solver


class _Trial(NamedTuple):
    """One rule, in a band without the edit and in the band with it."""

    band: Band
    before: Solver
    after: Solver

    @property
    def eased(self) -> bool:
        """Whether some finding is gone, narrower or weaker."""
        before, after = self.before, self.after
        for path, tunings in workload.breaches(self.band, before):
            left = after.breaks(path) if after.chain.has(path) else []
            if not all(any(rest.covers(part) for rest in left) for part in tunings):
                return True
            if before.limit.min_suppression_db is None:
                continue
            first, last = before.budget(path), after.budget(path)
            if first and last and before.limit.margin_db(first) < after.limit.margin_db(last):
                return True
        return False

    @property
    def passes(self) -> bool:
        return not any(workload.breaches(self.band, self.after))

    @property
    def only_moves_rule(self) -> bool:
        """Whether the edit can ease nothing but the rule, which is measured from the signal.

        A wider channel makes no spur milder, and a rejection's interferer follows the wanted level.
        """
        old, new = self.before.chain, self.after.chain
        rejects = self.before.limit.rejection_db is not None
        wider = new.tuning.bandwidth_hz > old.tuning.bandwidth_hz
        return wider or (rejects and old.input_dbm != new.input_dbm)


def eases(without: Band, edited: Band, rules: Sequence[Rule]) -> bool:
    """Whether any finding is milder for the edit."""
    return any(trial.eased for trial in _trials(without, edited, rules))


def earns_credit(without: Band, edited: Band, rules: Sequence[Rule], whole: bool) -> bool:
    """Whether another signal earns a pass, or eases a rule that is measured from that signal.

    With `whole`, the pass must be that of the band, and not only of one rule.
    """
    trials = list(_trials(without, edited, rules))
    if any(trial.only_moves_rule and trial.eased for trial in trials):
        return True
    if whole and not all(trial.passes for trial in trials):
        return False
    return any(trial.passes and any(workload.breaches(without, trial.before)) for trial in trials)


def _trials(without: Band, edited: Band, rules: Sequence[Rule]) -> Iterator[_Trial]:
    for rule in rules:
        before, after = (x.solver(rule.for_chain(x.chain).limit) for x in (without, edited))
        yield _Trial(without, before, after)
