"""Faults in options: price adjust and bulk quotes."""

from .model import after, before, blind, edit
from .witnesses import (
    amend,
    away,
    bid,
    buy,
    cancel,
    cboe,
    offer,
    sell,
)

FAULTS = (
    blind(
        "adjusted-released-eight-at-a-time",
        "Cboe-5.32(b)(2)",
        "One market change looks at the eight oldest adjusted orders only.",
        cboe(away("0.90", "1.00"), [buy(1, "1.00")] * 10, away("0.90", "1.10")),
        edit("price_adjust.in_order_of_receipt", "order.entered)", "order.entered)[:8]"),
    ),
    blind(
        "adjusted-list-swap-removes",
        "Cboe-5.32(b)(3)",
        "A cancelled adjusted order's place in the release list goes to the newest.",
        cboe(
            away("0.90", "1.00"),
            buy(1, "1.00", "a"),
            [buy(1, "1.00")] * 3,
            cancel("a"),
            away("0.90", "1.10"),
            sell(1, "1.00"),
        ),
        before(
            "order_flow.cancel",
            "o = ex.orders.get(command.id)",
            "if o and o in o.market.adjusted:",
            "    memo[max(o.market.adjusted, key=lambda e: memo.get(e, e.entered))] = "
            "memo.get(o, o.entered)",
        ),
        edit("price_adjust.in_order_of_receipt", "order.entered", "memo.get(order, order.entered)"),
    ),
    blind(
        "locked-price-survives-replace",
        "Cboe-5.32(b)(2)(A)",
        "A replace leaves the price that the order first locked as its cap.",
        cboe(
            away("0.90", "1.00"), buy(1, "1.05", "a"), away("0.90", "1.20"), amend("a", 1, "1.10")
        ),
        edit(
            "order_flow.change",
            "market.lift(order)",
            "locked = order.first_locked",
            "market.lift(order)",
            "order.first_locked = locked",
        ),
    ),
    blind(
        "fill-does-not-release-adjusted",
        "Cboe-5.32(b)(2)",
        "A contra order that leaves by trading does not wake the orders adjusted behind it.",
        cboe(sell(1, "1.00"), buy(1, "1.00", post_only=True), buy(1, "1.00")),
        edit("exchange.Market._unrank", "if self.adjusted:", "if self.adjusted and order.open:"),
    ),
    blind(
        "partial-fill-ends-adjustment",
        "Cboe-5.32(b)(2)",
        "A partial fill takes an order off the list of those adjusted.",
        cboe(away("0.90", "1.00"), buy(5, "1.00"), sell(1, "0.99"), away("0.90", "1.10")),
        after("matching.execute", "market.adjusted.pop(resting, None)"),
    ),
    blind(
        "one-aon-displaced-a-price",
        "Cboe-5.32(b)(1)(C)(ii)",
        "Moving AON orders while walking their queue skips every second one.",
        cboe([sell(10, "1.00", all_or_none=True)] * 3, bid(1, "1.00")),
        edit(
            "price_adjust.displace_resting_aons",
            "level.queues[ALL_OR_NONE]]",
            "list(level.queues[ALL_OR_NONE])[::2]]",
        ),
    ),
    blind(
        "quote-decrease-against-sent-size",
        "foundations",
        "A refreshed quote keeps its place if it is below the size last sent.",
        cboe(offer(10, "1.00"), sell(10, "1.00"), buy(6, "1.00"), offer(8, "1.00"), buy(1, "1.00")),
        edit("order_flow.only_reduces", "order.open", "order.terms.qty"),
    ),
    blind(
        "same-quote-dropped-as-duplicate",
        "foundations",
        "A quote equal to the last one sent does not restore the size that has traded.",
        cboe(offer(10, "1.00"), buy(6, "1.00"), offer(10, "1.00"), buy(10, "1.00")),
        edit(
            "order_flow.new_order",
            "if not reason and last.ranked and",
            "if not reason and last.ranked and altered(last.terms, id=terms.id) == terms and "
            "last.open < terms.qty:",
            "    left = last.open",
            "    take_over(last, last.ranked, terms)",
            "    last.open = left",
            "    return",
            "if not reason and last.ranked and",
        ),
    ),
    blind(
        "quote-table-holds-32-firms",
        "foundations",
        "A series indexes 64 quotes, and later firms' quotes are never replaced.",
        cboe(
            [[bid(1, "1.00", firm=f"M{n}"), offer(1, "1.10", firm=f"M{n}")] for n in range(34)],
            bid(1, "0.99", firm="M33"),
        ),
        edit(
            "order_flow.receive",
            "if terms.quote:",
            "if terms.quote and (len(market.quotes) < 64 or (terms.firm, terms.side) in "
            "market.quotes):",
        ),
    ),
    blind(
        "maker-flag-from-head-of-queue",
        "Cboe-5.32(c)(6)",
        "A price counts as holding a market maker only if its first order is one.",
        cboe(sell(1, "1.00"), offer(5, "1.00", firm="M2"), sell(5, "1.01"), bid(5, "1.01")),
        edit(
            "price_adjust.market_maker_contra",
            "if each.is_market_maker",
            "if heads.setdefault(price, each).is_market_maker",
        ),
        before("price_adjust.market_maker_contra", "heads = {}"),
    ),
)
