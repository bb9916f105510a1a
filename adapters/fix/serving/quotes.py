"""A Quote, or a MassQuote of one entry, as the engine's quotes, and the answer to it."""

from collections.abc import Iterator, Mapping, Sequence

from bookcheck.adapters.fix.orders.quotes import PRICE_AND_SIZE
from bookcheck.adapters.fix.orders.terms import LIMIT, SIDES, read_order
from bookcheck.adapters.fix.tags import Field
from bookcheck.adapters.fix.wire import BEGIN_STRING, FieldError, Kind, Message, Tag, one_line
from bookcheck.protocol.commands import NewOrder
from bookcheck.protocol.events import Event, Rejected, Unsupported
from bookcheck.protocol.prices import Side

Slot = tuple[str, str, Side]
"""A firm, a symbol and a side."""

_ACCEPTED, _REJECTED = 0, 5
"""Values of QuoteStatus."""


def read_sides(message: Message, ids: Iterator[str], tags: Mapping[str, Field]) -> list[NewOrder]:
    """One for each side that the message gives. A size of zero withdraws the side."""
    for count in (Tag.NO_QUOTE_SETS, Tag.NO_QUOTE_ENTRIES):
        if message.kind == Kind.MASS_QUOTE and message.whole(count) != 1:
            raise FieldError(message, count, "1")
    quote = {**message, **dict([tags["quote"], tags["market-maker"]]), Tag.ORD_TYPE: LIMIT}
    sides = []
    for side, (price, size) in PRICE_AND_SIZE.items():
        if size in message:
            own = {Tag.ORDER_QTY: str(message.whole(size)), Tag.PRICE: str(message.price(price))}
            own[Tag.SIDE] = SIDES[side]
            sides.append(read_order(Message(quote | own), next(ids), tags))
    if not sides:
        raise FieldError(message, Tag.BID_SIZE, "")
    return sides


def acknowledgement(message: Message, caused: Sequence[Event]) -> tuple[Kind, dict[int, object]]:
    refusal = next((each for each in caused if isinstance(each, Rejected | Unsupported)), None)
    fields: dict[int, object] = {
        Tag.QUOTE_ID: message[Tag.QUOTE_ID],
        Tag.QUOTE_STATUS: _REJECTED if refusal else _ACCEPTED,
        Tag.TEXT: one_line(refusal.reason if refusal else "") or None,
    }
    if message.kind == Kind.QUOTE and message[Tag.BEGIN_STRING] != BEGIN_STRING:
        return Kind.QUOTE_STATUS, fields | {Tag.SYMBOL: message[Tag.SYMBOL]}
    return Kind.QUOTE_ACK, fields
