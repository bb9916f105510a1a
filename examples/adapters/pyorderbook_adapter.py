"""pyorderbook: a price-time book in Python, with limit orders and cancels in many symbols."""

from importlib import metadata
from uuid import UUID

import pyorderbook

from bookcheck.adapters.interface import Adapter
from bookcheck.protocol.capabilities import PLAIN_BOOK, Capability
from bookcheck.protocol.commands import Cancel, NewOrder, Reset
from bookcheck.protocol.events import Accepted, Cancelled, ChangeRejected, Event, Rejected, Trade
from bookcheck.protocol.prices import Price, Side


class PyOrderBookAdapter(Adapter):
    name = "pyorderbook"
    version = metadata.version("pyorderbook")
    capabilities = PLAIN_BOOK | {Capability.SYMBOLS}

    def reset(self, _: Reset) -> None:
        self._book = pyorderbook.Book()
        self._keys: dict[str, UUID] = {}
        self._ids: dict[UUID, str] = {}

    def new_order(self, order: NewOrder) -> list[Event]:
        make = pyorderbook.bid if order.side is Side.BUY else pyorderbook.ask
        try:
            theirs = make(order.symbol, str(order.price), order.qty)
        except ValueError as refusal:
            return [Rejected(order.id, str(refusal))]
        self._keys[order.id], self._ids[theirs.id] = theirs.id, order.id
        events: list[Event] = [Accepted(order.id)]
        for trade in self._book.match(theirs).trades:
            maker = self._ids[trade.standing_order_id]
            buy, sell = (order.id, maker) if order.side is Side.BUY else (maker, order.id)
            events.append(Trade(buy, sell, trade.fill_quantity, Price.parse(str(trade.fill_price))))
        return events

    def cancel(self, cancel: Cancel) -> list[Event]:
        theirs = self._book.get_order(self._keys.get(cancel.id))
        if theirs is None:
            return [ChangeRejected(cancel.id, "no such order")]
        self._book.cancel(theirs)
        return [Cancelled(cancel.id, qty=theirs.quantity)]
