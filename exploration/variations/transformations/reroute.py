"""An order reaches its state by another road: a replace, a partial fill, a queue, a night."""

from itertools import islice, takewhile
from random import Random

from msgspec.structs import replace

from bookcheck.exploration.variations.arrivals import UNKNOWN
from bookcheck.exploration.variations.draft import (
    LASTING,
    Draft,
    Script,
    counted,
    fill_between,
    order_in,
    sent_like,
    subject,
    weekday_before,
)
from bookcheck.exploration.variations.transformations.scale import buffers_at
from bookcheck.protocol import commands
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.commands import Capacity, NewOrder, TimeInForce
from bookcheck.protocol.prices import DOLLAR, Price
from bookcheck.protocol.settings import Session
from bookcheck.steps.script import Action, Seed, TradesAre
from bookcheck.steps.trading_days import TradingDays


def by_replace(draft: Draft, dice: Random, _: int) -> Draft | None:
    """It arrives with another size or a worse price, and is put right at once. A quote is put
    right by its firm's next one."""
    if draft.has_odd_lots_that_count:
        return None
    script, ids = list(draft.script), []
    for place, order in reversed(_in_open_session(draft)):
        if dice.random() < 0.6 and (first := _first_form(draft, order, dice)):
            if order.quote:
                earlier = replace(first, id=next(draft.fresh_ids(f"{order.id}.was")))
                script.insert(place, Seed(earlier))
            else:
                change = commands.Replace(order.id, order.qty, order.price)
                script[place : place + 1] = [Seed(first), change]
            ids.append(order.id)
    if not ids:
        return None
    words = f"when {subject(ids[::-1], 'gets its', 'get their')} size and price by a replace"
    return draft.then(script, words, dict.fromkeys(ids, UNKNOWN))


def _first_form(draft: Draft, order: NewOrder, dice: Random) -> NewOrder | None:
    arrival = draft.arrival(order)
    if not _may_be_replaced(draft, order) or arrival.is_ended:
        return None
    sizes = [order.qty + draft.lot * dice.randint(1, 3), *[draft.lot] * (order.qty > draft.lot)]
    if order.mdo:
        limit = dice.choice(
            [order.price, *islice(draft.behind(order.price or DOLLAR, order.side), 2)]
        )
        return replace(order, qty=dice.choice(sizes), price=limit) if arrival.is_quiet else None
    if arrival.just_rests and dice.random() < 0.5:
        return replace(order, qty=dice.choice(sizes))
    # Nothing says whether a replaced order arrives anew, for an entitlement or a protection.
    is_plain_taker = not (
        arrival.is_repriced or order.post_only or order.quote or draft.counts_lots
    )
    if arrival.just_rests or (is_plain_taker and not _treats_arrivals_apart(draft)):
        price = next(draft.out_of_the_way(order.side), None)
        return (price and replace(order, price=price, qty=dice.choice([order.qty, *sizes]))) or None
    return None


def _may_be_replaced(draft: Draft, order: NewOrder) -> bool:
    if order.quote:
        quotes = (each for each in draft.orders.values() if each.quote and each.side is order.side)
        return sum(each.firm == order.firm for each in quotes) == 1
    is_special = order.bulk_port or order.capacity is Capacity.MARKET_MAKER or order.all_or_none
    return _is_resting_limit(order) and draft.can(Capability.REPLACE) and not is_special


def _treats_arrivals_apart(draft: Draft) -> bool:
    return draft.has_setting("drill_through_buffer", "overlays") or draft.has_term("all_or_none")


