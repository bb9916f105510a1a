"""From a redline that changes a number to the gate's decision. The rule text is invented."""

import json
import shlex
import sys
from dataclasses import replace
from fractions import Fraction

import pytest
from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import Paragraph, SimpleDocTemplate

from bookcheck.reports.changes.changed_numbers import changed_numbers
from bookcheck.reports.gate.lint import changes_not_shown, outdated_scenarios
from bookcheck.rulebook import catalogue as catalogues
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.rulebook.dates import bundled_parameters
from bookcheck.steps.loading.suite import load_scenarios

CAP, SHARE = "EDGX-21.17(a)(4)(C)(i)", "EDGX-21.8(g)(1)"
FRONT = "EXHIBIT 5|Rules of Cboe EDGX Exchange, Inc.|"
CHECKS = "Rule 21.17. Price Checks|(a) Simple Orders.|(1) - (3) No change.|"
CAPPED = f"{CHECKS}(4) Drill-Through.|(A) - (B) No change.|(C) No change.|(i) A step lasts {{}}."
NO_BID = (
    f"{CHECKS}(4) No change.|(5) No change.|(A) No change.|(i) Convert up to $[0.50]<u>{{0}}</u>."
    "|(ii) Cancel above $[0.50]<u>{0}</u>."
)
DPM = "Rule 21.8. Allocation|(a) - (f) No change.|(g) No change.|"
SMALL = f"{DPM}(1) No change.|(2) Small means [five (5)]<u>{{}}</u> or fewer contracts."
ONE, SEVERAL = "entitlement against one other", "entitlement against several"


def found(citation, before, after, **values):
    values = replace(bundled_parameters(), **values)
    changed = changed_numbers(citation, before, after, load_catalogue(), values)
    return {each.name: each.kind.write(new) for each, _, new in changed.numbers}, changed.cautions


@pytest.mark.parametrize(
    ("citation", "before", "after", "numbers"),
    [
        (CAP, "three seconds", "5 seconds", {"longest iteration": "5 seconds"}),
        (CAP, "three seconds", "2,500 milliseconds", {"longest iteration": "2500 ms"}),
        (CAP, "three seconds", "3,000 milliseconds", {}),
        (CAP, "three seconds", "three seconds, or one second at night", {}),
        (CAP, "at most three seconds", "one second in all", {"longest iteration": "1 second"}),
        (SHARE, "sixty percent (60%) or 40%", "fifty percent (50%) or 40%", {ONE: "50%"}),
        (SHARE, "60% or 40%", "40% or 30%", {ONE: "40%", SEVERAL: "30%"}),
        ("EDGX-21.8(g)(2)", "40% of five contracts", "30% of five contracts", {}),
        ("EDGX-21.17(a)(1)", "three seconds", "two seconds", {}),
    ],
)
def test_a_known_number_is_found_and_no_other(citation, before, after, numbers):
    assert found(citation, before, after) == (numbers, [])


def test_equal_numbers_are_told_apart_by_their_order():
    equal = {"entitlement_against_one_other": Fraction(2, 5)}
    assert found(SHARE, "40% or 40%", "40% or 30%", **equal) == ({SEVERAL: "30%"}, [])


@pytest.mark.parametrize("after", ["one second by day and two seconds by night", "zero seconds"])
def test_a_doubtful_number_is_left_to_a_person(after):
    numbers, (caution,) = found(CAP, "three seconds", after)
    assert (numbers, "longest iteration" in caution) == ({}, True)


