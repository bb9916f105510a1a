"""A run as a whole: errors, restarts, interruption, workers, Allure and the user's folder."""

import json
import os
import signal
import subprocess
import sys
import time
from datetime import date
from pathlib import Path

import pytest

from bookcheck.adapters.interface import EngineError, EngineStartError
from bookcheck.adapters.profile import Profile
from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.protocol.commands import NewOrder, Reset
from bookcheck.steps.checking.outcomes import Outcome
from bookcheck.steps.loading.selection import Scope, plan
from bookcheck.steps.running.session import run_scenarios

FEATURE = """
Feature: Sizes
  @id:size @rule:EDGX-21.8(d)
  Scenario Outline: An order of <qty> rests <b>
    Given a stock on EDGX
    When B1 buys <qty> at 1.00
    Then B1 rests with <rests> at 1.00
    Examples:
      | case | qty | rests |
      | a    | 1   | 1     |
      | b    | 2   | 2     |
      | c    | 3   | 4     |
      | d    | 4   | 4     |
"""
AS_WRITTEN = ("run", "--variations", "0")
USUAL = [Outcome.PASSED, Outcome.PASSED, Outcome.FAILED, Outcome.PASSED]

# Notes its process, and misbehaves on an order of 2 as the first line says.
VENDOR = """
import os, pathlib, time
from bookcheck.adapters.reference import ReferenceAdapter

class Engine(ReferenceAdapter):
    def handle(self, command):
        pathlib.Path(f"{{os.getpid()}}.pid").touch()
        if getattr(command, "qty", 0) == 2:
            {}
        return super().handle(command)
"""


@pytest.fixture
def planned(load, catalogue):
    return plan(load(FEATURE), Scope(date(2022, 1, 3)), catalogue, {})


def breaking(error, on_restart=None):
    class Breaking(ReferenceAdapter):
        calls = []  # noqa: RUF012

        def handle(self, command):
            if isinstance(command, NewOrder) and command.qty == 2:
                raise error
            return super().handle(command)

        def restart(self):
            self.calls.append("restart")
            if on_restart:
                raise on_restart

        def close(self):
            self.calls.append("close")

    return Breaking


def stored(tmp_path):
    return json.loads((tmp_path / "bookcheck-results" / "results.json").read_text())


def is_alive(pid):
    """A zombie is not, though only Linux's /proc tells it apart."""
    try:
        os.kill(int(pid), 0)
        return not Path("/proc").is_dir() or ") Z " not in Path(f"/proc/{pid}/stat").read_text()
    except (ProcessLookupError, FileNotFoundError):
        return False


def test_reset_carries_the_date_the_filings_and_every_reading(planned, catalogue, tampered):
    sent = []
    engine = tampered(lambda command, reply: sent.append(command) or reply)
    profile = Profile(readings={"odd-lots": "add-up"})
    run_scenarios(planned[:1], profile, catalogue, make_adapter=engine)
    assert isinstance(reset := sent[0], Reset)
    assert (reset.as_of, set(reset.filings)) == (planned[0].as_of, catalogue.in_force(reset.as_of))
    assert reset.readings == catalogue.choose_readings(profile.readings)


@pytest.mark.parametrize(
    ("error", "words", "stderr"),
    [
        (EngineError("it died", "last words"), "it died", "last words"),
        (KeyError("oops"), "raised KeyError: 'oops'", ""),
        (SystemExit(0), "raised SystemExit", ""),
    ],
)
def test_an_error_restarts_the_engine_and_the_run_goes_on(planned, catalogue, error, words, stderr):
    engine, seen = breaking(error), []
    run = run_scenarios(planned, Profile(), catalogue, make_adapter=engine, on_result=seen.append)
    assert [each.outcome for each in run.results] == [USUAL[0], Outcome.ERROR, *USUAL[2:]]
    assert (seen, engine.calls) == (run.results, ["restart", "close"])
    failure = run.results[1].failure
    assert words in failure.message
    assert (failure.stderr, failure.transcript[-1].command) == (stderr, "B1 buys 2 at 1.00")


def test_an_engine_that_will_not_restart_ends_the_run(planned, catalogue):
    engine = breaking(EngineError("it died"), EngineStartError("no licence"))
    run = run_scenarios(planned, Profile(), catalogue, make_adapter=engine)
    assert (len(run.results), run.stopped, run.interrupted) == (2, "no licence", False)


def test_an_interrupt_returns_the_results_so_far(planned, catalogue):
    engine = breaking(KeyboardInterrupt())
    run = run_scenarios(planned, Profile(), catalogue, make_adapter=engine)
    assert (len(run.results), run.interrupted, engine.calls) == (1, True, ["close"])


def test_a_callers_exception_reaches_it(planned, catalogue):
    with pytest.raises(ZeroDivisionError):
        run_scenarios(
            planned, Profile(), catalogue, ReferenceAdapter, on_result=lambda result: 1 / 0
        )


def test_an_empty_shard_still_names_its_engine(catalogue):
    run = run_scenarios([], Profile(), catalogue, ReferenceAdapter, jobs=2)
    assert (run.engine.name, run.results, run.interrupted) == ("reference", [], False)


