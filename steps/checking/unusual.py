"""The sizes and prices past which an engine may openly reject an order."""

from collections.abc import Sequence

from bookcheck.protocol.commands import NewOrder, SetCreditLimit
from bookcheck.protocol.events import Rejected
from bookcheck.protocol.prices import DOLLAR, PENNY
from bookcheck.steps.checking.dialogue import History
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


def turned_away(steps: Sequence[Step], history: History) -> NewOrder | None:
    """The first plain but unusual order that the engine has rejected, where no step expects that
    and no rule could have been the cause."""
    to_end = {each.id for each in actions_of(steps) if isinstance(each, Ended)}
    limited = {each.mpid for each, _ in history if isinstance(each, SetCreditLimit)}
    for order, reply in history:
        if not (isinstance(order, NewOrder) and list(map(type, reply)) == [Rejected]):
            continue
        id, qty, price = order.id, order.qty, order.price
        is_plain = order == NewOrder(id, order.side, qty, price, order.firm, symbol=order.symbol)
        is_free = is_plain and id not in to_end and order.firm not in limited
        if is_free and price and is_unusual(qty, price):
            return order
    return None
