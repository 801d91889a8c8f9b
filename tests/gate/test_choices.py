"""Choices: the table against brute force, and what it does to findings, margins and warnings."""

import random
from fractions import Fraction

import pytest

from spurcheck.explore.hints import with_hints
from spurcheck.gate.choices.table import table
from spurcheck.geometry.intervals import Interval, between, union
from tests.support import MHZ, SPECS, TODAY, errors_of, findings_of, report_of, result_of

# With an IF of 70 MHz, 3IN-2LO of `high` crosses the wanted signal at 210 MHz and is a third as far
# from it as the tuning is from there. 4IN-3LO crosses at 280 MHz, with a quarter.
PLAN = """\
name: p
unit: MHz
max_order: 7
min_offset: 10
bands:
  - {name: high, mode: rx, input: 300 to 400, output: 70, mixing: lo-in}
  - {name: low, like: high, mixing: in-lo}
choices:
  - {name: uhf, bands: [high, low]}
"""
WIDE = PLAN.replace("300 to 400", "200 to 400")


def rows_of(report):
    rows = report["choices"][0]["rows"]
    return [(*(hz / MHZ for hz in row["tuned_hz"]), row["band"]) for row in rows]


def best_cover(passing):
    """The bands of the fewest rows, the first in order, from each point's set of passing bands."""
    covers = {None: ()}  # by the band that the last point has

    def best(tried):
        return min(tried, key=lambda bands: (len(bands), bands))

    for bands in passing:
        covers = {
            band: best(rows + (band,) * (band not in (last, None)) for last, rows in covers.items())
            for band in bands or [None]
        }
    return best(covers.values())


@pytest.mark.parametrize("step", [None, Fraction(1)])
def test_the_table_against_brute_force(step, seeds):
    for seed in seeds(400, 4000):
        draw = random.Random(seed)

        def span(low, high, is_open, draw=draw):
            first = draw.randint(low, high)
            ends = map(Fraction, (first, min(first + draw.choice((0, 1, 2, 5)), high)))
            return between(*ends, *(is_open and draw.random() < 0.5 for _ in "ab"))

        ends = [sorted(draw.choices((0, 0, 7, 12, 20, 20), k=2)) for _ in range(draw.randint(1, 4))]
        ranges = [Interval(*map(Fraction, pair)) for pair in ends]
        failing = [union(filter(None, (span(*x, not step) for _ in range(3)))) for x in ends]
        rows, gaps = table(ranges, failing, step)
        points = [Fraction(i, 1 if step else 4) for i in range(21 if step else 81)]
        passing = []
        for x in points:
            reaching = [i for i, whole in enumerate(ranges) if whole.holds(x)]
            passing.append([i for i in reaching if not any(y.holds(x) for y in failing[i])])
            chosen = [band for band, row in rows if row.holds(x)]
            assert len(chosen) == bool(passing[-1]), seed
            assert set(chosen) <= set(passing[-1]), seed
            assert sum(gap.holds(x) for gap in gaps) == bool(reaching and not chosen), seed
        assert tuple(band for band, _ in rows) == best_cover(passing), seed


