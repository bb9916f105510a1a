"""What a market feed shows of one book: that displayed orders trade by price, then by time."""

from bisect import bisect_left, insort
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice, takewhile

from bookcheck.audit.judges.findings import ORDERS_NAMED, book_shown
from bookcheck.audit.records import AFTERMATH, SAME_ID, Doubt, Finding, Move, Tick, Verdict
from bookcheck.protocol.commands import NewOrder
from bookcheck.protocol.prices import Price, Side
from bookcheck.reports.phrases import listed
from bookcheck.steps.checking.outcomes import RestingOrder
from bookcheck.steps.loading.selection import FOUNDATIONS

OUT_OF_VIEW = "an order that was passed over may have left while out of the feed's view"
LATE_IN_VIEW = "the order has a lower id than those ahead, so came into the feed's view late"
SHARED_OUT = "a feed does not show how pro-rata shared a price out"
HALTED = "trading was halted"

_FEW = 3


@dataclass(slots=True, eq=False)
class _Order:
    id: str
    side: Side
    price: Price
    qty: int
    arrived: int
    strikes: int = 0
    """At two, its place has been reported, and is not reported again."""
    awaited: list[Finding] | None = None
    """A finding that stands if this order is heard of again. Several orders share the list."""


@dataclass(slots=True)
class _Level:
    orders: dict[_Order, None] = field(default_factory=dict)
    best_since: int = 0


