"""Cboe 5.32(b): orders that would lock or cross."""

from bookcheck.exploration.search.open_reference import Turn, reaches
from bookcheck.exploration.unsettled.facts import SESSION_CHANGE, displaced, lacks, sides_of
from bookcheck.protocol import events
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.prices import Side
from bookcheck.reference_engine.orders import HIDDEN, IMMEDIATE


def price_adjust_out_of_its_place(turn: Turn) -> bool:
    before, after = turn.before, turn.after
    if not (before.adjusted or after.adjusted):
        return False
    if lacks(turn, Capability.PRICE_ADJUST) or not turn.guide.trades_options:
        return True
    both_sides = len(sides_of(before, before.adjusted) | sides_of(after, after.adjusted)) > 1
    is_closing = isinstance(turn.command, SESSION_CHANGE)
    return bool(both_sides or is_closing or after.settings.drill_through_buffer)


def adjusted_order_set_free_in_passing(turn: Turn) -> bool:
    """It trades as it is released, or what blocks it is gone only while it is being replaced."""
    before = turn.before
    if not before.adjusted:
        return False
    old, sides = displaced(turn), sides_of(before, before.adjusted)
    if old and (old.terms.id in before.adjusted or old.terms.side not in sides):
        return True
    return any(
        id in before.adjusted and trade.price != before.orders[id].ranked
        for trade in turn.trades
        for id in (trade.buy, trade.sell)
    )


def lock_that_no_rule_on_file_resolves(turn: Turn) -> bool:
    """In a stock, or against an offer at the lowest tick."""
    order, before = turn.subject, turn.before
    if order is None or order.price is None or order.time_in_force in IMMEDIATE or order.mdo:
        return False
    contra = order.side.opposite
    if turn.guide.trades_options:
        is_at_floor = (
            order.side is Side.BUY and before.best[contra] == before.settings.increment.below
        )
        return is_at_floor and order.id in turn.ids(events.Cancelled)
    if reaches(order.side, order.price, before.away[contra]):
        return turn.traded(order.id) < order.qty
    in_reach = before.within_reach(order.side, order.price)
    return order.post_only and bool(before.pegged or any(each.queue == HIDDEN for each in in_reach))