@pytest.mark.parametrize("step", ["", ", step: 0.5"])
def test_a_plan_against_the_mixing_equation(step, seeds):
    """Also the margins: the least offset, less the limit, in each band's rows and the gaps."""
    for seed in seeds(6, 200):
        draw = random.Random(seed)
        settings = [(draw.randint(40, 90), draw.choice((1, -1))) for _ in range(3)]
        bands = "".join(
            f"  - {{name: b{i}, mode: rx, input: 150 to 400, output: {if_}{step},"
            f" mixing: {'lo-in' if side > 0 else 'in-lo'}}}\n"
            for i, (if_, side) in enumerate(settings)
        )
        head = "name: p\nunit: MHz\nmax_order: 6\nmin_offset: 4\n"
        result = result_of(f"{head}bands:\n{bands}choices: [{{name: c, bands: [b0, b1, b2]}}]")
        (choice,), least, passing = result.choices, {}, []
        for rf in (Fraction(k, 2) for k in range(300, 801)):
            offsets = [_offset(float(rf), *setting) for setting in settings]
            passing.append([i for i, offset in enumerate(offsets) if offset >= 4])
            chosen = [int(x.band.name[1]) for x in choice.rows if x.tuned_hz.holds(rf * MHZ)]
            assert len(chosen) == bool(passing[-1])
            assert set(chosen) <= set(passing[-1])
            assert any(gap.tuned_hz.holds(rf * MHZ) for gap in choice.gaps) == (not chosen)
            for i in chosen or range(3):
                least[i] = min(least.get(i, 1e9), offsets[i] - 4)
        assert result.passed == all(passing)
        assert not step or len(choice.rows) == len(best_cover(passing))
        for i, band in enumerate(result.bands):
            margin = band.checks[0].margin
            expected = pytest.approx(least.get(i), abs=1e-9 if step else 0.5)
            assert (margin and margin.value / MHZ) == expected, seed


def _offset(rf, if_, side):
    lo = rf + side * if_
    products = ((m, n) for n in range(-6, 7) if n for m in range(abs(n) - 6, 7 - abs(n)))
    heard = ((if_ - m * lo) / n for m, n in products if (m, n) != (side, -side))
    return min(abs(hz - rf) for hz in heard if hz > 0)


def test_findings_that_touch_no_gap_are_avoided():
    report = report_of(PLAN, strict=True)
    assert (report["status"], report["choices"][0]["status"]) == ("pass", "pass")
    assert rows_of(report) == [(300, 320, "low"), (320, 400, "high")]
    assert [band["status"] for band in report["bands"]] == ["pass", "pass"]
    assert {x["status"] for band in report["bands"] for x in band["findings"]} == {"avoided"}
    report = report_of(WIDE)
    assert report["choices"][0]["gaps_hz"] == [[200e6, 240e6], [260e6, 300e6]]
    assert [findings_of(report, 1)[x]["status"] for x in ("3LO-2IN", "4LO-3IN")] == [
        "fail",
        "avoided",
    ]


def test_a_switch_is_in_the_middle_and_between_channels():
    text = PLAN.replace("min_offset: 10", "min_offset: 5")  # high passes from 300, low up to 335
    text = text.replace("300 to 400", "290 to 400")
    report = report_of(text)
    assert rows_of(report) == [(290, 317.5, "low"), (317.5, 400, "high")]
    margins = [band["checks"][0]["margin_hz"] for band in report["bands"]]
    assert margins == [(37.5 / 4 - 5) * MHZ, 0]
    stepped = text.replace("lo-in}", "lo-in, step: 4}")  # both pass from 302 to 334: nine channels
    assert rows_of(report_of(stepped)) == [(290, 316, "low"), (316, 398, "high")]


def test_the_margin_of_a_level_leaves_out_a_spur_that_starts_where_the_row_ends():
    text = """
        name: p
        unit: MHz
        max_order: 2
        rules: [{keep_out: 150 to 160, min_suppression: 60}]
        bands:
          - {name: a, mode: tx, input: 10, output: 100 to 145, mixing: lo-in, mixer: {table: TABLE}}
          - {name: b, like: a, output: 130 to 145, mixing: in+lo}
        choices: [{name: c, bands: [a, b]}]
    """.replace("TABLE", "[[99, 70], [99, 0]]")
    # The other sideband of a is 20 MHz up, so it is in the keep-out from 130 to 140 MHz.
    report = report_of(text)
    assert rows_of(report) == [(100, 130, "a"), (130, 145, "b")]
    assert report["choices"][0]["rows"][0]["ends_included"] == [True, False]
    assert report["bands"][0]["checks"][0]["margin_db"] is None


