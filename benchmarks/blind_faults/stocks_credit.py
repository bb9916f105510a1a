"""Faults in stocks: credit limits and alerts."""

from .model import before, blind, edit
from .witnesses import (
    alerts,
    allocate,
    away,
    buy,
    close,
    cross,
    limit,
    member,
    opening,
    revoke,
    sell,
    stock,
    view,
)

FAULTS = (
    blind(
        "credit-compared-in-float32",
        "EDGX-11.10.03(e)",
        "Totals and limits are compared as single-precision dollars.",
        stock(limit("1000000"), cross(10000, "100.00"), cross(1, "0.01"), buy(100, "1.00")),
        before("credit.is_breach", "total, amount = float32(total / 1e6), float32(amount / 1e6)"),
    ),
    blind(
        "unlimited-totals-survive-the-night",
        "EDGX-11.10.03(a)(2)",
        "The nightly reset skips accounts that have no limit yet.",
        stock(
            cross(100, "10.00"),
            close(),
            opening(),
            limit("1500"),
            cross(100, "10.00"),
            buy(100, "1.00"),
        ),
        edit("credit.begin_new_day", "account.bought =", "if account.controls: account.bought ="),
    ),
    blind(
        "alert-threshold-precomputed",
        "EDGX-11.10.03(d)",
        "An alert's amount is worked out once, and misses a change of the limit.",
        stock(limit("10000"), alerts("50"), limit("1500"), cross(100, "10.00")),
        edit(
            "credit.newly_approached",
            "level * controls.limits[limit]",
            "memo.setdefault((id(controls), firm, limit, level), level * controls.limits[limit])",
        ),
    ),
    blind(
        "breach-misses-waiting-orders",
        "EDGX-11.10.03(e)",
        "A breach walks the books, and misses stops and on-close orders.",
        stock(limit("500"), buy(100, "11.00", stop="10.50"), cross(100, "10.00")),
        edit(
            "credit.act_on_breach",
            "order.firm == mpid]",
            "order.firm == mpid and order not in order.market.stops and order not in "
            "order.market.on_close]",
        ),
    ),
    blind(
        "discretion-booked-at-peg",
        "EDGX-11.10.03(a)(1)",
        "A resting order's credit is charged at its ranked price, even when it uses discretion.",
        stock(
            away("10.00", "10.10"),
            limit("1002"),
            buy(100, "10.50", mdo=True),
            sell(100, "10.04"),
            buy(100, "1.00"),
        ),
        edit(
            "matching.execute",
            "bought += qty * price",
            "bought += qty * (resting.ranked if buy is resting.terms else price)",
        ),
        edit(
            "matching.execute",
            "sold += qty * price",
            "sold += qty * (resting.ranked if sell is resting.terms else price)",
        ),
    ),
    blind(
        "self-trade-loses-an-update",
        "EDGX-11.10.03(a)(1)",
        "When a firm trades with itself, the sale's update overwrites the purchase's.",
        stock(limit("1500"), cross(100, "10.00", firm="B"), buy(100, "1.00")),
        edit(
            "matching.execute",
            "exchange.accounts[buy.firm]",
            "if buy.firm != sell.firm: exchange.accounts[buy.firm]",
        ),
    ),
    blind(
        "one-blocked-flag-for-two-limits",
        "EDGX-11.10.03(e)",
        "One flag serves both limits, so raising either lifts the block until the next trade.",
        stock(
            limit("500"),
            limit("5000", kind="net"),
            cross(100, "10.00"),
            limit("6000", kind="net"),
            buy(100, "1.00"),
        ),
        before(
            "credit.change_limits",
            "c = controls_of(mpid, exchange)",
            "if c.breached and any(limits.get(k, 0) > v for k, v in c.limits.items() if k not "
            "in c.breached):",
            "    c.breached.clear()",
            "    c.limits = limits",
            "    return",
        ),
    ),
    blind(
        "responsible-firm-cached",
        "EDGX-11.10.03(c)",
        "A clearing member that has set a limit may still do so after its authority is revoked.",
        stock(
            member("B", ("B",), "C"),
            allocate("B", "C"),
            limit("5000", by="C"),
            revoke("B"),
            limit("500", by="C"),
            view("B", "B"),
        ),
        edit(
            "requests.set_credit_limit",
            "if request.by != exchange",
            "if (request.by, request.mpid) not in memo and request.by != exchange",
        ),
        edit(
            "requests.set_credit_limit",
            "controls = credit",
            "if request.by != ex.members.owner_of(request.mpid): memo[request.by, request.mpid]"
            " = True",
            "controls = credit",
        ),
    ),
    blind(
        "member-holds-eight-mpids",
        "EDGX-11.10.03(b)(1)",
        "A member's record has room for eight MPIDs.",
        stock(
            member("M", tuple(f"M{n}" for n in range(10))), limit("500", "M9", "M"), view("M", "M9")
        ),
        edit("members.Members.mpids_of", "[member].mpids", "[member].mpids[:8]"),
    ),
)
