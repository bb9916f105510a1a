"""Terms and commands that should change nothing."""

from collections import Counter
from collections.abc import Iterable, Mapping
from datetime import timedelta
from random import Random

from msgspec.structs import replace

from bookcheck.exploration.variations.draft import (
    MEMBER_REQUESTS,
    Draft,
    order_in,
    sent_like,
    subject,
)
from bookcheck.exploration.variations.rewriting import values_in
from bookcheck.protocol import commands
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.commands import Capacity, NewOrder, TimeInForce
from bookcheck.protocol.prices import DOLLAR, Side
from bookcheck.protocol.settings import Session
from bookcheck.steps import script
from bookcheck.steps.script import Action

_AT_ONCE: dict[Capability, tuple[str, dict[str, object]]] = {
    Capability.IOC: ("IOC", {"time_in_force": TimeInForce.IOC}),
    Capability.FOK: ("FOK", {"time_in_force": TimeInForce.FOK}),
    Capability.AON: ("AON", {"all_or_none": True}),
    Capability.MARKET: ("at market", {"price": None}),
}
_WITHOUT_TAKING: dict[str, tuple[Capability, dict[str, object]]] = {
    "Post Only": (Capability.POST_ONLY, {"post_only": True}),
    "Cancel Back": (Capability.PRICE_ADJUST, {"cancel_back": True}),
}


def lasting(draft: Draft, dice: Random, days_ahead: int) -> Draft | None:
    """A Day order that meets no close may last longer. One that does may be GTD for its day."""
    is_dated = draft.can(Capability.GTD, Capability.SESSIONS)
    if (
        draft.can(Capability.GTC)
        and not draft.ends_a_day
        and not (is_dated and dice.random() < 0.4)
    ):
        orders = _some(dice, filter(_may_last, draft.orders.values()))
        return _restated(draft, orders, "GTC", time_in_force=TimeInForce.GTC)
    if not is_dated or (draft.ends_a_day and draft.has_timers):
        return None
    more = timedelta(0 if draft.ends_a_day else dice.choice((0, 1, days_ahead)))
    dated = {
        order.id: replace(order, time_in_force=TimeInForce.GTD, expires=days.day + more)
        for _, order, days in draft.placed_orders()
        if _may_last(order) and dice.random() < 0.8
    }
    return _swapped(draft, dated, "GTD")


def immediate(draft: Draft, dice: Random, _: int) -> Draft | None:
    """An order that fills as it arrives would do so as IOC, FOK or AON, or at market."""
    if draft.has_term("mdo") or draft.has_term("all_or_none"):
        return None
    orders = [
        order
        for _, order, days in draft.placed_orders()
        if _is_plain(order) and draft.arrival(order).takes == order.qty
        if order.id not in draft.changed and days.session is Session.RTH
    ]
    terms = [each for each in _AT_ONCE if draft.can(each) and _keeps_its_trades(draft, each)]
    if not (orders and terms):
        return None
    words, fields = _AT_ONCE[dice.choice(terms)]
    restated = _restated(draft, _some(dice, orders), words, **fields)
    return None if restated and restated.may_meet_a_collar else restated


def _keeps_its_trades(draft: Draft, term: Capability) -> bool:
    if term is Capability.MARKET:
        is_unquoted = any(
            each.qty % draft.lot or each.displayed is False for each in draft.orders.values()
        )
        return not (is_unquoted or draft.has_setting("drill_through_buffer", "market_width"))
    if term is Capability.AON and draft.has_timers:
        return False
    return term is Capability.IOC or not draft.has(commands.SetCreditLimit)


def passive(draft: Draft, dice: Random, _: int) -> Draft | None:
    """An order that rests at its limit and is left there may be Post Only or Cancel Back."""
    words = dice.choice(list(_WITHOUT_TAKING))
    capability, fields = _WITHOUT_TAKING[words]
    may_move = draft.has_timers or draft.has_term("mdo") or draft.has_term("all_or_none")
    if may_move or not draft.can(capability) or draft.has(commands.OpenSession):
        return None
    orders = [
        order
        for place, order, days in draft.placed_orders()
        if _is_plain(order) and draft.arrival(order).just_rests and order.id not in draft.changed
        if days.session is not Session.QUEUING and not _away_moves_after(draft, place)
        if not (draft.is_stock and draft.prices[0] < DOLLAR)
    ]
    return _restated(draft, _some(dice, orders), words, **fields)


