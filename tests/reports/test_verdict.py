from datetime import timedelta

import pytest
from msgspec.structs import replace

from bookcheck.reports.phrases import verdict_line
from bookcheck.reports.results import (
    KnownFailureRecord,
    ParagraphRecord,
    ScopeRecord,
    Shards,
    Verdict,
)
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


def test_a_broken_invariant_binds_in_an_advisory_scenario(build):
    broken = build.scenario("a", "failed", "advisory", failure=build.failure(invariant=True))
    paragraph = ParagraphRecord(citation="EDGX-21.8(d)", kind="engine", summary="", binding=1)
    results = build.results(broken, build.scenario("b"), paragraphs=(paragraph,))
    assert (results.verdict, results.exit_code) == ("fails", 1)
    assert results.paragraphs[0].status == "failed"


@pytest.mark.parametrize(("outcome", "code"), [("passed", 0), ("not-supported", 1)])
def test_a_required_verdict_decides_the_exit_code(build, outcome, code):
    scenarios = build.scenario("a"), build.scenario("b", outcome)
    assert build.results(*scenarios, require=Verdict.CONFORMS).exit_code == code


@pytest.mark.parametrize(
    ("outcome", "verdict"), [("not-supported", "conforms"), ("failed", "fails")]
)
def test_what_an_exchange_may_offer_binds_only_an_engine_that_offers_it(build, outcome, verdict):
    optional = build.scenario("b", outcome, optional=True)
    assert build.results(build.scenario("a"), optional).verdict == verdict


@pytest.mark.parametrize(
    ("written", "twin", "verdict"),
    [
        ("failed", "passed", "partial"),
        ("passed", "failed", "partial"),
        ("passed", "passed", "fails"),
    ],
)
def test_a_known_failure_stands_while_either_twin_fails(build, written, twin, verdict):
    known = KnownFailureRecord(id="a", reason="Due.", covers=("a", "stock.a"))
    scenarios = build.scenario("a", written), build.scenario("stock.a", twin)
    assert build.results(*scenarios, known_failures=(known,)).verdict == verdict


def test_a_known_failure_of_the_soak_does_not_flap(build):
    known = KnownFailureRecord(id="soak.x", reason="Due.", covers=("soak.x",))
    for outcome in ("passed", "failed"):
        part = build.scenario("soak.x", outcome, line=0)
        assert build.results(build.scenario("a"), part, known_failures=(known,)).exit_code == 0


def test_causes_come_worst_first_and_hold_every_failure(build):
    def failed(id, text, outcome="failed", standing="binding", **fields):
        return build.scenario(id, outcome, standing, failure=build.failure(text, **fields))

    results = build.results(
        failed("advice", "Arguable.", standing="advisory"),
        failed("rare", "Nothing traded."),
        *(failed(f"common-{n}", f"B{n} should rest with {n} at 1.05.") for n in range(3)),
        failed("hang", "It did not answer.", "error"),
        failed("zero", "B1 and S1 traded at a price of 0.00.", invariant=True),
    )
    assert [(each.kind, each.scenarios[0], len(each.scenarios)) for each in results.causes] == [
        ("invariant", "zero", 1),
        ("error", "hang", 1),
        ("mismatch", "common-0", 3),
        ("mismatch", "rare", 1),
        ("advisory", "advice", 1),
    ]
