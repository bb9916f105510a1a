"""Tries a scenario on the reference engine, under rules other than the scenario's own."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from functools import partial

from msgspec import structs

from bookcheck.adapters.interface import EngineError
from bookcheck.adapters.profile import Profile
from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.commands import Command, NewOrder
from bookcheck.protocol.events import Event
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.rulebook.dates import added_terms
from bookcheck.rulebook.model import Filing
from bookcheck.steps.checking.dialogue import NotSupportedError
from bookcheck.steps.checking.invariants import InvariantError
from bookcheck.steps.checking.observer import MismatchError
from bookcheck.steps.checking.outcomes import Outcome
from bookcheck.steps.checking.scenario_run import Trial
from bookcheck.steps.loading.scenario import Scenario
from bookcheck.steps.loading.selection import Planned
from bookcheck.steps.running.fixed_settings import fitted_steps
from bookcheck.steps.running.session import run_scenarios
from bookcheck.steps.script import actions_of


class _Unaware(ReferenceAdapter):
    """Ignores an order term that a filing adds, as an engine that has not changed may."""

    def __init__(self, catalogue: Catalogue) -> None:
        super().__init__(catalogue=catalogue)
        self.terms = list(added_terms(catalogue))

    def handle(self, command: Command) -> Sequence[Event]:
        if isinstance(command, NewOrder) and command.terms:
            command = structs.replace(command, terms=())
        return super().handle(command)


@dataclass(frozen=True)
class Attempt:
    outcome: Outcome
    trial: Trial | None = None
    error: Exception | None = None

    @property
    def passed(self) -> bool:
        return self.outcome is Outcome.PASSED

    @property
    def failed(self) -> bool:
        return self.outcome is Outcome.FAILED

    @property
    def steps_done(self) -> int:
        return self.trial.done if self.trial else 0


@dataclass(frozen=True)
class Rehearsal:
    """The reference on one day, with an engine's readings and fixed settings."""

    catalogue: Catalogue
    day: date
    profile: Profile = field(default_factory=Profile)

    def before(self, filing: Filing) -> "Rehearsal":
        return replace(self, day=day_before(filing.effective))

    def without(self, filing: Filing) -> "Rehearsal":
        return self._with(structs.replace(filing, effective=date.max, parameters={}))

    def without_number(self, filing: Filing, name: str) -> "Rehearsal":
        rest = {each: text for each, text in filing.parameters.items() if each != name}
        return self._with(structs.replace(filing, parameters=rest))

    def _with(self, filing: Filing) -> "Rehearsal":
        filings = self.catalogue.filings | {filing.id: filing}
        return replace(self, catalogue=replace(self.catalogue, filings=filings))

    def attempt(self, scenario: Scenario) -> Attempt:
        profile = replace(self.profile, readings=self.profile.readings | scenario.readings)
        planned = Planned(scenario, self.day)
        if scenario.is_mixed:
            run = run_scenarios(
                [planned], profile, self.catalogue, partial(_Unaware, self.catalogue)
            )
            if run.interrupted:
                raise KeyboardInterrupt
            (result,) = run.results
            is_turned_away = result.outcome is Outcome.NOT_SUPPORTED
            return Attempt(_turned_away(result.reason) if is_turned_away else result.outcome)
        trial = None
        try:
            steps = fitted_steps(planned, profile, frozenset(Capability), self.catalogue)
            trial = Trial(steps, _Unaware(self.catalogue))
            for _ in steps:
                trial.take_step()
            trial.conclude()
        except (MismatchError, InvariantError) as error:
            return Attempt(Outcome.FAILED, trial, error)
        except NotSupportedError as error:
            return Attempt(_turned_away(str(error)), trial, error)
        except EngineError as error:
            return Attempt(Outcome.ERROR, trial, error)
        return Attempt(Outcome.PASSED, trial)


def _turned_away(reason: str) -> Outcome:
    """Settings that the reference refuses are against the rule, where an engine's may not be."""
    return Outcome.FAILED if "refuses these settings" in reason else Outcome.NOT_SUPPORTED


def day_before(day: date) -> date:
    return day - timedelta(days=1) if day > date.min else day


def terms_used(scenario: Scenario) -> set[str]:
    orders = (each for each in actions_of(scenario.steps) if isinstance(each, NewOrder))
    return {term for order in orders for term in order.terms}


def in_force(scenarios: Iterable[Scenario], catalogue: Catalogue, day: date) -> list[Scenario]:
    """Under any reading."""
    filings = catalogue.in_force(day)
    return [
        each
        for each in scenarios
        if (each.since is None or each.since in filings) and each.until not in filings
    ]
