"""Orders, cancels and replaces as FIX requests, and each one's whole reply as events."""

import secrets
import time
from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import replace as changed
from itertools import count

from msgspec.structs import replace

from bookcheck.adapters.fix.markets.firm_ids import FirmIds
from bookcheck.adapters.fix.markets.firms import Firms
from bookcheck.adapters.fix.markets.symbols import Symbols
from bookcheck.adapters.fix.orders import clearing
from bookcheck.adapters.fix.orders.ledger import Ledger
from bookcheck.adapters.fix.orders.pairing import Entry, UnpairedError, events_of
from bookcheck.adapters.fix.orders.records import Order, Request
from bookcheck.adapters.fix.orders.replies import FENCE_MARK, Fence, Replies
from bookcheck.adapters.fix.orders.requests import Writer, Written
from bookcheck.adapters.fix.profile import FixProfile, QuoteForm, Setup
from bookcheck.adapters.fix.transport.endpoints import logins_of
from bookcheck.adapters.fix.transport.initiator import Arrival, Initiator
from bookcheck.adapters.fix.wire import FixError, Kind, Tag, UnsupportedError
from bookcheck.protocol.commands import Cancel, NewOrder, Replace
from bookcheck.protocol.events import Event, Trade
from bookcheck.protocol.settings import Product

_COUNTERPART_PATIENCE = 2.0
"""Seconds to wait for the other side of a fill, in a book that others can reach."""


class LateReportError(FixError):
    """A report came after the end of its reply."""


class OccupiedError(FixError):
    """Someone else has an order in one of the profile's symbols."""


class LeftOpenError(FixError):
    """The engine would not cancel an order in one of the profile's symbols."""


