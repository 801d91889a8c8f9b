from itertools import permutations

import pytest

from tests.readers.filters.curves import filter_of, losses, refusal

KEYS = "csv: f.csv"
LOSSES = {100: 35.6, 200: 0.9, 400: 0.8, 1250: 36.125}


def rows(pattern):
    """In the pattern, `loss` and `s21` are the level with either sign."""
    return "".join(
        pattern.format(i=i, hz=f * 10**6, mhz=f, ghz=f / 1000, loss=db, s21=-db) + "\n"
        for i, (f, db) in enumerate(LOSSES.items())
    )


LOSS, S21 = rows("{mhz},{loss}"), rows("{mhz},{s21}")


def assert_read(text, keys=KEYS, top=""):
    assert losses(filter_of(keys, {"f.csv": text}, top), *LOSSES) == list(LOSSES.values())


@pytest.mark.parametrize(
    "text",
    [
        "MHz,loss\n" + LOSS,
        "Frequency (MHz),Insertion Loss (dB)\n" + S21,
        "freq_mhz,attenuation_db\n" + "\n".join(LOSS.split()[::-1]),
        '"F [GHz]","S21 [dB]"\n' + rows('"{ghz}","{s21}"'),
        "freqMHz, dB(S(2,1))\n" + S21,
        "MHz,dB\n" + S21,
        "loss,MHz\n" + rows("{loss},{mhz}"),
        "freq,attenuation_db\n" + rows("{mhz}e6,{loss}"),
        "# freq_hz s21_db\n" + rows("{hz:.18e} {s21:.18e}"),
        "# freq_ghz s21_db\n# illustrative\n" + rows("{ghz},{s21}"),
        "Frequency (MHz) Insertion Loss (dB)\n" + rows("  {mhz}   {loss}"),
        "Frequency\tLoss\n(GHz)\t(dB)\n" + rows("{ghz}\t{loss}"),
        "Frequency Loss\n" + rows("{mhz} MHz {loss} dB"),
        rows("{ghz} GHz, {loss} dB"),
        "sep=;\nFrequenz (GHz);Pegel (dB)\n" + rows("{ghz:.3f};{loss}").replace(".", ",") + ";\n",
        "MHz;loss\n" + rows("{mhz};{loss}").replace(".", ",").replace("1250", "1.250"),
        "MHz,loss\n" + rows('"{mhz:,}",{loss}'),
        "MHz,S21\n" + S21.replace("-", "\u2212"),
        ",freq_mhz,s21_db\n" + rows("{i},{mhz},{s21}"),
        "```\n| MHz | Loss |\n|---|--:|\n" + rows("| {mhz} | {loss} |") + "```",
        "MHz,Return Loss (dB),Loss (dB),VSWR,Note\n" + rows("{mhz},12,{loss},1.5,"),
        "freq[Hz];db:Trc1_S21;ang:Trc1_S21;\n" + rows("{hz};{s21};90;"),
        "2.4 GHz board\nIF BW,10 kHz\n\nMHz,loss\n" + LOSS + "# end of sweep\n",
        "!CSV A.01.01\n\nBEGIN CH1_DATA\nFreq(Hz),S11(DB),S12(DB),S21(DB),S21(DEG)\n"
        + rows("{hz},-9,-70,{s21},45")
        + "END\n",
    ],
)
@pytest.mark.parametrize("top", ["", "unit: kHz\n"])
def test_layouts(text, top):
    assert_read(text, top=top)


@pytest.mark.parametrize("head", ["", "frequency,loss\n", "# swept from 0.1 to 1.25 GHz\n"])
def test_the_unit_comes_from_the_filter_or_else_the_plan(head):
    assert_read(head + LOSS, top="unit: MHz\n")
    assert_read(head + LOSS, f"{KEYS}, unit: MHz", "unit: GHz\n")
    assert "like unit: MHz" in refusal(KEYS, {"f.csv": head + LOSS})


