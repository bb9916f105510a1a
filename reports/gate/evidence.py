"""All that a gate's decision is made from."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from bookcheck.reports.gate.reasons import Reason
from bookcheck.reports.gate.subject import Subject
from bookcheck.reports.results import Results
from bookcheck.steps.checking.outcomes import Outcome, ScenarioResult
from bookcheck.steps.loading.scenario import Scenario


@dataclass(frozen=True)
class Evidence:
    subject: Subject
    scenarios: Mapping[str, Scenario]
    on_the_day: Results
    day_before: Results | None
    baseline: Results | None
    objections: Sequence[Reason] = ()
    """To the scenarios themselves, from trying them under other rules."""

    @property
    def runs(self) -> list[Results]:
        return [self.on_the_day, *([self.day_before] if self.day_before else [])]

    @cached_property
    def concerned(self) -> frozenset[str]:
        return frozenset(id for id, each in self.scenarios.items() if self.subject.concerns(each))

    @cached_property
    def used_to_pass(self) -> dict[str, ScenarioResult]:
        earlier = self.baseline.scenarios if self.baseline else ()
        return {each.id: each for each in earlier if each.outcome is Outcome.PASSED}
