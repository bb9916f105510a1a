"""What cites a paragraph goes with its text when a user's filing gives it another number."""

import json
from datetime import date

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from bookcheck.reports.changes.trace import trace
from bookcheck.reports.gate.subject import Subject
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.rulebook.numbering import Cited, Numbering, Renumbering
from bookcheck.steps.loading.lint import lint
from bookcheck.steps.loading.selection import Scope, plan
from bookcheck.steps.loading.suite import load_scenarios

C = "EDGX-21.17(a)(4)(C)"
BUNDLED = load_catalogue()
STEPS = "Scenario: S\nGiven an option series on EDGX\nThen nothing trades\n"


def moved(old, new, **keys):
    return {"citation": C + new, "formerly": C + old, "change": "renumbered"} | keys


SHIFT = [
    {"citation": f"{C}(iv)", "change": "added", "summary": "New.", "behaviour": False},
    *map(
        moved,
        ["(iv)", "(v)", "(vi)", "(vii)", "(viii)"],
        ["(v)", "(vi)", "(vii)", "(viii)", "(ix)"],
    ),
]
SWAP = [moved("(v)", "(i)"), moved("(i)", "(v)")]


@pytest.fixture
def ours(write, tmp_path):
    """Filings N1, N2 and so on take effect at the start of 2091, 2092 and so on."""

    def ours(*filings, features=""):
        for n, paragraphs in enumerate(filings, 1):
            filing = {"format": 1, "id": f"N{n}", "title": "T", "effective": date(2090 + n, 1, 1)}
            write(f"ours/filings/{n}.yaml", yaml.safe_dump(filing | {"paragraphs": paragraphs}))
        if features:
            write("ours/features/a.feature", f"Feature: F\n{features}")
        return load_catalogue([tmp_path / "ours"])

    return ours


@pytest.fixture(scope="module")
def drills(checkout):
    return [checkout / "features/edgx-21.17"]


def links(catalogue, scenarios):
    return {
        each.citation: (
            each.summary,
            [link.id for link in each.scenarios],
            each.functions,
            [reading.name for reading in each.readings],
            each.facts,
        )
        for each in trace(catalogue, scenarios, C)
    }


def test_everything_goes_with_the_text_through_a_chain_and_a_swap(ours, drills):
    catalogue = ours(SHIFT, SWAP)
    scenarios = load_scenarios(catalogue, drills)
    before = links(BUNDLED, load_scenarios(BUNDLED, drills))
    expected = {
        2090: {"(iv)": "(iv)", "(i)": "(i)", "(vii)(a)": "(vii)(a)"},
        2091: {"(iv)": "(v)", "(i)": "(i)", "(vii)(a)": "(viii)(a)", "(viii)": "(ix)"},
        2092: {"(iv)": "(i)", "(i)": "(v)", "(vii)(a)": "(viii)(a)", "(v)": "(vi)"},
    }
    for year, numbers in expected.items():
        day = date(year, 1, 1)
        after = links(catalogue.numbered_on(day), scenarios)
        for old, new in numbers.items():
            assert after[C + new] == before[C + old]
            assert after[C + new][1]
        joining = plan(scenarios, Scope(day, (C + numbers["(iv)"],)), catalogue, {})
        assert {each.scenario.id for each in joining} <= set(before[f"{C}(iv)"][1])
        assert joining
    assert links(catalogue, scenarios)[f"{C}(iv)"][:3] == ("New.", [], [])
    assert f"{C}(vii)(a)" not in catalogue.paragraphs


@pytest.mark.parametrize(
    ("when", "citation"),
    [("--as-of=2090-12-31", "(viii)"), ("--as-of=2091-01-01", "(ix)"), ("--all-versions", "(ix)")],
)
def test_a_run_reports_the_numbers_of_its_date(cli, ours, drills, tmp_path, when, citation):
    ours(SHIFT)
    layers = (
        "--variations=0",
        "--soak=0",
        "--features",
        drills[0] / "a4-c-viii-bulk-messages.feature",
    )
    assert cli("run", "--rulebook", "ours", "--rule", C + citation, when, *layers)[0] == 0
    results = json.loads((tmp_path / "bookcheck-results/results.json").read_text())
    (paragraph,) = (each for each in results["paragraphs"] if each["in_scope"])
    assert (paragraph["citation"], paragraph["status"]) == (C + citation, "verified")
    assert paragraph["summary"].startswith("Bulk messages are exempt")
    assert all(C + citation in each["rules"] for each in results["scenarios"])
    assert any("bulk" in each["id"] for each in results["scenarios"])


