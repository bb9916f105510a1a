"""Faults in stocks: members, alerts and the two-sided obligation."""

from .model import blind, edit
from .witnesses import (
    alerts,
    bid,
    close,
    cross,
    identify,
    limit,
    obligation,
    opening,
    sell,
    stock,
)

FAULTS = (
    blind(
        "stock-alert-latch-survives-night",
        "EDGX-11.10.03(d)",
        "The mark that an alert was sent survives the night, and silences the next day's.",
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
        "stock-alert-threshold-cached",
        "EDGX-11.10.03(d)",
        "An alert level is turned into dollars once, and does not follow a change of the limit.",
        stock(limit("10000"), alerts("50"), limit("1500"), cross(100, "10.00")),
        edit(
            "credit.newly_approached",
            "level * controls.limits[limit]",
            "memo.setdefault((id(controls), firm, limit, level), level * controls.limits[limit])",
        ),
    ),
    blind(
        "stock-identified-order-one-per-side",
        "EDGX-11.20(d)(1)",
        "A firm has one identified order a side for all symbols, and each new one"
        " displaces the last.",
        stock(
            bid(100, "10.00"),
            sell(100, "10.05", "a", firm="MM"),
            identify("MM", "a"),
            sell(100, "20.05", "b", firm="MM", symbol="XYZ"),
            identify("MM", "b"),
            obligation("MM"),
        ),
        edit(
            "obligation.identify_interest",
            "order.identified = True",
            "memo.get((order.firm, order.side), order).identified = False",
            "memo[order.firm, order.side] = order",
            "order.identified = True",
        ),
    ),
)
