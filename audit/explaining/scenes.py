"""The commands round a finding, cut down to its own symbol, and ready to be played again."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

from msgspec.structs import replace

from bookcheck.audit.judges.differences import Difference, difference
from bookcheck.audit.judges.following import Mend
from bookcheck.audit.judges.history import Case, Parting, Running, Step
from bookcheck.audit.judges.outcomes import ids_in, says_the_same
from bookcheck.exploration.search.snapshots import Snapshot
from bookcheck.protocol.commands import AwayMarket, Command
from bookcheck.protocol.events import Event
from bookcheck.reference_engine.exchange import Exchange
from bookcheck.reference_engine.rules import Rules
from bookcheck.rulebook.catalogue import Catalogue

LONGEST_LEAD_UP = 500
"""In a log of trades, where a large book may have kept many thousands of steps."""
LONGEST_SEQUEL = 400


@dataclass
class Beat:
    """One command, with what the reference and the log made of it."""

    command: Command
    home: str | None
    """Its symbol; `None` if it is every symbol's, and nothing if it names no open order."""
    parting: Parting | None
    due: list[Event] = field(default_factory=list)
    found: Difference | None = None
    mends: list[Command | Mend] = field(default_factory=list)
    """These put the reference where the log left the engine."""

    @property
    def is_wrong(self) -> bool:
        return bool(self.parting and not self.parting.is_only_in_words)

    def is_as_due(self, would: list[Event]) -> bool:
        return would == self.due or says_the_same(would, self.due)

    def is_as_logged(self, would: list[Event]) -> bool:
        if self.is_as_due(would):
            return not self.is_wrong
        if not self.found:
            return False
        return says_the_same(would, self.found.actual) or self.found.comes_to_the_same(would)


class Opening(NamedTuple):
    """A state from which to play up to the finding."""

    start: Snapshot
    lead_up: list[Beat]


@dataclass
class Scene:
    case: Case
    catalogue: Catalogue
    whole: Opening
    since_last_mend: Opening
    at_once: Opening
    beat: Beat
    """The command that went wrong."""
    sequel: list[Beat]
    size: int

    def engine_at(self, opening: Opening, readings: Mapping[str, str]) -> Running:
        reset = replace(self.case.reset, readings=self.case.reset.readings | dict(readings))
        exchange = opening.start.restore()
        exchange.rules = Rules.of(reset, self.catalogue)
        return Running(exchange)


def scene_of(case: Case, symbol: str, catalogue: Catalogue) -> Scene:
    """It is the same however the log was split among workers."""
    first = 0 if case.is_in_sequence else max(len(case.steps) - LONGEST_LEAD_UP, 0)
    first = max([first, *(at for at, x in enumerate(case.steps, 1) if x[0] < case.since)])
    while 0 < first < len(case.steps) and case.steps[first][0] == case.steps[first - 1][0]:
        first += 1
    engine = Running(case.start.restore())
    for _, step in case.steps[:first]:
        engine.take(step)
    start = Snapshot(engine.exchange)
    past = list(_beats(case.steps[first:], engine))
    wrong, *later = _beats(case.sequel, engine)
    is_linked = any(each.is_wrong and each.home is None for each in (*past, wrong, *later)) or any(
        each.controls for each in engine.exchange.accounts.values()
    )
    stage = _Stage(start, None if is_linked else symbol, case.is_in_sequence)
    mended = max((at for at, x in enumerate(past, 1) if x.mends and stage.shows(x)), default=0)
    earliest, early = stage.snapshot(), list(stage.play(past[:mended]))
    latest, late = stage.snapshot() if mended else earliest, list(stage.play(past[mended:]))
    at_once = Opening(stage.snapshot(), [])
    _, *sequel = islice(stage.play([wrong, *later]), 1 + LONGEST_SEQUEL)
    kept = [each for each in late if not (each.parting and each.parting.is_taken_back)]
    openings = Opening(earliest, early + late), Opening(latest, kept), at_once
    return Scene(case, catalogue, *openings, wrong, sequel, stage.size)


def _beats(steps: Sequence[Step], engine: Running) -> Iterator[Beat]:
    """A mend, and the command that shows its aftershocks, have the place of their parting."""
    last, parted_at = None, None
    for place, step in steps:
        if isinstance(step, Mend) or (isinstance(step, AwayMarket) and place == parted_at):
            if last:
                last.mends.append(step)
        else:
            parting = step if isinstance(step, Parting) else None
            command = step.command if isinstance(step, Parting) else step
            last = Beat(command, _symbol_of(command, engine.exchange), parting)
            parted_at = place if parting else None
            yield last
        engine.take(step)


def _symbol_of(command: Command, exchange: Exchange) -> str | None:
    if hasattr(command, "symbol"):
        return str(command.symbol)
    if hasattr(command, "id"):
        return exchange.orders[command.id].terms.symbol if command.id in exchange.orders else ""
    return None


class _Stage:
    """Plays every beat on the reference, and shows those of one symbol, or with `None` of all."""

    def __init__(self, start: Snapshot, symbol: str | None, is_in_sequence: bool) -> None:
        self._engine = Running(start.restore())
        self._symbol, self._is_in_sequence = symbol, is_in_sequence
        self.size = 0
        """The most orders in a snapshot."""

    def shows(self, beat: Beat) -> bool:
        return self._symbol is None or beat.home in (None, self._symbol)

    def snapshot(self) -> Snapshot:
        exchange = Snapshot(self._engine.exchange).restore()
        for order in list(exchange.orders.values()):
            if self._symbol not in (None, order.terms.symbol):
                order.market.finish(order)
        self.size = max(self.size, len(exchange.orders))
        return Snapshot(exchange)

    def play(self, beats: Iterable[Beat]) -> Iterator[Beat]:
        engine = self._engine
        for beat in beats:
            parting, hidden = beat.parting, self._others() if beat.home is None else set()
            if parting:
                beat.due, done = (_without(hidden, x) for x in (parting.expected, parting.actual))
                if beat.is_wrong or not says_the_same(beat.due, done):
                    replies = beat.due, done, self._is_in_sequence
                    beat.found = difference(engine.exchange, beat.command, *replies)
                engine.take(parting)
            else:
                beat.due = _without(hidden, engine.handle(beat.command))
            for mend in beat.mends:
                engine.take(mend)
            if self.shows(beat):
                yield beat

    def _others(self) -> set[str]:
        orders = self._engine.exchange.orders if self._symbol is not None else {}
        return {id for id, order in orders.items() if order.terms.symbol != self._symbol}


def _without(ids: set[str], reply: list[Event]) -> list[Event]:
    return [each for each in reply if ids.isdisjoint(ids_in([each]))] if ids else reply
