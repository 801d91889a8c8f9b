"""Spurs that a default or a doubled figure could hide. Each expected value is worked out here."""

from math import log10, pi, sin

import pytest

from tests.support import MHZ, findings_of, report_of

SLOW_ADC = """
    name: p
    max_order: 3
    rules: [{min_rejection: 60 dB}]
    bands:
      - name: b
        mode: rx
        input: 45 MHz
        bandwidth: 100 kHz
        input_power: -90 dBm
        stages:
          - filter: {passband: 44 to 46 MHz, rejection: 100 dB}
          - {name: adc, adc: {sample_rate: 20 MHz, harmonics: [90 dB], clock_spurs: 150 dB ZONES}}
        clocks: [{name: ref, frequency: 305 MHz, harmonics: 1, power: -60 dBm, into: adc}]
"""


def codes(report):
    return [n["code"] for n in report["notices"] if n["level"] == "warning"]


def test_a_clock_in_zone_31_aliases_into_the_channel():
    found = findings_of(report_of(SLOW_ADC.replace("ZONES", "")))
    assert found["ref:1 > adc:IN-15FS"]["budget"]["total_db"] == -30  # 305 - 300 = 45 - 40


@pytest.mark.parametrize(("power", "warns"), [("-60 dBm", True), ("-100 dBm", False)])
def test_typed_zones_warn_if_the_pass_depends_on_them(power, warns):
    report = report_of(SLOW_ADC.replace("ZONES", ", zones: 10").replace("-60 dBm", power))
    assert not findings_of(report)
    assert ("few-zones" in codes(report)) == warns


def test_an_lo_and_the_sum_product_reach_a_slow_adc():
    found = findings_of(
        report_of("""
        name: p
        max_order: 2
        rules: [{guard: 0 Hz}]
        bands:
          - {name: b, mode: rx, input: 500 to 510 MHz, bandwidth: 200 kHz, stages: [
              {name: dn, mixing: in-lo, output: 5 MHz}, {name: adc, adc: {sample_rate: 20 MHz}}]}
        """)
    )
    # The LO is at 505 MHz = 25·20 + 5 when tuned to 510 MHz.
    assert found["dn:LO > adc:IN-25FS"]["ranges"][0]["input_hz"] == [509_900_000, 510 * MHZ]
    # Tuned to 505 MHz, the sum 505 + 500 = 50·20 + 5.
    assert "dn:LO+IN > adc:IN-50FS" in found


def test_a_dacs_clock_gets_no_credit_for_its_response():
    report = report_of("""
        name: p
        max_order: 2
        rules: [{keep_out: 499 to 501 MHz, min_suppression: 60 dB}]
        bands:
          - {name: b, mode: tx, input_power: 0 dBm, stages: [{output: 350 MHz, dac: {
              sample_rate: 500 MHz, harmonics: [80 dB], clock_spurs: 65 dB, full_scale: 0 dBm}}]}
    """)
    wanted_db = 20 * log10(sin(0.7 * pi) / (0.7 * pi))
    assert findings_of(report)["dac:FS"]["budget"]["total_db"] == pytest.approx(65 + wanted_db)


@pytest.mark.parametrize(("hd2", "interleave", "down"), [(60, 72, 72), (75, 72, 75)])
def test_two_figures_of_a_converter_are_not_added(hd2, interleave, down):
    report = report_of(f"""
        name: p
        max_order: 2
        rules: [{{guard: 1 MHz, min_suppression: 90 dB}}]
        bands:
          - {{name: b, mode: rx, input: 100 MHz, stages: [{{adc: {{sample_rate: 600 MHz, zones: 1,
              harmonics: [{hd2} dB], interleave: 2, interleave_spurs: {interleave} dB}}}}]}}
    """)
    found = findings_of(report)["adc:1/2FS-2IN"]  # 300 - 2·100
    assert (found["budget"]["total_db"], found["assumed"]) == (down, ["interleaved_harmonic"])


@pytest.mark.parametrize(("drive", "fifth_db"), [(10, 50 - 2 * 10), (-10, 50 + 4 * 10)])
def test_an_assumed_harmonic_is_never_stronger_than_the_last_stated(drive, fifth_db):
    report = report_of(f"""
        name: p
        max_order: 5
        rules: [{{min_suppression: 100 dB}}]
        bands:
          - {{name: b, mode: tx, input: 100 MHz, input_power: {drive} dBm, stages: [
              {{name: pa, gain: 10 dB, harmonics: [40 dB, 50 dB], reference_power: 0 dBm}}]}}
    """)
    assert findings_of(report)["pa:5IN"]["budget"]["total_db"] == fifth_db


def test_the_half_if_of_a_harmonic_mixer_gives_a_warning():
    report = report_of("""
        name: p
        max_order: 4
        min_offset: 300 MHz
        bands: [{name: b, mode: rx, input: 40 to 41 GHz, output: 500 MHz, mixing: in-2lo}]
    """)
    assert codes(report) == ["order-spent-on-lo"]
    assert "2IN-4LO passes" in report["notices"][0]["message"]
