"""Orders aimed at the edges of the book as it stands."""

from calendar import FRIDAY, MONDAY
from collections.abc import Sequence
from datetime import timedelta

from msgspec.structs import replace

from bookcheck.exploration.search.moves.dice import Dice, Scene
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.commands import Cancel, Capacity, NewOrder, Replace, TimeInForce
from bookcheck.protocol.prices import PENNY, Price, Side

MAKERS = ("MM1", "MM2", "MM3")


def makers(scene: Scene) -> Sequence[str]:
    return scene.view.settings.market_makers or MAKERS


def _order(scene: Scene, dice: Dice, side: Side, price: Price) -> NewOrder:
    id = f"O{len(scene.guide.turns) + 1}"
    return NewOrder(id, side, dice.pick(scene.sizes), price, dice.pick(scene.firms or [id]))


def passive(scene: Scene, dice: Dice) -> NewOrder:
    side = scene.taker(dice).opposite
    return _order(scene, dice, side, scene.price(side, dice.pick((-1, -1, -1, -2, -2, -3, 0, -4))))


def distant(scene: Scene, dice: Dice) -> NewOrder:
    """At one of dozens of prices behind the best."""
    side = scene.pressing.opposite
    return _order(scene, dice, side, scene.price(side, -dice.pick(range(1, 48))))


def joining(scene: Scene, dice: Dice) -> NewOrder:
    order = passive(scene, dice)
    return replace(order, price=scene.view.best[order.side] or order.price)


def taking(scene: Scene, dice: Dice) -> NewOrder:
    side = scene.taker(dice)
    order = _order(scene, dice, side, scene.price(side, dice.pick((1, 1, 2, 2, 3, 4, 0, 7))))
    if (contra := scene.view.best[side.opposite]) and dice.one_in(3):
        order = replace(order, price=contra)
    in_reach = sum(each.open for each in scene.view.within_reach(side, order.price))
    unit = min(scene.sizes)
    sizes = (order.qty, order.qty, order.qty, in_reach, in_reach - unit, in_reach + unit)
    return replace(order, qty=max(dice.pick(sizes), unit))


def nibbling(scene: Scene, dice: Dice) -> NewOrder:
    """Takes part of the best price, where allocation shows."""
    order = taking(scene, dice)
    price = scene.view.best[order.side.opposite] or order.price
    in_reach = sum(each.open for each in scene.view.within_reach(order.side, price))
    unit = min(scene.sizes)
    half = in_reach // unit // 2 * unit
    small = scene.parameters.small_order_size
    sizes = (unit, small * unit, (small + 1) * unit, 10 * unit, half, half, order.qty)
    return replace(order, price=price, qty=max(dice.pick(sizes), unit))


def sweeping(scene: Scene, dice: Dice) -> NewOrder:
    side = scene.taker(dice)
    order = _order(scene, dice, side, scene.price(side, dice.pick((3, 4, 6, 9, 14))))
    return replace(order, qty=order.qty * dice.pick((1, 3, 6)))


