"""Faults in stocks: the plain book, stops and sessions."""

from .model import after, before, blind, edit
from .witnesses import (
    GTC,
    amend,
    buy,
    cancel,
    close,
    cross,
    opening,
    sale,
    sell,
    stock,
)

FAULTS = (
    blind(
        "price-in-32-bits",
        "foundations",
        "The book's sort key is the price in millionths, in a signed 32-bit integer.",
        stock(sell(100, "2147.00"), sell(100, "2148.00"), buy(100, "2148.00")),
        edit("book.Ladder.add", "* price", "* int32(price)"),
        edit("book.Ladder.remove", "* price", "* int32(price)"),
    ),
    blind(
        "trade-price-in-float32",
        "foundations",
        "A trade's price passes through a single-precision float, rounded to 0.0001.",
        stock(cross(100, "4321.07")),
        edit(
            "matching.execute",
            "sell.id, qty, price)",
            "sell.id, qty, Price(round(float32(price / 1e6) * 1e4) * 100) if price % PENNY == 0"
            " else price)",
        ),
    ),
    blind(
        "deep-queue-swap-removes",
        "foundations",
        "In a queue of more than eight, the last order takes the place of one cancelled.",
        stock(sell(100, "10.00", "a"), [sell(100, "10.00")] * 9, cancel("a"), buy(100, "10.00")),
        edit(
            "book.Ladder.remove",
            "del queues[order.queue][order]",
            "queue = queues[order.queue]",
            "if order.open and len(queue) > 8:",
            "    line = list(queue)",
            "    line[line.index(order)] = line[-1]",
            "    for each in line[:-1]: queue.move_to_end(each)",
            "del queue[order]",
        ),
    ),
    blind(
        "fill-size-in-16-bits",
        "foundations",
        "One fill is capped at 65,535 shares, and matching moves on to the next order.",
        stock(sell(100000, "10.00"), sell(100000, "10.00"), buy(100000, "10.00")),
        edit(
            "allocation.in_time_order",
            "min(order.open, qty)",
            "min(order.open, qty, qty if order.terms.all_or_none else 65535)",
        ),
    ),
    blind(
        "replace-size-is-total",
        "foundations",
        "A replace at a new price takes off what the order has already traded.",
        stock(
            sell(500, "10.00", "a"), buy(200, "10.00"), amend("a", 500, "10.01"), buy(500, "10.01")
        ),
        before(
            "order_flow.change",
            "o = ex.orders.get(command.id)",
            "done = o.terms.qty - o.open if o else 0",
        ),
        edit(
            "order_flow.change",
            "market.lift(order)",
            "market.lift(order)",
            "if order.open > done: order.open -= done",
        ),
    ),
    blind(
        "symbols-hashed-to-256-books",
        "foundations",
        "The symbol table has 256 slots, and later symbols share the books of earlier ones.",
        stock(
            [sell(100, "10.00", symbol=f"S{n}") for n in range(256)],
            buy(100, "10.00", symbol="LAST"),
        ),
        before(
            "exchange.Exchange.market",
            "if symbol not in self.markets and len(self.markets) >= 256: return self.by_number[0]",
        ),
    ),
    blind(
        "carried-order-reloads-entered-size",
        "foundations",
        "A partly filled order is reloaded overnight at its entered size.",
        stock(
            sell(500, "10.00", tif=GTC), buy(200, "10.00"), close(), opening(), buy(500, "10.00")
        ),
        after("sessions.end_trading_day", "for o in ex.orders.values(): o.open = o.terms.qty"),
    ),
    blind(
        "sequence-wraps-at-the-opening",
        "foundations",
        "Queued orders are sorted by a sequence number that is stored in one byte.",
        stock(close(), [buy(100, "10.00")] * 260, opening(), sell(100, "10.00")),
        edit("sessions.open_session", "order.entered", "order.entered % 256"),
    ),
    blind(
        "stops-enter-in-price-order",
        "foundations",
        "Stops elected together enter in the order of the stop index.",
        stock(
            buy(100, "10.10", stop="10.02"),
            buy(100, "10.10", stop="10.01"),
            sell(100, "10.10"),
            sale("10.05"),
        ),
        edit("concerned.stops_at", "sorted(near, key=lambda order: order.entered)", "near"),
    ),
)
