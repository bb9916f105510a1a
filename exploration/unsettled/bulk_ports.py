"""Cboe 5.32(c) and 5.34(a)(5): bulk ports and the fat finger check."""

from msgspec.structs import replace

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


def new_quote_for_an_unusual_one(turn: Turn) -> bool:
    """Whether it takes over the place, or the ranked price, of a quote that was adjusted or that
    had other terms."""
    new, old = turn.subject, displaced(turn)
    if not (new and new.quote and old):
        return False
    is_smaller = new.price == old.limit and new.qty < old.open
    has_other_terms = replace(old.terms, id=new.id, qty=new.qty, price=new.price) != new
    return old.ranked != old.limit or old.has_moved or (is_smaller and has_other_terms)
