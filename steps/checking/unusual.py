"""The sizes and prices past which an engine may openly reject an order."""

from collections.abc import Sequence

from bookcheck.adapters.interface import Adapter
from bookcheck.protocol.commands import NewOrder
from bookcheck.protocol.events import Event, Rejected
from bookcheck.protocol.prices import DOLLAR, PENNY
from bookcheck.steps.checking.dialogue import Dialogue, History
from bookcheck.steps.script import Ended, Step, actions_of

LARGEST_USUAL_SIZE = 5_000
LARGEST_USUAL_VALUE = 250_000 * DOLLAR
HIGHEST_USUAL_PRICE = 500 * DOLLAR


def is_unusual(qty: int, price: int) -> bool:
    """A price of 0 is one that is not known."""
    return (
        qty > LARGEST_USUAL_SIZE
        or price > HIGHEST_USUAL_PRICE
        or 0 < price < PENNY
        or qty * price > LARGEST_USUAL_VALUE
    )


def turned_away(steps: Sequence[Step], history: History, adapter: Adapter) -> NewOrder | None:
    """The first unusual order that the engine has rejected where no step expects that, if it also
    rejects a plain one of that size and price in an empty market, where no rule can be the cause.
    Raises as `Dialogue.send` does."""
    to_end = {each.id for each in actions_of(steps) if isinstance(each, Ended)}
    for order, reply in history:
        if not (isinstance(order, NewOrder) and order.price and order.id not in to_end):
            continue
        if _is_rejected(reply) and is_unusual(order.qty, order.price):
            dialogue = Dialogue(adapter)
            dialogue.send(history[0][0])
            plain = NewOrder(order.id, order.side, order.qty, order.price, order.id)
            return order if _is_rejected(dialogue.send(plain)) else None
    return None


def _is_rejected(reply: Sequence[Event]) -> bool:
    return bool(reply) and isinstance(reply[0], Rejected)
