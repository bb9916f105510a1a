"""Faults in options: drill-through, market width and no bid."""

from .model import after, blind, edit
from .witnesses import (
    DRILL,
    GTC,
    NARROW,
    NICKELS,
    WIDTH,
    away,
    buy,
    close,
    option,
    sell,
    wait,
)

FAULTS = (
    blind(
        "drill-timer-one-series-a-slot",
        "EDGX-21.17(a)(4)(C)(i)",
        "A timer slot holds one series, so the later of two due together displaces the other.",
        option(
            sell(1, "1.00"),
            buy(5, "2.00"),
            sell(1, "1.00", symbol="X"),
            buy(5, "2.00", symbol="X"),
            wait(1000),
            **DRILL,
        ),
        edit("agenda.Agenda.wake_at", "[due].add(number)", "[due] = {number}"),
    ),
    blind(
        "drill-tick-fixed-at-start",
        "EDGX-21.17(a)(4)(C)(ii)",
        "A drill-through keeps the tick that it began with when it passes 3.00.",
        option(sell(1, "2.85"), buy(5, "4.00"), wait(2000), **DRILL, **NICKELS),
        edit(
            "drill_through.begin_iteration",
            "settings.increment.widen(price, side)",
            "Price(price + side.sign * (-side.sign * price % memo.setdefault(drill, "
            "settings.increment.at(drill.price))))",
        ),
    ),
    blind(
        "width-verdict-cached-until-away-moves",
        "EDGX-21.17(a)(1)",
        "The width verdict is refreshed by away quotes, and not by the exchange's own book.",
        option(buy(5, "1.00"), sell(1, "1.05"), sell(5, "3.00"), buy(1), buy(1), **NARROW),
        edit(
            "market_orders.fails_width_check",
            "market_is_too_wide(Nbbo(bid or ZERO, offer), limit)",
            "memo.setdefault((market, limit, *market.away.values()), "
            "market_is_too_wide(Nbbo(bid or ZERO, offer), limit))",
        ),
    ),
    blind(
        "width-in-doubles",
        "EDGX-21.17(a)(1)",
        "The width is compared in doubles, so one exactly at the limit may fail.",
        option(
            buy(5, "3.05"),
            sell(5, "8.05"),
            buy(1),
            buy(5, "11.10", symbol="X"),
            sell(5, "21.10", symbol="X"),
            buy(1, symbol="X"),
            **WIDTH,
        ),
        edit(
            "market_orders.market_is_too_wide",
            "nbbo.width > limit.of(nbbo.midpoint)",
            "nbbo.offer / 1e6 - nbbo.bid / 1e6 > float(limit.of(nbbo.midpoint)) / 1e6",
        ),
    ),
    blind(
        "no-bid-uses-last-offer-seen",
        "EDGX-21.17(a)(5)(A)(i)",
        "The no-bid rule keeps its offer until the away market changes or the day ends.",
        option(sell(1, "0.80"), sell(1), sell(1, "0.40"), sell(1)),
        edit(
            "market_orders.converted_limit",
            "national_best(market, Side.SELL)",
            "memo.setdefault((market, ex.trading_day, *market.away.values()), "
            "national_best(market, Side.SELL))",
        ),
    ),
    blind(
        "converted-sell-loses-gtc",
        "EDGX-21.17(a)(5)(A)(i)",
        "A market sell converted for want of a bid is rebuilt as a Day order.",
        option(sell(1, "0.40"), sell(1, tif=GTC), close()),
        after(
            "market_orders.survives_without_contra",
            "if order.limit and order.terms.time_in_force in ('gtc', 'gtd'): order.terms = "
            "altered(order.terms, time_in_force=TimeInForce.DAY)",
        ),
    ),
    blind(
        "empty-away-side-is-no-update",
        "EDGX-21.17(a)(5)(A)(i)",
        "An away update with no bid leaves the last bid in place.",
        option(away("0.05", "0.40"), away(None, "0.40"), sell(1)),
        edit(
            "engine.away_market",
            "price or None",
            "price or (market.away[side] if side is Side.BUY else None)",
        ),
    ),
)
