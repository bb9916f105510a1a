"""Ground on which lawful engines may differ, so that exploration must not compare them there.

It is what rests on unverified text, what only an advisory scenario asserts, and what the text
leaves to a choice of the reference's. Each test sees one command and its outcome on the reference.
They err toward yes: a command wrongly left out costs a little coverage, and one wrongly kept costs
a false alarm.
"""

from collections import Counter
from collections.abc import Callable
from fractions import Fraction

from bookcheck.exploration.search.open_reference import Held, Turn, View, reaches
from bookcheck.protocol import commands, events
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.commands import Capacity, NewOrder, Replace, TimeInForce
from bookcheck.protocol.prices import Price, Side
from bookcheck.protocol.settings import Allocation, Overlay, Session, Settings, Venue
from bookcheck.reference_engine import entitlements, quote_depletion
from bookcheck.reference_engine.orders import DISPLAYED, HIDDEN, IMMEDIATE
from bookcheck.reference_engine.rules import Amendment

Test = Callable[[Turn], object]

_SESSION_CHANGE = commands.EndSession | commands.OpenSession
_AWAY = commands.AwayMarket | commands.AwayTrade
_GROUNDS: list[Test] = []


def unsettled_ground(turn: Turn) -> str | None:
    """The name of the first ground that the latest turn has entered."""
    return next((test.__name__ for test in _GROUNDS if test(turn)), None)


def _ground(test: Test) -> Test:
    _GROUNDS.append(test)
    return test


def _has(turn: Turn, amendment: Amendment) -> bool:
    return turn.guide.exchange.rules.has(amendment)


def _lacks(turn: Turn, capability: Capability) -> bool:
    return capability not in turn.guide.capabilities


def _is_on(turn: Turn, venue: Venue) -> bool:
    return turn.guide.reset.venue is venue


def _is_whole(terms: NewOrder) -> bool:
    return terms.all_or_none or terms.time_in_force is TimeInForce.FOK


def _is_maker(terms: NewOrder) -> bool:
    return terms.capacity is Capacity.MARKET_MAKER


def _is_bulk(turn: Turn, terms: NewOrder) -> bool:
    return turn.guide.trades_options and (terms.quote or terms.bulk_port)


def _sides(view: View, ids: list[str]) -> set[Side]:
    return {view.orders[id].terms.side for id in ids}


def _displaced(turn: Turn) -> Held | None:
    """The open order that the command replaces, or the quote that it takes the place of."""
    new = turn.command
    if isinstance(new, Replace):
        return turn.before.orders.get(new.id)
    if isinstance(new, NewOrder) and new.quote:
        for each in turn.before.orders.values():
            if each.terms.quote and (each.terms.firm, each.terms.side) == (new.firm, new.side):
                return each
    return None


# Any book


@_ground
def self_trade(turn: Turn) -> bool:
    terms, owner = turn.guide.terms, turn.guide.exchange.members.owner_of
    pairs = [(terms[each.buy], terms[each.sell]) for each in turn.trades]
    if (order := turn.subject) and order.firm != order.id:
        pairs += [(order, each.terms) for each in turn.before.within_reach(order.side, order.price)]
    return any(owner(one.firm) == owner(other.firm) for one, other in pairs)


@_ground
def change_that_changes_nothing(turn: Turn) -> bool:
    new, old = turn.subject, _displaced(turn)
    return bool(new and old and (new.qty, new.price) == (old.open, old.limit))


@_ground
def replace_of_an_order_that_is_not_plain(turn: Turn) -> bool:
    if not (isinstance(turn.command, Replace) and (new := turn.subject)):
        return False
    old = turn.before.orders[new.id]
    is_plain = old.ranked == old.terms.price and old.ranked and new.price and not old.has_moved
    is_special = new.quote or new.mdo or new.stop_price or _is_maker(new)
    is_closed = turn.before.session is Session.QUEUING
    return bool(not is_plain or is_special or is_closed or turn.ids(events.ChangeRejected))


@_ground
def locked_or_crossed_market(turn: Turn) -> bool:
    """Here or against the away market, counting orders that nobody sees."""
    bids, offers = (_prices(turn.after, side) for side in Side)
    return bool(bids and offers) and max(bids) >= min(offers)


def _prices(view: View, side: Side) -> list[Price]:
    return list(filter(None, (view.away[side], *(each.ranked for each in view.resting(side)))))


# All or none


