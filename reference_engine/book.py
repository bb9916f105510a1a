"""One side of a book: prices in rank, and queues in time order at each."""

from bisect import bisect_left, insort
from collections import OrderedDict
from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

from bookcheck.protocol.prices import Price, Side
from bookcheck.reference_engine.orders import DISPLAYED, HIDDEN, Order

Queue = OrderedDict[Order, None]


class Level(NamedTuple):
    price: Price
    queues: tuple[Queue, Queue, Queue]


class Ladder:
    def __init__(self, side: Side) -> None:
        self._sign = side.sign
        # A rank is a price signed so that the best is the greatest.
        self._ranks: list[int] = []
        self._levels: dict[int, Level] = {}

    def add(self, order: Order, price: Price) -> None:
        rank = self._sign * price
        level = self._levels.get(rank)
        if level is None:
            level = self._levels[rank] = Level(price, (Queue(), Queue(), Queue()))
            insort(self._ranks, rank)
        level.queues[order.queue][order] = None

    def remove(self, order: Order, price: Price) -> None:
        rank = self._sign * price
        queues = self._levels[rank].queues
        del queues[order.queue][order]
        if not any(queues):
            del self._levels[rank]
            del self._ranks[bisect_left(self._ranks, rank)]

    def copy(self) -> "Ladder":
        twin = Ladder(Side.BUY if self._sign > 0 else Side.SELL)
        for price, queues in reversed(list(self)):
            for order in chain(*queues):
                twin.add(order, price)
        return twin

    def top(self) -> Price | None:
        """The best price of any order, seen or not."""
        return self._levels[self._ranks[-1]].price if self._ranks else None

    def top_takeable(self, bound: Price | None = None) -> Price | None:
        return next((price for price, _ in self.takeable(bound)), None)

    def __iter__(self) -> Iterator[Level]:
        """Best price first. Levels may be emptied along the way."""
        place = len(self._ranks)
        while place:
            rank = self._ranks[place - 1]
            yield self._levels[rank]
            place = bisect_left(self._ranks, rank)

    def reaching(self, bound: Price) -> Iterator[Order]:
        """Every order at this price or a better one."""
        for price, queues in self:
            if self._sign * price < self._sign * bound:
                return
            yield from chain(*queues)

    def takeable(self, bound: Price | None = None) -> Iterator[tuple[Price, Order]]:
        """The orders that a contra order of any size could trade with, in priority."""
        for price, queues in self:
            if bound and self._sign * price < self._sign * bound:
                return
            for queue in (queues[DISPLAYED], queues[HIDDEN]):
                for order in queue:
                    yield price, order
