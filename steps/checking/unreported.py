"""Checks on orders whose state a gateway does not report.

Such a check neither passes nor fails. Unless a trade bears it out, the scenario is not supported.
"""

from collections.abc import Sequence
from typing import NamedTuple

from bookcheck.adapters.interface import Adapter, Report
from bookcheck.protocol import commands, events
from bookcheck.protocol.commands import Command, NewOrder
from bookcheck.protocol.events import Event
from bookcheck.protocol.prices import Price
from bookcheck.protocol.settings import Session
from bookcheck.steps import script
from bookcheck.steps.checking.dialogue import Dialogue, NotSupportedError
from bookcheck.steps.checking.tracked_order import State, TrackedOrder
from bookcheck.steps.script import BookRow, Check


class _Doubt(NamedTuple):
    order: TrackedOrder
    report: Report
    price: Price | None
    """Where the check would have it rest; `None` for off the book."""
    next_exchange: int


class Unreported:
    def __init__(self, adapter: Adapter, dialogue: Dialogue) -> None:
        self._adapter, self._dialogue = adapter, dialogue
        self._read = 0
        self._is_queuing = False
        self._unsure: dict[str, Report] = {}
        self._doubts: list[_Doubt] = []

    def decidable(self, check: Check) -> Check | None:
        """As much of the check as the engine's reports can decide."""
        if not (silent := self._adapter.unreported()):
            return check
        for command, reply in self._dialogue.history[self._read :]:
            self._follow(command, reply, silent)
        self._read = len(self._dialogue.history)
        orders = self._dialogue.ledger.orders
        match check:
            case script.Rests(id, qty, price) if self._doubt(orders[id], qty, price):
                return None
            case script.IsQueued(id, price) if self._unsure.get(id) is Report.QUEUING:
                order = orders[id]
                if order.price != order.limit and price == order.limit:
                    return None if self._doubt(order, order.open, None) else check
            case script.BookIs(rows):
                return script.BookIs(self._rows_as_reported(rows))
        return check

    def conclude(self) -> None:
        for doubt in self._doubts:
            if not self._is_borne_out(doubt):
                raise NotSupportedError(
                    f"the gateway does not report {doubt.report}, "
                    f"and no trade shows what became of {doubt.order.id}"
                )

    def _follow(self, command: Command, reply: Sequence[Event], silent: frozenset[Report]) -> None:
        orders = self._dialogue.ledger.orders
        if isinstance(command, commands.Reset | commands.OpenSession):
            self._is_queuing = command.session is Session.QUEUING
        if Report.PEG_MOVE in silent:
            pegged = [id for id, order in orders.items() if order.terms.mdo]
            self._unsure |= dict.fromkeys(pegged, Report.PEG_MOVE)
        if isinstance(command, NewOrder):
            self._unsure.pop(command.id, None)
            if Report.PEG_ENTRY in silent and command.mdo:
                self._unsure[command.id] = Report.PEG_ENTRY
            if Report.TRIGGER in silent and command.stop_price and command.price:
                self._unsure[command.id] = Report.TRIGGER
            elif Report.QUEUING in silent and self._is_queuing and not command.stop_price:
                self._unsure[command.id] = Report.QUEUING
        if isinstance(command, commands.EndSession):
            self._is_queuing = True
            moved = [id for id, order in orders.items() if order.price != order.limit]
            self._unsure |= dict.fromkeys(moved if Report.QUEUING in silent else (), Report.QUEUING)
        for event in reply:
            if isinstance(event, events.Repriced | events.Queued | events.Triggered):
                self._unsure.pop(event.id, None)

    def _doubt(self, order: TrackedOrder, qty: int, price: Price | None) -> bool:
        """Says whether the order may be as the check has it, for all that was reported."""
        report = self._unsure.get(order.id)
        if report is None or not order.is_open or order.open != qty:
            return False
        if report is Report.TRIGGER and (price not in (None, order.limit) or self._is_idle(order)):
            return False
        if report is Report.QUEUING and not self._is_queuing and order.price == order.limit:
            return False
        self._doubts.append(_Doubt(order, report, price, self._read))
        return True

    def _is_idle(self, stop: TrackedOrder) -> bool:
        """Whether the stop would have traded, had it been elected."""
        terms = stop.terms
        return not (terms.all_or_none or terms.post_only) and any(
            (other.terms.symbol, other.terms.side) == (terms.symbol, terms.side.opposite)
            and not other.terms.all_or_none
            and stop.limit
            and other.price
            and terms.side.reaches(stop.limit, other.price)
            for other in self._dialogue.ledger.resting()
        )

    def _rows_as_reported(self, rows: Sequence[BookRow]) -> tuple[BookRow, ...]:
        expected = {row.id: row for row in rows}
        for id in self._unsure:
            order, row = self._dialogue.ledger.orders[id], expected.get(id)
            if row is None and self._unsure[id] in (Report.PEG_ENTRY, Report.PEG_MOVE):
                continue
            if self._doubt(order, row.qty if row else order.open, row.price if row else None):
                expected.pop(id, None)
                if order.state is State.RESTING:
                    expected[id] = BookRow(id, order.terms.side, order.open, order.price)
        return tuple(expected.values())

    def _is_borne_out(self, doubt: _Doubt) -> bool:
        """Whether the very next command is an order that shows where this one stood."""
        terms = doubt.order.terms
        for contra, reply in self._dialogue.history[doubt.next_exchange :][:1]:
            if isinstance(contra, NewOrder) and doubt.price:
                pair = {terms.id, contra.id}
                trades = (each for each in reply if isinstance(each, events.Trade))
                price = next((e.price for e in trades if {e.buy, e.sell} == pair), None)
                # At the contra order's own limit, a pegged order may have used its discretion.
                return price == doubt.price and not (terms.mdo and price == contra.price)
        return False
