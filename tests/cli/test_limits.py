import pytest

from tests.support import BAND, FAILING, PASSING, cli, write


def many(count, plan=FAILING):
    return plan + "".join(f"  - {BAND.replace('uhf', f'b{i}')}\n" for i in range(count))


ALIASES = "x-0: &a0 [x, x, x, x, x, x, x, x, x]\n" + "".join(
    f"x-{i}: &a{i} [{', '.join([f'*a{i - 1}'] * 9)}]\n" for i in range(1, 12)
)
EXCESS = {
    "larger than the limit": lambda: FAILING + "#" * 9 * 2**20,
    "nesting is deeper": lambda: "name: " + "[" * 200_000,
    "aliases expanded": lambda: ALIASES + FAILING,
    "no finished anchor": lambda: "x-a: &a [*a]\n" + FAILING,
    "limit of 500 characters": lambda: FAILING.replace("uhf", "u" * 501),
    "different filters": lambda: (
        FAILING + "filters:\n" + "".join(f" f{i}: {{}}\n" for i in range(1001))
    ),
    "exponent": lambda: FAILING.replace("70 MHz", "1e999999999 MHz"),
    "from 1 to 200": lambda: FAILING.replace("order: 7", "order: 201"),
    "limit of 20,000": lambda: many(20_000),
    "250,000 findings": lambda: many(200, FAILING.replace("order: 7", "order: 200")),
}


@pytest.mark.parametrize("message", EXCESS)
def test_past_a_limit(message):
    done = cli("run", write("p.yaml", EXCESS[message]()))
    assert (done.returncode, message in done.stderr) == (2, True), done.stderr[:300]


@pytest.mark.long
def test_real_use_is_inside_the_limits():
    assert cli("run", write("p.yaml", many(10_000, PASSING)), "-f", "json").returncode == 0
    assert cli("run", write("q.yaml", FAILING.replace("order: 7", "order: 100"))).returncode == 1
