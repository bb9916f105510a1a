"""The state of the exchange and of each book, and the few moves that change it. No rule is here."""

from collections import OrderedDict, defaultdict, deque
from dataclasses import dataclass
from itertools import count
from typing import NamedTuple

from bookcheck.protocol.commands import Reset
from bookcheck.protocol.events import Cancelled, Event, Repriced
from bookcheck.protocol.prices import Price, Side
from bookcheck.protocol.settings import Product, Session
from bookcheck.reference_engine.accounts import Account
from bookcheck.reference_engine.agenda import Agenda
from bookcheck.reference_engine.book import Ladder
from bookcheck.reference_engine.members import Members
from bookcheck.reference_engine.orders import SIDES, DrillThrough, Order
from bookcheck.reference_engine.rules import Rules

# A dict serves as a set that keeps its order.
Orders = dict[Order, None]


@dataclass(slots=True)
class Reference:
    """The price from which drill-through buffers are measured, shared by several orders."""

    price: Price | None


class PegBasis(NamedTuple):
    """All in a market that the pegged prices of one side depend on."""

    peg: Price | None
    midpoint: Price | None
    contra: Price | None
    is_crossed: bool


class Exchange:
    def __init__(self, reset: Reset, rules: Rules | None = None) -> None:
        self.rules = rules or Rules.of(reset)
        self.settings = reset.settings
        self.trades_options = reset.product is Product.OPTION
        self.is_open = reset.session is not Session.QUEUING
        self.session = reset.session
        self.trading_day = reset.trading_day
        self.now = 0
        self.sequence = count()
        self.events: list[Event] = []
        self.markets: dict[str, Market] = {}
        self.by_number: list[Market] = []
        self.agenda = Agenda()
        self.orders: dict[str, Order] = {}
        self.members = Members()
        self.accounts: defaultdict[str, Account] = defaultdict(Account)

    def market(self, symbol: str) -> "Market":
        if symbol not in self.markets:
            self.markets[symbol] = Market(self)
            self.by_number.append(self.markets[symbol])
        return self.markets[symbol]

    def is_registered(self, firm: str) -> bool:
        """Whether the firm is a market maker in the class or the stock."""
        return self.settings.market_makers is None or firm in self.settings.market_makers


