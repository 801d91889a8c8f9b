"""Plans as people save them, and the errors of those that cannot be used."""

import json

import jsonschema
import pytest
import yaml

from spurcheck.plan.schema import plan_schema
from tests.support import BAND, FAILING, MHZ, ROOT, SPECS, errors_of, plan_of, with_keys

NAMED = FAILING.replace("Radio", "Gr\u00f6\u00dfe \u2013 5 \u00b5s")


def band_of(keys):
    return FAILING.replace(BAND, f"{{name: a, {keys}}}")


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"]
)
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_encodings(encoding, newline):
    plan = plan_of(NAMED.replace("\n", newline).encode(encoding))
    assert plan.name == "Gr\u00f6\u00dfe \u2013 5 \u00b5s"
    assert plan.bands[0].location.line == 5


def test_a_stray_byte_does_not_spoil_the_rest():
    assert plan_of(NAMED.encode().replace("\u00b5".encode(), b"\xb5")).name == plan_of(NAMED).name


def test_another_code_page_is_refused_unless_in_a_comment():
    word = "\u0420\u0430\u0434\u0438\u043e"
    assert "plan.yaml:1:7: this text is neither" in errors_of(
        FAILING.replace("Radio", word).encode("cp1251")
    )
    assert plan_of(f"# {word}\n{FAILING}".encode("cp1251")).name == "Radio"


@pytest.mark.parametrize(
    "name", ["no", "on", "40", "1.10", "1e9", "010", "null", "12:30", "2026-01-01"]
)
def test_yaml_converts_nothing(name):
    plan = plan_of(f"revision: {name}\n" + FAILING.replace("uhf", name))
    assert plan.revision == plan.bands[0].name == name


@pytest.mark.parametrize(
    "keys",
    [
        "mode: RX, input: [10,7 MHz, 12 MHz], output: 455 kHz, mixing: High-Side",
        "mode: rx, input: [12M, 10.7M], lo: 11.155-12.455 MHz, output: 0,455 MHz",
        "Mode: rx, LO: 11.155 to 12.455 MHz, OUTPUT: 455k, mixing: LO \u2212 IN",
        "mode: rx, input:\u00a010.7..12 MHz, lo: 11.155..12.455 MHz, mixing: lo-in",
    ],
)
def test_ways_to_write_one_band(keys):
    tuning = plan_of(band_of(keys)).bands[0].tuning
    assert (*tuning.mixings, tuning.input) == ((1, -1), (10_700_000, 12_000_000))
    assert (*tuning.los, tuning.output) == ((11_155_000, 12_455_000), (455_000, 455_000))


