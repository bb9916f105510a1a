"""Build-ups that chance would seldom finish: dozens of one kind of order, and what sets them off.

A set piece only proposes commands. The reference answers them, as it does any others.
"""

from collections.abc import Callable, Iterator
from typing import Any

from bookcheck.exploration.search.moves import order_moves as orders
from bookcheck.exploration.search.moves.dice import Dice
from bookcheck.exploration.search.moves.stage import Stage
from bookcheck.protocol.capabilities import Capability as Can
from bookcheck.protocol.commands import (
    AdvanceClock,
    Cancel,
    Capacity,
    CheckObligation,
    Command,
    CreditLimit,
    Replace,
    SetCreditLimit,
    TimeInForce,
)
from bookcheck.protocol.prices import DOLLAR, PENNY, Price, Side
from bookcheck.reference_engine import credit

SetPiece = Callable[[Stage], Iterator[Command]]


def long_queue(stage: Stage) -> Iterator[Command]:
    """Orders of every priority at one price, some of them changed or withdrawn."""
    rng, scene = stage.rng, stage.scene
    kinds: list[dict[str, Any]] = [{}]
    if not scene.guide.trades_options and scene.can(Can.HIDDEN):
        kinds += [{"displayed": False}] * 2
    if scene.view.settings.overlays:
        kinds += [{"capacity": Capacity.CUSTOMER}]
    queue = []
    for _ in range(rng.choice((40, 70, 90))):
        queue.append(stage.own(rng.randint(1, 4), 0, **rng.choice(kinds)))
        yield queue[-1]
    unit = min(scene.sizes)
    for old in rng.sample(queue, 9):
        qty = old.qty + rng.choice((-unit, unit))
        yield Replace(old.id, qty, old.price) if qty and rng.random() < 2 / 3 else Cancel(old.id)
    yield from stage.taken(stage.side, 0)