@_ground
def rank_of_a_resting_aon(turn: Turn) -> bool:
    """Whether it is displayed, and so where it queues and what it does to the NBBO."""
    view = turn.after
    aons = [each for each in view.orders.values() if each.terms.all_or_none and each.ranked]
    if not aons:
        return False
    settings, levels = view.settings, Counter(each.ranked for each in view.resting())
    protected = settings.drill_through_buffer or settings.market_width or settings.bulk_fat_finger
    return bool(protected or view.stops or any(levels[each.ranked] > 1 for each in aons))


@_ground
def aon_that_is_blocked(turn: Turn) -> bool:
    """Only its displacement by a Book Only bulk message is on file."""
    new = turn.command
    is_on_file = (
        isinstance(new, NewOrder)
        and new.quote
        and not new.post_only
        and _is_on(turn, Venue.CBOE)
        and _has(turn, Amendment.BULK_PRICE_ADJUST)
    )
    for id in turn.ids(events.Repriced):
        if turn.guide.terms[id].all_or_none and (not is_on_file or id in turn.before.adjusted):
            return True
    cancelled = (turn.guide.terms[id] for id in turn.ids(events.Cancelled))
    return bool(turn.subject) and any(
        each.all_or_none and each.price and each.time_in_force not in IMMEDIATE
        for each in cancelled
    )


@_ground
def choice_among_aons(turn: Turn) -> bool:
    for order in turn.entrants:
        if _is_whole(order) or order.price is None or order.post_only:
            contra = turn.before.within_reach(order.side, order.price)
            if any(each.terms.all_or_none for each in contra) and (
                len(contra) > 1 or order.price is None or order.post_only
            ):
                return True
    return False


# Stops


@_ground
def stop_and_the_quote_of_a_lone_book(turn: Turn) -> bool:
    """An engine with no away market may know no NBBO, and trigger on sales alone."""
    has_stops = turn.after.stops or turn.triggered
    if not (_lacks(turn, Capability.AWAY_MARKET) and has_stops) or sale_that_settles(turn):
        return False
    waiting = (turn.after.orders[id].terms for id in turn.after.stops)
    if any(_triggers(turn.after.best[each.side], each) for each in waiting):
        return True
    sales = _triggering_sales(turn)
    return any(each.stop_price and each.id not in sales for each in turn.triggered)


def sale_that_settles(turn: Turn) -> NewOrder | None:
    """If a lone book's quote has triggered its only stop, the order whose trade at that quote
    would trigger it too. After that, both kinds of engine have done the same, in some sequence."""
    order = turn.command
    if not (turn.triggered and _lacks(turn, Capability.AWAY_MARKET)):
        return None
    if not (isinstance(order, NewOrder) and order.price and len(turn.before.stops) == 1):
        return None
    is_plain = order == NewOrder(order.id, order.side, order.qty, order.price, order.firm)
    ahead = turn.after.within_reach(order.side.opposite, order.price)
    is_alone = [(each.terms, each.open) for each in ahead] == [(order, order.qty)]
    if not (is_plain and is_alone and turn.triggered[0].side is order.side):
        return None
    id = f"T{sum(each.is_deferred for each in turn.guide.turns) + 1}"
    return NewOrder(id, order.side.opposite, order.qty, order.price, id)


@_ground
def sequence_of_stops_triggered_apart(turn: Turn) -> bool:
    """Settled are stops that one sale or one quote triggers, and a cascade of such groups in which
    each has entered before the next is triggered."""
    stops = [each for each in turn.triggered if each.stop_price]
    if len(stops) < 2:
        return False
    side, command = stops[0].side, turn.command
    if any(each.side is not side for each in stops):
        return True
    if isinstance(command, _AWAY):
        price = command.price if isinstance(command, commands.AwayTrade) else turn.after.away[side]
        return not all(_triggers(price, each) for each in stops)
    sales = _triggering_sales(turn)
    if len(sales) < len(stops):
        return True
    groups = sorted(set(sales.values()))
    if len(groups) > 1 and any(_triggers(turn.after.best[side], each) for each in stops):
        return True
    entries = {each.id: turn.events.index(events.Triggered(each.id)) for each in stops}
    return any(sales[id] < sale < entries[id] for id in sales for sale in groups)


def _triggers(price: Price | None, stop: NewOrder) -> bool:
    return price is not None and reaches(stop.side, price, stop.stop_price)


