import json
import math
import os
import pickle
from pathlib import Path

import pytest

import spurcheck
from tests.readers.filters.curves import filter_of, losses, refusal
from tests.support import ROOT, cli, with_keys, write

KEYS = "touchstone: f.s2p"
LOSSES = {100: 40, 200: 0, 400: 0, 500: 20}
ROWS = "".join(f"{f} -9 0 {-db} 0 -77 0 -9 0\n" for f, db in LOSSES.items())
V1 = f"! illustrative\n# MHz S DB R 50\n{ROWS}"
V2 = (
    "[Version] 2.0\n# MHz S DB R 50\n[Number of Ports] 2\n[Two-Port Data Order] 21_12\n"
    f"[Number of Frequencies] 4\n[Network Data]\n{ROWS}[End]\n"
)
NOISE = "100 1 0.5 20 0.2\n500 2 0.4 30 0.2\n"


def s2p(option, s21, scale=1):
    rows = (f"{f / scale} 0.1 0 {s21(db)} 0.5 0 0.1 0" for f, db in LOSSES.items())
    return f"# {option} R 50\n" + "\n".join(rows)


def with_keywords(lines, text=V2):
    return text.replace("[Network Data]", f"{lines}\n[Network Data]")


@pytest.mark.parametrize(
    "text",
    [
        V1,
        V1 + NOISE,
        V1 + "500 2 0.4 30 0.2\n",
        V1 + "500 -9 0 -25 0 -77 0 -9 0\n",
        V1.replace(" -77", "\n  -77"),
        V1.replace("-77", "-inf"),
        V1.replace("R 50", "R 50\n# GHz S RI"),
        V2,
        V2.replace("2.0", "2.1").upper(),
        V2.replace(" 0 -77", "\n0 -77"),
        V2.replace("[End]", f"[Noise Data]\n{NOISE}[End]"),
        V2.replace("[Number of Ports] 2", "[Number of Ports]\n2"),
        V2 + "Exported by the bench script",
        with_keywords("[Reference]\n! port 1\n50\n! port 2\n50"),
        with_keywords("[Begin Information]\n[Maker] Us\n# 7\n1 2 3\n[End Information]"),
        with_keywords("[Matrix Format] Upper", V2.replace(" -77 0", "")),
        with_keywords("[Matrix Format] Lower", V2.replace(" -77 0", "")),
        V2.replace("21_12", "12_21").replace(" -77 0", "").replace("0 -9 0 ", "0 -9 0 -77 0 "),
        s2p("DB MHz", lambda db: f"{-db} 45"),
        s2p("GHZ S MA", lambda db: f"{10 ** (-db / 20)} -90", 1000),
        s2p("mhz s ri", lambda db: f"{0.6 * 10 ** (-db / 20)} {0.8 * 10 ** (-db / 20)}"),
    ],
)
def test_valid_layouts(text):
    files = {"f.s2p": text.encode("utf-16")}
    filter_ = filter_of(KEYS, files)
    assert (losses(filter_, 100, 150, 300, 450, 501), filter_.notes) == ([40, 20, 0, 10, 0], ())
    assert losses(filter_of(f"{KEYS}, beyond: 30 dB", files), 99) == [30]


def lowpass(parameter, mhz, ohms):
    """N11, N21, N12 and N22 of a series L and a shunt C: a Butterworth with its edge at 500 MHz."""
    x = 1j * math.sqrt(2) * mhz / 500
    a, b, c, d = 1 + x * x, x * ohms, x / ohms, 1
    return {
        "Z": (a / c, 1 / c, 1 / c, d / c),
        "Y": (d / b, -1 / b, -1 / b, a / b),
        "H": (b / d, -1 / d, 1 / d, c / d),
        "G": (c / a, 1 / a, -1 / a, b / a),
    }[parameter]


