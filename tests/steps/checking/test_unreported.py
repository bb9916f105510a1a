"""A gateway that leaves a report out is at no fault, and hides none that a trade would show."""

import pytest

from bookcheck.adapters.interface import Report
from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.protocol import events
from bookcheck.protocol.commands import NewOrder

STOCK = "a stock on EDGX"
ELECTED = (
    "B1 buys 5 at 1.90, stop 2.00; S2 sells 1 at 2.00; B2 buys 1 at 2.00;"
    "the trades are:; | buy | sell | qty | price |; | B2 | S2 | 1 | 2.00 |;"
)
MOVED = (
    "the away market is 10.00 x 10.10; M1 buys 100 at 10.08, MDO; M1 rests with 100 at 10.00;"
    "the away market is 10.02 x 10.10;"
)
QUEUED = (
    "the settings change to:; | drill-through buffer | 0.10 |; S1 sells 1 at 2.00;"
    "B1 buys 5 at 2.50, GTC; the trades are:; | buy | sell | qty | price |; | B1 | S1 | 1 | 2.00 |;"
    "the RTH session ends;"
)


class Terse(ReferenceAdapter):
    def unreported(self):
        return frozenset(Report) - {Report.PEG_ENTRY}

    def handle(self, command):
        def is_said(event):
            is_peg = isinstance(event, events.Repriced) and event.id.startswith("M")
            is_entry = isinstance(command, NewOrder) and command.id == getattr(event, "id", None)
            return is_entry if is_peg else not isinstance(event, events.Triggered | events.Queued)

        return list(filter(is_said, super().handle(command)))


def trade(buy, qty, price):
    return f"the trades are:; | buy | sell | qty | price |; | {buy} | S9 | {qty} | {price} |"


@pytest.mark.parametrize(
    ("steps", "outcome"),
    [
        (ELECTED + "B1 rests with 5 at 1.90", "not-supported"),
        (ELECTED + "the book is empty", "not-supported"),
        (ELECTED + "B1 rests with 5 at 1.90; S9 sells 5 at 1.90;" + trade("B1", 5, 1.9), "passed"),
        (ELECTED + "B1 rests with 5 at 1.90; S9 sells 5 at 1.90; nothing trades", "failed"),
        (ELECTED + "B1 rests with 4 at 1.90", "failed"),
        (ELECTED + "B1 rests with 5 at 1.80", "failed"),
        (QUEUED + "B1 is queued at 2.50", "not-supported"),
        (QUEUED + "B1 is queued at 2.40", "failed"),
        (QUEUED + "B1 is cancelled or rejected", "failed"),
    ],
)
def test_stops_and_queued_orders(play, steps, outcome):
    assert play(steps, Terse).outcome == outcome


@pytest.mark.parametrize(
    ("steps", "outcome"),
    [
        ("nothing trades", "passed"),
        ("M1 rests with 100 at 10.02", "not-supported"),
        # The price last reported is stale, and must not earn a pass.
        ("M1 rests with 100 at 10.00", "not-supported"),
        ("M1 rests with 50 at 10.02", "failed"),
        ("the book is empty", "failed"),
        ("M1 rests with 100 at 10.02; S9 sells 100 at 9;" + trade("M1", 100, 10.02), "passed"),
        # Discretion would give this trade from any price below.
        (
            "M1 rests with 100 at 10.02; S9 sells 100 at 10.02;" + trade("M1", 100, 10.02),
            "not-supported",
        ),
    ],
)
def test_pegged_orders(play, steps, outcome):
    assert play(MOVED + steps, Terse, market=STOCK).outcome == outcome
