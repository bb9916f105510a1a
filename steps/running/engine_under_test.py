"""An engine on the test bench: runs scenarios on it one by one, and restarts it when it breaks."""

import time
from collections.abc import Callable
from contextlib import nullcontext
from dataclasses import dataclass

import pytest
from msgspec.structs import replace

from bookcheck.adapters.interface import Adapter, EngineError
from bookcheck.adapters.profile import Profile
from bookcheck.files.errors import InputError
from bookcheck.protocol.added_terms import undeclared
from bookcheck.protocol.commands import NewOrder
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.steps.checking.dialogue import NotSupportedError
from bookcheck.steps.checking.invariants import InvariantError
from bookcheck.steps.checking.observer import MismatchError
from bookcheck.steps.checking.outcomes import Failure, Outcome, ScenarioResult
from bookcheck.steps.checking.scenario_run import Trial
from bookcheck.steps.loading.additions import additions_from
from bookcheck.steps.loading.gherkin_files import WrittenStep
from bookcheck.steps.loading.selection import Planned
from bookcheck.steps.running.bdd import progress_of, run_steps, run_written
from bookcheck.steps.running.fixed_settings import Fitter
from bookcheck.steps.running.market import AroundStep, Market
from bookcheck.steps.running.own_steps import Progress, describe_raised
from bookcheck.steps.script import Step, actions_of
from bookcheck.steps.wording import excerpt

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
        info, declared = self.adapter.info(), self.profile.capabilities
        capabilities = info.capabilities if declared is None else declared
        self._fitter = Fitter(self.profile, capabilities, self.catalogue)
        self._terms = info.terms

    def run(
        self,
        planned: Planned,
        request: pytest.FixtureRequest,
        around_step: AroundStep = nullcontext,
    ) -> ScenarioResult:
        started = time.perf_counter()
        if planned.scenario.is_mixed:
            result = self._run_mixed(planned, request, around_step)
        else:
            result = self._run_compiled(planned, request, around_step)
            if self.vary and result.outcome is Outcome.PASSED and result.binds:
                result = self.vary(planned, self.adapter, result)
        return replace(result, seconds=round(time.perf_counter() - started, 6))

    def market(
        self, planned: Planned, progress: Progress, around_step: AroundStep = nullcontext
    ) -> Market:
        additions = additions_from(planned.scenario.since, self.catalogue)
        return Market(planned, self.adapter, self._fitted, additions, progress, around_step)

    def _fitted(self, planned: Planned) -> list[Step]:
        actions = actions_of(planned.scenario.steps)
        used = (term for each in actions if isinstance(each, NewOrder) for term in each.terms)
        if missing := undeclared(used, self._terms):
            raise NotSupportedError(f"needs the order term {' and '.join(missing)}")
        return self._fitter.steps(planned)

    def _run_compiled(
        self, planned: Planned, request: pytest.FixtureRequest, around_step: AroundStep
    ) -> ScenarioResult:
        def take_step() -> None:
            assert trial
            with around_step(trial):
                trial.take_step()

        trial = None
        try:
            trial = Trial(self._fitted(planned), self.adapter)
            run_steps(planned.scenario, request, take_step)
            trial.conclude()
        except (NotSupportedError, MismatchError, InvariantError, EngineError) as error:
            return result_after(error, planned, trial)
        return result_of(planned, Outcome.PASSED)

    def _run_mixed(
        self, planned: Planned, request: pytest.FixtureRequest, around_step: AroundStep
    ) -> ScenarioResult:
        progress = progress_of(request.node)
        progress.steps = list(planned.scenario.written)
        market = self.market(planned, progress, around_step)
        try:
            run_written(planned.scenario, request, market)
            market.conclude()
        except pytest.skip.Exception as skipped:
            error = market.trouble or NotSupportedError(f"your step skips: {excerpt(str(skipped))}")
            return result_after(error, planned, market.trial)
        except (Exception, SystemExit, pytest.fail.Exception) as error:
            if market.trouble:
                return result_after(market.trouble, planned, market.trial)
            return _result_after_own_step(error, market, progress.current)
        return result_of(planned, Outcome.PASSED)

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


def result_after(error: Exception, planned: Planned, trial: Trial | None) -> ScenarioResult:
    """For any of the errors that a trial or a market raises."""
    if isinstance(error, NotSupportedError):
        return result_of(planned, Outcome.NOT_SUPPORTED, str(error))
    if trial and isinstance(error, MismatchError):
        try:
            trial.raise_if_turned_away()
        except (NotSupportedError, InvariantError, EngineError) as cause:
            return result_after(cause, planned, trial)
    failure = trial.failure(error) if trial else Failure(message=str(error))
    if isinstance(error, InputError):
        message = f"A mistake in the scenario, not in the engine: {error.cause}"
        failure = replace(failure, message=message, step="", line=error.line)
    has_failed = isinstance(error, MismatchError | InvariantError)
    return result_of(planned, Outcome.FAILED if has_failed else Outcome.ERROR, failure=failure)


def _result_after_own_step(
    error: BaseException, market: Market, step: WrittenStep | None
) -> ScenarioResult:
    message = describe_raised(error, market.planned.scenario.step_files)
    failure = market.trial.failure(Exception(message)) if market.trial else Failure(message=message)
    if step:
        failure = replace(failure, step=f"{step.keyword} {step.text}", line=step.line)
    has_failed = isinstance(error, AssertionError | pytest.fail.Exception)
    return result_of(
        market.planned, Outcome.FAILED if has_failed else Outcome.ERROR, failure=failure
    )