@pytest.mark.parametrize("parameter", "ZYHG")
@pytest.mark.parametrize(
    # The ohms that 1 stands for in the data: version 1 is normalised to R, and version 2 is not.
    ("head", "ohms", "note"),
    [
        ("# MHz {} RI R 50", 1, ""),
        ("# MHz {} RI R 75", 1, "75 ohms, not 50"),
        ("# MHz {} RI R 1", 50, "between 50 ohm ports"),
        ("[Version] 2.0\n# MHz {} RI R 50\n[Number of Frequencies] 3", 50, ""),
        ("[Version] 2.0\n# MHz {} RI R 1\n[Number of Frequencies] 3", 50, "between 50 ohm ports"),
        ("[Version] 2.1\n# MHz {} RI\n[Reference] 75 75\n[Number of Frequencies] 3", 75, "75 ohms"),
    ],
)
def test_other_parameters_give_the_same_loss(parameter, head, ohms, note):
    sweep = (200, 400, 1000)
    rows = (
        f"{f} " + " ".join(f"{v.real} {v.imag}" for v in lowpass(parameter, f, ohms)) for f in sweep
    )
    filter_ = filter_of(KEYS, {"f.s2p": "\n".join([head.format(parameter), *rows])})
    butterworth = [10 * math.log10(1 + (f / 500) ** 4) for f in sweep]
    assert losses(filter_, *sweep) == pytest.approx(butterworth, abs=1e-5)
    assert [note in text for text in filter_.notes] == [True] * bool(note)


def test_a_series_element_has_h_parameters_but_no_z():
    rows = "".join(f"{f} 2 0 -1 0 1 0 0 0\n" for f in (200, 400))
    # 100 ohms between two ports of 50 halve the voltage.
    assert losses(filter_of(KEYS, {"f.s2p": f"# MHz H RI R 50\n{rows}"}), 300) == [6.0206]


@pytest.mark.parametrize(
    ("text", "note"),
    [
        (V1.replace("R 50", "R 75"), "75 ohms, not 50"),
        (V1.replace("R 50", "R 50 200"), "50 and 200 ohms"),
        (with_keywords("[Reference] 50 200"), "50 and 200 ohms"),
        (s2p("GHz S MA", lambda db: f"{10 ** (-db / 20)} 0", 1000).partition("\n")[2], "no option"),
    ],
)
def test_notes(text, note):
    filter_ = filter_of(KEYS, {"f.s2p": text})
    assert (losses(filter_, 100), [note in said for said in filter_.notes]) == ([40], [True])


def switch(ports):
    """Sij is -i.j dB. Version 1 starts a line for each row of the matrix, and after four pairs."""
    numbers = range(1, ports + 1)
    matrix = "\n".join(" ".join("\n" * (j == 5) + f"-{i}.{j} 0" for j in numbers) for i in numbers)
    return f"# MHz S DB R 50\n200 {matrix}\n400 {matrix}\n"


@pytest.mark.parametrize("ports", [3, 4, 5])
@pytest.mark.parametrize("version", [1, 2])
def test_ports_choose_the_path(ports, version):
    name, text = f"f.S{ports}P", switch(ports)
    if version == 2:
        name, text = "f.ts", f"[Version] 2.0\n[Number of Ports] {ports}\n{text}[End]"
    for path, loss_db in (("1, 3", 3.1), ("3, 1", 1.3), ("2, 3", 3.2)):
        filter_ = filter_of(f"touchstone: {name}, ports: [{path}]", {name: text})
        assert losses(filter_, 300) == [loss_db]
    for keys in ("", ", ports: [1, 6]"):
        message = refusal(f"touchstone: {name}{keys}", {name: text})
        assert f"has {ports} ports" in message
        assert f"ports: [1, {ports}]" in message


