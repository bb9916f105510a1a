"""EDGX 21.17(a): the no-bid rule and drill-through."""

from bookcheck.exploration.search.open_reference import Turn, View
from bookcheck.exploration.unsettled.facts import SESSION_CHANGE, has, is_on, lacks, sides_of
from bookcheck.protocol import commands, events
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.commands import NewOrder, TimeInForce
from bookcheck.protocol.prices import ZERO, Side
from bookcheck.protocol.settings import Venue
from bookcheck.reference_engine.market_orders import market_is_too_wide
from bookcheck.reference_engine.nbbo import Nbbo
from bookcheck.reference_engine.orders import IMMEDIATE
from bookcheck.reference_engine.rules import Amendment


def no_bid_rule_out_of_its_place(turn: Turn) -> bool:
    """It binds an engine that has it, on EDGX, for an order that has just been received."""
    applies = is_on(turn, Venue.EDGX) and not lacks(turn, Capability.NO_BID)
    return turn.guide.trades_options and any(
        order.price is None
        and order.side is Side.SELL
        and not (applies and order is turn.command and order.stop_price is None)
        and not turn.traded(order.id)
        and not (turn.before.best[Side.BUY] and turn.after.best[Side.BUY])
        for order in turn.entrants
    )


def queued_market_order_in_a_thin_market(turn: Turn) -> bool:
    """Nothing says whether the opening puts it to the no-bid, no-offer and width checks again."""
    if not (turn.guide.trades_options and isinstance(turn.command, commands.OpenSession)):
        return False
    orders = [each for each in turn.triggered if each.price is None and each.stop_price is None]
    is_wide = bool(orders) and (_is_too_wide(turn.before) or _is_too_wide(turn.after))
    return is_wide or not all(_meets_a_contra_price(each, turn) for each in orders)


def _meets_a_contra_price(order: NewOrder, turn: Turn) -> bool:
    contra, place = order.side.opposite, turn.events.index(events.Triggered(order.id))
    trades_at_once = any(
        isinstance(each, events.Trade) and order.id in (each.buy, each.sell)
        for each in turn.events[place + 1 : place + 2]
    )
    stays = (each.terms.id in turn.after.orders for each in turn.before.resting(contra))
    return bool(trades_at_once or turn.before.away[contra] or any(stays))


def _is_too_wide(view: View) -> bool:
    limit, bid, offer = view.settings.market_width, view.best[Side.BUY], view.best[Side.SELL]
    return bool(limit and offer and market_is_too_wide(Nbbo(bid or ZERO, offer), limit))


def drill_through_beyond_the_text(turn: Turn) -> bool:
    before, after = turn.before, turn.after
    if not (turn.guide.trades_options and after.settings.drill_through_buffer):
        return False
    if after.drilling and lacks(turn, Capability.CLOCK):
        # Its own clock may move the order on at any moment.
        return True
    sides = sides_of(before, before.drilling)
    if len(sides | sides_of(after, after.drilling)) > 1 or not is_on(turn, Venue.EDGX):
        return True
    for order in turn.entrants:
        is_joining = order.side in sides and order.time_in_force in IMMEDIATE
        if is_joining or order.post_only or order.time_in_force is TimeInForce.ON_CLOSE:
            return True
    if isinstance(turn.command, commands.EndSession) and any(
        each.has_moved and each.terms.id not in before.drilling for each in before.resting()
    ):
        # It has stepped to its limit, and might or might not be queued.
        return True
    increment = after.settings.increment
    if before.drilling and isinstance(turn.command, commands.AdvanceClock):
        # A later step could start from the widened price, or from the one before widening.
        buffers = (tier.buffer for tier in after.settings.drill_through_buffer)
        return any(buffer % increment.below or buffer % increment.above for buffer in buffers)
    at_the_end = {increment.below, after.settings.highest_price}
    has_stopped = any(before.orders[id].ranked in at_the_end for id in before.drilling)
    is_joined = any(order.side in sides for order in turn.entrants)
    return has_stopped and (is_joined or isinstance(turn.command, SESSION_CHANGE))


def drill_through_before_2023(turn: Turn) -> bool:
    """The brackets show only how one limit order, left alone, steps to its limit."""
    before = turn.before
    if not before.settings.drill_through_buffer or has(turn, Amendment.SHARED_DRILL_THROUGH):
        return False
    sides = sides_of(before, before.drilling)
    is_disturbed = sides and isinstance(turn.command, commands.AwayMarket | SESSION_CHANGE)
    return bool(is_disturbed or turn.triggered) or any(
        order.price is None or order.time_in_force in IMMEDIATE or order.side in sides
        for order in turn.entrants
    )
