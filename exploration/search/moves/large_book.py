"""Plain orders by the thousand: a deep book and its sweep, many symbols, and one vast queue."""

from collections.abc import Iterator
from itertools import chain, product
from random import Random
from string import ascii_uppercase

from msgspec.structs import replace

from bookcheck.exploration.search.episodes import Episode
from bookcheck.exploration.search.moves.market_moves import calendar
from bookcheck.exploration.search.moves.names import FIRMS, Ids
from bookcheck.exploration.search.moves.spells import LARGEST_SIZE, emptied
from bookcheck.protocol.capabilities import Capability as Can
from bookcheck.protocol.commands import (
    DEFAULT_SYMBOL,
    Cancel,
    Command,
    NewOrder,
    Replace,
    TimeInForce,
)
from bookcheck.protocol.prices import DOLLAR, Price, Side

ORDERS = 10_000
PRICES = 1_050
LONG_QUEUE = 1_200
OTHER_SIDE = 500
CHANGES = 1_000
SYMBOLS = 270
VAST_QUEUE = 2_200
"""Of the largest size, so that their total passes 31 bits."""
VAST_ORDER = 2**25 + 3
"""More than a float of 32 bits can count."""
MOST_SCALE = 7

_COMMANDS = 16_800
_FIRMS_OF = {Side.BUY: FIRMS[:4], Side.SELL: FIRMS[4:]}
_MOST_REFUSALS = 3


