"""Faults in options: quotes, bulk ports and the fat finger check."""

from .model import before, blind, edit
from .witnesses import (
    bid,
    buy,
    cancel,
    offer,
    option,
)

FAULTS = (
    blind(
        "shrunk-quote-keeps-old-id",
        "foundations",
        "A quote that a smaller one took over stays in the id index,"
        " so its id cancels the new one.",
        option(offer(10, "1.00", "a"), offer(5, "1.00", "b"), cancel("a"), buy(5, "1.00")),
        before("order_flow.take_over", "memo[last.id] = last"),
        edit(
            "order_flow.cancel",
            "if order := exchange.orders.get(command.id):",
            "order = exchange.orders.get(command.id) or memo.get(command.id)",
            "if order and order.open:",
        ),
    ),
    blind(
        "quote-slots-run-out",
        "foundations",
        "A series has 64 quote slots and never frees one. Later firms' quotes are not replaced.",
        option(
            [
                quote(1, price, firm=f"M{n}")
                for n in range(33)
                for quote, price in ((bid, "0.90"), (offer, "1.10"))
            ],
            bid(1, "0.91", firm="M32"),
        ),
        edit(
            "order_flow.receive",
            "if terms.quote:",
            "if terms.quote and (len(market.quotes) < 64 or (terms.firm,"
            " terms.side) in market.quotes):",
        ),
    ),
)