class Feed:
    """If the feed `is_shallow`, it shows only the best prices, and ids rise with time."""

    def __init__(self, symbol: str, is_shallow: bool, is_by_time: bool) -> None:
        self._symbol, self._is_shallow, self._is_by_time = symbol, is_shallow, is_by_time
        self._clock = 0
        self._is_halted = False
        self._orders: dict[str, _Order] = {}
        # A rank is a price signed so that the best is the greatest.
        self._ranks: dict[Side, list[int]] = {side: [] for side in Side}
        self._levels: dict[Side, dict[int, _Level]] = {side: {} for side in Side}

    def judge(self, tick: Tick, verdicts: list[Verdict]) -> None:
        self._clock += 1
        move, order = tick.move, self._orders.get(tick.id)
        if move is Move.ADD:
            if order:
                verdicts.append(Doubt(tick.place, SAME_ID))
            self._add(tick, order, verdicts)
        elif move >= Move.CLEAR:
            self.finish(verdicts)
            self._is_halted = move is Move.HALT
        elif order is None:
            message = f"{tick.id} was no longer open, and then it traded {tick.qty}."
            verdicts.append(self._finding(tick, "An order acts after it has finished.", message))
        else:
            if order.awaited and move is not Move.FORGET:
                verdicts.append(order.awaited.pop())
            if move is Move.FILL or tick.qty > order.qty:
                self._weigh(tick, order, verdicts)
            order.qty -= tick.qty
            if order.qty <= 0 or move in (Move.DELETE, Move.FORGET):
                self._unrank(self._orders.pop(order.id))

    def finish(self, verdicts: list[Verdict]) -> None:
        for order in self._orders.values():
            if order.awaited:
                verdicts.append(Doubt(order.awaited.pop().place, OUT_OF_VIEW))
        self._orders = {}
        self._ranks, self._levels = {side: [] for side in Side}, {side: {} for side in Side}

    def _add(self, tick: Tick, namesake: _Order | None, verdicts: list[Verdict]) -> None:
        side, price = tick.side, tick.price
        assert side and price is not None
        if namesake:
            if (namesake.side, namesake.price, namesake.qty) == (side, price, tick.qty):
                return
            self._unrank(namesake)
        order = self._orders[tick.id] = _Order(tick.id, side, price, tick.qty, self._clock)
        rank, contra = side.sign * price, self._ranks[side.opposite]
        if contra and rank + contra[-1] >= 0:
            met = list(
                takewhile(lambda x: side.reaches(price, x.price), self._queue(side.opposite))
            )
            message = f"{order.id} was displayed at {price}, where it should have traded with "
            kind = "An order misses a trade that it should make."
            self._passes(tick, order, met, kind, message, verdicts)
        levels = self._levels[side]
        if rank not in levels:
            levels[rank] = _Level(best_since=self._clock)
            insort(self._ranks[side], rank)
        levels[rank].orders[order] = None

    def _unrank(self, order: _Order) -> None:
        rank, levels = order.side.sign * order.price, self._levels[order.side]
        if (level := levels.get(rank)) is None:
            return
        level.orders.pop(order, None)
        if not level.orders:
            ranks = self._ranks[order.side]
            del levels[rank], ranks[bisect_left(ranks, rank)]
            if ranks and ranks[-1] < rank:
                levels[ranks[-1]].best_since = self._clock

    def _queue(self, side: Side) -> Iterator[_Order]:
        for rank in reversed(self._ranks[side]):
            yield from self._levels[side][rank].orders

    def _weigh(self, tick: Tick, order: _Order, verdicts: list[Verdict]) -> None:
        deed = "traded" if tick.move is Move.FILL else "was cut by"
        if tick.qty > order.qty or not tick.qty:
            message = f"{order.id} {deed} {tick.qty} with {order.qty} open."
            verdicts.append(self._finding(tick, "An order's quantity is not conserved.", message))
        elif tick.price and order.side.is_beyond(tick.price, order.price):
            message = f"{order.id} traded at {tick.price}, through its limit of {order.price}."
            verdicts.append(self._finding(tick, "An order trades through its limit.", message))
        elif next(self._queue(order.side), order) is not order:
            self._weigh_priority(tick, order, verdicts)

    def _weigh_priority(self, tick: Tick, order: _Order, verdicts: list[Verdict]) -> None:
        side, price = order.side, order.price
        ahead = list(
            takewhile(lambda x: x is not order and side.reaches(x.price, price), self._queue(side))
        )
        passed = [each for each in ahead if each.price != price or self._is_older(each, order)]
        if not passed:
            reason = LATE_IN_VIEW if self._is_by_time else SHARED_OUT
            verdicts.append(Doubt(tick.place, reason if ahead else AFTERMATH))
            return
        is_by_price = passed[0].price != price
        kind = f"An order trades ahead of {'a better price' if is_by_price else 'an earlier one'}."
        message = f"{order.id} traded {tick.qty} at {price}, ahead of "
        self._passes(tick, order, passed, kind, message, verdicts)

    def _is_older(self, ahead: _Order, order: _Order) -> bool:
        return self._is_by_time and (not self._is_shallow or int(ahead.id) < int(order.id))

    def _passes(
        self,
        tick: Tick,
        order: _Order,
        passed: list[_Order],
        kind: str,
        message: str,
        verdicts: list[Verdict],
    ) -> None:
        """The fault may lie in either's place. One that is passed again is taken off the book."""
        fresh = [each for each in passed if each.strikes < 2]
        if self._is_halted:
            verdicts.append(Doubt(tick.place, HALTED))
            return
        if order.strikes >= 2 or not fresh:
            verdicts.append(Doubt(tick.place, OUT_OF_VIEW if passed[0].awaited else AFTERMATH))
            for each in passed if not fresh else ():
                self._unrank(each)
            return
        named = listed([f"{each.id} at {each.price}" for each in fresh], _FEW)
        finding = self._finding(tick, kind, f"{message}{named}.", fresh)
        if any(map(self._has_stayed_in_view, fresh)):
            verdicts.append(finding)
        elif witnesses := [each for each in fresh if not each.awaited]:
            shared = [finding]
            for each in witnesses:
                each.awaited = shared
        else:
            verdicts.append(Doubt(tick.place, OUT_OF_VIEW))
        order.strikes = 2
        for each in fresh:
            each.strikes += 2 if len(fresh) <= _FEW else 1

    def _has_stayed_in_view(self, order: _Order) -> bool:
        rank = order.side.sign * order.price
        is_best = rank == self._ranks[order.side][-1]
        has_led = is_best and self._levels[order.side][rank].best_since <= order.arrived
        return has_led or not self._is_shallow

    def _finding(
        self, tick: Tick, kind: str, message: str, passed: list[_Order] | None = None
    ) -> Finding:
        ids = (tick.id, *(each.id for each in islice(passed or (), ORDERS_NAMED)))
        if passed:
            expected = f"{passed[0].id} trades first, at {passed[0].price}"
        else:
            expected = f"{tick.id} trades only what it has open, and within its limit"
        deeds = {Move.ADD: "is displayed with", Move.FILL: "trades"}
        sides = (
            (RestingOrder(x.id, side.value, x.qty, str(x.price), self._symbol) for x in queue)
            for side in Side
            for queue in [self._queue(side)]
        )
        book = book_shown(sides, ids)
        return Finding(
            place=tick.place,
            part=self._symbol,
            kind=kind,
            message=message,
            orders=ids,
            rules=(FOUNDATIONS,),
            invariant=not passed,
            expected=(expected,),
            actual=(f"{tick.id} {deeds.get(tick.move, 'is cut by')} {tick.qty}",),
            book=book,
            case=passed and self._as_commands(tick, passed),
        )

    def _as_commands(self, tick: Tick, passed: list[_Order]) -> list[NewOrder]:
        """The orders concerned, and then one that would trade as the feed shows."""
        order = self._orders[tick.id]
        terms = [NewOrder(x.id, x.side, x.qty, x.price, x.id) for x in (*passed[:_FEW], order)]
        if tick.move is Move.FILL:
            terms.append(NewOrder("TAKER", order.side.opposite, tick.qty, order.price, "TAKER"))
        return terms
