"""Large books, and commands that bear on several symbols."""

from bookcheck.exploration.search.open_reference import Turn, View
from bookcheck.protocol import commands, events
from bookcheck.protocol.commands import Capacity, NewOrder, TimeInForce
from bookcheck.protocol.settings import Session

_BOOK_COMMANDS = (NewOrder, commands.Cancel, commands.Replace)


def is_plain_trading(turn: Turn) -> bool:
    """A displayed limit order, a cancel or a replace, in a large book with nothing else to it."""
    before, after, order = turn.before, turn.after, turn.subject
    return (
        before.is_partial
        and after.is_partial
        and isinstance(turn.command, _BOOK_COMMANDS)
        and after.session is Session.RTH
        and not (after.drilling or after.settings.drill_through_buffer or after.settings.dpm)
        and (order is None or _is_plain(order))
    )


def large_book_that_is_not_plain(turn: Turn) -> bool:
    """The other tests see too little of a large book to judge anything else in it."""
    views = turn.before, turn.after
    if not any(view.is_partial for view in views):
        return False
    orders = [each.terms for view in views for each in view.orders.values()]
    return any(map(_has_moving_parts, views)) or not all(map(_is_plain, orders + turn.entrants))


def _has_moving_parts(view: View) -> bool:
    groups = view.stops, view.queued, view.drilling, view.adjusted, view.pegged
    return any(groups) or any(view.away.values())


def _is_plain(order: NewOrder) -> bool:
    return (
        order.price is not None
        and order.capacity is Capacity.BROKER_DEALER
        and order.time_in_force is not TimeInForce.ON_CLOSE
        and order.displayed is None
        and not (order.stop_price or order.quote or order.bulk_port or order.preferred_to)
        and not (order.post_only or order.all_or_none or order.mdo)
    )


def several_symbols_at_once(turn: Turn) -> bool:
    """Nothing says which symbol goes first, so a credit limit must not turn on it. And an
    opening's one collar fits only one symbol."""
    if not turn.by_symbol:
        return False
    if isinstance(turn.command, commands.OpenSession) and turn.command.collar:
        return sum(bool(part.before.queued) for part in turn.by_symbol) > 1
    has_alert = any(isinstance(each, events.Alert) for each in turn.events)
    trading = [part for part in turn.by_symbol if part.trades]
    return has_alert and any(part is not turn.by_symbol[0] for part in trading)
