"""Faults in options: stops, and market orders in wide or one-sided series."""

from .model import before, blind, edit
from .witnesses import (
    DRILL,
    NARROW,
    away,
    buy,
    close,
    offers,
    opening,
    option,
    sale,
    sell,
)

FAULTS = (
    blind(
        "sale-triggers-one-batch",
        "foundations",
        "One sale triggers at most 100 stops. The others go on waiting.",
        option([buy(1, "1.00", stop="1.10")] * 105, sale("1.10")),
        edit("stops.trigger", "if is_reached(order, sale)]", "if is_reached(order, sale)][:100]"),
    ),
    blind(
        "cascade-guard-drops-sales",
        "foundations",
        "A loop guard stops passing sales to the stops after 16 rounds of one cascade.",
        option(
            offers(22, 1, "1.01"),
            [buy(1, "1.50", stop=f"1.{n:02}") for n in range(20)],
            sale("1.00"),
        ),
        before(
            "stops.trigger",
            "if memo.get('message') is not ex.events:",
            "    memo.update(message=ex.events, rounds=0)",
            "memo['rounds'] += bool(market.sales)",
            "if memo['rounds'] > 16:",
            "    market.sales.clear()",
        ),
    ),
    blind(
        "repeated-sale-price-skipped",
        "foundations",
        "A sale at the same price as the last is not shown to the stops,"
        " though new ones have come.",
        option(sale("1.10"), buy(1, "1.00", stop="1.10"), sale("1.10")),
        before("exchange.Market.record_sale", "if price == self.last_sale:", "    return"),
    ),
    blind(
        "stop-reference-outlives-batch",
        "EDGX-21.17(a)(4)(D)",
        "The NBBO that triggered stops share is kept for later batches on that side of the series.",
        option(
            sell(1, "1.00"),
            sell(5, "1.50"),
            buy(1, None, stop="0.95"),
            sale("0.95"),
            buy(1, None, stop="1.40"),
            sale("1.40"),
            **DRILL,
        ),
        edit(
            "stops.release",
            "reference = Reference(national_best(market, order.side.opposite))",
            "reference = Reference(national_best(market, order.side.opposite))",
            "reference = memo.setdefault((market, order.side), reference)",
        ),
    ),
    blind(
        "width-verdict-waits-for-feed",
        "EDGX-21.17(a)(1)",
        "The width verdict is cached until the next away update, whatever happens on the book.",
        option(
            buy(5, "1.00"), sell(1, "1.05"), sell(5, "2.00"), buy(1, None), buy(1, None), **NARROW
        ),
        edit(
            "market_orders.fails_width_check",
            "market_is_too_wide(Nbbo(bid or ZERO, offer), limit)",
            "memo.setdefault((market, limit), market_is_too_wide(Nbbo(bid or ZERO, offer), limit))",
        ),
        before("engine.away_market", "memo.clear()"),
    ),
    blind(
        "expired-orders-stay-in-nbbo",
        "EDGX-21.17(a)(5)(A)(i)",
        "Expiry does not refresh the cached best price, which stands until that side next changes.",
        option(buy(5, "0.20"), close(), opening(), away(None, "0.30"), sell(5, None)),
        edit(
            "sessions.end_trading_day",
            "for order in list(exchange.orders.values()):",
            "tops = {(m, side): m.quoted[side].top() for m in exchange.by_number for side in Side}",
            "for order in list(exchange.orders.values()):",
        ),
        edit(
            "sessions.end_trading_day",
            "credit.begin_new_day(exchange)",
            "memo.update(tops)",
            "credit.begin_new_day(exchange)",
        ),
        before("exchange.Market.rank", "memo.pop((self, order.side), None)"),
        before("exchange.Market._unrank", "memo.pop((self, order.side), None)"),
        edit(
            "nbbo._protected_quotation",
            "return market.quoted[side].top()",
            "return memo.get((market, side)) or market.quoted[side].top()",
        ),
    ),
)
