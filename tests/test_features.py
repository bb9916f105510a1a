"""Every bundled scenario on the reference engine, in all versions and under every reading."""

import pytest

from bookcheck.adapters.profile import Profile
from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.protocol.capabilities import Capability
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.steps.bench import Bench
from bookcheck.steps.fitting import fitted_steps
from bookcheck.steps.invariants import InvariantError
from bookcheck.steps.lint import lint
from bookcheck.steps.loading import load_scenarios
from bookcheck.steps.observer import MismatchError
from bookcheck.steps.outcomes import Outcome, Standing
from bookcheck.steps.selection import Scope, plan
from bookcheck.steps.trial import Trial

pytest_plugins = ["bookcheck.steps.bdd"]

CATALOGUE = load_catalogue()
SCENARIOS = load_scenarios(CATALOGUE)
OTHER_CHOICES = [
    (name, choice)
    for name, reading in CATALOGUE.readings.items()
    for choice in reading.choices
    if choice != reading.default
]


@pytest.mark.parametrize("scenario", SCENARIOS, ids=lambda scenario: scenario.id)
def test_the_reference_engine_passes(scenario, request):
    [planned] = plan([scenario], Scope(as_of=None), CATALOGUE, scenario.readings)
    bench = Bench(ReferenceAdapter(), Profile(readings=scenario.readings), CATALOGUE)

    result = bench.run(planned, request)

    if result.outcome is not Outcome.PASSED:
        cause = result.failure.message if result.failure else result.reason
        chosen = f" under the readings {scenario.readings}" if scenario.readings else ""
        pytest.fail(f"{cause}\nSee: bookcheck run --all-versions --id {scenario.id}{chosen}", False)


@pytest.mark.parametrize(("name", "choice"), OTHER_CHOICES)
def test_what_binds_under_another_reading_passes_under_it(name, choice):
    profile, engine = Profile(readings={name: choice}), ReferenceAdapter()
    failures = {}
    for planned in plan(SCENARIOS, Scope(as_of=None), CATALOGUE, profile.readings):
        if planned.scenario.standing is not Standing.ADVISORY:
            trial = Trial(fitted_steps(planned, profile, frozenset(Capability), CATALOGUE), engine)
            try:
                for _ in trial.steps:
                    trial.take_step()
                trial.conclude()
            except (MismatchError, InvariantError) as error:
                failures[planned.scenario.id] = str(error)
    assert failures == {}


def test_the_bundled_features_cover_the_catalogue():
    assert [str(problem) for problem in lint(CATALOGUE).problems] == []
