"""Faults in stocks: the NBBO and the away market."""

from .model import after, before, blind, edit
from .witnesses import (
    GTC,
    IOC,
    away,
    buy,
    close,
    offers,
    opening,
    sell,
    stock,
)

FAULTS = (
    blind(
        "stock-protected-scan-depth",
        "EDGX-11.6(s)(1)",
        "The search for a protected quotation gives up after ten levels of odd lots.",
        stock(
            away("9.00", "11.00"),
            offers(10, 1, "10.00"),
            sell(100, "10.20"),
            sell(100, "9.50", mdo=True),
        ),
        edit(
            "nbbo._protected_quotation",
            "in market.quoted[side]:",
            "in islice(market.quoted[side], 10):",
        ),
        edit(
            "nbbo._first_round_lot_in_all",
            "in market.quoted[side]:",
            "in islice(market.quoted[side], 10):",
        ),
    ),
    blind(
        "stock-withdrawn-away-side-kept",
        "foundations",
        "An away update with one side empty leaves that side's last price in place.",
        stock(
            away("10.00", "10.05"),
            away("10.00", None),
            sell(100, "10.08"),
            buy(100, "10.08", tif=IOC),
        ),
        edit(
            "engine.away_market",
            "price or None",
            "price or (market.away[side] if command.bid or command.offer else None)",
        ),
    ),
    blind(
        "stock-away-frozen-between-sessions",
        "foundations",
        "Away updates are dropped while no session is open, so the opening uses the"
        " last session's.",
        stock(
            away("10.00", "10.10"),
            sell(100, "10.08", tif=GTC),
            close(),
            away("10.00", "10.05"),
            opening(),
            buy(100, "10.08", tif=IOC),
        ),
        before("engine.away_market", "if not exchange.is_open and memo:", "    return"),
        after("sessions.end_session", "memo['has_closed'] = True"),
    ),
    blind(
        "stock-crossed-hidden-top-level-only",
        "foundations",
        "When the away market moves through hidden orders, only the best level gives way.",
        stock(
            away("10.00", "10.10"),
            buy(100, "10.08", displayed=False),
            buy(100, "10.07", displayed=False),
            away("10.00", "10.05"),
            sell(100, "10.00"),
        ),
        edit("hidden_orders.overtaken", "in levels for", "in islice(levels, 1) for"),
    ),
)
