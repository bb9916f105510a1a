"""Faults in stocks: MidPoint Discretionary Orders."""

from .model import before, blind, edit
from .witnesses import (
    IOC,
    amend,
    away,
    buy,
    sell,
    stock,
    usd,
)

FAULTS = (
    blind(
        "stock-peg-limit-index-stale",
        "EDGX-11.8(g)",
        "The index of MDO limits keeps the first limit, so a raised one gives no more discretion.",
        stock(
            away("10.00", "10.10"),
            buy(100, "10.01", "a", mdo=True),
            amend("a", 100, "10.05"),
            sell(100, "10.04", tif=IOC),
        ),
        before("exchange.Market.add_peg", "limit = memo.setdefault(order, limit)"),
    ),
    blind(
        "stock-peg-parked-at-limit",
        "EDGX-11.8(g)",
        "An MDO held at its limit by a better peg is parked, and does not follow the peg back.",
        stock(
            away("10.00", "10.10"),
            buy(100, "10.02", mdo=True),
            away("10.03", "10.10"),
            away("10.00", "10.10"),
        ),
        before(
            "entry.repeg",
            "if order.ranked and memo.get(order) == order.entered:",
            "    return",
            "peg = national_best(order.market, order.side)",
            "if peg and order.side.is_beyond(peg, order.limit):",
            "    if midpoint.pegged_price(order) == order.limit:",
            "        memo[order] = order.entered",
        ),
    ),
    blind(
        "stock-midpoint-single-precision",
        "EDGX-11.8(g)",
        "The midpoint passes through a 32-bit float before it is rounded, which"
        " shows in dear stocks.",
        stock(
            away("4100.01", "4100.05"), buy(100, "4100.05", mdo=True), sell(100, "4100.03", tif=IOC)
        ),
        edit(
            "midpoint.midpoint_of",
            "(nbbo.bid + nbbo.offer) // 2",
            "round(float32((nbbo.bid + nbbo.offer) / 2e6) * 20_000) * 50",
        ),
    ),
    blind(
        "stock-discretion-spent-by-partial-fill",
        "EDGX-11.8(g)",
        "An MDO is taken off the discretion list by a fill in its range, and its"
        " remainder is not put back.",
        stock(
            away("10.00", "10.10"), buy(300, "10.10", mdo=True), [sell(100, "10.03", tif=IOC)] * 2
        ),
        before(
            "matching.execute",
            "if resting.terms.mdo and price != resting.ranked:",
            "    memo[resting] = resting.timestamp",
        ),
        before(
            "midpoint.discretionary_price",
            "if order.ranked and memo.get(order) == order.timestamp:",
            "    return None",
        ),
    ),
    blind(
        "stock-offset-sixteen-bits",
        "EDGX-11.8(g)",
        "The offset is held in 16 bits of ten-thousandths, which wrap beyond 3.27.",
        stock(away("500.00", "501.00"), buy(100, "501.00", mdo=True, offset=usd("-5.00"))),
        edit(
            "midpoint.pegged_price",
            "(terms.offset or ZERO)",
            "((terms.offset or ZERO) + 3_276_800) % 6_553_600 - 3_276_800",
        ),
    ),
    blind(
        "stock-replace-drops-offset",
        "EDGX-11.8(g)",
        "An MDO that loses its place in a replace loses its offset too.",
        stock(
            away("10.00", "10.10"),
            buy(100, "10.10", "a", mdo=True, offset=usd("-0.02")),
            amend("a", 200, "10.10"),
        ),
        edit(
            "order_flow.change",
            "market.lift(order)",
            "market.lift(order)",
            "order.terms = altered(terms, offset=None)",
        ),
    ),
)
