"""B. C. Henderson's estimate of a double-balanced diode mixer's spurs.

    suppression = (n - 1)·(LO power - input power) - 20·log |C·B / (3.25·n!)|

C is a ratio of gamma functions. B is what the imbalance of the baluns (a, b) and of the diodes
(d2, d3, d4) leaves uncancelled. Both depend on whether m and n are odd or even.
"""

from math import lgamma, log, log10

_A = _B = 0.7
_D2, _D3, _D4 = 0.85, 0.95, 1.05
_VF = 0.1  # the diodes' forward voltage, as a share of the LO's peak


def suppression_db(m: int, n: int) -> float:
    """For LO harmonic m >= 0 and input harmonic n >= 1, with the input at the LO's power."""
    if (m + n) % 2:
        log_c = log(_VF) + lgamma((m + n) / 2) - lgamma((m - n + 2) / 2)
    else:
        log_c = log(1 / 2) + lgamma((m + n - 1) / 2) - lgamma((m - n + 3) / 2)
    return -20 * ((log_c - lgamma(n + 1)) / log(10) + log10(abs(_imbalance(m, n)) / 3.25))


def _imbalance(m: int, n: int) -> float:
    both, apart = _A * (_D3 + _D2), _A * (_D3 - _D2)
    if m % 2 and n % 2:
        return 1 + _D4 + both - n * (_D4 - _D2 + both - _B * (_D3 + _D4))
    if m % 2:
        return n * (both + _B * (_D4 - _D3) - _D4 - _D2)
    if n % 2:
        return n * (_D4 + _D2 + apart - _B * (_D4 + _D3))
    return _D4 - 1 - apart - n * (_D4 - _D2 - apart + _B * (_D3 - _D4))
