"""Faults in stocks: credit limits and alerts."""

from .model import blind, edit
from .witnesses import (
    alerts,
    amend,
    buy,
    close,
    cross,
    limit,
    member,
    opening,
    sell,
    stock,
)

FAULTS = (
    blind(
        "gross-total-in-32-bit-cents",
        "EDGX-11.10.03(a)(1)",
        "The gross total is a signed 32-bit count of cents.",
        stock(limit("25000000"), [cross(50000, "200.00")] * 3, buy(100, "1.00")),
        edit(
            "credit.gross_total",
            "account.bought + account.sold",
            "(account.bought + account.sold) % PENNY + int32((account.bought + account.sold) //"
            " PENNY) * PENNY",
        ),
    ),
    blind(
        "notional-in-whole-cents",
        "EDGX-11.10.03(a)(1)",
        "Each trade's value is truncated to cents before it is added up.",
        stock(limit("1.51"), [cross(1, "0.5099")] * 3, buy(100, "0.10")),
        edit("matching.execute", "bought += qty * price", "bought += qty * price // PENNY * PENNY"),
        edit("matching.execute", "sold += qty * price", "sold += qty * price // PENNY * PENNY"),
    ),
    blind(
        "totals-reset-at-every-close",
        "foundations",
        "The day's totals are also cleared when GTH ends.",
        stock(
            close(),
            opening(1, "GTH"),
            limit("1500"),
            cross(100, "10.00"),
            close("GTH"),
            opening(),
            cross(100, "10.00"),
            buy(100, "1.00"),
        ),
        edit(
            "sessions.end_session",
            "exchange.session, exchange.is_open =",
            "credit.begin_new_day(exchange)",
            "exchange.session, exchange.is_open =",
        ),
    ),
    blind(
        "alert-latch-survives-the-night",
        "EDGX-11.10.03(d)",
        "The record that an alert was sent is not cleared overnight.",
        stock(
            limit("1500"),
            alerts("50"),
            cross(100, "10.00"),
            close(),
            opening(),
            cross(100, "10.00"),
        ),
        edit("credit.begin_new_day", "account.controls.alerted.clear()", "pass"),
    ),
    blind(
        "one-alert-subscriber",
        "EDGX-11.10.03(d)",
        "An MPID has one slot for alerts, so the clearing member displaces the member.",
        stock(
            member("B", ("B",), "C"),
            limit("1500"),
            alerts("50"),
            alerts("60", "C"),
            cross(100, "10.00"),
        ),
        edit(
            "requests.enable_alerts",
            "credit.controls_of(",
            "credit.controls_of(request.mpid, exchange).alert_levels.clear()",
            "credit.controls_of(",
        ),
    ),
    blind(
        "breach-cancels-fifty",
        "EDGX-11.10.03(e)",
        "A breach cancels one page of 50 orders.",
        stock(limit("500"), [buy(100, "9.00")] * 60, cross(100, "10.00")),
        edit("credit.act_on_breach", "order.firm == mpid]", "order.firm == mpid][:50]"),
    ),
    blind(
        "breach-misses-replaced-orders",
        "EDGX-11.10.03(e)",
        "An order that loses its place drops out of the firm's list, and survives a breach.",
        stock(
            limit("500"),
            buy(100, "9.00", "a"),
            amend("a", 100, "9.01"),
            cross(100, "10.00"),
            sell(100, "9.01"),
        ),
        edit("order_flow.change", "market.lift(order)", "market.lift(order)", "memo[order] = True"),
        edit(
            "credit.act_on_breach",
            "order.firm == mpid]",
            "order.firm == mpid and order not in memo]",
        ),
    ),
)
