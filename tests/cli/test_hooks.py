"""The pre-commit hooks, which are given every changed YAML file in specs/."""

from pathlib import Path

import pytest
import yaml

from spurcheck.cli.other_files import only_plans
from tests.support import FAILING, PASSING, ROOT, cli, write

HOOKS = yaml.safe_load((ROOT / ".pre-commit-hooks.yaml").read_text())
STANDARD = "title: Ours\nrules: [{min_suppression: 40 dB}]\n"
PARTS = "filters: {low: {lowpass: 1 GHz, rejection: 40 dB}}\n"


@pytest.mark.parametrize("hook", HOOKS, ids=lambda hook: hook["id"])
def test_a_hook_skips_what_is_no_plan(hook):
    arguments = hook["entry"].split()[1:]
    others = write("standard.yaml", STANDARD), write("parts.yaml", PARTS)
    done = cli(*arguments, *others)
    assert (done.returncode, done.stdout.count("Skipped")) == (0, 2)
    assert cli(*arguments, *others, write("p.yaml", PASSING + "oops: 1")).returncode == 2
    assert cli(arguments[0], *others).returncode == 2


def test_a_failing_plan_fails_beside_a_standard():
    files = write("standard.yaml", STANDARD), write("p.yaml", FAILING)
    assert cli(*HOOKS[0]["entry"].split()[1:], *files).returncode == 1


def test_every_built_in_standard_is_known_as_one():
    standards = [str(path) for path in ROOT.glob("spurcheck/**/builtin/*.yaml")]
    assert standards
    assert only_plans(standards) == []


@pytest.mark.parametrize(
    "text",
    [
        "",
        "- name: Radio",
        "title: [",
        "name: Radio",
        "rules: [{min_offset: 1 MHz}]",
        PASSING.replace("name: Radio", "title: Radio"),
        PARTS + PASSING.replace("bands", "band"),
        PARTS + "BANDS: []",
        PARTS + "name: Radio\nband: []",
        PARTS + "name: Radio\nrules: []",
        None,
    ],
)
def test_a_broken_plan_is_not_skipped(text):
    if text is not None:
        Path("p.yaml").write_text(text)
    assert only_plans(["p.yaml"]) == ["p.yaml"]
