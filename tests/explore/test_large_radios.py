"""Hints, birdies and the margins of a search, on the radios of the benchmarks."""

import shlex
from dataclasses import replace
from pathlib import Path
from random import Random

import pytest

import spurcheck
from spurcheck import PlanError
from spurcheck.explore.search.margins import margins_over
from spurcheck.gate.birdies import birdies
from spurcheck.radio.limit import EVERYWHERE, Limit
from spurcheck.solve.choice import solver_for
from tests import random_chains
from tests.support import MHZ, SPECS, cli, flat, plan_of, write

RADIOS = Path(__file__).parents[2] / "benchmarks" / "radios"


def strongest(chain, order, count):
    """By the solver, which works each path's level out by itself."""
    solver = solver_for(chain, Limit((EVERYWHERE,), order, internal=True))
    return {x: (solver.breaks(x), b.total_db, b.assumed) for x, b in solver.strongest(count, ())}


def assert_birdies_are_the_strongest_paths(band, count):
    """Of those that are more than 100 dB down, only the ones within an ADC's zones are listed."""
    alone, adc = strongest(band.chain, band.order, count), band.chain.converter
    if adc and adc.kind == "adc":
        alone = {x: found for x, found in alone.items() if found[1] <= 100}
        zoned = band.chain.with_parts({adc: replace(adc, reach_hz=None)})
        weak = [x for x in strongest(zoned, band.order, count).items() if x[0] not in alone]
        alone |= dict(weak[: count - len(alone)])
    assert {birdie.product: birdie[1:] for birdie in birdies(band, count)} == alone


@pytest.mark.parametrize(("name", "index"), [("radar", 1), ("tuner", 2), ("airband", 0)])
def test_birdies_that_share_a_level(name, index):
    band = spurcheck.load_plan(RADIOS / f"{name}.yaml").bands[index]
    assert_birdies_are_the_strongest_paths(band, 40)
    assert_birdies_are_the_strongest_paths(band, 10)


@pytest.mark.seeds(8, 150)
def test_birdies_of_any_chain(seed):
    random = Random(seed)
    while True:
        if (band := random_chains.band(random))["mode"] == "rx":
            try:
                plan = plan_of(random_chains.plan_text(band, {"min_suppression": 50}, 4))
            except PlanError:
                continue
            return assert_birdies_are_the_strongest_paths(plan.bands[0], 150)


def test_a_band_past_the_budget_says_so_even_with_nothing_to_move():
    stages = "[{name: pa, gain: 20 dB, harmonics: [30 dB]}]"
    bands = "".join(
        f"  - {{name: b{i}, mode: tx, input: {100 + i} to 120 MHz, stages: {stages}}}\n"
        for i in range(6)
    )
    plan = f"name: Amplifiers\nmax_order: 2\nrules: [{{min_suppression: 60 dB}}]\nbands:\n{bands}"
    text = flat(cli("run", write("p.yaml", plan)).stdout)
    told = "none was looked for, to save time. A search has no frequency to move."
    assert text.count("hint passes") == 5
    assert text.count(told) == Path("reports/p.html").read_text(encoding="utf-8").count(told) == 1


def test_the_worst_band_gets_hints_and_the_others_a_command():
    text = cli("run", str(RADIOS / "tuner.yaml"), "--no-reports").stdout
    worst, other = text.split("\n\n")[1:3]
    assert "hint passes with a" in flat(worst)
    assert "was not tried" in flat(worst)
    assert "none was looked for" in flat(other)
    command = shlex.split(worst.splitlines()[-1])
    assert command[:3] == ["spurcheck", "search", str(RADIOS / "tuner.yaml")]
    # Within a factor of 1.5 of the IF of 1100 MHz.
    assert command[3:] == [
        "--band",
        "b10",
        "--move",
        "first.output",
        "--from",
        "750MHz",
        "--to",
        "1650MHz",
    ]


def test_a_second_move_is_refused():
    moves = "--move", "first.output", "--move", "second.output"
    done = cli(
        "search", str(SPECS / "hf-receiver.yaml"), *moves, "--from", "35MHz", "--to", "80MHz"
    )
    assert (done.returncode, done.stdout) == (2, "")
    assert "one frequency" in done.stderr


# The image lies twice the IF above the signal, where the filter adds 1 dB for each 10 MHz.
IMAGE = """
name: p
max_order: 2
rules: [{name: image, min_rejection: 20 dB}]
bands:
  - {name: a, mode: rx, input: 1000 MHz, output: 150 MHz, mixing: lo-in,
     input_power: -100 dBm, mixer: {beyond_table: 90 dB},
     filter: {points: [[1 MHz, 0 dB], [1000 MHz, 0 dB], [2000 MHz, 100 dB]]}}
"""


def test_the_margin_against_the_moved_frequency():
    stretches = margins_over(spurcheck.search_plan(plan_of(IMAGE), "50 MHz", "300 MHz"))
    assert [bool(zone) for zone, _ in stretches] == [True, False]
    for _, samples in stretches:
        assert len(samples) > 10
        for value_hz, margins in samples:
            # 2IN is 90 dB down and rises 2 dB for each dB of the interferer: 90/2 - 20 = 25.
            expected_db = min(float(2 * value_hz / MHZ / 10 - 20), 25)
            assert margins["image", True][1].value == pytest.approx(expected_db, abs=1e-5)


def test_the_report_of_a_search_gives_the_margin_at_the_value_to_try():
    cli("search", write("p.yaml", IMAGE), "--from", "50MHz", "--to", "300MHz", "-f", "html")
    page = Path("reports/p-search.html").read_text()
    assert "Worst margin against the IF" in page
    assert "200 MHz: +20 dB" in page


def test_a_move_across_a_thousand_boundaries_is_left_to_search():
    plan = """
        name: p
        max_order: 2
        rules: [{min_offset: 5 MHz, min_suppression: 60 dB}]
        bands:
          - {name: s, mode: tx, input: 300 MHz, output: 2640 to 2740 MHz, mixing: in+lo,
             pll: {pfd: 100 kHz, loop_bandwidth: 2 kHz, boundary_spurs: [50 dB]}}
    """
    printed = flat(cli("run", write("p.yaml", plan), "--no-reports").stdout)
    assert "was not tried, to save time" in printed
    assert "spurcheck search p.yaml --band s --move" in printed