@pytest.mark.parametrize(
    ("tags", "finally_at"),
    [
        (f"@rule:{C}(iv)", "(i)"),
        (f"@rule:{C}(v) @from:FR-2023-17108", "(vi)"),
        (f"@rule:{C}(v) @from:N1", "(i)"),
        (f"@rule:{C}(v) @from:N1 @until:N2", "(i)"),
        (f"@rule:{C}(iv) @until:N1", "(iv)"),
        (f"@rule:{C}(v) @from:N2", "(v)"),
        (f"@rule:{C}(ix)", "(ix)"),
    ],
)
def test_a_users_scenario_cites_the_numbering_that_its_filing_left(
    ours, tmp_path, tags, finally_at
):
    catalogue = ours(SHIFT, SWAP, features=f"{tags}\n{STEPS}")
    (scenario,) = load_scenarios(catalogue, [tmp_path / "ours/features"])
    assert scenario.rules == (C + finally_at,)


@pytest.mark.parametrize("listed", [[], [{"citation": f"{C}(vii)", "change": "deleted"}]])
def test_text_that_loses_its_number_is_deleted_and_verifies_nothing(ours, tmp_path, listed):
    catalogue = ours([*listed, moved("(viii)", "(vii)")], features=f"@rule:{C}(vii)\n{STEPS}")
    suite = lint(catalogue, [tmp_path / "ours/features"])
    assert any("it needs @until:N1" in each.cause for each in suite.problems)
    (scenario,) = suite.scenarios
    assert scenario.rules == ()
    (earlier,) = plan([scenario], Scope(date(2090, 1, 1)), catalogue, {})
    assert earlier.scenario.rules == (f"{C}(vii)",)
    subject = Subject.of_filing(catalogue, "N1")
    assert subject.concerns(scenario)
    assert (f"{C}(vii)", "deleted") in [
        (p.citation, v.change) for p, v in subject.behaviour_changes()
    ]
    assert catalogue.paragraphs[f"{C}(vii)"].summary.startswith("Bulk messages")


def test_an_until_scenario_may_cite_text_that_its_filing_overwrites(ours, tmp_path):
    catalogue = ours([moved("(viii)", "(vii)")], features=f"@rule:{C}(vii) @until:N1\n{STEPS}")
    scenarios = load_scenarios(catalogue, [tmp_path / "ours/features"])
    (earlier,) = plan(scenarios, Scope(date(2090, 1, 1)), catalogue, {})
    assert earlier.scenario.rules == (f"{C}(vii)",)


def test_impact_finds_the_text_under_its_new_number(cli, ours, write):
    ours(SWAP)
    rows = "Rule 21.17. Checks|(a) Simple Orders.|(1) - (3) No change.|(4) Drill-Through."
    rows += "|(A) - (B) No change.|(C) No change.|(i) - (iv) No change."
    rows += "|(v) It lasts [three]<u>two</u> seconds."
    write("new.md", "Rules of Cboe EDGX Exchange, Inc.\n\n" + rows.replace("|", "\n\n"))
    printed = cli("impact", "new.md", "--rulebook", "ours", "--format", "json")[1]
    (paragraph,) = json.loads(printed)["paragraphs"]
    assert "drill-period-over-three-seconds" in paragraph["scenarios"]
    assert "bookcheck.reference_engine.engine.refusal_of" in paragraph["code"]
    assert paragraph["parameters"] == {"longest iteration": "2 seconds"}


@settings(max_examples=40, derandomize=True, deadline=None)
@given(st.lists(st.permutations("abcd"), max_size=4))
def test_any_shuffles_can_be_followed_there_and_back(shuffles):
    def at(label):
        return f"X-1({label})"

    steps = [dict(zip(map(at, "abcd"), map(at, each), strict=True)) for each in shuffles]
    numbering = Numbering(tuple(Renumbering(str(n), moves) for n, moves in enumerate(steps)))
    expected = at("a")
    for moves in steps:
        expected = moves[expected]
    assert numbering.number(Cited(f"{at('a')}(1)", 0), len(steps)) == f"{expected}(1)"
    assert numbering.number(Cited(expected, len(steps)), 0) == at("a")
