"""The plans that the benchmarks run. All values are illustrative."""

import math
from pathlib import Path


def many_bands(count: int, order: int) -> str:
    """Bands 20 MHz wide from 200 MHz to 2.2 GHz, in the four cases by turns."""
    lines = [f"name: {count} bands", f"max_order: {order}", "min_offset: 10 MHz", "bands:"]
    for i in range(count):
        low = 200 + 10 * (i % 200) + i // 200 / 10
        rf, below = f"{low:g}-{low + 20:g} MHz", f"{low - 70:g} MHz"
        keys = (
            f"mode: rx, input: {rf}, output: 70 MHz, mixing: lo-in",
            f"mode: rx, input: {rf}, lo: {below}, mixing: in-lo",
            f"mode: tx, output: {rf}, lo: {below}, mixing: in+lo",
            f"mode: tx, output: {rf}, input: 70 MHz, mixing: lo-in",
        )[i % 4]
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