def _triggering_sales(turn: Turn) -> dict[str, int]:
    """For each triggered stop, the place among the events of the first sale that reached it."""
    sales: dict[str, int] = {}
    waiting = {each.id: each for each in turn.triggered}
    for place, event in enumerate(turn.events):
        if isinstance(event, events.Triggered):
            waiting.pop(event.id, None)
        elif isinstance(event, events.Trade):
            for stop in waiting.values():
                if _triggers(event.price, stop):
                    sales.setdefault(stop.id, place)
    return sales


@_ground
def stops_among_moving_orders(turn: Turn) -> bool:
    before, after = turn.before, turn.after
    if not (before.stops or after.stops or any(each.stop_price for each in turn.triggered)):
        return False
    is_crowded = turn.triggered and len(before.drilling) > 1
    is_at_close = isinstance(turn.command, _SESSION_CHANGE) and turn.triggered
    is_stirred = len(after.stops) > len(before.stops) or isinstance(turn.command, _AWAY)
    is_outside_rth = is_stirred and after.session is not Session.RTH
    moving = before.adjusted or after.adjusted or after.pegged
    return bool(is_crowded or is_at_close or is_outside_rth or moving)


# Options


@_ground
def no_bid_rule_out_of_its_place(turn: Turn) -> bool:
    """It binds an engine that has it, on EDGX, for an order that has just been received."""
    applies = _is_on(turn, Venue.EDGX) and not _lacks(turn, Capability.NO_BID)
    return turn.guide.trades_options and any(
        order.price is None
        and order.side is Side.SELL
        and not (applies and order is turn.command and order.stop_price is None)
        and not turn.traded(order.id)
        and not (turn.before.best[Side.BUY] and turn.after.best[Side.BUY])
        for order in turn.entrants
    )


@_ground
def price_adjust_out_of_its_place(turn: Turn) -> bool:
    before, after = turn.before, turn.after
    if not (before.adjusted or after.adjusted):
        return False
    if _lacks(turn, Capability.PRICE_ADJUST) or not turn.guide.trades_options:
        return True
    both_sides = len(_sides(before, before.adjusted) | _sides(after, after.adjusted)) > 1
    is_closing = isinstance(turn.command, _SESSION_CHANGE)
    return bool(both_sides or is_closing or after.settings.drill_through_buffer)


@_ground
def adjusted_order_set_free_in_passing(turn: Turn) -> bool:
    """It trades as it is released, or what blocks it is gone only while it is being replaced."""
    before = turn.before
    if not before.adjusted:
        return False
    old, sides = _displaced(turn), _sides(before, before.adjusted)
    if old and (old.terms.id in before.adjusted or old.terms.side not in sides):
        return True
    return any(
        id in before.adjusted and trade.price != before.orders[id].ranked
        for trade in turn.trades
        for id in (trade.buy, trade.sell)
    )


@_ground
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


@_ground
def bulk_port_beyond_the_text(turn: Turn) -> bool:
    order = turn.subject
    if order is None or not _is_bulk(turn, order):
        return False
    makers = turn.before.settings.market_makers
    is_appointed = _is_maker(order) and (order.quote if makers is None else order.firm in makers)
    contra = turn.before.within_reach(order.side, order.price)
    if not is_appointed:
        return bool(_is_maker(order) or (contra and not order.cancel_back))
    if order.quote and order.multiple_adjust and not _has(turn, Amendment.BULK_PRICE_ADJUST):
        return True
    return not _is_on(turn, Venue.CBOE) and any(_is_maker(each.terms) for each in contra)


@_ground
def fat_finger_beyond_the_text(turn: Turn) -> bool:
    order, before = turn.subject, turn.before
    limit = before.settings.bulk_fat_finger
    if not (order and order.quote and limit):
        return False
    contra = before.best[order.side.opposite]
    if contra is None or not reaches(order.side, order.price, contra):
        return False
    was_unbounded = not _has(turn, Amendment.BULK_PRICE_ADJUST)
    return bool(
        not _is_on(turn, Venue.CBOE)
        or (was_unbounded and limit.of(contra) != limit.unbounded(contra))
        or (_displaced(turn) and not turn.after.best[order.side])
    )