def by_partial_fill(draft: Draft, dice: Random, _: int) -> Draft | None:
    """It arrives larger, when it is alone at the best price, and the excess trades at once."""
    is_watched = draft.has_term("stop_price") or draft.has_term("mdo")
    if is_watched or draft.has(commands.SetCreditLimit) or draft.has_term("all_or_none"):
        return None
    found = [each for each in _in_open_session(draft) if _is_alone_at_the_top(draft, *each)]
    if not found:
        return None
    place, order = dice.choice(found)
    assert order.price
    excess, id = draft.lot * dice.randint(1, 9), next(draft.fresh_ids("part"))
    larger = replace(order, qty=order.qty + excess)
    contra = NewOrder(id, order.side.opposite, excess, order.price, "PART", symbol=order.symbol)
    is_taker = not (order.post_only or order.quote or order.bulk_port or order.preferred_to)
    first, second = (contra, larger) if is_taker and dice.random() < 0.4 else (larger, contra)
    trade = TradesAre((fill_between(order, contra, excess, order.price),))
    script = [*draft.script[:place], Seed(first), second, trade, *draft.script[place + 1 :]]
    words = f"when {order.id} is what a partial fill has left"
    return draft.then(script, words, {order.id: UNKNOWN})


def _is_alone_at_the_top(draft: Draft, place: int, order: NewOrder) -> bool:
    arrival, side = draft.arrival(order), order.side
    if not (order.price and _is_resting_limit(order) and arrival.just_rests):
        return False
    best, contra = (draft.best_before(place, order, each) for each in (side, side.opposite))
    is_ahead = best is None or side.is_beyond(order.price, best)
    is_clear = contra is None or side.is_beyond(contra, order.price)
    return is_ahead and is_clear and not arrival.follows_a_trade


def by_earlier_steps(draft: Draft, dice: Random, steps: int) -> Draft | None:
    """An order under a drill-through buffer meets one contract so many buffers earlier, and takes
    so many periods to come to where it would have begun."""
    if not (draft.settings.drill_through_buffer and draft.can(Capability.CLOCK)):
        return None
    if draft.has(commands.Configure) or draft.has_term("stop_price"):
        return None
    moving = (each for each in _in_open_session(draft) if not draft.arrival(each[1]).just_rests)
    place, order = next(moving, (0, None))
    if not (order and _may_drill(draft, order)):
        return None
    if not (room := _earlier_references(draft, place, order, steps)):
        return None
    id = next(draft.fresh_ids("first"))
    contra = NewOrder(id, order.side.opposite, 1, room[-1], "FRST", symbol=order.symbol)
    period = draft.settings.drill_through_period
    waits = [period] * len(room) if dice.random() < 0.3 else [period * len(room)]
    run_up: Script = [
        Seed(contra),
        replace(order, qty=order.qty + 1),
        TradesAre((fill_between(order, contra, 1, room[-1]),)),
        *map(commands.AdvanceClock, waits),
    ]
    script = [*draft.script[:place], *run_up, *draft.script[place + 1 :]]
    words = f"when {order.id} has already drilled through for {counted(len(room), 'period')}"
    return draft.then(script, words, {order.id: UNKNOWN})


def _earlier_references(draft: Draft, place: int, order: NewOrder, steps: int) -> list[Price]:
    """Whole buffers short of the order's own reference, within its tier and the spread."""
    side, increment = order.side, draft.settings.increment
    reference, own = (draft.best_before(place, order, each) for each in (side.opposite, side))
    if reference is None:
        return []
    [buffer] = buffers_at(draft, reference)
    if buffer % increment.below or buffer % increment.above:
        return []
    prices = (side.advance(reference, -buffer * each) for each in range(1, steps + 1))
    inside = (each for each in prices if each > 0 and (not own or side.is_beyond(each, own)))
    return list(takewhile(lambda each: buffers_at(draft, each) == (buffer,), inside))


def _may_drill(draft: Draft, order: NewOrder) -> bool:
    arrival = draft.arrival(order)
    is_special = order.quote or order.bulk_port or order.post_only or order.cancel_back
    is_entitled = draft.has_setting("dpm", "market_width") or draft.has_term("preferred_to")
    is_lasting = order.time_in_force is TimeInForce.DAY or (
        order.price and order.time_in_force in LASTING
    )
    if is_special or is_entitled or not is_lasting or draft.has_term("all_or_none"):
        return False
    return bool(arrival.takes) and not (arrival.is_ended or arrival.follows_a_trade)


