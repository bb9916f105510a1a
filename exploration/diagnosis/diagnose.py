"""Gives each failure of a run its symptom and, where one is sure, its explanation."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from msgspec import structs

from bookcheck.adapters.profile import Profile
from bookcheck.exploration.diagnosis.evidence import Evidence
from bookcheck.exploration.diagnosis.explanations import (
    Suspect,
    explain,
    misreadings,
    other_readings,
)
from bookcheck.exploration.diagnosis.symptoms import symptom_of
from bookcheck.exploration.faults.model import Fault
from bookcheck.exploration.rehearsal import outcome_on_the_reference
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.steps.checking.dialogue import read_history
from bookcheck.steps.checking.outcomes import Outcome, ScenarioResult
from bookcheck.steps.loading.selection import Planned


def diagnosed(
    results: Sequence[ScenarioResult],
    planned: Sequence[Planned],
    profile: Profile,
    catalogue: Catalogue,
    faults: Sequence[Fault] | None = None,
) -> list[ScenarioResult]:
    """`faults` are the seeded faults that may be named; by default all of them."""
    if faults is None:
        from bookcheck.exploration.faults.registry import FAULTS

        faults = FAULTS
    evidence = {
        each.id: Evidence.of(read_history(each.failure.history), catalogue)
        for each in results
        if each.outcome is Outcome.FAILED and each.failure and each.failure.history
    }
    results = [
        _with(each, symptom=symptom_of(evidence[each.id])) if each.id in evidence else each
        for each in results
    ]
    passed = {each.id for each in results if each.outcome is Outcome.PASSED and each.binds}
    suspects = other_readings(catalogue, catalogue.choose_readings(profile.readings))
    cases = [(each, evidence[each.id]) for each in results if each.id in evidence]
    # An advisory scenario may fail for a lawful choice, so it can neither accuse nor clear.
    explanations = explain(
        [(result, each) for result, each in cases if result.binds],
        suspects + misreadings(faults),
        catalogue,
        partial(_fails_any, [e for e in planned if e.scenario.id in passed], profile, catalogue),
        [(result, each) for result, each in cases if not result.binds],
    )
    return [
        _with(each, explanation=explanations[each.id]) if each.id in explanations else each
        for each in results
    ]


def _with(result: ScenarioResult, **findings: object) -> ScenarioResult:
    assert result.failure
    return structs.replace(result, failure=structs.replace(result.failure, **findings))


def _fails_any(
    passed: Sequence[Planned], profile: Profile, catalogue: Catalogue, suspect: Suspect
) -> bool:
    profile = replace(profile, readings=profile.readings | dict(suspect.readings))
    # Every other binding scenario passes under each choice of a reading.
    telling = (
        each
        for each in passed
        if not suspect.readings or each.scenario.readings.keys() & suspect.readings.keys()
    )
    return any(fails_on_the_reference(each, profile, catalogue) for each in telling)


def fails_on_the_reference(planned: Planned, profile: Profile, catalogue: Catalogue) -> bool:
    return outcome_on_the_reference(planned, profile, catalogue) in (Outcome.FAILED, Outcome.ERROR)
