import os

import pytest
from hypothesis import HealthCheck, settings

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """Each test has a data folder of its own, so none touches the user's."""
    folder = tmp_path / "home"
    monkeypatch.setenv("RATEDESK_HOME", str(folder))
    monkeypatch.setenv("COLUMNS", "100")  # text is wrapped to the terminal
    return folder


@pytest.fixture(scope="session")
def book():
    from tests.support.book import built_in_book

    return built_in_book()


@pytest.fixture
def run(capsys):
    """Run the ratedesk command in this process. Gives its exit status, output and messages."""
    from ratedesk.cli import main

    def run(*words):
        status = main([str(word) for word in words])
        return (status, *capsys.readouterr())

    return run
