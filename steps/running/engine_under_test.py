"""An engine on the test bench: runs scenarios on it one by one, and restarts it when it breaks."""

import time
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass

import pytest
from msgspec.structs import replace

from bookcheck.adapters.interface import Adapter, EngineError
from bookcheck.adapters.profile import Profile
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.steps.checking.dialogue import NotSupportedError
from bookcheck.steps.checking.invariants import InvariantError
from bookcheck.steps.checking.observer import MismatchError
from bookcheck.steps.checking.outcomes import Failure, Outcome, ScenarioResult
from bookcheck.steps.checking.scenario_run import Trial
from bookcheck.steps.loading.selection import Planned
from bookcheck.steps.running.bdd import run_steps
from bookcheck.steps.running.fixed_settings import fitted_steps

AroundStep = Callable[[Trial], AbstractContextManager[object]]
Vary = Callable[[Planned, Adapter, ScenarioResult], ScenarioResult]
"""Given a binding scenario that has passed, tries it in other forms, and returns its result."""


@dataclass
class Bench:
    adapter: Adapter
    profile: Profile
    catalogue: Catalogue
    stopped: str = ""
    """Why the engine could not be restarted."""
    vary: Vary | None = None

    def __post_init__(self) -> None:
        declared = self.profile.capabilities
        self._capabilities = self.adapter.info().capabilities if declared is None else declared

    def run(
        self,
        planned: Planned,
        request: pytest.FixtureRequest,
        around_step: AroundStep = nullcontext,
    ) -> ScenarioResult:
        started = time.perf_counter()
        outcome, reason, failure = Outcome.PASSED, "", None
        try:
            steps = fitted_steps(planned, self.profile, self._capabilities, self.catalogue)
            trial = Trial(steps, self.adapter)

            def take_step() -> None:
                with around_step(trial):
                    trial.take_step()

            run_steps(planned.scenario, request, take_step)
            trial.conclude()
        except NotSupportedError as error:
            outcome, reason = Outcome.NOT_SUPPORTED, str(error)
        except (MismatchError, InvariantError) as error:
            outcome, failure = Outcome.FAILED, trial.failure(error)
        except EngineError as error:
            outcome, failure = Outcome.ERROR, trial.failure(error)
        result = result_of(planned, outcome, reason, failure)
        if self.vary and outcome is Outcome.PASSED and result.binds:
            result = self.vary(planned, self.adapter, result)
        return replace(result, seconds=round(time.perf_counter() - started, 6))

    def restart(self) -> None:
        try:
            self.adapter.restart()
        except (Exception, SystemExit) as error:
            self.stopped = str(error) or type(error).__name__


def result_of(
    planned: Planned,
    outcome: Outcome,
    reason: str = "",
    failure: Failure | None = None,
    seconds: float = 0.0,
) -> ScenarioResult:
    scenario = planned.scenario
    return ScenarioResult(
        id=scenario.id,
        name=scenario.name,
        rules=scenario.rules,
        standing=scenario.standing,
        outcome=outcome,
        as_of=planned.as_of,
        feature=scenario.feature,
        file=scenario.file,
        line=scenario.line,
        gherkin=scenario.gherkin,
        reason=reason,
        failure=failure,
        seconds=round(seconds, 6),
    )
