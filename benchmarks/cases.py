"""The rows of the benchmark's table. To add one, put its plan in radios/ and its line here."""
# ruff: noqa: E501 (a case is one line)

from typing import NamedTuple


class Case(NamedTuple):
    """`command` is spurcheck's, in which {NAME} is a plan of radios/, specs/ or `plans.generated`.

    `against` is the `what` of the case that it is compared with. One with no `most` has no row.
    """

    what: str
    command: str
    most: str = ""
    against: str = "floor"


CASES = (
    Case("the example", "run {radio}", "2.5"),
    Case("the example as a PDF", "run {radio} -f pdf", "10"),
    Case("radar, the verdict alone", "run {radar} --no-reports", "3"),
    Case("tuner, the verdict alone", "run {tuner} --no-reports", "3"),
    Case("radar", "run {radar}", "12"),
    Case("tuner", "run {tuner}", "10"),
    Case("zero-IF receiver, the verdict", "run {zero_if} --no-reports", "4"),
    Case("duplex radio with ten neighbours, the verdict", "run {duplex} --no-reports", "10"),
    Case("fractional-N receiver, the verdict and table", "run {synthesised} -f table", "15"),
    Case("airband receiver", "run {airband}", "-"),
    Case("radar, identify a birdie", "identify {radar} --band rx --tuned 5.6GHz --seen 5.6GHz", "8"),
    Case("radar, search the first IF", "search {radar} --band rx --move first.output --from 900MHz --to 1.7GHz", "60"),
    Case("200 bands with levels and 10 filters", "run {filters10} -f json", "aim 2"),
    Case("200 bands with levels and 200 filters", "run {filters200} -f json", "aim 2"),
    Case("two mixers", "run {mixers2} -f json", "3"),
    Case("three mixers", "run {mixers3} -f json", "8"),
    Case("ten such bands", "run {chains10} -f json", "10", "three mixers"),
    Case("search their first IF", "search {mixers2} --move m1.output --from 800MHz --to 2GHz", "10", "two mixers"),
    Case("200 bands", "run {bands200} -f json", "2.5"),
    Case("2,000 bands", "run {bands2000} -f json", "10", "200 bands"),
    Case("200 bands at order 60", "run {order60} -f json", "6", "200 bands"),
    Case("search five bands over 10 GHz", "search {shared_if} --from 10MHz --to 10.01GHz", "2", "the example"),
    Case("100 points", "run {points100} -f json"),
    Case("a 10,000-point Touchstone file", "run {points10000} -f json", "-", "100 points"),
)  # fmt: skip
