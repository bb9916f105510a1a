"""The reference in step with a log, and a second copy that trails it.

The leader plays every command at once. When its answer differs from the log's, the trailer catches
up to show the state just before. Now and then the leader is copied, so that old commands can go.
"""

from dataclasses import dataclass, field

from bookcheck.audit.judges.following import Mend
from bookcheck.exploration.search.snapshots import Snapshot
from bookcheck.protocol.commands import Command, Reset
from bookcheck.protocol.events import Event
from bookcheck.reference_engine.engine import Engine
from bookcheck.reference_engine.exchange import Exchange

STEPS_FOR_EACH_ORDER = 12
"""Between two copies, which keeps the cost of copying a small share of each step's."""


@dataclass
class Parting:
    """A command to which the log and the reference gave different answers."""

    command: Command
    expected: list[Event]
    actual: list[Event]
    is_only_in_words: bool = False
    is_taken_back: bool = False
    """The log refused it, so the reference goes on without it."""
    cause: tuple[str, tuple[str, ...]] | None = None
    """That of its finding, if it is one."""


Step = tuple[int, Command | Parting | Mend]


class Running(Engine):
    def __init__(self, exchange: Exchange) -> None:
        super().__init__()
        self._exchange = self.exchange = exchange

    def take(self, step: Command | Parting | Mend) -> list[Event]:
        if isinstance(step, Mend):
            step.apply(self.exchange)
            return []
        if isinstance(step, Parting):
            return [] if step.is_taken_back else self.handle(step.command)
        return self.handle(step)


@dataclass
class Case:
    """All that is needed to play a finding again."""

    reset: Reset
    start: Snapshot
    steps: list[Step]
    since: int
    """The place from which steps are sure to have been kept, however the log was split."""
    parting: Parting
    is_in_sequence: bool
    sequel: list[Step] = field(default_factory=list)
    """From the parting itself to the end of its round, which no way of splitting the log moves."""


class History:
    def __init__(self, exchange: Exchange, fewest_steps: int) -> None:
        self.leader = Running(exchange)
        self.steps: list[Step] = []
        self.room = self._fewest = fewest_steps
        """How many steps there may be before `copy` is due."""
        self._start = Snapshot(exchange)
        self._earlier: tuple[Snapshot, list[Step]] = self._start, []
        self._trailer: Running | None = None
        self._trailed = 0
        self._open_cases: list[tuple[Case, int]] = []

    def open_case(self, case: Case) -> None:
        """The steps from now on are its sequel."""
        self._open_cases.append((case, len(self.steps)))

    def close_cases(self) -> list[Case]:
        closed, self._open_cases = self._open_cases, []
        for case, first in closed:
            case.sequel += self.steps[first:]
        return [case for case, _ in closed]

    def copy(self) -> None:
        self._open_cases = [(case, 0) for case in self.close_cases()]
        exchange = self.leader.exchange
        self._earlier = self._start, self.steps
        self._start, self.steps = Snapshot(exchange), []
        self._trailer, self._trailed = None, 0
        size = len(exchange.orders) + len(exchange.markets) + len(exchange.accounts)
        self.room = max(self._fewest, STEPS_FOR_EACH_ORDER * size)

    def before(self) -> Running:
        """The trailer, after every step noted so far."""
        self._trailer = self._trailer or Running(self._start.restore())
        for _, step in self.steps[self._trailed :]:
            self._trailer.take(step)
        self._trailed = len(self.steps)
        return self._trailer

    def note_played(self, place: int, parting: Parting) -> None:
        """Both copies have played it."""
        self.steps.append((place, parting))
        self._trailed = len(self.steps)

    def mend(self, place: int, mend: Mend) -> None:
        mend.apply(self.leader.exchange)
        self.steps.append((place, mend))

    def take_back(self, place: int, parting: Parting) -> None:
        """The leader forgets the command that it has played and that was not noted."""
        self._trailer, self._trailed = None, 0
        self.leader = self.before()
        self._trailer, self._trailed = None, 0
        parting.is_taken_back = True
        self.steps.append((place, parting))

    def so_far(self) -> tuple[Snapshot, list[Step]]:
        start, steps = self._earlier
        return start, steps + self.steps


@dataclass
class Casebook:
    """One worker's judges share it, so that only the first finding of a cause has a case."""

    causes: set[object] = field(default_factory=set)
    open_in: list[History] = field(default_factory=list)

    def end_round(self) -> None:
        while self.open_in:
            self.open_in.pop().close_cases()
