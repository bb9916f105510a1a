"""From a redline to scenarios, code and drafts. The rule text is invented."""

import json
from datetime import date
from pathlib import Path

import pytest

from bookcheck.files.errors import InputError
from bookcheck.reports.changes.draft import write_draft
from bookcheck.reports.changes.impact import assess
from bookcheck.reports.changes.impact_text import render
from bookcheck.rulebook import catalogue as catalogue_module
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.rulebook.redline.reader import read_redline
from bookcheck.steps.loading.scenario import Scenario
from bookcheck.steps.loading.suite import load_scenarios

DRILL = "EDGX-21.17(a)(4)"
REDLINE = """
    Rule 21.17. Protections

    (a) Simple Orders.

    (1) A wide market lasts [2]<u>3</u> ticks.

    (2)-(3) No change.

    (4) Drilling.

    (A) No change.

    [(B) Hasty orders are dropped.]

    [(C)]<u>(B)</u> Patient orders wait.

    (i) They wait a while.

    <u>(ix) Widgets never wait.</u>
"""
CITING = {
    "width": "EDGX-21.17(a)(1)",
    "hasty": f"{DRILL}(B)",
    "patient": f"{DRILL}(C)",
    "period": f"{DRILL}(C)(i)",
    "elsewhere": "EDGX-21.8(f)",
}


@pytest.fixture
def impact_of(save):
    def impact_of(text, *folders):
        catalogue = load_catalogue(folders)
        scenarios = [
            Scenario(id=id, name=id, feature="", path=Path(), line=1, rules=(citation,))
            for id, citation in CITING.items()
        ]
        code = {citation: [f"engine.{id}"] for id, citation in CITING.items()}
        return assess("new.md", read_redline(save(text), catalogue), catalogue, scenarios, code)

    return impact_of


@pytest.fixture
def draft(impact_of, tmp_path):
    def draft(text=REDLINE, id="SR-OURS-1", folder="ours"):
        day = date(2031, 3, 3)
        return write_draft(impact_of(text), load_catalogue(), tmp_path / folder, id, day)

    return draft


def test_a_renumbered_paragraph_touches_what_cites_its_old_number(impact_of):
    impact = impact_of(REDLINE)
    assert [(each.citation, each.change, each.scenarios) for each in impact.paragraphs] == [
        ("EDGX-21.17(a)(1)", "amended", ["width"]),
        (f"{DRILL}(B)", "deleted", ["hasty"]),
        (f"{DRILL}(B)", "renumbered", ["patient"]),
        (f"{DRILL}(B)(i)", "renumbered", ["period"]),
        (f"{DRILL}(B)(ix)", "added", []),
    ]
    assert impact.paragraphs[2].code == ["engine.patient"]
    assert impact.paragraphs[4].nearby_scenarios == ["patient", "period"]
    assert not any(each.transcribed for each in impact.paragraphs)


def test_the_text_report_shows_each_change_and_what_is_missing(impact_of):
    impact = impact_of(REDLINE + "\n    * * * * *\n\n    A <u>stray</u> sentence.")
    text = render(impact)
    assert "EDGX-21.17(a)(1)  amended  NOT TRANSCRIBED" in text
    assert "A wide market lasts [-2-]{+3+} ticks." in text
    assert f"NOT PLACED, line 32, after {DRILL}(B)(ix): it has no label" in text
    assert "Scenarios touched: 4" in text
    assert "\x1b" not in text
    assert "\x1b[32m{+3+}\x1b[0m" in render(impact, colour=True)


def test_a_draft_loads_and_transcribes_its_redline(draft, impact_of, tmp_path):
    entry, feature = draft()
    filing = load_catalogue([tmp_path / "ours"]).filing("SR-OURS-1")
    assert (filing.effective, filing.draft) == (date(2031, 3, 3), True)
    impact = impact_of(REDLINE, tmp_path / "ours")
    assert impact.transcribed
    assert "SR-OURS-1 is still a draft." in impact.paragraphs[0].notes
    assert "wide market" not in entry.read_text()
    stubs = feature.read_text()
    assert "  # A wide market lasts [-2-]{+3+} ticks.\n" in stubs
    assert "@draft @rule:EDGX-21.17(a)(1) @id:sr-ours-1-edgx-21-17-a-1 @from:SR-OURS-1\n" in stubs
    assert not impact_of(REDLINE.replace("<u>3", "<u>4"), tmp_path / "ours").transcribed


def test_known_text_is_placed_though_its_parents_are_left_out(draft, impact_of, tmp_path):
    draft()
    impact = impact_of(
        "Rule 21.17. Protections\n\n* * * * *\n\n(ix) Widgets [never]<u>may</u> wait.",
        tmp_path / "ours",
    )
    assert [each.citation for each in impact.paragraphs] == [f"{DRILL}(B)(ix)"]


def test_known_text_is_placed_below_the_parents_shown(draft, impact_of, tmp_path):
    draft()
    text = "Rule 21.17. Protections\n\n(a) Simple Orders.\n\n***\n\n(i) They wait[ a while]."
    (paragraph,) = impact_of(text, tmp_path / "ours").paragraphs
    assert paragraph.citation == f"{DRILL}(B)(i)"


