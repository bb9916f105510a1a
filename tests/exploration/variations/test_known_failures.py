import pytest

from bookcheck.protocol.capabilities import PLAIN_BOOK, Capability
from bookcheck.steps.checking.outcomes import Outcome

from . import faulty_engines as faulty
from .variation_support import failures, from_files, knowing, results


@pytest.fixture(scope="module")
def scenarios():
    return [each for each in from_files("replace-size", "price-time") if each.twin_of]


@pytest.fixture(scope="module")
def listed(scenarios):
    return [each.id for each in failures(faulty.LosesPlaceOnASizeCut(), scenarios, count=0)]


def unlisted(engine, scenarios, listed):
    engine.capabilities = PLAIN_BOOK | {Capability.REPLACE}
    ran = results(engine, scenarios, count=4, profile=knowing(*listed))
    return (each for each in ran if each.id not in listed)


def test_one_does_not_fail_the_run_again_through_another_scenario(scenarios, listed):
    ran = unlisted(faulty.LosesPlaceOnASizeCut(), scenarios, listed)
    met = next(each for each in ran if each.reason or each.failure)
    assert met.outcome is Outcome.PASSED
    assert any(f"fails as the known failure {id} does" in met.reason for id in listed)


def test_one_does_not_hide_another_fault(scenarios, listed):
    ran = unlisted(faulty.LosesPlaceAndWraps(), scenarios, listed)
    failure = next(each.failure for each in ran if each.failure)
    assert failure.only_with[0].startswith("at prices from")


def test_one_that_fails_only_in_variations_fails_alike_under_every_seed(scenarios):
    few = scenarios[:5]
    profile = knowing(few[2].twin_of)
    suite = [*few, *(each for each in from_files("price-time", "replace-size") if not each.twin_of)]
    replays = set()
    for seed in (1, 2):
        ran = list(results(faulty.SizesIn16Bits(), few, seed, profile=profile, suite=suite))
        assert [each.id for each in ran if each.failure] == [few[2].id]
        assert any(each.reason for each in ran)
        replays.add(next(each.failure.replay for each in ran if each.failure))
    assert len(replays) == 1


def test_one_that_fails_only_in_variations_is_not_called_mended_when_they_are_off(scenarios):
    few = scenarios[:5]
    profile = knowing(few[2].twin_of)
    suite = [*few, *(each for each in from_files("price-time", "replace-size") if not each.twin_of)]
    ran = list(results(faulty.SizesIn16Bits(), few, count=0, profile=profile, suite=suite))
    assert [each.id for each in ran if each.failure or each.variations] == [few[2].id]
    assert ran[2].outcome is Outcome.FAILED
