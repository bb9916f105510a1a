"""Faults in options: drill-through processes and their timers."""

from .model import blind, edit
from .witnesses import (
    DRILL,
    away,
    buy,
    cross,
    option,
    sell,
    wait,
)

FAULTS = (
    blind(
        "timer-slot-holds-one-series",
        "EDGX-21.17(a)(4)(C)(ii)",
        "A timer slot holds one series, so of two iterations that end together one never does.",
        option(
            [[sell(1, "1.00", symbol=each), buy(5, "2.00", symbol=each)] for each in "XY"],
            wait(1000),
            **DRILL,
        ),
        edit(
            "agenda.Agenda.wake_at",
            "self._woken_at[due].add(number)",
            "self._woken_at[due] = {number}",
        ),
    ),
    blind(
        "deadline-in-32-bits",
        "EDGX-21.17(a)(4)(C)(i)",
        "An iteration's deadline is a signed 32-bit count of microseconds, which lasts 36 minutes.",
        option(wait(2_200_000), sell(1, "1.00"), buy(5, "2.00"), wait(1000), **DRILL),
        edit(
            "drill_through.begin_iteration",
            "exchange.now + settings.drill_through_period",
            "int32(exchange.now + settings.drill_through_period)",
        ),
    ),
    blind(
        "old-timer-fires-after-reset",
        "EDGX-21.17(a)(4)(C)(ii)",
        "When the NBBO starts a new iteration, the timer of the old one is not cancelled.",
        option(sell(1, "1.00"), buy(5, "2.00"), wait(600), away("1.30", None), wait(400), **DRILL),
        edit(
            "reactions.reprice",
            "iterate(drill, price, market)",
            "memo[drill, drill.due] = True",
            "iterate(drill, price, market)",
        ),
        edit(
            "reactions.advance_clock",
            "if drill.due == due:",
            "if drill.due == due or (drill, due) in memo:",
        ),
    ),
    blind(
        "buffer-tier-fixed-per-series",
        "EDGX-21.17(a)(4)(A)",
        "A series looks up its premium tier once, and keeps that buffer as its price moves.",
        option(cross(1, "4.00"), sell(1, "6.00"), sell(1, "6.15"), buy(5, "7.00"), **DRILL),
        edit(
            "drill_through.protect",
            "buffer = buffer_for(reference, tiers)",
            "buffer = memo.setdefault((order.market, tuple(tiers)), buffer_for(reference, tiers))",
        ),
    ),
    blind(
        "period-read-once",
        "EDGX-21.17(a)(4)(C)(i)",
        "The iteration period is read at first use, so later processes ignore a new setting.",
        option(
            cross(1, "1.00"),
            {"drill_through_period": 200_000},
            sell(1, "1.00"),
            buy(5, "2.00"),
            wait(200),
            **DRILL,
        ),
        edit(
            "drill_through.begin_iteration",
            "settings.drill_through_period",
            "memo.setdefault('period', settings.drill_through_period)",
        ),
    ),
)
