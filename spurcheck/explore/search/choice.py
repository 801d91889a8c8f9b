"""Which frequency of each band a search moves."""

from collections.abc import Sequence

from spurcheck.basics import limits
from spurcheck.basics.errors import PlanError, Problem, quoted
from spurcheck.basics.units import hz
from spurcheck.explore.search.movable import movable
from spurcheck.explore.search.move import Move
from spurcheck.explore.search.tracks import typed_nodes
from spurcheck.plan.bands.band import Band
from spurcheck.plan.ties import tie_of

_OTHERS = "choose other bands with --band"
_BOTH_SWEPT = "sweeps both its IF and its LO"


def chosen_moves(bands: Sequence[Band], name: str | None) -> list[Move]:
    """Without a name: the IF or else the LO of bands without stages, and a chain's only one."""
    options, problems = [], []
    users = [band for band in bands if any(name and x.named == name for x in movable(band))]
    bands = users or bands  # a band that does not hang on a name stays as it is
    for band in bands:
        every = movable(band)
        options.append([move for move in every if name is None or name in move.names])
        if name is None:  # a PFD or a name moves unasked only if nothing else can
            options[-1] = [x for x in every if x.kind not in ("PFD", "frequency")] or every
        if cause := _fault(band, every, options[-1], name):
            problems.append(Problem(band.location, f"band {quoted(band.name)} {cause}"))
    if problems:
        raise PlanError(*problems[: limits.PROBLEMS])
    for kind in (move.kind for move in options[0]):
        found = [move for moves in options for move in moves if move.kind == kind]
        if len(found) == len(bands):
            return found
    groups: dict[str, list[Band]] = {}
    for (move,) in (moves for moves in options if len(moves) == 1):
        groups.setdefault(move.kind, []).append(move.band)
    if len(groups) == 1:  # a sample rate, and bands that could move either of theirs
        groups["IF"] = [moves[0].band for moves in options if moves[1:]]
    (first, some), (second, others) = sorted(groups.items())[:2]
    raise PlanError.at(
        others[0].location,
        f"a fixed {first} ({_names(some)}) and a fixed {second} ({_names(others)}) cannot share"
        " a value; choose bands of one kind with --band",
    )


def _names(bands: list[Band]) -> str:
    return ", ".join(quoted(band.name) for band in bands[:5]) + (", ..." if bands[5:] else "")


def _fault(band: Band, every: list[Move], named: list[Move], name: str | None) -> str | None:
    choices = " or ".join(f"--move {move.names[0]} (now {hz(move.now_hz)})" for move in every)
    for key, _ in typed_nodes(band):
        if key.name == name and not named and (tie := tie_of(key.value)):
            return (
                f"has {name}: {tie.text()}, which moves with {tie.name}; use {choices or _OTHERS}"
            )
    if not every:
        cause = "states no fixed IF, LO or sample rate" if band.has_stages else _BOTH_SWEPT
        return f"{cause}, so there is no fixed frequency to move; {_OTHERS}"
    if name is not None and not named:
        return f"states no fixed frequency {quoted(name)} to move; use {choices}, or {_OTHERS}"
    if band.has_stages and named[1:]:
        return f"has several frequencies that can move; use {choices}"
    for what in named[0].obstacles:
        return f"ties {what} to {named[0].named}; to search, write that frequency as a number"
    if not any(rule.severity == "error" for rule in band.rules):
        return f"has no error rule, so any value would pass; {_OTHERS}"
    if not named[0].keeps_rf and any(rule.standard for rule in band.rules):
        return (
            f"would change its RF with {named[0].names[0]}, and a standard's limits depend on"
            " that; give the RF instead of one of its LOs"
        )
    return None
