"""Every bundled scenario, in all versions, on the reference engine."""

import pytest

from bookcheck.adapters.profile import Profile
from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.steps.checking.outcomes import Outcome
from bookcheck.steps.loading.lint import lint
from bookcheck.steps.loading.selection import Scope, plan
from bookcheck.steps.loading.suite import load_scenarios
from bookcheck.steps.running.engine_under_test import Bench

pytest_plugins = ["bookcheck.steps.running.bdd"]

CATALOGUE = load_catalogue()


@pytest.mark.parametrize("scenario", load_scenarios(CATALOGUE), ids=lambda scenario: scenario.id)
def test_the_reference_engine_passes(scenario, request):
    [planned] = plan([scenario], Scope(as_of=None), CATALOGUE, scenario.readings)
    bench = Bench(ReferenceAdapter(), Profile(readings=scenario.readings), CATALOGUE)

    result = bench.run(planned, request)

    if result.outcome is not Outcome.PASSED:
        cause = result.failure.message if result.failure else result.reason
        chosen = f" under the readings {scenario.readings}" if scenario.readings else ""
        pytest.fail(f"{cause}\nSee: bookcheck run --all-versions --id {scenario.id}{chosen}", False)


def test_the_bundled_features_cover_the_catalogue():
    assert [str(problem) for problem in lint(CATALOGUE).problems] == []
