"""Faults in options: the plain book."""

from .model import after, before, blind, edit
from .witnesses import (
    CUSTOMER,
    FOK,
    IOC,
    OVERLAYS,
    PRO_RATA,
    amend,
    buy,
    cancel,
    offers,
    option,
    sell,
)

FAULTS = (
    blind(
        "fill-buffer-of-64",
        "foundations",
        "An order stops matching once its buffer of 64 fills is full.",
        option([sell(1, "1.00")] * 70, buy(70, "1.00", tif=IOC)),
        edit(
            "matching.execute_one_by_one",
            "while order.open and",
            "room = iter(range(64, 0, -1))",
            "while order.open and next(room, 0) and",
        ),
    ),
    blind(
        "pro-rata-product-overflows",
        "foundations",
        "Pro-rata multiplies the two sizes in 32 bits.",
        option(sell(90000, "1.00"), sell(30000, "1.00"), buy(60000, "1.00"), **PRO_RATA),
        edit("allocation.pro_rata", "qty * order.open", "qty * order.open % 2**32"),
    ),
    blind(
        "pro-rata-weight-stale-after-decrease",
        "foundations",
        "A decrease in place leaves an order's pro-rata weight as it was.",
        option(
            sell(100, "1.00", "a"),
            sell(50, "1.00"),
            amend("a", 50, "1.00"),
            buy(30, "1.00"),
            **PRO_RATA,
        ),
        edit(
            "order_flow.change",
            "if command.price != order.terms.price:",
            "memo[order] = memo.get(order, 0) + order.open - command.qty if keeps_place else 0",
            "if command.price != order.terms.price:",
        ),
        edit(
            "allocation.pro_rata",
            "qty * order.open, size",
            "qty * (order.open + memo.get(order, 0)), size + sum(memo.get(o, 0) for o in orders)",
        ),
        edit("allocation.pro_rata", ", left)", ", left, order.open)"),
    ),
    blind(
        "customers-sorted-unstably",
        "EDGX-21.8(d)",
        "Moving customers to the front of more than 16 orders disturbs their time order.",
        option(
            [sell(1, "1.00", capacity=CUSTOMER), sell(1, "1.00")] * 9, buy(2, "1.00"), **OVERLAYS
        ),
        before(
            "entitlements.allocate_with_overlays",
            "if len(interest) > 16:",
            "    interest = [*interest[len(interest) // 2:], *interest[:len(interest) // 2]]",
        ),
    ),
    blind(
        "replace-size-in-16-bits",
        "foundations",
        "The replace path holds the new size in 16 bits.",
        option(sell(10, "1.00", "a"), amend("a", 70000, "1.00"), buy(70000, "1.00")),
        edit("order_flow.change", "= terms, command.qty,", "= terms, command.qty % 2**16 or 1,"),
    ),
    blind(
        "replace-price-through-a-double",
        "foundations",
        "The replace path truncates a double to find the price in cents.",
        option(buy(1, "1.00", "a"), amend("a", 1, "1.15"), sell(1, "1.15")),
        edit(
            "order_flow.change",
            "market.lift(order)",
            "market.lift(order)",
            "if order.limit and order.limit % PENNY == 0:",
            "    order.limit = Price(int(order.limit / 1e6 * 100) * PENNY)",
        ),
    ),
    blind(
        "fok-looks-ten-levels-deep",
        "foundations",
        "FOK and AON orders count only the ten prices of the depth cache.",
        option(offers(12, 1, "1.00"), buy(12, "1.20", tif=FOK)),
        edit(
            "matching.take",
            "== order.open:",
            "== order.open and len({fill[2] for fill in whole}) <= 10:",
        ),
    ),
    blind(
        "late-cancel-hits-reused-slot",
        "foundations",
        "A cancel of a filled order reaches the order that took over its slot.",
        option(sell(1, "1.00", "a"), buy(1, "1.00"), sell(1, "1.10"), cancel("a")),
        after("matching.execute", "if not resting.open: memo['free'] = resting.id"),
        before(
            "order_flow.receive", "if 'free' in memo: memo['slot', memo.pop('free')] = terms.id"
        ),
        edit(
            "order_flow.cancel",
            "exchange.orders.get(command.id)",
            "exchange.orders.get(command.id) or exchange.orders.get(memo.get(('slot', "
            "command.id)))",
        ),
    ),
    blind(
        "new-price-drops-all-or-none",
        "foundations",
        "An order that is replaced at a new price is rebuilt without its AON flag.",
        option(sell(10, "1.10", "a", all_or_none=True), amend("a", 10, "1.05"), buy(3, "1.05")),
        edit(
            "order_flow.change",
            "market.lift(order)",
            "market.lift(order)",
            "if terms.all_or_none:",
            "    order.terms, order.queue, order.is_quoted = altered(terms, all_or_none=False),"
            " HIDDEN, False",
        ),
    ),
    blind(
        "aon-scan-gives-up",
        "foundations",
        "The scan of resting AON orders gives up after passing over four.",
        option(
            [sell(10, "1.00", all_or_none=True)] * 5,
            sell(2, "1.00", all_or_none=True),
            buy(2, "1.00", tif=IOC),
        ),
        edit(
            "allocation.in_time_order",
            "in orders:",
            "in orders:",
            "    passed += order.open > qty and order.terms.all_or_none",
        ),
        edit("allocation.in_time_order", "if not qty:", "if not qty or passed > 4:"),
        before("allocation.in_time_order", "passed = 0"),
    ),
)
