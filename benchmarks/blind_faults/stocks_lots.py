"""Faults in stocks: round lots and the two-sided obligation."""

from .model import after, before, blind, edit
from .witnesses import (
    away,
    bid,
    buy,
    cancel,
    identify,
    obligation,
    offer,
    offers,
    sell,
    stock,
)

FAULTS = (
    blind(
        "protected-quote-within-five-levels",
        "EDGX-11.6(s)(1)",
        "The search for a round lot stops after five prices.",
        stock(
            away("9.90", "10.50"),
            offers(6, 10, "10.10"),
            sell(100, "10.20"),
            sell(100, "9.00", mdo=True),
        ),
        edit(
            "nbbo._protected_quotation",
            "in market.quoted[side]:",
            "in islice(market.quoted[side], 5):",
        ),
    ),
    blind(
        "obligation-cached-until-next-quote",
        "EDGX-11.20(d)(1)",
        "A firm found compliant stays so until it sends or cancels an order.",
        stock(
            bid(100, "10.00"),
            offer(100, "10.10"),
            obligation("MM"),
            buy(50, "10.10"),
            obligation("MM"),
        ),
        edit(
            "obligation.check_obligation",
            "exchange.events",
            "key = request.symbol, ex.settings, ex.session",
            "met = met or key in memo.get(request.firm, ())",
            "if met: memo.setdefault(request.firm, set()).add(key)",
            "exchange.events",
        ),
        before("order_flow.route", "memo.pop(order.firm, None)"),
        before("exchange.Market.cancel", "memo.pop(order.firm, None)"),
    ),
    blind(
        "identification-inherited",
        "EDGX-11.20(d)(1)",
        "Identification is kept by firm and side, and passes to the firm's later orders.",
        stock(
            offer(100, "10.10"),
            buy(100, "10.00", "a", firm="MM"),
            identify("MM", "a"),
            cancel("a"),
            buy(100, "10.00", firm="MM"),
            obligation("MM"),
        ),
        edit(
            "obligation.identify_interest",
            "order.identified = True",
            "order.identified = memo[order.market, order.firm, order.side] = True",
        ),
        after("order_flow.receive", "order.identified = (market, terms.firm, terms.side) in memo"),
    ),
    blind(
        "one-identified-order-a-side",
        "EDGX-11.20(d)(1)",
        "A firm has one slot a side for identified interest, which a second order overwrites.",
        stock(
            offer(100, "10.10"),
            buy(100, "10.00", "a", firm="MM"),
            buy(100, "9.99", "b", firm="MM"),
            identify("MM", "a"),
            identify("MM", "b"),
            cancel("b"),
            obligation("MM"),
        ),
        edit(
            "obligation.identify_interest",
            "order.identified = True",
            "memo.get((order.market, order.firm, order.side), order).identified = False",
            "order.identified, memo[order.market, order.firm, order.side] = True, order",
        ),
    ),
    blind(
        "obligation-unit-changes-overnight",
        "EDGX-11.20(d)(1)",
        "The obligation reads the round lot once a day.",
        stock(
            bid(40, "300.00"),
            offer(40, "300.10"),
            obligation("MM"),
            {"round_lot": 40},
            obligation("MM"),
        ),
        edit(
            "obligation.unit_of_trading",
            "exchange.settings.round_lot",
            "memo.setdefault(ex.trading_day, exchange.settings.round_lot)",
        ),
    ),
)
