from dataclasses import replace

import pytest

from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.steps.checking.outcomes import Standing
from bookcheck.steps.loading import lint as linting
from bookcheck.steps.loading.suite import load_scenarios

BODY = "Scenario: S\nGiven a stock on EDGX\nThen nothing trades\n"
FILING = "SR-CboeEDGX-2020-017"


@pytest.fixture(scope="module")
def bundled():
    return load_scenarios(load_catalogue())


@pytest.mark.parametrize(
    ("is_dropped", "gap"),
    [
        (lambda each: "EDGX-21.8(g)(2)" in each.rules, "no binding scenario cites EDGX-21.8(g)(2)"),
        (lambda each: each.since == FILING, f"no scenario has @from:{FILING}"),
        (lambda each: each.until == FILING, f"no scenario has @until:{FILING}"),
        (lambda each: "odd-lots" in each.readings, "no scenario has @reading:odd-lots=add-up"),
        (lambda each: "is withdrawn" in each.gherkin, "uses the step 'B1 is withdrawn'"),
    ],
)
def test_a_gap_is_found_and_a_draft_does_not_fill_it(bundled, catalogue, is_dropped, gap):
    def has_gap(scenarios):
        return any(gap in each for each in linting.gaps(scenarios, catalogue))

    assert not has_gap(bundled)
    assert has_gap([replace(each, draft=bool(is_dropped(each))) for each in bundled])


def test_only_bundled_scenarios_need_tags(tmp_path, catalogue, monkeypatch):
    (tmp_path / "a.feature").write_text(f"Feature: F\n{BODY}")
    assert linting.lint(catalogue, [tmp_path]).problems == []
    monkeypatch.setattr(linting, "BUNDLED", tmp_path)
    causes = [problem.cause for problem in linting.lint(catalogue, [tmp_path]).problems]
    assert causes == ["'S' has no @id", "a.s has neither @rule nor @foundation"]
    (tmp_path / "a.feature").write_text(f"Feature: F\n@id:one @foundation\n{BODY}")
    [problem] = linting.lint(catalogue, [tmp_path]).problems
    assert "it needs @source:cboe-spec or @source:convention" in problem.cause


@pytest.mark.parametrize(
    ("tags", "words"),
    [
        ("@rule:EDGX-11.10.03(e)", f"it needs @from:{FILING}"),
        ("@rule:EDGX-11.10.03(e) @from:SR-CboeEDGX-2018-057", f"it needs @from:{FILING}"),
        ("@rule:EDGX-11.10.03(e) @from:SR-CBOE-2021-042", None),
        (f"@rule:EDGX-11.10.03(e) @until:{FILING}", None),
        ("@draft", "is a draft"),
    ],
)
def test_dates_and_drafts(tmp_path, catalogue, tags, words):
    (tmp_path / "a.feature").write_text(f"Feature: F\n{tags}\n{BODY}")
    problems = linting.lint(catalogue, [tmp_path]).problems
    assert [(words in each.cause, each.line) for each in problems] == [(True, 3)] * bool(words)


@pytest.mark.parametrize(
    ("text", "code", "words"),
    [
        (f"Feature: F\n{BODY}", 0, "No problems in 1 scenario."),
        (f"Feature: F\n{BODY}And the book is emty\n", 1, "a.feature:5: unknown step"),
        (f"Feature: F\n{BODY}And Zoë is withdrawn\n", 1, "unknown order id 'Zo\\xeb'"),
        (BODY, 2, "a.feature:1: is not valid Gherkin"),
    ],
)
def test_exit_codes(bookcheck, tmp_path, text, code, words):
    (tmp_path / "a.feature").write_text(text, encoding="utf-8")
    done = bookcheck("lint", "--features", "a.feature", env={"PYTHONIOENCODING": "ascii"})
    assert done.returncode == code
    assert words in done.stdout + done.stderr


def test_advisory_scenarios_do_not_cover_a_paragraph(bundled, catalogue):
    advisory = [replace(each, standing=Standing.ADVISORY) for each in bundled]
    assert "no binding scenario cites EDGX-21.8(g)(2)" in linting.gaps(advisory, catalogue)
