"""Faults in stocks: stops, sessions and the queue between them."""

from .model import before, blind, edit
from .witnesses import (
    ON_CLOSE,
    amend,
    buy,
    close,
    offers,
    sale,
    sell,
    stock,
)

FAULTS = (
    blind(
        "stock-stop-cascade-depth",
        "foundations",
        "A cascade stops after eight rounds in one command, and the later sales trigger nothing.",
        stock(
            offers(12, 100, "10.01"),
            [buy(100, "10.20", stop=f"10.{cents:02}") for cents in range(1, 11)],
            buy(100, "10.01"),
        ),
        before("reactions.settle", "memo['rounds'] = 0"),
        edit(
            "stops.trigger",
            "release([order for order in near if is_reached(order, sale)], market)",
            "if near and memo['rounds'] < 8:",
            "    memo['rounds'] += 1",
            "    release([order for order in near if is_reached(order, sale)], market)",
        ),
    ),
    blind(
        "stock-stop-ignores-repeated-print",
        "foundations",
        "A sale at the price of the last one is not shown to the stops, though a"
        " new stop has arrived.",
        stock(sale("10.00"), buy(100, "10.00", stop="10.00"), sale("10.00")),
        before("exchange.Market.record_sale", "if price == self.last_sale:", "    return"),
    ),
    blind(
        "stock-on-close-list-keeps-first-size",
        "foundations",
        "The on-close list holds its own copy of the quantity, which a decrease does not update.",
        stock(
            sell(300, "10.00"),
            buy(300, "10.00", "a", tif=ON_CLOSE),
            amend("a", 100, "10.00"),
            close(),
        ),
        edit(
            "order_flow.route",
            "order.market.on_close[order] = None",
            "order.market.on_close[order] = None",
            "memo[order] = order.open",
        ),
        before("entry.activate", "order.open = memo.pop(order, order.open)"),
    ),
)
