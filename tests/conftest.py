import os

import pytest
from hypothesis import HealthCheck, settings

# Seeded, so that CI is repeatable. SPURCHECK_EXAMPLES=5000 runs a longer, random search.
examples = os.environ.get("SPURCHECK_EXAMPLES")
settings.register_profile(
    "spurcheck",
    max_examples=int(examples or 120),
    derandomize=not examples,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("spurcheck")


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


@pytest.fixture
def seeds():
    """The seeds of a random test: few, or many in a long run."""
    return lambda few, many: range(many if examples else few)
