"""What a standard's file says of a band beside its rules: its scope, and what is not checked."""

from collections.abc import Iterator, Sequence

from spurcheck.basics.patterns import regex
from spurcheck.basics.units import dbm, decibels, hz, hz_range
from spurcheck.geometry.intervals import Interval
from spurcheck.plan.rules.remarks import Remarks
from spurcheck.plan.rules.rule import Setting
from spurcheck.plan.standards.conditions import Conditions, fact
from spurcheck.plan.standards.figures import DIPOLE_DBI
from spurcheck.plan.standards.keys import CaseModel, StandardModel

# 27 dBm is how 500 mW is typed, and is 0.01 dB more.
_ROUNDING_DB = 0.02
_FIGURE = regex(r"\{(tuned|bandwidth|output_power)\}")


def remarks(keys: StandardModel, case: CaseModel | None, setting: Setting) -> Remarks | None:
    """`case` is the one that the band meets."""
    missed = [_missed(each, setting) for each in keys.scope]
    met = [each for each, own in zip(keys.scope, missed, strict=True) if not own]
    clauses = (*keys.rules, *(case.rules if case else ()))
    sentences = (
        *_overhang([*met[:1], *filter(None, [case])], setting),
        *(
            _antenna(kind, setting)
            for kind in ("eirp", "erp")
            if any(c.keys.radiated == kind for c in clauses)
        ),
        *(
            _filled(text, setting)
            for text in (*keys.not_checked, *(case.not_checked if case else ()))
        ),
    )
    outside = _outside(keys, min(missed, key=len), setting) if missed and not met else ""
    return Remarks(outside, sentences) if outside or sentences else None


def _missed(conditions: Conditions, setting: Setting) -> list[str]:
    """The keys of the conditions that the band is not known to meet."""
    near = [setting]
    if (output_dbm := setting.output_dbm) is not None:
        near += [setting._replace(output_dbm=output_dbm + x) for x in (-_ROUNDING_DB, _ROUNDING_DB)]
    fits = [conditions.fits(each) for each in near]
    return [key for key in fits[0] if all(fit[key] != "wholly" for fit in fits)]


def _outside(keys: StandardModel, missed: list[str], setting: Setting) -> str:
    given = _figures(setting)
    facts = (fact(key, setting) if given.get(key, True) else f"gives no {key}" for key in missed)
    scopes = (
        " with ".join(
            text if key == "tuned" else f"{key} {text}" for key, text in each.words().items()
        )
        for each in keys.scope
    )
    return f"{keys.title} is for {' or '.join(scopes)}, and this band {' and '.join(facts)}"


def _figures(setting: Setting) -> dict[str, str]:
    tuning, output_dbm = setting.tuning, setting.output_dbm
    return {
        "tuned": hz_range(tuning.rf.span),
        "bandwidth": hz(tuning.bandwidth_hz) if tuning.bandwidth_hz else "",
        "output_power": "" if output_dbm is None else dbm(output_dbm),
    }


def _filled(text: str, setting: Setting) -> str:
    return _FIGURE.sub(lambda match: _figures(setting)[match[1]] or "not given", text)


def _overhang(conditions: Sequence[Conditions], setting: Setting) -> Iterator[str]:
    rf, half_hz = setting.tuning.rf.span, setting.tuning.bandwidth_hz / 2
    occupied = Interval(rf.low - half_hz, rf.high + half_hz)
    for bounds in filter(None, (each.tuned for each in conditions)):
        if not bounds.span.covers(occupied):
            yield (
                f"The wanted signal is not judged, and it occupies {hz_range(occupied)},"
                f" while the limits are for {bounds.text}."
            )
            return


def _antenna(kind: str, setting: Setting) -> str:
    gain_dbi = setting.antenna_dbi
    if kind == "erp" and (gain_dbi or 0) <= DIPOLE_DBI:
        antenna = f"a dipole ({DIPOLE_DBI} dBi)"
    else:
        antenna = f"{decibels(gain_dbi or 0)} dBi"
    missing = ", as the band gives no antenna_gain" if gain_dbi is None else ""
    return (
        f"Limits in dBm are {'EIRP' if kind == 'eirp' else 'e.r.p.'}: the antenna is taken as"
        f" {antenna} at every frequency{missing}, and the case as radiating nothing."
    )
