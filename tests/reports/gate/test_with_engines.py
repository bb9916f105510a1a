"""Runs, merges and gates from end to end. Most use a part of the suite, to be quick."""

import json
import shlex
import shutil
import sys
from datetime import timedelta
from xml.etree import ElementTree

import pytest
import yaml

from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.reports.recording import suite_record
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.steps.loading.suite import load_scenarios

CATALOGUE = load_catalogue()
LOTS = "SR-CboeEDGX-2025-078"
WRITTEN = ("--variations", "0", "--soak", "0")
FEATURE = """
    Feature: Mine
      @id:right @rule:EDGX-21.8(d)
      Scenario: An order rests
        Given an option series on EDGX
        When B1 buys 5 at 1.00
        Then nothing trades

      @id:wrong
      Scenario Outline: An order trades with nobody
        Given an option series on EDGX
        When S1 sells 5 at 1.00
        And B1 buys <qty> at 1.00
        Then nothing trades
        Examples:
          | case | qty |
          | few  | 1   |
          | many | 5   |
"""


@pytest.fixture(scope="module")
def bundled():
    return load_scenarios(CATALOGUE)


@pytest.fixture
def narrow(monkeypatch, bundled):
    """Leaves the commands only the scenarios that a filing dates, and the user's own."""

    def narrow(filing):
        def load(catalogue, features=(), rulebooks=(), steps=()):
            folders = [each / "features" for each in rulebooks]
            own = load_scenarios(catalogue, folders) if folders else []
            return [s for s in bundled if filing in (s.since, s.until)] + own

        for module in ("gate", "run"):
            monkeypatch.setattr(f"bookcheck.cli.{module}.load_scenarios", load)

    return narrow


def stored(path):
    return json.loads(path.read_text("utf-8"))


@pytest.mark.parametrize("filing", CATALOGUE.filings)
def test_the_reference_is_ready_and_the_day_befores_engine_is_not(cli, narrow, filing, monkeypatch):
    narrow(filing)
    gate = ("gate", "--filing", filing, *WRITTEN)
    code, printed = cli(*gate, "--engine", "reference", "--format", "json")
    decision = json.JSONDecoder().raw_decode(printed)[0]
    assert (code, decision["decision"], decision["reasons"]) == (0, "GO", [])
    assert len(decision["checked"]) == 2
    before = CATALOGUE.filings[filing].effective - timedelta(1)
    monkeypatch.setattr(
        "bookcheck.reports.whole_run.open_adapter", lambda *_: ReferenceAdapter(before)
    )
    code, printed = cli(*gate, "--engine", "reference")
    assert (code, "\nFailed (" in printed) == (1, True)
    assert "\nNO-GO: " in printed


def test_the_gate_follows_the_profiles_go_live_date(cli, narrow, write):
    narrow(LOTS)
    profile = write("p.yaml", f"engine: reference\ngo-live: {{{LOTS}: 2099-01-05}}")
    code, printed = cli("gate", "--filing", LOTS, "--engine", profile, *WRITTEN)
    assert (code, "As of 2099-01-04" in printed, "days left)" in printed) == (0, True, True)
    assert "leaves it out" in cli("gate", "--date", "2025-11-03", "--engine", profile, *WRITTEN)[1]


def test_a_users_stub_closes_the_gate_until_it_is_written(cli, narrow, write, tmp_path):
    narrow("none")
    write(
        "ours/filings/next.yaml",
        "{format: 1, id: NEXT, title: Next, effective: 2099-01-01,"
        " parameters: {longest iteration: 2 seconds},"
        " paragraphs: [{citation: EDGX-21.17(a)(4)(C)(i), change: amended}]}",
    )
    written = """
        Feature: Mine
          @id:right @rule:EDGX-21.17(a)(4)(C)(i)
          Scenario: A long period is refused
            Given an option series on EDGX with:
              | drill-through buffer | 0.10 |
            Then these settings are refused:
              | drill-through period | 2001 ms |
    """
    gate = ("gate", "--date", "2099-01-01", "--engine", "reference", "--rulebook", "ours", *WRITTEN)
    for tags, code, decision in (("@from:NEXT @draft", 1, "NO-GO"), ("@from:NEXT", 0, "GO")):
        write("ours/features/a.feature", written.replace("@id:right", f"@id:right {tags}"))
        write("ours/features/b.feature", FEATURE.partition("@id:wrong")[0].replace("right", "b"))
        assert cli(*gate, "--out", "gate")[0] == code
        assert stored(tmp_path / "gate/gate.json")["decision"] == decision
        failures = ElementTree.parse(tmp_path / "gate/junit.xml").findall(".//failure")
        assert bool(failures) == bool(code)
        caveats = stored(tmp_path / "gate/effective-date/results.json")["caveats"]
        assert any("amended by NEXT, and no binding" in each for each in caveats) == bool(code)