def test_a_unit_that_cannot_be_is_refused():
    files = {"f.csv": "Hz,loss\n200e6,1\n400e6,1", "g.csv": "f,loss\n0,1\n400e6,1"}
    assert "remove unit" in refusal(f"{KEYS}, unit: MHz", files)
    assert "plan's unit they reach 400000 GHz" in refusal("csv: g.csv", files, "unit: MHz\n")


@pytest.mark.parametrize(
    ("name", "levels", "expected"),
    [
        ("S21", (-30, 15, 14), [30, -15, -14]),
        ("gain (dB)", (2, 15, 14), [-2, -15, -14]),
        ("loss", (30, -0.1, 1), [30, -0.1, 1]),
        ("loss", (-30, 0.1, -1), [30, -0.1, 1]),
    ],
)
def test_a_gain_keeps_its_sign(name, levels, expected):
    text = "MHz,{}\n100,{}\n200,{}\n400,{}".format(name, *levels)
    assert losses(filter_of(KEYS, {"f.csv": text}), 100, 200, 400) == expected


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("MHz,S11 (dB)\n" + S21, 1, "only 'S11 (dB)'"),
        ("MHz,Return loss\n" + LOSS, 1, "no column holds loss"),
        ("# MHz S11\n" + S21, 1, "no column holds loss"),
        ("MHz,Power (dBm)\n" + S21, 1, "no column holds loss"),
        ("MHz,re:S21,im:S21\n" + rows("{mhz},0.5,-0.5"), 1, "no column holds loss"),
        ("MHz,S21\n100,0.01\n200,0.9\n400,0.9", 1, "look like ratios"),
        ("MHz,S21 (dB)\n" + LOSS, 1, "'loss (dB)' if these are losses"),
        ("MHz,loss\n100,30\n200,-15\n400,-15", 1, "both signs"),
        ("MHz,S21,S31\n" + rows("{mhz},{s21},-3"), 1, "any of 'S21', 'S31'"),
        (rows("{mhz},{s21},-3"), 1, "which of the 3 columns"),
        ("MHz,loss\n" + LOSS.replace(".", ","), 1, "does not name the 3 columns"),
        ("MHz,loss\n100,35\n200,0,9\n400,1", 3, "semicolons"),
        ("MHz;loss\n100;35\n200;1\n1,250;40", 4, "ambiguous"),
        ("MHz,loss\n100,high\n" + LOSS, 2, "cannot read 'high'"),
        ("MHz,loss\nnan,50\n" + LOSS, 2, "neither a header nor a row"),
        ("MHz,loss\n#N/A,50\n" + LOSS, 2, "neither a header nor a row"),
        ("MHz,loss\n" + LOSS + "#DIV/0!,50", 6, "not a row of numbers"),
        ("MHz,loss\n" + LOSS + "1300,", 6, "lacks"),
        ("MHz,loss\n" + LOSS + "MHz,loss\n" + LOSS, 6, "one trace"),
        ("MHz,loss\n" + LOSS + LOSS, 6, "turn back"),
        ("MHz,loss\n" + LOSS.replace("1250", "1.25"), 5, "turn back"),
        ("MHz,loss\n300,1", 1, "two or more"),
        ("100\n200", 1, "two columns"),
        ("", 1, "no rows"),
    ],
)
def test_refused(text, line, cause):
    message = refusal(KEYS, {"f.csv": text})
    assert message.startswith(f"f.csv:{line}:1: ")
    assert cause in message


@pytest.mark.parametrize("delimiter", [",", ";", "\t", "  "])
@pytest.mark.parametrize("mark", ["", "# "])
@pytest.mark.parametrize("level", [("S21 (dB)", "{s21}"), ("Loss", "{loss} dB")])
def test_named_columns_stand_in_any_order(delimiter, mark, level):
    columns = [("Frequency (MHz)", "{mhz}"), level, ("Marker", "M{i}")]
    for order in (*permutations(columns), columns[1::-1]):
        header, pattern = map(delimiter.join, zip(*order, strict=True))
        assert_read(f"Sweep,100,1250\n\n{mark}{header}\n{rows(pattern)}")


