"""Orders, cancels and replaces as FIX requests, and each one's whole reply as events."""

import secrets
from collections.abc import Callable, Sequence
from itertools import count

from msgspec.structs import replace

from bookcheck.adapters.fix.markets.firms import Firms
from bookcheck.adapters.fix.orders.ledger import ENDED, FILLS, Ledger, Order, Request
from bookcheck.adapters.fix.orders.pairing import Entry, UnpairedError, events_of
from bookcheck.adapters.fix.orders.terms import LIMIT, SIDES, order_fields, order_type
from bookcheck.adapters.fix.profile import FixProfile
from bookcheck.adapters.fix.tags import tag_map
from bookcheck.adapters.fix.transport.endpoints import logins_of
from bookcheck.adapters.fix.transport.initiator import Arrival, Initiator
from bookcheck.adapters.fix.wire import (
    ExecType,
    FixError,
    Kind,
    Message,
    Tag,
    UnsupportedError,
    timestamp,
)
from bookcheck.protocol.commands import Cancel, NewOrder, Replace
from bookcheck.protocol.events import Event, Trade
from bookcheck.protocol.settings import Product

_GONE = (*ENDED, ExecType.FILL, ExecType.REJECTED)
_TOO_LATE_OR_UNKNOWN = ("0", "1")
_NOT_IN_A_CANCEL = {15, 18, 21, 47, 59, 63, 77, 100, 110, 111, 114, 203, 204, 439, 440}
"""Tags that a profile may put on every order, but that FIX 4.2 does not allow in a cancel."""


class LateReportError(FixError):
    """A report came after the end of its reply."""


