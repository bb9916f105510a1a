"""Faults in stocks: round lots and the two-sided obligation."""

from .model import before, blind, edit
from .witnesses import (
    away,
    bid,
    buy,
    obligation,
    offer,
    offers,
    sell,
    stock,
)

FAULTS = (
    blind(
        "round-lot-cached-by-symbol",
        "EDGX-11.6(s)(1)",
        "The NBBO keeps the round lot that it first used.",
        stock(
            away("10.00", "10.10"),
            buy(40, "10.02"),
            buy(100, "10.50", mdo=True),
            {"round_lot": 40},
            away("10.00", "10.11"),
        ),
        edit(
            "nbbo.is_protected",
            "exchange.settings.round_lot",
            "memo.setdefault('lot', exchange.settings.round_lot)",
        ),
    ),
    blind(
        "round-lot-flag-set-on-entry",
        "EDGX-11.6(s)(1)",
        "An order stays protected after fills leave it an odd lot.",
        stock(
            away("10.00", "10.10"),
            buy(100, "10.02"),
            buy(100, "10.50", mdo=True),
            sell(60, "10.02"),
        ),
        before(
            "nbbo.is_protected",
            "return any(o.terms.qty >= ex.settings.round_lot for o in at_one_price if "
            "can_set_nbbo(o))",
        ),
    ),
    blind(
        "obligation-scans-ten-levels",
        "EDGX-11.20(d)(1)",
        "The obligation is checked against the best ten prices only.",
        stock(bid(100, "10.00"), offers(10, 100, "10.01"), offer(100, "10.20"), obligation("MM")),
        edit(
            "obligation.quotes_a_side", "in market.book[side]", "in islice(market.book[side], 10)"
        ),
    ),
    blind(
        "obligation-counts-any-symbol",
        "EDGX-11.20(d)(1)",
        "A firm's quoted sides are tracked without the symbol.",
        stock(bid(100, "10.00"), offer(100, "10.10", symbol="X"), obligation("MM")),
        edit(
            "obligation.meets_obligation",
            "quotes_a_side(firm, market, side)",
            "any(quotes_a_side(firm, each, side) for each in ex.by_number)",
        ),
    ),
)
