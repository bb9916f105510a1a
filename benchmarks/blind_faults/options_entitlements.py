"""Faults in options: overlays and entitlements."""

from .model import before, blind, edit
from .witnesses import (
    CUSTOMER,
    OVERLAYS,
    buy,
    cancel,
    cross,
    offer,
    option,
    sale,
    sell,
)

FAULTS = (
    blind(
        "dpm-looked-up-once",
        "EDGX-21.8(g)",
        "The DPM is cached at the first allocation and outlives a new appointment.",
        option(
            cross(1, "1.00"),
            {"dpm": "MM"},
            sell(10, "1.00"),
            offer(10, "1.00"),
            buy(4, "1.00"),
            **OVERLAYS,
        ),
        edit(
            "entitlements.appointed_dpm",
            "exchange.settings.dpm if",
            "memo.setdefault('dpm', exchange.settings.dpm) if",
        ),
    ),
    blind(
        "preference-left-in-pooled-order",
        "EDGX-21.8(f)",
        "A firm's next customer order inherits the preference of its last.",
        option(
            sell(100, "1.00"),
            offer(50, "1.00"),
            buy(10, "1.00", capacity=CUSTOMER, preferred_to="MM"),
            buy(10, "1.00", capacity=CUSTOMER),
            **OVERLAYS,
        ),
        edit(
            "order_flow.receive",
            "if terms.quote:",
            "if order.is_priority_customer:",
            "    own = order.preferred_to",
            "    order.preferred_to, memo[terms.firm] = own or memo.get(terms.firm), own",
            "if terms.quote:",
        ),
    ),
    blind(
        "others-counted-at-their-peak",
        "EDGX-21.8(g)(1)",
        "The count of others beside a quote never falls once it has traded.",
        option(
            offer(50, "1.00", firm="DPM"),
            sell(100, "1.00", "a"),
            sell(100, "1.00"),
            buy(10, "1.00"),
            cancel("a"),
            buy(20, "1.00"),
            **OVERLAYS,
        ),
        edit(
            "entitlements.count_others",
            "return len(interest) - 1",
            "memo[quote] = max(memo.get(quote, 0), len(interest) - 1)",
            "return memo[quote]",
        ),
    ),
    blind(
        "elected-stop-loses-preference",
        "EDGX-21.8(f)",
        "An order that waited off the book enters without its preference.",
        option(
            sell(100, "1.00"),
            offer(50, "1.00"),
            buy(10, "1.00", stop="0.95", capacity=CUSTOMER, preferred_to="MM"),
            sale("0.95"),
            **OVERLAYS,
        ),
        before("entry.activate", "order.preferred_to = None"),
    ),
)
