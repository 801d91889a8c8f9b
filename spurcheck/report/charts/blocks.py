"""The block diagram. Each block is a drawing of its own, so that a long chain wraps like text."""

from typing import NamedTuple

from spurcheck.basics.units import db, dbm, hz, hz_range
from spurcheck.gate.stage_facts import Outline, StageRow
from spurcheck.report.charts.chart import shortened

_MOST_LETTERS = 17
_MOST_CLOCKS = 2


class Block(NamedTuple):
    """`source` is the LO or sample clock that drives it, and `clocks` are those that leak in."""

    symbol: str
    name: str
    facts: str
    source: list[str]
    clocks: list[str]
    frequency: str
    level: str


def blocks(outline: Outline) -> list[Block]:
    """The input, each stage, and the output if a clock enters there."""
    first, last = outline.stages[0], outline.stages[-1]
    found = [Block("port", "input", "", [], [], hz_range(first.input_hz), dbm(outline.input_dbm))]
    found += [_block(row, _clocks(outline, row.name)) for row in outline.stages]
    if clocks := _clocks(outline, "output"):
        found.append(Block("port", "output", "", [], clocks, hz_range(last.output_hz), ""))
    return found


def _clocks(outline: Outline, into: str) -> list[str]:
    clocks = [clock for clock in outline.clocks if clock.into == into]
    if len(clocks) == 1:
        return [shortened(clocks[0].name, _MOST_LETTERS), hz_range(clocks[0].frequency_hz)]
    names = [shortened(clock.name, _MOST_LETTERS) for clock in clocks]
    return names if len(names) <= _MOST_CLOCKS else [names[0], f"and {len(names) - 1} more"]


def _block(row: StageRow, clocks: list[str]) -> Block:
    change_db = row.gain_db - row.loss_db
    facts = [f"{'+' * (change_db > 0)}{db(change_db)}"] if change_db else []
    symbol, source = row.kind, []
    if row.sampling:
        facts.insert(0, f"zone {row.sampling.zone}")
        interleaved = f", {row.divisions} interleaved" * (row.divisions > 1)
        source = [f"clock{interleaved}", hz(row.sampling.rate_hz)]
    elif row.lo_hz:
        facts.insert(0, row.mixing or "")
        source = [
            "LO" + f", multiplied by {row.divisions}" * (row.divisions > 1),
            hz_range(row.lo_hz),
        ]
    elif row.tracks:
        facts.insert(0, "tracking")
    elif row.kind != "filter":
        symbol = "pad" if row.gain_db < 0 else "amplifier"
    name = shortened(row.name, _MOST_LETTERS)
    return Block(
        symbol, name, ", ".join(facts), source, clocks, hz_range(row.output_hz), dbm(row.wanted_dbm)
    )
