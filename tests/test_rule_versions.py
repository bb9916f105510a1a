"""The whole suite on the reference engine: under each reading, and on each side of each filing."""

from datetime import timedelta

import pytest

from bookcheck.adapters.profile import Profile
from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.reference_engine.rules import Amendment
from bookcheck.reports.changes.engine_code import implementations
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.steps.checking.outcomes import Outcome
from bookcheck.steps.loading.selection import Scope, plan
from bookcheck.steps.loading.suite import load_scenarios
from bookcheck.steps.running.session import run_scenarios

CATALOGUE = load_catalogue()
OTHER_CHOICES = [
    (name, choice)
    for name, reading in CATALOGUE.readings.items()
    for choice in reading.choices
    if choice != reading.default
]
DAY = timedelta(days=1)


@pytest.fixture(scope="module")
def scenarios():
    return load_scenarios(CATALOGUE)


def failures(scenarios, as_of=None, readings=None, engine_readings=None, engine_date=None):
    planned = plan(scenarios, Scope(as_of), CATALOGUE, readings or {})
    assert planned
    profile = Profile(readings=engine_readings or readings or {})
    run = run_scenarios(
        planned, profile, CATALOGUE, make_adapter=lambda: ReferenceAdapter(engine_date)
    )
    return [each.id for each in run.results if each.binds and each.outcome is not Outcome.PASSED]


@pytest.mark.parametrize(("name", "choice"), OTHER_CHOICES)
def test_the_suite_passes_under_each_reading(scenarios, name, choice):
    assert failures(scenarios, readings={name: choice}) == []


@pytest.mark.parametrize("name", CATALOGUE.readings)
def test_scenarios_tell_each_choice_from_the_others(scenarios, name):
    choices = CATALOGUE.readings[name].choices
    for asked in choices:
        own = [each for each in scenarios if each.readings.get(name) == asked]
        for given in choices.keys() - {asked}:
            assert failures(own, readings={name: asked}, engine_readings={name: given}), given


@pytest.mark.parametrize("filing", CATALOGUE.filings.values(), ids=CATALOGUE.filings)
def test_each_side_of_a_filing_passes_and_fails_the_other_sides_engine(scenarios, filing):
    before, after = filing.effective - DAY, filing.effective
    assert failures(scenarios, as_of=before) == []
    dated = [each for each in scenarios if filing.id in (each.since, each.until)]
    assert failures(dated, as_of=after) == []
    assert failures(dated, as_of=after, engine_date=before)
    assert failures(dated, as_of=before, engine_date=after)


def test_the_engine_has_a_switch_for_each_filing():
    assert set(Amendment) == set(CATALOGUE.filings)


def test_the_engine_cites_every_engine_paragraph_and_no_other():
    paragraphs = CATALOGUE.paragraphs.values()
    assert set(implementations()) == {each.citation for each in paragraphs if each.kind == "engine"}
