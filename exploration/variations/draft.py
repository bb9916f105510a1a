"""A scenario part of the way through its transformations, and what they need to know of it."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import count
from operator import attrgetter
from random import Random
from typing import Generic, TypeVar

from bookcheck.adapters.profile import Profile
from bookcheck.exploration.variations.arrivals import UNKNOWN, Arrival
from bookcheck.exploration.variations.rewriting import values_in
from bookcheck.protocol import commands
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.commands import NewOrder, Reset, TimeInForce
from bookcheck.protocol.prices import PENNY, Price, Side
from bookcheck.protocol.settings import (
    EVERY_PENNY,
    Allocation,
    BufferTier,
    Product,
    Session,
    Settings,
)
from bookcheck.steps import script
from bookcheck.steps.script import Action, Fill, Seed
from bookcheck.steps.trading_days import TradingDays

Script = list[Action]
T = TypeVar("T")

LASTING = (TimeInForce.DAY, TimeInForce.GTC, TimeInForce.GTD)
MEMBER_REQUESTS = (
    commands.DeclareMember,
    commands.SetCreditLimit,
    commands.AllocateResponsibility,
    commands.RevokeResponsibility,
    commands.EnableAlerts,
)
_FRIDAY = 4
_MARKET_COLLAR = Price.parse("0.50")


class Dice(Random):
    def __init__(self, number: int) -> None:
        super().__init__(number)
        self.number = number


def order_in(action: Action) -> NewOrder | None:
    if type(action) is NewOrder:
        return action
    return action.order if type(action) is Seed else None


def sent_like(action: Action, order: NewOrder) -> Action:
    return Seed(order) if isinstance(action, Seed) else order


def fill_between(one: NewOrder, other: NewOrder, qty: int, price: Price) -> Fill:
    buy, sell = (one, other) if one.side.sign > 0 else (other, one)
    return Fill(buy.id, sell.id, qty, price)


def subject(ids: list[str], one: str = "is", many: str = "are") -> str:
    """The orders as the subject of a verb."""
    if len(ids) > 3:
        return f"{ids[0]} and {len(ids) - 1} other orders {many}"
    return f"{', '.join(ids[:-1])} and {ids[-1]} {many}" if ids[1:] else f"{ids[0]} {one}"


def counted(many: int, noun: str) -> str:
    return f"{many:,} {noun}{'s' * (many != 1)}"


def weekday_before(day: date) -> date:
    return day - timedelta(3 if day.weekday() == 0 else 1)


def follow(days: TradingDays, action: Action) -> None:
    if isinstance(action, commands.EndSession):
        days.end(action.session)
    elif isinstance(action, commands.OpenSession):
        days.open(action.session)


class _Fact(Generic[T]):
    """A `cached_property` without Python 3.11's lock, which costs more than most facts do."""

    def __init__(self, work_out: "Callable[[Draft], T]") -> None:
        self._work_out, self._name = work_out, work_out.__name__

    def __get__(self, draft: "Draft", owner: type) -> T:
        fact = self._work_out(draft)
        setattr(draft, self._name, fact)
        return fact