@pytest.fixture
def drafted(cli, tmp_path, monkeypatch):
    """Drafts from a PDF, and does all that is left to a person: removes the marks of a draft.

    To be quick, the commands see only the scenarios that cite the paragraph.
    """

    def drafted(rows, citation):
        def load(*arguments, **keywords):
            every = load_scenarios(*arguments, **keywords)
            return [each for each in every if any(one.startswith(citation) for one in each.rules)]

        for module in ("impact", "gate"):
            monkeypatch.setattr(f"bookcheck.cli.{module}.load_scenarios", load)
        style = ParagraphStyle("rule", fontSize=12, leading=14, spaceAfter=10)
        story = [Paragraph(row, style) for row in (FRONT + rows).split("|")]
        SimpleDocTemplate(str(tmp_path / "new.pdf")).build(story)
        draft = ("--draft", "ours", "--id", "OURS-1", "--effective", "2099-03-01")
        code, printed = cli("impact", "new.pdf", *draft)
        assert code == 0, printed
        for path in (tmp_path / "ours").rglob("*.*"):
            path.write_text(path.read_text().replace("@draft ", "").replace("draft: true\n", ""))
        catalogues._load.cache_clear()
        catalogue = load_catalogue([tmp_path / "ours"])
        return catalogue, load(catalogue, rulebooks=[tmp_path / "ours"]), printed

    return drafted


def test_from_a_pdf_that_raises_a_cap_to_no_go_and_go(cli, drafted):
    catalogue, _, _ = drafted(CAPPED.format("[three]<u>five</u> seconds at most"), CAP)
    filing = catalogue.filing("OURS-1")
    assert filing.parameters == {"longest iteration": "5 seconds"}
    assert filing.retires == ("drill-period-over-three-seconds",)
    assert "five seconds" in catalogue.paragraphs[CAP].summary
    assert "[-three-]{+five+} seconds" in catalogue.paragraphs[CAP].versions[-1].words

    def gate(*serving):
        engine = shlex.join([sys.executable, "-P", "-m", "bookcheck.cli", "serve", *serving])
        options = (
            "--rulebook",
            "ours",
            "--variations=1",
            "--soak=200",
            "--seed=1",
            "--format=json",
        )
        code, printed = cli("gate", "--filing", "OURS-1", "--engine", f"exec:{engine}", *options)
        return code, json.JSONDecoder().raw_decode(printed)[0]["decision"]

    assert gate() == (1, "NO-GO")
    assert gate("--rulebook", "ours") == (0, "GO")


@pytest.mark.parametrize(
    ("rows", "citation"),
    [
        (CAPPED.format("[three seconds]<u>500 milliseconds</u>"), CAP),
        (NO_BID.format("1.00"), "EDGX-21.17(a)(5)"),
        (NO_BID.format("0.20"), "EDGX-21.17(a)(5)"),
        (SMALL.format("ten (10)"), "EDGX-21.8(g)(2)"),
        (SMALL.format("three (3)"), "EDGX-21.8(g)(2)"),
    ],
    ids=[
        "a cap under the usual period",
        "a higher offer",
        "a lower offer",
        "a larger size",
        "a smaller size",
    ],
)
def test_the_successors_leave_nothing_to_write(drafted, rows, citation):
    catalogue, scenarios, _ = drafted(rows, citation)
    assert catalogue.filing("OURS-1").retires
    problems = [*outdated_scenarios(scenarios, catalogue), *changes_not_shown(scenarios, catalogue)]
    assert [each.cause for each in problems if "OURS-1" in each.cause] == []


def test_a_share_is_worked_out_anew_and_a_paragraph_left_behind_is_named(drafted):
    rows = f"{DPM}(1) It takes [60]<u>50</u>% against one and 40% against more."
    _, scenarios, printed = drafted(rows, SHARE)
    assert "also governs EDGX-21.8(f)(1)" in printed
    successor = next(each for each in scenarios if each.id == "ours-1-drill-entitlement-on-entry")
    # Half of an order for 20.
    assert "| B1  | Q1   | 10  | 2.00  |" in successor.gherkin


def test_lint_names_what_a_number_makes_wrong(write, tmp_path, checkout):
    filing = "{format: 1, id: N, title: T, effective: 2099-01-01, paragraphs: [], parameters: %s}"
    write("ours/filings/n.yaml", filing % "{longest iteration: 5 seconds}")
    catalogue = load_catalogue([tmp_path / "ours"])
    scenarios = load_scenarios(catalogue, [checkout / "features/edgx-21.17"])
    (problem,) = outdated_scenarios([each for each in scenarios if CAP in each.rules], catalogue)
    assert problem.cause.startswith("drill-period-over-three-seconds is wrong once N changes")
    assert "retire it" in problem.cause
