"""Whether the scenarios that cite a paragraph catch each seeded misreading of it."""

from collections.abc import Sequence
from functools import partial

from msgspec import Struct

from bookcheck.adapters.profile import Profile
from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.exploration.faults.found_by_explore import finds_fault
from bookcheck.exploration.faults.model import Fault
from bookcheck.exploration.faults.registry import FAULTS
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.rulebook.citations import is_within
from bookcheck.steps.checking.outcomes import Outcome, Standing
from bookcheck.steps.loading.scenario import Scenario
from bookcheck.steps.loading.selection import FOUNDATIONS, Planned, Scope, plan, resolve_rule
from bookcheck.steps.running.session import run_scenarios

_BATCH = 40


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
        passed = set(self._ids(planned, Outcome.PASSED))
        self.planned = [each for each in planned if each.scenario.id in passed]

    def judge(self, fault: Fault, with_explore: bool) -> Catch:
        found = finds_fault(fault) if with_explore else None
        return Catch(
            fault.name, fault.citation, fault.misreading, self.first_to_catch(fault), found
        )

    def first_to_catch(self, fault: Fault) -> str | None:
        """A fault that makes the engine crash is not caught by that: a scenario has to fail."""
        citing = [each for each in self.planned if _cites(each.scenario, fault.citation)]
        with fault.applied():
            for start in range(0, len(citing), _BATCH):
                if failed := self._ids(citing[start : start + _BATCH], Outcome.FAILED):
                    return failed[0]
        return None

    def _ids(self, planned: Sequence[Planned], outcome: Outcome) -> list[str]:
        reference = partial(ReferenceAdapter, catalogue=self._catalogue)
        run = run_scenarios(planned, Profile(), self._catalogue, reference)
        if run.interrupted:
            raise KeyboardInterrupt
        return [result.id for result in run.results if result.outcome is outcome]


def _cites(scenario: Scenario, citation: str) -> bool:
    return scenario.foundation if citation == FOUNDATIONS else citation in scenario.rules
