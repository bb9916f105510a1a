"""Faults in stocks: what a replace loses or leaves behind."""

from .model import before, blind, edit
from .witnesses import (
    amend,
    away,
    buy,
    sale,
    sell,
    stock,
)

FAULTS = (
    blind(
        "stock-replace-keeps-old-tick",
        "foundations",
        "A replace is checked against the tick of the order's old price, even across 1.00.",
        stock(buy(100, "0.9990", "a"), amend("a", 100, "1.0010")),
        edit(
            "acceptance.objection",
            "not exchange.settings.increment.allows(terms.price)",
            "terms.price <= 0 or terms.price % exchange.settings.increment.at(old or terms.price)",
        ),
        before("acceptance.objection", "old = terms.id in ex.orders and ex.orders[terms.id].limit"),
    ),
    blind(
        "stock-replace-rearms-stop",
        "foundations",
        "A stop-limit that has triggered goes back to waiting when it is repriced.",
        stock(
            buy(100, "10.00", "a", stop="10.00"),
            sale("10.00"),
            sell(100, "10.02"),
            amend("a", 100, "10.02"),
        ),
        edit("order_flow.change", "order in market.stops", "terms.stop_price is not None"),
    ),
    blind(
        "stock-rejected-replace-leaves-size",
        "foundations",
        "A replace writes its quantity before the price is checked, and a rejection"
        " does not undo it.",
        stock(sell(300, "10.00", "a"), amend("a", 100, "10.005"), buy(300, "10.00")),
        edit(
            "order_flow.change",
            "exchange.events.append(ChangeRejected(command.id, reason))",
            "exchange.events.append(ChangeRejected(command.id, reason))",
            "order.open = command.qty if command.qty > 0 else order.open",
        ),
    ),
    blind(
        "stock-replace-keeps-adjust-ceiling",
        "foundations",
        "The price at which an order first locked still caps it after its user reprices it.",
        stock(
            away("10.00", "10.05"),
            buy(100, "10.05", "a"),
            away("10.00", "10.20"),
            sell(100, "10.10"),
            amend("a", 100, "10.10"),
        ),
        edit(
            "order_flow.change",
            "market.lift(order)",
            "locked = order.first_locked",
            "market.lift(order)",
            "order.first_locked = locked",
        ),
    ),
)
