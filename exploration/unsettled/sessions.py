"""Orders between sessions and at the close."""

from calendar import FRIDAY

from bookcheck.exploration.search.open_reference import Turn
from bookcheck.exploration.unsettled.facts import displaced, lacks
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.commands import TimeInForce
from bookcheck.protocol.settings import Session
from bookcheck.reference_engine.orders import IMMEDIATE


def order_out_of_hours(turn: Turn) -> bool:
    order, session = turn.subject, turn.before.session
    if order is None:
        on_close = [each for each in turn.triggered if each.time_in_force is TimeInForce.ON_CLOSE]
        return len(on_close) > 1
    if order.time_in_force is TimeInForce.ON_CLOSE:
        return session is not Session.RTH
    if order.expires and order.expires < turn.guide.exchange.trading_day:
        # One that would wait off the book might be accepted, and expire later.
        would_wait = session is not Session.RTH or order.stop_price is not None
        return would_wait or lacks(turn, Capability.SESSIONS)
    is_urgent = order.price is None or order.time_in_force in IMMEDIATE
    return session is Session.QUEUING and bool(is_urgent or order.post_only or displaced(turn))


def expiry_on_a_closed_day(turn: Turn) -> bool:
    """A GTD order for a weekend may end at Friday's close or at Monday's opening."""
    order = turn.subject
    return bool(order and order.expires and order.expires.weekday() > FRIDAY)