@dataclass
class Draft:
    script: Script
    profile: Profile
    capabilities: frozenset[Capability]
    """Those that a transformation may bring into play."""
    arrivals: Mapping[str, Arrival]
    many: tuple[str, ...] = ()
    """What the scenario's `@many` tags name."""
    words: str = ""
    """What the last transformation did, in words that can follow "It fails only"."""

    def then(self, script: Script, words: str, more: Mapping[str, Arrival] = {}) -> "Draft":
        arrivals = {**self.arrivals, **more} if more else self.arrivals
        return Draft(script, self.profile, self.capabilities, arrivals, self.many, words)

    def can(self, *capabilities: Capability) -> bool:
        return self.capabilities.issuperset(capabilities)

    def has(self, *kinds: type) -> bool:
        return not self._kinds.isdisjoint(kinds)

    def has_term(self, term: str) -> bool:
        return any(map(attrgetter(term), self.orders.values()))

    def arrival(self, order: NewOrder) -> Arrival:
        return self.arrivals.get(order.id, UNKNOWN)

    def fresh_ids(self, stem: str) -> Iterator[str]:
        names = (f"{stem[:40]}.{number}" for number in count(1))
        return (name for name in names if name not in self.orders)

    def placed_orders(self) -> Iterator[tuple[int, NewOrder, TradingDays]]:
        """Each order with its place in the script, and the session and day at that moment."""
        days = TradingDays(self.reset.session, self.reset.trading_day)
        for place, action in enumerate(self.script):
            if order := order_in(action):
                yield place, order, days
            else:
                follow(days, action)

    def behind(self, price: Price, side: Side) -> Iterator[Price]:
        """The ticks that are less aggressive than the price, nearest first."""
        increment = self.settings.increment
        if increment.below < PENNY and not any(each % PENNY for each in self.prices):
            increment = EVERY_PENNY
        while (price := increment.behind(price, side)) > 0:
            yield price

    def out_of_the_way(self, side: Side) -> Iterator[Price]:
        """The ticks at which an order on this side is behind every price in the scenario."""
        return self.behind(self.prices[0 if side is Side.BUY else -1], side)

    def best_before(self, place: int, order: NewOrder, side: Side) -> Price | None:
        """The most aggressive price that anyone has named on this side of the order's book, here
        or in the standing away market."""
        best = away = None
        for action in self.script[:place]:
            earlier = order_in(action)
            if isinstance(action, commands.Replace):
                earlier = self.orders[action.id]
            if earlier and (earlier.side, earlier.symbol) == (side, order.symbol):
                best = side.best(best, getattr(action, "price", earlier.price))
            elif isinstance(action, commands.AwayMarket) and action.symbol == order.symbol:
                away = action.bid if side is Side.BUY else action.offer
        return side.best(best, away)

    @_Fact
    def reset(self) -> Reset:
        assert isinstance(self.script[0], Reset)
        return self.script[0]

    @_Fact
    def is_stock(self) -> bool:
        return self.reset.product is Product.STOCK

    @_Fact
    def lot(self) -> int:
        return self.settings.round_lot if self.is_stock else 1

    @_Fact
    def _kinds(self) -> set[type]:
        return set(map(type, self.script))

    @_Fact
    def orders(self) -> dict[str, NewOrder]:
        orders = {}
        for action in self.script:
            if type(action) is NewOrder:
                orders[action.id] = action
            elif type(action) is Seed:
                orders[action.order.id] = action.order
        return orders

    @_Fact
    def prices(self) -> list[Price]:
        """All that are named, lowest first."""
        return sorted(set(filter(None, values_in(self.script, "price"))))

    @_Fact
    def filled(self) -> Counter[str]:
        """How much each order is expected to trade in all."""
        filled: Counter[str] = Counter()
        for check in self.script:
            for fill in check.fills if type(check) is script.TradesAre else ():
                filled[fill.buy] += fill.qty
                filled[fill.sell] += fill.qty
        return filled

    @_Fact
    def changed(self) -> set[str]:
        """The orders that a step replaces or identifies, or expects a refusal for."""
        kinds = (commands.Replace, commands.IdentifyInterest, script.ChangeRefused)
        return {action.id for action in self.script if isinstance(action, kinds)}

    @_Fact
    def all_settings(self) -> list[Settings]:
        """As the engine will have them, from first to last."""
        written = [self.reset.settings]
        written += [each.settings for each in self.script if type(each) is commands.Configure]
        if not self.profile.settings:
            return written
        return [self.profile.with_fixed_settings(each, self.reset.product) for each in written]

    @_Fact
    def settings(self) -> Settings:
        return self.all_settings[0]

    def has_setting(self, *names: str) -> bool:
        return any(getattr(each, name) for each in self.all_settings for name in names)

    @_Fact
    def tiers(self) -> list[tuple[BufferTier, ...]]:
        """Of the drill-through buffer, under each of the settings that has one."""
        return list(filter(None, map(attrgetter("drill_through_buffer"), self.all_settings)))

    @_Fact
    def is_price_time(self) -> bool:
        return all(each.allocation is Allocation.PRICE_TIME for each in self.all_settings)

    @_Fact
    def has_room_in_the_calendar(self) -> bool:
        """Whether it starts on a weekday, and its dates may move by years either way."""
        years = (day.year for day in values_in(self.script, "day"))
        return self.reset.trading_day.weekday() <= _FRIDAY and all(1900 < y < 9000 for y in years)

    @_Fact
    def ends_a_day(self) -> bool:
        return commands.EndSession(Session.RTH) in self.script

    @_Fact
    def has_timers(self) -> bool:
        return self.has_setting("drill_through_buffer") or self.has_term("qdp")

    @_Fact
    def counts_lots(self) -> bool:
        """Whether an odd lot could do what a round lot would not."""
        watches_quotes = self.has_term("mdo") or self.has_term("stop_price")
        return self.is_stock and (watches_quotes or self.has(script.MeetsObligation))

    @_Fact
    def has_odd_lots_that_count(self) -> bool:
        lots = {each.round_lot for each in self.all_settings} if self.counts_lots else ()
        return any(size % lot for lot in lots for size in values_in(self.script, "size"))

    @_Fact
    def market_orders(self) -> list[NewOrder]:
        changes = (each for each in self.script if isinstance(each, commands.Replace))
        changed = {change.id for change in changes if change.price is None}
        return [each for each in self.orders.values() if each.price is None or each.id in changed]

    def is_swept_bare(self, side: Side) -> bool:
        """Whether a market order would take an order on this side, however far off it stood."""
        takers = (each for each in self.market_orders if each.side is not side)
        return any(self.filled[each.id] < each.qty or each.id in self.changed for each in takers)

    @property
    def may_meet_a_collar(self) -> bool:
        """Cboe stops a market order in a stock 0.50 or 5% through the NBBO, whichever is more."""
        if not (self.is_stock and self.market_orders and self.prices):
            return False
        return self.prices[-1] - self.prices[0] >= max(_MARKET_COLLAR, self.prices[0] // 20)

    def allows(self, prices: Iterable[Price]) -> bool:
        return all(each.increment.allows(price) for price in prices for each in self.all_settings)
