"""The fixed frequencies of a band that can be moved."""

from collections.abc import Container, Iterable, Sequence

from spurcheck.explore.search.move import Move
from spurcheck.explore.search.retype import pfd_names
from spurcheck.explore.search.tracks import Node, converting, line_at, typed_nodes
from spurcheck.plan.bands.band import Band
from spurcheck.plan.ties import tie_of


def movable(band: Band) -> list[Move]:
    """The RF is never one. A band without stages may move its IF or its LO, typed or not.

    A frequency that hangs on a name moves by that name, and a zero IF does not move.
    """
    stages = [band.chain.stages[place] for place in converting(band)]
    receives, typed = band.chain.receives, list(typed_nodes(band))
    if band.has_stages:
        named = [(key.name, node) for key, node in typed]
    else:
        ifs = ("output", "mixer.output") if receives else ("input",)
        named = [(name, ("signal", int(receives))) for name in ifs]
        named += [(name, ("source", 0)) for name in ("lo", "mixer.lo")]
    # The end of a receiver is no IF if it is digital: it follows from the sample rate.
    kept = [("signal", 0 if receives else len(stages))]
    kept += [("signal", len(stages))] * bool(receives and band.chain.converter)
    kept += [node for key, node in typed if tie_of(key.value)]
    names: dict[Node, list[str]] = {}
    for name, node in named:
        if node not in kept and (line := line_at(stages, node)).flat and line.start:
            names.setdefault(node, []).append(name)
    found = [Move(band, tuple(x), node, line_at(stages, node).start) for node, x in names.items()]
    found += [Move(band, (name,), ("name", 0), hz) for name, hz in band.names_hz.items() if hz]
    plls = {own[0]: (i, own) for i, keys in enumerate(band.keys.lineup) if (own := pfd_names(keys))}
    for place, own in plls.values():
        pll = band.chain.stages[place].synthesiser
        assert pll
        found.append(Move(band, tuple(own), ("pfd", place), pll.pfd_hz))
    return found


def stranded(moves: Sequence[Move], bands: Iterable[Band]) -> list[str]:
    """The bands that do not move, but use the name or a filter that shifts."""
    moving, name = {move.band.name for move in moves}, moves[0].named
    parts = {part.name for move in moves for part in move.shifted.values()}
    others = (band for band in bands if (parts or name) and band.name not in moving)
    return [
        x.name for x in others if name in x.names_hz or any(p.name in parts for _, p in x.filters())
    ]


def listeners(moving: Container[str], bands: Iterable[Band]) -> list[Band]:
    """The bands that hear one that moves, or take its LO as a clock."""
    return [
        band
        for band in bands
        if any(x.band in moving for x in band.keys.neighbours)
        or any(x.lo.rpartition(".")[0] in moving for x in band.keys.clocks)
    ]
