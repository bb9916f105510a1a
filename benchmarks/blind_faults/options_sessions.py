"""Faults in options: stops and sessions."""

from .model import before, blind, edit
from .witnesses import (
    DRILL,
    GTC,
    amend,
    buy,
    cancel,
    cboe,
    close,
    opening,
    option,
    sell,
)

FAULTS = (
    blind(
        "replace-releases-waiting-stop",
        "foundations",
        "A waiting stop whose size is raised goes down the path of a plain order.",
        option(sell(5, "1.00"), buy(1, "1.00", "a", stop="1.50"), amend("a", 2, "1.00")),
        edit(
            "order_flow.change",
            "order in market.stops",
            "order in market.stops and command.price != old_limit",
        ),
        edit(
            "order_flow.change",
            "keeps_place = command",
            "old_limit = order.limit",
            "keeps_place = command",
        ),
    ),
    blind(
        "cancel-does-not-wake-series",
        "Cboe-5.32(b)(2)",
        "A cancel does not wake the series, so orders adjusted behind it stay put.",
        cboe(sell(1, "1.00", "a"), buy(1, "1.00", post_only=True), cancel("a")),
        edit("exchange.Market.cancel", "self.stir()", "if 'withdrew' not in reason: self.stir()"),
    ),
    blind(
        "collar-outlives-its-opening",
        "EDGX-21.17(a)(4)(A)",
        "The first opening collar is used at every later opening.",
        option(
            close(),
            opening(1, collar=("0.90", "1.00")),
            sell(1, "2.00", tif=GTC),
            close(),
            buy(2, "3.00"),
            opening(2, collar=("1.90", "2.00")),
            **DRILL,
        ),
        before(
            "sessions.open_session",
            "if command.collar: command = altered(command, collar=memo.setdefault('collar', "
            "command.collar))",
        ),
    ),
    blind(
        "drill-price-becomes-queued-limit",
        "EDGX-21.17(a)(4)(C)(vii)",
        "An order in drill-through at the close is stored with its ranked price as its limit.",
        option(sell(1, "1.00"), buy(5, "2.00", tif=GTC), close(), **DRILL),
        edit(
            "sessions.conclude_drill_through",
            "queue(order)",
            "order.limit = order.limit and order.ranked",
            "queue(order)",
        ),
    ),
)
