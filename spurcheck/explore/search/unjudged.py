"""Keeps hints and searches from hiding a spur where a standard does not judge it."""

from spurcheck.gate import workload
from spurcheck.plan.bands.band import Band
from spurcheck.plan.rules.gaps import gaps, is_judged
from spurcheck.plan.rules.rule import Rule
from spurcheck.radio.paths import Path
from spurcheck.solve.choice import is_one_mixer


def guarded(band: Band) -> Band:
    """The band with one more rule for each stretch that nothing judges."""
    judging = [rule for rule in band.for_spurs.rules if not rule.limit.internal]
    stretches = (gap for gap in gaps(judging, band.tuning) if gap.exempt)
    rules = (_sparing(band, gap.rule) for gap in stretches if not is_judged(gap, judging))
    return band._replace(rules=(*band.rules, *rules))


def _sparing(band: Band, stretch: Rule) -> Rule:
    """A spur that is there already, and that the standard passes, is not steered there."""
    spared = _breaking(band, stretch)
    for rule in band.rules:
        if spared and rule.standard == stretch.standard:
            spared -= _breaking(band, rule)
    return stretch._replace(spared=spared)


def _breaking(band: Band, rule: Rule) -> frozenset[Path]:
    if not is_one_mixer(band.chain, rule.limit):
        workload.refuse_paths(band, rule.limit.order)
    return frozenset(path for path, _ in workload.breaches(band, band.solver(rule.limit)))
