"""Whether the scenarios that cite a paragraph catch each seeded misreading of it."""

from collections.abc import Sequence

from msgspec import Struct

from bookcheck.adapters.profile import Profile
from bookcheck.exploration.faults.found_by_explore import finds_fault
from bookcheck.exploration.faults.model import Fault
from bookcheck.exploration.faults.registry import FAULTS
from bookcheck.exploration.rehearsal import outcome_on_the_reference
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.rulebook.citations import is_within
from bookcheck.steps.checking.outcomes import Outcome, Standing
from bookcheck.steps.loading.scenario import Scenario
from bookcheck.steps.loading.selection import FOUNDATIONS, Planned, Scope, plan, resolve_rule


class Catch(Struct, frozen=True):
    fault: str
    citation: str
    misreading: str
    caught_by: str | None
    """The first scenario that fails."""
    found_by_explore: bool | None
    """`None` where `explore` was not tried."""


def faults_within(rules: Sequence[str], catalogue: Catalogue) -> list[Fault]:
    """In the rulebook's order, after those of the foundations."""
    wanted = [resolve_rule(rule, catalogue) for rule in rules]
    return [
        fault
        for citation in (FOUNDATIONS, *catalogue.paragraphs)
        if not wanted or any(is_within(citation, rule) for rule in wanted)
        for fault in FAULTS
        if fault.citation == citation
    ]


class Judges:
    """The scenarios that may catch a fault: those that bind, and pass without it."""

    def __init__(
        self, faults: Sequence[Fault], scenarios: Sequence[Scenario], catalogue: Catalogue
    ) -> None:
        self._catalogue = catalogue
        cited = {fault.citation for fault in faults}
        binding = [
            each
            for each in scenarios
            if each.standing is not Standing.ADVISORY and any(_cites(each, one) for one in cited)
        ]
        planned = plan(binding, Scope(as_of=None), catalogue, {})
        self.planned = [each for each in planned if self._outcome(each) is Outcome.PASSED]

    def judge(self, fault: Fault, with_explore: bool) -> Catch:
        found = finds_fault(fault) if with_explore else None
        return Catch(
            fault.name, fault.citation, fault.misreading, self.first_to_catch(fault), found
        )

    def first_to_catch(self, fault: Fault) -> str | None:
        """A fault that makes the engine crash is not caught by that: a scenario has to fail."""
        citing = [each for each in self.planned if _cites(each.scenario, fault.citation)]
        with fault.applied():
            failing = (each for each in citing if self._outcome(each) is Outcome.FAILED)
            return next((each.scenario.id for each in failing), None)

    def _outcome(self, planned: Planned) -> Outcome:
        return outcome_on_the_reference(planned, Profile(), self._catalogue)


def _cites(scenario: Scenario, citation: str) -> bool:
    return scenario.foundation if citation == FOUNDATIONS else citation in scenario.rules
