"""One scenario put to one engine, a step at a time."""

from collections.abc import Callable, Sequence
from typing import cast

from bookcheck.adapters.interface import Adapter, EngineError
from bookcheck.protocol import codec
from bookcheck.protocol.commands import Reset
from bookcheck.steps import script
from bookcheck.steps.checking import checks, closing_checks
from bookcheck.steps.checking.dialogue import Dialogue, NotSupportedError
from bookcheck.steps.checking.invariants import InvariantError
from bookcheck.steps.checking.observer import MismatchError, Observer
from bookcheck.steps.checking.outcomes import Failure
from bookcheck.steps.checking.unreported import Unreported
from bookcheck.steps.checking.unusual import turned_away
from bookcheck.steps.script import Check, Seed, Step, actions_of, is_command


class Trial:
    """Its methods raise `MismatchError`, `InvariantError`, `EngineError` or `NotSupportedError`."""

    def __init__(self, steps: Sequence[Step], adapter: Adapter) -> None:
        self.steps = steps
        self._adapter = adapter
        self._recent_stderr = adapter.recent_stderr
        self._tries = 0
        self._start()

    def _start(self) -> None:
        self.done = 0
        self._tries += 1
        self.dialogue = Dialogue(self._adapter)
        self._seen = Observer(self.dialogue, self.steps[0])
        self._unreported = Unreported(self._adapter, self.dialogue)
        self._blamed: Step | None = None

    def run(self) -> None:
        while self.done < len(self.steps):
            self.take_step()
        self.conclude()

    def take_step(self) -> None:
        self._patiently(self._take_step)

    def conclude(self) -> None:
        self._patiently(self._conclude)
        self._unreported.conclude()

    def _patiently(self, work: Callable[[], None]) -> None:
        """Goes through the earlier steps again for as long as the adapter blames its timing."""
        due = self.done
        while True:
            try:
                while self.done < due:
                    self._take_step()
                return work()
            except (MismatchError, InvariantError, NotSupportedError, EngineError):
                if not self._adapter.try_again(self._tries):
                    raise
                self._start()

    def _take_step(self) -> None:
        self._blamed = self._seen.step = step = self.steps[self.done]
        for action in step.actions:
            if type(action) is Seed:
                checks.seed(action.order, self._seen)
            elif is_command(action):
                self._seen.act(action)
            elif check := self._unreported.decidable(cast(Check, action)):
                checks.verify(check, self._seen)
        self.done += 1

    def _conclude(self) -> None:
        assert self.done == len(self.steps), "a step was skipped"
        if unchecked := list(self._seen.unchecked.values()):
            self._blamed = unchecked[0].step
            raise closing_checks.unexpected(unchecked)
        self._blamed = None
        actions = list(actions_of(self.steps))
        kinds = set(map(type, actions))
        if kinds & {script.BookIs, script.Ended}:
            closing_checks.confirm_cancelled_orders(self.dialogue)
        expects_trade = any(type(each) is script.TradesAre and each.fills for each in actions)
        if kinds & {script.Rests, script.BookIs, script.IsQueued} or not expects_trade:
            closing_checks.confirm_open_orders(self.dialogue)
        if not self._seen.has_taken_an_order:
            assert isinstance(actions[0], Reset)
            closing_checks.confirm_acceptance(self.dialogue, actions[0])
        self._adapter.end_scenario()

    def raise_if_turned_away(self) -> None:
        """After a mismatch, which may come of no more than the engine's open cap."""
        if order := turned_away(self.steps, self.dialogue.history, self._adapter):
            raise NotSupportedError(
                f"the engine turns away an order for {order.qty:,} at {order.price}, as it may"
            )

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