def test_two_names_with_spaces_stand_in_either_order():
    assert_read("Insertion Loss (dB) Frequency (MHz)\n" + rows("{loss} {mhz}"))
    assert_read("# Insertion loss Frequency (MHz)\n" + rows("{loss} {mhz}"))


@pytest.mark.parametrize("remark", ["loss in dB versus frequency", "Our 60 dB frequency sweep"])
def test_a_remark_does_not_swap_the_columns(remark):
    assert_read(f"# {remark}\n" + rows("{mhz} {loss}"), top="unit: MHz\n")


def test_a_title_with_figures_is_no_row_above_a_header_with_one():
    assert_read("Sweep,100,1250\nFrequency (MHz),Loss at 25 C\n" + rows("{mhz},{loss}"))


BLANK = "Trace Name,Trace B\nTrace Type,Blank\n"
SWEPT = "RBW,1000\nY Axis Unit,dBm\nTrace Name,Trace A\nTrace Data\n"
LIVE = SWEPT + rows("{hz},{s21}")


@pytest.mark.parametrize(
    "text",
    [
        LIVE + BLANK + BLANK.replace("e B", "e C"),
        LIVE + BLANK + "Trace Data\n" + rows("{hz},0"),
        BLANK + LIVE,
        "Trace 1:;;\nx-Unit;Hz;\ny-Unit;dB;\nValues;4;\n"
        + rows("{hz};{s21};")
        + "Trace 2:;;\nTrace Mode;BLANK;\n",
        "Freq.\tV(out)\n" + rows("{hz:.6e}\t({s21:.6e}dB,-1.2e+02\u00b0)"),
        ("Freq.\tV(n2)\n" + rows("{hz:.6e}\t({s21:.6e}dB,4.5e+001\u00b0)")).encode("cp1252"),
    ],
)
@pytest.mark.parametrize("top", ["", "unit: kHz\n"])
def test_exports_of_analysers_and_simulators(text, top):
    assert_read(text, top=top)


def test_spice_s_other_forms_are_gains_too():
    # 0.06 + 0.08j has a magnitude of 0.1.
    text = "Freq.\tV(out)\n1e8\t6.0e-02,-8.0e-02\n2e8\t(1,5\u00b0)\n4e8\t(3dB,5\u00b0)\n"
    assert losses(filter_of(KEYS, {"f.csv": text}), 100, 200, 400) == [20, 0, -3]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (LIVE + LIVE, "a file holds one trace"),
        (LIVE.replace("dBm", "dBuV"), "powers, not a gain"),
        (SWEPT + rows("{hz},-2{loss}"), "powers, not a gain"),
        ("Freq.\tV(a)\tV(b)\n" + rows("{hz}\t(0dB,0\u00b0)\t({s21}dB,0\u00b0)"), "any of"),
    ],
)
def test_exports_that_are_no_one_gain(text, cause):
    assert cause in refusal(KEYS, {"f.csv": text})


def test_a_long_file_loses_no_row():
    text = "MHz,loss\n" + "".join(f"{f},{f / 100}\n" + "\n" * (f % 7 == 0) for f in range(100, 401))
    assert losses(filter_of(KEYS, {"f.csv": text}), 101, 333, 400) == [1.01, 3.33, 4]
    assert refusal(KEYS, {"f.csv": text + "401,high\n"}).startswith("f.csv:346:")


def test_a_row_that_begins_with_a_word_is_never_dropped():
    text = "Note,MHz,loss\nstop,50,\n" + rows("pass,{mhz},{loss}")
    assert refusal(KEYS, {"f.csv": text}).startswith("f.csv:2:1: ")
    text = "Note,MHz,loss\nstop,20,70\nlow frequency,50,60\n" + rows("pass,{mhz},{loss}")
    assert refusal(KEYS, {"f.csv": text}).startswith("f.csv:3:1: ")
