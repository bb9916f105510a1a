"""A broken engine costs little: repeated errors, `max_failures`, and progress in a log."""

import json
import time
from datetime import date

import pytest
from msgspec.structs import replace

from bookcheck.adapters.interface import EngineError
from bookcheck.adapters.profile import KnownFailure, Profile
from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.cli import progress
from bookcheck.protocol.commands import NewOrder
from bookcheck.steps.checking.outcomes import Failure, Outcome
from bookcheck.steps.loading.selection import Scope, plan
from bookcheck.steps.running.giving_up import MOST_ERRORS_ALIKE, ErrorTally
from bookcheck.steps.running.session import run_scenarios


@pytest.fixture
def planned(load, catalogue):
    """A scenario for each (terms, size expected, tag). The order is always for 5."""

    def planned(*cases):
        lines = ["Feature: F"]
        for index, (terms, size, tag) in enumerate(cases):
            lines += [f"@id:s{index} {tag}", f"Scenario: {index}", "Given a stock on EDGX"]
            lines += [
                f"When B{index} buys 5 at 1, {terms}",
                f"Then B{index} rests with {size} at 1",
            ]
        return plan(load("\n".join(lines)), Scope(date(2026, 1, 5)), catalogue, {})

    return planned


def chokes_on_gtc(command, reply):
    if isinstance(command, NewOrder) and command.time_in_force == "gtc":
        raise EngineError(f"it sent `{command.id}`")
    return reply


def test_errors_that_repeat_between_passes_end_the_run(planned, catalogue, tampered):
    cases = planned(*[("GTC", 5, ""), ("Day", 5, "")] * 15)
    run = run_scenarios(cases, Profile(), catalogue, tampered(chokes_on_gtc))
    assert (len(run.results), run.interrupted, run.gave_up) == (
        2 * MOST_ERRORS_ALIKE - 1,
        False,
        "",
    )
    assert "All were alike, and came on a 'new_order' (GTC), such as \"B0 buys 5" in run.stopped


def test_a_few_errors_do_not(planned, catalogue, tampered):
    cases = planned(*[("GTC", 5, "")] * (MOST_ERRORS_ALIKE - 1), ("Day", 5, ""))
    run = run_scenarios(cases, Profile(), catalogue, tampered(chokes_on_gtc))
    assert (len(run.results), run.stopped) == (len(cases), "")


@pytest.mark.parametrize(("seconds", "errors"), [(10.2, 5), (600, 3)])
def test_slow_errors_end_it_sooner_however_unlike(seconds, errors):
    tally, causes = ErrorTally(), []
    for letter in "abcdef"[:errors]:
        tally.add(Failure(message=letter), seconds)
        causes.append(tally.cause_to_stop())
    assert not any(causes[:-1]) and "No two were alike" in causes[-1]


@pytest.mark.parametrize(("most", "ran"), [(1, 4), (2, 5), (3, 6), (None, 6)])
def test_only_failures_that_fail_the_run_count(planned, catalogue, most, ran):
    wrong = ("Day", 4, "")
    cases = planned(wrong, ("Day", 4, "@advisory"), ("Day", 5, ""), wrong, wrong, wrong)
    known = KnownFailure("s0", "known"), KnownFailure("s3", "expired", date(2020, 1, 1))
    profile = Profile(known_failures=known)
    run = run_scenarios(cases, profile, catalogue, ReferenceAdapter, max_failures=most)
    assert (len(run.results), bool(run.gave_up)) == (ran, ran < 6)
    assert (run.stopped, run.interrupted) == ("", False)


def test_workers_stop_too(planned, catalogue):
    cases = planned(*[("Day", 4, "")] * 40)
    run = run_scenarios(cases, Profile(), catalogue, ReferenceAdapter, jobs=2, max_failures=2)
    assert (len(run.results), run.gave_up, run.interrupted) == (
        2,
        "it reached --max-failures 2.",
        False,
    )


def test_allure_shows_what_a_variation_failed(planned, catalogue, tmp_path):
    def vary(planned, adapter, result):
        failure = Failure(message="Wrong.", only_with=("as a sell",))
        return replace(result, outcome=Outcome.FAILED, failure=failure)

    cases = planned(("Day", 5, ""))
    run_scenarios(cases, Profile(), catalogue, ReferenceAdapter, allure_dir=tmp_path, vary=vary)
    [test] = [json.loads(path.read_text()) for path in tmp_path.glob("*-result.json")]
    assert test["status"] == "failed"
    assert test["steps"][-1] == {"name": "A variation: it fails only as a sell", "status": "failed"}


def test_a_log_gets_progress_while_nothing_happens_unless_the_run_is_short(monkeypatch, capsys):
    with progress.progress_bar() as bar:
        bar.on_plan(1200)
    assert capsys.readouterr().err == ""

    monkeypatch.setattr(progress, "SECONDS_BETWEEN_LINES", 0.01)
    said, deadline = "", time.monotonic() + 60
    with progress.progress_bar() as bar:
        bar.on_plan(1200)
        while "Scenarios: 0 of 1,200, after " not in said and time.monotonic() < deadline:
            time.sleep(0.01)
            said += capsys.readouterr().err
    assert "Scenarios: 0 of 1,200, after " in said