@_ground
def drill_through_beyond_the_text(turn: Turn) -> bool:
    before, after = turn.before, turn.after
    if not (turn.guide.trades_options and after.settings.drill_through_buffer):
        return False
    sides = _sides(before, before.drilling)
    if len(sides | _sides(after, after.drilling)) > 1 or not _is_on(turn, Venue.EDGX):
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
    return has_stopped and (is_joined or isinstance(turn.command, _SESSION_CHANGE))


@_ground
def drill_through_before_2023(turn: Turn) -> bool:
    """The brackets show only how one limit order, left alone, steps to its limit."""
    before = turn.before
    if not before.settings.drill_through_buffer or _has(turn, Amendment.SHARED_DRILL_THROUGH):
        return False
    sides = _sides(before, before.drilling)
    is_disturbed = sides and isinstance(turn.command, commands.AwayMarket | _SESSION_CHANGE)
    return bool(is_disturbed or turn.triggered) or any(
        order.price is None or order.time_in_force in IMMEDIATE or order.side in sides
        for order in turn.entrants
    )


@_ground
def entitlement_beyond_the_text(turn: Turn) -> bool:
    order, settings = turn.subject, turn.before.settings
    may_be_refused = order and order.preferred_to and order.capacity is not Capacity.CUSTOMER
    if may_be_refused and not entitlements.is_in_effect(Overlay.PMM, settings):
        return True
    if not (turn.trades and {Overlay.PMM, Overlay.DPM} & set(settings.overlays)):
        return False
    if not (order and order is turn.command) or turn.triggered or turn.before.drilling:
        # Nothing says whether an order that is replaced, triggered or repriced arrives anew.
        return True
    contra = turn.before.resting(order.side.opposite)
    return any(
        _is_shared_unclearly(turn, order, [each for each in contra if each.ranked == price])
        for price in {trade.price for trade in turn.trades}
    )


def _is_shared_unclearly(turn: Turn, order: NewOrder, level: list[Held]) -> bool:
    """The entitled firm has an order beside its quote, or its entitlement is so near its pro-rata
    share that either kind of rounding could apply, or customers' size could dilute that share."""
    dpm = turn.before.settings.dpm
    interest = [each for each in level if each.terms.capacity is not Capacity.CUSTOMER]
    size = sum(each.open for each in interest)
    balance = sum(turn.traded(each.terms.id) for each in interest)
    for quote in interest:
        firm = quote.terms.firm
        if not (quote.terms.quote and firm in (dpm, order.preferred_to) and balance < size):
            continue
        if sum(each.terms.firm == firm for each in level) > 1:
            return True
        if order.qty <= entitlements.SMALL_SIZE and balance == turn.traded(quote.terms.id):
            continue
        part = (
            entitlements.AGAINST_ONE_OTHER if len(interest) == 2 else entitlements.AGAINST_SEVERAL
        )
        is_near = Fraction(balance * quote.open, size) + 1 > part * balance
        has_fractions = any(balance * each.open % size for each in interest)
        if is_near and (has_fractions or len(interest) < len(level)):
            return True
    return False


# Sessions


@_ground
def order_out_of_hours(turn: Turn) -> bool:
    order, session = turn.subject, turn.before.session
    if order is None:
        on_close = [each for each in turn.triggered if each.time_in_force is TimeInForce.ON_CLOSE]
        return len(on_close) > 1
    if order.time_in_force is TimeInForce.ON_CLOSE:
        return session is not Session.RTH
    if order.expires and order.expires < turn.guide.exchange.trading_day:
        return True
    is_urgent = order.price is None or order.time_in_force in IMMEDIATE
    return session is Session.QUEUING and bool(is_urgent or order.post_only or _displaced(turn))


# Stocks


@_ground
def lots_that_the_text_does_not_size(turn: Turn) -> bool:
    """Mixed lots and odd-lot sales where the NBBO or the last sale counts, and any lot but 100
    before 2025."""
    view = turn.after
    if turn.guide.trades_options or not (view.pegged or view.stops or turn.triggered):
        return False
    lot = view.settings.round_lot
    if lot != Settings().round_lot and not _has(turn, Amendment.LISTING_ROUND_LOT):
        return True
    if (view.stops or turn.triggered) and any(trade.qty % lot for trade in turn.trades):
        return True
    displayed = (each for each in view.resting() if each.queue == DISPLAYED and not each.terms.mdo)
    return any(each.open > lot and each.open % lot for each in displayed)


@_ground
def hidden_interest_under_pro_rata(turn: Turn) -> bool:
    order = turn.subject
    is_pro_rata = turn.after.settings.allocation is Allocation.PRO_RATA
    return bool(order and is_pro_rata and (order.mdo or order.displayed is False))


