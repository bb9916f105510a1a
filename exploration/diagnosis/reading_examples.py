"""The smallest scenarios that tell a reading's choices apart, and what each makes of them."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from msgspec import Struct

from bookcheck.adapters.profile import Profile
from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.exploration.diagnosis.effects import effects_of, replayed
from bookcheck.protocol import events
from bookcheck.protocol.capabilities import Capability
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.rulebook.model import Reading
from bookcheck.steps.checking.dialogue import History
from bookcheck.steps.checking.scenario_run import Trial
from bookcheck.steps.loading.selection import Planned
from bookcheck.steps.running.fixed_settings import fitted_steps
from bookcheck.steps.wording import describe_command, describe_event


class Example(Struct, frozen=True):
    scenario: str
    commands: tuple[str, ...]
    outcomes: dict[str, tuple[str, ...]]
    """For each choice, what the last command leads to."""


def examples_of(reading: Reading, probes: Sequence[Planned], catalogue: Catalogue) -> list[Example]:
    """One, unless it takes more to tell every choice from every other."""
    candidates = [
        example
        for planned in probes
        if reading.name in planned.scenario.readings and not planned.scenario.twin_of
        for example in _cuts(reading, planned, catalogue)
    ]
    alike = set(combinations(reading.choices, 2))
    chosen = []
    while telling := [each for each in candidates if _told_apart(each, alike)]:
        best = min(telling, key=lambda e: (-len(_told_apart(e, alike)), len(e.commands)))
        chosen.append(best)
        alike -= _told_apart(best, alike)
    return chosen


def _told_apart(example: Example, pairs: set[tuple[str, str]]) -> set[tuple[str, str]]:
    return {(a, b) for a, b in pairs if example.outcomes[a] != example.outcomes[b]}


def _cuts(reading: Reading, planned: Planned, catalogue: Catalogue) -> Iterator[Example]:
    """The scenario as far as the first command on which the choices differ, if they do."""
    profile = Profile(readings=planned.scenario.readings)
    steps = fitted_steps(planned, profile, frozenset(Capability), catalogue)
    trial = Trial(steps, ReferenceAdapter(catalogue=catalogue))
    for _ in steps:
        trial.take_step()
    history = trial.dialogue.history
    under = {
        choice: list(replayed(history, catalogue, {reading.name: choice}))
        for choice in reading.choices
    }
    for index, effects in enumerate(zip(*map(effects_of, under.values()), strict=False)):
        if any(each != effects[0] for each in effects):
            commands = tuple(describe_command(command) for command, _ in history[: index + 1])
            outcomes = {choice: _in_words(each, index) for choice, each in under.items()}
            yield Example(planned.scenario.id, commands, outcomes)
            return


def _in_words(history: History, index: int) -> tuple[str, ...]:
    reply = history[index][1]
    shown = [each for each in reply if not isinstance(each, events.Accepted)] or reply
    return tuple(map(describe_event, shown)) or ("nothing happens",)
