"""From a file to a resolved plan, with all of its errors at once."""

from functools import partial
from typing import Any

from spurcheck.basics import limits
from spurcheck.basics.errors import Location, PlanError, Problem, quoted
from spurcheck.plan.bands.band import Band
from spurcheck.plan.bands.like import Likes
from spurcheck.plan.bands.read import introduce, name_of, read_band
from spurcheck.plan.choices import read_choices
from spurcheck.plan.fields import format_of
from spurcheck.plan.models import PlanModel
from spurcheck.plan.names import read_names
from spurcheck.plan.parts import Parts, refuse_many
from spurcheck.plan.reader import UNKNOWN, Reader
from spurcheck.plan.resolved import Plan
from spurcheck.plan.rules.book import RuleBook
from spurcheck.plan.schema import homes_of
from spurcheck.plan.text.document import Document, read_document
from spurcheck.plan.values import text_of
from spurcheck.plan.waivers import read_acceptance, read_waiver
from spurcheck.readers.encoding import decode
from spurcheck.readers.sources import Source, sha256

# Stand in for required keys that are missing or wrong, so that the rest can still be checked.
_PLACEHOLDERS = {"name": "?", "max_order": str(limits.ORDER), "bands": []}


def load(source: Source, need_rules: bool = True) -> Plan:
    content = source.read(limits.PLAN_BYTES)
    text = decode(content, source.name)
    if text.startswith(("%PDF", "<!DOCTYPE html")):
        message = "this is a report for reading; give the plan or, to compare, the JSON report"
        raise PlanError.at(Location(source.name, 1), message)
    document = read_document(text, source.name)
    return resolve(document, source, sha256(content), need_rules)


def resolve(document: Document, source: Source, digest: str, need_rules: bool = True) -> Plan:
    if not isinstance(document.root, dict):
        what = "is empty" if document.root is None else "is not a plan"
        message = f"the file {what}; a plan has name, max_order and bands (see spurcheck init)"
        raise PlanError.at(Location(source.name, 1), message)
    reader = Reader(document, source, homes_of)
    model, broken = _head(reader)
    if len(model.bands) > limits.BANDS:
        message = f"{len(model.bands):,} bands are more than the limit of {limits.BANDS:,}"
        raise PlanError.at(reader.locate(("bands",), on_key=True), message)
    if not model.bands and "bands" not in broken:
        reader.error(("bands",), "the plan has no bands, so there is nothing to check")
    names = _band_names(reader, model.bands)
    refuse_many(reader, model.bands, {"mixer": model.mixers, "filter": model.filters})
    parts = Parts(reader, model.mixers, model.filters, model.plls)
    book = RuleBook(reader, model.rules, model.min_offset, names)
    book.whole &= not broken & {"rules", "min_offset", UNKNOWN}
    if book.least_checks(len(model.bands)) > limits.CHECKS:
        message = f"bands times rules is more than the limit of {limits.CHECKS:,} checks"
        raise PlanError.at(reader.locate(("rules",), on_key=True), message)
    assert model.max_order
    read = partial(read_band, reader, plan_order=model.max_order, parts=parts, book=book)
    likes = Likes(reader, model.bands, names)
    found = (likes.read(i, read) for i in range(len(model.bands)))
    bands = {band.name: band for band in found if band}
    if len(bands) == len(model.bands):
        bands = introduce(reader, bands, names)
    if need_rules and book.whole:
        reader.add(*uncovered(tuple(bands.values())))
    waivers = [
        read_waiver(reader, entry, ("waivers", i), names, bands if book.whole else {})
        for i, entry in enumerate(model.waivers)
    ]
    accepted = [
        read_acceptance(reader, entry, ("accept", i), names) for i, entry in enumerate(model.accept)
    ]
    choices = read_choices(reader, model.choices, names, bands)
    reader.finish()
    return Plan(
        model.name,
        model.revision,
        model.description,
        model.author,
        model.date,
        source.name,
        digest,
        tuple(reader.files.values()),
        tuple(bands.values()),
        tuple(filter(None, waivers)),
        tuple(filter(None, accepted)),
        (*parts.mixers.unused(), *parts.filters.unused(), *parts.plls.unused()),
        model.unit,
        reader.context["frequencies"],
        choices=choices,
    )


def uncovered(bands: tuple[Band, ...]) -> list[Problem]:
    """A band that no rule covers could never fail."""
    return [
        Problem(band.location, f"no rule covers band {quoted(band.name)}; add min_offset or a rule")
        for band in bands
        if not band.rules
    ]


def _head(reader: Reader) -> tuple[PlanModel, set[str]]:
    """The top-level keys, and those among them that were wrong."""
    data = reader.top_keys()
    if "format" in data:  # first, because the keys of a newer format are not mistakes
        try:
            format_of(text_of(data["format"]))
        except ValueError as error:
            raise PlanError.at(reader.locate(("format",)), f"format: {error}") from None
    entries = data["bands"] if isinstance(data.get("bands"), list) else []
    reader.context["bands"] = dict.fromkeys(x.strip() for x in map(name_of, entries) if x)
    reader.context["frequencies"] = read_names(reader, data.get("frequencies"))
    model, broken = reader.salvage(PlanModel, data, (), _PLACEHOLDERS)
    assert model
    return model, broken


def _band_names(reader: Reader, entries: list[Any]) -> dict[str, int]:
    """The index of each band by name."""
    names: dict[str, int] = {}
    for i, entry in enumerate(entries):
        name = name_of(entry)
        if name is not None and (first := names.setdefault(name.strip(), i)) != i:
            line = reader.locate(("bands", first)).line
            reader.error(
                ("bands", i, "name"), f"a band named {quoted(name)} is already on line {line}"
            )
    return names
