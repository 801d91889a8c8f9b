"""Random tables, printed in random layouts. It shares no code with the reader."""

from typing import NamedTuple

from spurcheck.radio.mixers.cells import Cells

TITLES = ["", "", "Harmonic table\n", "# from page 3\n\n", "Table 5. Spurs at 25 C, in dBc\n"]
BLANKS = ["-", "N/A", "x", "*"]


class Printed(NamedTuple):
    """`rows` is the plan's key."""

    text: str
    rows: str | None
    cells: Cells


def printed(random):
    return random.choice([_grid, _grid, _grid, _list, _matrix])(random)


def _levels(random, inputs, los):
    """Leakage may be a few dB either way, and so look like a harmonic's number."""
    levels = {}
    for n in inputs:
        for m in los:
            leak = abs(n) + m == 1 or n == 0
            level = random.randint(-3, 30) if leak else random.randint(10, 99)
            levels[n, m] = None if random.random() < 0.1 else level + random.choice([0, 0, 0, 0.5])
    levels[1, 1] = random.choice([0, 0, None])
    levels[max(inputs), max(los)] = 77
    if (-1, 1) in levels:
        levels[-1, 1] = random.choice([0, 1, 25])
    if (0, 0) in levels:
        levels[0, 0] = random.choice([None, 99])
    return levels


def _cells(levels):
    kept = {}
    for (n, m), level in levels.items():
        if level is not None:
            place = (n if m else abs(n), m)
            kept[place] = min(level, kept.get(place, level))
    return Cells(kept, any(n < 0 for n, _ in levels))


def _inputs(random):
    top = random.randint(2, 5)
    return random.choice([range(top + 1)] * 3 + [range(1, top + 2), range(-top, top + 1)])


def _figure(random, level, sign, style):
    if level is None:
        return random.choice(BLANKS)
    text = f"{sign * level + 0:g}"
    if level > 30 and style == "bounds" and random.random() < 0.3:
        return random.choice(["", " "]).join(["<" if sign < 0 else ">", text])
    if level > 0 and style == "pairs":
        return "{} ({})".format(*random.sample([text, f"{sign * (level + 4):g}"], 2))
    if style == "marks" and random.random() < 0.1:
        return text + random.choice(["*", "\u00b9", " [1]", " 1"])
    return text


def _grid(random):
    inputs = _inputs(random)
    los = random.choice([range(random.randint(3, 6))] * 3 + [range(1, 5), [0, 1, 3, 5]])
    levels = _levels(random, inputs, los)
    turned = random.random() < 0.25
    (down, down_port), (across, across_port) = [(inputs, "IF"), (los, "LO")][:: -1 if turned else 1]
    # Harmonics that do not count from 0 cannot go without labels.
    headed = list(across) != list(range(len(across))) or random.random() < 0.7
    labelled = list(down) != list(range(len(down))) or random.random() < 0.7
    down = down[:: random.choice([1, 1, -1]) if labelled else 1]
    sign, style = random.choice([1, -1]), random.choice(["", "", "bounds", "pairs", "marks"])
    grid = [
        [_figure(random, levels[(j, i) if turned else (i, j)], sign, style) for j in across]
        for i in down
    ]
    name = random.choice(["{0}", "{0}", "{0}x{1}", "{0}{1}", "{0} \u00d7 {1}"])
    plus = random.choice(["{:d}", "{:+d}"]) if inputs[0] < 0 else "{:d}"
    if labelled:
        for i, row in zip(down, grid, strict=True):
            row.insert(0, name.format(plus.format(i) if i else 0, down_port))
    corner = random.choice(["", f"{down_port}\\{across_port}", "M\\N"])
    if headed:
        header = [corner] * labelled + [name.format(j, across_port) for j in across]
        grid.insert(random.choice([0, 0, 0, len(grid)]), header)
    if labelled and (side := random.choice(["", "", "M", f"M \u00d7 {down_port}"])):
        at = random.randrange(1, len(grid) - 1)
        grid = [[side * (i == at), *row] for i, row in enumerate(grid)]
    note = "\n1 Limited by the noise floor." if style == "marks" else ""
    text = random.choice(TITLES) + _joined(random, grid) + note
    named = (headed or labelled) and "{1}" in name
    rows = "lo" if turned else "input"
    return Printed(
        text, random.choice([rows, None]) if named or not turned else rows, _cells(levels)
    )


def _joined(random, grid):
    mark = random.choice([",", ";", "\t", " ", "aligned", "markdown"])
    if mark == "aligned":
        just = random.choice([str.ljust, str.rjust, str.center])
        return "\n".join("".join(just(cell, 16) for cell in row) for row in grid)
    if mark == "markdown":
        lines = [f"| {' | '.join(row)} |" for row in grid]
        return "\n".join([lines[0], "|---" * len(grid[0]) + "|", *lines[1:]])
    text = "\n".join(map(mark.join, grid))
    return text.replace(".", ",") if mark == ";" and random.random() < 0.5 else text


def _list(random):
    levels = _levels(random, _inputs(random), range(random.randint(2, 4)))
    cells, sign = _cells(levels), random.choice([1, -1])
    signs = cells.signed and random.random() < 0.5
    lo, other = random.choice([("LO", "IF"), ("m", "n"), ("lo_harmonic", "rf_harmonic")])
    columns = {
        lo: lambda n, m: m,
        other: lambda n, m: abs(n) if signs else n,
        "dBc": lambda n, m: "nan" if levels[n, m] is None else f"{sign * levels[n, m] + 0:g}",
    }
    if signs:
        columns["sign"] = lambda n, m: "+-"[n < 0]
    extras = {
        "freq_MHz": lambda n, m: abs(900 * m + 70 * n),
        "dBm": lambda n, m: -8 - (levels[n, m] or 0),
        "order": lambda n, m: abs(n) + m,
        "kind": lambda n, m: "spur",
    }
    columns |= random.sample(sorted(extras.items()), random.randint(0, 3))
    names = random.sample(list(columns), len(columns))
    places = random.sample(list(levels), len(levels))
    grid = [names] + [[str(columns[name](*place)) for name in names] for place in places]
    rows = "lo" if names.index(lo) < names.index(other) else "input"
    text = random.choice(TITLES) + _joined(random, grid)
    return Printed(text, rows if lo == "m" else random.choice([rows, None]), cells)


def _matrix(random):
    inputs, los = range(random.randint(3, 5)), range(random.randint(2, 5))
    levels = _levels(random, inputs, los)
    comma, stop = random.choice([" ", ", "]), random.choice(["; ", ";\n  ", "\n", "; ...\n"])
    body = stop.join(comma.join(str(levels[n, m]) for m in los) for n in inputs)
    text = random.choice(["[{}]", "% Ring\nimt = [{}];"]).format(body.replace("None", "NaN"))
    return Printed(text, None, _cells(levels))
