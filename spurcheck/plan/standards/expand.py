"""The ordinary rules that a standard comes to in one band."""

from collections.abc import Sequence
from typing import Any

from spurcheck.basics import limits
from spurcheck.basics.errors import quoted
from spurcheck.basics.units import decibels, hz, listing
from spurcheck.plan.rules.keys import RuleModel, Typed, typed_rule
from spurcheck.plan.rules.resolve import RuleError, resolved
from spurcheck.plan.rules.rule import Rule, Setting
from spurcheck.plan.standards import figures, scope
from spurcheck.plan.standards.conditions import Conditions, fact
from spurcheck.plan.standards.files import Standard
from spurcheck.plan.standards.keys import Clause

_EXAMPLES = {"output_power": "5 W", "bandwidth": "25 kHz"}


def expand(standard: Standard, entry: RuleModel, setting: Setting) -> list[Rule]:
    """`entry` is the plan's rule that names the standard. RuleError if it does not fit the band."""
    keys = standard.keys
    try:
        _choose([keys], standard, setting)
        case = None
        if keys.cases:
            chosen = _choose([each.keys for each in keys.cases], standard, setting)
            case = keys.cases[chosen].keys
        clauses = (*keys.rules, *(case.rules if case else ()))
        typed = [_typed(clause, standard, entry, setting) for clause in clauses]
    except ValueError as error:
        raise RuleError("standard", str(error)) from None
    remarks = {"standard_remarks": scope.remarks(keys, case, setting)}
    typed[0] = typed[0]._replace(keys=typed[0].keys.model_copy(update=remarks))
    rules = []
    for clause, rule in zip(clauses, typed, strict=True):
        try:
            rules.append(resolved(rule, setting))
        except RuleError as error:
            if error.key == "max_order" and entry.max_order:
                raise
            where = f"{clause.location.file}:{clause.location.line}"
            raise RuleError("standard", f"{where}: {error}") from None
    return rules


def _choose(cases: Sequence[Conditions], standard: Standard, setting: Setting) -> int:
    """The one case that holds for all of the band."""
    title, band = standard.keys.title, f"band {quoted(setting.band)}"
    fits = [case.fits(setting) for case in cases]
    near = [i for i, fit in enumerate(fits) if "not" not in fit.values()]
    if not near:
        missed = [[key for key in fit if fit[key] == "not"] for fit in fits]
        if all("mode" in keys for keys in missed):
            kind = "transmitters" if setting.tuning.mode == "rx" else "receivers"
            message = f"{title} is for {kind}, and {band} {fact('mode', setting)}"
            raise ValueError(f"{message}; list the rule's bands")
        keys = min((keys for keys in missed if "mode" not in keys), key=len)
        facts = " and ".join(fact(key, setting) for key in keys)
        raise ValueError(
            f"{title} gives no figure for {band}, which {facts};"
            f" it covers {_covered(cases, keys[0])}"
        )
    if any("partly" in fits[i].values() for i in near):
        raise ValueError(_straddled([cases[i] for i in near], title, setting))
    for key in (key for i in near for key, fit in fits[i].items() if fit == "unknown"):
        raise ValueError(_lacking(key, standard, setting))
    if near[1:]:
        first, second = (standard.keys.cases[i].location for i in near[:2])
        raise ValueError(
            f"{band} meets two cases of {title}, on lines {first.line} and {second.line} of"
            f" {first.file}; keep them apart with above or below"
        )
    return near[0]


def _covered(cases: Sequence[Conditions], key: str) -> str:
    texts = dict.fromkeys(case.words().get(key, "any") for case in cases)
    return f"{key} {listing(list(texts), 8)}"


def _straddled(cases: Sequence[Conditions], title: str, setting: Setting) -> str:
    rf = setting.tuning.rf.span
    spans = {case.tuned.span for case in cases if case.tuned}
    what = f"straddles cases of {title}" if len(spans) > 1 else f"{title} covers only in part"
    advice = "split the band, so that each part lies in one" if len(spans) > 1 else "narrow it"
    for span in spans:
        if span.covers(rf._replace(low_open=True, high_open=True)) and not span.covers(rf):
            edge_hz = rf.high if span.holds(rf.low) else rf.low
            advice = f"exactly {hz(edge_hz)} lies outside its case, so end the band just before it"
    return (
        f"band {quoted(setting.band)} {fact('tuned', setting)}, which {what}"
        f" ({_covered(cases, 'tuned')}); {advice}"
    )


def _lacking(key: str, standard: Standard, setting: Setting) -> str:
    return (
        f"{standard.keys.title} needs the {key} of band {quoted(setting.band)},"
        f" like {key}: {_EXAMPLES[key]}"
    )


def _typed(clause: Clause, standard: Standard, entry: RuleModel, setting: Setting) -> Typed:
    own, title = clause.keys, standard.keys.title
    values: dict[str, Any] = {key: getattr(own, key) for key in RuleModel.model_fields}
    # For a receiver, the rule itself says that a power is for transmitters.
    lacks = {
        "output_power": setting.output_dbm is None and setting.tuning.mode == "tx",
        "bandwidth": not setting.tuning.bandwidth_hz,
    }
    for key in (key for key in figures.needs(own) if lacks[key]):
        raise ValueError(_lacking(key, standard, setting))
    values |= figures.in_band(own, setting)
    values |= {
        key: getattr(entry, key) for key in {"severity", "max_order"} & entry.model_fields_set
    }
    values["from_standard"] = title
    values["name"] = "/".join(filter(None, (entry.name or standard.name, own.name)))
    place = own.clause if own.clause.startswith("(") else own.clause and f", {own.clause}"
    cited = ", ".join(filter(None, (title + place, standard.keys.edition)))
    antenna = ""
    if values["min_suppression"] is None and figures.antenna_db(own, setting):
        antenna = f"with an antenna of {decibels(setting.antenna_dbi or 0)} dBi"
    values["reference"] = "; ".join(filter(None, (cited, own.reference, antenna, entry.reference)))
    for key in ("name", "reference"):
        if len(values[key]) > limits.NAME_CHARACTERS:
            raise ValueError(
                f"the {key} {quoted(values[key])} comes to more than the limit of"
                f" {limits.NAME_CHARACTERS} characters"
            )
    return typed_rule(RuleModel.model_construct(None, **values), ())
