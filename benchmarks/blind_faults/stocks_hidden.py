"""Faults in stocks: hidden orders."""

from .model import blind, edit
from .witnesses import (
    GTC,
    amend,
    away,
    buy,
    close,
    opening,
    sell,
    stock,
)

FAULTS = (
    blind(
        "replace-shows-hidden-order",
        "foundations",
        "A hidden order that loses its place is put back in the displayed queue.",
        stock(
            sell(100, "10.01", "a", displayed=False),
            amend("a", 100, "10.00"),
            sell(100, "10.00"),
            buy(100, "10.00"),
        ),
        edit(
            "order_flow.change",
            "market.lift(order)",
            "market.lift(order)",
            "if order.queue == HIDDEN and not terms.mdo: order.queue, order.is_quoted = "
            "DISPLAYED, True",
        ),
    ),
    blind(
        "hidden-give-way-at-top-price-only",
        "foundations",
        "Only the best price's hidden orders move when the away market crosses them.",
        stock(
            away("9.90", "10.10"),
            buy(100, "10.05", displayed=False),
            buy(100, "10.04", displayed=False),
            away("9.90", "10.00"),
            sell(100, "10.00"),
        ),
        edit("hidden_orders.overtaken", "in levels for", "in islice(levels, 1) for"),
    ),
    blind(
        "hidden-not-rechecked-at-opening",
        "foundations",
        "Hidden orders are not checked against an away market that moved overnight.",
        stock(
            away("9.90", "10.10"),
            buy(100, "10.05", displayed=False, tif=GTC),
            close(),
            away("9.90", "10.00"),
            opening(),
            sell(100, "10.00"),
        ),
        edit("sessions.open_session", "hidden_orders.give_way(market)", "pass"),
    ),
    blind(
        "hidden-fill-elects-no-stop",
        "foundations",
        "Executions of hidden orders take a path that records no last sale.",
        stock(
            buy(100, "9.00", stop="10.00"), sell(100, "10.00", displayed=False), buy(100, "10.00")
        ),
        edit(
            "matching.execute",
            "market.record_sale(price)",
            "if resting.queue != 1: market.record_sale(price)",
        ),
    ),
)