def clearing_out(scene: Scene, dice: Dice) -> NewOrder | None:
    """Takes all of the other side, or half, or all but a little."""
    side, unit = scene.pressing, min(scene.sizes)
    if not (contra := scene.view.resting(side.opposite)):
        return None
    size = sum(each.open for each in contra)
    price = max((each.ranked for each in contra if each.ranked), key=lambda at: side.sign * at)
    qty = dice.pick((size, size - unit, size + unit, size // unit // 2 * unit))
    return replace(_order(scene, dice, side, price), qty=max(qty, unit))


def _either(scene: Scene, dice: Dice) -> NewOrder:
    return dice.pick((passive, taking))(scene, dice)


def market(scene: Scene, dice: Dice) -> NewOrder:
    return replace(taking(scene, dice), price=None)


def _immediate(scene: Scene, dice: Dice, time_in_force: TimeInForce) -> NewOrder:
    at_market = scene.can(Capability.MARKET) and dice.one_in(5)
    order = (market if at_market else dice.pick((taking, taking, sweeping)))(scene, dice)
    return replace(order, time_in_force=time_in_force)


def ioc(scene: Scene, dice: Dice) -> NewOrder:
    return _immediate(scene, dice, TimeInForce.IOC)


def fok(scene: Scene, dice: Dice) -> NewOrder:
    return _immediate(scene, dice, TimeInForce.FOK)


def aon(scene: Scene, dice: Dice) -> NewOrder:
    return replace(_either(scene, dice), all_or_none=True)


def oversized_aon(scene: Scene, dice: Dice) -> NewOrder:
    """It is a little too large for all that it reaches."""
    order = taking(scene, dice)
    in_reach = sum(each.open for each in scene.view.within_reach(order.side, order.price))
    return replace(order, qty=in_reach + min(scene.sizes), all_or_none=True)


def lasting(scene: Scene, dice: Dice) -> NewOrder:
    order = dice.pick((passive, passive, taking, sweeping, market))(scene, dice)
    return made_to_last(order, scene, dice)


def made_to_last(order: NewOrder, scene: Scene, dice: Dice) -> NewOrder:
    if scene.can(Capability.GTD) and dice.one_in(2):
        days = dice.pick((0, 0, 1, 1, 2, 3, 7, 28, 364))
        day = scene.guide.exchange.trading_day + timedelta(days=days)
        while day.weekday() > FRIDAY:
            day += timedelta(days=1)
        return replace(order, time_in_force=TimeInForce.GTD, expires=day)
    return replace(order, time_in_force=TimeInForce.GTC)


def on_close(scene: Scene, dice: Dice) -> NewOrder:
    order = dice.pick((taking, market))(scene, dice)
    return replace(order, time_in_force=TimeInForce.ON_CLOSE)


def off_tick(scene: Scene, dice: Dice) -> NewOrder:
    order = _either(scene, dice)
    return replace(order, price=Price((order.price or 0) + dice.pick((PENNY, PENNY // 2))))


def out_of_date(scene: Scene, dice: Dice) -> NewOrder:
    """Good until the last weekday."""
    day = scene.guide.exchange.trading_day
    day -= timedelta(days=3 if day.weekday() == MONDAY else 1)
    return replace(taking(scene, dice), time_in_force=TimeInForce.GTD, expires=day)


def off_tick_change(scene: Scene, dice: Dice) -> Replace | None:
    if not (resting := [each for each in scene.view.resting() if each.limit]):
        return None
    held, unit = dice.pick(resting), min(scene.sizes)
    qty = max(held.open + unit * dice.pick((-1, 0, 2)), unit)
    return Replace(held.terms.id, qty, Price((held.limit or 0) + PENNY // 2))


def mistaken(scene: Scene, dice: Dice) -> NewOrder | Replace | None:
    """What is refused must leave no trace."""
    return dice.pick((off_tick, out_of_date, off_tick_change, off_tick_change))(scene, dice)


def adjustable(scene: Scene, dice: Dice) -> NewOrder:
    order = _either(scene, dice)
    if not scene.can(Capability.PRICE_ADJUST) or dice.one_in(5):
        return replace(order, cancel_back=True)
    return replace(order, multiple_adjust=dice.one_in(2))


def post_only(scene: Scene, dice: Dice) -> NewOrder:
    return replace(adjustable(scene, dice), post_only=True)


def stop(scene: Scene, dice: Dice) -> NewOrder:
    side = scene.taker(dice)
    steps = dice.pick((1, 1, 2, 2, 3, 0, -1))
    order = _order(scene, dice, side, scene.price(side, steps + dice.pick((0, 1, 2, 6, -1))))
    order = replace(order, stop_price=scene.price(side, steps))
    if scene.can(Capability.STOP) and (dice.one_in(2) or not scene.can(Capability.STOP_LIMIT)):
        return replace(order, price=None)
    is_immediate = scene.can(Capability.IOC) and dice.one_in(5)
    return replace(order, time_in_force=TimeInForce.IOC) if is_immediate else order


def near_stop(scene: Scene, dice: Dice) -> NewOrder:
    """The next trade at the best contra price triggers it."""
    order = stop(scene, dice)
    price = scene.view.best[order.side.opposite] or scene.price(order.side, 1)
    limit = order.price and scene.tick_from(price, order.side, dice.pick((0, 1, 5)))
    return replace(order, stop_price=price, price=limit, qty=dice.pick(scene.sizes[:2]))


def setting_off(scene: Scene, dice: Dice) -> NewOrder | None:
    """Goes as far as a waiting stop's price."""
    if not scene.view.stops:
        return None
    waiting = scene.guide.terms[dice.pick(scene.view.stops)]
    order = _order(scene, dice, waiting.side, waiting.stop_price or scene.centre)
    is_immediate = scene.can(Capability.IOC) and dice.one_in(2)
    return replace(order, time_in_force=TimeInForce.IOC) if is_immediate else order


def _as_maker(order: NewOrder, scene: Scene, dice: Dice) -> NewOrder:
    return replace(order, firm=dice.pick(makers(scene)), capacity=Capacity.MARKET_MAKER)


def quote(scene: Scene, dice: Dice) -> NewOrder:
    return replace(_as_maker(dice.pick((joining, passive))(scene, dice), scene, dice), quote=True)


def sweeping_bulk(scene: Scene, dice: Dice) -> NewOrder:
    is_quote = dice.one_in(2)
    order = _as_maker(sweeping(scene, dice), scene, dice)
    return replace(order, quote=is_quote, bulk_port=not is_quote)


def maker_order(scene: Scene, dice: Dice) -> NewOrder:
    return _as_maker(joining(scene, dice), scene, dice)


def bulk(scene: Scene, dice: Dice) -> NewOrder:
    order = adjustable(scene, dice)
    if not scene.can(Capability.BULK_PORT) or dice.one_in(2):
        return replace(_as_maker(order, scene, dice), quote=True)
    order = (
        replace(order, cancel_back=True, multiple_adjust=False)
        if dice.one_in(4)
        else _as_maker(order, scene, dice)
    )
    return replace(order, bulk_port=True)


def fat_finger(scene: Scene, dice: Dice) -> NewOrder:
    order = replace(_as_maker(sweeping(scene, dice), scene, dice), quote=True)
    limit, contra = scene.view.settings.bulk_fat_finger, scene.view.best[order.side.opposite]
    if limit and contra:
        edge = order.side.advance(contra, int(limit.of(contra)))
        order = replace(order, price=scene.tick_from(edge, order.side, dice.pick((0, 1, -1))))
    return replace(order, cancel_back=not scene.can(Capability.PRICE_ADJUST))


def customer(scene: Scene, dice: Dice) -> NewOrder:
    capacity = Capacity.PROFESSIONAL if dice.one_in(4) else Capacity.CUSTOMER
    return replace(joining(scene, dice), capacity=capacity)


def preferred(scene: Scene, dice: Dice) -> NewOrder:
    capacity = Capacity.BROKER_DEALER if dice.one_in(5) else Capacity.CUSTOMER
    return replace(nibbling(scene, dice), capacity=capacity, preferred_to=dice.pick(makers(scene)))


def crowding(scene: Scene, dice: Dice) -> NewOrder:
    """At the one price that `sharing` orders meet, from firms that may have several there."""
    order = _order(scene, dice, scene.pressing.opposite, scene.centre)
    return replace(order, firm=dice.pick((order.firm, "FIRM1", "FIRM1", *makers(scene)[:2])))


def crowding_quote(scene: Scene, dice: Dice) -> NewOrder:
    return replace(_as_maker(crowding(scene, dice), scene, dice), quote=True)


def crowding_customer(scene: Scene, dice: Dice) -> NewOrder:
    order = crowding(scene, dice)
    return replace(order, firm=order.id, qty=dice.pick((1, 3, 10)), capacity=Capacity.CUSTOMER)


def sharing(scene: Scene, dice: Dice) -> NewOrder:
    order = _order(scene, dice, scene.pressing, scene.centre)
    small, unit = scene.parameters.small_order_size, min(scene.sizes)
    sizes = (small - 1, small, small + 1, small + 2, unit, 2 * unit, 3 * unit, 5 * unit)
    order = replace(order, qty=max(dice.pick(sizes), 1))
    if dice.one_in(2):
        return order
    return replace(order, capacity=Capacity.CUSTOMER, preferred_to=dice.pick(makers(scene)))


def hidden(scene: Scene, dice: Dice) -> NewOrder:
    return replace(dice.pick((joining, passive, probing))(scene, dice), displayed=False)


def odd_lot(scene: Scene, dice: Dice) -> NewOrder:
    lot = scene.view.settings.round_lot
    order = dice.pick((passive, nibbling))(scene, dice)
    return replace(order, qty=max(dice.pick((lot - 1, lot // 2, 1)), 1))


def mdo(scene: Scene, dice: Dice) -> NewOrder:
    side = scene.taker(dice).opposite
    order = _order(scene, dice, side, scene.price(side, dice.pick((6, 6, 6, 0, -1, -3))))
    ticks = dice.pick((None, None, None, -1, -2, 0, 1))
    offset = None if ticks is None else Price(side.sign * ticks * PENNY)
    displayed = dice.pick((None, None, False, True)) if scene.can(Capability.HIDDEN) else None
    order = replace(order, mdo=True, offset=offset, displayed=displayed)
    return replace(order, time_in_force=TimeInForce.IOC) if dice.one_in(20) else order


def qdp(scene: Scene, dice: Dice) -> NewOrder:
    order = mdo(scene, dice)
    return replace(order, qdp=True, qty=10 * order.qty)


def depleting(scene: Scene, dice: Dice) -> NewOrder | None:
    """Leaves a round lot at the best displayed price, or just under or over one, or nothing."""
    side, lot = scene.pressing, scene.view.settings.round_lot
    shown = [each for each in scene.view.resting(side.opposite) if not each.terms.mdo]
    if not (
        price := min(
            (each.ranked for each in shown if each.ranked),
            key=lambda price: side.sign * price,
            default=None,
        )
    ):
        return None
    size = sum(each.open for each in shown if each.ranked == price)
    qty = size - dice.pick((0, lot, lot, lot - 1, lot // 2, 2 * lot))
    return replace(_order(scene, dice, side, price), qty=qty if qty > 0 else size)


def probing(scene: Scene, dice: Dice) -> NewOrder:
    """A small order inside the spread, where discretion shows."""
    side = scene.taker(dice)
    bid, offer = (scene.view.best[each] or scene.centre for each in Side)
    price = scene.tick_from((bid + offer) // 2, side, dice.pick((0, 1, 1, 2, -1)))
    order = replace(_order(scene, dice, side, price), qty=min(scene.sizes))
    is_immediate = scene.can(Capability.IOC) and not dice.one_in(4)
    return replace(order, time_in_force=TimeInForce.IOC) if is_immediate else order


def _target(scene: Scene, dice: Dice) -> str | None:
    ids = list(scene.view.orders)
    return _finished(scene, dice) if dice.one_in(6) else dice.pick(ids) if ids else None


def _finished(scene: Scene, dice: Dice) -> str | None:
    """An order that has just been filled or cancelled, or now and then one of long ago."""
    turns = scene.guide.turns
    end = dice.pick(range(len(turns) + 1)) if dice.one_in(4) else len(turns)
    recent = (each for turn in turns[max(end - 12, 0) : end] for each in turn.changes.items())
    ids = [id for id, held in recent if held is None]
    return dice.pick(ids) if ids else None


def cancel(scene: Scene, dice: Dice) -> Cancel | None:
    return Cancel(target) if (target := _target(scene, dice)) else None


def crossing_change(scene: Scene, dice: Dice) -> Replace | None:
    """Moves an order at the front of the book to the best contra price."""
    best = scene.view.best
    front = [each for each in scene.view.resting() if each.ranked == best[each.terms.side]]
    if not front:
        return None
    held = dice.pick(front)
    return Replace(held.terms.id, held.open, best[held.terms.side.opposite] or scene.centre)


def change(scene: Scene, dice: Dice) -> Replace | None:
    if not (id := _target(scene, dice)):
        return None
    held, terms = scene.view.orders.get(id), scene.guide.terms[id]
    qty, price = (held.open, held.limit) if held else (terms.qty, terms.price)
    unit, old = min(scene.sizes), Replace(id, qty, price)
    is_special = held and (held.ranked != held.limit or terms.quote or terms.stop_price)
    qty = max(qty + unit * dice.pick((0, 0, -1, -2, 1, 3)), unit)
    if price is None or dice.one_in(2):
        price = scene.price(terms.side, dice.pick((-2, -1, -1, 0, 1, 2)))
    new = Replace(id, qty, price)
    # These are unsettled, and so seldom worth the trying.
    is_futile = new == old or (is_special and not terms.mdo)
    return new if not is_futile or dice.one_in(8) else None
