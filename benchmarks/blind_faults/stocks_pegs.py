"""Faults in stocks: pegs and Quote Depletion Protection."""

from .model import after, before, blind, edit
from .witnesses import (
    GTC,
    IOC,
    amend,
    away,
    buy,
    close,
    opening,
    sell,
    stock,
    usd,
    wait,
)

FAULTS = (
    blind(
        "pegs-move-in-limit-order",
        "foundations",
        "Pegs are repriced in the order of their limits, and so change places.",
        stock(
            away("10.00", "10.10"),
            buy(100, "10.20", mdo=True),
            buy(100, "10.50", mdo=True),
            away("10.02", "10.10"),
            sell(100, "10.02"),
        ),
        edit(
            "midpoint.in_priority",
            "order.timestamp",
            "(-order.side.sign * order.limit, order.timestamp)",
        ),
    ),
    blind(
        "midpoint-in-tenths-of-a-cent",
        "EDGX-11.8(g)",
        "The midpoint has three decimals, which is too few under 1.00.",
        stock(away("0.5000", "0.5010"), buy(100, "0.60", mdo=True), sell(100, "0.5004", tif=IOC)),
        edit("midpoint.midpoint_of", "// 2)", "// 2000 * 1000)"),
    ),
    blind(
        "midpoint-sum-overflows",
        "EDGX-11.8(g)",
        "The bid and offer are added in 32 bits, and a negative midpoint counts as none.",
        stock(away("1100.00", "1100.10"), buy(100, "1101.00", mdo=True), sell(100, "1100.04")),
        edit(
            "midpoint.midpoint_of",
            "nbbo.width > 0",
            "nbbo.width > 0 and nbbo.bid + nbbo.offer < 2**31",
        ),
    ),
    blind(
        "replace-drops-offset",
        "EDGX-11.8(g)",
        "An MDO that loses its place is rebuilt without its offset.",
        stock(
            away("10.00", "10.10"),
            buy(100, "10.50", "a", mdo=True, offset=usd("-0.02")),
            amend("a", 200, "10.50"),
        ),
        edit(
            "order_flow.change",
            "market.lift(order)",
            "market.lift(order)",
            "order.terms = altered(terms, offset=None)",
        ),
    ),
    blind(
        "pegs-stall-after-close",
        "EDGX-11.8(g)",
        "The list of pegs to reprice is emptied at the close, though GTC pegs stay on the book.",
        stock(
            away("10.00", "10.10"),
            buy(100, "10.50", mdo=True, tif=GTC),
            close(),
            opening(),
            away("10.02", "10.10"),
        ),
        after("sessions.end_trading_day", "memo.update(dict.fromkeys(ex.orders.values()))"),
        before("entry.repeg", "if order.ranked and order in memo: return"),
    ),
    blind(
        "qdp-clock-in-milliseconds",
        "EDGX-11.8(g)(10)",
        "The QDP period starts from a clock that is truncated to milliseconds.",
        stock(
            away("10.00", "10.10"),
            buy(100, "10.50", mdo=True, qdp=True),
            wait(0.9),
            buy(100, "10.00"),
            sell(100, "10.00"),
            wait(1.5),
            sell(100, "10.03", tif=IOC),
        ),
        edit("quote_depletion.note_execution", "exchange.now +", "exchange.now // 1000 * 1000 +"),
    ),
    blind(
        "qdp-first-timer-not-cancelled",
        "EDGX-11.8(g)(10)",
        "A refresh leaves the first timer running, and that ends the period.",
        stock(
            away("10.00", "10.10"),
            buy(100, "10.50", mdo=True, qdp=True),
            [buy(100, "10.00"), sell(100, "10.00"), wait(1.5)] * 2,
            sell(100, "10.03", tif=IOC),
        ),
        edit(
            "quote_depletion.note_execution",
            "if is_depleted or refreshes:",
            "if is_depleted and not is_active(market, side):",
        ),
    ),
    blind(
        "qdp-deadline-in-32-bits",
        "EDGX-11.8(g)(10)",
        "The QDP deadline is a signed 32-bit count of microseconds.",
        stock(
            wait(3600000),
            away("10.00", "10.10"),
            buy(100, "10.50", mdo=True, qdp=True),
            buy(100, "10.00"),
            sell(100, "10.00"),
            sell(100, "10.03", tif=IOC),
        ),
        edit(
            "quote_depletion.is_active",
            "market.depleted_until[side]",
            "int32(market.depleted_until[side])",
        ),
    ),
    blind(
        "qdp-size-misses-decreases",
        "EDGX-11.8(g)(10)",
        "The displayed size that QDP watches is not lowered by a decrease in place.",
        stock(
            away("10.00", "10.10"),
            buy(100, "10.50", mdo=True, qdp=True),
            buy(500, "10.00", "a"),
            amend("a", 150, "10.00"),
            sell(100, "10.00"),
            sell(100, "10.03", tif=IOC),
        ),
        edit(
            "order_flow.change",
            "if command.price != order.terms.price:",
            "memo[order] = memo.get(order, 0) + order.open - command.qty if keeps_place else 0",
            "if command.price != order.terms.price:",
        ),
        edit(
            "quote_depletion.note_execution",
            "[DISPLAYED], enough)",
            "[DISPLAYED], enough - sum(memo.get(o, 0) for o in best.queues[DISPLAYED]))",
        ),
    ),
)
