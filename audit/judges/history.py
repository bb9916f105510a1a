"""The reference in step with a log, and a second copy that trails it.

The leader plays every command at once. When its answer differs from the log's, the trailer catches
up to show the state just before. Now and then the leader is copied, so that old commands can go.
"""

from dataclasses import dataclass

from bookcheck.audit.judges.following import Mend
from bookcheck.exploration.search.snapshots import Snapshot
from bookcheck.protocol.commands import Command, Reset
from bookcheck.protocol.events import Event
from bookcheck.reference_engine.engine import Engine
from bookcheck.reference_engine.exchange import Exchange

STEPS_FOR_EACH_ORDER = 12
"""Between two copies, which keeps the cost of copying a small share of each step's."""

Step = tuple[int, Command | Mend]


class Running(Engine):
    def __init__(self, exchange: Exchange) -> None:
        super().__init__()
        self._exchange = self.exchange = exchange

    def take(self, step: Command | Mend) -> list[Event]:
        if isinstance(step, Mend):
            step.apply(self.exchange)
            return []
        return self.handle(step)


@dataclass
class Case:
    """All that is needed to play a finding again."""

    reset: Reset
    start: Snapshot
    steps: list[Step]
    since: int
    """The place from which steps are sure to have been kept, however the log was split."""
    command: Command
    expected: list[Event]
    actual: list[Event]
    is_in_sequence: bool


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

    def copy(self) -> None:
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

    def note_played(self, place: int, command: Command) -> None:
        """Both copies have played it."""
        self.steps.append((place, command))
        self._trailed = len(self.steps)

    def mend(self, place: int, mend: Mend) -> None:
        mend.apply(self.leader.exchange)
        self.steps.append((place, mend))

    def take_back(self) -> None:
        """The leader forgets the command that it has played and that was not noted."""
        self._trailer, self._trailed = None, 0
        self.leader = self.before()
        self._trailer, self._trailed = None, 0

    def so_far(self) -> tuple[Snapshot, list[Step]]:
        start, steps = self._earlier
        return start, steps + self.steps
