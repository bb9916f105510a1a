"""Which seeded faults exploration finds with no help from the scenarios."""

from collections.abc import Sequence
from datetime import date
from functools import cache
from typing import NamedTuple

from bookcheck.adapters.profile import Profile
from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.exploration.faults.model import Fault
from bookcheck.exploration.search.comparison import attempt, steps_of
from bookcheck.exploration.search.drawing import Examiner, search
from bookcheck.exploration.search.episodes import Bounds, Episode
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.commands import Command
from bookcheck.protocol.events import Event
from bookcheck.reference_engine.engine import Engine
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.steps.script import Step

COMMANDS_A_FAULT = 60_000


def finds_fault(fault: Fault, seed: int = 0, commands: int = COMMANDS_A_FAULT) -> bool:
    """Whether exploring today's rules for so many commands shows the fault, knowing nothing of it.

    A crash does not count. The sequences are drawn once, and serve for every fault.
    """
    sequences = _sequences(seed, commands, date.today())
    with fault.applied():
        results = (attempt(each.steps, ReferenceAdapter()) for each in sequences if each.differs())
        return any(each.error and not each.broke for each in results)


class _Recording(NamedTuple):
    steps: Sequence[Step]
    history: Sequence[tuple[Command, Sequence[Event]]]

    def differs(self) -> bool:
        """A quick first look: a sequence whose events are the very same can fail no check."""
        engine = Engine()
        try:
            return any(engine.handle(command) != reply for command, reply in self.history)
        except Exception:
            return True


class _Recorder(Examiner):
    def __init__(self, bounds: Bounds) -> None:
        super().__init__(ReferenceAdapter(), bounds)
        self.recordings: list[_Recording] = []

    def examine(self, episode: Episode) -> None:
        history: list[tuple[Command, Sequence[Event]]] = [
            (episode.reset, []),
            *((turn.command, turn.events) for turn in episode.turns),
        ]
        self.commands += len(history)
        if not episode.theme.invariants_only:
            self.recordings.append(_Recording(steps_of(episode), history))


@cache
def _sequences(seed: int, commands: int, as_of: date) -> list[_Recording]:
    recorder = _Recorder(Bounds(Profile(), frozenset(Capability), load_catalogue(), as_of))
    list(search(recorder, seed, lambda: recorder.commands >= commands))
    return recorder.recordings
