"""What is notable in a command and its outcome. Two findings differ if their traits do."""

from collections.abc import Iterator

from bookcheck.exploration.search.open_reference import Turn
from bookcheck.protocol import commands, events
from bookcheck.protocol.commands import Capacity, NewOrder, TimeInForce
from bookcheck.protocol.settings import Allocation

Traits = frozenset[str]

_TERMS = {
    "all_or_none": "AON",
    "post_only": "Post Only",
    "quote": "quote",
    "bulk_port": "bulk port",
    "multiple_adjust": "multiple adjust",
    "preferred_to": "preferred order",
    "mdo": "MDO",
    "qdp": "QDP",
    "offset": "offset",
    "stop_price": "stop",
}


def traits_of(turn: Turn) -> Traits:
    traits = {each for part in turn.parts for each in _of_outcome(part)}
    return frozenset((*_of_command(turn), *traits))


def _of_command(turn: Turn) -> Iterator[str]:
    command, before = turn.command, turn.before
    if isinstance(command, NewOrder):
        yield from _of_order(command, turn)
    elif not isinstance(command, commands.Cancel | commands.Replace):
        yield str(command.__struct_config__.tag).replace("_", " ")
    elif not (old := before.orders.get(command.id)):
        yield "change to a finished order"
    elif isinstance(command, commands.Cancel):
        yield "withdrawn stop" if command.id in before.stops else "withdrawal"
    else:
        if old.open < old.terms.qty:
            yield "change after a fill"
        if command.price != old.limit:
            yield "new price"
        else:
            yield "smaller size" if command.qty < old.open else "larger size"


def _of_order(order: NewOrder, turn: Turn) -> Iterator[str]:
    yield from (trait for term, trait in _TERMS.items() if getattr(order, term))
    if order.price is None:
        yield "market order"
    if order.displayed is False:
        yield "hidden"
    if order.time_in_force is not TimeInForce.DAY:
        yield order.time_in_force.name.replace("ON_CLOSE", "on close") + " stop" * bool(
            order.stop_price
        )
    if order.capacity is not Capacity.BROKER_DEALER and not order.quote:
        yield order.capacity.value
    if stop := order.stop_price:
        sale = turn.before.last_sale
        if sale is None or order.side.reaches(sale, stop):
            yield "stop already passed" if sale else "stop before any sale"
        if order.price and order.side.is_beyond(stop, order.price):
            yield "limit short of the stop"
        if turn.before.stops:
            yield "several stops"


def _of_outcome(turn: Turn) -> Iterator[str]:
    if turn.trades and turn.before.settings.allocation is Allocation.PRO_RATA:
        yield "pro-rata"
    if turn.trades:
        yield "trade"
    if turn.after.drilling:
        yield "drill-through"
    for id in turn.after.adjusted:
        yield "blocked AON" if turn.guide.terms[id].all_or_none else "price adjust"
    for order in turn.triggered:
        is_opposed = turn.subject and turn.subject.side is not order.side
        yield "trigger from the other side" if is_opposed else "trigger"
    if turn.triggered and turn.subject and turn.subject.id in turn.after.orders:
        yield "trigger by an order that rests"
    if len(turn.triggered) > 1:
        yield "several triggers"
    if turn.deferred:
        yield "sale at a resting price"
    if any(getattr(each, "kind", None) is events.AlertKind.BREACHED for each in turn.events):
        yield "breach"
    if turn.ids(events.Rejected):
        yield "rejection"
    if not isinstance(turn.command, commands.Cancel):
        for id in turn.ids(events.Cancelled):
            yield "cancellation" if turn.guide.terms[id].price else "unfilled market order"