def by_following(draft: Draft, dice: Random, moves: int) -> Draft | None:
    """A peg, or an order that is adjusted again and again, arrives first while the away market is
    some way off, and follows it to where the scenario has it."""
    away, order = draft.script[1], order_in(draft.script[2]) if draft.script[2:] else None
    if not (isinstance(away, commands.AwayMarket) and away.bid and away.offer and order):
        return None
    arrival = draft.arrival(order)
    follows = order.mdo or (order.multiple_adjust and arrival.is_repriced and not order.quote)
    if not (follows and arrival.is_quiet) or draft.has_setting("drill_through_buffer"):
        return None
    if away.symbol != order.symbol or away.bid >= away.offer or order.all_or_none:
        return None
    sides = zip(
        draft.behind(away.bid, order.side), draft.behind(away.offer, order.side), strict=False
    )
    lowest = DOLLAR if draft.is_stock else 2 * draft.settings.increment.below
    earlier = [replace(away, bid=b, offer=o) for b, o in islice(sides, moves) if b > lowest][::-1]
    if not earlier:
        return None
    script = [draft.reset, earlier[0], draft.script[2], *earlier[1:], away, *draft.script[3:]]
    words = f"when {order.id} has followed the away market through {counted(len(earlier), 'move')}"
    return draft.then(script, words, {order.id: UNKNOWN})


def by_the_opening(draft: Draft, dice: Random, _: int) -> Draft | None:
    """The first orders arrive before the session opens."""
    reset, first = draft.reset, _first_resting(draft, dice)
    if not first or reset.session is Session.QUEUING:
        return None
    opening = commands.OpenSession(reset.session, reset.trading_day)
    script = [replace(reset, session=Session.QUEUING), *first, opening]
    words = f"when {subject(_ids(first))} queued before the opening"
    return draft.then([*script, *draft.script[1 + len(first) :]], words)


def by_the_night(draft: Draft, dice: Random, _: int) -> Draft | None:
    """The first orders are GTC or GTD, and were entered the day before."""
    reset, first = draft.reset, _first_resting(draft, dice)
    if (
        not first
        or reset.session is not Session.RTH
        or not draft.can(Capability.GTC, Capability.GTD)
    ):
        return None
    orders = list(filter(None, map(order_in, first)))
    if any(each.quote or each.bulk_port for each in orders) or not draft.has_room_in_the_calendar:
        return None

    def overnight(action: Action) -> Action:
        if not (order := order_in(action)) or order.time_in_force is not TimeInForce.DAY:
            return action
        dated = replace(order, time_in_force=TimeInForce.GTD, expires=reset.trading_day)
        lasting = replace(order, time_in_force=TimeInForce.GTC)
        return sent_like(action, dated if draft.ends_a_day or dice.random() < 0.3 else lasting)

    days = TradingDays(day=weekday_before(reset.trading_day))
    script = [replace(reset, trading_day=days.day), *map(overnight, first), *days.next_day()]
    aways = [each for each in first if isinstance(each, commands.AwayMarket)]
    words = f"when {subject(_ids(first), 'has', 'have')} rested overnight"
    return draft.then([*script, *aways, *draft.script[1 + len(first) :]], words)


def _first_resting(draft: Draft, dice: Random) -> Script:
    """The steps at the start that only set the away market and rest orders at their limits."""
    first: Script = []
    for action in islice(draft.script, 1, None) if draft.can(Capability.SESSIONS) else ():
        if order := order_in(action):
            is_plain = _is_resting_limit(order) and not (order.post_only or order.mdo)
            if not (is_plain and draft.arrival(order).just_rests):
                break
        elif not isinstance(action, commands.AwayMarket) or _ids(first):
            break
        first.append(action)
    if len(_ids(first)) > 1 and dice.random() < 0.3:
        first.pop()
    return first if _ids(first) else []


def _ids(script: Script) -> list[str]:
    return [order.id for order in map(order_in, script) if order]


def _in_open_session(draft: Draft) -> list[tuple[int, NewOrder]]:
    placed = draft.placed_orders()
    return [(place, order) for place, order, days in placed if days.session is not Session.QUEUING]


def _is_resting_limit(order: NewOrder) -> bool:
    return bool(order.price) and order.stop_price is None and order.time_in_force in LASTING
