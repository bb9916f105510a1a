"""Faults in stocks: the plain book, stops and sessions."""

from .model import after, before, blind, edit
from .witnesses import (
    IOC,
    away,
    buy,
    close,
    offers,
    sale,
    sell,
    stock,
)

FAULTS = (
    blind(
        "level-key-in-cents",
        "foundations",
        "Levels are keyed by whole cents, so prices under 1.00 share them.",
        stock(sell(100, "0.5075"), sell(100, "0.5025"), buy(100, "0.5075")),
        edit(
            "book.Ladder.add", "* price", "* (price if price >= 10**6 else price // PENNY * PENNY)"
        ),
        edit(
            "book.Ladder.remove",
            "* price",
            "* (price if price >= 10**6 else price // PENNY * PENNY)",
        ),
    ),
    blind(
        "sweep-of-twenty-levels",
        "foundations",
        "An order walks a snapshot of the best 20 prices and no further.",
        stock(offers(25, 100, "10.00"), buy(2500, "10.30", tif=IOC)),
        edit(
            "matching.fills",
            "in market.book[side.opposite]:",
            "in islice(market.book[side.opposite], 20):",
        ),
    ),
    blind(
        "overflow-page-goes-first",
        "foundations",
        "Once a queue holds 128 orders, later ones are linked in at its head.",
        stock([sell(100, "10.00")] * 130, buy(100, "10.00")),
        after(
            "book.Ladder.add",
            "if len(level.queues[order.queue]) > 128: "
            "level.queues[order.queue].move_to_end(order, last=False)",
        ),
    ),
    blind(
        "symbol-key-of-four-letters",
        "foundations",
        "Books are keyed by the first four letters of the symbol.",
        stock(sell(100, "10.00", symbol="GOOG"), buy(100, "10.00", symbol="GOOGL")),
        before("exchange.Exchange.market", "symbol = symbol[:4]"),
    ),
    blind(
        "expiry-batch-of-100",
        "foundations",
        "The close expires one page of 100 orders.",
        stock([sell(100, "10.00")] * 110, close()),
        edit(
            "sessions.end_trading_day",
            "list(exchange.orders.values())",
            "[o for o in ex.orders.values() if not lasts_until(o.terms, ex.trading_day + "
            "timedelta(days=1))][:100]",
        ),
    ),
    blind(
        "repeated-sale-price-skipped",
        "foundations",
        "A sale at the last sale's price is not shown to the stops.",
        stock(sale("10.00"), buy(100, "9.00", stop="10.00"), sale("10.00")),
        before("exchange.Market.record_sale", "if price == self.last_sale: return"),
    ),
    blind(
        "away-conflated-on-same-bid",
        "foundations",
        "An away update that only improves the offer is dropped as a duplicate.",
        stock(
            away("9.90", "10.10"),
            sell(100, "10.05"),
            away("9.90", "10.00"),
            buy(100, "10.05", tif=IOC),
        ),
        edit(
            "engine.away_market",
            "for side, price in",
            "if command.bid and command.bid == market.away[Side.BUY] and command.offer and "
            "command.offer < (market.away[Side.SELL] or 0): return",
            "for side, price in",
        ),
    ),
)
