"""The examples of the README and the manual, run as they are printed."""

import hashlib
import json
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest
import yaml

import spurcheck
from spurcheck.basics import limits
from spurcheck.plan.rules.kinds import KINDS
from spurcheck.plan.waivers import WARNINGS
from tests.support import ROOT, SPECS, cli, command, environment, findings_of, git, report_of, write

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def text_of(page):
    return (ROOT / page).read_text(encoding="utf-8")


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", text_of(page), re.DOTALL | re.MULTILINE)


@pytest.fixture(autouse=True)
def _with_specs(_in_empty_folder):
    shutil.copytree(SPECS, "specs")


@pytest.mark.parametrize("page", [x for x in PAGES if blocks(x, "console")], ids=lambda x: x.name)
def test_commands_print_what_is_shown(page, request):
    for block in blocks(page, "yaml"):
        if block.startswith("# "):
            write(block.split()[1], block)
    steps = re.findall(
        r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", "".join(blocks(page, "console")), re.MULTILINE
    )
    assert steps
    for line, shown in steps:
        program, *arguments = shlex.split(line)
        if program == "sed":
            _, old, new, _ = arguments[0].split("/")
            write(arguments[3], Path(arguments[1]).read_text().replace(old, new))
            continue
        if "pdf" in arguments:
            request.getfixturevalue("weasyprint")
        printed = cli(*arguments).stdout
        assert re.match(".*".join(map(re.escape, shown.split("...\n"))), printed, re.DOTALL), (
            printed
        )


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.key)
def test_each_kind_of_rule_passes_and_fails_as_shown(kind):
    (page,) = (x for x in PAGES if f"| `{kind.passing}` | `{kind.failing}` |" in text_of(x))
    plan, *waivers = blocks(page, "yaml")
    for rule, status in ((kind.passing, "pass"), (kind.failing, "fail")):
        text = re.sub(r"(?m)^(rules: .*)\]$", rf"\1, {rule}]", plan)
        text += "".join(waiver + "    rule: near\n" for waiver in waivers)
        assert report_of(text)["status"] == status


def test_the_waiver_of_the_rules_page():
    finding = findings_of(report_of("".join(blocks("docs/rules.md", "yaml"))))["2IN-2LO"]
    assert (finding["status"], round(finding["suppression_db"], 2)) == ("waived", 79.11)


def test_the_chain_of_the_chains_page_has_the_labels_shown():
    (plan,) = blocks("docs/chains.md", "yaml")
    assert spurcheck.load_plan(write("p.yaml", plan)).bands[0].order.total == 5
    listed = cli("spurs", write("p.yaml", plan.replace("order: 5", "order: 3")), "--json").stdout
    names = {entry["label"]: entry["name"] for entry in json.loads(listed)}
    assert names["second:LO-IN"] == "second image"
    assert names["first:IN > second:IN"] == "second IF breakthrough"
    assert names["adc:FS-3IN"] == "folded HD3"


def test_every_warning_is_documented():
    text = text_of("docs/warnings.md").partition("## Not checked")[0]
    assert sorted(re.findall(r"^\| `([a-z-]+)` \|", text, re.MULTILINE)) == sorted(WARNINGS)


def whole_plans():
    """The blocks that a reader can copy to a file and run."""
    for page in PAGES:
        for number, block in enumerate(blocks(page, "yaml"), 1):
            if {"name", "bands"} <= set(re.findall(r"(?m)^(\w+):", block)):
                yield pytest.param(block, id=f"{page.name}-{number}")


@pytest.mark.parametrize("plan", list(whole_plans()))
def test_every_whole_plan_loads_and_gets_a_verdict(plan):
    result = spurcheck.check_plan(spurcheck.load_plan(write("whole.yaml", plan)))
    checked = [each.band.name for each in result.bands]
    assert checked == [band["name"] for band in yaml.safe_load(plan)["bands"]]


def test_the_index_lists_every_page():
    linked = set(re.findall(r"\]\(([a-z-]+\.md)", text_of("docs/README.md")))
    assert linked == {page.name for page in PAGES} - {"README.md"}


def test_python_example():
    (code,) = blocks("docs/json.md", "python")
    names = {}
    exec(code, names)
    assert names["search"].zones_hz
    assert all(f"`{name}" in text_of("docs/json.md") for name in names["spurcheck"].__all__)


def test_ci_snippets_and_hooks_run():
    github, gitlab, _ = map(yaml.safe_load, blocks("docs/ci.md", "yaml"))
    hooks = yaml.safe_load(text_of(".pre-commit-hooks.yaml"))
    lines = [github["jobs"]["spurs"]["steps"][2]["run"], gitlab["spurs"]["script"][1]]
    for hook in hooks:
        assert cli(*hook["entry"].split()[1:], "specs/radio.yaml").returncode == 0
    assert [path.name for path in Path().iterdir()] == ["specs"]
    for line in lines:
        assert cli(*line.split()[1:]).returncode == 0
    job = github["jobs"]["spurs"]
    (upload,) = (step for step in job["steps"] if "upload-sarif" in step.get("uses", ""))
    assert (upload["if"][:8], job["permissions"]["security-events"]) == ("always()", "write")
    assert Path(upload["with"]["sarif_file"]).exists()
    assert Path(gitlab["spurs"]["artifacts"]["reports"]["junit"]).exists()


@pytest.mark.parametrize("base_has_plan", [False, True])
def test_ci_snippets_pass_the_pull_request_that_adds_the_plan(base_has_plan):
    git("init", "-b", "origin/main")
    git("add", "specs" if base_has_plan else "specs/parts")
    git("commit", "-m", "Start")
    step = yaml.safe_load(blocks("docs/ci.md", "yaml")[0])["jobs"]["spurs"]["steps"][3]["run"]
    program = f'spurcheck() {{ {shlex.join(command())} "$@"; }}\n'
    env = environment(GITHUB_BASE_REF="main", GITHUB_STEP_SUMMARY="summary.md")
    for script in (step, blocks("docs/ci.md", "sh")[-1]):
        printed = subprocess.check_output(["bash", "-ec", program + script], env=env, text=True)
        assert ("origin/main" in printed) == base_has_plan
    assert Path("summary.md").exists() == base_has_plan


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", text_of(page)):
        path = page.parent / target if target else page
        assert path.exists(), target
        assert not anchor or f"# {anchor.replace('-', ' ')}\n" in text_of(path).lower(), anchor


def test_the_limits_are_the_documented_ones():
    for name in (
        "VALUES",
        "BANDS",
        "PARTS",
        "CHECKS",
        "FINDINGS",
        "PRODUCTS",
        "SEARCHED",
        "ORDER",
        "PATHS",
        "ALL_PATHS",
        "LEADS",
        "LISTED",
        "STAGES",
        "CLOCK_HARMONICS",
        "CLOCKS",
        "NEIGHBOURS",
        "NAMES",
        "INTERLEAVE",
        "LO_MULTIPLIER",
        "MULTIPLIER",
        "RESAMPLING",
        "SIDEBANDS",
        "BOUNDARIES",
        "ZONES",
        "CHAIN_ORDER",
    ):
        assert f"| {getattr(limits, name):,}" in text_of("docs/limits.md")


def test_the_example_report_is_of_the_example_plan():
    digest = hashlib.sha256((SPECS / "radio.yaml").read_bytes()).hexdigest()
    assert digest in text_of("reports/example/radio.html"), "run make example-report"