def test_waivers_count_and_warning_rules_do_not():
    report = report_of(PLAN + "waivers: [{band: high, product: 4IN-3LO, reason: r}]")
    assert rows_of(report) == [(300, 400, "high")]
    assert [band["checks"][0]["status"] for band in report["bands"]] == ["waived", "pass"]
    assert "does not need it" in report["notices"][0]["message"]
    warned = PLAN + "rules: [{name: w, min_offset: 12, severity: warning}]"
    assert rows_of(report_of(warned)) == rows_of(report_of(PLAN))
    assert [report_of(warned, strict=x)["status"] for x in (False, True)] == ["pass", "fail"]


@pytest.mark.parametrize(("top", "warned"), [(330, False), (400, True)])
def test_a_what_if_warning_is_about_the_rows_as_chosen(top, warned):
    """4LO-3IN of `low` crosses at 350 MHz, between two channels. `spare` gets no row."""
    text = f"""
        name: p
        unit: MHz
        max_order: 7
        min_offset: 0.1
        bands:
          - {{name: low, mode: rx, input: 308 to {top}, output: 70, mixing: in-lo, step: 4}}
          - {{name: high, like: low, input: 324 to 440, mixing: lo-in}}
          - {{name: spare, like: low, input: 308 to 400}}
        choices: [{{name: c, bands: [low, high, spare]}}]
    """
    found = [x["message"][:10] for x in report_of(text)["notices"] if x["level"] == "warning"]
    assert found == ["band 'low'"] * warned


def test_a_what_if_warning_follows_an_avoided_spur_into_the_rows():
    """`high` takes over at 286.5 MHz, where 4IN-3LO is 1.125 MHz off: inside the channel."""
    text = PLAN.replace("min_offset: 10", "min_offset: 1").replace("300 to 400", "270 to 400")
    text = text.replace("lo-in}", "lo-in, bandwidth: 4}").replace("in-lo}", "in-lo, output: 50}")
    text = text.replace("like: high,", "like: high, input: 270 to 287,")
    report = report_of(text)
    assert report["status"] == "pass"
    assert findings_of(report)["4IN-3LO"]["status"] == "avoided"
    (warning,) = (x for x in report["notices"] if x["code"] == "spur-in-channel")
    assert warning["message"].startswith("band 'high': 4IN-3LO")


@pytest.mark.parametrize(
    ("bands", "change"),
    [("[high]", "mixing: in-lo"), ("[low]", "mixing: lo-in")],
)
def test_a_hint_proposes_the_other_side(bands, change):
    text = PLAN.replace("[high, low]", bands).replace("min_offset: 10", "min_offset: 9")
    text = text.replace("300 to 400", "305 to 400")
    (choice,) = with_hints(result_of(text), TODAY).choices
    assert change.endswith({(1, -1): "lo-in", (-1, 1): "in-lo"}[choice.hints[0].change.side[0]])