def test_allure_has_the_hierarchy_the_steps_and_the_transcript(planned, catalogue, tmp_path):
    run_scenarios(
        planned, Profile(), catalogue, ReferenceAdapter, allure_dir=(folder := tmp_path / "allure")
    )
    tests = [json.loads(path.read_text()) for path in folder.glob("*-result.json")]
    assert sorted(test["status"] for test in tests) == ["failed", "passed", "passed", "passed"]
    [failed] = [test for test in tests if test["fullName"] == "size.c"]
    labels = {label["name"]: label["value"] for label in failed["labels"]}
    assert (labels["parentSuite"], labels["suite"]) == ("EDGX-21.8", "EDGX-21.8(d)")
    assert [(step["name"], step["status"]) for step in failed["steps"]][1:] == [
        ("When B1 buys 3 at 1.00", "passed"),
        ("Then B1 rests with 4 at 1.00", "failed"),
    ]
    assert "B1 is accepted" in (folder / failed["attachments"][0]["source"]).read_text()


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_vendors_project_neither_affects_the_run_nor_is_touched(bookcheck, tmp_path, jobs):
    fails = "raise SystemExit('imported a file of the vendor')"
    for name in ("conftest.py", "queue.py", "steps/__init__.py", "adapters/__init__.py"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(fails)
    (tmp_path / "pytest.ini").write_text("[pytest]\naddopts = --no-such-option\n")
    (tmp_path / "mine.feature").write_text(FEATURE)
    before = set(tmp_path.rglob("*"))
    hostile = {"PYTEST_ADDOPTS": "-x -k nothing", "PYTEST_PLUGINS": "no_such_plugin"}

    done = bookcheck(*AS_WRITTEN, "--features", "mine.feature", "--jobs", jobs, env=hostile)

    assert (done.returncode, done.stderr) == (1, "")
    assert [each["outcome"] for each in stored(tmp_path)["scenarios"]] == USUAL
    added = {path.relative_to(tmp_path).parts[0] for path in set(tmp_path.rglob("*")) - before}
    assert added == {"bookcheck-results"}
    assert len(list(tmp_path.glob("bookcheck-results/allure-results/*-result.json"))) == 4


def test_each_worker_has_its_own_engine_and_restarts_it(bookcheck, tmp_path):
    (tmp_path / "mine.feature").write_text(FEATURE)
    (tmp_path / "vendor.py").write_text(VENDOR.format("os._exit(9)"))
    done = bookcheck(
        *AS_WRITTEN, "--features", ".", "--engine", "python:vendor:Engine", "--jobs", 2
    )
    outcomes = [each["outcome"] for each in stored(tmp_path)["scenarios"]]
    assert (done.returncode, outcomes) == (3, [USUAL[0], Outcome.ERROR, *USUAL[2:]])
    assert len(list(tmp_path.glob("*.pid"))) >= 2


@pytest.mark.parametrize(
    ("number", "send", "jobs"),
    [(signal.SIGTERM, os.kill, 1), (signal.SIGTERM, os.kill, 2), (signal.SIGINT, os.killpg, 2)],
)
def test_a_signal_keeps_the_results_and_leaves_no_process(tmp_path, number, send, jobs):
    (tmp_path / "mine.feature").write_text(FEATURE)
    (tmp_path / "vendor.py").write_text(VENDOR.format("open('hung', 'w'); time.sleep(600)"))
    arguments = f"--features . --engine python:vendor:Engine --timeout 600 --jobs {jobs}"
    with subprocess.Popen(
        [sys.executable, "-P", "-m", "bookcheck.cli", *AS_WRITTEN, *arguments.split()],
        cwd=tmp_path,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        start_new_session=True,
    ) as run:
        while not (tmp_path / "hung").exists() and run.poll() is None:
            time.sleep(0.05)
        time.sleep(3 if jobs > 1 else 0)  # A worker's results take a while to arrive.
        send(run.pid, number)
        said = run.communicate(timeout=120)[1].splitlines()
        assert [line for line in said if not line.startswith(b"Scenarios: ")] == []
    results = stored(tmp_path)
    ids = [each["id"] for each in results["scenarios"]]
    assert (run.returncode != 0, results["interrupted"]) == (True, True)
    assert "size.a" in ids and "size.b" not in ids
    assert not [path for path in tmp_path.glob("*.pid") if is_alive(path.stem)]


@pytest.mark.parametrize(
    ("arguments", "code", "words"),
    [
        ("--as-of 2025-02-30", 2, "'2025-02-30' is not a date"),
        ("--as-of 2025-02-03 --all-versions", 2, "not both"),
        ("--shard 3/2", 2, "must be I/N"),
        ("--timeout nan", 2, "must be above zero"),
        ("--rule EDGX-21.9", 2, "unknown rule 'EDGX-21.9'"),
        ("--rule foundations", 2, "nothing to run"),
        ("--engine python:absent:Engine", 2, "absent"),
        ("--engine exec:false --jobs 2", 3, "bookcheck: "),
    ],
)
def test_a_run_that_cannot_start_says_why_once(bookcheck, tmp_path, arguments, code, words):
    (tmp_path / "mine.feature").write_text(FEATURE)
    done = bookcheck("run", "--features", "mine.feature", *arguments.split())
    assert (done.returncode, done.stdout) == (code, "")
    assert words in done.stderr and done.stderr.count("bookcheck: ") <= 1