def hidden(draft: Draft, dice: Random, _: int) -> Draft | None:
    """If all the orders on one side of a stock are hidden, they still trade in time order."""
    side = dice.choice(list(Side))
    orders = [each for each in draft.orders.values() if each.side is side]
    if not (draft.is_stock and draft.can(Capability.HIDDEN) and draft.is_price_time and orders):
        return None
    is_quoted_for = draft.counts_lots or draft.market_orders or draft.has(commands.AwayMarket)
    if is_quoted_for or draft.has_term("post_only") or draft.has_term("all_or_none"):
        return None
    if any(each.quote or each.displayed is not None for each in orders):
        return None
    resting = [each for each in orders if each.time_in_force is TimeInForce.DAY or each.expires]
    resting += [each for each in orders if each.time_in_force is TimeInForce.GTC]
    return _restated(draft, resting, "hidden", displayed=False)


def other_capacity(draft: Draft, dice: Random, _: int) -> Draft | None:
    """A professional ranks as a broker-dealer does, and so does a customer with no overlay."""
    if draft.is_stock or not draft.can(Capability.CAPACITY):
        return None
    is_level = not draft.has_setting("overlays") and dice.random() < 0.7
    capacity = Capacity.CUSTOMER if is_level else Capacity.PROFESSIONAL
    orders = [
        each
        for each in draft.orders.values()
        if each.capacity is Capacity.BROKER_DEALER and not (each.bulk_port or each.preferred_to)
        if not each.quote and dice.random() < 0.5
    ]
    return _restated(draft, orders, f"from a {capacity}", capacity=capacity)


def shared_firm(draft: Draft, dice: Random, _: int) -> Draft | None:
    """Orders on one side may be one firm's, if nothing else turns on whose they are."""
    orders = list(draft.orders.values())
    mentions = Counter(values_in([*draft.script, *draft.all_settings[-1:]], "firm"))
    entitled = {each.dpm for each in draft.all_settings} | {each.preferred_to for each in orders}
    has_members = draft.has(*MEMBER_REQUESTS, script.MeetsObligation)
    shared: dict[str, NewOrder] = {}
    for side in Side:
        mine = [each for each in orders if each.side is side]
        free = [each for each in mine if mentions[each.firm] == 1 and not _is_makers(each)]
        others = entitled | {each.firm for each in orders if each.side is not side}
        quoters = [each for each in mine if each.quote and each.firm not in others]
        hosts = [*(() if has_members else quoters), *free]
        shared |= {
            each.id: replace(each, firm=hosts[0].firm) for each in free if each is not hosts[0]
        }
    return _swapped(draft, shared, "from the firm of another order")


def said_again(draft: Draft, dice: Random, _: int) -> Draft | None:
    """The settings, or the away market, are sent again as they stand."""
    places = [place + 1 for place, _, days in draft.placed_orders() if days.session is Session.RTH]
    if not places or draft.has(commands.EndSession):
        return None
    place = dice.choice(places)
    again: dict[str, Action] = {}
    for action in draft.script[:place]:
        if isinstance(action, commands.AwayMarket):
            again["away market is"] = action
        elif isinstance(action, commands.Reset | commands.Configure):
            again["settings are"] = commands.Configure(action.settings)
    if not draft.can(Capability.CONFIGURE):
        del again["settings are"]
    if not again:
        return None
    what = dice.choice(list(again))
    varied = [*draft.script[:place], again[what], *draft.script[place:]]
    return draft.then(varied, f"when the {what} sent again, unchanged")


def _is_plain(order: NewOrder) -> bool:
    return order == NewOrder(
        order.id,
        order.side,
        order.qty,
        order.price or DOLLAR,
        order.firm,
        capacity=order.capacity,
        preferred_to=order.preferred_to,
        symbol=order.symbol,
    )


def _is_makers(order: NewOrder) -> bool:
    return order.quote or order.bulk_port or order.capacity is Capacity.MARKET_MAKER


def _may_last(order: NewOrder) -> bool:
    """Cboe takes only Day orders on a bulk port."""
    is_special = order.quote or order.bulk_port or order.mdo or order.price is None
    return order.time_in_force is TimeInForce.DAY and not is_special


def _away_moves_after(draft: Draft, place: int) -> bool:
    return any(isinstance(each, commands.AwayMarket) for each in draft.script[place:])


def _some(dice: Random, orders: Iterable[NewOrder]) -> list[NewOrder]:
    every = list(orders)
    return [each for each in every if dice.random() < 0.7] or every


def _restated(draft: Draft, orders: list[NewOrder], words: str, **fields: object) -> Draft | None:
    return _swapped(draft, {each.id: replace(each, **fields) for each in orders}, words)


def _swapped(draft: Draft, orders: Mapping[str, NewOrder], words: str) -> Draft | None:
    def swap(action: Action) -> Action:
        order = order_in(action)
        return sent_like(action, orders[order.id]) if order and order.id in orders else action

    if not orders:
        return None
    return draft.then(list(map(swap, draft.script)), f"when {subject(list(orders))} {words}")
