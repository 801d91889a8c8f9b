import ast
import json
import subprocess
import sys
import zipfile
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

from tests.support import ROOT, SPECS, cli

LAYERS = ["geometry", "radio", "solve", "basics", "readers", "plan", "gate", "diff", "explore"]
LAYERS += ["report", "cli"]
HEAVY = {"jinja2", "multiprocessing", "numpy", "skrf", "weasyprint", "watchfiles"}
HEAVY |= {"spurcheck.report.html", "spurcheck.report.pdf"}
# They load the package's names, or a command, only when those are asked for.
ENTRIES = {"spurcheck", "spurcheck.cli.main"}
# What `run` loads only for a baseline, --watch or hints.
ON_REQUEST = {
    ("spurcheck.cli.commands.run", f"spurcheck.{name}")
    for name in ("cli.watch", "diff.compare", "diff.snapshot", "explore.hints")
}


def imports():
    """By module: each import as the name of a module, and whether it is at the top of the file."""
    trees = {
        ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): ast.parse(
            path.read_text(encoding="utf-8")
        )
        for path in (ROOT / "spurcheck").rglob("*.py")
    }
    found = {module: [] for module in trees}
    for module, tree in trees.items():
        top = list(tree.body)
        for node in tree.body:
            if isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING":
                top += node.body
        for node in ast.walk(tree):
            if isinstance(node, ast.Import):
                found[module] += [(alias.name, node in top) for alias in node.names]
            elif isinstance(node, ast.ImportFrom):
                inner = (f"{node.module}.{alias.name}" for alias in node.names)
                names = [name if name in trees else node.module for name in inner]
                found[module] += [(name, node in top) for name in names]
    return found


def test_imports_point_only_up_and_form_no_cycle():
    every = imports()
    TopologicalSorter({module: dict(names) for module, names in every.items()}).prepare()
    for module, names in every.items():
        layer = f"{module}.".split(".")[1]
        for name, at_the_top in names:
            top, inner, *_ = f"{name}.".split(".")
            may_wait = HEAVY & {top, name} or module in ENTRIES or (module, name) in ON_REQUEST
            assert at_the_top or may_wait, (module, name)
            if top == "spurcheck" and layer in LAYERS:
                assert inner not in LAYERS[LAYERS.index(layer) + 1 :], (module, name)
            elif layer in LAYERS[:3]:
                assert top in sys.stdlib_module_names, (module, name)


def test_a_run_that_passes_loads_neither_diff_nor_search():
    command = [sys.executable, "-v", "-m", "spurcheck", "run", SPECS / "radio.yaml"]
    told = subprocess.run(command, check=True, capture_output=True, text=True).stderr
    assert "import 'spurcheck.report.html'" in told
    for package in ("diff", "explore.search", "explore.hints", "report.pdf"):
        assert f"import 'spurcheck.{package}" not in told


@pytest.mark.long
def test_the_wheel_runs_the_example_outside_the_checkout():
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", Path.cwd()]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    with zipfile.ZipFile(next(Path().glob("*.whl"))) as wheel:
        wheel.extractall("site")
    Path("site/spurcheck/templates/logo.html").write_text("from the wheel")
    env = {"PYTHONPATH": str(Path("site").absolute())}
    assert cli("run", SPECS / "radio.yaml", env=env).returncode == 0
    assert "from the wheel" in Path("reports/radio.html").read_text(encoding="utf-8")
    assert cli("init", env=env).returncode == 0
    listed = json.loads(cli("standards", "--json", env=env).stdout)
    assert len(listed) == len(list(Path("site").rglob("builtin/*.yaml"))) == 9
    assert "47 CFR 97.307(e)" in cli("run", SPECS / "transverter.yaml", env=env).stdout
