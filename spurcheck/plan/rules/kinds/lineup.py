"""`max_noise_figure`, `min_iip3`, `min_intermod` and `max_desense`: limits on the line-up."""

from fractions import Fraction

from spurcheck.basics.errors import quoted
from spurcheck.basics.units import db, dbm, down, hz, listing
from spurcheck.geometry.curve import tidy
from spurcheck.plan import fields as f
from spurcheck.plan.ratings import NoiseFigure
from spurcheck.plan.rules.rule import Kind, Reading, Rule
from spurcheck.radio import cascade
from spurcheck.radio.budget import Budget
from spurcheck.radio.limit import NOWHERE, Figure


def _alone(rule: Rule, key: str, *companions: str) -> None:
    if other := next((k.key for k in rule.kinds if k.key not in (key, *companions)), None):
        raise ValueError(f"{key} and {other} do not go together; put them in two rules")


def _receiving(rule: Rule, key: str) -> None:
    if rule.setting.tuning.mode != "rx":
        band = quoted(rule.setting.band)
        raise ValueError(
            f"{key} is for receivers, and band {band} transmits; list the rule's bands"
        )


def _noise_figure_db(rule: Rule, key: str) -> float:
    found = cascade.total(cascade.elements_of(rule.setting.chain), "noise_figure_db")
    if found.value is None:
        stages = listing([quoted(name) for name in found.lacking], 6)
        raise ValueError(
            f"{key} needs the noise of {stages} in band {quoted(rule.setting.band)}; give an"
            " amplifier or a mixer its noise_figure, and an ADC its noise_density or snr"
        )
    return found.value


def _on_figure(rule: Rule, figure: Figure, least_db: float, demand: str) -> Rule:
    limit = rule.limit._replace(regions=(NOWHERE,), figure=figure, min_suppression_db=least_db)
    return rule._replace(limit=limit, subject="", demand=demand)


def _max_noise_figure(rule: Rule, most_db: float) -> Rule:
    _alone(rule, "max_noise_figure")
    _noise_figure_db(rule, "max_noise_figure")
    demand = f"a noise figure of at most {db(most_db)}"
    return _on_figure(rule, Figure("noise_figure_db"), -most_db, demand)


def _noise_reading(rule: Rule, budget: Budget) -> Reading:
    limit = f"limit {db(rule.value('max_noise_figure'))}"
    return Reading.of("noise_figure_db", 0.0 - budget.total_db, limit)


def _min_iip3(rule: Rule, least_dbm: float) -> Rule:
    _alone(rule, "min_iip3")
    return _on_figure(rule, Figure("iip3_dbm"), least_dbm, f"an IIP3 of at least {dbm(least_dbm)}")


def _iip3_reading(rule: Rule, budget: Budget) -> Reading:
    return Reading.of("iip3_dbm", budget.total_db, f"required {dbm(rule.value('min_iip3'))}")


def _min_intermod(rule: Rule, rejection_db: float) -> Rule:
    _alone(rule, "min_intermod", "spacing", "min_suppression")
    _receiving(rule, "min_intermod")
    if rule.setting.input_dbm is None:
        band = quoted(rule.setting.band)
        raise ValueError(
            f"min_intermod is relative to the input_power of band {band}; give input_power"
        )
    if (spacing_hz := rule.value("spacing")) is None:
        raise ValueError("min_intermod needs the spacing of its tones, like spacing: 50 kHz")
    down_db = rule.limit.min_suppression_db or 0.0
    demand = f"tones {hz(spacing_hz)} and {hz(2 * spacing_hz)} off rejected by at least"
    demand += f" {db(rejection_db)}" + (f", to {down(down_db)}" if down_db else "")
    rule = rule._replace(limit=rule.limit._replace(rejection_db=rejection_db))
    return _on_figure(rule, Figure("intermod", spacing_hz), down_db, demand)


def _intermod_reading(rule: Rule, budget: Budget) -> Reading:
    required_db = rule.value("min_intermod")
    rejection_db = tidy(required_db + rule.limit.margin_db(budget))
    return Reading.of("rejection_db", rejection_db, f"required {db(required_db)}")


def _spacing(rule: Rule, _: Fraction) -> Rule:
    if rule.value("min_intermod") is None:
        raise ValueError("spacing goes with min_intermod; for the channel spacing, a band has step")
    return rule


def _max_desense(rule: Rule, most_db: float) -> Rule:
    """A tone may be as strong as the noise floor plus the excess that raises it by this much."""
    _alone(rule, "max_desense")
    _receiving(rule, "max_desense")
    if not tidy(most_db):
        raise ValueError("any tone raises the noise floor by more than 0 dB; allow some, like 1 dB")
    chain = rule.setting.chain
    floor_dbm = cascade.floor_dbm(_noise_figure_db(rule, "max_desense"), chain.tuning.bandwidth_hz)
    if floor_dbm is None:
        band = quoted(rule.setting.band)
        raise ValueError(f"max_desense needs the bandwidth of band {band}, for its noise floor")
    down_db = chain.input_dbm - floor_dbm - cascade.excess_db(most_db)
    limit = rule.limit._replace(min_suppression_db=down_db, internal=True)
    demand = f"no tone in the channel raises the noise floor by more than {db(most_db)}"
    return rule._replace(limit=limit, subject="", demand=demand)


def desense_db(rule: Rule, suppression_db: float) -> float:
    """By how much a tone this far below the wanted signal raises the noise floor."""
    assert rule.limit.min_suppression_db is not None
    over_db = rule.limit.min_suppression_db - suppression_db
    return tidy(cascade.rise_db(cascade.excess_db(rule.value("max_desense")) + over_db))


def _desense_reading(rule: Rule, budget: Budget) -> Reading:
    limit = f"limit {db(rule.value('max_desense'))}"
    found = Reading.of("desense_db", desense_db(rule, budget.total_db), limit)
    return found if found.value >= 0.005 else found._replace(result="desense below 0.01 dB")


KINDS = (
    Kind(
        "max_noise_figure",
        "level",
        NoiseFigure,
        "The highest noise figure of the whole chain.",
        _max_noise_figure,
        passing="{max_noise_figure: 5.1 dB}",
        failing="{max_noise_figure: 5 dB}",
        read=_noise_reading,
    ),
    Kind(
        "min_iip3",
        "level",
        f.Power,
        "The lowest third-order intercept of the whole chain, at its input.",
        _min_iip3,
        passing="{min_iip3: -10 dBm}",
        failing="{min_iip3: -9 dBm}",
        read=_iip3_reading,
    ),
    Kind(
        "min_intermod",
        "level",
        f.Loss,
        "rx: two tones are this far above input_power, and their product must be no stronger.",
        _min_intermod,
        passing="{min_intermod: 77 dB, spacing: 50 kHz}",
        failing="{min_intermod: 78 dB, spacing: 50 kHz}",
        read=_intermod_reading,
    ),
    Kind(
        "spacing",
        "scope",
        f.Frequency,
        "For min_intermod: the tones are this far, and twice as far, from the tuned frequency.",
        _spacing,
        passing="{min_intermod: 75 dB, spacing: 25 kHz}",
        failing="{min_intermod: 75 dB, spacing: 5 kHz}",
    ),
    Kind(
        "max_desense",
        "level",
        f.Loss,
        "rx: a tone that is there without an interferer may raise the noise floor by this much.",
        _max_desense,
        passing="{max_desense: 1 dB}",
        failing="{max_desense: 0.5 dB}",
        read=_desense_reading,
        follows_chain=True,
    ),
)
