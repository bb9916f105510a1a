"""An adapter's engine as a FIX application: orders in, execution reports out."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import count

from msgspec.structs import replace

from bookcheck.adapters.fix.orders.terms import SIDES, order_type, read_limit, read_order
from bookcheck.adapters.fix.serving import quotes
from bookcheck.adapters.fix.tags import tag_map
from bookcheck.adapters.fix.transport.session import Session
from bookcheck.adapters.fix.wire import (
    BEGIN_STRING,
    UNSUPPORTED_MESSAGE,
    ExecType,
    FieldError,
    Kind,
    Message,
    Tag,
    one_line,
    timestamp,
)
from bookcheck.adapters.interface import Adapter, EngineError
from bookcheck.protocol import events
from bookcheck.protocol.commands import Cancel, Command, NewOrder, Replace, Reset
from bookcheck.protocol.events import Event
from bookcheck.protocol.prices import Price

_TAGS = tag_map({})
_REPRICING = 3
"""A value of ExecRestatementReason."""
_TOO_LATE, _UNKNOWN_ORDER, _BROKER_OPTION = range(3)
"""Values of CxlRejReason."""


@dataclass
class _Order:
    terms: NewOrder
    """With the total quantity. Its id is the OrderID."""
    session: Session
    cl_ord_id: str
    filled: int = 0
    value: int = 0
    ended: ExecType | None = None

    @property
    def leaves(self) -> int:
        return 0 if self.ended else max(self.terms.qty - self.filled, 0)

    @property
    def status(self) -> ExecType:
        if self.ended or not self.filled:
            return self.ended or ExecType.NEW
        return ExecType.PARTIAL_FILL if self.leaves else ExecType.FILL


class Gateway:
    """Only with `sequenced` does a plain order's report go beyond the FIX dictionary."""

    def __init__(self, adapter: Adapter, sequenced: bool) -> None:
        self._adapter = adapter
        self._sequenced = sequenced
        self._orders: dict[str, _Order] = {}
        self._by_client_id: dict[tuple[Session, str], _Order] = {}
        self._order_ids, self._exec_ids = count(1), count(1)
        self._quotes: dict[quotes.Slot, _Order] = {}
        self._held: list[Event] = []

    def control(self, command: Command) -> list[Event]:
        """Order events go out over FIX. Returns the rest, with those held since the last call."""
        if isinstance(command, NewOrder | Cancel | Replace):
            return [events.Unsupported("orders go over FIX, not the control channel")]
        caused = self._adapter.handle(command)
        declined = any(isinstance(each, events.Refused | events.Unsupported) for each in caused)
        if isinstance(command, Reset) and not declined:
            for kept in (self._orders, self._by_client_id, self._quotes, self._held):
                kept.clear()
        self._publish(caused)
        held, self._held = self._held, []
        return held

    def receive(self, session: Session, message: Message) -> None:
        try:
            if message.kind == Kind.NEW_ORDER:
                self._enter(session, message)
            elif message.kind in (Kind.CANCEL, Kind.REPLACE):
                self._change(session, message)
            elif message.kind in (Kind.QUOTE, Kind.MASS_QUOTE):
                self._quote(session, message)
            elif message.kind not in (Kind.REJECT, Kind.BUSINESS_REJECT):
                _decline(session, message, "only D, F, G, S and i are taken")
        except FieldError as error:
            session.reject(message, error.tag, error.reason, error.problem)

    def _enter(self, session: Session, message: Message) -> None:
        cl_ord_id = _echoable(message, Tag.CL_ORD_ID)
        _echoable(message, Tag.SYMBOL)
        order = _Order(read_order(message, str(next(self._order_ids)), _TAGS), session, cl_ord_id)
        if (session, cl_ord_id) not in self._by_client_id:
            self._orders[order.terms.id] = self._by_client_id[session, cl_ord_id] = order
            self._submit(order.terms, session, message)
        elif not message.says_yes(Tag.POSS_RESEND):
            order.ended = ExecType.REJECTED
            self._report(order, ExecType.REJECTED, {Tag.TEXT: "the ClOrdID is in use"})

    def _change(self, session: Session, message: Message) -> None:
        cl_ord_id = _echoable(message, Tag.CL_ORD_ID)
        order = self._by_client_id.get((session, _echoable(message, Tag.ORIG_CL_ORD_ID)))
        if order is None:
            _refuse_change(session, message, None, "no such order")
        elif (session, cl_ord_id) in self._by_client_id:
            _refuse_change(session, message, order, "the ClOrdID is in use")
        elif message.kind == Kind.CANCEL:
            self._submit(Cancel(order.terms.id), session, message)
        else:
            open_qty = message.whole(Tag.ORDER_QTY) - order.filled
            self._submit(Replace(order.terms.id, open_qty, read_limit(message)), session, message)

    def _quote(self, session: Session, message: Message) -> None:
        quote_id = _echoable(message, Tag.QUOTE_ID)
        _echoable(message, Tag.SYMBOL)
        caused: list[Event] = []
        for terms in quotes.read_sides(message, map(str, self._order_ids), _TAGS):
            slot = terms.firm, terms.symbol, terms.side
            if terms.qty:
                self._orders[terms.id] = self._quotes[slot] = _Order(terms, session, quote_id)
                caused += self._adapter.handle(terms)
            elif (last := self._quotes.get(slot)) and last.leaves:
                caused += self._adapter.handle(Cancel(last.terms.id))
        session.send(*quotes.acknowledgement(message, caused))
        self._publish(caused)

    def _submit(
        self, command: NewOrder | Cancel | Replace, session: Session, message: Message
    ) -> None:
        caused = self._adapter.handle(command)
        for event in caused:
            if isinstance(event, events.Unsupported):
                _decline(session, message, event.reason)
                return
        self._publish(caused, self._orders[command.id], message)

    def _publish(
        self, caused: Sequence[Event], subject: _Order | None = None, request: Message | None = None
    ) -> None:
        for event in caused:
            if isinstance(event, events.Trade):
                self._trade(event)
            elif (id := getattr(event, "id", None)) is not None:
                order = self._order(id)
                self._update(order, event, request if order is subject else None)
            else:
                self._held.append(event)

    def _order(self, id: str) -> _Order:
        if id not in self._orders:
            raise EngineError(f"the engine reported on an unknown order '{id}'")
        return self._orders[id]

    def _trade(self, trade: events.Trade) -> None:
        fields: dict[int, object] = {Tag.LAST_SHARES: trade.qty, Tag.LAST_PX: trade.price}
        for order in map(self._order, (trade.buy, trade.sell)):
            order.filled += trade.qty
            order.value += trade.qty * trade.price
            self._report(order, ExecType.PARTIAL_FILL if order.leaves else ExecType.FILL, fields)

    def _update(self, order: _Order, event: Event, request: Message | None) -> None:
        text: dict[int, object] = {Tag.TEXT: one_line(getattr(event, "reason", "")) or None}
        match event:
            case events.Accepted():
                self._report(order, ExecType.NEW, {})
            case events.Rejected():
                order.ended = ExecType.REJECTED
                self._report(order, ExecType.REJECTED, text)
            case events.Cancelled(qty=qty):
                order.ended = ExecType.CANCELLED
                total = order.terms.qty if qty is None else order.filled + qty
                renamed = self._rename(order, request, Kind.CANCEL)
                self._report(order, ExecType.CANCELLED, text | renamed | {Tag.ORDER_QTY: total})
            case events.Replaced(qty=qty, price=price):
                order.terms = replace(order.terms, qty=order.filled + qty, price=price)
                self._report(order, ExecType.REPLACED, self._rename(order, request, Kind.REPLACE))
            case events.ChangeRejected(reason=reason) if request and Tag.ORIG_CL_ORD_ID in request:
                _refuse_change(order.session, request, order, reason)
            case events.Repriced(price=price):
                working = _TAGS["working-price"].tag
                repriced = {Tag.EXEC_RESTATEMENT_REASON: _REPRICING, working: price}
                self._report(order, ExecType.RESTATED, dict(repriced))
            case events.Triggered():
                self._report(order, ExecType.RESTATED, dict([_TAGS["restated-triggered"]]))
            case events.Queued(price=price):
                queued = _TAGS["restated-queued"]
                self._report(order, ExecType.RESTATED, {queued.tag: queued.value, Tag.PRICE: price})
            case _:
                raise EngineError(f"the engine answered a request that was not made: {event}")

    def _rename(self, order: _Order, request: Message | None, kind: Kind) -> dict[int, object]:
        """An order goes by the ClOrdID of the last request that was granted."""
        if request is None or request.kind != kind:
            return {}
        earlier, order.cl_ord_id = order.cl_ord_id, request[Tag.CL_ORD_ID]
        self._by_client_id[order.session, order.cl_ord_id] = order
        return {Tag.ORIG_CL_ORD_ID: earlier}

    def _report(self, order: _Order, kind: ExecType, more: dict[int, object]) -> None:
        terms, exec_id = order.terms, next(self._exec_ids)
        is_4_2 = order.session.begin_string == BEGIN_STRING
        fields: dict[int, object] = {
            Tag.ORDER_ID: terms.id,
            Tag.CL_ORD_ID: order.cl_ord_id,
            Tag.EXEC_ID: exec_id,
            Tag.EXEC_TRANS_TYPE: 0 if is_4_2 else None,
            Tag.EXEC_TYPE: ExecType.TRADE if Tag.LAST_PX in more and not is_4_2 else kind,
            Tag.ORD_STATUS: order.status,
            Tag.SYMBOL: terms.symbol,
            Tag.SIDE: SIDES[terms.side],
            Tag.ORDER_QTY: terms.qty,
            Tag.ORD_TYPE: order_type(terms),
            Tag.PRICE: terms.price,
            Tag.LEAVES_QTY: order.leaves,
            Tag.CUM_QTY: order.filled,
            Tag.AVG_PX: Price(round(Fraction(order.value, order.filled or 1))),
            Tag.TRANSACT_TIME: timestamp(),
            _TAGS["sequence"].tag: exec_id if self._sequenced else None,
        }
        order.session.send(Kind.EXECUTION_REPORT, fields | more)