class LargeBook:
    """Every count is multiplied by `scale`."""

    def __init__(self, episode: Episode, rng: Random, ids: Ids, scale: float) -> None:
        self._episode, self._guide, self._rng, self._ids = episode, episode.guide, rng, ids
        self._scale = min(scale, MOST_SCALE)
        self.commands = self._scaled(_COMMANDS)
        """About how many it sends in all."""
        self._book = self._guide.books[DEFAULT_SYMBOL]
        self._side = rng.choice(list(Side))
        self._tick = episode.reset.settings.increment.at(1000 * DOLLAR)
        self._centre = (PRICES + 600 + rng.randrange(1000)) * self._tick
        self._is_firmless = episode.bounds.lists_its_firms
        self._sent: list[NewOrder] = []

    def built_and_swept(self) -> Iterator[Command]:
        side = self._side
        prices = min(PRICES, self._scaled(ORDERS) // 3)
        yield from self._placed(self._ladder(side.opposite, OTHER_SIDE, prices // 4))
        yield from self._placed(self._ladder(side, ORDERS - LONG_QUEUE, prices))
        queue = (
            self._order(side, self._size(), prices // 3) for _ in range(self._scaled(LONG_QUEUE))
        )
        yield from self._placed(queue)
        yield from self._only_less_once_refused(self._changes(prices))
        yield from self._placed(self._refilled(prices))
        yield from self._swept(side)
        yield from (Cancel(each.id) for each in self._some_sent(20))
        yield from self._overnight()
        yield from self._swept(side.opposite)
        yield from emptied(self._guide, DEFAULT_SYMBOL)

    def spread_and_piled(self) -> Iterator[Command]:
        yield from self._in_many_symbols()
        if self._scale >= 1:
            yield from self._vast_order()
            yield from self._until_refused(self._vast_queue())

    def _scaled(self, count: int) -> int:
        return round(count * self._scale)

    def _can(self, capability: Can) -> bool:
        return capability in self._guide.capabilities

    def _until_refused(self, commands: Iterator[Command]) -> Iterator[Command]:
        most = self._episode.turned_away + _MOST_REFUSALS
        for command in commands:
            yield command
            if self._episode.turned_away >= most:
                return

    def _placed(self, orders: Iterator[NewOrder]) -> Iterator[Command]:
        """An engine that will open no more prices may take more orders at those that it has."""
        yield from self._until_refused(orders)
        if first := next(orders, None):
            held = (each for each in self._book.values() if each.terms.side is first.side)
            prices = sorted({each.limit for each in held if each.limit})
            rest = (each for each in chain([first], orders) if prices and each.side is first.side)
            moved = (replace(each, price=self._rng.choice(prices)) for each in rest)
            yield from self._until_refused(moved)

    def _only_less_once_refused(self, commands: Iterator[Command]) -> Iterator[Command]:
        """An engine that will take no more must still cancel orders, and cut their sizes."""
        yield from self._until_refused(commands)
        for command in commands:
            held = self._book.get(command.id) if isinstance(command, Replace) else None
            is_a_cut = held and command == Replace(held.terms.id, held.open - 1, held.limit)
            if is_a_cut or isinstance(command, Cancel):
                yield command

    def _price(self, side: Side, depth: int) -> Price:
        return Price(self._centre - side.sign * depth * self._tick)

    def _order(self, side: Side, qty: int, depth: int) -> NewOrder:
        id = self._ids.fresh()
        firm = id if self._is_firmless else _FIRMS_OF[side][len(self._sent) % 4]
        self._sent.append(NewOrder(id, side, qty, self._price(side, depth), firm))
        return self._sent[-1]

    def _size(self) -> int:
        """Small, so that one order can take them all. In a stock, a quarter are round lots."""
        roll = self._rng.getrandbits(5)
        return 100 if roll > 23 and not self._guide.trades_options else 1 + roll % 8

    def _some_sent(self, count: int) -> list[NewOrder]:
        return self._rng.sample(self._sent, min(self._scaled(count) + 2, len(self._sent)))

    def _ladder(self, side: Side, count: int, prices: int) -> Iterator[NewOrder]:
        """A third of the prices open in order, which unbalances a tree, and the rest at random."""
        rng, third = self._rng, prices // 3
        depths = [*range(1, third + 1), *rng.sample(range(third + 1, prices + 1), prices - third)]
        depths += [rng.randint(1, max(prices, 1)) for _ in range(self._scaled(count) - prices)]
        for depth in depths:
            order = self._order(side, self._size(), depth)
            lasts = self._can(Can.GTC) and rng.random() < 1 / 4
            yield replace(order, time_in_force=TimeInForce.GTC) if lasts else order

    def _refilled(self, prices: int) -> Iterator[NewOrder]:
        """Back to its full size, with an offer or two tens of thousands of ticks away."""
        held = sum(each.terms.side is self._side for each in self._book.values())
        for _ in range(self._scaled(ORDERS) - held):
            yield self._order(self._side, self._size(), self._rng.randint(1, prices))
        for depth in (2**12 + 1, 2**16 + 1):
            yield self._order(Side.SELL, 1, depth)

    def _changes(self, prices: int) -> Iterator[Command]:
        """Of open and finished orders alike, with trades between them."""
        rng = self._rng
        for _ in range(self._scaled(CHANGES) if self._sent else 0):
            old, roll = rng.choice(self._sent), rng.random()
            held = self._book.get(old.id)
            qty, price = (held.open, held.limit) if held else (old.qty, old.price)
            if roll < 0.002:
                level = [id for id, each in self._book.items() if each.limit == price]
                yield from map(Cancel, level[:40])
            elif roll < 0.03:
                yield self._taker(old.side.opposite, self._size() * rng.randint(1, 9), prices)
            elif roll < 0.45 or not self._can(Can.REPLACE):
                yield Cancel(old.id)
            elif roll < 0.75:
                yield Replace(old.id, qty - 1 if qty > 1 and roll < 0.6 else qty + 2, price)
            elif (new := self._price(old.side, rng.randint(1, prices))) != price:
                yield Replace(old.id, qty, new)
        if self._can(Can.FOK):
            side, depth = self._side.opposite, prices // 12
            limit = self._price(side, -depth)
            contra = (each for each in self._book.values() if each.terms.side is self._side)
            size = sum(
                each.open for each in contra if each.ranked and side.reaches(limit, each.ranked)
            )
            for qty in (size + 1, size) if size else ():
                yield replace(self._order(side, qty, -depth), time_in_force=TimeInForce.FOK)

    def _taker(self, side: Side, qty: int, depth: int) -> NewOrder:
        order = self._order(side, qty, -depth)
        return replace(order, time_in_force=TimeInForce.IOC) if self._can(Can.IOC) else order

    def _swept(self, side: Side) -> Iterator[Command]:
        """With one order, or with smaller ones if the engine will not take that."""
        most = LARGEST_SIZE
        for _ in range(60):
            held = [each for each in self._book.values() if each.terms.side is side]
            if not (held and most):
                return
            furthest = max(side.sign * (self._centre - (each.ranked or 0)) for each in held)
            size, before = sum(each.open for each in held), len(self._book)
            depth = furthest // self._tick
            if most == LARGEST_SIZE:
                yield self._order(side.opposite, min(size, most), -depth)
            else:
                yield self._taker(side.opposite, min(size, most), min(depth, PRICES))
            if len(self._book) == before:
                most = min(size, most) // 8

    def _overnight(self) -> Iterator[Command]:
        days = calendar(self._episode.reset, self._episode.turns)
        yield from days.next_day()

    def _in_many_symbols(self) -> Iterator[Command]:
        """Each holds one order at the same price, and then each of those trades."""
        names = ("".join(letters) for letters in product(ascii_uppercase, repeat=3))
        count = min(
            self._scaled(SYMBOLS), self._episode.bounds.most_symbols(self._episode.reset) - 1
        )
        symbols = self._rng.sample(list(names), count) if count > 3 else []
        for side in (self._side, self._side.opposite):
            yield from self._until_refused(
                replace(self._order(side, 100, 0), symbol=symbol)
                for symbol in self._rng.sample(symbols, len(symbols))
                if side is self._side or self._guide.books.get(symbol)
            )

    def _vast_order(self) -> Iterator[Command]:
        """What is left of it shows in its last trade."""
        yield (order := self._order(self._side, VAST_ORDER, 0))
        for qty in (2, VAST_ORDER):
            if order.id in self._book:
                yield self._order(self._side.opposite, qty, 0)
        yield from emptied(self._guide, DEFAULT_SYMBOL)

    def _vast_queue(self) -> Iterator[Command]:
        side = self._side
        for _ in range(VAST_QUEUE):
            yield self._order(side, LARGEST_SIZE, 0)
        taker = self._order(side.opposite, LARGEST_SIZE - 1, 0)
        yield replace(taker, time_in_force=TimeInForce.FOK) if self._can(Can.FOK) else taker
