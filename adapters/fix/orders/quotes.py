"""One side of a market maker's quote as a Quote or a MassQuote message, and its answer."""

from collections.abc import Mapping

from bookcheck.adapters.fix.orders.records import Order, Request
from bookcheck.adapters.fix.orders.terms import TAKEN_FOR_GRANTED, terms_of
from bookcheck.adapters.fix.profile import QuoteForm
from bookcheck.adapters.fix.wire import (
    HEADER_TAGS,
    ExecType,
    FieldError,
    Kind,
    Message,
    Tag,
    UnsupportedError,
    timestamp,
)
from bookcheck.protocol.commands import NewOrder
from bookcheck.protocol.prices import Side
from bookcheck.protocol.settings import Product

ANSWERS = (Kind.QUOTE_ACK, Kind.QUOTE_STATUS)
KINDS = {QuoteForm.QUOTE: Kind.QUOTE, QuoteForm.MASS_QUOTE: Kind.MASS_QUOTE}
PRICE_AND_SIZE = {Side.BUY: (Tag.BID_PX, Tag.BID_SIZE), Side.SELL: (Tag.OFFER_PX, Tag.OFFER_SIZE)}

_QUOTE_STATUSES = {
    **dict.fromkeys(("0", "12", "13", "16"), ExecType.NEW),
    **dict.fromkeys(("1", "2", "3", "4", "6", "7", "14", "15", "17"), ExecType.CANCELLED),
    **dict.fromkeys(("5", "9"), ExecType.REJECTED),
    "10": ExecType.PENDING_NEW,
}
_ACKNOWLEDGE_EACH = 2
"""A value of QuoteResponseLevel."""
_IMPLIED = {"quote", "bulk-port", "market-maker"} | (TAKEN_FOR_GRANTED - {"firm"})
_SAYABLE = ("firm", "post-only", "cancel-back", "multiple-adjust")


def terms_said(quote: NewOrder) -> dict[str, object]:
    """Raises `UnsupportedError` for a quote that only an order's message can carry."""
    terms = terms_of(quote, Product.OPTION)
    if quote.price is None or quote.qty <= 0 or "market-maker" not in terms:
        raise UnsupportedError("a Quote message is a market maker's, with a price and a size")
    for term in terms:
        if term not in _IMPLIED and term not in _SAYABLE:
            raise UnsupportedError(f"a Quote message cannot say '{term}'")
    return {term: value for term, value in terms.items() if term in _SAYABLE}


def fixed_fields(order_fields: Mapping[int, str]) -> dict[int, str]:
    return {tag: value for tag, value in order_fields.items() if tag in HEADER_TAGS}


def quote_fields(
    request: Request, instrument: Mapping[int, object], own: Mapping[int, object]
) -> dict[int, object]:
    """A price and a size of zero withdraw the side. The order of a group's fields matters."""
    terms, id = request.terms, request.cl_ord_id
    amounts = (0, 0) if request.kind is Kind.CANCEL else (terms.price, terms.qty)
    fields: dict[int, object] = {Tag.QUOTE_ID: id, Tag.QUOTE_RESPONSE_LEVEL: _ACKNOWLEDGE_EACH}
    fields |= own
    if request.order.form is QuoteForm.MASS_QUOTE:
        fields |= {
            Tag.NO_QUOTE_SETS: 1,
            Tag.QUOTE_SET_ID: 1,
            Tag.UNDERLYING_SYMBOL: instrument[Tag.SYMBOL],
            Tag.TOT_QUOTE_ENTRIES: 1,
            Tag.NO_QUOTE_ENTRIES: 1,
            Tag.QUOTE_ENTRY_ID: id,
        }
    fields |= instrument
    fields |= zip(PRICE_AND_SIZE[terms.side], amounts, strict=True)
    return fields | {Tag.TRANSACT_TIME: timestamp()}


def takes_the_place_of(new: Order, old: Order) -> bool:
    slots = {(e.connection, e.terms.firm, e.terms.symbol, e.terms.side) for e in (new, old)}
    return old.terms.quote and len(slots) == 1


def as_report(answer: Message, request: Request) -> Message:
    """The answer to a Quote or a MassQuote, as the ExecutionReport that would say the same."""
    kind = _QUOTE_STATUSES.get(answer.get(Tag.QUOTE_STATUS, "0"))
    if kind is None:
        raise FieldError(answer, Tag.QUOTE_STATUS, "a QuoteStatus that the suite knows")
    if Tag.QUOTE_ENTRY_REJECT_REASON in answer:
        kind = ExecType.REJECTED
    elif kind is ExecType.NEW and request.kind is Kind.CANCEL:
        kind = ExecType.CANCELLED
    kept = {tag: text for tag, text in answer.items() if tag != Tag.ORDER_QTY}
    return Message({**kept, Tag.EXEC_TYPE: kind})
