"""What to say about an unknown key. A wrong suggestion is worse than none."""

import re
from collections.abc import Callable, Collection
from difflib import SequenceMatcher

# Where in a plan a key may stand.
Homes = Callable[[str], list[str]]


def _each(words: str, advice: str) -> dict[str, str]:
    return dict.fromkeys(words.split(), advice)


def _means(words: str, key: str) -> dict[str, str]:
    return _each(words, f"did you mean {key}?")


_PAD = "a pad has a negative gain, like gain: -3 dB"
_ORDER = _means("order spur_order max_spur_order", "max_order")
_MIXING = {
    **_means("injection side sideband lo_side usb lsb conversion", "mixing"),
    **_means("lo_freq lo_frequency vfo bfo oscillator", "lo"),
    **_means("multiplier lo_mult", "lo_multiplier"),
    **_each("lo_drive lo_level", "a mixer with model: diode-ring takes lo_power"),
}
_RATINGS = {
    **_means("nf noise", "noise_figure"),
    **_means("ip2", "iip2 or oip2"),
    **_means("ip3 toi", "iip3 or oip3"),
    **_means("p1db p1 compression", "ip1db or op1db"),
}
# By the kind of part, words that engineers reach for.
_ADVICE = {
    "plan": _ORDER | _means("title", "name") | _means("rev version", "revision"),
    "band": {
        **_ORDER,
        **_MIXING,
        **_means("rf rf_freq rf_range", "input (rx) or output (tx)"),
        **_means("if if_freq if_frequency", "output (rx) or input (tx)"),
        **_means("in", "input"),
        **_means("out", "output"),
        **_means("bw channel_bandwidth channel_width if_bandwidth", "bandwidth"),
        **_means("type direction", "mode"),
        **_means("spacing channel_spacing raster", "step"),
        **_means("preselector rf_filter bpf lpf output_filter input_filter", "filter"),
        **_means("blocker blocker_power interferer jammer", "interferer_power"),
        **_means("sensitivity signal_power pin", "input_power"),
        **_means("tx_power pout", "output_power"),
        **_means("power", "input_power or output_power"),
        **_means("chain lineup", "stages"),
        **_means("extends inherit inherits base based_on same_as copy", "like"),
        **_each("lna amplifier pa if_filter lo2 if2 mixer2", "list the signal path under stages"),
    },
    "stage": _means("lna amplifier amp pa", "gain") | _each("pad loss attenuator", _PAD),
    "mixer stage": _MIXING | _means("if out", "output"),
    "amplifier stage": {
        **_RATINGS,
        **_each("loss attenuation", _PAD),
        **_each("hd2 hd3", "list HD2, HD3 and so on under harmonics"),
    },
    "mixer": {
        **_RATINGS,
        **_each("type", "give the part's table, or model: diode-ring for an estimate"),
        **_each("lo_drive lo_level drive", "with model: diode-ring, give lo_power"),
        **_means("loss", "conversion_loss"),
        **_means("gain", "conversion_gain"),
        **_means("file spur_table spurs imt", "table"),
        **_means("rf_power if_power input_power", "reference_power"),
        **_means("sideband_rejection sideband_suppression", "image_rejection"),
    },
    "filter": {
        **_means("type response", "shape"),
        **_means("stopband attenuation", "rejection"),
        **_means("insertion_loss il", "loss"),
        **_means("poles", "order"),
        **_means("bandpass band", "passband"),
        **_means("cutoff", "lowpass or highpass"),
        **_means("file", "touchstone or csv"),
        **_means("s2p", "touchstone"),
        **_means("tunable tuned", "tracking"),
        **_each("centre center", "write passband: CENTRE +/- HALF-WIDTH, or tracking: true"),
    },
    "rule": {
        **_ORDER,
        **_means("protect protected forbidden", "keep_out"),
        **_means("offset", "min_offset"),
        **_means("guard_band guardband", "guard"),
        **_means("suppression dbc min_dbc", "min_suppression"),
        **_means("rejection spurious_rejection", "min_rejection"),
        **_means("max_dbm dbm", "max_power"),
        **_means("limit level max_level", "min_suppression (dB) or max_power (dBm)"),
    },
    "waiver": _means("spur path", "product") | _means("until expiry", "expires"),
    "adc": _means("fs clock rate sampling_rate", "sample_rate")
    | _means("nf noise_figure nsd noise", "noise_density or snr"),
    "dac": _means("fs clock rate sampling_rate", "sample_rate") | _means("mode", "response"),
    "clock": _means("freq", "frequency") | _means("level", "power") | _means("stage", "into"),
}


def key_hint(key: str, kind: str, known: Collection[str], homes_of: Homes) -> str:
    """The end of the message about `key` in a part of this kind."""

    key = re.sub(r"[-\s]+", "_", key[:60])
    if advice := _ADVICE.get(kind, {}).get(key):
        return advice
    homes = homes_of(key)
    likely = max(known, key=lambda name: _likeness(key, name))
    plural = likely.removesuffix("s") == key.removesuffix("s")
    if _likeness(key, likely) and (plural or not homes):
        return f"did you mean '{likely}'?"
    if homes:
        return f"it belongs in {' or '.join(homes)}"
    return f"choose from: {', '.join(known)}"


def _likeness(typed: str, known: str) -> float:
    """0 unless it is a slip of the fingers: each word of the key must be nearly right."""
    if typed.replace("_", "") == known.replace("_", ""):
        return 1
    words = typed.split("_"), known.split("_")
    if len(words[0]) != len(words[1]):
        return 0
    least = min(SequenceMatcher(None, a, b).ratio() for a, b in zip(*words, strict=True))
    whole = SequenceMatcher(None, typed, known).ratio()
    return whole if least > 0.65 and whole >= 0.75 else 0
