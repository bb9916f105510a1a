"""Whether a scenario relies on Price Adjust or the no-bid rule, which no term or setting names.

It follows the orders through the steps, taking the scenario's own checks as what happens.
"""

from collections.abc import Iterable
from dataclasses import dataclass

from bookcheck.protocol import commands
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.commands import Capacity, NewOrder, TimeInForce
from bookcheck.protocol.prices import Price, Side
from bookcheck.protocol.settings import Product, Session, Settings
from bookcheck.steps import script
from bookcheck.steps.script import Action

_RESTABLE = (TimeInForce.DAY, TimeInForce.GTC, TimeInForce.GTD)


@dataclass
class _Order:
    terms: NewOrder
    limit: Price | None
    open: int
    arrival: int
    waits: bool
    """It is a stop, an on-close order or a queued one, so it enters the book at some later step."""
    limits: set[Price | None]
    had_contra: bool = False
    """For a market order: there may have been something to trade with as it entered."""


def repricing_needs(actions: Iterable[Action]) -> set[Capability]:
    forecast = _Forecast()
    for action in actions:
        forecast.follow(action)
    forecast.settle()
    return forecast.needs


class _Forecast:
    def __init__(self) -> None:
        self.needs: set[Capability] = set()
        self._settings = Settings()
        self._options = self._open = True
        self._arrivals = 0
        self._orders: dict[str, _Order] = {}
        self._live: dict[Side, dict[str, _Order]] = {side: {} for side in Side}
        self._away: dict[tuple[str, Side], Price | None] = {}
        # What an order needs unless the checks show that it filled or ended as it arrived.
        self._unless_gone: dict[str, Capability] = {}

    def follow(self, action: Action) -> None:
        match action:
            case NewOrder():
                on_close = action.time_in_force is TimeInForce.ON_CLOSE
                waits = on_close or action.stop_price is not None
                order = _Order(action, action.price, action.qty, 0, waits, set())
                self._orders[action.id] = self._live[action.side][action.id] = order
                self._enter(order)
            case script.TradesAre():
                for fill in action.fills:
                    self._trade(fill)
            case script.Rests() | script.IsQueued():
                self._rests(self._orders[action.id], action.price)
            case script.BookIs():
                for row in action.rows:
                    self._rests(self._orders[row.id], row.price)
            case script.Ended() | script.ChangeRefused(or_cancelled=True):
                self._remove(self._orders[action.id])
            case commands.Reset():
                self._settings, self._open = action.settings, action.session is not Session.QUEUING
                self._options = action.product is Product.OPTION
            case commands.Configure():
                self._settings = action.settings
            case commands.Cancel() | commands.Replace():
                self._change(action)
            case commands.AwayMarket():
                self._move_away(action)
            case commands.EndSession() | commands.OpenSession():
                self.settle()
                self._open = isinstance(action, commands.OpenSession)
                self._foresee_waiting()

    def settle(self) -> None:
        self.needs.update(self._unless_gone.values())
        self._unless_gone.clear()

    def _enter(self, order: _Order) -> None:
        self._arrivals += 1
        order.arrival = self._arrivals
        order.waits |= not self._open
        order.limits.add(order.limit)
        self._foresee(order)

    def _foresee(self, order: _Order) -> None:
        terms = order.terms
        if not self._open or terms.time_in_force not in _RESTABLE or terms.mdo:
            return
        if order.limit is None:
            order.had_contra |= bool(self._contras(order) or self._away_contra(order))
            if self._is_option_market_sell(order) and not (order.had_contra or order.waits):
                self._unless_gone[terms.id] = Capability.NO_BID
        elif terms.terms:
            # A term that a filing adds, such as ISO, may let it lock; the checks show if it moved.
            return
        elif self._locks_away(order) or self._locks_what_it_cannot_take(order):
            self._unless_gone[terms.id] = Capability.PRICE_ADJUST

    def _foresee_waiting(self) -> None:
        for orders in self._live.values():
            for order in orders.values():
                if order.waits:
                    self._foresee(order)

    def _change(self, change: commands.Cancel | commands.Replace) -> None:
        order = self._orders[change.id]
        if need := self._unless_gone.get(change.id):
            self.needs.add(need)
        if isinstance(change, commands.Cancel):
            self._remove(order)
        elif change.id in self._live[order.terms.side]:
            order.limit, order.open = change.price, change.qty
            self._enter(order)

    def _move_away(self, away: commands.AwayMarket) -> None:
        self.settle()
        self._away[away.symbol, Side.BUY] = away.bid
        self._away[away.symbol, Side.SELL] = away.offer
        self._foresee_waiting()

    def _trade(self, fill: script.Fill) -> None:
        pair = self._orders[fill.buy], self._orders[fill.sell]
        earlier, later = sorted(pair, key=lambda order: order.arrival)
        if need := self._unless_gone.get(earlier.terms.id):
            self.needs.add(need)
        if not earlier.waits or (fill.price not in later.limits and not later.terms.mdo):
            self._rests(earlier, fill.price)
        for order in pair:
            order.open -= fill.qty
            if order.open <= 0:
                self._remove(order)

    def _rests(self, order: _Order, price: Price | None) -> None:
        if price is None or price in order.limits or order.terms.mdo:
            return
        drills = self._options and self._settings.drill_through_buffer is not None
        away = self._away_contra(order)
        if self._is_option_market_sell(order) and not (drills and order.had_contra):
            self.needs.add(Capability.NO_BID)
        elif not drills or (
            away and price == self._settings.increment.behind(away, order.terms.side)
        ):
            self.needs.add(Capability.PRICE_ADJUST)

    def _remove(self, order: _Order) -> None:
        self._live[order.terms.side].pop(order.terms.id, None)
        self._unless_gone.pop(order.terms.id, None)

    def _is_option_market_sell(self, order: _Order) -> bool:
        return self._options and order.limit is None and order.terms.side is Side.SELL

    def _contras(self, order: _Order) -> list[_Order]:
        others = self._live[order.terms.side.opposite].values()
        return [other for other in others if other.terms.symbol == order.terms.symbol]

    def _away_contra(self, order: _Order) -> Price | None:
        return self._away.get((order.terms.symbol, order.terms.side.opposite))

    def _locks_away(self, order: _Order) -> bool:
        away = self._away_contra(order)
        if order.terms.displayed is False and order.limit == away:
            # Nobody sees the lock, so the order stays at its limit.
            return False
        return away is not None and order.limit is not None and _locks(order, away)

    def _locks_what_it_cannot_take(self, order: _Order) -> bool:
        terms = order.terms
        if not (terms.post_only or terms.bulk_port or (terms.quote and self._options)):
            return False
        takes_others = not terms.post_only and terms.capacity is Capacity.MARKET_MAKER
        return any(
            _locks(order, other.limit)
            for other in self._contras(order)
            if not takes_others or other.terms.capacity is Capacity.MARKET_MAKER
        )


def _locks(order: _Order, contra: Price | None) -> bool:
    """Whether it would be adjusted for locking or crossing the price. Cancel Back never is."""
    if order.terms.cancel_back:
        return False
    return contra is None or order.limit is None or order.terms.side.reaches(order.limit, contra)
