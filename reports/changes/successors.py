"""The scenarios that take over from those which a new number makes wrong."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum
from itertools import islice, product

from bookcheck.files.errors import InputError
from bookcheck.reports.changes.moved_values import Steps, moves_for
from bookcheck.reports.gate.outdated import outdated_by
from bookcheck.reports.gate.rehearsal import Attempt, Rehearsal, in_force
from bookcheck.rulebook.amendments import NewNumber, new_numbers
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.rulebook.model import Filing
from bookcheck.steps import script
from bookcheck.steps.checking.observer import MismatchError
from bookcheck.steps.checking.outcomes import Outcome
from bookcheck.steps.checking.tracked_order import ENDED_BY_EXCHANGE, State
from bookcheck.steps.loading.additions import all_additions
from bookcheck.steps.loading.compiler import compile_steps
from bookcheck.steps.loading.gherkin_files import Row, WrittenStep
from bookcheck.steps.loading.scenario import Scenario
from bookcheck.steps.wording import at

MOST_TRIED = 40


class Making(Enum):
    MOVED = "Its values have moved with the number."
    WORKED_OUT = "The reference supplied its results: work them out from the rule."
    UNFINISHED = "UNFINISHED: these are the old steps, which are wrong under the new number."


@dataclass(frozen=True)
class Successor:
    of: Scenario
    steps: Steps
    making: Making
    retires: bool
    """False where the old scenario still holds, but has ceased to mark the boundary."""
    shows_change: bool


def successors(
    filing: Filing, scenarios: Sequence[Scenario], catalogue: Catalogue
) -> list[Successor]:
    """The catalogue holds the filing."""
    numbers = new_numbers(filing, catalogue)
    writer = _Writer(numbers, Rehearsal(catalogue, filing.effective), filing)
    wrong = {each.id for each in outdated_by(filing, scenarios, catalogue)}
    homes = {home for each in numbers for home in catalogue.follow(each.parameter.citations)}
    found: list[Successor | None] = []
    for each in in_force(scenarios, catalogue, filing.effective):
        if wrong & {each.id, each.twin_of}:
            found.append(writer.replacing(each))
        elif not homes.isdisjoint(each.rules) and each.steps:
            found.append(writer.at_the_new_boundary(each))
    return [each for each in found if each]


@dataclass(frozen=True)
class _Writer:
    numbers: Sequence[NewNumber]
    after: Rehearsal
    filing: Filing

    def replacing(self, old: Scenario) -> Successor:
        """It keeps the written results if any moving of the values lets it."""
        written = _written(old)
        variants = list(islice(self._variants(written, most_moves=None), MOST_TRIED))
        for steps in variants:
            if self._attempt(old, steps).passed:
                return self._made(old, steps, Making.MOVED, retires=True)
        for steps in variants:
            if mended := self._worked_out(old, steps):
                return self._made(old, mended, Making.WORKED_OUT, retires=True)
        return Successor(old, written, Making.UNFINISHED, retires=True, shows_change=False)

    def at_the_new_boundary(self, old: Scenario) -> Successor | None:
        written = _written(old)
        for steps in self._variants(written, most_moves=1):
            if steps != written and (mended := self._worked_out(old, steps)):
                making = Making.MOVED if mended == steps else Making.WORKED_OUT
                made = self._made(old, mended, making, retires=False)
                return made if made.shows_change else None
        return None

    def _variants(self, written: Steps, most_moves: int | None) -> Iterator[Steps]:
        choices = ([*islice(moves_for(each), most_moves), None] for each in self.numbers)
        seen = set()
        for moves in product(*choices):
            steps = written
            for move in filter(None, moves):
                steps = move(steps)
            if steps not in seen:
                seen.add(steps)
                yield steps

    def _made(self, old: Scenario, steps: Steps, making: Making, retires: bool) -> Successor:
        shows_change = self._attempt(old, steps, self.after.without(self.filing)).failed
        return Successor(old, steps, making, retires, shows_change)

    def _attempt(self, old: Scenario, steps: Steps, rules: Rehearsal | None = None) -> Attempt:
        try:
            compiled = compile_steps(steps, old.path, all_additions(self.after.catalogue))
        except InputError as error:
            return Attempt(Outcome.ERROR, error=error)
        return (rules or self.after).attempt(replace(old, steps=compiled))

    def _worked_out(self, old: Scenario, steps: Steps) -> Steps | None:
        """Corrects one check after another to what the reference does."""
        for _ in range(len(steps) + 1):
            attempt = self._attempt(old, steps)
            if attempt.passed:
                return steps
            index = attempt.steps_done
            if index == len(steps) or (mended := _corrected(steps[index], attempt)) is None:
                break
            steps = (*steps[:index], *mended, *steps[index + 1 :])
        return None


def _corrected(step: WrittenStep, attempt: Attempt) -> Steps | None:
    """No step at all for an order that has filled, as the trades then say what became of it."""
    trial, error = attempt.trial, attempt.error
    if not trial or not isinstance(error, MismatchError):
        return None
    table = tuple(Row(cells, 0) for cells in (error.columns, *error.actual)) if error.actual else ()
    match trial.steps[trial.done].actions:
        case [script.TradesAre() as check]:
            heading = "the trades are:" if check.ordered else "the trades are, in any order:"
            text = heading if table else "nothing trades"
        case [script.BookIs()]:
            text = "the book is:" if table else "the book is empty"
        case [script.Rests(id) | script.Ended(id)]:
            order, table = trial.dialogue.ledger.orders[id], ()
            if order.state is State.RESTING:
                text = f"{id} rests with {order.open} at {at(order.price)}"
            elif order.state in ENDED_BY_EXCHANGE:
                text = f"{id} is cancelled or rejected"
            else:
                return None if order.is_open else ()
        case _:
            return None
    return (step._replace(text=text, table=table),)


def _written(scenario: Scenario) -> Steps:
    steps: list[WrittenStep] = []
    for line in scenario.gherkin.splitlines():
        if line.startswith(" "):
            row = Row(tuple(cell.strip() for cell in line.split("|")[1:-1]), 0)
            steps[-1] = steps[-1]._replace(table=(*steps[-1].table, row))
        else:
            keyword, _, text = line.partition(" ")
            steps.append(WrittenStep(keyword, text, 0))
    return tuple(steps)
