"""The reference engine against pyorderbook, on plain limit orders and cancels."""

import random
import time
from collections.abc import Callable
from datetime import date
from decimal import Decimal
from statistics import median
from typing import NamedTuple

import pyorderbook

from bookcheck.protocol.commands import Cancel, NewOrder, Reset
from bookcheck.protocol.events import Trade
from bookcheck.protocol.prices import PENNY, Price, Side
from bookcheck.protocol.settings import Product, Settings, Venue
from bookcheck.reference_engine.engine import Engine

OPERATIONS = 100_000
ROUNDS = 5
MID = 1_000


class Limit(NamedTuple):
    id: str
    side: Side
    qty: int
    cents: int


# A string is the id of an order to cancel.
Operation = Limit | str


def order_of(limit: Limit) -> NewOrder:
    return NewOrder(limit.id, limit.side, limit.qty, Price(limit.cents * PENNY), firm="FIRM")


def workload(resting: int, reach: int) -> tuple[list[Limit], list[Operation]]:
    """Orders to rest first; then 70% orders within ten ticks of the mid, and 30% cancels of
    orders that are still open. The first rest from 11 to `reach` ticks away, so they stay."""
    rng = random.Random(1)
    book = []
    for number in range(resting):
        side = rng.choice(list(Side))
        book.append(Limit(f"R{number}", side, 10, MID - side.sign * rng.randint(11, reach)))
    engine = loaded_engine(book)
    operations: list[Operation] = []
    left: dict[str, int] = {}
    ids: list[str] = []
    while len(operations) < OPERATIONS:
        if rng.random() < 0.3 and left:
            while not left.get(chosen := ids.pop(rng.randrange(len(ids)))):
                pass
            del left[chosen]
            operations.append(chosen)
            engine.handle(Cancel(chosen))
            continue
        side, cents = rng.choice(list(Side)), MID + rng.randint(-10, 10)
        limit = Limit(f"O{len(operations)}", side, rng.randint(1, 100), cents)
        operations.append(limit)
        ids.append(limit.id)
        left[limit.id] = limit.qty
        for event in engine.handle(order_of(limit)):
            for party in (event.buy, event.sell) if isinstance(event, Trade) else ():
                left[party] -= event.qty
                if not left[party]:
                    del left[party]
    return book, operations


def loaded_engine(book: list[Limit]) -> Engine:
    engine = Engine()
    engine.handle(Reset(Venue.CBOE, Product.OPTION, Settings(), date.today()))
    for limit in book:
        engine.handle(order_of(limit))
    return engine


def time_reference(book: list[Limit], operations: list[Operation]) -> float:
    """Building each order is timed too, here and for the peer."""
    engine = loaded_engine(book)
    start = time.process_time()
    for each in operations:
        engine.handle(Cancel(each) if isinstance(each, str) else order_of(each))
    return time.process_time() - start


def time_peer(operations: list[Operation]) -> float:
    book, orders = pyorderbook.Book(), {}
    start = time.process_time()
    for each in operations:
        if isinstance(each, str):
            book.cancel(orders[each])
        else:
            make = pyorderbook.bid if each.side is Side.BUY else pyorderbook.ask
            orders[each.id] = make("TEST", Decimal(each.cents) / 100, each.qty)
            book.match(orders[each.id])
    return time.process_time() - start


def compare(one: Callable[[], float], other: Callable[[], float]) -> tuple[float, float]:
    """Median seconds of each, taken in turn so that a busy machine slows both alike."""
    rounds = [(one(), other()) for _ in range(ROUNDS)]
    return median(each[0] for each in rounds), median(each[1] for each in rounds)


def main() -> None:
    book, operations = workload(0, 500)
    ours, peers = compare(lambda: time_reference(book, operations), lambda: time_peer(operations))
    print(f"reference engine  {OPERATIONS / ours:,.0f} operations a second")
    print(f"pyorderbook       {OPERATIONS / peers:,.0f} operations a second")
    print(f"ratio             {peers / ours:.2f} (target: at least 0.5)")
    small, large = workload(10_000, 500), workload(100_000, 500)
    few, many = compare(lambda: time_reference(*small), lambda: time_reference(*large))
    print(f"cost with 100,000 more resting, against 10,000: {many / few:.2f} (target: at most 1.5)")


if __name__ == "__main__":
    main()