@_ground
def peg_without_a_clear_price(turn: Turn) -> bool:
    before, after, order = turn.before, turn.after, turn.subject
    if not (before.pegged or (order and order.mdo)):
        return False
    if isinstance(turn.command, _SESSION_CHANGE) or after.session is not Session.RTH:
        return True
    if not (all(before.best.values()) and (bid := after.best[Side.BUY]) and after.best[Side.SELL]):
        return True
    if order and (_is_whole(order) or (order.offset or 0) % after.settings.increment.at(bid)):
        return True
    width = (after.best[Side.SELL] or bid) - bid
    pegs = [after.orders[id].terms for id in after.pegged] + [order] * bool(order and order.mdo)
    return any(each and 2 * each.side.sign * (each.offset or 0) >= width for each in pegs)


@_ground
def peg_that_trades_as_the_market_moves(turn: Turn) -> bool:
    """Settled is one incoming order that meets MDOs alone, or that others fill in full."""
    before, order = turn.before, turn.subject
    if not (turn.trades and (before.pegged or turn.after.pegged)):
        return False
    if order is None or turn.traded(order.id) < sum(trade.qty for trade in turn.trades):
        return True
    if any(
        isinstance(each, events.Repriced)
        for each in turn.events[: turn.events.index(turn.trades[-1])]
    ):
        return True
    pegs = [id for id in before.pegged if before.orders[id].terms.side is not order.side]
    from_others = turn.traded(order.id) - sum(map(turn.traded, pegs))
    return bool(pegs) and 0 < from_others < order.qty


@_ground
def priority_or_price_of_a_peg(turn: Turn) -> bool:
    before, order = turn.before, turn.subject
    if not (order and turn.trades and before.pegged):
        return False
    contra = before.resting(order.side.opposite)
    pegs = [each for each in contra if each.terms.mdo]
    prices = {trade.price for trade in turn.trades}
    midpoint = Fraction(sum(price or 0 for price in before.best.values()), 2)
    for peg in pegs:
        has_company = (
            sum((each.ranked, each.queue) == (peg.ranked, peg.queue) for each in contra) > 1
        )
        if peg.has_moved and has_company and peg.ranked in prices:
            return True
        clear = {midpoint} if order.mdo else {peg.ranked, order.price}
        if turn.traded(peg.terms.id) and (len(pegs) > 1 or not prices <= clear):
            return True
    return False


@_ground
def qdp_beyond_the_text(turn: Turn) -> bool:
    """An order that arrives within a period, and a displayed MDO's part in starting one."""
    before, order = turn.before, turn.subject
    if order and order.qdp:
        return quote_depletion.is_active(turn.guide.market, order.side)
    if not (turn.trades and any(before.orders[id].terms.qdp for id in before.pegged)):
        return False
    pegs = (before.orders[id] for id in before.pegged)
    return any(
        each.queue == DISPLAYED and order and each.terms.side is not order.side for each in pegs
    )


@_ground
def breach_among_queued_orders(turn: Turn) -> bool:
    return bool(turn.before.queued) and any(isinstance(each, events.Alert) for each in turn.events)


@_ground
def request_that_the_text_does_not_answer(turn: Turn) -> bool:
    command, exchange = turn.command, turn.guide.exchange
    is_refused = any(isinstance(each, events.Refused) for each in turn.events[-1:])
    match command:
        case commands.IdentifyInterest():
            order = turn.before.orders.get(command.id)
            return not order or is_refused or order.queue != DISPLAYED or not _is_maker(order.terms)
        case commands.CheckObligation():
            return turn.before.settings.market_makers is None
        case commands.RevokeResponsibility():
            return is_refused
        case commands.AllocateResponsibility():
            kinds = commands.AllocateResponsibility | commands.RevokeResponsibility
            earlier = [
                each.command for each in turn.guide.turns[:-1] if isinstance(each.command, kinds)
            ]
            return bool(earlier) and isinstance(earlier[-1], commands.AllocateResponsibility)
        case commands.SetCreditLimit():
            # A block from an earlier day, and a new limit that is no higher.
            account = exchange.accounts[command.mpid]
            is_blocked = account.controls and account.controls.breached
            return bool(is_blocked and exchange.trading_day > turn.guide.reset.trading_day)
    return False
