"""Any book: self-trades, replaces, locked markets and all-or-none orders."""

from collections import Counter

from bookcheck.exploration.search.open_reference import Held, Turn, View
from bookcheck.exploration.unsettled.facts import (
    displaced,
    has,
    is_maker,
    is_on,
    is_whole,
)
from bookcheck.protocol import events
from bookcheck.protocol.commands import NewOrder, Replace
from bookcheck.protocol.prices import Price, Side
from bookcheck.protocol.settings import Allocation, Session, Venue
from bookcheck.reference_engine.orders import IMMEDIATE
from bookcheck.reference_engine.rules import Amendment


def self_trade(turn: Turn) -> bool:
    order = turn.subject
    if not (turn.trades or (order and turn.before.orders)):
        return False
    terms, owner = turn.guide.terms, turn.guide.exchange.members.owner_of
    pairs = [(terms[each.buy].firm, terms[each.sell].firm) for each in turn.trades]
    if order and order.firm != order.id:
        contra = turn.before.within_reach(order.side, order.price)
        pairs += [(order.firm, each.terms.firm) for each in contra]
    return bool(pairs) and any(owner(one) == owner(other) for one, other in set(pairs))


def change_that_changes_nothing(turn: Turn) -> bool:
    new, old = turn.subject, displaced(turn)
    return bool(new and old and (new.qty, new.price) == (old.open, old.limit))


def replace_of_an_order_that_is_not_plain(turn: Turn) -> bool:
    if not (isinstance(turn.command, Replace) and (new := turn.subject)):
        return False
    old = turn.before.orders[new.id]
    if new.mdo:
        return not _is_clear_change_to_a_peg(turn, old)
    is_plain = old.ranked == old.terms.price and old.ranked and new.price and not old.has_moved
    is_special = new.quote or new.stop_price or is_maker(new)
    is_closed = turn.before.session is Session.QUEUING
    return bool(not is_plain or is_special or is_closed or turn.ids(events.ChangeRejected))


def may_cancel_instead(turn: Turn) -> bool:
    """A change to a price off the tick is refused. An engine may cancel the order, but one that
    keeps it must keep it as it was. Settled only where a cancellation would stir nothing else."""
    new, view = turn.subject, turn.before
    if not (isinstance(turn.command, Replace) and new and new.price) or new.quote:
        return False
    is_still = not (view.stops or view.drilling or view.adjusted or view.pegged or view.is_partial)
    is_off_tick = not view.settings.increment.allows(new.price)
    return is_off_tick and is_still and view.session is not Session.QUEUING


def _is_clear_change_to_a_peg(turn: Turn, old: Held) -> bool:
    """It keeps its terms and is pegged again, with no other order to rank against."""
    new = turn.after.orders.get(old.terms.id)
    company = (each for each in turn.after.resting(old.terms.side) if each is not new)
    is_alone = new is not None and all(each.ranked != new.ranked for each in company)
    return is_alone and not (turn.trades or turn.ids(events.ChangeRejected))


def locked_or_crossed_market(turn: Turn) -> bool:
    """Here or against the away market, counting orders that nobody sees."""
    bids, offers = _prices(turn.after, Side.BUY), _prices(turn.after, Side.SELL)
    return bool(bids and offers) and max(bids) >= min(offers)


def _prices(view: View, side: Side) -> list[Price]:
    own = [each.ranked for each in view.orders.values() if each.terms.side is side]
    return list(filter(None, (view.away[side], *own)))


def rank_of_a_resting_aon(turn: Turn) -> bool:
    """Whether it is displayed, and so where it queues and what it does to the NBBO."""
    view = turn.after
    aons = [each for each in view.orders.values() if each.terms.all_or_none and each.ranked]
    if not aons:
        return False
    settings, levels = view.settings, Counter(each.ranked for each in view.resting())
    protected = settings.drill_through_buffer or settings.market_width or settings.bulk_fat_finger
    return bool(protected or view.stops or any(levels[each.ranked] > 1 for each in aons))


def aon_that_is_blocked(turn: Turn) -> bool:
    """Only its displacement by a Book Only bulk message is on file."""
    new = turn.command
    is_on_file = (
        isinstance(new, NewOrder)
        and new.quote
        and not new.post_only
        and is_on(turn, Venue.CBOE)
        and has(turn, Amendment.BULK_PRICE_ADJUST)
    )
    for id in turn.ids(events.Repriced):
        if turn.guide.terms[id].all_or_none and (not is_on_file or id in turn.before.adjusted):
            return True
    cancelled = (turn.guide.terms[id] for id in turn.ids(events.Cancelled))
    return bool(turn.subject) and any(
        each.all_or_none and each.price and each.time_in_force not in IMMEDIATE
        for each in cancelled
    )


def choice_among_aons(turn: Turn) -> bool:
    for order in turn.entrants:
        if is_whole(order) or order.price is None or order.post_only:
            contra = turn.before.within_reach(order.side, order.price)
            if any(each.terms.all_or_none for each in contra) and (
                len(contra) > 1 or order.price is None or order.post_only
            ):
                return True
    return False


def aon_that_several_could_fill(turn: Turn) -> bool:
    """Nothing on file says whether resting orders join to fill one."""
    view = turn.after
    return any(
        sum(contra.open for contra in view.within_reach(each.terms.side, each.limit)) >= each.open
        for each in view.orders.values()
        if each.terms.all_or_none and each.ranked
    )


def hidden_interest_under_pro_rata(turn: Turn) -> bool:
    order = turn.subject
    is_pro_rata = turn.after.settings.allocation is Allocation.PRO_RATA
    return bool(order and is_pro_rata and (order.mdo or order.displayed is False))
