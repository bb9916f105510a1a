import pytest


@pytest.fixture(autouse=True)
def without_diagnosis(monkeypatch):
    """Looking for the cause of each failure is slow, and no decision of the gate rests on it."""
    monkeypatch.setattr("bookcheck.reports.whole_run._diagnosed", lambda outcomes, *_: outcomes)
