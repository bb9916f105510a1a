"""The orders of one scenario, and what each of the engine's reports says of them."""

from collections.abc import Iterator, Mapping

from msgspec.structs import replace

from bookcheck.adapters.fix.orders import quotes
from bookcheck.adapters.fix.orders.pairing import Entry, Fill
from bookcheck.adapters.fix.orders.records import Order, Request
from bookcheck.adapters.fix.orders.terms import has_flag
from bookcheck.adapters.fix.profile import QuoteForm
from bookcheck.adapters.fix.tags import Field
from bookcheck.adapters.fix.transport.initiator import Arrival
from bookcheck.adapters.fix.wire import (
    UNSUPPORTED_MESSAGE,
    VALUE_INCORRECT,
    ExecType,
    FieldError,
    FixError,
    Kind,
    Message,
    Tag,
    UnsupportedError,
)
from bookcheck.protocol import events
from bookcheck.protocol.commands import NewOrder, TimeInForce
from bookcheck.protocol.events import Event
from bookcheck.protocol.prices import Price

ENDED = (ExecType.CANCELLED, ExecType.EXPIRED)
FILLS = (ExecType.PARTIAL_FILL, ExecType.FILL, ExecType.TRADE)

_NO_NEWS = (
    ExecType.PENDING_NEW,
    ExecType.PENDING_CANCEL,
    ExecType.PENDING_REPLACE,
    ExecType.STATUS,
)
_NEW, _STATUS = "0", "3"
"""Values of ExecTransType. The others cancel or correct a trade."""
_ID_TAGS = (Tag.CL_ORD_ID, Tag.ORIG_CL_ORD_ID, Tag.QUOTE_ID, Tag.QUOTE_ENTRY_ID)