class OrderEntry:
    """Outlives a connection, so that orders left by a broken one can still be cancelled."""

    def __init__(self, fix: FixProfile) -> None:
        self._fix = fix
        self._tags = tag_map(fix.tags)
        self._logins = logins_of(fix)
        # Engines remember a ClOrdID, and a symbol's book, from one run to the next.
        self._run = secrets.token_hex(4).upper()
        self._serial = count(1)
        self.begin(Product.OPTION)

    def begin(self, product: Product) -> None:
        self._product = product
        self._ledger = Ledger(self._tags)
        self._symbols: dict[str, str] = {}
        self.firms = Firms(self._logins, tagged="firm" in self._tags)

    def symbol_for(self, symbol: str) -> str:
        if symbol not in self._symbols:
            listed = self._fix.symbols
            if listed and len(self._symbols) == len(listed):
                raise UnsupportedError(f"it needs more than the profile's {len(listed)} symbols")
            made_up = symbol if self._fix.control else f"T{self._unique()}"
            self._symbols[symbol] = listed[len(self._symbols)] if listed else made_up
        return self._symbols[symbol]

    def order_id_of(self, id: str) -> str:
        order = self._order(id)
        return order.order_id or order.cl_ord_id

    def submit(self, wire: Initiator, command: NewOrder | Cancel | Replace) -> list[Event]:
        self.refuse_late(wire.take())
        request = self._request_for(command)
        try:
            self._send(wire, request)
        except ValueError as error:
            raise UnsupportedError(f"FIX cannot carry {command.id}: {error}") from None
        self._ledger.orders.setdefault(command.id, request.order)
        self._ledger.expect(request)
        return self.reply(wire, request)

    def reply(self, wire: Initiator, request: Request | None = None) -> list[Event]:
        """Every event up to the end of the reply, which must be whole by then."""
        deadline = wire.deadline()
        first = request.order.connection if request else None
        # FIX calls for an OrderCancelReject, but silence is no reason to wait out the timeout.
        owed = (
            request
            if request and (request.kind is Kind.NEW_ORDER or request.order.is_open)
            else None
        )
        entries = self._read(wire.settle(deadline, first))
        while True:
            try:
                if owed is None or owed.answered:
                    events = events_of(entries, first)
                    break
                lack = f"it did not answer the request for {owed.terms.id}"
            except UnpairedError as error:
                lack = str(error)
            if not (arrivals := wire.wait(deadline)):
                raise FixError(lack)
            if not self._fix.quiet_ms:
                self.refuse_late(arrivals)
                continue
            entries += self._read(arrivals + wire.settle(deadline))
        if request and len(self._logins) == 1:
            self._refuse_stray_trade(events, request.terms.id)
        return [*events, *self._ledger.resting_prices()]

    def refuse_late(self, arrivals: Sequence[Arrival]) -> None:
        for arrival in arrivals:
            if self._ledger.read(arrival):
                raise self._late(str(arrival.message))

    def discard_reset(self, wire: Initiator) -> None:
        """An engine may report the orders that a reset removes, and nothing else."""
        for _, message in wire.settle(wire.deadline()):
            if message.kind == Kind.EXECUTION_REPORT and not _is_cancellation(message):
                raise self._late(str(message))

    def cancel_all(self, wire: Initiator, watchful: bool) -> None:
        """With `watchful`, a fill that the cancels cannot have caused is refused as late."""
        requests = []
        for order in self._ledger.orders.values():
            if order.is_open:
                order.ended = True
                requests.append(Request(Kind.CANCEL, self._unique(), order, order.terms))
                self._send(wire, requests[-1])
        if not requests:
            return
        deadline = wire.deadline()
        arrivals = wire.settle(deadline)
        if len(self._logins) > 1:
            arrivals += wire.settle(deadline)
        while self._fix.quiet_ms and _without(_is_final, requests, arrivals):
            if not (more := wire.wait(deadline)):
                break
            arrivals += more + wire.settle(deadline)
        if watchful:
            self._refuse_late_fills(requests, arrivals)
        if self._fix.symbols and (left := _without(_says_gone, requests, arrivals)):
            raise FixError(f"it did not cancel {', '.join(left)}, left by the scenario before")

    def _unique(self) -> str:
        return f"{self._run}{next(self._serial)}"

    def _order(self, id: str) -> Order:
        if id not in self._ledger.orders:
            raise UnsupportedError(f"FIX cannot name {id}, an order that was never sent")
        return self._ledger.orders[id]

    def _request_for(self, command: NewOrder | Cancel | Replace) -> Request:
        if isinstance(command, NewOrder):
            if command.id in self._ledger.orders:
                raise UnsupportedError(f"FIX reports could not tell two orders {command.id} apart")
            terms = replace(command, symbol=self.symbol_for(command.symbol))
            order = Order(terms, self.firms.connection_for(command), self._unique())
            return Request(Kind.NEW_ORDER, order.cl_ord_id, order, terms)
        order = self._order(command.id)
        if isinstance(command, Cancel):
            return Request(Kind.CANCEL, self._unique(), order, order.terms)
        terms = replace(order.terms, qty=order.filled + command.qty, price=command.price)
        return Request(Kind.REPLACE, self._unique(), order, terms)

    def _send(self, wire: Initiator, request: Request) -> None:
        order, terms = request.order, request.terms
        fields: dict[int, object] = {Tag.CL_ORD_ID: request.cl_ord_id}
        if request.kind is not Kind.NEW_ORDER:
            fields[Tag.ORIG_CL_ORD_ID] = order.cl_ord_id
        fields |= self._fix.order_fields | self._logins[order.connection].order_fields
        if request.kind is Kind.CANCEL:
            fields = {tag: value for tag, value in fields.items() if tag not in _NOT_IN_A_CANCEL}
            fields |= {
                Tag.SYMBOL: terms.symbol,
                Tag.SIDE: SIDES[terms.side],
                Tag.ORDER_QTY: terms.qty,
            }
            if "firm" in self._tags:
                fields[self._tags["firm"].tag] = terms.firm
        else:
            fields |= order_fields(terms, self._product, self._tags)
        fields[Tag.TRANSACT_TIME] = timestamp()
        request.number = wire.send(order.connection, request.kind, fields)

    def _read(self, arrivals: Sequence[Arrival]) -> list[Entry]:
        return [entry for arrival in arrivals for entry in self._ledger.read(arrival)]

    def _refuse_late_fills(self, cancels: Sequence[Request], arrivals: Sequence[Arrival]) -> None:
        if any(_may_be_held_back(cancel.terms) for cancel in cancels):
            arrivals = arrivals[:1] if len(self._logins) == 1 else []
        for _, message in arrivals:
            if message.get(Tag.EXEC_TYPE) in FILLS:
                raise self._late(str(message))

    def _refuse_stray_trade(self, events: Sequence[Event], id: str) -> None:
        """A trade of other orders, ahead of any news of this one, is left from an earlier reply."""
        if events and isinstance(trade := events[0], Trade) and id not in (trade.buy, trade.sell):
            raise self._late(f"the trade of {trade.buy} with {trade.sell}")

    def _late(self, what: str) -> LateReportError:
        quiet = self._fix.quiet_ms
        advice = (
            f"raise quiet_ms above {quiet}" if quiet else "an asynchronous gateway needs quiet_ms"
        )
        return LateReportError(
            f"a report came after its reply had ended, so earlier checks may have missed it "
            f"({advice} in the profile): {what}"
        )


def _without(
    answers: Callable[[Message], bool], requests: Sequence[Request], arrivals: Sequence[Arrival]
) -> list[str]:
    """The orders whose requests have no such answer."""
    named = {
        message.get(tag)
        for _, message in arrivals
        if answers(message)
        for tag in (Tag.CL_ORD_ID, Tag.ORIG_CL_ORD_ID)
    }
    return [
        each.terms.id for each in requests if not named & {each.cl_ord_id, each.order.cl_ord_id}
    ]


def _may_be_held_back(terms: NewOrder) -> bool:
    """Whether cancelling another order could let this one trade."""
    restricted = terms.all_or_none or terms.post_only or terms.quote or terms.bulk_port
    return restricted or order_type(terms) != LIMIT


def _is_cancellation(message: Message) -> bool:
    return message.get(Tag.EXEC_TYPE) in (*ENDED, ExecType.PENDING_CANCEL, ExecType.DONE_FOR_DAY)


def _is_final(message: Message) -> bool:
    return message.kind == Kind.CANCEL_REJECT or _says_gone(message)


def _says_gone(message: Message) -> bool:
    return (
        message.get(Tag.ORD_STATUS) in _GONE
        or message.get(Tag.CXL_REJ_REASON) in _TOO_LATE_OR_UNKNOWN
    )
