"""Faults in options: what a replace loses, and what it fails to clear."""

from .model import blind, edit
from .witnesses import (
    CUSTOMER,
    OVERLAYS,
    amend,
    away,
    buy,
    cboe,
    option,
    sell,
)

FAULTS = (
    blind(
        "replace-drops-customer-capacity",
        "EDGX-21.8(d)",
        "A Priority Customer order that is moved to a new price is rebuilt as a broker-dealer's.",
        option(
            sell(10, "1.00"),
            sell(10, "1.01", "a", capacity=CUSTOMER),
            amend("a", 10, "1.00"),
            buy(10, "1.00"),
            **OVERLAYS,
        ),
        edit(
            "order_flow.change",
            "if command.price != order.terms.price:",
            "if command.price != order.terms.price:",
            "    if order.is_priority_customer:",
            "        terms = altered(terms, capacity=type(terms.capacity).BROKER_DEALER)",
        ),
    ),
    blind(
        "replace-keeps-adjustment-ceiling",
        "Cboe-5.32(b)(2)(A)",
        "The price that an order first locked still caps it after its user gives it a new limit.",
        cboe(
            away("0.90", "1.00"), buy(5, "1.02", "a"), away("0.90", "1.20"), amend("a", 5, "1.10")
        ),
        edit(
            "order_flow.change",
            "market.lift(order)",
            "ceiling = order.first_locked",
            "market.lift(order)",
            "order.first_locked = ceiling",
        ),
    ),
    blind(
        "replace-size-in-16-bits",
        "foundations",
        "The replace path stores the new open size in 16 bits.",
        option(sell(10, "1.00", "a"), amend("a", 70_000, "1.00"), buy(70_000, "1.00")),
        edit(
            "order_flow.change",
            "= terms, command.qty, command.price",
            "= terms, command.qty % 2**16 or 1, command.price",
        ),
    ),
)
