"""Faults in stocks: credit totals and their breach."""

from .model import after, before, blind, edit
from .witnesses import (
    away,
    buy,
    close,
    cross,
    limit,
    opening,
    stock,
)

FAULTS = (
    blind(
        "stock-net-position-carried-over",
        "EDGX-11.10.03(a)(2)",
        "The net total has a counter of its own, which the new day does not clear.",
        stock(
            limit("1500", kind="net"),
            cross(100, "10.00"),
            close(),
            opening(),
            cross(100, "10.00"),
            buy(100, "9.00"),
        ),
        edit(
            "credit.begin_new_day",
            "account.bought = account.sold = 0",
            "memo[id(account)] = memo.get(id(account), 0) + account.bought - account.sold",
            "account.bought = account.sold = 0",
        ),
        edit(
            "credit.net_total",
            "account.bought - account.sold",
            "account.bought - account.sold + memo.get(id(account), 0)",
        ),
    ),
    blind(
        "stock-totals-cleared-by-each-session",
        "foundations",
        "The totals are cleared at the end of GTH too.",
        stock(
            limit("1500"),
            close(),
            opening(1, "GTH"),
            cross(100, "10.00"),
            close("GTH"),
            opening(1),
            cross(100, "10.00"),
            buy(100, "9.00"),
        ),
        edit(
            "sessions.end_session",
            "exchange.session, exchange.is_open = ",
            "for account in exchange.accounts.values():",
            "    account.bought = account.sold = 0",
            "exchange.session, exchange.is_open = ",
        ),
    ),
    blind(
        "stock-breach-cancels-leave-pegs",
        "EDGX-11.8(g)",
        "A breach's cancels in other symbols do not wake their pegs.",
        stock(
            limit("500"),
            away("20.00", "20.10", "XYZ"),
            buy(100, "20.02", symbol="XYZ"),
            buy(100, "20.10", firm="P", mdo=True, symbol="XYZ"),
            cross(100, "10.00"),
        ),
        before("matching.execute", "memo['traded'] = (ex.events, order.market.number)"),
        before("credit.act_on_breach", "stirred = set(exchange.agenda.stirred)"),
        after(
            "credit.act_on_breach",
            "events, number = memo.get('traded', (None, None))",
            "if events is exchange.events:",
            "    kept = stirred | {number}",
            "    exchange.agenda.stirred[:] = [each for each in exchange.agenda.stirred"
            " if each in kept]",
        ),
    ),
)