def long_life(stage: Stage) -> Iterator[Command]:
    """One order is changed and partly filled dozens of times, among others."""
    rng, unit = stage.rng, min(stage.scene.sizes)
    yield (order := stage.own(9, 0))
    for _ in range(stage.count() // 2):
        if not ((held := stage.scene.view.orders.get(order.id)) and held.limit):
            return
        qty = rng.choice((held.open - unit, held.open + 2 * unit, held.open))
        price = stage.at(-1 if held.limit == stage.at(0) else 0) if qty == held.open else held.limit
        yield Replace(order.id, max(qty, 3 * unit), price)
        yield stage.own(1, 0) if rng.random() < 1 / 3 else stage.contra(1, -1)
    yield from stage.taken(stage.side, -1)


def stops_at_one_price(stage: Stage) -> Iterator[Command]:
    """One sale triggers them all. The last goes through many orders."""
    count = stage.count()
    yield stage.contra(1, 0)
    yield stage.contra(count // 2, 1)
    for ticks in range(count):
        yield stage.contra(1, 2 + ticks // 3)
    for _ in range(count):
        yield stage.stop(1, -stage.rng.randint(0, 2), 30)
    yield stage.stop(count // 2 - 1, 0, 30)
    yield from stage.echo(0)
    yield stage.own(1, 0)


def stop_cascade(stage: Stage) -> Iterator[Command]:
    """Each stop's trade triggers the next."""
    count = stage.rng.choice((12, 20, 36))
    for ticks in range(count + 1):
        yield stage.contra(1, ticks)
    for ticks in stage.rng.sample(range(count), count):
        yield stage.stop(1, ticks, ticks + 1)
    yield stage.own(1, 0)


def adjusted_crowd(stage: Stage) -> Iterator[Command]:
    """They lock the away market, which then backs off a dozen times."""
    rng = stage.rng
    yield stage.away(-9, 0)
    for _ in range(stage.count()):
        yield stage.own(1, rng.choice((0, 3, 20, 20)), multiple_adjust=rng.random() < 1 / 2)
    yield from stage.echo(5)
    for ticks in range(1, rng.choice((7, 13, 19))):
        yield stage.away(-9, ticks)
    yield from stage.taken(stage.side, -2)


def drilling_crowd(stage: Stage) -> Iterator[Command]:
    """They join one drill-through, which takes an order at each of its many steps."""
    rng, period = stage.rng, stage.scene.view.settings.drill_through_period
    count = stage.rng.choice((12, 20, 36))
    for place in range(count):
        yield stage.contra(1, place and 50 + 15 * place)
    for _ in range(count):
        yield stage.own(rng.randint(1, 2) + 1, rng.choice((400, 1500, 1500)))
    yield from stage.echo(300)
    for periods in (1, 2, 8, 30, 100):
        yield AdvanceClock(periods * period)


def entitled_levels(stage: Stage) -> Iterator[Command]:
    """Again and again, an entitled quote meets one to three others, of one firm or of several."""
    rng, scene = stage.rng, stage.scene
    maker: dict[str, Any] = {"quote": True, "capacity": Capacity.MARKET_MAKER}
    for _ in range(10):
        firms = orders.makers(scene)
        entitled = rng.choice((scene.view.settings.dpm or firms[0], rng.choice(firms)))
        yield stage.contra(20, 0, firm=entitled, **maker)
        other = rng.choice([each for each in firms if each != entitled] or [""])
        yield stage.contra(50, 0, firm=other, **maker if other else {})
        for _ in range(rng.choice((0, 1, 1, 2))):
            yield stage.contra(rng.choice((40, 60)), 0, firm=rng.choice((other, other, "")))
        yield stage.own(rng.choice((10, 20)), 0, capacity=Capacity.CUSTOMER, preferred_to=entitled)
        yield from map(Cancel, list(scene.view.orders))


def pegged_crowd(stage: Stage) -> Iterator[Command]:
    """One peg is changed, dozens join it, and the market walks away and back."""
    rng, sign = stage.rng, stage.side.sign
    yield stage.away(0, 10)
    yield (first := stage.own(2, 30, mdo=True, offset=Price(-sign * 3 * PENNY)))
    yield Replace(first.id, first.qty * 2, first.price)
    yield Replace(first.id, first.qty, stage.at(25))
    for _ in range(rng.choice((20, 36))):
        terms = rng.choice(({}, {}, {"qdp": True}, {"offset": Price(-sign * PENNY)}))
        yield stage.own(1, rng.choice((4, 30, 30)), mdo=True, **terms)
    yield from stage.echo(3)
    for ticks in (*range(1, 9), *range(7, -3, -3)):
        yield stage.away(ticks, ticks + 10)


def qdp_periods(stage: Stage) -> Iterator[Command]:
    """Again and again the best price is depleted, and discretion is tried as the period runs."""
    period = stage.scene.parameters.qdp_period
    yield stage.away(0, 10)
    yield stage.own(60, 30, mdo=True, qdp=True)
    yield from stage.echo(1)
    for _ in range(5):
        yield stage.contra(1, 4, time_in_force=TimeInForce.IOC)
        yield stage.own(1, 1)
        yield stage.contra(1, 1)
        for wait in (period - 1, 2):
            yield AdvanceClock(wait)
            yield stage.contra(1, 4, time_in_force=TimeInForce.IOC)


def obligations(stage: Stage) -> Iterator[Command]:
    """Each market maker's quotes come, shrink and go, and are asked about in every symbol."""
    rng, scene = stage.rng, stage.scene
    terms: dict[str, Any] = {"quote": True, "capacity": Capacity.MARKET_MAKER}
    for firm in list(orders.makers(scene)) * 2:
        for command in (
            stage.own(rng.randint(1, 2), -rng.randint(1, 40), firm=firm, **terms),
            stage.contra(rng.randint(1, 2), rng.randint(1, 40), firm=firm, **terms),
            stage.own(1, 40, qty=min(scene.sizes) + rng.choice((-1, 0, 1)) or 1),
        ):
            yield command
            yield CheckObligation(firm, scene.symbol)
            yield CheckObligation(firm, rng.choice(scene.guide.views).symbol)


def opening_queue(stage: Stage) -> Iterator[Command]:
    """For a market that is closed. `bystanders_met` shows their priority once it opens."""
    queue = [stage.contra(2, stage.rng.randint(0, 2)) for _ in range(stage.count() // 2)]
    yield from queue
    yield from (Cancel(each.id) for each in stage.rng.sample(queue, 2))
    yield stage.own(3, 0)


def bystanders(stage: Stage) -> Iterator[Command]:
    """Orders that are to wait for days. `bystanders_met` comes after."""
    rng = stage.rng
    for _ in range(14):
        yield orders.made_to_last(stage.contra(2, rng.randint(0, 2)), stage.scene, Dice.thrown(rng))
    yield stage.own(1, 0)
    for _ in range(4):
        yield orders.made_to_last(stage.stop(1, 1, 2), stage.scene, Dice.thrown(rng))
    yield stage.stop(1, 1, 2, time_in_force=TimeInForce.GTC)
    for ticks in (1, 2):
        yield stage.contra(6, ticks, time_in_force=TimeInForce.GTC)


def bystanders_met(stage: Stage) -> Iterator[Command]:
    yield from stage.taken(stage.side.opposite, 2)


def to_the_brink(stage: Stage, mpid: str, crowd: int = 1) -> Iterator[Command]:
    """Shows the firm's total to the cent: one share takes it to just under its limit, and a second
    to just over, which cancels its other orders."""
    exchange = stage.scene.guide.exchange
    account, by = exchange.accounts[mpid], exchange.members.responsible_for(mpid) or mpid
    limit, other = stage.rng.sample(list(CreditLimit), 2)
    side = Side.BUY if account.bought >= account.sold else Side.SELL
    total = credit.total_against(limit, account, exchange.rules)
    yield SetCreditLimit(by, mpid, other, Price(2 * credit.gross_total(account) + 10**5 * DOLLAR))
    yield SetCreditLimit(
        by, mpid, limit, Price(max(total, 0) // PENNY * PENNY + 4 * DOLLAR - PENNY)
    )
    share: dict[str, Any] = {"qty": 1, "price": Price(2 * DOLLAR)}
    for _ in range(crowd):
        behind = side.advance(Price(2 * DOLLAR), -stage.rng.randint(1, 50) * PENNY)
        yield stage.order(side, 1, 0, firm=mpid, qty=100, price=behind)
    yield stage.order(side.opposite, 1, 0, **share | {"qty": 2})
    for _ in range(2):
        yield stage.order(side, 1, 0, firm=mpid, **share)
    if stage.rng.random() < 3 / 4:
        yield SetCreditLimit(by, mpid, limit, Price(abs(total) + 10**5 * DOLLAR))


NEEDS: dict[SetPiece, set[Can]] = {
    long_life: {Can.REPLACE},
    stops_at_one_price: {Can.STOP, Can.STOP_LIMIT},
    stop_cascade: {Can.STOP, Can.STOP_LIMIT},
    adjusted_crowd: {Can.PRICE_ADJUST},
    drilling_crowd: {Can.DRILL_THROUGH},
    entitled_levels: {Can.ENTITLEMENTS},
    pegged_crowd: {Can.MDO},
    qdp_periods: {Can.QDP},
    obligations: {Can.OBLIGATION_MONITORING},
}
"""The engine must have one of them."""