class OrderEntry:
    """Outlives a connection, so that orders left by a broken one can still be cancelled."""

    def __init__(
        self, fix: FixProfile, setups: Sequence[Setup] = (), named_firms: Collection[str] = ()
    ) -> None:
        self._logins = logins_of(fix)
        self.symbols = Symbols(fix, setups)
        self.replies = Replies(fix, self._fence)
        self.firm_ids = FirmIds(
            fix.roles,
            {*named_firms, *(login.firm for login in self._logins if login.firm)},
            four_letters=bool(fix.dialect),
            may_share=not fix.control,
        )
        self._writer = Writer(fix, self.symbols)
        # Engines remember a ClOrdID from one run to the next.
        self._run = secrets.token_hex(4).upper()
        self._serial = count(1)
        self.begin(Product.OPTION)

    def begin(self, product: Product) -> None:
        self._writer.product = product
        self._ledger = Ledger(self._writer.tags)
        self.release_firms()

    def release_firms(self) -> None:
        self.firms = Firms(self._logins, tagged="firm" in self._writer.tags)
        self.firm_ids.begin()

    def symbol_for(self, symbol: str) -> str:
        return self.symbols.name_for(symbol)

    def order_id_of(self, id: str) -> str:
        order = self._order(id)
        return order.order_id or order.cl_ord_id

    def open_orders(self) -> str:
        """In words, for someone who must cancel them by hand."""
        ids = [order.cl_ord_id for order in self._ledger.orders.values() if order.is_open]
        return f"ClOrdID {', '.join(ids)}" if ids else ""

    def has_traded_in(self, symbol: str) -> bool:
        name = self.symbol_for(symbol)
        return any(e.filled and e.terms.symbol == name for e in self._ledger.orders.values())

    def submit(self, wire: Initiator, command: NewOrder | Cancel | Replace) -> list[Event]:
        self.refuse_late(self.replies.take(wire))
        while request := self._request_for(command):
            # It is on record before it goes, so that an interruption cannot leave it behind.
            self._ledger.expect(request)
            written = self._send(wire, request)
            arrivals = self.replies.gather(wire, wire.deadline(), request.order.connection)
            if not any(self._is_unread(each, request, written) for each in arrivals):
                return self._events(wire, arrivals, request)
            self._ledger.forget(request)
        return []

    def reply(self, wire: Initiator, request: Request | None = None) -> list[Event]:
        """Every event up to the end of the reply, which must be whole by then."""
        first = request.order.connection if request else None
        return self._events(wire, self.replies.gather(wire, wire.deadline(), first), request)

    def refuse_late(self, arrivals: Sequence[Arrival]) -> None:
        if late := [each for each in arrivals if self._ledger.read(each)]:
            raise self._late(str(late[0].message))

    def catch_up(self, wire: Initiator, watchful: bool) -> None:
        """Takes in whatever is on its way. With `watchful`, there must be nothing."""
        arrivals = self.replies.gather(wire, wire.deadline())
        if watchful:
            self.refuse_late(arrivals)
        for arrival in () if watchful else arrivals:
            with suppress(FixError, UnsupportedError):
                self._ledger.read(arrival)

    def discard_reset(self, wire: Initiator, watchful: bool = True) -> None:
        """An engine may report the orders that a reset removes, and nothing else."""
        for _, message in self.replies.gather(wire, wire.deadline()):
            is_news = message.kind == Kind.EXECUTION_REPORT
            if watchful and is_news and not clearing.is_cancellation(message):
                raise self._late(str(message))

    def cancel_all(self, wire: Initiator, watchful: bool) -> None:
        """With `watchful`, a fill that the cancels cannot have caused is refused as late."""
        orders = [order for order in self._ledger.orders.values() if order.is_open]
        # Stops go first, so that no cancel can elect one.
        orders.sort(key=lambda order: not order.is_waiting)
        cancels = [
            Request(Kind.CANCEL, self._unique(), changed(order, cl_ord_id=id), order.terms)
            for order in orders
            for id in self._ledger.names_of(order)
        ]
        for cancel in cancels:
            self._send(wire, cancel)
        arrivals = clearing.answers_to(cancels, wire, self.replies)
        for order in orders:
            order.ended = True
        if watchful and (fill := clearing.late_fill(cancels, arrivals, len(self._logins))):
            raise self._late(str(fill))
        if self.symbols.are_shared and (left := clearing.still_open(cancels, arrivals)):
            self.symbols.occupied.update(self._order(id).terms.symbol for id in left)
            ids = ", ".join(self._order(id).cl_ord_id for id in left)
            raise LeftOpenError(f"it did not cancel {', '.join(left)}; look for ClOrdID {ids}")

    def _events(
        self, wire: Initiator, arrivals: Sequence[Arrival], request: Request | None
    ) -> list[Event]:
        deadline = wire.deadline()
        first = request.order.connection if request else None
        owed = request if request and not request.is_moot else None
        entries = self._read(arrivals)
        if request and request.is_moot and not request.answered:
            entries += self._read(self.replies.wait_unless_silent(wire))
        while True:
            unpaired = None
            try:
                if owed is None or owed.answered:
                    events = events_of(entries, first)
                    break
                lack = f"it did not answer the request for {owed.terms.id}"
            except UnpairedError as error:
                lack = str(error)
                if self.symbols.are_shared:
                    unpaired = error.symbol
                    deadline = min(deadline, time.monotonic() + _COUNTERPART_PATIENCE + wire.quiet)
            if not (more := self.replies.wait(wire, deadline)):
                raise self._occupied(unpaired, lack) if unpaired else FixError(lack)
            entries += self._read(more)
        if request and len(self._logins) == 1:
            self._refuse_stray_trade(events, request.terms.id)
        return [*events, *self._ledger.resting_prices()]

    def _unique(self) -> str:
        return f"{self._run}{next(self._serial)}"

    def _order(self, id: str) -> Order:
        if id not in self._ledger.orders:
            raise UnsupportedError(f"FIX cannot name {id}, an order that was never sent")
        return self._ledger.orders[id]

    def _request_for(self, command: NewOrder | Cancel | Replace) -> Request | None:
        if isinstance(command, NewOrder):
            if command.id in self._ledger.orders:
                raise UnsupportedError(f"FIX reports could not tell two orders {command.id} apart")
            terms = replace(self.firm_ids.in_order(command), symbol=self.symbol_for(command.symbol))
            form = self._writer.form_of(terms)
            order = Order(terms, self.firms.connection_for(command), self._unique(), form=form)
            return Request(Kind.NEW_ORDER, order.cl_ord_id, order, terms)
        order = self._order(command.id)
        is_quote = order.form is not QuoteForm.ORDER
        if isinstance(command, Cancel):
            # Such a cancel names no quote, and would withdraw its firm's next.
            is_moot = is_quote and not order.is_open
            return None if is_moot else Request(Kind.CANCEL, self._unique(), order, order.terms)
        if is_quote:
            raise UnsupportedError("FIX has no request to change a quote that a Quote message made")
        terms = replace(order.terms, qty=order.filled + command.qty, price=command.price)
        return Request(Kind.REPLACE, self._unique(), order, terms)

    def _send(self, wire: Initiator, request: Request) -> Written:
        try:
            written = self._writer.write(request)
            request.number = wire.send(request.order.connection, *written)
        except (ValueError, UnsupportedError) as error:
            self._ledger.forget(request)
            raise UnsupportedError(f"FIX cannot carry {request.terms.id}: {error}") from None
        return written

    def _fence(self, connection: int | None) -> Fence | None:
        """It is like the latest order, so as to take the same way through the gateway."""
        orders = reversed(self._ledger.orders.values())
        if model := next((e for e in orders if connection in (None, e.connection)), None):
            id = self._unique() + FENCE_MARK
            never_sent = Order(replace(model.terms, qty=1), model.connection, id + FENCE_MARK)
            cancel = Request(Kind.CANCEL, id, never_sent, never_sent.terms)
            return Fence(model.connection, self._writer.write(cancel).fields)
        return None

    def _is_unread(self, arrival: Arrival, request: Request, written: Written) -> bool:
        place = arrival.connection, arrival.message.get(Tag.REF_SEQ_NUM)
        is_ours = place == (request.order.connection, str(request.number))
        return is_ours and self._writer.learn(arrival.message, written)

    def _read(self, arrivals: Sequence[Arrival]) -> list[Entry]:
        for _, message in arrivals if self.symbols.are_shared else ():
            id, symbol = message.get(Tag.CL_ORD_ID), self.symbols.named_in(message)
            if symbol and id and not id.startswith(self._run) and Tag.ORIG_CL_ORD_ID not in message:
                raise self._occupied(
                    symbol, f"it reported on ClOrdID {id}, which is not this run's"
                )
        return [entry for arrival in arrivals for entry in self._ledger.read(arrival)]

    def _refuse_stray_trade(self, events: Sequence[Event], id: str) -> None:
        """A trade of other orders, ahead of any news of this one, is left from an earlier reply."""
        if events and isinstance(trade := events[0], Trade) and id not in (trade.buy, trade.sell):
            raise self._late(f"the trade of {trade.buy} with {trade.sell}")

    def _late(self, what: str) -> LateReportError:
        self.replies.is_asynchronous = True
        return LateReportError(
            "a report came after its reply had ended, so earlier checks may have missed it "
            f"(raise quiet_ms in the profile): {what}"
        )

    def _occupied(self, symbol: str, evidence: str) -> OccupiedError:
        self.symbols.occupied.add(symbol)
        return OccupiedError(
            f"someone else has an order in the book of {symbol}: {evidence}. Have that book "
            "cleared, and run again. Its other scenarios are not run"
        )