def one_trace(values):
    return "# MHz S DB R 50\n" + "".join(f"{f} {values}\n" for f in range(50, 950, 50))


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (V1 + "600 0 0 oops 0 0 0 0 0", 7, "not a row of numbers"),
        (V1 + "600 0 0 nan 0 0 0 0 0", 7, "not a row of numbers"),
        (V1 + "600 0 0 -3", 7, "9 values"),
        (V1 + "600 0 0 -3 0", 7, "9 values"),
        (V1 + "600 0 0 900 0 0 0 0 0", 7, "out of range"),
        (V1 + "450 0 0 0 0 0 0 0 0", 7, "must rise"),
        (V1 + NOISE + "600 0 0 0 0 0 0 0 0", 7, "must rise"),
        (V1 + "# GHz S DB\n600 0 0 0 0 0 0 0 0", 7, "before all data"),
        (V1.replace("DB", "LOG"), 2, "'log' does not belong"),
        (V1.replace("DB", ""), 3, "magnitude is negative"),
        (V1.replace("S DB R 50", "Z DB R 0"), 2, "above 0 ohms"),
        (one_trace("-1"), 2, "rows have 2 values"),
        (one_trace("-1 0"), 2, "use the key csv"),
        (one_trace("-20 0 -1 0"), 2, "rows have 5 values"),
        ("[Version] 2.0\n[Number of Frequencies] 18\n" + one_trace("-1 0"), 2, "it holds 6"),
        (switch(3), 2, "like .s3p"),
        (switch(4), 3, "must rise"),
        (V2.partition("500")[0], 5, "is 4, but it holds 3; the file is cut short"),
        (V2.replace("ies] 4", "ies] 3"), 5, "is 3, but it holds 4"),
        (V2.replace("[Number of Frequencies] 4\n", "").replace("[End]", ""), 1, "cut short"),
        (V2.replace("2.0", "3.0"), 1, "must be 2.0 or 2.1"),
        (V2.replace("21_12", "21"), 4, "21_12 or 12_21"),
        (V2.replace("Ports] 2", "Ports] 1"), 1, "it has 1 port"),
        (V2 + V2, 11, "a second network"),
        (with_keywords("[Reference] 50"), 6, "lacks a value"),
        (with_keywords("[Begin Information]"), 6, "no [End Information]"),
        (with_keywords("[Mixed-Mode Order] D1,2 C1,2"), 6, "mixed-mode"),
        (with_keywords("[Sparse]"), 6, "not a Touchstone keyword"),
        ("# MHz S DB R 50\n", 1, "two or more"),
        ("# MHz S DB R 50\n" + "300 0 0 0 0 0 0 0 0\n" * 2, 1, "two or more"),
    ],
)
def test_refused(text, line, cause):
    message = refusal(KEYS, {"f.s2p": text})
    assert message.startswith(f"f.s2p:{line}:1: ")
    assert cause in message


def test_nothing_that_scikit_rf_prints_reaches_the_json():
    """Some releases say on import that matplotlib is missing."""
    write(
        "site/sitecustomize.py",
        """
        import pathlib, sys

        def chatter(event, arguments):
            if event == "import" and arguments[0] == "skrf.network":
                print("matplotlib not found")
                pathlib.Path("printed").touch()

        sys.addaudithook(chatter)
        """,
    )
    write("f.s2p", V1)
    plan = write("p.yaml", with_keys(f"filter: {{{KEYS}}}"))
    done = cli("spurs", plan, "--json", env={"PYTHONPATH": f"site{os.pathsep}{ROOT}"})
    assert Path("printed").exists()
    assert json.loads(done.stdout)


class Trap:
    def __reduce__(self):
        return Path.touch, (Path("sprung"),)


def test_a_pickle_is_not_run():
    Path("f.s2p").write_bytes(pickle.dumps(Trap(), protocol=0))
    with pytest.raises(spurcheck.PlanError, match="Touchstone"):
        spurcheck.load_plan(write("p.yaml", with_keys(f"filter: {{{KEYS}}}")))
    assert not Path("sprung").exists()
