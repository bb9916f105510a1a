"""The scenario among other orders: behind its own, between them, and ahead of them."""

from itertools import groupby, islice, takewhile
from random import Random

from msgspec.structs import replace

from bookcheck.exploration.variations.arrivals import RESTING, UNKNOWN
from bookcheck.exploration.variations.draft import (
    LASTING,
    Draft,
    Script,
    fill_between,
    follow,
    order_in,
)
from bookcheck.exploration.variations.history import FIRMS, symbol_of, withdrawals
from bookcheck.protocol import commands
from bookcheck.protocol.commands import NewOrder
from bookcheck.protocol.prices import Price, Side
from bookcheck.protocol.settings import Session
from bookcheck.steps.script import Action, BookIs, BookRow, Ended, Rests, Seed, TradesAre
from bookcheck.steps.trading_days import TradingDays

NEAR = 8
"""So many prices are all within a few ticks. More include some that are far off."""
_FAR_TICKS = (64, 100, 128, 256, 1000, 1024, 4096, 65536)


def with_deeper_prices(draft: Draft, dice: Random, levels: int) -> Draft | None:
    """Orders rest behind every price in the scenario. Afterwards one order sweeps each side."""
    if not draft.prices or draft.reset.session is Session.QUEUING:
        return None
    ids, symbol = draft.fresh_ids("deep"), symbol_of(draft)
    crowd = [
        NewOrder(next(ids), side, draft.lot * dice.randint(1, 9), price, FIRMS[side], symbol=symbol)
        for side in dice.sample(list(Side), 1 if levels > NEAR else 2)
        if not draft.is_swept_bare(side)
        for price in _deep_prices(draft, dice, side, levels)
    ]
    dice.shuffle(crowd)
    if not crowd or not (script := _with_bystanders(draft, crowd)):
        return None
    words = f"with {len(crowd):,} more prices on the book, behind its own"
    return draft.then(script, words, {each.id: RESTING for each in crowd})


def _deep_prices(draft: Draft, dice: Random, side: Side, levels: int) -> list[Price]:
    """A price that is a power of two of ticks from another may share its slot in an array."""
    prices = list(islice(draft.out_of_the_way(side), levels))
    if prices and levels > NEAR:
        tick = draft.settings.increment.at(prices[-1])
        far = {side.advance(dice.choice(draft.prices), -ticks * tick) for ticks in _FAR_TICKS}
        prices += sorted(each for each in far if side.is_beyond(prices[-1], each))
    highest = None if draft.is_stock else draft.settings.highest_price
    return [each for each in prices if draft.allows([each]) and each < (highest or each + 1)]


def _with_bystanders(draft: Draft, crowd: list[NewOrder]) -> Script | None:
    script: Script = [draft.reset, *map(Seed, crowd)]
    days = TradingDays(draft.reset.session, draft.reset.trading_day)
    for action in draft.script[1:]:
        follow(days, action)
        if crowd and isinstance(action, BookIs):
            if days.session is Session.QUEUING:
                return None
            action = BookIs((*action.rows, *(BookRow(o.id, o.side, o.qty, o.price) for o in crowd)))
        script.append(action)
        if action == commands.EndSession(Session.RTH):
            script, crowd = [*script, *(Ended(each.id) for each in crowd)], []
    if not crowd or days.session is Session.QUEUING:
        return script
    if draft.has_setting("drill_through_buffer"):
        return [*script, Rests(crowd[0].id, crowd[0].qty, Price(crowd[0].price or 0))]
    sweeps = (_sweep(draft, [each for each in crowd if each.side is side]) for side in Side)
    return [*script, *withdrawals(draft), *(action for sweep in sweeps for action in sweep)]


def _sweep(draft: Draft, resting: list[NewOrder]) -> Script:
    if not resting:
        return []
    side, last = resting[0].side.opposite, _best_first(resting)[-1]
    id = next(draft.fresh_ids(f"sweep.{side}"))
    qty = sum(each.qty for each in resting)
    taker = NewOrder(id, side, qty, last.price, FIRMS[side], symbol=last.symbol)
    return [taker, _takes_all(taker, resting)]


def _best_first(resting: list[NewOrder]) -> list[NewOrder]:
    return sorted(resting, key=lambda each: -each.side.sign * (each.price or 0))


def _takes_all(taker: NewOrder, resting: list[NewOrder]) -> TradesAre:
    fills = (fill_between(taker, o, o.qty, Price(o.price or 0)) for o in _best_first(resting))
    return TradesAre(tuple(fills))


