"""Cboe 5.32(c) and 5.34(a)(5): bulk ports and the fat finger check."""

from bookcheck.exploration.search.open_reference import Turn, reaches
from bookcheck.exploration.unsettled.facts import displaced, has, is_bulk, is_maker, is_on
from bookcheck.protocol.settings import Venue
from bookcheck.reference_engine.rules import Amendment


def bulk_port_beyond_the_text(turn: Turn) -> bool:
    order = turn.subject
    if order is None or not is_bulk(turn, order):
        return False
    makers = turn.before.settings.market_makers
    is_appointed = is_maker(order) and (order.quote if makers is None else order.firm in makers)
    contra = turn.before.within_reach(order.side, order.price)
    if not is_appointed:
        return bool(is_maker(order) or (contra and not order.cancel_back))
    if order.quote and order.multiple_adjust and not has(turn, Amendment.BULK_PRICE_ADJUST):
        return True
    return not is_on(turn, Venue.CBOE) and any(is_maker(each.terms) for each in contra)


def fat_finger_beyond_the_text(turn: Turn) -> bool:
    order, before = turn.subject, turn.before
    limit = before.settings.bulk_fat_finger
    if not (order and order.quote and limit):
        return False
    contra = before.best[order.side.opposite]
    if contra is None or not reaches(order.side, order.price, contra):
        return False
    was_unbounded = not has(turn, Amendment.BULK_PRICE_ADJUST)
    return bool(
        not is_on(turn, Venue.CBOE)
        or (was_unbounded and limit.of(contra) != limit.unbounded(contra))
        or (displaced(turn) and not turn.after.best[order.side])
    )
