"""Faults in options: price adjust and bulk quotes."""

from .model import after, before, blind, edit
from .witnesses import (
    FINGER,
    away,
    bid,
    buy,
    cboe,
    offer,
    sell,
)

FAULTS = (
    blind(
        "multiple-adjust-counter-runs-out",
        "Cboe-5.32(b)(2)(B)",
        "An order stops following the market after 15 adjustments, all that four bits count.",
        cboe(
            away("0.90", "1.00"),
            buy(5, "2.00", multiple_adjust=True),
            [away("0.90", f"1.{n:02}") for n in range(1, 20)],
        ),
        before("price_adjust.improved_price", "if memo.get(order, 0) >= 15: return None"),
        edit(
            "reactions.release_adjusted",
            "matching.take(order, price)",
            "memo[order] = memo.get(order, 0) + 1",
            "matching.take(order, price)",
        ),
    ),
    blind(
        "quote-index-ignores-series",
        "foundations",
        "A firm's quotes are indexed by side alone, so one series cancels another's.",
        cboe(bid(5, "1.00"), bid(5, "2.00", symbol="X")),
        after("exchange.Market.__init__", "self.quotes = memo.setdefault('quotes', {})"),
        edit("order_flow.new_order", "market.cancel(last", "last.market.cancel(last"),
    ),
    blind(
        "reduced-quote-leaves-index",
        "foundations",
        "A quote that is reduced in place drops out of its firm's index.",
        cboe(offer(10, "1.00"), offer(5, "1.00"), offer(5, "1.10"), buy(5, "1.00")),
        after("order_flow.take_over", "del market.quotes[terms.firm, terms.side]"),
    ),
    blind(
        "fat-finger-band-stale",
        "Cboe-5.34(a)(5)",
        "The fat finger band follows away quotes and sales, but not resting orders.",
        cboe(sell(1, "2.00"), bid(1, "1.00"), sell(1, "1.20"), bid(1, "1.90"), **FINGER),
        edit(
            "fat_finger.is_fat_finger",
            "base = price if",
            "contra = memo.setdefault((market, side, market.last_sale, *market.away.values()), "
            "contra)",
            "base = price if",
        ),
    ),
)
