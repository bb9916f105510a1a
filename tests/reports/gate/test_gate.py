"""The gate's rules, on results made by hand."""

from dataclasses import replace
from datetime import date, timedelta
from pathlib import Path

import pytest

from bookcheck.reports.gate.decision import Evidence, decide
from bookcheck.reports.gate.output import decision_line
from bookcheck.reports.gate.subject import Subject
from bookcheck.reports.results import KnownFailureRecord, LayerRecord
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.steps.loading.scenario import Scenario

DAY = date(2026, 7, 1)
CHANGED, SHOWN, ELSEWHERE = "EDGX-21.17(a)(1)", "EDGX-21.17(a)(5)(B)", "EDGX-21.8(d)"
FILING = f"""
    format: 1
    id: NEXT
    title: A wider market
    effective: {DAY}
    paragraphs:
      - {{citation: "{CHANGED}", change: amended}}
      - {{citation: "{SHOWN}", change: unchanged}}
      - {{citation: "EDGX-21.17(a)(8)", change: added, kind: lead-in, summary: Introduces.}}
      - {{citation: "EDGX-21.17(a)(9)", change: added, kind: procedure, summary: A review.}}
      - {{citation: "EDGX-21.17(a)(7)", change: renumbered, summary: Moved.}}
      - {{citation: "EDGX-21.17(a)(6)", change: amended, behaviour: false, summary: Renamed.}}
"""


@pytest.fixture
def gate(build, write):
    def case(id, outcome="passed", rule=CHANGED, standing="binding", **tags):
        result = build.scenario(id, outcome or "passed", standing, rules=(rule,))
        where = {"name": id, "feature": "", "path": Path(), "line": 1}
        scenario = Scenario(id=id, rules=(rule,), standing=result.standing, **where, **tags)
        return scenario, result if outcome else None

    def gate(*extra, new=None, before=(), baseline=(), day=None, filing=FILING, **fields):
        catalogue = load_catalogue([write("ours/filings/next.yaml", filing).parent.parent])
        cases = [case("new", **{"since": "NEXT"} | (new or {})), *(case(**each) for each in extra)]
        earlier = [case(**each) for each in before]
        subject = Subject.of_filing(catalogue, "next")
        evidence = Evidence(
            Subject.of_date(catalogue, day, build.today) if day else subject,
            {scenario.id: scenario for scenario, _ in cases + earlier},
            build.results(*(result for _, result in cases if result), **fields),
            build.results(*(result for _, result in earlier)) if before else None,
            build.results(*map(build.scenario, baseline)) if baseline else None,
        )
        return decide(evidence)

    return gate


def causes(decision):
    assert (decision.decision == "GO") == (not decision.reasons) == (decision.exit_code == 0)
    return [str(reason.cause) for reason in decision.reasons]


def known(id, expires=None):
    return (KnownFailureRecord(id=id, reason="ticket 12", expires=expires, covers=(id,)),)


def test_lead_ins_procedures_and_renames_need_no_scenario(gate):
    decision = gate()
    assert causes(decision) == []
    assert decision_line(decision) == "GO: acme 2.1 for NEXT on 2026-07-01 (30 days left)"


@pytest.mark.parametrize(
    ("outcome", "exit_code"), [("failed", 1), ("not-supported", 1), ("error", 3)]
)
@pytest.mark.parametrize("rule", [CHANGED, SHOWN, f"{CHANGED}(A)"])
def test_it_closes_on_a_scenario_of_the_filing(gate, rule, outcome, exit_code):
    decision = gate({"id": "a", "outcome": outcome, "rule": rule})
    assert (causes(decision), decision.exit_code) == ([outcome], exit_code)


def test_it_closes_on_a_failure_the_day_before(gate):
    assert causes(gate(before=[{"id": "old", "outcome": "failed", "until": "NEXT"}])) == ["failed"]


