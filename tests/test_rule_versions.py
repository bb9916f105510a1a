"""The whole suite on the reference engine, on each side of each filing."""

from datetime import timedelta

import pytest

from bookcheck.adapters.profile import Profile
from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.exploration.rehearsal import outcome_on_the_reference
from bookcheck.reference_engine.rules import Amendment
from bookcheck.reports.changes.engine_code import implementations
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.steps.checking.outcomes import Outcome
from bookcheck.steps.loading.selection import Scope, plan
from bookcheck.steps.loading.suite import load_scenarios
from bookcheck.steps.running.session import run_scenarios

CATALOGUE = load_catalogue()
DAY = timedelta(days=1)


@pytest.fixture(scope="module")
def scenarios():
    return load_scenarios(CATALOGUE)


def failures(scenarios, as_of=None, engine_date=None):
    planned = plan(scenarios, Scope(as_of), CATALOGUE, {})
    assert planned
    run = run_scenarios(
        planned, Profile(), CATALOGUE, make_adapter=lambda: ReferenceAdapter(engine_date)
    )
    return [each.id for each in run.results if each.binds and each.outcome is not Outcome.PASSED]


@pytest.mark.parametrize("filing", CATALOGUE.filings.values(), ids=CATALOGUE.filings)
def test_each_side_of_a_filing_passes_and_fails_the_other_sides_engine(scenarios, filing):
    before, after = filing.effective - DAY, filing.effective
    planned = plan(scenarios, Scope(before), CATALOGUE, {})
    outcomes = {
        outcome_on_the_reference(each, Profile(), CATALOGUE)
        for each in planned
        if each.scenario.standing != "advisory"
    }
    assert outcomes == {Outcome.PASSED}
    dated = [each for each in scenarios if filing.id in (each.since, each.until)]
    assert failures(dated, as_of=after) == []
    assert failures(dated, as_of=after, engine_date=before)
    assert failures(dated, as_of=before, engine_date=after)


def test_the_engine_has_a_switch_for_each_filing():
    assert set(Amendment) == set(CATALOGUE.filings)


def test_the_engine_cites_every_engine_paragraph_and_no_other():
    paragraphs = CATALOGUE.paragraphs.values()
    assert set(implementations()) == {each.citation for each in paragraphs if each.kind == "engine"}
