"""Faults in options: overlays and entitlements."""

from .model import after, before, blind, edit
from .witnesses import (
    CUSTOMER,
    GTC,
    OVERLAYS,
    amend,
    buy,
    close,
    offer,
    opening,
    option,
    sell,
)

FAULTS = (
    blind(
        "small-size-fixed-at-receipt",
        "EDGX-21.8(g)(2)",
        "Whether an order is small is settled at receipt and survives a replace.",
        option(
            sell(50, "1.00"),
            offer(50, "1.00", firm="DPM"),
            buy(3, "0.90", "a"),
            amend("a", 20, "1.00"),
            **OVERLAYS,
        ),
        before("order_flow.route", "memo.setdefault(order, order.terms.qty)"),
        edit("entitlements.is_small_size", "order.terms.qty", "memo.get(order, order.terms.qty)"),
    ),
    blind(
        "registration-cached-by-firm",
        "EDGX-21.8(f)",
        "A firm that was once found unregistered stays so.",
        option(
            buy(1, "0.50", capacity=CUSTOMER, preferred_to="MM"),
            {"market_makers": ("DPM", "MM")},
            sell(100, "1.00"),
            offer(50, "1.00"),
            buy(10, "1.00", capacity=CUSTOMER, preferred_to="MM"),
            market_makers=("DPM",),
            **OVERLAYS,
        ),
        before(
            "exchange.Exchange.is_registered",
            "if firm in memo: return False",
            "if self.settings.market_makers is not None and firm not in "
            "self.settings.market_makers: memo[firm] = True",
        ),
    ),
    blind(
        "entitled-quote-sought-in-first-eight",
        "EDGX-21.8(g)",
        "The entitled quote is sought only among the eight entries held inline at a price.",
        option([sell(10, "1.00")] * 8, offer(10, "1.00", firm="DPM"), buy(5, "1.00"), **OVERLAYS),
        edit("entitlements.priority_quote_at_nbbo", "in at:", "in at[:8]:"),
    ),
    blind(
        "arrival-nbbo-kept-through-replace",
        "EDGX-21.8(h)(6)",
        "A replaced order tests entitlements against the NBBO of its first arrival.",
        option(
            sell(10, "1.10"),
            buy(4, "0.90", "a"),
            sell(10, "1.00"),
            offer(10, "1.00", firm="DPM"),
            amend("a", 4, "1.00"),
            **OVERLAYS,
        ),
        edit(
            "entry.protect",
            "if shared:",
            "order.contra_on_entry = memo.setdefault(order, reference) or reference",
            "if shared:",
        ),
    ),
    blind(
        "carried-customer-loses-priority",
        "EDGX-21.8(d)",
        "Orders are reloaded overnight without their customer capacity.",
        option(
            sell(10, "1.00", tif=GTC),
            sell(10, "1.00", tif=GTC, capacity=CUSTOMER),
            close(),
            opening(),
            buy(10, "1.00"),
            **OVERLAYS,
        ),
        after(
            "sessions.end_trading_day",
            "for o in ex.orders.values():",
            "    if o.is_priority_customer: o.terms = altered(o.terms, "
            "capacity=type(o.terms.capacity).BROKER_DEALER)",
        ),
    ),
)
