"""The engine in tracebook-conformance: one book a symbol, with prices and sizes as floats."""

from collections.abc import Iterator
from importlib import metadata

from tracebook.core.order import OrderSide
from tracebook.core.orderbook import OrderBook, OrderResult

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
    Unsupported,
)
from bookcheck.protocol.prices import DOLLAR, Price, Side

_FINEST_TICK = 0.0001


class TracebookAdapter(Adapter):
    """Its pro-rata shares are fractions of a contract, so only price-time is declared."""

    name = "tracebook"
    version = metadata.version("tracebook-conformance")
    capabilities = PLAIN_BOOK | {
        Capability.SYMBOLS,
        Capability.MARKET,
        Capability.IOC,
        Capability.FOK,
        Capability.REPLACE,
    }

    def reset(self, _: Reset) -> None:
        self._books: dict[str, OrderBook] = {}
        self._places: dict[str, tuple[OrderBook, int]] = {}
        self._ids: dict[tuple[OrderBook, int], str] = {}

    def new_order(self, order: NewOrder) -> list[Event]:
        if order.price is None and order.time_in_force is TimeInForce.FOK:
            return [Unsupported("tracebook has no FOK market order")]
        if order.symbol not in self._books:
            self._books[order.symbol] = OrderBook(order.symbol, tick_size=_FINEST_TICK)
        book = self._books[order.symbol]
        result = _submit(book, order)
        if not result.accepted:
            return [Rejected(order.id, result.rejected_reason)]
        return [Accepted(order.id), *self._events(order.id, book, result)]

    def cancel(self, cancel: Cancel) -> list[Event]:
        book, number = self._places.get(cancel.id, (None, 0))
        if book and book.cancel_order(number):
            return [Cancelled(cancel.id)]
        return [ChangeRejected(cancel.id, "no such order")]

    def replace(self, change: Replace) -> list[Event]:
        """tracebook has one call for a smaller size at the same price, and one for all else."""
        if change.price is None:
            return [Unsupported("tracebook replaces an order only with a limit order")]
        book, number = self._places.get(change.id, (None, 0))
        if not book or not (resting := book.get_order(number)):
            return [ChangeRejected(change.id, "no such order")]
        replaced = Replaced(change.id, change.qty, change.price)
        if _price(resting.price) == change.price and 0 < change.qty < resting.remaining_quantity:
            book.reduce_order(number, resting.remaining_quantity - change.qty)
            return [replaced]
        result = book.replace_order(number, change.price / DOLLAR, change.qty)
        if not result.accepted:
            return [ChangeRejected(change.id, result.rejected_reason)]
        return [replaced, *self._events(change.id, book, result)]

    def _events(self, id: str, book: OrderBook, result: OrderResult) -> Iterator[Event]:
        self._places[id] = place = book, result.order.order_id
        self._ids[place] = id
        for trade in result.trades:
            buy, sell = self._ids[book, trade.buy_order_id], self._ids[book, trade.sell_order_id]
            yield Trade(buy, sell, round(trade.quantity), _price(trade.price))
        if result.cancelled:
            yield Cancelled(id, result.rejected_reason or "")


def _submit(book: OrderBook, order: NewOrder) -> OrderResult:
    side = OrderSide.BUY if order.side is Side.BUY else OrderSide.SELL
    if order.price is None:
        return book.submit_market_order(side, order.qty)
    submit = {
        TimeInForce.IOC: book.submit_ioc_order,
        TimeInForce.FOK: book.submit_fok_order,
    }.get(order.time_in_force, book.submit_limit_order)
    return submit(side, order.price / DOLLAR, order.qty)


def _price(dollars: float) -> Price:
    return Price(round(dollars * DOLLAR))