def test_the_ci_examples_work(cli, narrow, checkout, tmp_path):
    narrow(LOTS)
    folder = checkout / "examples/ci"
    shutil.copy(folder / "engine.yaml", tmp_path)
    github = yaml.safe_load((folder / "github-actions.yaml").read_text())["jobs"]["gate"]["steps"]
    command = yaml.safe_load((folder / "gitlab-ci.yaml").read_text())["gate"]["script"][-1]
    assert command in [step.get("run") for step in github]
    assert (
        cli(
            "run", "--engine", "engine.yaml", "--as-of", "2025-01-02", "--out", "baseline", *WRITTEN
        )[0]
        == 0
    )
    code, printed = cli(*shlex.split(command)[1:], *WRITTEN)
    assert (code, "GO: our-engine 1.0" in printed, "The baseline is" in printed) == (0, True, True)
    code, printed = cli(*shlex.split(command)[1:], "--baseline", "gate")
    assert (code, "would overwrite it" in printed) == (2, True)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ([], "either --filing ID or --date DATE"),
        (["--filing", LOTS, "--date", "2027-01-01"], "either --filing ID or --date DATE"),
        (["--filing", "SR-CBOE-2021-42"], "did you mean 'SR-CBOE-2021-042'"),
        (["--date", "2027-02-30"], "is not a date"),
        (["--filing", LOTS, "--baseline", "absent.json"], "absent.json: cannot be read"),
        (["--filing", LOTS, "--baseline", "part"], "cannot be a baseline. Shard 2/2 is missing"),
    ],
)
def test_the_gate_refuses_bad_input(cli, narrow, write, arguments, cause):
    if "part" in arguments:
        cli("run", "--features", write("a.feature", FEATURE), "--shard", "1/2", "--out", "part")
    narrow(LOTS)
    code, printed = cli("gate", "--engine", "reference", *arguments)
    assert (code, cause in printed) == (2, True)


def test_shards_add_up_to_the_whole_even_when_some_are_empty(cli, write, tmp_path):
    run = ("run", "--features", write("a.feature", FEATURE))
    cli(*run, "--out", "whole")
    for index in range(1, 5):
        cli(*run, "--shard", f"{index}/4", "--out", f"parts/{index}")
    assert cli("report", "parts", "--out", "all")[0] == 1
    whole, merged = (stored(tmp_path / name / "results.json") for name in ("whole", "all"))
    for key in ("verdict", "complete", "reasons", "paragraphs", "suite"):
        assert merged[key] == whole[key]
    assert len(list((tmp_path / "all/allure-results").glob("*-result.json"))) == 3


def test_the_printed_command_runs_the_failure_again(cli, write):
    printed = cli("run", "--features", write("my features/a.feature", FEATURE))[1]
    line = next(each for each in printed.splitlines() if "bookcheck run" in each)
    code, printed = cli(*shlex.split(line)[1:])
    assert (code, "Binding: 1 failed\n" in printed) == (1, True)


def test_a_known_failure_covers_an_outline_and_may_lie_outside_the_run(cli, write, bundled):
    known = [{"id": id, "reason": "ticket"} for id in ("Wrong", bundled[0].id)]
    profile = write("p.yaml", yaml.safe_dump({"engine": "reference", "known-failures": known}))
    code, printed = cli("run", "--features", write("a.feature", FEATURE), "--engine", profile)
    assert (code, "1 passed, 2 known failures" in printed) == (0, True)


def test_allure_shows_a_known_failure_as_such(cli, write, tmp_path):
    profile = write("p.yaml", "{engine: reference, known-failures: [{id: wrong.few, reason: T-7}]}")
    cli("run", "--features", write("a.feature", FEATURE), "--engine", profile, "--out", "out")
    cli("report", "out", "--out", "again")
    for folder in ("out", "again"):
        files = (tmp_path / folder / "allure-results").glob("*-result.json")
        tests = {each["fullName"]: each for each in map(stored, files)}
        known = tests["wrong.few"]
        assert (known["status"], tests["wrong.many"]["status"]) == ("skipped", "failed")
        assert known["statusDetails"]["message"].startswith("Known failure: T-7\n")
        assert known["labels"].count({"name": "tag", "value": "known-failure"}) == 1


def test_the_digest_follows_what_features_say_and_nothing_else(write, tmp_path):
    def digest(name, text, **saved):
        path = write(name, "")
        path.write_text(text, **saved)
        return suite_record(load_scenarios(CATALOGUE, [path])).digest

    plain = digest("a/x.feature", FEATURE)
    assert digest("b/x.feature", FEATURE, newline="\r\n", encoding="utf-16") == plain
    assert digest("c/x.feature", FEATURE.replace("| 5 ", "| 6 ")) != plain
    assert digest("d/x.feature", FEATURE.replace("@id:right", "@id:right @advisory")) != plain


def test_an_earlier_runs_files_do_not_outlive_a_run_that_cannot_start(cli, write, tmp_path):
    run = ("run", "--features", write("a.feature", FEATURE), "--id", "right", "--out", "out")
    assert cli(*run)[0] == 0
    assert cli(*run, "--engine", f"exec:{shlex.quote(sys.executable)} -c pass")[0] == 3
    assert list((tmp_path / "out").rglob("*.*")) == []


def test_the_verdict_states_a_postponed_filing(cli, tmp_path):
    (tmp_path / "p.yaml").write_text(f"engine: reference\ngo-live: {{{LOTS}: 2099-01-05}}")
    printed = cli("run", "--engine", "p.yaml", "--rule", "EDGX-22.2", *WRITTEN)[1]
    assert f"taking {LOTS} from 2099-01-05" in printed
