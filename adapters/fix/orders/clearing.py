"""Withdraws the orders that a scenario has left open."""

import time
from collections.abc import Callable, Sequence

from bookcheck.adapters.fix.orders import quotes
from bookcheck.adapters.fix.orders.ledger import ENDED, FILLS
from bookcheck.adapters.fix.orders.records import Request
from bookcheck.adapters.fix.orders.replies import Replies
from bookcheck.adapters.fix.orders.terms import LIMIT, order_type
from bookcheck.adapters.fix.transport.initiator import Arrival, Initiator
from bookcheck.adapters.fix.wire import ExecType, Kind, Message, Tag
from bookcheck.protocol.commands import NewOrder

_GONE = (*ENDED, ExecType.FILL, ExecType.REJECTED)
_TOO_LATE_OR_UNKNOWN = ("0", "1")
_REFUSALS = (Kind.CANCEL_REJECT, Kind.REJECT, Kind.BUSINESS_REJECT)
_QUOTE_PENDING, _QUOTE_REJECTED = "10", "5"
_ID_TAGS = (Tag.CL_ORD_ID, Tag.ORIG_CL_ORD_ID, Tag.QUOTE_ID)


def answers_to(cancels: Sequence[Request], wire: Initiator, replies: Replies) -> list[Arrival]:
    """All that arrives until each cancel has its answer, or the time is up."""
    deadline = wire.deadline()
    arrivals = []
    for connection in dict.fromkeys(each.order.connection for each in cancels):
        arrivals += replies.gather(wire, deadline, connection)
    while replies.may_be_asynchronous and _without(_is_final, cancels, arrivals):
        if time.monotonic() > deadline or not (more := replies.wait(wire, deadline)):
            break
        arrivals += more
    return arrivals


def still_open(cancels: Sequence[Request], arrivals: Sequence[Arrival]) -> list[str]:
    return list(dict.fromkeys(_without(_says_gone, cancels, arrivals)))


def late_fill(
    cancels: Sequence[Request], arrivals: Sequence[Arrival], connections: int
) -> Message | None:
    """A fill that the cancels cannot have caused."""
    if any(_may_be_held_back(cancel.terms) for cancel in cancels):
        arrivals = arrivals[:1] if connections == 1 else []
    return next((each for _, each in arrivals if each.get(Tag.EXEC_TYPE) in FILLS), None)


def is_cancellation(message: Message) -> bool:
    return message.get(Tag.EXEC_TYPE) in (*ENDED, ExecType.PENDING_CANCEL, ExecType.DONE_FOR_DAY)


def _without(
    answers: Callable[[Message], bool], requests: Sequence[Request], arrivals: Sequence[Arrival]
) -> list[str]:
    """The orders whose requests have no such answer."""
    found = [(connection, message) for connection, message in arrivals if answers(message)]
    named = {message.get(tag) for _, message in found for tag in _ID_TAGS}
    numbered = {(connection, message.get(Tag.REF_SEQ_NUM)) for connection, message in found}
    return [
        each.terms.id
        for each in requests
        if not named & {each.cl_ord_id, each.order.cl_ord_id}
        and (each.order.connection, str(each.number)) not in numbered
    ]


def _may_be_held_back(terms: NewOrder) -> bool:
    """Whether cancelling another order could let this one trade."""
    restricted = terms.all_or_none or terms.post_only or terms.quote or terms.bulk_port
    return restricted or order_type(terms) != LIMIT


def _is_final(message: Message) -> bool:
    if message.kind in quotes.ANSWERS:
        return message.get(Tag.QUOTE_STATUS) != _QUOTE_PENDING
    return message.kind in _REFUSALS or _says_gone(message)


def _says_gone(message: Message) -> bool:
    if message.kind in quotes.ANSWERS:
        return message.get(Tag.QUOTE_STATUS) not in (_QUOTE_PENDING, _QUOTE_REJECTED)
    return (
        message.get(Tag.ORD_STATUS) in _GONE
        or message.get(Tag.CXL_REJ_REASON) in _TOO_LATE_OR_UNKNOWN
    )
