"""The fixture `market`: a scenario whose steps are read and carried out as they come."""

import sys
from collections.abc import Callable, Iterable, Sequence
from contextlib import AbstractContextManager, nullcontext, suppress
from dataclasses import replace
from inspect import iscoroutinefunction
from typing import TypeAlias

from bookcheck.adapters.interface import Adapter, EngineError
from bookcheck.files.errors import InputError
from bookcheck.protocol.commands import Configure, NewOrder, Reset
from bookcheck.protocol.settings import Settings
from bookcheck.steps.checking.dialogue import NotSupportedError
from bookcheck.steps.checking.invariants import InvariantError
from bookcheck.steps.checking.observer import MismatchError
from bookcheck.steps.checking.scenario_run import Trial
from bookcheck.steps.forms import Form
from bookcheck.steps.loading.additions import Additions
from bookcheck.steps.loading.compiler import Compiler, match_step
from bookcheck.steps.loading.gherkin_files import Row, WrittenStep
from bookcheck.steps.loading.needs import needs_of, stated_needs
from bookcheck.steps.loading.products import step_in_a_stock
from bookcheck.steps.loading.selection import Planned
from bookcheck.steps.loading.step_files import clash_in_words
from bookcheck.steps.running.own_steps import Progress, asserts_something
from bookcheck.steps.script import Check, Step, actions_of

AroundStep: TypeAlias = Callable[[Trial], AbstractContextManager[object]]
Table: TypeAlias = str | Iterable[Iterable[object]]

TROUBLE = (MismatchError, InvariantError, EngineError, NotSupportedError, InputError)
_KEYWORDS = ("Given", "When", "Then", "And", "But", "*")


class Market:
    """Its methods raise any of `TROUBLE`. The first stands, even if a caller catches it."""

    def __init__(
        self,
        planned: Planned,
        adapter: Adapter,
        fitted: Callable[[Planned], list[Step]],
        additions: Additions,
        progress: Progress,
        around_step: AroundStep = nullcontext,
    ) -> None:
        self.planned = planned
        self.trial: Trial | None = None
        self.trouble: Exception | None = None
        self._adapter = adapter
        self._fitted = fitted
        self._progress = progress
        self._around_step = around_step
        self._compiler = Compiler(planned.scenario.path, additions)
        self._settings = Settings()
        self._compiled: list[Step] = []
        self._taken: list[Step] = []

    def step(self, text: str, table: Table | None = None) -> None:
        """Takes any step of the vocabulary.

        Its table is rows of cells, or of dicts, or Gherkin, which may also follow in `text`.
        """
        __tracebackhide__ = True
        first, _, rest = text.strip().partition("\n")
        keyword, _, words = first.partition(" ")
        first = words if keyword in _KEYWORDS and not match_step(first) else first
        within = self._progress.current or WrittenStep("*", "", self._line_of_caller())
        rows = tuple(
            Row(cells, within.line) for cells in _cells_in(rest if table is None else table)
        )
        self._carry_out(WrittenStep(within.keyword, first.strip(), within.line, rows))

    def take(self, form: Form) -> None:
        __tracebackhide__ = True
        assert self._progress.current, "pytest-bdd has begun no step"
        self._carry_out(self._progress.current)

    def conclude(self, test: Callable[..., object] | None = None) -> None:
        """The closing checks. `test` is the function of a test that has no Gherkin."""
        __tracebackhide__ = True
        if self.trouble:
            raise self.trouble
        try:
            self._refuse_emptiness(test)
            self._require_support(self._compiled)
            assert self.trial
            self.trial.conclude()
        except TROUBLE as error:
            self.trouble = error
            raise

    def _carry_out(self, written: WrittenStep) -> None:
        __tracebackhide__ = True
        if self.trouble:
            raise self.trouble
        try:
            self._compiled.append(step := self._compile(written))
            self._taken.append(self._fit(step))
            self.trial = self.trial or Trial(self._taken, self._adapter)
            with self._around_step(self.trial):
                self.trial.take_step()
        except (MismatchError, InvariantError) as error:
            self.trouble = self._lack_of_support() or error
            raise self.trouble from None
        except TROUBLE as error:
            self.trouble = error
            raise

    def _compile(self, written: WrittenStep) -> Step:
        if len({len(row.cells) for row in written.table}) > 1:
            cause = f"the rows of the table of {written.text!r} differ in length"
            raise InputError(cause, self.planned.scenario.path, written.line)
        is_twin = self.planned.scenario.twin_of
        return self._compiler.compile(step_in_a_stock(written) if is_twin else written)

    def _fit(self, step: Step) -> Step:
        """Asks only what the step itself needs, since later checks can show that less is needed."""
        needs = frozenset(stated_needs(list(actions_of([step])), self._settings))
        sets = [each.settings for each in step.actions if isinstance(each, Reset | Configure)]
        self._settings = sets[-1] if sets else self._settings
        first = self._compiled[0]
        is_fitted = sets or any(isinstance(each, NewOrder) for each in actions_of([step]))
        steps = (first, step) if is_fitted and step is not first else (first,)
        scenario = replace(self.planned.scenario, steps=steps, needs=needs)
        fitted = self._fitted(replace(self.planned, scenario=scenario))
        return fitted[-1] if is_fitted else step

    def _require_support(self, steps: Sequence[Step]) -> None:
        scenario = replace(self.planned.scenario, steps=tuple(steps), needs=needs_of(steps))
        self._fitted(replace(self.planned, scenario=scenario))

    def _lack_of_support(self) -> NotSupportedError | None:
        """Whether the scenario, as far as it can be read, was never one for this engine."""
        steps = list(self._compiled)
        with suppress(InputError):
            for written in self._progress.to_come:
                steps.append(self._compile(written))
        try:
            self._require_support(steps)
        except NotSupportedError as error:
            return error
        return None

    def _refuse_emptiness(self, test: Callable[..., object] | None) -> None:
        scenario, theirs = self.planned.scenario, self._progress.theirs()
        for step, function in theirs:
            if iscoroutinefunction(function):
                cause = f"your step {step.text!r} is async, and pytest-bdd never awaits it"
                raise InputError(cause, scenario.path, step.line)
            if match_step(step.text):
                raise InputError(clash_in_words(step.text, step.text), scenario.path, step.line)
        checkers = [function for step, function in theirs if step.kind == "then"]
        has_check = any(isinstance(action, Check) for action in actions_of(self._compiled))
        if not self.trial:
            cause = "the scenario opens no market; begin with a step such as 'a stock on EDGX'"
        elif has_check or any(map(asserts_something, [test] if test else checkers)):
            return
        else:
            cause = (
                "the scenario checks nothing; add a step such as 'nothing trades', "
                "or an assert in a Then step of your own"
            )
        raise InputError(cause, scenario.path, scenario.line)

    def _line_of_caller(self) -> int:
        caller, scenario = sys._getframe(2), self.planned.scenario
        return caller.f_lineno if caller.f_code.co_filename == str(scenario.path) else scenario.line


def _cells_in(table: Table) -> list[tuple[str, ...]]:
    if isinstance(table, str):
        lines = filter(None, map(str.strip, table.split("\n")))
        table = (line.removeprefix("|").removesuffix("|").split("|") for line in lines)
    rows = list(table)
    if rows and all(isinstance(row, dict) for row in rows):
        columns = list(dict.fromkeys(column for row in rows for column in row))
        rows = [
            columns,
            *([row.get(each, "") for each in columns] for row in rows if isinstance(row, dict)),
        ]
    return [tuple(str(cell).strip() for cell in row) for row in rows]
