"""Faults in options: closes, openings and expiry."""

from .model import before, blind, edit
from .witnesses import (
    DRILL,
    GTC,
    ON_CLOSE,
    buy,
    close,
    opening,
    option,
    sell,
)

FAULTS = (
    blind(
        "on-close-runs-once",
        "foundations",
        "The flag that a series has run its close is never cleared,"
        " so later on-close orders expire.",
        option(
            buy(1, "0.50", tif=ON_CLOSE),
            close(),
            opening(),
            sell(5, "1.00"),
            buy(5, "1.00", tif=ON_CLOSE),
            close(),
        ),
        edit(
            "sessions.end_trading_day",
            "while market.on_close:",
            "has_run = memo.get(market)",
            "memo[market] = has_run or bool(market.on_close)",
            "while market.on_close and not has_run:",
        ),
    ),
    blind(
        "collar-outlives-its-opening",
        "EDGX-21.17(a)(4)(A)",
        "An opening with no collar uses the collar of an earlier one.",
        option(
            close(),
            opening(1, collar=("0.90", "1.00")),
            sell(5, "1.50", tif=GTC),
            close(),
            buy(5, "2.00"),
            opening(2),
            **DRILL,
        ),
        before(
            "sessions.open_session",
            "if not exchange.is_open:",
            "    memo['collar'] = command.collar or memo.get('collar')",
            "    command = altered(command, collar=memo['collar'])",
        ),
    ),
)
