"""Runs the written scenarios and then their variations, without a pytest session of their own."""

from functools import cache

from bookcheck.adapters.profile import KnownFailure, Profile
from bookcheck.exploration.variations.variation import Written, attempt
from bookcheck.exploration.variations.vary import DEFAULT_VARIATIONS, Variations
from bookcheck.protocol.capabilities import Capability
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.steps.checking.dialogue import NotSupportedError
from bookcheck.steps.checking.outcomes import Outcome, Standing
from bookcheck.steps.loading.selection import Scope, plan
from bookcheck.steps.loading.suite import load_scenarios
from bookcheck.steps.running.engine_under_test import result_after, result_of
from bookcheck.steps.running.fixed_settings import Fitter

CATALOGUE = load_catalogue()
EVERYTHING = frozenset(Capability)


@cache
def bundled():
    return load_scenarios(CATALOGUE)


def from_files(*names):
    return [each for each in bundled() if each.file.removesuffix(".feature").endswith(names)]


def from_text(text, folder):
    (folder / "ours.feature").write_text(text)
    return load_scenarios(CATALOGUE, [folder / "ours.feature"])


def binding(scenarios, readings=None):
    planned = plan(scenarios, Scope(None), CATALOGUE, readings or {})
    return [each for each in planned if each.scenario.standing is not Standing.ADVISORY]


def written_for(planned, profile, capabilities=EVERYTHING):
    return Written(planned, Fitter(profile, capabilities, CATALOGUE))


def knowing(*ids):
    return Profile(known_failures=tuple(KnownFailure(id, "known") for id in ids))


def results(engine, scenarios, seed=1, count=DEFAULT_VARIATIONS, profile=None, **options):
    """Lazily, so that a test may stop at the first failure."""
    profile = profile or Profile()
    suite = options.pop("suite", scenarios)
    vary = Variations(profile, CATALOGUE, suite, seed, count, **options)
    capabilities = engine.info().capabilities
    for planned in binding(scenarios, profile.readings):
        try:
            trial, error = attempt(written_for(planned, profile, capabilities).steps, engine)
        except NotSupportedError:
            continue
        if error:
            yield result_after(error, planned, trial)
        else:
            yield vary(planned, engine, result_of(planned, Outcome.PASSED))


def failures(*arguments, **options):
    return (each for each in results(*arguments, **options) if each.outcome is not Outcome.PASSED)
