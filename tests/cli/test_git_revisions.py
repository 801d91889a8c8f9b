"""A revision gives the files that a checkout of it would, or says why it cannot."""

from pathlib import Path

import pytest

from spurcheck.basics.errors import PlanError
from spurcheck.readers.sources import DiskFile, locate
from tests.support import cli, git, with_keys, write

POINTER = f"version https://git-lfs.github.com/spec/v1\noid sha256:{'0' * 64}\nsize 12\n"


@pytest.fixture(autouse=True)
def _repository(_in_empty_folder):
    for name in ("t.csv", "specs/t.csv", "lib/t.csv", "lib/mixers/t.csv", "lib/[é] *.csv"):
        write(name, name)
    write("specs/p.yaml", with_keys("mixer: {table: big.csv}"))
    write("specs/big.csv", POINTER)
    links = {"parts": "../lib/mixers", "one.csv": "./parts/../t.csv", "loop": "loop", "up": "../.."}
    for name, target in (links | {"fixed": Path("t.csv").absolute()}).items():
        Path("specs", name).symlink_to(target)
    git("init", "-b", "main")
    git("add", ".")
    git("update-index", "--add", "--cacheinfo", f"160000,{'1' * 40},vendor")
    git("commit", "-m", "Add the plan")


@pytest.mark.parametrize(
    ("path", "found"),
    [
        ("parts/../t.csv", "lib/t.csv"),
        ("parts\\..\\..\\t.csv", "t.csv"),
        ("./parts//t.csv", "lib/mixers/t.csv"),
        ("one.csv", "lib/t.csv"),
        ("../lib/[é] *.csv", "lib/[é] *.csv"),
    ],
)
def test_links_are_followed_as_on_disk(path, found, monkeypatch):
    assert DiskFile("specs/p.yaml").beside(path).read(99) == found.encode()
    monkeypatch.chdir("lib")
    for plan in (
        "main:specs/p.yaml",
        "main:../specs/p.yaml",
        "main:./../specs/p.yaml",
        ":specs/p.yaml",
    ):
        assert locate(plan).beside(path).read(99) == found.encode()


@pytest.mark.parametrize(
    ("path", "cause"),
    [
        ("../vendor/t.csv", "'vendor' is a submodule"),
        ("big.csv", "Git LFS pointer"),
        ("loop", "form a loop"),
        ("up/t.csv", "leaves the repository"),
        ("fixed", "'specs/fixed' is a link"),
        ("absent/../t.csv", "no such file"),
        ("t.csv/../t.csv", "is a file, not a folder"),
        ("parts", "a folder, not a file"),
    ],
)
def test_the_cause_is_named(path, cause):
    with pytest.raises(PlanError, match=cause):
        locate("main:specs/p.yaml").beside(path).read(999)


def test_above_a_plan_at_the_top_is_outside(monkeypatch):
    monkeypatch.chdir("lib")
    with pytest.raises(PlanError, match="leaves the repository"):
        locate("main:p.yaml").beside("../t.csv").read(99)


@pytest.mark.parametrize("plan", ["specs/p.yaml", "main:specs/p.yaml"])
def test_a_pointer_is_bad_input_on_the_plans_line(plan):
    done = cli("diff", plan, plan)
    assert (done.returncode, done.stderr.startswith(f"{plan}:5:")) == (2, True)
    assert "LFS" in done.stderr