@pytest.mark.parametrize("chain", [False, True])
def test_the_hinted_bands_close_their_gaps(chain):
    text = WIDE.replace("min_offset: 10", "min_offset: 3")
    if chain:
        text = text.replace("output: 70, mixing: lo-in", "stages: [{output: 70, mixing: lo-in}]")
        text = text.replace("mixing: in-lo", "set: {mixer1.mixing: in-lo}")
    result = with_hints(result_of(text), TODAY)
    assert [band.hints for band in result.bands] == [None, None]
    (hint, *_), gaps = result.choices[0].hints, result.choices[0].gaps
    assert hint.closes == tuple(gap.tuned_hz for gap in gaps)
    value = float(hint.change.moved.value_hz / MHZ)
    key = f"set: {{mixer1.output: {value}}}" if chain else f"output: {value}"
    further = f"  - {{name: more, like: {hint.like}, {key}}}\nchoices:"
    assert result_of(text.replace("choices:", further).replace("low]", "low, more]")).passed


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("high, low]", "high, lwo]", "9:31: there is no band 'lwo'; did you mean 'low'?"),
        ("high, low]", "high, high]", "9:31: band 'high' is listed twice"),
        ("[high, low]", "high", "9:24: bands: give the names of the bands as a list"),
        (
            "low]}",
            "low]}\n  - {name: b, bands: [low]}",
            "10:23: band 'low' is already in the choice",
        ),
        (", low]}", "]}\n  - {name: uhf, bands: [low]}", "10:12: a choice named 'uhf' is already"),
        ("mixing: in-lo", "mode: tx", "9:31: band 'low' is tx, but 'high' is rx"),
        ("in-lo}", "in-lo, step: 1}", "9:31: band 'low' has step: 1 MHz, but 'high' has no step"),
        ("mixing: in-lo", "input: 300, output: 60 to 70", "9:31: band 'low' sweeps an LO"),
        (
            "lo-in}\n  - {name: low,",
            "lo-in, step: 2}\n  - {name: low, input: 305 to 400,",
            "9:31: the channels of band 'low' lie between those of 'high'; start its RF range on"
            " one of those, such as 304 MHz",
        ),
    ],
)
def test_errors(old, new, said):
    assert errors_of(PLAN.replace(old, new)).startswith(f"plan.yaml:{said}")


def test_the_example_passes_only_with_its_choice():
    text = (SPECS / "wideband.yaml").read_text(encoding="utf-8")
    assert result_of(text, strict=True).passed
    assert all(band.failed for band in result_of(text.partition("\nchoices:")[0]).bands)


PLL = """\
name: p
unit: MHz
max_order: 2
min_offset: 1
plls: {main: {pfd: 25, boundary_spurs: [50]}}
bands:
  - {name: a, mode: tx, output: 2390 to 2460, step: 0.5, stages: [{name: s, pll: main}]}
  - {name: b, like: a, set: {s.pfd: 24}}
choices: [{name: c, bands: [a, b]}]
"""


@pytest.mark.parametrize(("low", "gaps"), [(2390, 4), (2430, 1), (2450, 0)])
def test_a_choice_among_pfds_against_the_distance_to_a_boundary(low, gaps):
    """Exactly on a boundary there is no spur, and 2400 MHz is one of both.

    The gaps are on each side of that, at 2424.5 MHz and at 2449 MHz.
    """
    result = result_of(PLL.replace("min_offset: 1", "min_offset: 1.2").replace("2390", str(low)))
    (choice,), passing, least = result.choices, [], {}
    for rf in (Fraction(k, 2) for k in range(2 * low, 4921)):
        offsets = [min(rf % pfd, -rf % pfd) or 99 for pfd in (25, 24)]
        passing.append([i for i, offset in enumerate(offsets) if offset > 1.2])
        chosen = ["ab".index(x.band.name) for x in choice.rows if x.tuned_hz.holds(rf * MHZ)]
        assert (len(chosen), set(chosen) - set(passing[-1])) == (bool(passing[-1]), set())
        for i in chosen or range(2):
            least[i] = min(least.get(i, 99), offsets[i])
    assert len(choice.rows) == len(best_cover(passing))
    assert len(choice.gaps) == gaps
    margins = {i: x.value / MHZ for i, y in enumerate(result.bands) if (x := y.checks[0].margin)}
    assert margins == pytest.approx({i: offset - 1.2 for i, offset in least.items()})


def test_a_hint_proposes_another_pfd():
    (choice,) = with_hints(result_of(PLL), TODAY).choices
    hint = choice.hints[0]
    assert (hint.change.moved.kind, len(hint.closes)) == ("PFD", len(choice.gaps))
    pfd = float(hint.change.moved.value_hz / MHZ)
    further = f"  - {{name: more, like: {hint.like}, set: {{s.pfd: {pfd}}}}}\nchoices:"
    assert result_of(PLL.replace("choices:", further).replace("a, b]", "a, b, more]")).passed
