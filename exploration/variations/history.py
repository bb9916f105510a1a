"""Plain orders that come and go around a scenario, and leave nothing behind.

What they trade follows from price and time alone: under pro-rata a taker takes a whole price.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from random import Random

from bookcheck.exploration.variations.draft import Draft, Script, fill_between, order_in
from bookcheck.protocol import commands
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.commands import NewOrder, TimeInForce
from bookcheck.protocol.prices import DOLLAR, Price, Side
from bookcheck.protocol.settings import SECOND
from bookcheck.steps.script import Ended, Fill, Seed, TradesAre

FIRMS = {Side.BUY: "BIDS", Side.SELL: "ASKS"}

_LONGER_THAN_ANY_QDP_PERIOD = 10 * SECOND


@dataclass(eq=False)
class _Resting:
    order: NewOrder
    open: int
    price: Price


class History:
    """Writes a script in the scenario's first symbol, at and around the scenario's own prices."""

    def __init__(self, draft: Draft, dice: Random, stem: str) -> None:
        self.script: Script = []
        self._draft, self._dice = draft, dice
        self._ids = draft.fresh_ids(stem)
        self._symbol = symbol_of(draft)
        self._book: dict[Side, list[_Resting]] = {side: [] for side in Side}
        self._has_traded = False
        self._neutral_price = _neutral_price(draft)
        self._prices = _prices_around(draft)

    @property
    def may_trade(self) -> bool:
        """Whether a trade can be kept from triggering the scenario's stops or its QDP."""
        is_timeless = self._draft.has_term("qdp") and not self._draft.can(Capability.CLOCK)
        return self._neutral_price is not None and not is_timeless

    def flow(self, orders: int, dice: Random, trades: bool, replaces: bool = False) -> None:
        """On an empty book. Some of the orders are left resting."""
        if len(self._prices) < 2:
            return
        cut = dice.randrange(1, len(self._prices))
        levels = {Side.BUY: self._prices[:cut][-3:], Side.SELL: self._prices[cut:][:3]}
        self._dice = dice
        for _ in range(orders):
            side = Side.BUY if dice.random() < 0.5 else Side.SELL
            resting = self._book[side]
            if len(resting) > 1 and dice.random() < 0.4 and trades and self.may_trade:
                self._take(side)
            else:
                self._rest(side, dice.choice(levels[side]))
            if resting and dice.random() < 0.3:
                self._change(dice.choice(resting), levels[side], replaces)

    def withdraw_all(self) -> None:
        self.script += [commands.Cancel(id) for id in self._leave()]

    def expire_all(self) -> None:
        self.script += [Ended(id) for id in self._leave()]

    def trade(self, price: Price, qty: int, buyer: str = FIRMS[Side.BUY]) -> None:
        """On an empty book."""
        sell = self._order(Side.SELL, qty, price)
        buy = NewOrder(next(self._ids), Side.BUY, qty, price, buyer, symbol=self._symbol)
        self.script += [Seed(sell), buy, TradesAre((fill_between(buy, sell, qty, price),))]
        self._has_traded = True

    def calm_down(self, has_traded: bool = False) -> None:
        """Leaves a last sale that triggers none of the scenario's stops, and no QDP period."""
        if not (has_traded or self._has_traded):
            return
        if self._neutral_price and self._draft.has_term("stop_price"):
            self.trade(self._neutral_price, self._draft.lot)
        if self._draft.has_term("qdp"):
            self.script.append(commands.AdvanceClock(_LONGER_THAN_ANY_QDP_PERIOD))

    def _leave(self) -> list[str]:
        ids = [each.order.id for resting in self._book.values() for each in resting]
        self._dice.shuffle(ids)
        self._book = {side: [] for side in Side}
        return ids

    def _order(self, side: Side, qty: int, price: Price) -> NewOrder:
        return NewOrder(next(self._ids), side, qty, price, FIRMS[side], symbol=self._symbol)

    def _size(self) -> int:
        return self._draft.lot * (1 + int(9 * self._dice.random()))

    def _rest(self, side: Side, price: Price) -> None:
        order = self._order(side, self._size(), price)
        self._book[side].append(_Resting(order, order.qty, price))
        self.script.append(order)

    def _change(self, resting: _Resting, levels: list[Price], replaces: bool) -> None:
        """Only a decrease in size keeps an order's place."""
        queue = self._book[resting.order.side]
        qty = self._size()
        price = resting.price if self._dice.random() < 0.5 else self._dice.choice(levels)
        is_changed = (qty, price) != (resting.open, resting.price)
        if not (is_changed and replaces and self._dice.random() < 0.7):
            queue.remove(resting)
            self.script.append(commands.Cancel(resting.order.id))
            return
        if qty > resting.open or price != resting.price:
            queue.remove(resting)
            queue.append(resting)
        resting.open, resting.price = qty, price
        self.script.append(commands.Replace(resting.order.id, qty, price))

    def _take(self, side: Side) -> None:
        """Under a drill-through buffer, a taker goes no further than the best price."""
        draft = self._draft
        queue = sorted(self._book[side], key=lambda each: -side.sign * each.price)
        is_held = draft.has_setting("drill_through_buffer")
        limit = (queue[0] if is_held else self._dice.choice(queue)).price
        reached = [each for each in queue if side.reaches(each.price, limit)]
        qty = sum(each.open for each in reached)
        if draft.is_price_time or len(reached) == 1:
            qty = draft.lot * self._dice.randint(1, qty // draft.lot)
        taker = self._order(side.opposite, qty, limit)
        fills = tuple(self._fills(taker, reached))
        self.script += [taker, TradesAre(fills, ordered=draft.is_price_time)]
        self._has_traded = True

    def _fills(self, taker: NewOrder, reached: list[_Resting]) -> Iterator[Fill]:
        left = taker.qty
        for resting in reached:
            if qty := min(left, resting.open):
                left, resting.open = left - qty, resting.open - qty
                if not resting.open:
                    self._book[resting.order.side].remove(resting)
                yield fill_between(taker, resting.order, qty, resting.price)


def symbol_of(draft: Draft) -> str:
    return next((order.symbol for order in draft.orders.values()), commands.DEFAULT_SYMBOL)


def withdrawals(draft: Draft) -> Script:
    """Empties the book after the scenario. An order that another holds back goes before it."""
    ended = {each.id for each in draft.script if isinstance(each, Ended | commands.Cancel)}
    lasts = (
        each for each in map(order_in, reversed(draft.script)) if each and each.id not in ended
    )
    orders = [
        each for each in lasts if draft.filled[each.id] < each.qty or each.id in draft.changed
    ]
    orders.sort(key=lambda order: not _may_react(order))
    aways = (each for each in draft.script if isinstance(each, commands.AwayMarket))
    symbols = dict.fromkeys(away.symbol for away in aways)
    return [
        *(commands.Cancel(order.id) for order in orders),
        *(commands.AwayMarket(None, None, symbol) for symbol in symbols),
    ]


def _may_react(order: NewOrder) -> bool:
    is_held_back = order.post_only or order.quote or order.bulk_port or order.all_or_none
    waits = order.stop_price is not None or order.time_in_force is TimeInForce.ON_CLOSE
    return is_held_back or waits or order.mdo


def _prices_around(draft: Draft) -> list[Price]:
    """None is the lowest tick, where an option has rules of its own."""
    named = draft.prices or [DOLLAR]
    around = (
        islice(draft.behind(each, side), 2) for each in (named[0], named[-1]) for side in Side
    )
    prices = {*named, *(price for prices in around for price in prices)}
    lowest, highest = draft.settings.increment.below, draft.settings.highest_price
    within = (each for each in prices if lowest < each and (draft.is_stock or each < highest))
    return sorted(each for each in within if draft.allows([each]))


def _neutral_price(draft: Draft) -> Price | None:
    stops = [(each.side, each.stop_price) for each in draft.orders.values() if each.stop_price]
    near = [price for side, stop in stops for price in islice(draft.behind(stop, side), 1)]
    candidates = near if stops else [DOLLAR]
    is_neutral = (p for p in candidates if not any(side.reaches(p, stop) for side, stop in stops))
    return next(is_neutral, None)
