"""The parts of a cited standard that a verdict does not cover."""

import pytest

from spurcheck.gate.scope.standards import unchecked
from tests.plan.standards.test_built_in import transmitter
from tests.support import flat, plan_of

KEYS = "input_power: 20 dBm, output_power: 20 dBm, bandwidth: 200 kHz"


def entries(standard, tuned, keys=KEYS, spur="", own=""):
    plan = plan_of(transmitter(standard, tuned, keys, spur), {"own.yaml": own})
    return [entry._replace(text=flat(entry.text)) for entry in unchecked(plan.bands[0])]


@pytest.mark.parametrize(
    ("standard", "tuned", "stretches"),
    [
        ("fcc-22.917", "880 MHz", ["in the channel"]),
        ("etsi-en-300-220-1", "868 MHz", ["in the channel"]),
        ("fcc-90.210-b", "450 MHz", ["in the channel"]),
        ("fcc-15.247", "915 MHz", ["at 902 to 928 MHz"]),
        ("fcc-90.210-d", "450 MHz", []),
        ("fcc-97.307", "145 MHz", []),
    ],
)
def test_each_unjudged_stretch_is_listed(standard, tuned, stretches):
    texts = [entry.text for entry in entries(standard, tuned) if entry.text.startswith("No rule")]
    assert [text.partition("judges spurs ")[2][:-1] for text in texts] == stretches


@pytest.mark.parametrize(
    ("rules", "stretch"),
    [
        ("{max_power: 1 mW, exclude_channels: 2.5}", "within 500 kHz of the wanted signal"),
        ("{mask: [[0 Hz, 9 dB], [1 MHz, 9 dB]]}", "more than 1 MHz from the wanted signal"),
        ("{keep_out: above 1 GHz}", "at 0 to 1000 MHz"),
        (
            "{name: a, mask: [[0 Hz, 9 dB], [1 MHz, 9 dB]]}, {max_power: 1 mW, exclude: 2 MHz}",
            "1 to 2 MHz from the wanted signal",
        ),
    ],
)
def test_the_stretches_of_a_file_of_your_own(rules, stretch):
    (entry,) = entries("own.yaml", "450 MHz", own=f"title: ACME\nrules: [{rules}]")
    assert entry.text.startswith(f"No rule of ACME judges spurs {stretch}")


@pytest.mark.parametrize(("power_dbm", "pressing"), [(-13, False), (-12, True)])
def test_a_spur_that_would_fail_beside_the_stretch_is_named(power_dbm, pressing):
    (entry,) = entries("fcc-22.917", "880 MHz", spur=("880.05 MHz", f"{power_dbm} dBm"))
    assert entry.pressing == pressing
    assert ("at 880.05 MHz and -12 dBm" in entry.text) == pressing


@pytest.mark.parametrize(
    ("standard", "tuned", "more", "words"),
    [
        ("fcc-97.307", "145 MHz", "", "counts mean power. The output_power (20 dBm)"),
        ("etsi-en-300-220-1", "868 MHz", "", "e.r.p.: the antenna is taken as a dipole"),
        (
            "fcc-15.247",
            "915 MHz",
            "",
            "0 dBi at every frequency, as the band gives no antenna_gain",
        ),
        ("fcc-15.247", "915 MHz", ", antenna_gain: 6 dBi", "6 dBi at every frequency, and"),
        ("fcc-15.247", "915 MHz", "", "Below 30 MHz"),
        ("fcc-15.247", "902 MHz", "", "occupies 901.9 to 902.1 MHz"),
    ],
)
def test_what_a_standard_asks_beyond_its_rules_is_listed(standard, tuned, more, words):
    assert words in entries(standard, tuned, KEYS + more)[-1].text
