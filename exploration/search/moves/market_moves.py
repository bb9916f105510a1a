"""Everything but orders: the away market, the clock, sessions and members' requests."""

from collections.abc import Iterable

from msgspec.structs import replace

from bookcheck.exploration.search.moves.dice import Dice, Scene
from bookcheck.exploration.search.moves.order_moves import makers
from bookcheck.exploration.search.open_reference import Turn
from bookcheck.protocol import commands
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.commands import Collar, Command, CreditLimit, Reset
from bookcheck.protocol.prices import DOLLAR, PENNY, Price, Side
from bookcheck.protocol.settings import Session
from bookcheck.reference_engine import credit
from bookcheck.steps.trading_days import TradingDays

MEMBER, CLEARER, STRANGER = "ACME", "CLR", "OTHER"
MPIDS = ("ACM1", "ACM2")


def away(scene: Scene, dice: Dice) -> Command:
    bid, offer = (
        None if dice.one_in(8) else scene.price(side, dice.pick((-1, -2, -2, -3, -5, 0, 1, 3)))
        for side in Side
    )
    return commands.AwayMarket(bid, offer)


def away_around(scene: Scene, dice: Dice) -> Command:
    bid, offer = (scene.price(side, dice.pick((-2, -3, -4, -5))) for side in Side)
    return commands.AwayMarket(bid, offer)


def away_far(scene: Scene, dice: Dice) -> Command:
    return commands.AwayMarket(scene.price(Side.BUY, -4), scene.price(Side.SELL, -4))


def away_ahead(scene: Scene, dice: Dice) -> Command:
    """Overtakes the best price on the pressing side."""
    side = scene.pressing
    price = scene.tick_from(scene.view.best[side] or scene.centre, side, dice.pick((1, 2, 5, 0)))
    return commands.AwayMarket(*((price, None) if side is Side.BUY else (None, price)))


def away_at_the_width(scene: Scene, dice: Dice) -> Command:
    bid = scene.price(Side.BUY, dice.pick((-1, -3, -5)))
    width = 0
    if limit := scene.view.settings.market_width:
        # The limit depends on the midpoint, and so on the width. This closes in on both.
        for _ in range(20):
            width = round(limit.of(bid + width // 2) / PENNY) * PENNY
    offer = scene.tick_from(bid + width, Side.BUY, dice.pick((0, 1, -1)))
    return commands.AwayMarket(bid, offer)


def away_trade(scene: Scene, dice: Dice) -> Command:
    return commands.AwayTrade(scene.price(scene.taker(dice), dice.pick((1, 2, 3, 0))))


def wait(scene: Scene, dice: Dice) -> Command:
    is_option = scene.guide.trades_options
    period = scene.view.settings.drill_through_period if is_option else scene.parameters.qdp_period
    times = (period, period, period - 1, 1, period // 2, period + 1, 2 * period, 3 * period)
    return commands.AdvanceClock(dice.pick(times))


def long_drill(scene: Scene, dice: Dice) -> Command | None:
    """Dozens of iterations at once."""
    periods = dice.pick((6, 9, 17, 33, 70, 130, 270))
    period = scene.view.settings.drill_through_period
    return commands.AdvanceClock(periods * period) if scene.view.drilling else None


def calendar(reset: Reset, turns: Iterable[Turn]) -> TradingDays:
    for turn in reversed(turns if isinstance(turns, list) else list(turns)):
        if isinstance(turn.command, commands.OpenSession):
            return TradingDays(turn.command.session, turn.command.trading_day)
        if isinstance(turn.command, commands.EndSession):
            days = TradingDays(turn.command.session, turn.day)
            days.end(turn.command.session)
            return days
    return TradingDays(reset.session, reset.trading_day)


def session(scene: Scene, dice: Dice) -> Command:
    days = calendar(scene.guide.reset, scene.guide.turns)
    if days.session is not Session.QUEUING:
        return commands.EndSession(days.session)
    is_option = scene.guide.trades_options
    is_global = is_option and days.last_ended is not Session.GTH and dice.one_in(3)
    collar = Collar(*(scene.price(side, dice.pick((-1, -2, -3))) for side in Side))
    has_collar = is_option and not dice.one_in(4)
    opening = Session.GTH if is_global else Session.RTH
    return commands.OpenSession(opening, days.day, collar if has_collar else None)


def reopening(scene: Scene, dice: Dice) -> Command | None:
    return session(scene, dice) if scene.view.session is Session.QUEUING else None


def appointment(scene: Scene, dice: Dice) -> Command:
    return commands.Configure(replace(scene.view.settings, dpm=dice.pick((*makers(scene), None))))


def membership(scene: Scene, dice: Dice) -> Command:
    return commands.DeclareMember(MEMBER, MPIDS, CLEARER)


def _anyone(dice: Dice) -> str:
    return dice.pick((MEMBER, CLEARER, STRANGER))


def credit_limit(scene: Scene, dice: Dice) -> Command:
    """At the day's total, or at what one or two more trades would make it."""
    exchange = scene.guide.exchange
    mpid, limit = dice.pick(MPIDS), dice.pick(list(CreditLimit))
    total = credit.total_against(limit, exchange.accounts[mpid], exchange.rules)
    trade = dice.pick(scene.sizes) * scene.price(scene.pressing, dice.pick((1, 0, -1)))
    amount = total + trade * dice.pick((1, 1, 2, 0, 4, 12)) + dice.pick((0, -PENNY, PENNY))
    by = _anyone(dice) if dice.one_in(4) else exchange.members.responsible_for(mpid)
    return commands.SetCreditLimit(by or mpid, mpid, limit, max(Price(amount), DOLLAR))


def responsibility(scene: Scene, dice: Dice) -> Command:
    if scene.guide.exchange.members.allocated:
        return commands.RevokeResponsibility(MEMBER)
    return commands.AllocateResponsibility(MEMBER, STRANGER if dice.one_in(5) else CLEARER)


def viewing(scene: Scene, dice: Dice) -> Command:
    by = _anyone(dice) if scene.can(Capability.MEMBERS) else dice.pick((*MPIDS, STRANGER))
    return commands.ViewRiskSettings(by, dice.pick(MPIDS))


def identification(scene: Scene, dice: Dice) -> Command | None:
    own = [each.terms for each in scene.view.resting() if each.terms.firm in makers(scene)]
    orders = [each for each in own if not each.quote]
    return (
        commands.IdentifyInterest((order := dice.pick(orders)).firm, order.id) if orders else None
    )


def obligation(scene: Scene, dice: Dice) -> Command:
    return commands.CheckObligation(dice.pick(makers(scene)))
