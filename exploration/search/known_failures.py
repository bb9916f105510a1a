"""Keeps the soak from failing a run again for a fault that its profile already lists."""

from collections.abc import Iterable

from bookcheck.exploration.search.examiner import Examiner
from bookcheck.exploration.search.findings import Finding
from bookcheck.steps.checking.outcomes import ScenarioResult
from bookcheck.steps.loading.scenario import Scenario

Known = tuple[Scenario, ScenarioResult]


class KnownFaults:
    def __init__(self, examiner: Examiner) -> None:
        self._examiner = examiner

    def learn(self, known: Iterable[Known]) -> None:
        pass

    def excuse(self, finding: Finding) -> bool:
        return False
