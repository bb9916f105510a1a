"""Faults in options: drill-through, market width and no bid."""

from .model import after, before, blind, edit
from .witnesses import (
    DRILL,
    WIDTH,
    amend,
    buy,
    cancel,
    cross,
    option,
    sell,
    wait,
)

FAULTS = (
    blind(
        "drill-timer-once-a-clock-step",
        "EDGX-21.17(a)(4)(C)(i)",
        "An iteration is timed from the end of the clock's step, so missed periods are lost.",
        option(sell(1, "1.00"), buy(5, "2.00"), wait(3000), **DRILL),
        edit("reactions.advance_clock", "exchange.now = due", "exchange.now = end"),
    ),
    blind(
        "drill-deadline-in-32-bits",
        "EDGX-21.17(a)(4)(C)(i)",
        "A deadline past 2**32 microseconds wraps, and its timer never fires.",
        option(wait(7200000), sell(1, "1.00"), buy(5, "2.00"), wait(1000), **DRILL),
        edit(
            "drill_through.begin_iteration",
            "exchange.now + settings.drill_through_period",
            "(exchange.now + settings.drill_through_period) % 2**32",
        ),
    ),
    blind(
        "drill-buffer-cached-by-series",
        "EDGX-21.17(a)(4)(A)",
        "A series keeps the buffer tier of its first order until the settings change.",
        option(cross(1, "1.00"), sell(1, "10.00"), buy(5, "12.00"), **DRILL),
        edit(
            "drill_through.protect",
            "buffer_for(reference, tiers)",
            "memo.setdefault((order.market, tuple(tiers)), buffer_for(reference, tiers))",
        ),
    ),
    blind(
        "drill-ends-with-first-member",
        "EDGX-21.17(a)(4)(C)(iv)",
        "Cancelling the order that began a drill-through cancels the timer of all in it.",
        option(
            sell(1, "1.00"), buy(5, "2.00", "a"), buy(5, "2.00"), cancel("a"), wait(1000), **DRILL
        ),
        before(
            "order_flow.cancel",
            "o = ex.orders.get(command.id)",
            "if o and o.drill and next(iter(o.market.drills.get(o.drill, ())), None) is o: "
            "o.drill.due = None",
        ),
    ),
    blind(
        "drill-iterations-capped",
        "EDGX-21.17(a)(4)(C)(ii)",
        "A guard against runaway loops stops a drill-through after 32 iterations.",
        option(sell(1, "1.00"), buy(5, "9.00"), wait(40000), **DRILL),
        after(
            "drill_through.begin_iteration",
            "memo[drill] = memo.get(drill, 0) + 1",
            "if memo[drill] > 32: drill.due = None",
        ),
    ),
    blind(
        "drill-moves-sixteen-orders",
        "EDGX-21.17(a)(4)(C)(iii)",
        "An iteration moves a batch of 16 orders at most.",
        option(sell(1, "1.00"), [buy(5, "2.00")] * 18, wait(1000), **DRILL),
        edit("drill_through.in_time_priority", "order.timestamp)", "order.timestamp)[:16]"),
    ),
    blind(
        "drill-joiner-restarts-period",
        "EDGX-21.17(a)(4)(C)(iv)",
        "Each order that joins a drill-through sets its timer again.",
        option(sell(1, "1.00"), buy(5, "2.00"), wait(600), buy(5, "2.00"), wait(400), **DRILL),
        before(
            "exchange.Market.join_drill",
            "if drill.due and order not in self.drilling: drill.due = ex.now + "
            "ex.settings.drill_through_period",
        ),
    ),
    blind(
        "drill-period-read-once",
        "EDGX-21.17(a)(4)(C)(i)",
        "The period is cached on first use and outlives a change of settings.",
        option(
            cross(1, "1.00"),
            {"drill_through_period": 500000},
            sell(1, "1.00"),
            buy(5, "2.00"),
            wait(500),
            **DRILL,
        ),
        edit(
            "drill_through.begin_iteration",
            "settings.drill_through_period",
            "memo.setdefault('period', settings.drill_through_period)",
        ),
    ),
    blind(
        "replace-skips-drill-through",
        "EDGX-21.17(a)(4)(A)",
        "A resting order that is replaced at a marketable price gets no drill-through price.",
        option(
            sell(1, "1.00"), sell(1, "1.50"), buy(2, "0.90", "a"), amend("a", 2, "2.00"), **DRILL
        ),
        before(
            "drill_through.protect",
            "if order.timestamp and ex.events and type(ex.events[0]).__name__ == 'Replaced': "
            "return",
        ),
    ),
    blind(
        "replace-to-market-skips-width",
        "EDGX-21.17(a)(1)",
        "A limit order that is replaced by a market order skips the width check.",
        option(buy(5, "1.00", "a"), buy(5, "1.00"), sell(5, "9.00"), amend("a", 5, None), **WIDTH),
        before("market_orders.fails_width_check", "if order.timestamp: return False"),
    ),
)
