"""Whether the scenarios that cite a paragraph catch each seeded misreading of it."""

from collections.abc import Sequence
from dataclasses import dataclass

from bookcheck.adapters.profile import Profile
from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.exploration.faults.model import FOUNDATIONS, Fault
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.steps.outcomes import Outcome, Standing
from bookcheck.steps.runner import run_scenarios
from bookcheck.steps.scenario import Scenario
from bookcheck.steps.selection import Planned, Scope, plan

_BATCH = 40


@dataclass(frozen=True)
class Finding:
    fault: Fault
    caught_by: str | None
    """The first scenario that fails."""
    found_by_explore: bool | None = None
    """`None` where `explore` was not tried."""


class Judges:
    """The scenarios that may catch a fault: those that bind, and pass without it."""

    def __init__(self, scenarios: Sequence[Scenario], catalogue: Catalogue) -> None:
        self._catalogue = catalogue
        binding = [each for each in scenarios if each.standing is not Standing.ADVISORY]
        planned = plan(binding, Scope(as_of=None), catalogue, {})
        passed = set(self._ids(planned, Outcome.PASSED))
        self._planned = [each for each in planned if each.scenario.id in passed]

    def first_to_catch(self, fault: Fault) -> str | None:
        """A fault that makes the engine crash is not caught by that: a scenario has to fail."""
        citing = [each for each in self._planned if _cites(each.scenario, fault.citation)]
        with fault.applied():
            for start in range(0, len(citing), _BATCH):
                if failed := self._ids(citing[start : start + _BATCH], Outcome.FAILED):
                    return failed[0]
        return None

    def _ids(self, planned: Sequence[Planned], outcome: Outcome) -> list[str]:
        run = run_scenarios(planned, Profile(), self._catalogue, ReferenceAdapter)
        if run.interrupted:
            raise KeyboardInterrupt
        return [result.id for result in run.results if result.outcome is outcome]


def _cites(scenario: Scenario, citation: str) -> bool:
    return scenario.foundation if citation == FOUNDATIONS else citation in scenario.rules
