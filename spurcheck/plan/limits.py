"""Sizes past which input is refused. docs/limits.md lists them."""

PLAN_BYTES = 8 * 2**20
TABLE_BYTES = 2**20
TOUCHSTONE_BYTES = 32 * 2**20
REPORT_BYTES = 256 * 2**20
NESTING = 32
VALUES = 500_000  # keys, values and lists of a plan, with its aliases expanded
VALUE_CHARACTERS = 32  # a longer text counts as one value for each so many characters
NAME_CHARACTERS = 500
PROSE_CHARACTERS = 20_000
NUMBER_CHARACTERS = 50
EXPONENT = 30
HIGHEST_HZ = 10**15
LEVEL_DB = 1000
ORDER = 200
FILTER_ORDER = 30
BANDS = 20_000
PARTS = 1_000  # different mixers, and as many filters
CHECKS = 100_000  # pairs of band and rule
FINDINGS = 250_000
PRODUCTS = 10_000_000  # products that can reach a rule's region, over all checks
SEARCHED = 1_000_000  # products of one search or listing
PROBLEMS = 100  # reading stops after this many errors
