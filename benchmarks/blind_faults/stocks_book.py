"""Faults in stocks: the plain book and its indexes."""

from .model import after, before, blind, edit
from .witnesses import (
    FOK,
    IOC,
    buy,
    cancel,
    offer,
    offers,
    sell,
    stock,
)

FAULTS = (
    blind(
        "stock-price-key-wraps",
        "foundations",
        "Price levels are keyed by 32 bits of ten-thousandths, which wrap above 214,748.36.",
        stock(sell(1, "214700.00"), sell(1, "214800.00"), buy(1, "214800.00")),
        *(
            edit(
                f"book.Ladder.{method}",
                "self._sign * price",
                "self._sign * (int32(price // 100) * 100 + price % 100)",
            )
            for method in ("add", "remove")
        ),
    ),
    blind(
        "stock-sweep-level-cap",
        "foundations",
        "A sweep gives up after 128 price levels.",
        stock(offers(130, 100, "10.00"), buy(13000, "12.00", tif=IOC)),
        edit(
            "matching.fills",
            "in market.book[side.opposite]:",
            "in islice(market.book[side.opposite], 128):",
        ),
    ),
    blind(
        "stock-fok-plan-buffer",
        "foundations",
        "The fills of an FOK or AON order are planned in a buffer of 50, so one"
        " that needs more fails.",
        stock([sell(100, "10.00")] * 51, buy(5100, "10.00", tif=FOK)),
        edit("matching.take", "list(fills(order, bound))", "list(islice(fills(order, bound), 50))"),
    ),
    blind(
        "stock-quote-slot-freed-by-partial-fill",
        "foundations",
        "Any fill frees the firm's quote slot, so its next quote leaves the remainder standing.",
        stock(offer(300, "10.05", "a"), buy(100, "10.05"), offer(300, "10.06")),
        after(
            "matching.execute",
            "if resting.terms.quote:",
            "    resting.market.quotes.pop((resting.firm, resting.side), None)",
        ),
    ),
    blind(
        "stock-hidden-queue-dropped-with-level",
        "foundations",
        "Cancelling the last displayed order at a price unlinks the hidden orders"
        " there from matching.",
        stock(
            sell(100, "10.00", displayed=False),
            sell(100, "10.00", "a"),
            cancel("a"),
            buy(100, "10.00", tif=IOC),
        ),
        before(
            "order_flow.cancel",
            "gone = exchange.orders.get(command.id)",
            "if gone and gone.ranked:",
            "    for level in gone.market.book[gone.side]:",
            "        if list(level.queues[DISPLAYED]) == [gone]:",
            "            memo.update(dict.fromkeys(level.queues[HIDDEN]))",
        ),
        before("matching.allocate", "interest = (each for each in interest if each not in memo)"),
    ),
    blind(
        "stock-ioc-flag-left-in-scratch-order",
        "foundations",
        "A rejected IOC order leaves its time in force in the scratch order, for"
        " its firm's next one.",
        stock(buy(100, "10.005", tif=IOC), buy(100, "10.00")),
        edit(
            "order_flow.new_order",
            "reason = objection(terms, market)",
            "if memo.pop(terms.firm, False) and terms.time_in_force is TimeInForce.DAY:",
            "    terms = altered(terms, time_in_force=TimeInForce.IOC)",
            "reason = objection(terms, market)",
            "memo[terms.firm] = bool(reason) and terms.time_in_force is TimeInForce.IOC",
        ),
    ),
)
