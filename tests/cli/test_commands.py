"""Exit statuses and messages, through the real command line."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import spurcheck
from tests.support import BAND, FAILING, PASSING, SPECS, cli, command, environment, flat, write

STATUSES = {
    "radio": 0,
    "tuner": 0,
    "wideband": 0,
    "transverter": 0,
    "radio-rev-c": 1,
    "ubitx": 1,
    "tutorial": 1,
}
STATUSES |= dict.fromkeys(("dac-transmitter", "fm-receiver", "hf-receiver", "if-sampling"), 0)
STATUSES |= dict.fromkeys(("direct-sampling", "duplex", "fractional-n", "iq-transmitter"), 0)
STATUSES |= dict.fromkeys(("land-mobile", "radar-source", "sdr-receiver"), 0)
SLOW = ("fractional-n", "iq-transmitter", "sdr-receiver")
EXAMPLES = [
    pytest.param(path, id=path.stem, marks=[pytest.mark.long] * (path.stem in SLOW))
    for path in sorted(SPECS.rglob("*.yaml"))
]


@pytest.mark.parametrize("path", EXAMPLES)
def test_examples(path):
    done = cli("run", path)
    assert (done.returncode, done.stderr) == (STATUSES.get(path.stem, 1), "")
    assert sorted(p.name for p in Path("reports").iterdir()) == [
        f"{path.stem}.html",
        f"{path.stem}.json",
    ]
    assert max(map(len, done.stdout.splitlines())) <= 80


def test_the_example_uses_all_four_cases_and_is_clean_when_strict():
    assert cli("run", SPECS / "radio.yaml", "--strict", "-f", "json").returncode == 0
    bands = json.loads(Path("reports/radio.json").read_text())["bands"]
    assert [band["case"] for band in bands] == [1, 2, 3, 4]


def test_a_finding_is_a_sentence():
    done = cli("run", write("p.yaml", FAILING.replace("200-400", "300-400")))
    assert (
        "4LO-3IN (order 7) is within 10 MHz when tuned 320 to 380 MHz;"
        " it crosses the wanted signal at 350 MHz."
    ) in flat(done.stdout)


def test_a_bad_plan_hides_no_other_and_outranks_a_failure():
    plans = write("bad.yaml", "name: ["), write("fails.yaml", FAILING), write("ok.yaml", PASSING)
    done = cli("run", *plans, "-f", "json")
    assert done.returncode == 2
    assert re.match(r"bad\.yaml:1:\d+: invalid YAML", done.stderr)
    assert "3 plans: 1 passed, 1 failed, 1 with errors" in done.stdout
    assert sorted(p.name for p in Path("reports").iterdir()) == ["fails.json", "ok.json"]
    assert [cli("validate", *some).returncode for some in (plans, plans[1:])] == [2, 0]


def test_plans_with_one_stem_get_a_report_each():
    names = ["a/p.yaml", "b/P.yaml", "a/p.yml", "a-p.yaml"]
    cli("run", *(write(name, PASSING.replace("Radio", name)) for name in names), "-f", "json")
    written = {p.name.lower(): json.loads(p.read_text()) for p in Path("reports").iterdir()}
    assert sorted(data["plan"]["name"] for data in written.values()) == sorted(names)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("run missing.yaml", "missing.yaml: no such file"),
        ("run .", "this is a folder"),
        (f"run {os.devnull}", "a device"),
        ("run p.yaml -f htm", "did you mean 'html'?"),
        ("run p.yaml --paper A0", "use A4 or Letter"),
        ("run p.yaml --templates nowhere", "needs a folder"),
        ("run p.yaml -o p.yaml", "is not a folder"),
        ("run p.yaml --baseline gone.json", "gone.json: no such file"),
        ("run", "Missing argument"),
        ("spurs p.yaml --band vhf", "did you mean 'uhf'?"),
        ("search p.yaml --from 10 --to 20MHz", "--from: '10' has no unit"),
        ("diff p.yaml p.yaml -f sarif", "not a format of this command"),
        ("init p.yaml", "exists already"),
    ],
)
def test_bad_usage(arguments, message):
    write("p.yaml", PASSING)
    done = cli(*arguments.split())
    assert (done.returncode, message in done.stderr) == (2, True), done.stderr
    assert Path("p.yaml").read_text() == PASSING


def test_init_writes_a_plan_that_passes():
    assert cli("init", "specs/new.yaml").returncode == 0
    assert cli("run", "specs/new.yaml", "--strict").returncode == 0


def test_version_help_and_schema():
    assert cli("--version").stdout == f"spurcheck {spurcheck.__version__}\n"
    assert "bands" in json.loads(cli("schema").stdout)["required"]
    for name in (
        "run",
        "validate",
        "spurs",
        "diff",
        "search",
        "identify",
        "standards",
        "init",
        "schema",
    ):
        text = cli(name, "--help").stdout
        assert f"spurcheck {name} " in text.partition("Example")[2]
        assert not any(python in text for python in ("str>", "list[", "{", "\\"))


def test_spurs_needs_no_rules():
    done = cli("spurs", write("p.yaml", PASSING.replace("min_offset: 10 MHz", "")))
    assert (done.returncode, "image" in done.stdout) == (0, True)


def test_hundreds_of_findings_stay_short():
    many = "".join(f"  - {BAND.replace('uhf', f'b{i}')}\n" for i in range(30))
    done = cli(
        "run", write("p.yaml", FAILING.replace("order: 7", "order: 15") + many), "-f", "json"
    )
    assert "in 31 of 31 bands" in done.stdout
    assert len(done.stdout.splitlines()) < 60


def test_names_stay_text_on_any_console():
    name = r'"[red]\e[2J\u03a9\n::error::x ##[group]"'
    write("p.yaml", FAILING.replace("uhf", name).replace("Radio", '"::stop-commands::x"'))
    done = cli("run", "p.yaml", env={"PYTHONIOENCODING": "cp1252"})
    assert r"[red]\x1b[2J\u03a9" in done.stdout
    assert not re.search(r"\x1b|^\s*::|##\[", done.stdout, re.MULTILINE)


@pytest.mark.skipif(os.name == "nt", reason="needs a pseudo-terminal")
@pytest.mark.parametrize(("env", "coloured"), [({}, True), ({"NO_COLOR": "1"}, False)])
def test_colour_on_a_terminal(env, coloured):
    ours, theirs = os.openpty()
    arguments = command("run", write("p.yaml", PASSING), "-f", "json")
    subprocess.run(arguments, stdout=theirs, env=environment(TERM="xterm", **env), check=True)
    assert (b"\x1b[" in os.read(ours, 10_000)) == coloured
    os.close(ours)
    os.close(theirs)


def test_a_plain_run_imports_nothing_heavy():
    arguments = [sys.executable, "-X", "importtime", *command("run", SPECS / "radio.yaml")[1:]]
    done = subprocess.run(arguments, capture_output=True, text=True, env=environment(), check=True)
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "jinja2" in imported
    assert not imported & {"weasyprint", "skrf", "numpy", "rich"}


def test_an_old_epoch_does_not_revive_a_waiver():
    waiver = "waivers: [{band: uhf, product: 4LO-3IN, reason: x, expires: 2020-01-01}]"
    write("p.yaml", FAILING.replace("200-400", "330-400") + waiver)
    assert cli("run", "p.yaml", env={"SOURCE_DATE_EPOCH": "0"}).returncode == 1
