"""Faults in options: the book, its indexes and the matching loop."""

from .model import blind, edit
from .witnesses import (
    IOC,
    NICKELS,
    away,
    buy,
    cancel,
    offers,
    option,
    sell,
)

FAULTS = (
    blind(
        "sweep-reads-depth-snapshot",
        "foundations",
        "A sweep walks a snapshot of the best 50 prices, and never looks further.",
        option(offers(55, 1, "1.00"), buy(55, "2.00", tif=IOC)),
        edit(
            "matching.fills",
            "in market.book[side.opposite]:",
            "in list(islice(market.book[side.opposite], 50)):",
        ),
    ),
    blind(
        "level-key-in-32-bits",
        "foundations",
        "Levels are sorted by a signed 32-bit count of millionths, which wraps above 2,147.48.",
        option(sell(1, "2140.00"), sell(1, "2150.00"), buy(1, "2150.00")),
        edit("book.Ladder.add", "self._sign * price", "self._sign * int32(price)"),
        edit("book.Ladder.remove", "self._sign * price", "self._sign * int32(price)"),
    ),
    blind(
        "empty-away-side-keeps-price",
        "foundations",
        "An away update with one side empty is merged into the last, so the old price still binds.",
        option(away("0.90", "1.00"), away("0.90", None), sell(5, "1.05"), buy(5, "1.05")),
        edit(
            "engine.away_market",
            "market.away[side] = price or None",
            "is_partial = command.bid or command.offer",
            "market.away[side] = price or (market.away[side] if is_partial else None)",
        ),
    ),
    blind(
        "valid-prices-remembered",
        "foundations",
        "A price that once passed the tick check is not checked again after the increment changes.",
        option(buy(1, "1.02", "a"), cancel("a"), NICKELS, buy(1, "1.02")),
        edit(
            "acceptance.objection",
            "not exchange.settings.increment.allows(terms.price)",
            "not (terms.price in memo or exchange.settings.increment.allows(terms.price))",
        ),
        edit(
            "order_flow.new_order",
            "if not reason:",
            "if not reason:",
            "    memo[terms.price] = True",
        ),
    ),
)
