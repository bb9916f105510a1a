"""Faults in options: Price Adjust."""

from .model import after, before, blind, edit
from .witnesses import (
    GTC,
    NICKELS,
    away,
    bid,
    buy,
    cancel,
    cboe,
    close,
    offer,
    opening,
)

FAULTS = (
    blind(
        "fill-does-not-release-adjusted",
        "Cboe-5.32(b)(2)",
        "Adjusted orders are told when what held them back is cancelled,"
        " but not when it is filled.",
        cboe(offer(5, "1.00", firm="M2"), bid(5, "1.00"), buy(5, "1.00")),
        edit("exchange.Market._unrank", "if self.adjusted:", "if self.adjusted and order.open:"),
    ),
    blind(
        "multiple-adjust-has-a-budget",
        "Cboe-5.32(b)(2)(B)",
        "A guard against looping ends an order's multiple adjustment after 15 moves.",
        cboe(
            away(None, "1.00"),
            buy(5, "2.00", multiple_adjust=True),
            [away(None, f"1.{n:02}") for n in range(1, 19)],
        ),
        edit(
            "reactions.release_adjusted",
            "matching.take(order, price)",
            "moves = memo[order.entered] = memo.get(order.entered, 0) + 1",
            "if moves > 15:",
            "    continue",
            "matching.take(order, price)",
        ),
    ),
    blind(
        "adjusted-list-not-restored",
        "Cboe-5.32(b)(2)",
        "The list of adjusted orders is not rebuilt overnight,"
        " so a GTC order stays where it was put.",
        cboe(
            away("0.90", "1.00"), buy(5, "1.05", tif=GTC), close(), opening(), away("0.90", "1.10")
        ),
        edit(
            "sessions.end_trading_day",
            "market.last_sale = None",
            "market.last_sale = None",
            "market.adjusted.clear()",
        ),
    ),
    blind(
        "adjustment-tick-from-limit",
        "Cboe-5.32(b)(1)(A)",
        "An order stores the tick of its limit, and is adjusted by it across the tick threshold.",
        cboe(away("2.50", "2.90"), buy(5, "3.10"), **NICKELS),
        edit(
            "price_adjust.permitted_price",
            "price = adjusted_from(barrier, side, order.market.exchange)",
            "tick = ex.settings.increment.at(order.limit or price)",
            "price = ex.settings.increment.widen(barrier - side.sign * tick, side.opposite)",
        ),
    ),
    blind(
        "recycled-order-keeps-ceiling",
        "foundations",
        "The record of a cancelled adjusted order is reused with the price that it first locked.",
        cboe(
            away("0.90", "1.00"),
            buy(5, "1.05", "a"),
            cancel("a"),
            away("0.90", "1.20"),
            buy(5, "1.10"),
        ),
        before("exchange.Market.cancel", "memo[self, order.side] = order.first_locked"),
        after(
            "order_flow.receive",
            "ceiling = memo.pop((market, terms.side), None)",
            "order.first_locked = terms.price and ceiling",
        ),
    ),
)
