"""The block diagram. Each block is a drawing of its own, so that a long chain wraps like text."""

from typing import NamedTuple

from spurcheck.basics.units import dbm, hz, hz_range, listing
from spurcheck.gate.stage_facts import Outline, StageRow
from spurcheck.report.charts.chart import shortened
from spurcheck.report.words import signed_db

_MOST_LETTERS = 17
_MOST_ENTERING = 2
_MOST_NOTES = 12


class Block(NamedTuple):
    """`source` is the oscillator that drives it. `entering` are clocks or neighbours that get in.

    `mark` stands inside the symbol. `wires` is 2 on a side that carries I and Q, and else 1.
    """

    symbol: str
    name: str
    frequency: str
    level: str
    wires: tuple[int, int]
    entering: list[str]
    facts: str = ""
    source: tuple[str, ...] = ()
    mark: str = ""


def blocks(outline: Outline) -> list[Block]:
    """The input, each stage, and the output if a clock enters there."""
    first, last = outline.stages[0], outline.stages[-1]
    heard, wires = _names([name for name, _ in outline.neighbours]), 1 + first.complex_in
    level = dbm(outline.input_dbm)
    found = [Block("port", "input", hz_range(first.input_hz), level, (0, wires), heard)]
    found += [_block(row, _clocks(outline, row.name)) for row in outline.stages]
    if clocks := _clocks(outline, "output"):
        wires = 1 + last.complex_out
        found.append(Block("port", "output", hz_range(last.output_hz), "", (wires, wires), clocks))
    return found


def block_notes(outline: Outline) -> list[str]:
    """What the blocks have no room for."""
    notes = [f"Clock {clock.name}: {clock.text}." for clock in outline.clocks]
    notes += [f"{row.name}: {row.pll.text}." for row in outline.stages if row.pll]
    heard = [f"{name} ({text})" for name, text in outline.neighbours]
    return notes + [f"Neighbours: {listing(heard, _MOST_NOTES)}."] * bool(heard)


def _clocks(outline: Outline, into: str) -> list[str]:
    clocks = [clock for clock in outline.clocks if clock.into == into]
    names = _names([clock.name for clock in clocks])
    return [*names, hz_range(clocks[0].frequency_hz)] if len(clocks) == 1 else names


def _names(names: list[str]) -> list[str]:
    short = [shortened(name, _MOST_LETTERS) for name in names]
    return short if len(short) <= _MOST_ENTERING else [short[0], f"and {len(short) - 1} more"]


def _block(row: StageRow, clocks: list[str]) -> Block:
    symbol, fact, mark, pll = row.kind, "", "", " (PLL)" * bool(row.pll)
    source: tuple[str, ...] = ()
    if row.sampling:
        fact, mark = (
            "I/Q pair" if row.complex_out else f"zone {row.sampling.zone}",
            row.kind.upper(),
        )
        interleaved = f", {row.divisions} interleaved" * (row.divisions > 1)
        source = f"clock{pll}{interleaved}", hz(row.sampling.rate_hz)
    elif row.lo_hz:
        symbol, fact = ("iq", "I/Q") if row.iq else ("mixer", row.mixing or "")
        source = (
            f"LO{pll}" + f", multiplied by {row.divisions}" * (row.divisions > 1),
            hz_range(row.lo_hz),
        )
    elif row.nco_hz:
        source = "NCO", hz_range(row.nco_hz)
    elif row.data_rate_hz:
        fact, mark = f"data at {hz(row.data_rate_hz, 5)}", str(row.factor)
    elif row.factor:
        mark = f"\u00d7{row.factor}"
    elif row.pll:
        source = ("PFD", hz(row.pll.pfd_hz)) if row.pll.pfd_hz else ()
    elif row.tracks:
        fact = "tracking"
    elif row.kind == "amplifier" and row.gain_db < 0:
        symbol = "pad"
    change_db = row.gain_db - row.loss_db
    facts = ", ".join(filter(None, [fact, signed_db(change_db) if change_db else ""]))
    place = hz_range(row.output_hz), dbm(row.wanted_dbm), (1 + row.complex_in, 1 + row.complex_out)
    return Block(symbol, shortened(row.name, _MOST_LETTERS), *place, clocks, facts, source, mark)
