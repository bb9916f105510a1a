"""Faults in options: stops and sessions."""

from .model import before, blind, edit
from .witnesses import (
    DRILL,
    GTD,
    ON_CLOSE,
    amend,
    buy,
    close,
    day,
    offers,
    opening,
    option,
    sale,
    sell,
)

FAULTS = (
    blind(
        "stop-batch-of-32",
        "foundations",
        "One price elects 32 stops at most, and the rest wait for another.",
        option([buy(1, "0.90", stop="1.00")] * 40, sale("1.00")),
        edit("concerned.stops_at", "order.entered)", "order.entered)[:32]"),
    ),
    blind(
        "stop-cascade-depth-limit",
        "foundations",
        "Sales stop electing stops once eight have entered in one command, unless all were "
        "elected at once.",
        option(
            offers(14, 1, "1.00"),
            [buy(1, "1.20", stop=f"1.{n:02}") for n in range(12)],
            buy(1, "1.00"),
        ),
        before(
            "exchange.Market.record_sale",
            "if self.stops and sum(type(e).__name__ == 'Triggered' for e in ex.events) >= 8: "
            "return",
        ),
    ),
    blind(
        "stop-reference-kept-for-the-day",
        "EDGX-21.17(a)(4)(D)",
        "Stops at one stop price reuse the reference of the first elected there that day.",
        option(
            sell(1, "1.00"),
            buy(1, stop="0.95"),
            sale("0.95"),
            sell(1, "1.50"),
            buy(2, stop="0.95"),
            sale("0.95"),
            **DRILL,
        ),
        edit(
            "stops.release",
            "Reference(national_best(market, order.side.opposite))",
            "memo.setdefault((market, order.side, order.terms.stop_price, ex.trading_day), "
            "Reference(national_best(market, order.side.opposite)))",
        ),
    ),
    blind(
        "replace-rearms-elected-stop",
        "foundations",
        "A stop-limit order that has been elected waits for its stop again when replaced.",
        option(
            buy(1, "0.90", "a", stop="1.00"), sale("1.00"), sell(1, "0.95"), amend("a", 1, "0.95")
        ),
        edit("order_flow.change", "order in market.stops", "terms.stop_price is not None"),
    ),
    blind(
        "day-stops-escape-expiry",
        "foundations",
        "The expiry sweep walks the book and misses stops that are waiting.",
        option(buy(1, "0.90", stop="1.00"), close(), opening(), sale("1.00")),
        edit(
            "sessions.end_trading_day",
            "if not lasts_until",
            "if order not in order.market.stops and not lasts_until",
        ),
    ),
    blind(
        "gtd-compared-by-day-of-month",
        "foundations",
        "The nightly purge compares a GTD date by its day of the month.",
        option(buy(1, "0.90", tif=GTD, expires=day(29)), close()),
        edit(
            "sessions.end_trading_day",
            "if not lasts_until",
            "if (order.terms.expires and order.terms.expires.day <= ex.trading_day.day) or not "
            "lasts_until",
        ),
    ),
    blind(
        "queue-opens-in-id-order",
        "foundations",
        "Queued orders enter in the order of their ids as text.",
        option(close(), buy(1, "1.00", "9"), buy(1, "1.00", "10"), opening(), sell(1, "1.00")),
        edit("sessions.open_session", "order.entered", "order.id"),
    ),
    blind(
        "on-close-list-skips-every-second",
        "foundations",
        "On-close orders are removed from a list while it is walked, so every second one "
        "expires unentered.",
        option(sell(5, "1.00"), [buy(1, "1.00", tif=ON_CLOSE)] * 3, close()),
        edit(
            "sessions.end_trading_day",
            "while market.on_close:",
            "for waiting in list(market.on_close)[::2]:",
        ),
        edit("sessions.end_trading_day", "next(iter(market.on_close))", "waiting"),
    ),
)