class Ledger:
    def __init__(self, tags: Mapping[str, Field]) -> None:
        self.orders: dict[str, Order] = {}
        self._tags = tags
        self._requests: dict[str, Request] = {}
        self._latest: Request | None = None
        self._closed: Request | None = None
        self._seen: set[tuple[str, str | None]] = set()

    def expect(self, request: Request) -> None:
        self.orders.setdefault(request.terms.id, request.order)
        self._latest = self._requests[request.cl_ord_id] = request
        request.is_moot = request.kind is not Kind.NEW_ORDER and not request.order.is_open

    def forget(self, request: Request) -> None:
        """For one that never reached the engine."""
        self._requests.pop(request.cl_ord_id, None)
        self._latest = None
        if request.kind is Kind.NEW_ORDER:
            del self.orders[request.terms.id]

    def names_of(self, order: Order) -> list[str]:
        """Its ClOrdID, and that of a replace which may have been granted unseen."""
        latest = self._latest
        if latest and latest.order is order and latest.kind is Kind.REPLACE and not latest.answered:
            return [order.cl_ord_id, latest.cl_ord_id]
        return [order.cl_ord_id]

    def read(self, arrival: Arrival) -> list[Entry]:
        """Raises `FixError` for a report that cannot be true."""
        connection, message = arrival
        if message.kind in (Kind.REJECT, Kind.BUSINESS_REJECT):
            request = self._refused_outright(arrival)
            return [Entry(request.terms.id, self._refusal(request, message), connection)]
        if message.kind not in (Kind.EXECUTION_REPORT, Kind.CANCEL_REJECT, *quotes.ANSWERS):
            return []
        if message.kind == Kind.CANCEL_REJECT and not self._request_named(message):
            # It refuses a cancel that an earlier scenario did not wait for, and changes nothing.
            return []
        request = self._request_in(arrival)
        if message.kind in quotes.ANSWERS:
            message = quotes.as_report(message, request)
        sequence = self._value(message, "sequence")
        if message.kind == Kind.CANCEL_REJECT:
            request.answered = True
            if request.is_moot and (request is not self._latest or request is self._closed):
                return []
            refusal = events.ChangeRejected(request.terms.id, message.get(Tag.TEXT, ""))
            return [Entry(request.terms.id, refusal, connection, sequence)]
        if self._says_nothing_new(request, message):
            return []
        request.order.order_id = message.get(Tag.ORDER_ID, request.order.order_id)
        was_accepted = request.order.accepted
        news = [(request.terms.id, each) for each in self._news(request, message)]
        if request.order.accepted and not was_accepted:
            news[1:1] = self._superseded(request.order)
        return [Entry(id, each, connection, sequence) for id, each in news]

    def resting_prices(self) -> Iterator[Event]:
        """An acknowledgement's working price counts only for what is left after the trades.

        This ends the reply to the latest request.
        """
        self._closed = self._latest
        for id, order in self.orders.items():
            price, order.working_price = order.working_price, None
            if price and price != order.terms.price and order.is_open and not order.is_waiting:
                yield events.Repriced(id, price)

    def _value(self, message: Message, term: str) -> str | None:
        return message.get(self._tags[term].tag) if term in self._tags else None

    def _request_named(self, message: Message) -> Request | None:
        named = (message.get(tag, "") for tag in _ID_TAGS)
        return next(filter(None, map(self._requests.get, named)), None)

    def _request_in(self, arrival: Arrival) -> Request:
        connection, message = arrival
        request = self._request_named(message)
        if request is None and Tag.CL_ORD_ID not in message and message.kind not in quotes.ANSWERS:
            for order in self.orders.values():
                if order.order_id == message[Tag.ORDER_ID]:
                    request = self._requests[order.cl_ord_id]
        if request is None:
            raise FixError(f"it reported on an order that this scenario did not send: {message}")
        if request.order.connection != connection:
            raise FixError(f"it reported on {request.terms.id} to another firm: {message}")
        return request

    def _refused_outright(self, arrival: Arrival) -> Request:
        """Only a bad quantity or price is the order's fault. The rest say nothing of the rules."""
        message, request = arrival.message, self._latest
        if message.get(Tag.BUSINESS_REJECT_REASON) == UNSUPPORTED_MESSAGE:
            if request and request.kind is Kind.NEW_ORDER and not request.answered:
                request.order.ended = True
            raise UnsupportedError(f"the engine does not take the message: {message}")
        if (
            request is None
            or message.get(Tag.REF_SEQ_NUM) != str(request.number)
            or message.get(Tag.SESSION_REJECT_REASON) != VALUE_INCORRECT
            or not _is_out_of_range(request.terms, message.get(Tag.REF_TAG_ID))
        ):
            raise FixError(f"it would not read our message; check the profile's tags: {message}")
        return request

    def _refusal(self, request: Request, message: Message) -> Event:
        id, reason = request.terms.id, message.get(Tag.TEXT, "")
        was_pending, request.answered = not request.answered, True
        if request.kind is not Kind.NEW_ORDER and was_pending:
            return events.ChangeRejected(id, reason)
        request.order.ended = True
        self._answer_change(request.order)
        return events.Rejected(id, reason)

    def _answer_change(self, order: Order) -> None:
        """An engine may answer a cancel or replace under the order's earlier ClOrdID."""
        if self._latest and self._latest.order is order:
            self._latest.answered = True

    def _says_nothing_new(self, request: Request, message: Message) -> bool:
        transaction = message.get(Tag.EXEC_TRANS_TYPE, _NEW)
        if transaction not in (_NEW, _STATUS):
            raise FixError(f"it cancelled or corrected a trade: {message}")
        key = request.terms.id, message.get(Tag.EXEC_ID)
        is_copy = key in self._seen and message.says_yes(Tag.POSS_RESEND)
        self._seen.add(key)
        kind, order = message[Tag.EXEC_TYPE], request.order
        if order.form is not QuoteForm.ORDER:
            # A quote's acknowledgement and an ExecutionReport may both say the same.
            is_copy |= order.ended and kind in (*ENDED, ExecType.REJECTED)
            if kind == ExecType.NEW and order.accepted:
                order.working_price = self._working_price(message) or order.working_price
                return True
        return is_copy or transaction == _STATUS or kind in _NO_NEWS

    def _superseded(self, new: Order) -> Iterator[tuple[str, Event]]:
        """A Quote message takes the place of its firm's last, and FIX has no report of that."""
        for id, old in self.orders.items() if new.form is not QuoteForm.ORDER else ():
            if old is not new and old.is_open and quotes.takes_the_place_of(new, old):
                old.ended = True
                yield id, events.Cancelled(id, "its firm sent a new quote")

    def _news(self, request: Request, message: Message) -> Iterator[Event | Fill]:
        order, id, kind = request.order, request.terms.id, message[Tag.EXEC_TYPE]
        if kind == ExecType.REJECTED:
            yield self._refusal(request, message)
            return
        if not order.accepted:
            # FIX lets an order go straight to a fill or a cancellation.
            order.accepted = True
            self._answer_change(order)
            yield events.Accepted(id)
            if kind == ExecType.NEW:
                order.working_price = self._working_price(message)
                return
        if kind in FILLS:
            yield from self._fill(order, message)
        elif kind == ExecType.REPLACED:
            yield self._replaced(order, message)
        elif kind == ExecType.RESTATED:
            yield from self._restated(order, message)
        elif kind == ExecType.TRIGGERED or (kind == ExecType.NEW and order.is_waiting):
            order.entered = True
            yield events.Triggered(id)
        elif kind == ExecType.NEW:
            yield events.Accepted(id)
        elif kind not in (*ENDED, ExecType.DONE_FOR_DAY):
            raise FieldError(message, Tag.EXEC_TYPE, "an ExecType that the suite knows")
        lasts = order.terms.time_in_force in (TimeInForce.GTC, TimeInForce.GTD)
        if (
            kind in ENDED
            or (kind == ExecType.DONE_FOR_DAY and order.is_open and not lasts)
            or (kind in FILLS and order.is_open and message.get(Tag.ORD_STATUS) in ENDED)
        ):
            yield self._cancelled(order, message)

    def _working_price(self, message: Message) -> Price | None:
        field = self._tags.get("working-price")
        return message.price_if_any(field.tag if field else None)

    def _fill(self, order: Order, message: Message) -> Iterator[Event | Fill]:
        terms, qty = order.terms, message.whole(Tag.LAST_SHARES)
        if qty < 0:
            raise FieldError(message, Tag.LAST_SHARES, "zero or more")
        order.filled += qty
        totals = {Tag.CUM_QTY: order.filled}
        if message.get(Tag.ORD_STATUS) not in ENDED and order.filled <= terms.qty:
            totals[Tag.LEAVES_QTY] = 0 if order.ended else terms.qty - order.filled
        for tag, total in totals.items():
            if tag in message and message.whole(tag) != total:
                raise FieldError(message, tag, f"{total}, as the fills of {terms.id} add up,")
        if order.is_waiting:
            order.entered = True
            yield events.Triggered(terms.id)
        match_id = self._value(message, "match-id")
        yield Fill(terms.side, qty, message.price(Tag.LAST_PX), terms.symbol, match_id)

    def _replaced(self, order: Order, message: Message) -> Event:
        latest = self._latest
        if latest and latest.order is order and latest.kind is Kind.REPLACE:
            order.terms, order.cl_ord_id, latest.answered = latest.terms, latest.cl_ord_id, True
        leaves = message.whole(Tag.LEAVES_QTY)
        price = message.price_if_any(Tag.PRICE) or order.terms.price
        order.terms = replace(order.terms, qty=order.filled + leaves, price=price)
        order.working_price = self._working_price(message)
        return events.Replaced(order.terms.id, leaves, price)

    def _restated(self, order: Order, message: Message) -> Iterator[Event]:
        id, order.working_price = order.terms.id, None
        if has_flag(message, self._tags, "restated-triggered"):
            order.entered = True
            yield events.Triggered(id)
        elif has_flag(message, self._tags, "restated-queued"):
            yield events.Queued(id, message.price_if_any(Tag.PRICE))
        else:
            leaves = message.whole(Tag.LEAVES_QTY)
            if order.is_open and leaves != order.terms.qty - order.filled:
                order.terms = replace(order.terms, qty=order.filled + leaves)
                yield events.Replaced(id, leaves, order.terms.price)
            price = self._working_price(message)
            if (price := message.price_if_any(Tag.PRICE) if price is None else price) is not None:
                yield events.Repriced(id, price)

    def _cancelled(self, order: Order, message: Message) -> Event:
        order.ended = True
        self._answer_change(order)
        if Tag.CUM_QTY in message and message.whole(Tag.CUM_QTY) != order.filled:
            total = f"{order.filled}, as the fills of {order.terms.id} add up,"
            raise FieldError(message, Tag.CUM_QTY, total)
        # Some engines cut OrderQty down to what has traded, which leaves nothing to check.
        left = message.whole(Tag.ORDER_QTY) - order.filled if Tag.ORDER_QTY in message else 0
        return events.Cancelled(order.terms.id, message.get(Tag.TEXT, ""), left or None)


def _is_out_of_range(terms: NewOrder, tag: str | None) -> bool:
    amounts = {str(Tag.ORDER_QTY): terms.qty, str(Tag.PRICE): terms.price}
    amount = amounts.get(tag or "")
    return amount is not None and amount <= 0
