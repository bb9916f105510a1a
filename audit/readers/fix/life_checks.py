"""What holds of one order's execution reports, whatever else is in the market."""

from typing import NamedTuple

from bookcheck.audit.readers.fix import expiry, orders
from bookcheck.audit.readers.fix.fields import Message
from bookcheck.audit.readers.fix.orders import Life
from bookcheck.protocol.commands import TimeInForce
from bookcheck.protocol.prices import Price

_OVER = frozenset("348C")
"""Values of OrdStatus under which LeavesQty may be zero."""
_WRONG_TOTALS = "is reported with totals that do not add up"


class Flaw(NamedTuple):
    deed: str
    """Completes the sentence 'An order ...'."""
    message: str
    expected: str


def in_fill(life: Life, report: Message, qty: int, price: Price) -> Flaw | None:
    terms, id = life.terms, life.terms.id
    if life.ended or (life.term and expiry.has_expired(life.term, report)):
        message = f"{id} {life.ended or 'had expired'}, and then it traded {qty} at {price}."
        return Flaw("acts after it has finished", message, f"{id} does not trade")
    if qty > life.open:
        message = f"Quantity is not conserved: {id} traded {qty} with only {life.open} open."
        return Flaw("trades more than it has open", message, f"{id} trades {life.open} at most")
    if orders.SIDES.get(report.side, terms.side) is not terms.side:
        message = f"{id} is a {terms.side}, but traded as the {terms.side.opposite}er."
        return Flaw("trades on the wrong side", message, f"{id} {terms.side}s")
    if report.symbol != life.symbol and report.symbol and life.symbol:
        message = f"{id} is in {life.symbol}, but traded in {report.symbol}."
        return Flaw("trades in another symbol", message, f"{id} trades in {life.symbol}")
    if terms.price and terms.side.is_beyond(price, terms.price):
        message = f"{id} traded at {price}, through its limit of {terms.price}."
        return Flaw("trades through its limit", message, f"{id} trades at {terms.price} or better")
    if terms.price and price <= 0 < terms.price:
        message = f"{id} traded at a price of {price}."
        return Flaw("trades at a price of zero or less", message, f"{id} trades at a real price")
    return None


def in_totals(life: Life, report: Message) -> Flaw | None:
    """Once the report's own fill or change is counted."""
    terms, filled = life.terms, life.filled
    if (text := report.cum_qty) and (total := orders.quantity(text)) != filled:
        message = f"The fills of {terms.id} add up to {filled}, but CumQty is {total}."
        return Flaw(_WRONG_TOTALS, message, f"CumQty is {filled}")
    if (text := report.leaves_qty) and report.ord_status not in _OVER:
        left, due = orders.quantity(text), max(life.open, 0)
        if left != due:
            message = f"{terms.id} has {due} open, but LeavesQty is {left}."
            return Flaw(_WRONG_TOTALS, message, f"LeavesQty is {due}")
        if left and report.ord_status == "2":
            message = f"{terms.id} has {due} open, but OrdStatus says that it is filled."
            return Flaw(_WRONG_TOTALS, message, "OrdStatus is not Filled")
    return None


def in_ending(life: Life) -> Flaw | None:
    terms = life.terms
    if not (life.filled and life.is_whole and life.open > 0):
        return None
    if (is_fok := terms.time_in_force is TimeInForce.FOK) or terms.all_or_none:
        message = (
            f"{terms.id} is {'FOK' if is_fok else 'AON'}, but traded in part, "
            f"with {life.open} left over."
        )
        return Flaw("trades in part", message, f"{terms.id} trades all or nothing")
    return None


def in_change(life: Life, asked: Message, report: Message, qty: int) -> Flaw | None:
    """An exchange may hold an order short of its limit, and cut its size, but never go beyond."""
    limit = orders.limit(report.price, report.ord_type)
    id, wanted = life.terms.id, orders.limit(asked.price, asked.ord_type)
    most = max(orders.quantity(asked.order_qty or str(qty)), life.filled)
    if qty > most or (wanted and limit and life.terms.side.is_beyond(limit, wanted)):
        request = f"{most} at {wanted or 'market'}"
        message = f"{id} was changed to {qty} at {limit or 'market'}, but its user asked for "
        deed = "is changed otherwise than its user asked"
        return Flaw(deed, f"{message}{request}.", f"{id} is changed to {request}")
    return None


def in_revival(life: Life, qty: int) -> Flaw | None:
    """FIX lets a change add to an order that has traded in full, and to no other that is over."""
    if life.ended not in orders.ENDINGS.values() or qty <= life.filled:
        return None
    message = f"{life.terms.id} {life.ended}, and then it was changed to {qty}."
    return Flaw("acts after it has finished", message, "the change is refused")


def left_open(life: Life) -> Flaw:
    id, duration = life.terms.id, life.terms.time_in_force.name
    message = f"{id} is {duration}, but {life.open} of it was left open."
    return Flaw("is left open when it should trade or end at once", message, f"{id} is cancelled")