def _echoable(message: Message, tag: int) -> str:
    if not message[tag].isprintable():
        raise FieldError(message, tag, "printable text")
    return message[tag]


def _refuse_change(session: Session, request: Message, order: _Order | None, why: str) -> None:
    reason = _UNKNOWN_ORDER if order is None else _BROKER_OPTION if order.leaves else _TOO_LATE
    fields: dict[int, object] = {
        Tag.ORDER_ID: order.terms.id if order else "NONE",
        Tag.CL_ORD_ID: request[Tag.CL_ORD_ID],
        Tag.ORIG_CL_ORD_ID: request[Tag.ORIG_CL_ORD_ID],
        Tag.ORD_STATUS: order.status if order else ExecType.REJECTED,
        Tag.CXL_REJ_RESPONSE_TO: 1 if request.kind == Kind.CANCEL else 2,
        Tag.CXL_REJ_REASON: reason,
        Tag.TEXT: one_line(why) or None,
    }
    session.send(Kind.CANCEL_REJECT, fields)


def _decline(session: Session, message: Message, why: str) -> None:
    fields: dict[int, object] = {
        Tag.REF_SEQ_NUM: message.whole(Tag.MSG_SEQ_NUM),
        Tag.REF_MSG_TYPE: _echoable(message, Tag.MSG_TYPE),
        Tag.BUSINESS_REJECT_REASON: UNSUPPORTED_MESSAGE,
        Tag.TEXT: one_line(why) or None,
    }
    session.send(Kind.BUSINESS_REJECT, fields)
