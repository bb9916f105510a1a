"""Faults in stocks: hidden orders."""

from .model import after, before, blind, edit
from .witnesses import (
    FOK,
    buy,
    cancel,
    sell,
    stock,
)

FAULTS = (
    blind(
        "fok-counts-displayed-depth",
        "foundations",
        "The FOK check reads a depth total that leaves out hidden size.",
        stock(sell(100, "10.00"), sell(100, "10.00", displayed=False), buy(200, "10.00", tif=FOK)),
        edit(
            "matching.take",
            "for _, qty, _ in whole)",
            "for each, qty, _ in whole if each.queue != 1)",
        ),
    ),
    blind(
        "hidden-flag-left-in-freed-slot",
        "foundations",
        "An order that takes a cancelled hidden order's slot is hidden unless it says otherwise.",
        stock(
            sell(100, "11.00", "a", displayed=False),
            sell(100, "10.00", displayed=False),
            cancel("a"),
            sell(100, "10.00"),
            buy(100, "10.00"),
        ),
        before(
            "order_flow.cancel",
            "memo['hidden'] = command.id in ex.orders and ex.orders[command.id].queue == HIDDEN",
        ),
        edit(
            "order_flow.receive",
            "order = Order(",
            "if memo.pop('hidden', False) and terms.displayed is None: queue = HIDDEN",
            "order = Order(",
        ),
    ),
    blind(
        "hidden-partial-fill-requeued",
        "foundations",
        "A hidden order that is partly filled is pushed back on the end of its queue.",
        stock([sell(300, "10.00", displayed=False)] * 2, [buy(100, "10.00")] * 2),
        after(
            "matching.execute",
            "if resting.open and resting.queue == 1 and not order.open:",
            "    next(v for v in market.book[resting.side] if v.price == "
            "resting.ranked).queues[1].move_to_end(resting)",
        ),
    ),
)