def test_other_paragraphs_and_advisory_scenarios_are_only_noted(gate):
    decision = gate(
        {"id": "far", "outcome": "failed", "rule": ELSEWHERE},
        {"id": "absent", "outcome": "not-supported", "rule": ELSEWHERE},
        {"id": "guess", "outcome": "failed", "standing": "advisory"},
    )
    assert causes(decision) == []
    assert "Failing outside the filing's paragraphs: far." in decision.notes
    assert "Advisory, and not passing: guess." in decision.notes


def test_a_crash_closes_it_wherever_it_happens(gate):
    assert causes(gate({"id": "far", "outcome": "error", "rule": ELSEWHERE})) == ["error"]


@pytest.mark.parametrize(
    ("new", "expected"),
    [
        ({"standing": "advisory"}, ["no-scenario"]),
        ({"since": None}, ["no-scenario"]),
        ({"rule": SHOWN}, ["no-scenario"]),
        ({"outcome": None}, ["no-scenario"]),
        ({"draft": True}, ["draft", "no-scenario"]),
    ],
)
def test_a_change_needs_a_written_binding_scenario_of_its_own(gate, new, expected):
    assert causes(gate(new=new)) == expected


def test_a_deletion_needs_a_scenario_too(gate):
    filing = FILING + '      - {citation: "EDGX-21.17(a)(5)(C)", change: deleted}'
    assert causes(gate(filing=filing)) == ["no-scenario"]
    assert causes(gate({"id": "gone", "rule": "EDGX-21.17", "since": "NEXT"}, filing=filing)) == []


@pytest.mark.parametrize(
    ("citation", "change", "cited"),
    [
        ("EDGX-21.17(a)(5)(C)", "added", "EDGX-21.17(a)(5)(C)"),
        ("EDGX-21.17(a)(5)(A)", "amended", "EDGX-21.17(a)(5)(A)(i)"),
    ],
    ids=["new text under an old number", "a lead-in"],
)
def test_the_old_texts_scenarios_do_not_show_a_change(gate, citation, change, cited):
    filing = FILING + f'      - {{citation: "{citation}", change: {change}}}'
    (reason,) = gate({"id": "old", "rule": cited}, filing=filing).reasons
    assert f"{citation} is {change} by NEXT, and no binding scenario tagged" in reason.message
    assert causes(gate({"id": "own", "rule": cited, "since": "NEXT"}, filing=filing)) == []


def test_another_filings_scenario_of_the_same_day_does_not_show_a_change(gate, write):
    twin = f"{{format: 1, id: TWIN, title: Twin, effective: {DAY}, paragraphs: []}}"
    write("ours/filings/twin.yaml", twin)
    assert causes(gate(new={"since": "TWIN"})) == ["no-scenario"]


def test_a_draft_filing_closes_it(gate):
    assert causes(gate(filing=FILING + "    draft: true")) == ["draft"]


def test_an_interrupted_run_closes_it(gate):
    decision = gate(interrupted=True)
    assert (causes(decision), decision.exit_code) == (["incomplete"], 130)


@pytest.mark.parametrize(
    ("rule", "expires", "closes"),
    [
        (CHANGED, None, True),
        (CHANGED, DAY, True),
        (CHANGED, DAY + timedelta(1), False),
        (ELSEWHERE, None, False),
        (ELSEWHERE, DAY, True),
        (ELSEWHERE, date(2020, 1, 1), True),
    ],
)
def test_known_failures(gate, rule, expires, closes):
    case = {"id": "a", "outcome": "failed", "rule": rule}
    decision = gate(case, known_failures=known("a", expires))
    assert causes(decision) == ["known-failure"] * closes
    assert closes or any(note.startswith(("a fails", "Failing")) for note in decision.notes)


def test_a_known_failure_that_passes_closes_it(gate):
    assert causes(gate(known_failures=known("new"))) == ["known-failure"]


