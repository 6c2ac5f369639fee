import pytest


@pytest.fixture(autouse=True)
def report_every_order(monkeypatch):
    """So that a progress callback can strike in the middle of even a short run."""
    monkeypatch.setattr("islands.driver.REPORT_SECONDS", 0)
