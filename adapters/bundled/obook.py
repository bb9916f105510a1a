"""obook: a price-time book in Go, behind a C interface."""

from collections import Counter
from collections.abc import Iterator
from importlib import metadata

import obook
from obook import EventKind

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
from bookcheck.protocol.prices import Price, Side

_TIMES_IN_FORCE = {TimeInForce.IOC: obook.IOC, TimeInForce.FOK: obook.FOK}
_NO_SUCH_ORDER = 0


class ObookAdapter(Adapter):
    """Each order has a user of its own, which is how obook is told to allow self-trades."""

    name = "obook"
    version = metadata.version("obook")
    capabilities = PLAIN_BOOK | {
        Capability.MARKET,
        Capability.IOC,
        Capability.FOK,
        Capability.GTC,
        Capability.POST_ONLY,
        Capability.REPLACE,
    }

    def __init__(self) -> None:
        self._book = obook.Book()
        self._users: dict[str, int] = {}
        self._orders: dict[str, NewOrder] = {}
        self._numbers: dict[str, int] = {}
        self._ids: dict[int, str] = {}
        # obook can be asked about one order only by listing them all.
        self._terms: dict[int, tuple[Price | None, int]] = {}
        self._filled: Counter[int] = Counter()

    def reset(self, _: Reset) -> None:
        self._book.close()
        ObookAdapter.__init__(self)

    def new_order(self, order: NewOrder) -> list[Event]:
        if order.price is None and order.time_in_force is TimeInForce.FOK:
            return [Unsupported("obook applies a time in force to limit orders only")]
        user = self._users.setdefault(order.id, len(self._users) + 1)
        try:
            result = self._book.submit(user, **_terms(order, order.qty, order.price))
        except RuntimeError as refusal:
            return [Rejected(order.id, str(refusal))]
        self._orders[order.id] = order
        self._name(result.order_id, order)
        return list(self._events())

    def cancel(self, cancel: Cancel) -> list[Event]:
        number = self._numbers.get(cancel.id, _NO_SUCH_ORDER)
        result = self._book.cancel(number, self._users.get(cancel.id, 0))
        return list(self._events()) or [ChangeRejected(cancel.id, _words(result.reason))]

    def replace(self, change: Replace) -> list[Event]:
        if change.id not in self._orders:
            return [ChangeRejected(change.id, _words(obook.Reason.ORDER_NOT_FOUND))]
        try:
            result = self._reduce(change) or self._resubmit(change)
        except RuntimeError as refusal:
            return [ChangeRejected(change.id, str(refusal))]
        events = list(self._events())
        if not events:
            return [ChangeRejected(change.id, _words(result.reason))]
        if result.status is obook.Status.REJECTED:
            # The old order was cancelled, and the new one turned down.
            return [Cancelled(change.id, _words(result.reason))]
        # What follows the old order's cancellation and the new one's acceptance.
        return [Replaced(change.id, change.qty, change.price), *events[2:]]

    def _reduce(self, change: Replace) -> obook.Result | None:
        """obook has one call for a smaller size at the same price, and one for all else."""
        number = self._numbers[change.id]
        price, total = self._terms.get(number, (None, 0))
        smaller = self._filled[number] + change.qty
        if price != change.price or smaller >= total:
            return None
        result = self._book.reduce(number, smaller, self._users[change.id])
        if result.status is not obook.Status.REJECTED:
            self._terms[number] = price, smaller
        return result

    def _resubmit(self, change: Replace) -> obook.Result:
        terms = _terms(self._orders[change.id], change.qty, change.price)
        result = self._book.replace(self._numbers[change.id], self._users[change.id], **terms)
        if result.order_id != _NO_SUCH_ORDER:
            self._name(result.order_id, change)
        return result

    def _name(self, number: int, order: NewOrder | Replace) -> None:
        self._numbers[order.id], self._ids[number] = number, order.id
        self._terms[number] = order.price, order.qty

    def _events(self) -> Iterator[Event]:
        for event in self._book.events():
            id = self._ids[event.order_id]
            match event.kind:
                case EventKind.ACCEPTED | EventKind.REPLACED:
                    yield Accepted(id)
                case EventKind.REJECTED:
                    yield Rejected(id, _words(event.reason))
                case EventKind.CANCELED:
                    self._terms.pop(event.order_id, None)
                    yield Cancelled(id, _words(event.reason))
                case EventKind.TRADE:
                    self._filled.update(dict.fromkeys((event.taker_id, event.maker_id), event.qty))
                    taker, maker = self._ids[event.taker_id], self._ids[event.maker_id]
                    buy, sell = (taker, maker) if event.aggressor == obook.BUY else (maker, taker)
                    yield Trade(buy, sell, event.qty, Price(event.price))


def _terms(order: NewOrder, qty: int, price: Price | None) -> dict[str, int]:
    return {
        "side": obook.BUY if order.side is Side.BUY else obook.SELL,
        "price": price or 0,
        "qty": qty,
        "type": obook.MARKET if price is None else obook.LIMIT,
        "tif": _TIMES_IN_FORCE.get(order.time_in_force, obook.GTC),
        "post_only": order.post_only,
    }


def _words(reason: obook.Reason) -> str:
    return reason.name.lower().replace("_", " ") if reason else ""
