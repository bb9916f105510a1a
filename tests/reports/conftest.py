from datetime import UTC, date, datetime
from textwrap import dedent

import pytest

from bookcheck.reports.results import EngineRecord, Results, ScopeRecord, SuiteRecord
from bookcheck.reports.verdict import classify
from bookcheck.steps.checking.outcomes import (
    Exchange,
    Failure,
    Outcome,
    RestingOrder,
    ScenarioResult,
    Standing,
)

TODAY = date(2026, 6, 1)


class Build:
    """Results as a run would give them, with no engine."""

    today = TODAY
    hostile = "<img src=x onerror=alert(1)>]]>&\"'\x1b[31m\x00\u202e[bold]{{ 7*7 }}</script>"

    @staticmethod
    def failure(text="The wrong order traded.", **fields):
        defaults = {
            "message": text,
            "step": "Then the trades are",
            "columns": ("buyer", "seller", "qty"),
            "expected": (("B1", "S1", "5"), ("B2", "S1", "3")),
            "actual": (("B2", "S1", "3"), ("B2", "S1", "5")),
            "book": (
                RestingOrder("B1", "buy", 5, "9.95", "XYZ"),
                RestingOrder("S2", "sell", 7, "10.05", "XYZ"),
            ),
            "transcript": (Exchange("S1 sells 8 at 9.95", ("S1 is accepted",), {}, ()),),
        }
        return Failure(**defaults | fields)

    @classmethod
    def scenario(cls, id, outcome="passed", standing="binding", **fields):
        broken = outcome in ("failed", "error", "known-failure")
        defaults = {
            "name": f"The title of {id}",
            "rules": ("EDGX-21.8(d)",),
            "as_of": TODAY,
            "feature": "Overlays",
            "file": "edgx-21.8/d.feature",
            "line": 3,
            "gherkin": "When S1 sells 8 at 9.95",
            "failure": cls.failure() if broken else None,
            "reason": "needs stop" if outcome == "not-supported" else "",
        }
        fields = defaults | fields
        return ScenarioResult(
            id=id, outcome=Outcome(outcome), standing=Standing(standing), **fields
        )

    @staticmethod
    def results(*scenarios, **fields):
        defaults = {
            "engine": EngineRecord(name="acme", version="2.1", source="acme.yaml", capabilities=()),
            "suite": SuiteRecord("0.1.0", "sha256:00"),
            "scope": ScopeRecord(as_of=TODAY),
            "started": datetime(2026, 6, 1, 12, tzinfo=UTC),
            "planned": len(scenarios),
        }
        return classify(Results(scenarios=scenarios, **defaults | fields))


@pytest.fixture(scope="session")
def build():
    return Build


@pytest.fixture
def write(tmp_path):
    def write(name, text):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(dedent(text), encoding="utf-8")
        return path

    return write


@pytest.fixture
def cli(capfd, tmp_path, monkeypatch):
    """Runs a command in this process, and gives its exit code and all that it printed."""
    from bookcheck.cli.main import main

    monkeypatch.chdir(tmp_path)

    def cli(*arguments):
        with pytest.raises(SystemExit) as stop:
            main([str(each) for each in arguments])
        return stop.value.code, "".join(capfd.readouterr())

    return cli
