"""Faults in stocks: Quote Depletion Protection."""

from .model import before, blind, edit
from .witnesses import IOC, away, buy, cancel, sell, stock

FAULTS = (
    blind(
        "stock-qdp-timer-shared-by-symbols",
        "EDGX-11.8(g)(10)",
        "The active period is kept by side alone, so a depletion in one symbol restrains all.",
        stock(
            away("10.00", "10.10"),
            buy(100, "10.10", mdo=True, qdp=True),
            buy(100, "20.00", symbol="XYZ"),
            sell(100, "20.00", symbol="XYZ"),
            sell(100, "10.03", tif=IOC),
        ),
        edit(
            "quote_depletion.is_active",
            "market.depleted_until[side]",
            "max(each.depleted_until[side] for each in ex.by_number)",
        ),
    ),
    blind(
        "stock-qdp-level-size-keeps-cancels",
        "EDGX-11.8(g)(10)",
        "The displayed size that QDP tests is not reduced by a cancel while the level stands.",
        stock(
            away("10.00", "10.10"),
            buy(100, "10.10", mdo=True, qdp=True),
            buy(100, "10.01"),
            buy(100, "10.01", "a"),
            cancel("a"),
            sell(100, "10.01"),
            sell(100, "10.03", tif=IOC),
        ),
        before(
            "order_flow.cancel",
            "gone = exchange.orders.get(command.id)",
            "if gone and gone.ranked and gone.queue == DISPLAYED:",
            "    level = next(each for each in gone.market.book[gone.side] if"
            " each.price == gone.ranked)",
            "    memo.setdefault(id(level), [level, 0])[1] += gone.open",
        ),
        edit(
            "quote_depletion.note_execution",
            "best.queues[DISPLAYED], enough)",
            "best.queues[DISPLAYED], enough - memo.get(id(best), (0, 0))[1])",
        ),
    ),
    blind(
        "stock-qdp-marks-only-resting-orders",
        "EDGX-11.8(g)(10)",
        "A depletion marks the MDOs then resting, so one that arrives in the period"
        " keeps its discretion.",
        stock(
            away("10.00", "10.10"),
            buy(100, "10.01"),
            sell(100, "10.01"),
            buy(100, "10.10", mdo=True, qdp=True),
            sell(100, "10.03", tif=IOC),
        ),
        edit(
            "quote_depletion.note_execution",
            "market.wake_at(",
            "memo[market, side] = set(market.pegged)",
            "market.wake_at(",
        ),
        edit(
            "quote_depletion.is_restrained",
            "order.terms.qdp and",
            "order.terms.qdp and order in memo.get((order.market, order.side), ()) and",
        ),
    ),
)
