"""Faults in stocks: pegs and Quote Depletion Protection."""

from .model import after, before, blind, edit
from .witnesses import (
    IOC,
    away,
    buy,
    sell,
    stock,
    usd,
)

FAULTS = (
    blind(
        "repeg-batch-of-32",
        "EDGX-11.8(g)",
        "A side's pegs are repriced from an array that holds 32.",
        stock(away("10.00", "10.10"), [buy(100, "10.50", mdo=True)] * 36, away("10.02", "10.10")),
        edit("midpoint.in_priority", "sorted(market.pegged,", "sorted(islice(market.pegged, 32),"),
    ),
    blind(
        "discretion-cached-at-repeg",
        "EDGX-11.8(g)",
        "An MDO's discretion is worked out when it is pegged, and misses moves of the far side.",
        stock(
            away("10.00", "10.10"),
            buy(100, "10.50", mdo=True),
            away("10.00", "10.20"),
            sell(100, "10.08"),
        ),
        after("entry.repeg", "memo[order] = midpoint.midpoint_of(order.market)"),
        edit(
            "midpoint.discretionary_price",
            "(order.limit, midpoint)",
            "(order.limit, order.side.tightest(midpoint, memo.get(order)))",
        ),
    ),
    blind(
        "peg-at-limit-is-parked",
        "EDGX-11.8(g)",
        "An MDO that reaches its limit leaves the repricing list for good.",
        stock(
            away("10.00", "10.10"),
            buy(100, "10.02", mdo=True),
            away("10.03", "10.10"),
            away("9.98", "10.10"),
        ),
        before("entry.repeg", "if order.ranked and order.ranked == order.limit: return"),
    ),
    blind(
        "offset-in-a-signed-byte",
        "EDGX-11.8(g)",
        "An offset is stored as a signed byte of cents, and saturates.",
        stock(away("50.00", "50.10"), buy(100, "51.00", mdo=True, offset=usd("-2.00"))),
        edit(
            "midpoint.pegged_price",
            "(terms.offset or ZERO)",
            "max(-128 * PENNY, min(127 * PENNY, terms.offset or ZERO))",
        ),
    ),
    blind(
        "discretion-used-once",
        "EDGX-11.8(g)",
        "A fill by discretion ends the MDO's discretion for the rest of its size.",
        stock(
            away("10.00", "10.10"), buy(300, "10.50", mdo=True), [sell(100, "10.03", tif=IOC)] * 2
        ),
        after(
            "matching.execute",
            "if resting.terms.mdo and resting.ranked != price: memo[resting] = True",
        ),
        before("midpoint.discretionary_price", "if order in memo: return None"),
    ),
    blind(
        "qdp-shared-by-symbols",
        "EDGX-11.8(g)(10)",
        "All symbols share one QDP timer a side.",
        stock(
            away("10.00", "10.10"),
            buy(100, "10.50", mdo=True, qdp=True),
            buy(100, "5.00", symbol="X"),
            sell(100, "5.00", symbol="X"),
            sell(100, "10.03", tif=IOC),
        ),
        after(
            "exchange.Market.__init__",
            "self.depleted_until = memo.setdefault('until', self.depleted_until)",
        ),
    ),
    blind(
        "qdp-idle-without-orders",
        "EDGX-11.8(g)(10)",
        "Depletion is not tracked while a symbol has no pegs.",
        stock(
            away("10.00", "10.10"),
            buy(100, "10.00"),
            sell(100, "10.00"),
            buy(100, "10.50", mdo=True, qdp=True),
            sell(100, "10.03", tif=IOC),
        ),
        before("quote_depletion.note_execution", "if not order.market.pegged: return"),
    ),
)
