"""What triggers a stop, and the sequence of several."""

from bookcheck.exploration.search.open_reference import Turn, reaches
from bookcheck.exploration.unsettled.facts import (
    AWAY,
    SESSION_CHANGE,
    lacks,
)
from bookcheck.protocol import commands, events
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.commands import NewOrder
from bookcheck.protocol.prices import Price
from bookcheck.protocol.settings import Session

_END_OF_A_WAIT = events.Triggered | events.Cancelled


def stop_and_the_quote_of_a_lone_book(turn: Turn) -> bool:
    """A stock's stops may trigger on sales alone, and so may those of an engine that has no away
    market and so knows no NBBO."""
    has_stops = turn.after.stops or turn.triggered
    if not (has_stops and _may_ignore_quotes(turn)) or sale_that_settles(turn):
        return False
    waiting = (turn.after.orders[id].terms for id in turn.after.stops)
    if any(_triggers(turn.after.best[each.side], each) for each in waiting):
        return True
    sold = set(_triggering_sales(turn, turn.triggered))
    if isinstance(turn.command, commands.AwayTrade):
        sold |= {each.id for each in turn.triggered if _triggers(turn.command.price, each)}
    return any(each.stop_price and each.id not in sold for each in turn.triggered)


def _may_ignore_quotes(turn: Turn) -> bool:
    return lacks(turn, Capability.AWAY_MARKET) or not turn.guide.trades_options


def sale_that_settles(turn: Turn) -> NewOrder | None:
    """If a lone book's quote has triggered its only stop, the order whose trade at that quote
    would trigger it too. After that, both kinds of engine have done the same, in some sequence."""
    order = turn.command
    if not (turn.triggered and _may_ignore_quotes(turn) and not turn.by_symbol):
        return None
    if not (isinstance(order, NewOrder) and order.price and len(turn.before.stops) == 1):
        return None
    plain = NewOrder(order.id, order.side, order.qty, order.price, order.firm, symbol=order.symbol)
    ahead = turn.after.within_reach(order.side.opposite, order.price)
    is_alone = [(each.terms, each.open) for each in ahead] == [(order, order.qty)]
    if not (order == plain and is_alone and turn.triggered[0].side is order.side):
        return None
    id = f"T{sum(each.is_deferred for each in turn.guide.turns) + 1}"
    return NewOrder(id, order.side.opposite, order.qty, order.price, id, symbol=order.symbol)


def sequence_of_stops_triggered_apart(turn: Turn) -> bool:
    """Settled are stops that one sale or one quote triggers, and a cascade of such groups in which
    each has entered before the next is triggered."""
    stops = [each for each in turn.triggered if each.stop_price]
    stops += _ended_before_their_turn(turn) if stops else ()
    if len(stops) < 2:
        return False
    side, command = stops[0].side, turn.command
    if any(each.side is not side for each in stops):
        return True
    if isinstance(command, AWAY):
        price = command.price if isinstance(command, commands.AwayTrade) else turn.after.away[side]
        return not all(_triggers(price, each) for each in stops)
    sales = _triggering_sales(turn, stops)
    if len(sales) < len(stops):
        return True
    groups = sorted(set(sales.values()))
    if len(groups) > 1 and any(_triggers(turn.after.best[side], each) for each in stops):
        return True
    entries = {each.id: _end_of_its_wait(turn, each.id) for each in stops}
    return any(sales[id] < sale < entries[id] for id in sales for sale in groups)


def _ended_before_their_turn(turn: Turn) -> list[NewOrder]:
    """Stops that a sale reached, and a credit breach then cancelled. Another engine may have let
    them in first."""
    ended = set(turn.ids(events.Cancelled)) - set(turn.ids(events.Triggered))
    stops = [turn.before.orders[id].terms for id in turn.before.stops if id in ended]
    sales = _triggering_sales(turn, stops)
    return [each for each in stops if each.id in sales]


def _end_of_its_wait(turn: Turn, id: str) -> int:
    ends = (isinstance(each, _END_OF_A_WAIT) and each.id == id for each in turn.events)
    return list(ends).index(True)


def _triggers(price: Price | None, stop: NewOrder) -> bool:
    return price is not None and reaches(stop.side, price, stop.stop_price)


def _triggering_sales(turn: Turn, stops: list[NewOrder]) -> dict[str, int]:
    """For each of the stops, the place among the events of the first sale that reached it."""
    sales: dict[str, int] = {}
    waiting = {each.id: each for each in stops}
    for place, event in enumerate(turn.events):
        if isinstance(event, _END_OF_A_WAIT):
            waiting.pop(event.id, None)
        elif isinstance(event, events.Trade):
            for stop in waiting.values():
                if _triggers(event.price, stop):
                    sales.setdefault(stop.id, place)
    return sales


def stops_among_moving_orders(turn: Turn) -> bool:
    before, after = turn.before, turn.after
    if not (before.stops or after.stops or any(each.stop_price for each in turn.triggered)):
        return False
    # One move of the away market may both trigger a stop and send a drilling order on, and
    # nothing says whether the stop's reference price is taken before that order trades.
    is_raced = isinstance(turn.command, AWAY) and any(map(turn.traded, before.drilling))
    is_crowded = turn.triggered and (len(before.drilling) > 1 or is_raced)
    is_at_close = isinstance(turn.command, SESSION_CHANGE) and turn.triggered
    is_stirred = len(after.stops) > len(before.stops) or isinstance(turn.command, AWAY)
    is_outside_rth = is_stirred and after.session is not Session.RTH
    moving = before.adjusted or after.adjusted or after.pegged
    return bool(is_crowded or is_at_close or is_outside_rth or moving)