def test_an_i_after_an_omission_is_uncertain(impact_of):
    text = "Rule 21.17. Protections|(a) Simple Orders.|(1) Drilling.|***|(i) They <u>all</u> wait."
    (unplaced,) = impact_of(text.replace("|", "\n\n")).unplaced
    assert f"{DRILL}(C)(i)" in unplaced.reason


def test_a_figure_is_shown_whole(impact_of):
    text = "Rule 7.1. Widgets\n\n(a) Pay $0.[5]<u>2</u>0 for a[n] unit<u>s</u>[,] now."
    assert "$[-0.50-]{+0.20+} for a[-n-] [-unit-]{+units+}[-,-] now" in render(impact_of(text))


@pytest.fixture
def amend(impact_of, tmp_path):
    """Drafts the next filing of Rule 7.1 on top of those before it, and gives its impact."""
    folder = tmp_path / "ours"

    def amend(number, text):
        (folder / "filings").mkdir(parents=True, exist_ok=True)
        impact = impact_of("Rule 7.1. Widgets\n\n" + text.replace("|", "\n\n"), folder)
        write_draft(impact, load_catalogue([folder]), folder, f"N{number}", date(2031, 1, number))
        catalogue_module._load.cache_clear()
        return impact

    return amend


def test_to_restore_an_earlier_text_is_not_transcribed(amend):
    amend(1, "<u>(a) Wait 3 ticks.</u>")
    shorter = "(a) Wait [3]<u>2</u> ticks."
    assert not amend(2, shorter).transcribed
    assert not amend(3, "(a) Wait [2]<u>3</u> ticks.").transcribed
    assert amend(4, shorter).paragraphs[0].transcribed_by == "N2"


def test_a_renumbering_hides_neither_a_deletion_nor_unmarked_words(amend, tmp_path):
    amend(1, "<u>(a) Go up.</u>|<u>(b) Go on.</u>|<u>(c) Go in.</u>|<u>(d) Go out.</u>")
    amend(2, "[(a) Go up.]|[(b)](a) Go on.|[(c)](b) Go in twice.|[(d)](c) Go out.")
    paragraphs = load_catalogue([tmp_path / "ours"]).paragraphs
    versions = [paragraphs[f"EDGX-7.1({label})"].versions[1] for label in "abc"]
    assert [(each.change, each.behaviour) for each in versions] == [
        ("amended", True),
        ("amended", True),
        ("renumbered", False),
    ]
    stubs = (tmp_path / "ours/features/N2/EDGX-7.1.feature").read_text()
    assert ("[-Go up.-]" in stubs, stubs.count("Scenario:")) == (True, 2)


def test_an_unplaced_change_gets_a_stub(amend, tmp_path):
    amend(1, "(a) No change.|***|An old remark.|***|(b) No change.|A <u>stray</u> remark.")
    folder = tmp_path / "ours"
    (stub,) = load_scenarios(load_catalogue([folder]), [folder / "features"])
    assert (stub.draft, stub.since) == (True, "N1")
    assert "A {+stray+} remark." in stub.path.read_text()


def test_a_doubtful_citation_says_so_and_names_the_likely_one(impact_of):
    text = "Rule 21.17. Protections\n\n(a) Simple Orders.\n\n* * * * *\n\n(D) Stops <u>go</u>."
    (unplaced,) = impact_of(text).unplaced
    assert unplaced.reason.endswith(f"it may be EDGX-21.17(a)(D) or {DRILL}(D)")


def test_a_draft_replaces_nothing_and_writes_nothing_if_it_would(draft):
    entry, feature = draft()
    entry.unlink()
    feature.write_text("mine")
    with pytest.raises(InputError, match="already exists"):
        draft()
    assert feature.read_text() == "mine"
    assert not entry.exists()


@pytest.mark.parametrize(("id", "cause"), [("../up", "must be"), ("fr-2023-17108", "already has")])
def test_a_draft_needs_a_fresh_and_plain_id(draft, id, cause):
    with pytest.raises(InputError, match=cause):
        draft(id=id)


def test_the_command_goes_from_a_pdf_to_stubs_that_never_pass(bookcheck, save, tmp_path):
    done = bookcheck("impact", save(REDLINE, "pdf"), "--format", "json", "--draft", "ours")
    assert done.returncode == 0, done.stderr
    report = json.loads(done.stdout)
    assert report["filing"] == "SR-CboeEDGX-2031-004"
    width = report["paragraphs"][0]
    assert (width["change"], width["transcribed"]) == ("amended", False)
    assert width["diff"][1:3] == [{"op": "deleted", "text": "2"}, {"op": "added", "text": "3"}]
    assert width["scenarios"]
    assert width["code"]
    assert "Drafted SR-CboeEDGX-2031-004" in done.stderr

    stubs = tmp_path / "ours" / "features"
    ran = bookcheck("run", "--rulebook", "ours", "--features", stubs, "--as-of", "2099-01-01")
    results = json.loads((tmp_path / "bookcheck-results" / "results.json").read_text())
    assert results["verdict"] != "conforms", ran.stdout
    assert len(results["scenarios"]) == 4
    assert all(each["outcome"] != "passed" for each in results["scenarios"])


def test_the_command_exits_2_with_the_reason(bookcheck, save):
    done = bookcheck("impact", save("Dear Sam, hello.", front=""))
    assert (done.returncode, done.stdout) == (2, "")
    assert "redline.md: is not a redline" in done.stderr
