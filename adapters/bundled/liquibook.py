"""liquibook: a price-time book in C++, behind SWIG."""

from collections.abc import Callable
from importlib import metadata

import liquibook
from liquibook import SimpleOrder

from bookcheck.adapters.interface import Adapter
from bookcheck.protocol.capabilities import PLAIN_BOOK, Capability
from bookcheck.protocol.commands import Cancel, NewOrder, Replace, Reset, TimeInForce
from bookcheck.protocol.events import (
    Accepted,
    Cancelled,
    ChangeRejected,
    Event,
    Rejected,
    Replaced,
    Trade,
    Triggered,
    Unsupported,
)
from bookcheck.protocol.prices import Price, Side

_CONDITIONS = {
    TimeInForce.IOC: liquibook.oc_immediate_or_cancel,
    TimeInForce.FOK: liquibook.oc_fill_or_kill,
}
# liquibook's price for a market order, for no stop, and in a replace for no change.
_NO_PRICE = 0


class _Book(liquibook.liquibook_book_OrderBook):  # type: ignore[misc]
    """Turns the book's callbacks into events."""

    def __init__(self) -> None:
        super().__init__()
        self.ids: dict[int, str] = {}
        self.events: list[Event] = []
        self._waiting: set[int] = set()

    def on_accept(self, order: SimpleOrder, filled: int) -> None:
        order.accept()
        self._report(Accepted, order)
        if order.stop_price() != _NO_PRICE:
            self._report(Triggered, order)

    def on_accept_stop(self, order: SimpleOrder) -> None:
        order.accept()
        self._report(Accepted, order)
        self._waiting.add(order.order_id_)

    def on_trigger_stop(self, order: SimpleOrder) -> None:
        if order.order_id_ in self._waiting:
            self._waiting.remove(order.order_id_)
            self._report(Triggered, order)

    def on_reject(self, order: SimpleOrder, reason: str) -> None:
        self._report(Rejected, order, reason)

    def on_fill(
        self, taker: SimpleOrder, maker: SimpleOrder, qty: int, price: int, *_: bool
    ) -> None:
        for order in (taker, maker):
            # liquibook announces a trigger after the stop's fills; the protocol wants it before.
            self.on_trigger_stop(order)
            order.fill(qty, qty * price, 0)
        buy, sell = (taker, maker) if taker.is_buy() else (maker, taker)
        self.events.append(
            Trade(self.ids[buy.order_id_], self.ids[sell.order_id_], qty, Price(price))
        )

    def on_cancel(self, order: SimpleOrder, *_: int) -> None:
        self._report(Cancelled, order)

    def on_cancel_stop(self, order: SimpleOrder) -> None:
        self._report(Cancelled, order)

    def on_replace(self, order: SimpleOrder, old_qty: int, new_qty: int, price: int) -> None:
        order.replace(new_qty - old_qty, price)
        limit = None if price == _NO_PRICE else Price(price)
        self._report(Replaced, order, order.open_qty(), limit)

    def on_cancel_reject(self, order: SimpleOrder, reason: str) -> None:
        self._report(ChangeRejected, order, reason)

    def on_replace_reject(self, order: SimpleOrder, reason: str) -> None:
        self._report(ChangeRejected, order, reason)

    def _report(self, kind: Callable[..., Event], order: SimpleOrder, *details: object) -> None:
        self.events.append(kind(self.ids[order.order_id_], *details))


class LiquibookAdapter(Adapter):
    name = "liquibook"
    version = metadata.version("liquibook")
    capabilities = PLAIN_BOOK | {
        Capability.MARKET,
        Capability.STOP,
        Capability.STOP_LIMIT,
        Capability.IOC,
        Capability.FOK,
        Capability.GTC,
        Capability.AON,
        Capability.REPLACE,
    }

    def __init__(self) -> None:
        self._book = _Book()
        self._orders: dict[str, SimpleOrder] = {}

    def reset(self, _: Reset) -> None:
        LiquibookAdapter.__init__(self)

    def new_order(self, order: NewOrder) -> list[Event]:
        if order.qty < 0 or not _are_positive(order.price, order.stop_price):
            return [Unsupported("liquibook's numbers are unsigned, and a price of 0 means market")]
        conditions = _CONDITIONS.get(order.time_in_force, liquibook.oc_no_conditions)
        if order.all_or_none:
            conditions |= liquibook.oc_all_or_none
        price, stop = order.price or _NO_PRICE, order.stop_price or _NO_PRICE
        native = SimpleOrder(order.side is Side.BUY, price, order.qty, stop, conditions)
        self._orders[order.id] = native
        self._book.ids[native.order_id_] = order.id
        self._book.add(native, conditions)
        return self._drain()

    def cancel(self, cancel: Cancel) -> list[Event]:
        if cancel.id not in self._orders:
            return [ChangeRejected(cancel.id, "not found")]
        self._book.cancel(self._orders[cancel.id])
        return self._drain()

    def replace(self, change: Replace) -> list[Event]:
        if change.id not in self._orders:
            return [ChangeRejected(change.id, "not found")]
        order = self._orders[change.id]
        if not _are_positive(change.price) or (change.price is None and order.price() != _NO_PRICE):
            return [Unsupported("liquibook can change a limit only to a price above zero")]
        self._book.replace(order, change.qty - order.open_qty(), change.price or _NO_PRICE)
        return self._drain()

    def _drain(self) -> list[Event]:
        events, self._book.events = self._book.events, []
        return events


def _are_positive(*prices: Price | None) -> bool:
    return all(price is None or price > 0 for price in prices)
