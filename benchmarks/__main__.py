"""Prints speed and memory as ratios from one run: python -m benchmarks [ROUNDS [WORD]].

With a word, only the cases that have it in their name are run.
Each round times everything once, so a busy spell slows all alike. The best round counts.
"""

import compileall
import os
import platform
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from math import inf
from pathlib import Path

import spurcheck
from benchmarks import plans, solver
from benchmarks.cases import CASES, Case
from spurcheck.plan.bands.band import Band

_FLOOR = "import typer, yaml, jinja2; from pydantic import BaseModel"
_HERE = Path(__file__).resolve().parent
_SOLVER = Case("the solver alone, order 30", "", "0.33", "float loop")

# It gives the peak memory in MB, if it is a process.
Job = Callable[[], float | None]


def _process(folder: Path, *arguments: str) -> float:
    child = subprocess.Popen([sys.executable, *arguments], stdout=subprocess.DEVNULL, cwd=folder)
    _, status, usage = os.wait4(child.pid, 0)
    child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode not in (0, 1):
        sys.exit(f"{' '.join(arguments)} ended with status {child.returncode}")
    peak_mb: float = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return peak_mb


def _jobs(folder: Path) -> dict[str, Job]:
    for name, text in plans.generated(folder).items():
        (folder / f"{name}.yaml").write_text(text)
    homes = _HERE.parent / "specs", _HERE / "radios", folder
    paths = {path.stem: path for home in homes for path in home.glob("*.yaml")}
    jobs: dict[str, Job] = {"floor": partial(_process, folder, "-c", _FLOOR)}
    for case in CASES:
        words = (str(paths[x[1:-1]]) if x[0] == "{" else x for x in case.command.split())
        jobs[case.what] = partial(_process, folder, "-m", "spurcheck", *words)
    bands = spurcheck.load_plan(paths["order30"]).bands
    if any(
        {path.steps[0][1:3] for path in solver.exact(band)} != solver.float_loop(band)
        for band in bands
    ):
        sys.exit("the solver and the float loop disagree")

    def on_each(solve: Callable[[Band], object]) -> None:
        for band in bands:
            solve(band)

    jobs[_SOLVER.what] = partial(on_each, solver.exact)
    jobs[_SOLVER.against] = partial(on_each, solver.float_loop)
    return jobs


def main(rounds: str = "5", word: str = "") -> None:
    # pip compiles what it installs, the floor's libraries too; a checkout may not be compiled.
    compileall.compile_dir(Path(spurcheck.__file__).parent, quiet=1)
    rows = [case for case in (*CASES, _SOLVER) if case.most and word in case.what]
    best_s = dict.fromkeys(["floor", *(x for row in rows for x in (row.against, row.what))], inf)
    peaks_mb: dict[str, float | None] = {}
    with tempfile.TemporaryDirectory() as folder:
        jobs = _jobs(Path(folder))
        # A slow floor would flatter every row, so it is timed more often than they are.
        for name in ["floor", "floor", *best_s] * int(rounds):
            start = time.perf_counter()
            peaks_mb[name] = jobs[name]()
            best_s[name] = min(time.perf_counter() - start, best_s[name])
    machine = f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores"
    print(f"Python {platform.python_version()}, {machine}; floor {best_s['floor']:.3f} s\n")
    print("| What | Against | Ratio | At most | Peak memory |\n|---|---|---|---|---|")
    for what, _, most, against in rows:
        memory = f"{peaks_mb[what]:.0f} MB" if peaks_mb[what] else "-"
        print(f"| {what} | {against} | {best_s[what] / best_s[against]:.2f} | {most} | {memory} |")


main(*sys.argv[1:3])