class Market:
    """One series or stock. Its groups of orders have indexes, so change them by its methods."""

    def __init__(self, exchange: Exchange) -> None:
        self.exchange = exchange
        self.number = len(exchange.markets)
        self.book = {side: Ladder(side) for side in SIDES}
        self.quoted = self.book
        """The orders that count toward the NBBO: the book itself, while all of them do."""
        self.away: dict[Side, Price | None] = dict.fromkeys(SIDES)
        self.last_sale: Price | None = None
        self.sales: list[Price] = []
        """Those that the stops have yet to see."""
        self.quotes: dict[tuple[str, Side], Order] = {}
        self.on_close: Orders = {}
        self.queued: Orders = {}

        self.stops: dict[Order, Price] = {}
        self.stop_prices = {side: Ladder(side.opposite) for side in SIDES}
        """Nearest to being triggered first."""
        self.too_old: dict[Order, Price] = {}
        """The stops that the NBBO already reached as they arrived, each with that quote."""
        self.triggered: deque[tuple[Order, Reference]] = deque()

        self.drilling: dict[Order, DrillThrough] = {}
        self.drills: dict[DrillThrough, OrderedDict[Order, int]] = {}
        """The orders in each, with their places in the sequence of joining."""

        self.adjusted: Orders = {}
        self.vacated: dict[Side, Price] = {}
        """The best price that each side has left, here or away, since the adjusted last looked."""

        self.pegged: dict[Order, Price] = {}
        self.peg_limits = {side: Ladder(side) for side in SIDES}
        self.forward_pegs: dict[Side, Orders] = {side: {} for side in SIDES}
        """Post Only or ahead of their peg, and so bounded by the other side too."""
        self.pegged_to: dict[Side, PegBasis] = {}
        self.depleted_until = dict.fromkeys(SIDES, 0)

        self.watchers = (self.stops, self.triggered, self.drilling, self.adjusted, self.pegged)
        """While these are all empty, nothing reacts to a change in the market."""

    def stir(self) -> None:
        """Has the market react before the command is answered."""
        if self.sales or any(self.watchers):
            self.exchange.agenda.stir(self.number)

    def reconsider(self) -> None:
        """Stirs it, and has every order look again, whether or not a price has changed."""
        self.pegged_to = {}
        for side in SIDES:
            self.vacate(side, self.book[side.opposite].top())
        self.stir()

    def wake_at(self, due: int | None) -> None:
        if due is not None and due > self.exchange.now:
            self.exchange.agenda.wake_at(due, self.number)

    def vacate(self, side: Side, price: Price | None) -> None:
        if self.adjusted and (best := side.best(price, self.vacated.get(side))):
            self.vacated[side] = best

    def rank(self, order: Order, price: Price) -> None:
        """Puts the order at the back of the queue at this price, unless it is there already."""
        if order.ranked == price:
            return
        if order.ranked is not None:
            self._unrank(order, order.ranked)
        if self.quoted is not self.book:
            if order.is_quoted:
                self.quoted[order.side].add(order, price)
        elif not order.is_quoted:
            self.quoted = {side: self.book[side].copy() for side in SIDES}
        self.book[order.side].add(order, price)
        order.ranked = price
        order.timestamp = next(self.exchange.sequence)
        self.report(order, price)

    def _unrank(self, order: Order, price: Price) -> None:
        self.book[order.side].remove(order, price)
        if order.is_quoted and self.quoted is not self.book:
            self.quoted[order.side].remove(order, price)
        if self.adjusted:
            self.vacate(order.side, price)

    def report(self, order: Order, price: Price) -> None:
        if order.reported != price:
            order.reported = price
            self.exchange.events.append(Repriced(order.id, price))

    def add_stop(self, order: Order, stop_price: Price) -> None:
        self.stops[order] = stop_price
        self.stop_prices[order.side].add(order, stop_price)

    def add_peg(self, order: Order, limit: Price) -> None:
        self.pegged[order] = limit
        self.peg_limits[order.side].add(order, limit)
        if order.terms.post_only or order.side.is_beyond(order.terms.offset or 0, 0):
            self.forward_pegs[order.side][order] = None

    def join_drill(self, order: Order, drill: DrillThrough) -> None:
        if self.drilling.get(order) is not drill:
            self._leave_members(order)
            self.drilling[order] = drill
            if drill.due is not None:
                self.drills.setdefault(drill, OrderedDict())[order] = next(self.exchange.sequence)
        self.wake_at(drill.due)

    def leave_drill(self, order: Order) -> None:
        self._leave_members(order)
        self.drilling.pop(order, None)

    def _leave_members(self, order: Order) -> None:
        drill = self.drilling.get(order)
        if drill and drill in self.drills:
            self.drills[drill].pop(order, None)
            if not self.drills[drill]:
                del self.drills[drill]

    def lift(self, order: Order) -> None:
        """Takes the order off the book, or out of wherever it waits."""
        if order.ranked is not None:
            self._unrank(order, order.ranked)
        elif self.on_close or self.queued:
            self.on_close.pop(order, None)
            self.queued.pop(order, None)
        if any(self.watchers):
            self._stop_watching(order)
        order.ranked = order.drill = order.first_locked = None
        order.gave_way = False

    def _stop_watching(self, order: Order) -> None:
        if order in self.stops:
            self.stop_prices[order.side].remove(order, self.stops.pop(order))
            self.too_old.pop(order, None)
        if order in self.pegged:
            self.peg_limits[order.side].remove(order, self.pegged.pop(order))
            self.forward_pegs[order.side].pop(order, None)
        if order in self.drilling:
            self.leave_drill(order)
        self.adjusted.pop(order, None)

    def finish(self, order: Order) -> None:
        self.lift(order)
        order.open = 0
        del self.exchange.orders[order.terms.id]

    def cancel(self, order: Order, reason: str) -> None:
        self.exchange.events.append(Cancelled(order.terms.id, reason, order.open))
        self.finish(order)
        self.stir()

    def record_sale(self, price: Price) -> None:
        self.last_sale = price
        if self.stops:
            self.sales.append(price)