@pytest.mark.parametrize("outcome", ["failed", "not-supported"])
def test_a_regression_anywhere_closes_it(gate, outcome):
    case = {"id": "a", "outcome": outcome, "rule": ELSEWHERE}
    assert causes(gate(case, baseline=["a"])) == ["regression"]


def test_a_known_failure_does_not_hide_a_regression(gate):
    case = {"id": "a", "outcome": "failed", "rule": ELSEWHERE}
    assert causes(gate(case, baseline=["a"], known_failures=known("a"))) == ["regression"]


def test_a_dated_waiver_does_not_hide_a_regression(gate):
    fields = {"baseline": ["a"], "known_failures": known("a", date(2099, 1, 1))}
    assert causes(gate({"id": "a", "outcome": "failed"}, **fields)) == ["regression"]


def test_a_vanished_scenario_is_a_regression_and_a_retired_one_is_not(gate):
    assert causes(gate(baseline=["a"])) == ["regression"]
    assert causes(gate({"id": "a", "outcome": None, "until": "NEXT"}, baseline=["a"])) == []


def test_a_date_takes_its_filing_or_else_everything(gate):
    far = {"id": "far", "outcome": "failed", "rule": ELSEWHERE}
    assert causes(gate(far, day=DAY)) == []
    assert causes(gate(far, day=DAY + timedelta(1)))[0] == "failed"


@pytest.fixture
def seeded(build):
    """The gate on a run of seed 7, in which `new` passes and one other result is as given."""

    def seeded(result, baseline=None, others=(), **baselines):
        subject = Subject.of_filing(load_catalogue(), "SR-CboeEDGX-2025-078")
        subject = replace(subject, filings=())
        layers = LayerRecord(variations=3, soak=100)
        run = build.results(result, *others, seed=7, layers=layers)
        earlier = baseline and build.results(baseline, **{"layers": layers} | baselines)
        where = {"name": "", "feature": "", "path": Path(), "line": 1}
        scenarios = {id: Scenario(id=id, **where) for id in ("a", "b")}
        return decide(Evidence(subject, scenarios, run, None, earlier))

    return seeded


@pytest.mark.parametrize(
    ("variations", "seed", "cause", "words"),
    [
        (3, 7, "regression", "passed in the baseline"),
        (3, 8, "new-finding", "seed 7 found it, and the other run had seed 8"),
        (0, None, "new-finding", "had no variations"),
    ],
)
def test_a_variation_regresses_only_under_the_same_seed(
    seeded, build, variations, seed, cause, words
):
    failure = build.failure(only_with=("after 1,000 earlier orders",))
    was = build.scenario("a", variations=variations)
    decision = seeded(build.scenario("a", "failed", failure=failure), was, seed=seed)
    (reason,) = decision.reasons
    assert (reason.cause, decision.seed, decision.layers.soak) == (cause, 7, 100)
    assert words in reason.message
    assert "only after 1,000 earlier orders" in reason.message


def test_a_failure_as_written_regresses_under_any_seed(seeded, build):
    assert causes(seeded(build.scenario("a", "failed"), build.scenario("a"))) == ["regression"]


def test_the_soak_closes_the_gate_unless_it_meets_a_defect_outside_it(seeded, build):
    failed, passed = (build.scenario("soak.options", each, line=0) for each in ("failed", "passed"))
    same, other = (build.scenario("a", "failed", rules=(each,)) for each in (ELSEWHERE, CHANGED))
    assert causes(seeded(failed)) == ["failed"]
    assert causes(seeded(failed, others=[other])) == ["failed"]
    assert causes(seeded(failed, others=[same])) == []
    assert causes(seeded(failed, passed, seed=7)) == ["regression"]
    assert causes(seeded(failed, passed, seed=8)) == ["new-finding"]
    assert causes(seeded(failed, build.scenario("b"))) == ["new-finding"]
    assert causes(seeded(build.scenario("a"), passed)) == []
