"""A written scenario, the variations that are made of it, and what an engine makes of those."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from bookcheck.adapters.interface import Adapter, EngineError
from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.exploration.variations.arrivals import arrivals_in
from bookcheck.exploration.variations.draft import Dice, Draft, Script
from bookcheck.exploration.variations.drawing import Plan
from bookcheck.protocol.capabilities import Capability
from bookcheck.reference_engine.engine import Engine
from bookcheck.steps.checking.dialogue import NotSupportedError
from bookcheck.steps.checking.invariants import InvariantError
from bookcheck.steps.checking.observer import MismatchError
from bookcheck.steps.checking.scenario_run import Trial
from bookcheck.steps.loading.needs import needs_of
from bookcheck.steps.loading.selection import Planned
from bookcheck.steps.running.fixed_settings import Fitter
from bookcheck.steps.script import Step, actions_of

_LONGEST_TO_REARRANGE = 300
"""In actions. A longer scenario, such as a replay, has a history and a crowd of its own."""


class Variation(NamedTuple):
    plan: Plan
    """Only the transformations that fitted."""
    words: tuple[str, ...]
    """For each of them."""
    script: Script
    steps: Sequence[Step]
    """As the engine gets them: one for each action, whose place in the script is its line."""

    @property
    def may_be_turned_away(self) -> bool:
        return any(draw.may_be_turned_away for draw in self.plan)


class Attempt(NamedTuple):
    trial: Trial
    error: Exception | None


def attempt(steps: Sequence[Step], adapter: Adapter) -> Attempt:
    trial = Trial(steps, adapter)
    try:
        trial.run()
    except (NotSupportedError, MismatchError, InvariantError, EngineError) as error:
        return Attempt(trial, error)
    return Attempt(trial, None)


@dataclass
class Written:
    planned: Planned
    fitter: Fitter
    is_slow: bool = False

    def __post_init__(self) -> None:
        self.profile, self.catalogue = self.fitter.profile, self.fitter.catalogue
        self.capabilities = self.fitter.capabilities

    def reference(self) -> Adapter:
        return ReferenceAdapter(catalogue=self.catalogue)

    @cached_property
    def steps(self) -> list[Step]:
        return self.fitter.steps(self.planned)

    @cached_property
    def draft(self) -> Draft:
        script = [action for step in self.planned.scenario.steps for action in step.actions]
        arrivals = arrivals_in(actions_of(self.steps), Engine(self.catalogue))
        has_real_clock = self.is_slow or self.profile.clock == "real"
        usable = self.capabilities - ({Capability.CLOCK} if has_real_clock else set())
        return Draft(script, self.profile, usable, arrivals or {}, self.planned.scenario.many)

    def varied(self, plan: Plan) -> Variation:
        """Leaves out each transformation that does not fit the scenario, or the engine."""
        try:
            return self._varied(plan)
        except NotSupportedError:
            variation = self._varied(())
        for draw in plan:
            try:
                variation = self._varied((*variation.plan, draw))
            except NotSupportedError:
                continue
        return variation

    def _varied(self, plan: Plan) -> Variation:
        draft, fitting, words = self.draft, [], []
        takes_any = not draft.has_term("terms") and len(draft.script) <= _LONGEST_TO_REARRANGE
        for draw in plan:
            transformation = draw.transformation
            if (takes_any or transformation.needs_no_veto) and (
                varied := transformation.apply(draft, Dice(draw.seed), draw.strength)
            ):
                draft = varied
                fitting.append(draw)
                words.append(varied.words)
        steps = [Step("", "", place, "", (each,)) for place, each in enumerate(draft.script)]
        needs = self.planned.scenario.needs
        if self.profile.settings or self.profile.fix or len(self.capabilities) < len(Capability):
            needs |= needs_of(steps)
        fitted = self.fitter.in_place_of(self.planned, steps, needs)
        return Variation(tuple(fitting), tuple(words), draft.script, fitted)
