from contextlib import ExitStack
from datetime import date
from functools import partial

import pytest

from bookcheck.adapters.profile import Profile
from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.exploration.diagnosis.diagnose import diagnosed
from bookcheck.exploration.faults.registry import FAULTS, fault_named
from bookcheck.reports.causes import causes_of, fails_the_run
from bookcheck.steps.loading.selection import Scope, plan
from bookcheck.steps.running.session import run_scenarios

DAY = date(2026, 6, 1)
SIZE_CUT, SMALL_SIZE = "size-cut-loses-place", "small-size-six"


@pytest.fixture
def causes(catalogue, scenarios):
    def causes(files, faults=(), engine=ReferenceAdapter, suspects=FAULTS):
        chosen = [each for each in scenarios if any(word in each.file for word in files)]
        planned = plan(chosen, Scope(DAY), catalogue, {})
        with ExitStack() as stack:
            for name in faults:
                stack.enter_context(fault_named(name).applied())
            results = run_scenarios(planned, Profile(), catalogue, engine).results
        found = causes_of(diagnosed(results, planned, Profile(), catalogue, suspects))
        grouped = sorted(id for each in found for id in each.scenarios)
        assert grouped == sorted(each.id for each in results if each.failure)
        return list(filter(fails_the_run, found))

    return causes


def test_two_faults_are_two_causes_with_their_names(causes):
    found = causes(["replace-size", "g2-small"], [SIZE_CUT, SMALL_SIZE])
    assert sorted(each.misreading for each in found) == [SIZE_CUT, SMALL_SIZE]
    assert "EDGX-21.8(g)(2)" in next(e for e in found if e.misreading == SMALL_SIZE).rules


def test_a_fault_that_was_never_seeded_is_described_and_not_named(causes):
    others = [each for each in FAULTS if each.name != SIZE_CUT]
    [cause] = causes(["replace-size"], [SIZE_CUT], suspects=others)
    assert cause.summary == "An order that was changed to a smaller size trades out of its turn."
    assert (cause.reading, cause.misreading) == (None, None)


def test_two_suspects_with_the_same_answers_are_both_left_unnamed(causes):
    fault = fault_named(SIZE_CUT)
    twin = type(fault)("another-name", fault.citation, "", fault.substitution)
    [cause] = causes(["replace-size"], [SIZE_CUT], suspects=[fault, twin])
    assert cause.misreading is None


def test_another_reading_is_named_before_any_fault(causes, with_readings):
    engine = partial(with_readings, {"pro-rata-fractions": "down"})
    [cause] = causes(["pro-rata"], engine=engine)
    assert (cause.reading, cause.misreading) == ("pro-rata-fractions=down", None)
