"""Faults in options: the Customer Overlay and participation entitlements."""

from .model import after, blind, edit
from .witnesses import (
    CUSTOMER,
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
        "dpm-cached-per-series",
        "EDGX-22.2(g)",
        "A series remembers the DPM of its first allocation after another firm is appointed.",
        option(
            offer(20, "1.00", firm="DPM"),
            offer(20, "1.00"),
            buy(2, "1.00"),
            {"dpm": "MM"},
            buy(4, "1.00"),
            **OVERLAYS,
        ),
        edit(
            "entitlements.entitlement",
            "dpm = appointed_dpm(exchange)",
            "dpm = appointed_dpm(exchange)",
            "dpm = dpm and memo.setdefault(order.market, dpm)",
        ),
    ),
    blind(
        "small-size-flag-survives-replace",
        "EDGX-21.8(g)(2)",
        "An order is marked small on receipt, and the mark is not worked out again on a replace.",
        option(
            offer(50, "1.00", firm="DPM"),
            sell(50, "1.00"),
            buy(3, "0.95", "a"),
            amend("a", 20, "1.00"),
            **OVERLAYS,
        ),
        after("order_flow.receive", "memo[order] = terms.qty"),
        edit("entitlements.is_small_size", "order.terms.qty", "memo[order]"),
    ),
    blind(
        "entitlement-share-from-entered-size",
        "EDGX-21.8(g)(1)",
        "An entitled quote's proportion is worked out from the size it had before any fills.",
        option(
            offer(100, "1.00", firm="DPM"),
            buy(80, "1.00"),
            sell(80, "1.00"),
            buy(20, "1.00"),
            **OVERLAYS,
        ),
        edit(
            "entitlements.participation",
            "pro_rata_share(quote, interest, balance)",
            "min(balance, Fraction(balance * quote.terms.qty, size_of(interest)))",
        ),
    ),
    blind(
        "preference-left-in-firm-buffer",
        "EDGX-21.8(h)(2)",
        "A customer order that names no PMM inherits the one on its firm's last customer order.",
        option(
            offer(50, "1.00"),
            sell(50, "1.00"),
            buy(1, "0.50", capacity=CUSTOMER, preferred_to="MM"),
            buy(20, "1.00", capacity=CUSTOMER),
            **OVERLAYS,
        ),
        edit(
            "order_flow.receive",
            "if terms.quote:",
            "if order.is_priority_customer:",
            "    memo[terms.firm] = order.preferred_to = order.preferred_to or"
            " memo.get(terms.firm)",
            "if terms.quote:",
        ),
    ),
    blind(
        "preference-lost-in-queue",
        "EDGX-21.8(f)(1)",
        "The Queuing Book does not store an order's PMM.",
        option(
            close(),
            opening(1, "GTH"),
            offer(50, "1.00"),
            sell(50, "1.00"),
            close("GTH"),
            buy(20, "1.00", capacity=CUSTOMER, preferred_to="MM"),
            opening(),
            **OVERLAYS,
        ),
        after("sessions.queue", "order.preferred_to = None"),
    ),
)
