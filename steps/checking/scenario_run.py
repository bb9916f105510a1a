"""One scenario put to one engine, a step at a time."""

from collections.abc import Sequence

from bookcheck.adapters.interface import Adapter, EngineError
from bookcheck.protocol import codec
from bookcheck.protocol.commands import Reset
from bookcheck.steps import script
from bookcheck.steps.checking import checks, closing_checks
from bookcheck.steps.checking.dialogue import Dialogue
from bookcheck.steps.checking.invariants import InvariantError
from bookcheck.steps.checking.observer import MismatchError, Observer
from bookcheck.steps.checking.outcomes import Failure
from bookcheck.steps.script import Check, Seed, Step, actions_of


class Trial:
    """Its methods raise `MismatchError`, `InvariantError`, `EngineError` or `NotSupportedError`."""

    def __init__(self, steps: Sequence[Step], adapter: Adapter) -> None:
        self.steps = steps
        self.done = 0
        self.dialogue = Dialogue(adapter)
        self._recent_stderr = adapter.recent_stderr
        self._seen = Observer(self.dialogue, steps[0])
        self._blamed: Step | None = None

    def run(self) -> None:
        while self.done < len(self.steps):
            self.take_step()
        self.conclude()

    def take_step(self) -> None:
        self._blamed = self._seen.step = step = self.steps[self.done]
        for action in step.actions:
            if isinstance(action, Seed):
                checks.seed(action.order, self._seen)
            elif isinstance(action, Check):
                checks.verify(action, self._seen)
            else:
                self._seen.act(action)
        self.done += 1

    def conclude(self) -> None:
        assert self.done == len(self.steps), "a step was skipped"
        if unchecked := list(self._seen.unchecked.values()):
            self._blamed = unchecked[0].step
            raise closing_checks.unexpected(unchecked)
        self._blamed = None
        actions = list(actions_of(self.steps))
        kinds = set(map(type, actions))
        if kinds & {script.BookIs, script.Ended}:
            closing_checks.confirm_cancelled_orders(self.dialogue)
        expects_trade = any(isinstance(each, script.TradesAre) and each.fills for each in actions)
        if kinds & {script.Rests, script.BookIs, script.IsQueued} or not expects_trade:
            closing_checks.confirm_open_orders(self.dialogue)
        if not self._seen.has_taken_an_order:
            assert isinstance(actions[0], Reset)
            closing_checks.confirm_acceptance(self.dialogue, actions[0])

    def failure(self, error: Exception) -> Failure:
        mismatch = error if isinstance(error, MismatchError) else MismatchError("")
        step = self._blamed
        return Failure(
            message=error.cause if isinstance(error, EngineError) else str(error),
            step=f"{step.keyword} {step.text}" if step else "",
            line=step.line if step else None,
            columns=mismatch.columns,
            expected=mismatch.expected,
            actual=mismatch.actual,
            book=self.dialogue.ledger.book(),
            transcript=self.dialogue.transcript(),
            stderr=error.stderr or self._recent_stderr() if isinstance(error, EngineError) else "",
            invariant=isinstance(error, InvariantError),
            history=codec.encode(self.dialogue.history).decode(),
        )
