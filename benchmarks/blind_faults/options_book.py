"""Faults in options: the plain book."""

from .model import before, blind, edit
from .witnesses import (
    PRO_RATA,
    amend,
    buy,
    option,
    sell,
)

FAULTS = (
    blind(
        "pro-rata-scratch-array",
        "foundations",
        "Pro-rata sees only the first 32 orders at a price.",
        option([sell(10, "1.00")] * 40, buy(200, "1.00"), **PRO_RATA),
        before("allocation.pro_rata", "orders = orders[:32]"),
    ),
    blind(
        "decrease-against-entered-size",
        "foundations",
        "A replace keeps its place if it is below the entered size, whatever has traded.",
        option(
            sell(10, "1.00", "a"),
            sell(10, "1.00"),
            buy(6, "1.00"),
            amend("a", 8, "1.00"),
            buy(1, "1.00"),
        ),
        edit("order_flow.change", "command.qty < order.open", "command.qty < order.terms.qty"),
    ),
)
