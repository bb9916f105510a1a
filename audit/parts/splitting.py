"""Deals records out to workers, so that all of one book's go to the same one."""

from collections.abc import Iterable, Iterator
from itertools import islice

from msgspec.structs import replace

from bookcheck.audit.judges.by_book import SHARED
from bookcheck.audit.judges.outcomes import ids_in
from bookcheck.audit.records import Record, Turn
from bookcheck.protocol import commands, events
from bookcheck.protocol.commands import NewOrder, Reset

ROUND = 4000
"""Records that are dealt out at a time."""

Hands = list[list[Record]]

_LINKING = (commands.SetCreditLimit, commands.EnableAlerts)


class LinkedError(Exception):
    """A journal that was being split by symbol must be judged again without that."""


def rounds(records: Iterator[Record]) -> Iterator[list[Record]]:
    while batch := list(islice(records, ROUND)):
        yield batch


def by_book(batches: Iterable[list[Record]], workers: int) -> Iterator[Hands]:
    """Books go to the workers in turn, as each first appears."""
    dealt: dict[str, int] = {}
    for batch in batches:
        hands: Hands = [[] for _ in range(workers)]
        for record in batch:
            if (worker := dealt.get(record.part)) is None:
                worker = dealt[record.part] = len(dealt) % workers
            hands[worker].append(record)
        yield hands


class JournalDealer:
    """Each market that a reset opens goes to one worker. One that outlasts a round is split by
    symbol, unless a credit limit links its symbols."""

    def __init__(self, workers: int, splits_symbols: bool) -> None:
        self._workers, self._splits_symbols = workers, splits_symbols
        self._worker = 0
        self._is_split = False
        self._is_in_doubt = False
        """A command had no answer, so which orders are open is known only to a judge."""
        self._symbols: dict[str, int] = {}
        self._open: dict[str, tuple[int, int]] = {}
        """The worker and the open quantity of each order."""

    def deal(self, batches: Iterator[list[Record]]) -> Iterator[Hands]:
        batch = next(batches, [])
        while batch:
            following = next(batches, [])
            hands: Hands = [[] for _ in range(self._workers)]
            turns = [each for each in batch if isinstance(each, Turn)]
            resets = [at for at, turn in enumerate(turns) if type(turn.command) is Reset]
            for at, turn in enumerate(turns):
                if type(turn.command) is Reset:
                    self._begin(at == resets[-1] and _can_split([*turns[at + 1 :], *following]))
                worker = self._worker_of(turn) if self._is_split else self._worker
                if worker is None:
                    for hand, own in zip(hands, self._shares(turn), strict=True):
                        hand.append(own)
                else:
                    hands[worker].append(turn)
                if self._is_split:
                    self._follow(turn.events)
            yield hands
            batch = following

    def _begin(self, can_split: bool) -> None:
        self._is_split = can_split and self._splits_symbols
        self._worker = (self._worker + 1) % self._workers
        self._symbols, self._open, self._is_in_doubt = {}, {}, False

    def _worker_of(self, turn: Turn) -> int | None:
        """`None` for a command that bears on every symbol, such as the clock's."""
        command, named = turn.command, getattr(turn.command, "id", None)
        if command is None or isinstance(command, _LINKING):
            raise LinkedError
        if symbol := getattr(command, "symbol", None):
            worker = self._symbols.setdefault(symbol, len(self._symbols) % self._workers)
        elif named is not None:
            worker = self._open.get(named, (0, 0))[0]
        else:
            return None
        if turn.doubt:
            self._is_in_doubt = True
        elif self._is_in_doubt:
            raise LinkedError
        if type(command) is NewOrder and not (turn.events and _ends(turn.events[0])):
            self._open.setdefault(command.id, (worker, command.qty))
        if any(self._open.get(id, (worker, 0))[0] != worker for id in ids_in(turn.events)):
            raise LinkedError
        return worker

    def _shares(self, turn: Turn) -> Iterator[Turn]:
        """The turn for each worker, with the events of its own orders and those of none."""
        owners = [{self._open.get(id, (0, 0))[0] for id in ids_in([x])} for x in turn.events]
        if any(len(each) > 1 for each in owners):
            raise LinkedError
        for worker in range(self._workers):
            own = [x for x, its in zip(turn.events, owners, strict=True) if its <= {worker}]
            yield replace(turn, events=own, part=SHARED)

    def _follow(self, reply: list[events.Event]) -> None:
        orders = self._open
        for event in reply:
            if type(event) is events.Trade:
                for id in (event.buy, event.sell):
                    worker, left = orders.pop(id, (0, 0))
                    if left > event.qty:
                        orders[id] = worker, left - event.qty
            elif type(event) is events.Cancelled:
                orders.pop(event.id, None)
            elif type(event) is events.Replaced and event.id in orders:
                orders[event.id] = orders[event.id][0], event.qty


def _ends(event: events.Event) -> bool:
    return isinstance(event, events.Rejected | events.Unsupported)


def _can_split(ahead: list[Record]) -> bool:
    kinds = [type(each.command) for each in ahead[:ROUND] if isinstance(each, Turn)]
    return len(kinds) == ROUND and not {Reset, *_LINKING} & set(kinds)