def test_anchors_and_merge_keys():
    plan = plan_of("""
        name: Radio
        unit: MHz
        max_order: {total: 9, lo: 7, input: 3}
        min_offset: 010
        x-common: &rx {mode: rx, output: 70, mixing: in-lo}
        bands:
          - {<<: *rx, name: a, input: [200, 400]}
          - {<<: *rx, name: b, input: 1e3, mixing: in-2lo, min_offset: 1}
    """)
    assert [band.tuning.los[0].start for band in plan.bands] == [130 * MHZ, 465 * MHZ]
    assert [band.rules[0].limit.regions[0].high_hz for band in plan.bands] == [10 * MHZ, MHZ]
    assert plan.bands[0].order == (9, 7, 3)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (FAILING + "name: Again\n", "6:1: duplicate key 'name'; it is also on line 1"),
        (FAILING.replace("  - ", "\t- "), "5:1: a tab is not allowed"),
        (
            FAILING.replace("min_offset", "min_ofset"),
            "3:1: unknown key 'min_ofset' in the plan; did you mean 'min_offset'?",
        ),
        (FAILING.replace("10 MHz", "10"), "3:13: min_offset: '10' has no unit"),
        (FAILING.replace("min_offset: 10 MHz\n", ""), "4:5: no rule covers band 'uhf'"),
        (FAILING.replace("10 MHz", ""), "3:1: min_offset: it has no value"),
        (FAILING.replace("10 MHz", "0 MHz"), "3:13: min_offset: it must be above 0 Hz"),
        (
            FAILING.replace("70 MHz", "250 MHz"),
            "lo would be -50 to 150 MHz; for an LO above the input use mixing: lo-in",
        ),
        (FAILING.replace("70 MHz", "0 Hz, iq: false"), "give the mixer iq: true"),
        (FAILING.replace("output: 70", "lo: 300"), "give the mixer iq: true"),
        (with_keys("lo: 131-331 MHz"), "input, lo and output do not agree"),
        (FAILING.replace("70 MHz", "70-80 MHz"), "lo cannot be fixed"),
        (FAILING.replace(", mixing: in-lo", ""), "this needs mixing (in-lo or lo-in)"),
        (FAILING + f"  - {BAND}\n", "6:12: a band named 'uhf' is already on line 5"),
        (
            FAILING + "rules: [{keep_out: band, bands: [vhf]}]",
            "there is no band 'vhf'; did you mean 'uhf'?",
        ),
        (
            FAILING + "rules: [{keep_out: band, max_order: 8}]",
            "max_order: 8 is above the limit of 7",
        ),
        (
            FAILING + "rules: [{name: x}]",
            "the rule needs min_offset, guard, keep_out, mask, min_suppression",
        ),
        (FAILING + "waivers: [{band: uhf, product: 3LO}]", "the waiver needs the key reason"),
        (with_keys("mixer: ring"), "there is no 'ring' under mixers"),
        (with_keys("mixer: {table: gone.csv}"), "gone.csv: no such file"),
        ("format: 2\nchains: []\n", "1:9: format: this spurcheck reads format 1, not 2"),
        ("name: !!python/object/apply:os.getcwd []\n", "1:7: the YAML tag"),
        (FAILING + "---\n" + FAILING, "a second YAML document"),
        ("", "1:1: the file is empty"),
        ("<!DOCTYPE html>\n<html>", "this is a report for reading"),
        ("table: |\n      0 1\n  0 9 9\n", "3:3: this line is indented less than the first line"),
        (with_keys("filter: f.s2p"), "write filter: {touchstone: FILE}"),
        (
            with_keys("min_offset: 1 MHz").replace(
                "min_offset: 10 MHz", "rules: [{min_offset: 99 MHz, min_suppression: 60}]"
            ),
            "a rule named 'min_offset' is already on line 5",
        ),
        (
            with_keys(
                "max_order: {lo: 3, input: 0}, rules: [{keep_out: band, max_order: {lo: 0}}]"
            ),
            "max_order leaves no product to check",
        ),
    ],
)
def test_error(text, message):
    assert message in errors_of(text)


def test_all_errors_come_at_once_in_order():
    errors = errors_of("""\
        name: Radio
        max_order: many
        bands:
          - {name: a, mode: rx, input: 200-400 MHz, output: 250 MHz, mixing: in-lo, step: fine}
          - {name: b, mode: sideways}
        rules:
          - {keep_out: 1,575 MHz}
    """)
    assert [line.split(":")[1] for line in errors.split("\n")] == ["2", "4", "4", "5", "7"]


@pytest.mark.parametrize(
    "path",
    [*SPECS.rglob("*.yaml"), *ROOT.glob("templates/starter-*.yaml")],
    ids=lambda path: path.name,
)
def test_the_schema_accepts_every_example(path):
    data = json.loads(json.dumps(yaml.safe_load(path.read_text(encoding="utf-8")), default=str))
    validator = jsonschema.Draft202012Validator(plan_schema())
    assert validator.is_valid(data)
    data["bands"][0]["inptu"] = 1
    assert not validator.is_valid(data)


def test_the_schema_is_a_json_schema():
    jsonschema.Draft202012Validator.check_schema(plan_schema())


def test_every_key_is_described_and_documented():
    pages = (ROOT / "docs").glob("*.md")
    schema, manual = plan_schema(), "".join(page.read_text(encoding="utf-8") for page in pages)
    for part in (schema, *schema["$defs"].values()):
        for key, about in part["properties"].items():
            assert about["description"]
            assert f"`{key}`" in manual