def with_better_prices(draft: Draft, dice: Random, levels: int) -> Draft | None:
    """The first order to trade is larger, and takes the excess at so many better prices first."""
    is_measured = draft.has_setting("drill_through_buffer", "market_width", "bulk_fat_finger")
    is_watched = draft.has_term("stop_price") or draft.has_term("mdo")
    if is_measured or is_watched or draft.has_setting("dpm") or draft.has_term("preferred_to"):
        return None
    takers = (
        (place, order) for place, order, _ in draft.placed_orders() if draft.arrival(order).takes
    )
    place, taker = next(takers, (0, None))
    if not taker or draft.arrival(taker).follows_a_trade or draft.has(commands.SetCreditLimit):
        return None
    side, ids = taker.side, draft.fresh_ids("better")
    rungs = [
        NewOrder(
            next(ids), side.opposite, draft.lot, price, FIRMS[side.opposite], symbol=taker.symbol
        )
        for price in _inside_the_spread(draft, place, taker, levels)
    ]
    checks = (
        at for at, each in enumerate(draft.script) if at > place and isinstance(each, TradesAre)
    )
    if len(rungs) < 2 or not (check_at := next(checks, None)):
        return None
    script, check = list(draft.script), draft.script[check_at]
    assert isinstance(check, TradesAre)
    script[check_at] = TradesAre(_takes_all(taker, rungs).fills + check.fills, check.ordered)
    larger = replace(taker, qty=taker.qty + draft.lot * len(rungs))
    script[place : place + 1] = [*map(Seed, dice.sample(rungs, len(rungs))), larger]
    words = f"when {taker.id} first sweeps {len(rungs):,} better prices"
    varied = draft.then(script, words, {taker.id: UNKNOWN})
    return None if varied.may_meet_a_collar else varied


def _inside_the_spread(draft: Draft, place: int, taker: NewOrder, levels: int) -> list[Price]:
    side = taker.side
    contra, own = (draft.best_before(place, taker, each) for each in (side.opposite, side))
    ticks = islice(draft.behind(contra, side), levels) if contra else iter(())
    room = takewhile(lambda price: own is None or side.is_beyond(price, own), ticks)
    return [each for each in room if draft.allows([each])]


def with_longer_lists(draft: Draft, dice: Random, many: int) -> Draft | None:
    """A member has more MPIDs, and a class more market makers, ahead of those that act."""
    if draft.profile.settings or draft.profile.fix:
        return None

    def longer(names: tuple[str, ...], stem: str) -> tuple[str, ...]:
        return (*(f"{stem[:40]}.{number}" for number in range(many)), *names)

    def lengthened(action: Action) -> Action:
        if isinstance(action, commands.DeclareMember):
            return replace(action, mpids=longer(action.mpids, action.member))
        if (
            isinstance(action, commands.Reset | commands.Configure)
            and action.settings.market_makers
        ):
            makers = longer(action.settings.market_makers, "MM")
            return replace(action, settings=replace(action.settings, market_makers=makers))
        return action

    if not (draft.has(commands.DeclareMember) or draft.has_setting("market_makers")):
        return None
    words = f"with {many} more names in each list of MPIDs or market makers"
    return draft.then(list(map(lengthened, draft.script)), words)


def with_withdrawn_neighbours(draft: Draft, dice: Random, most: int) -> Draft | None:
    """Each resting order has up to so many like it, just before it or after it, at its price or
    the next. They are withdrawn before anything else happens."""
    if draft.has_odd_lots_that_count:
        return None
    script: Script = []
    ids, many = draft.fresh_ids("gone"), 0
    for is_quiet, actions in groupby(draft.script, lambda action: _is_quiet(draft, action)):
        neighbours: list[NewOrder] = []
        for action in actions:
            row = [action]
            if is_quiet and (order := order_in(action)) and _may_have_neighbours(draft, order):
                for id in islice(ids, dice.randint(0, most)):
                    neighbours.append(replace(_beside(draft, order, dice), id=id))
                    row.insert(dice.randint(0, len(row)), Seed(neighbours[-1]))
            script += row
        dice.shuffle(neighbours)
        script += [commands.Cancel(each.id) for each in neighbours]
        many += len(neighbours)
    words = "an order beside its own is" if many == 1 else f"{many} orders beside its own are"
    return draft.then(script, f"when {words} entered and withdrawn") if many else None


def _is_quiet(draft: Draft, action: Action) -> bool:
    order = order_in(action)
    return order is not None and draft.arrival(order).is_quiet


def _may_have_neighbours(draft: Draft, order: NewOrder) -> bool:
    """Whether two orders may join to fill an AON order is not settled."""
    contra = (each for each in draft.orders.values() if each.side is not order.side)
    is_lasting = order.time_in_force in LASTING and (order.price or order.stop_price)
    if order.quote and not draft.arrival(order).just_rests:
        return False
    return bool(is_lasting) and not any(each.all_or_none for each in contra)


def _beside(draft: Draft, order: NewOrder, dice: Random) -> NewOrder:
    side = order.side
    if order.quote:
        order = NewOrder("", side, order.qty, order.price, FIRMS[side], symbol=order.symbol)
    if order.price and order.stop_price is None and draft.arrival(order).just_rests:
        price = next(draft.behind(order.price, side), None)
        if price and dice.random() < 0.4 and draft.allows([price]):
            return replace(order, price=price)
    return order
