from datetime import timedelta

import pytest
from msgspec.structs import replace

from bookcheck.reports.phrases import verdict_line
from bookcheck.reports.results import KnownFailureRecord, ParagraphRecord, ScopeRecord, Shards
from bookcheck.reports.verdict import classify


def scenarios(build, *kinds):
    return [build.scenario(f"s{n}", *kind.split()) for n, kind in enumerate(kinds)]


def known(id, covers=None, expires=None):
    covers = (id,) if covers is None else covers
    return KnownFailureRecord(id=id, reason="ticket 12", expires=expires, covers=covers)


@pytest.mark.parametrize(
    ("kinds", "verdict", "exit_code"),
    [
        (["passed", "passed reading"], "conforms", 0),
        (["passed", "failed advisory", "not-supported advisory"], "conforms", 0),
        (["passed", "error advisory"], "conforms", 3),
        (["passed advisory"], "partial", 0),
        (["passed", "not-supported"], "partial", 0),
        (["not-supported"], "partial", 2),
        ([], "partial", 2),
        (["passed", "failed"], "fails", 1),
        (["passed", "failed reading"], "fails", 1),
        (["failed", "error"], "fails", 3),
    ],
)
def test_outcomes_decide(build, kinds, verdict, exit_code):
    results = build.results(*scenarios(build, *kinds))
    assert (results.verdict, results.exit_code) == (verdict, exit_code)
    assert bool(results.reasons) == (verdict != "conforms")


@pytest.mark.parametrize(
    ("fields", "exit_code", "why"),
    [
        ({"interrupted": True, "planned": 9}, 130, "interrupted, and holds 1 of 9"),
        ({"stopped": "it will not restart", "planned": 9}, 3, "it will not restart"),
        ({"shards": Shards((2,), 3), "planned": 9}, 0, "Shards 1/3, 3/3 are missing"),
        ({"planned": 2}, 2, "hold 1 of 2 scenarios"),
    ],
)
def test_an_incomplete_run_is_partial_and_says_why(build, fields, exit_code, why):
    results = build.results(build.scenario("a"), **fields)
    assert (results.verdict, results.complete, results.exit_code) == ("partial", False, exit_code)
    assert why in results.reasons[0]
    assert "(incomplete)" in verdict_line(results)


def test_a_failure_outranks_an_interruption(build):
    results = build.results(build.scenario("a", "failed"), interrupted=True)
    assert (results.verdict, results.exit_code) == ("fails", 1)


@pytest.mark.parametrize(
    ("kind", "days", "outcome", "verdict", "exit_code"),
    [
        ("failed", None, "known-failure", "partial", 0),
        ("failed", 1, "known-failure", "partial", 0),
        ("failed", 0, "failed", "fails", 1),
        ("error", None, "error", "fails", 3),
        ("passed", None, "passed", "fails", 1),
        ("not-supported", None, "not-supported", "partial", 0),
        ("passed advisory", None, "passed", "conforms", 0),
    ],
)
def test_known_failures(build, kind, days, outcome, verdict, exit_code):
    expires = None if days is None else build.today + timedelta(days)
    results = build.results(
        *scenarios(build, kind, "passed"), known_failures=(known("s0", expires=expires),)
    )
    found = (results.scenarios[0].outcome, results.verdict, results.exit_code)
    assert found == (outcome, verdict, exit_code)


def test_a_known_failure_must_name_a_scenario_but_need_not_run(build):
    passed = build.scenario("a")
    assert build.results(passed, known_failures=(known("elsewhere"),)).verdict == "conforms"
    results = build.results(passed, known_failures=(known("typo", ()),))
    assert results.verdict == "fails"
    assert "typo matches no scenario" in results.reasons[0]


def test_an_outline_is_known_to_fail_only_if_every_row_does(build):
    outline = (known("o", ("s0", "s1")),)
    both = build.results(*scenarios(build, "failed", "failed"), known_failures=outline)
    one = build.results(*scenarios(build, "failed", "passed"), known_failures=outline)
    assert (both.verdict, one.verdict) == ("partial", "fails")
    assert "rows that passed (s1)" in one.reasons[0]


def test_nothing_stored_is_trusted(build):
    forged = replace(
        build.results(build.scenario("a")), scenarios=(build.scenario("a", "known-failure"),)
    )
    assert forged.verdict == "conforms"
    assert classify(forged).verdict == "fails"


@pytest.mark.parametrize(
    ("kind", "binding", "kinds", "status"),
    [
        ("engine", 1, ["passed", "failed advisory"], "verified"),
        ("engine", 2, ["passed"], "partly-verified"),
        ("engine", 2, ["passed", "not-supported"], "partly-verified"),
        ("engine", 2, ["passed", "error"], "failed"),
        ("engine", 1, ["not-supported"], "not-supported"),
        ("engine", 1, [], "not-run"),
        ("engine", 0, ["passed advisory"], "advisory-only"),
        ("engine", 0, [], "no-scenario"),
        ("lead-in", 0, [], "lead-in"),
        ("procedure", 0, [], "procedure"),
    ],
)
def test_only_binding_passes_verify_a_paragraph(build, kind, binding, kinds, status):
    paragraph = ParagraphRecord(citation="EDGX-21.8(d)", kind=kind, summary="", binding=binding)
    results = build.results(*scenarios(build, *kinds), paragraphs=(paragraph,))
    assert results.paragraphs[0].status == status


def test_the_verdict_line_states_its_scope(build):
    narrow = ScopeRecord(as_of=None, rules=("EDGX-21.8",), features=("mine",))
    assert verdict_line(build.results(build.scenario("a"), scope=narrow)) == (
        "Verdict: conforms - acme 2.1 on only --rule EDGX-21.8 with --features mine, "
        "in all versions of the rules, written scenarios only"
    )
    assert "the whole suite, as of 2026-06-01" in verdict_line(build.results(build.scenario("a")))
