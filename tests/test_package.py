import ast
import json
import subprocess
import sys
import zipfile
from pathlib import Path

from tests.support import ROOT, SPECS, cli

LAYERS = ["core", "plan", "gate", "diff", "explore", "report", "cli"]


def test_imports_point_only_up():
    for rank, layer in enumerate(LAYERS):
        for path in (ROOT / "spurcheck" / layer).rglob("*.py"):
            nodes = list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
            names = [node.module for node in nodes if isinstance(node, ast.ImportFrom)]
            names += [a.name for node in nodes if isinstance(node, ast.Import) for a in node.names]
            for top, inner, *_ in (f"{name}.".split(".") for name in names):
                assert top != "spurcheck" or inner not in LAYERS[rank + 1 :], path
                assert layer != "core" or top == "spurcheck" or top in sys.stdlib_module_names, path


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
