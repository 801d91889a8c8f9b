"""The plans that the benchmarks run. All values are illustrative."""

import math
from pathlib import Path

_TABLE = Path(__file__).resolve().parent.parent / "specs" / "parts" / "ring-mixer.csv"
_LEVEL_RULES = "rules: [{min_suppression: 60 dB}, {keep_out: band, min_suppression: 80 dB}]"


def _with_levels(name: str) -> list[str]:
    """The head of a plan at order 9, with a mixer table and two level rules."""
    ring = (
        f"table: '{_TABLE}', reference_power: -10 dBm, beyond_table: 90 dB, conversion_loss: 7 dB"
    )
    return [
        f"name: {name}",
        "max_order: 9",
        f"mixers: {{ring: {{{ring}}}}}",
        _LEVEL_RULES,
        "bands:",
    ]


def _chebyshev(low_mhz: float, high_mhz: float) -> str:
    shape = "shape: chebyshev, order: 5, ripple: 0.1 dB, rejection: 80 dB"
    return f"{{{shape}, passband: {low_mhz:g}-{high_mhz:g} MHz}}"


def chains(count: int, mixers: int) -> str:
    """Receivers 20 MHz wide with two or three mixers, and a filter before and after each."""
    lines = _with_levels(f"{count} chains")
    for i in range(count):
        low = 400 + 10 * i
        stages = [f"filter: {_chebyshev(low - 2, low + 22)}"]
        for k, (mhz, half) in enumerate(((1217, 10), (70.1, 0.5), (10.7, 0.1))[:mixers], 1):
            stages.append(f"name: m{k}, mixing: lo-in, output: {mhz} MHz, mixer: ring")
            stages.append(f"filter: {_chebyshev(mhz - half, mhz + half)}")
        listed = ", ".join(f"{{{stage}}}" for stage in stages)
        keys = f"input: {low}-{low + 20} MHz, bandwidth: 100 kHz, input_power: -30 dBm"
        lines.append(f"  - {{name: b{i}, mode: rx, {keys}, stages: [{listed}]}}")
    return "\n".join(lines) + "\n"


def many_bands(count: int, order: int, per_filter: int = 0) -> str:
    """Bands 20 MHz wide from 200 MHz to 2.2 GHz, in the four cases by turns.

    With `per_filter` they have levels, and so many neighbours share each filter.
    """
    lines = [f"name: {count} bands", f"max_order: {order}", "min_offset: 10 MHz", "bands:"]
    if per_filter:
        lines = _with_levels(f"{count} bands")
        filters = [
            f"  f{k}: {_chebyshev(mhz, mhz + 14 + 10 * per_filter)}"
            for k, mhz in enumerate(range(198, 2198, 10 * per_filter))
        ]
        lines[-1:-1] = ["filters:", *filters]
    for i in range(count):
        low = 200 + 10 * (i % 200) + i // 200 / 10
        rf, below = f"{low:g}-{low + 20:g} MHz", f"{low - 70:g} MHz"
        keys = (
            f"mode: rx, input: {rf}, output: 70 MHz, mixing: lo-in",
            f"mode: rx, input: {rf}, lo: {below}, mixing: in-lo",
            f"mode: tx, output: {rf}, lo: {below}, mixing: in+lo",
            f"mode: tx, output: {rf}, input: 70 MHz, mixing: lo-in",
        )[i % 4]
        if per_filter:
            keys += f", mixer: ring, input_power: -20 dBm, filter: f{i % 200 // per_filter}"
        lines.append(f"  - {{name: b{i}, {keys}}}")
    return "\n".join(lines) + "\n"


def shared_if() -> str:
    """Five receivers with one IF."""
    spans = ("824-849", "1710-1785", "1920-1980", "2400-2483.5", "3400-3600")
    lines = ["name: Five bands", "max_order: 15", "min_offset: 10 MHz", "bands:"]
    lines += [
        f"  - {{name: b{i}, mode: rx, input: {span} MHz, output: 200 MHz, mixing: lo-in}}"
        for i, span in enumerate(spans)
    ]
    return "\n".join(lines) + "\n"


def measured_filter(folder: Path, points: int) -> str:
    """A receiver behind a Touchstone file, which is written into `folder`."""
    rows = ["# MHz S DB R 50"]
    for i in range(points):
        mhz = 10 + 3000 * i / (points - 1)
        loss_db = min(10 * math.log10(1 + ((mhz / 440 - 440 / mhz) * 5) ** 10), 70) + 1
        rows.append(f"{mhz:.4f} -20 0 {-loss_db - 0.2 * math.sin(i):.3f} 0 -20 0 -20 0")
    (folder / f"{points}.s2p").write_text("\n".join(rows))
    return (
        "name: Measured\nmax_order: 15\nrules: [{min_suppression: 60 dB}]\nbands:\n"
        "  - {name: a, mode: rx, input: 410-470 MHz, output: 140 MHz, mixing: lo-in,"
        f" mixer: {{beyond_table: 30 dB}}, filter: {{touchstone: {points}.s2p}}}}\n"
    )


def generated(folder: Path) -> dict[str, str]:
    """The text of each plan, by the name that a case gives it."""
    texts = {f"bands{n}": many_bands(n, 15) for n in (200, 2000)}
    texts |= {f"order{n}": many_bands(200, n) for n in (30, 60)}
    texts |= {f"filters{n}": many_bands(200, 9, per_filter=200 // n) for n in (10, 200)}
    texts |= {f"mixers{n}": chains(1, n) for n in (2, 3)}
    texts |= {f"points{n}": measured_filter(folder, n) for n in (100, 10_000)}
    return texts | {"chains10": chains(10, 3), "shared_if": shared_if()}
