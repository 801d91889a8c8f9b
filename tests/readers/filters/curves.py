"""The one way in which these tests reach a plan's filter."""

from fractions import Fraction

from tests.support import MHZ, errors_of, plan_of, with_keys


def filter_of(keys, files=None, top=""):
    """The filter with these keys, in a band from 200 to 400 MHz. `top` goes above the plan."""
    return plan_of(top + with_keys(f"filter: {{{keys}}}"), files).bands[0].keys.filter


def losses(filter_, *mhz):
    return [filter_.curve.at(Fraction(f * MHZ)) for f in mhz]


def refusal(keys, files=None, top=""):
    return errors_of(top + with_keys(f"filter: {{{keys}}}"), files)
