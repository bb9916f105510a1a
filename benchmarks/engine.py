"""The reference engine's speed: against pyorderbook on plain limit orders and cancels, and
against itself with ten times as much that the orders do not touch."""

import gc
import random
import time
from collections.abc import Callable, Iterator
from datetime import date
from decimal import Decimal
from statistics import median
from typing import Any, NamedTuple

import pyorderbook

from bookcheck.protocol.commands import (
    FIRST_TRADING_DAY,
    AdvanceClock,
    AwayMarket,
    Cancel,
    Command,
    CreditLimit,
    NewOrder,
    Reset,
    SetCreditLimit,
    TimeInForce,
)
from bookcheck.protocol.events import Cancelled, Refused, Rejected, Trade
from bookcheck.protocol.prices import PENNY, Price, Side
from bookcheck.protocol.settings import BufferTier, Product, Settings, Venue
from bookcheck.reference_engine.engine import Engine

OPERATIONS = 100_000
ROUNDS = 5
MID = 1_000
CROWD = 500
PROBE_ROUNDS = 300


class Limit(NamedTuple):
    id: str
    side: Side
    qty: int
    cents: int


# A string is the id of an order to cancel.
Operation = Limit | str


def order_of(limit: Limit) -> NewOrder:
    return NewOrder(limit.id, limit.side, limit.qty, cents(limit.cents), firm="FIRM")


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
        side, price = rng.choice(list(Side)), MID + rng.randint(-10, 10)
        limit = Limit(f"O{len(operations)}", side, rng.randint(1, 100), price)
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


def cents(amount: int) -> Price:
    return Price(amount * PENNY)


def bids(count: int, price: Callable[[int], int | None], **terms: Any) -> Iterator[Command]:
    for n in range(count):
        limit = price(n)
        yield NewOrder(f"W{n}", Side.BUY, 100, cents(limit) if limit else None, "WAITS", **terms)


def stops(count: int) -> Iterator[Command]:
    for n in range(count):
        yield NewOrder(f"W{n}", Side.BUY, 100, None, "WAITS", stop_price=cents(5 * MID + n))


def symbols(count: int) -> Iterator[Command]:
    for n in range(count):
        yield NewOrder(f"W{n}", Side.BUY, 100, None, "WAITS", stop_price=PENNY, symbol=f"S{n}")


def drilling(count: int) -> Iterator[Command]:
    yield NewOrder("HIT", Side.SELL, 1, cents(MID), "WAITS")
    yield from bids(count, lambda n: 2 * MID)


def timers(count: int) -> Iterator[Command]:
    for n in range(count):
        yield NewOrder(f"HIT{n}", Side.SELL, 1, cents(MID), "WAITS", symbol=f"S{n}")
        yield NewOrder(f"W{n}", Side.BUY, 100, cents(2 * MID), "WAITS", symbol=f"S{n}")


def credit_limits(count: int) -> Iterator[Command]:
    for firm in ("FIRM", *(f"F{n}" for n in range(count))):
        yield SetCreditLimit(firm, firm, CreditLimit.GROSS, cents(10**12))


GTD = {"time_in_force": TimeInForce.GTD, "expires": FIRST_TRADING_DAY}
BUFFERED = Settings(drill_through_buffer=(BufferTier(cents(10)),))
CROWDS: dict[str, tuple[Product, Settings, Callable[[int], Iterator[Command]]]] = {
    "stops": (Product.OPTION, Settings(), stops),
    "pegs": (Product.STOCK, Settings(), lambda count: bids(count, lambda n: MID + n, mdo=True)),
    "symbols": (Product.OPTION, Settings(), symbols),
    "drilling orders": (Product.OPTION, BUFFERED, drilling),
    "adjusted orders": (
        Product.OPTION,
        Settings(),
        lambda count: bids(count, lambda n: 2 * MID + n, multiple_adjust=True),
    ),
    "AON orders": (
        Product.OPTION,
        BUFFERED,
        lambda count: bids(count, lambda n: MID - n % 400, all_or_none=True),
    ),
    "GTD orders": (Product.OPTION, Settings(), lambda count: bids(count, lambda n: MID, **GTD)),
    "timers": (Product.OPTION, BUFFERED, timers),
    "credit limits": (Product.STOCK, Settings(), credit_limits),
}
# A far bid, a far offer, and an offer that improves the NBO.
PROBES = ((Side.BUY, MID // 4), (Side.SELL, 3 * MID), (Side.SELL, MID + 450))


def crowded_engine(crowd: str, count: int) -> Engine:
    product, settings, commands = CROWDS[crowd]
    engine = Engine()
    engine.handle(Reset(Venue.EDGX, product, settings, date.today()))
    engine.handle(AwayMarket(cents(MID // 2), cents(MID + 500)))
    for command in commands(count):
        if any(isinstance(each, Refused | Rejected | Cancelled) for each in engine.handle(command)):
            raise RuntimeError(f"{command} did not stay")
    return engine


def time_probes(engine: Engine, crowd: str) -> float:
    """An order, a microsecond and the order's cancel. An offer within the adjusted bids' reach
    would trade with them, so they meet only the far ones."""
    probes = PROBES[:2] if crowd == "adjusted orders" else PROBES
    start = time.process_time()
    for _ in range(PROBE_ROUNDS):
        for side, price in probes:
            engine.handle(NewOrder("PROBE", side, 100, cents(price), "FIRM"))
            engine.handle(AdvanceClock(1))
            if not isinstance(engine.handle(Cancel("PROBE"))[0], Cancelled):
                raise RuntimeError(f"the probe did not rest among the {crowd}")
    return time.process_time() - start


def growth_with(crowd: str) -> float:
    small, large = crowded_engine(crowd, CROWD), crowded_engine(crowd, 10 * CROWD)
    few, many = compare(lambda: time_probes(small, crowd), lambda: time_probes(large, crowd))
    return many / few


def time_sweep(count: int) -> float:
    """Seconds a fill, for one order that takes every offer, with as many stops waiting."""
    engine = Engine()
    engine.handle(Reset(Venue.EDGX, Product.STOCK, Settings(), date.today()))
    for n, stop in enumerate(stops(count)):
        engine.handle(stop)
        engine.handle(NewOrder(f"S{n}", Side.SELL, 100, cents(MID + n // 10), "FIRM"))
    gc.collect()
    start = time.process_time()
    events = engine.handle(NewOrder("SWEEP", Side.BUY, 100 * count, None, "FIRM"))
    return (time.process_time() - start) / sum(isinstance(each, Trade) for each in events)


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
    print_growth()


def print_growth() -> None:
    target = "(target: at most 1.5)"
    print(f"cost of an order and its cancel with {10 * CROWD:,}, against {CROWD} {target}")
    for crowd in CROWDS:
        print(f"  {crowd:16}{growth_with(crowd):.2f}")
    short, long = compare(lambda: time_sweep(1_000), lambda: time_sweep(10_000))
    print(f"cost a fill in a sweep of 10,000, against 1,000: {long / short:.2f} {target}")


if __name__ == "__main__":
    main()
