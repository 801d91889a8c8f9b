"""A quick run takes a few cases of each random test. `--long` takes many, and the slow tests."""

import gc
import os

import pytest
from hypothesis import HealthCheck, is_hypothesis_test, settings

# Cases are seeded, so that CI is repeatable. SPURCHECK_EXAMPLES=5000 runs a longer, random search.
EXAMPLES = int(os.environ.get("SPURCHECK_EXAMPLES", "0"))


def pytest_addoption(parser):
    parser.addoption("--long", action="store_true", help="slow tests, and many random cases")


def pytest_configure(config):
    gc.set_threshold(1_000_000, 50, 100)  # as the command line does
    settings.register_profile(
        "spurcheck",
        max_examples=len(_seeds(config, 12, 120)),
        derandomize=not EXAMPLES,
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
    )
    settings.load_profile("spurcheck")


def _seeds(config, few, many):
    return range(EXAMPLES or (many if config.getoption("long") else few))


@pytest.fixture
def seeds(pytestconfig):
    """The seeds of a random test: few, or many in a long run."""
    return lambda few, many: _seeds(pytestconfig, few, many)


def pytest_generate_tests(metafunc):
    if mark := metafunc.definition.get_closest_marker("seeds"):
        metafunc.parametrize("seed", _seeds(metafunc.config, *mark.args))


def pytest_collection_modifyitems(config, items):
    long, kept, others = config.getoption("long"), [], []
    for item in items:
        marks = {mark.name for mark in item.iter_markers()}
        if long:
            drawn = is_hypothesis_test(item.function) or "seeds" in {*marks, *item.fixturenames}
            wanted = drawn or "long" in marks
        else:
            wanted = "long" not in marks
        (kept if wanted else others).append(item)
    config.hook.pytest_deselected(items=others)
    items[:] = kept


@pytest.fixture(autouse=True)
def _in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="session")
def weasyprint():
    try:
        import weasyprint
    except OSError:
        if os.environ.get("SPURCHECK_NO_SKIPS"):
            raise
        pytest.skip("WeasyPrint cannot load Pango; see docs/install.md")
    return weasyprint
