"""The scenario in an engine that has been running: for hours, for days, for a thousand orders."""

from datetime import timedelta
from itertools import islice, takewhile
from random import Random

from msgspec.structs import replace

from bookcheck.exploration.variations.draft import (
    MEMBER_REQUESTS,
    Dice,
    Draft,
    Script,
    weekday_before,
)
from bookcheck.exploration.variations.history import FIRMS, History, symbol_of
from bookcheck.exploration.variations.rewriting import Rewrite
from bookcheck.protocol import commands
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.commands import NewOrder, TimeInForce
from bookcheck.protocol.prices import Side
from bookcheck.protocol.settings import MILLISECOND, SECOND, Session
from bookcheck.steps.trading_days import TradingDays
from bookcheck.steps.wording import duration

STRETCH = 25
MINUTE = 60 * SECOND
_NIGHT = 1050 * MINUTE
# Where a count of microseconds or nanoseconds outgrows 31 or 32 bits.
_WRAPS = (2**31, 2**32, 2 * 2**32, 3 * 2**32, 2**31 // 1000, 2**32 // 1000)
# From the usual first day, these lead to the ends of months and of years, and to a leap day.
_WEEKS_LATER = (3, 7, 12, 51, 51, 52, 60, 103)
_MOST_SHARES = 3_000


def later_in_the_day(draft: Draft, dice: Random, minutes: int) -> Draft | None:
    """Half the time, a timer that the scenario starts is due just after a clock word wraps."""
    if not _may_wait(draft):
        return None
    wait = dice.randrange(minutes * MINUTE // 2, minutes * MINUTE)
    if dice.random() < 0.5:
        wait = dice.choice([each for each in _WRAPS if each < minutes * MINUTE]) - 1
    wait -= wait % MILLISECOND
    script = [draft.reset, commands.AdvanceClock(wait), *draft.script[1:]]
    return draft.then(script, f"after {_roughly(wait)} on the clock")


def with_a_pause(draft: Draft, dice: Random, minutes: int) -> Draft | None:
    """Time passes after one of its orders, while no timer can be running."""
    placed = [(place, order) for place, order, _ in draft.placed_orders()]
    if draft.has_timers:
        placed = list(takewhile(lambda each: draft.arrival(each[1]).just_rests, placed))
        is_busy = draft.has(commands.Replace, commands.OpenSession, commands.AwayTrade)
        placed = [] if is_busy or draft.has_term("stop_price") else placed
    if not (placed and _may_wait(draft)):
        return None
    place, order = dice.choice(placed)
    wait = dice.randint(minutes * 57, minutes * 60) * SECOND
    script = [*draft.script[: place + 1], commands.AdvanceClock(wait), *draft.script[place + 1 :]]
    return draft.then(script, f"when {_roughly(wait)} pass after {order.id} arrives")


def _may_wait(draft: Draft) -> bool:
    """Cboe releases on-close orders by the clock."""
    is_timed = any(each.time_in_force is TimeInForce.ON_CLOSE for each in draft.orders.values())
    return draft.can(Capability.CLOCK) and not is_timed


def _roughly(wait: int) -> str:
    return f"{wait // MINUTE} minutes" if wait >= 2 * MINUTE else duration(wait)


def after_earlier_orders(draft: Draft, dice: Dice, orders: int) -> Draft | None:
    return _after(draft, dice, orders, replaces=False)


def after_earlier_replaces(draft: Draft, dice: Dice, orders: int) -> Draft | None:
    return _after(draft, dice, orders, replaces=True) if draft.can(Capability.REPLACE) else None


def _after(draft: Draft, dice: Dice, orders: int, replaces: bool) -> Draft | None:
    """Each stretch begins on an empty book at new prices, and the next seed begins with the next
    stretch. So a failure that one stretch can cause shrinks to that stretch."""
    history, is_open = History(draft, dice, "old"), draft.reset.session is not Session.QUEUING
    for number, done in enumerate(range(0, orders, STRETCH), dice.number):
        history.flow(min(STRETCH, orders - done), Random(number), is_open, replaces and is_open)
        history.withdraw_all()
    if not history.script:
        return None
    history.calm_down()
    words = f"after {orders:,} earlier orders{', some of them replaced' * replaces}"
    return draft.then([draft.reset, *history.script, *draft.script[1:]], words)


def among_passing_orders(draft: Draft, dice: Random, orders: int) -> Draft | None:
    """Between two of its steps, orders that are out of the way arrive and are withdrawn."""
    sides = [side for side in Side if not draft.is_swept_bare(side)]
    placed = [(place, order) for place, order, days in draft.placed_orders()]
    if not (sides and placed and draft.prices):
        return None
    side, (place, order) = dice.choice(sides), dice.choice(placed[:-1] or placed)
    prices = list(islice(draft.out_of_the_way(side), 5))
    if not (prices and draft.allows(prices)):
        return None
    passing: Script = []
    ids, symbol = list(islice(draft.fresh_ids("passing"), orders)), symbol_of(draft)
    at_once = dice.choice((1, 3, 20))
    for start in range(0, orders, at_once):
        batch = ids[start : start + at_once]
        passing += [
            NewOrder(id, side, draft.lot, dice.choice(prices), FIRMS[side], symbol=symbol)
            for id in batch
        ]
        passing += map(commands.Cancel, dice.sample(batch, len(batch)))
    script = [*draft.script[: place + 1], *passing, *draft.script[place + 1 :]]
    return draft.then(script, f"when {orders:,} other orders come and go after {order.id} arrives")


def on_other_dates(draft: Draft, dice: Random, _: int) -> Draft | None:
    """Whole weeks later, so that a month or a year may end between one date and the next."""
    is_dated = draft.can(Capability.SESSIONS) and (draft.has_term("expires") or draft.ends_a_day)
    if not (is_dated and draft.has_room_in_the_calendar):
        return None
    later = timedelta(weeks=dice.choice(_WEEKS_LATER))
    script = Rewrite(day=lambda day: day + later).all(draft.script)
    return draft.then(script, f"in the week of {draft.reset.trading_day + later}")


def after_earlier_days(draft: Draft, dice: Random, many: int) -> Draft | None:
    """On each, orders trade and expire. Credit limits are set on the first, and used a little."""
    if not (draft.can(Capability.SESSIONS) and draft.has_room_in_the_calendar):
        return None
    reset, rest = draft.reset, draft.script[1:]
    requests = list(takewhile(lambda each: isinstance(each, MEMBER_REQUESTS), rest))
    days = TradingDays(day=reset.trading_day)
    for _ in range(many):
        days.day = weekday_before(days.day)
    first = replace(reset, session=Session.RTH, trading_day=days.day)
    history = History(draft, dice, "past")
    for left in reversed(range(many)):
        _trade_a_little(draft, history)
        history.flow(1 if left else 3, dice, trades=False)
        history.script += days.end(Session.RTH)
        history.expire_all()
        history.script += [commands.AdvanceClock(_NIGHT)] * _may_wait(draft)
        history.script += days.change_to(Session.RTH if left else reset.session)
    script = [first, *requests, *history.script, *rest[len(requests) :]]
    return draft.then(script, f"after {many} earlier trading days")


def _trade_a_little(draft: Draft, history: History) -> None:
    """The first few firms use up to a third of the lowest credit limit, which is a daily one."""
    if not (history.may_trade and draft.prices and draft.allows(draft.prices[:1])):
        return
    price = draft.prices[0]
    limits = [each.amount for each in draft.script if isinstance(each, commands.SetCreditLimit)]
    if not limits:
        history.trade(price, draft.lot)
    elif (qty := min(min(limits) // (3 * price), _MOST_SHARES)) > 0:
        for firm in list(dict.fromkeys(each.firm for each in draft.orders.values()))[:3]:
            history.trade(price, qty, firm)
    history.calm_down()
