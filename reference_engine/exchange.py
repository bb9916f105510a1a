"""The state of the exchange and of each book, and the few moves that change it. No rule is here."""

from collections import defaultdict, deque
from dataclasses import dataclass
from itertools import count

from bookcheck.protocol.commands import Reset
from bookcheck.protocol.events import Cancelled, Event, Repriced
from bookcheck.protocol.prices import Price, Side
from bookcheck.protocol.settings import Product, Session
from bookcheck.reference_engine.accounts import Account
from bookcheck.reference_engine.book import Ladder
from bookcheck.reference_engine.members import Members
from bookcheck.reference_engine.orders import Order
from bookcheck.reference_engine.rules import Rules

# A dict serves as a set that keeps its order.
Orders = dict[Order, None]


@dataclass(slots=True)
class Reference:
    """The price from which drill-through buffers are measured, shared by several orders."""

    price: Price | None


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
        self.orders: dict[str, Order] = {}
        self.members = Members()
        self.accounts: defaultdict[str, Account] = defaultdict(Account)

    def market(self, symbol: str) -> "Market":
        if symbol not in self.markets:
            self.markets[symbol] = Market(self)
        return self.markets[symbol]

    def is_registered(self, firm: str) -> bool:
        """Whether the firm is a market maker in the class or the stock."""
        return self.settings.market_makers is None or firm in self.settings.market_makers


class Market:
    """One series or stock."""

    def __init__(self, exchange: Exchange) -> None:
        self.exchange = exchange
        self.book = {side: Ladder(side) for side in Side}
        self.away: dict[Side, Price | None] = dict.fromkeys(Side)
        self.last_sale: Price | None = None
        self.sales: list[Price] = []
        """Those that the stops have yet to see."""
        self.quotes: dict[tuple[str, Side], Order] = {}
        self.stops: dict[Order, Price | None] = {}
        """Each with a quote that is too old to trigger it, if there is one."""
        self.triggered: deque[tuple[Order, Reference]] = deque()
        self.on_close: Orders = {}
        self.queued: Orders = {}
        self.drilling: Orders = {}
        self.adjusted: Orders = {}
        self.pegged: Orders = {}
        self.depleted_until = dict.fromkeys(Side, 0)
        self._resting_groups = (self.drilling, self.adjusted, self.pegged)
        self.watchers = (self.sales, self.stops, self.triggered, *self._resting_groups)
        """While these are all empty, nothing reacts to a change in the market."""
        self._waiting_groups = (self.stops, self.on_close, self.queued)

    def rank(self, order: Order, price: Price) -> None:
        """Puts the order at the back of the queue at this price, unless it is there already."""
        if order.ranked == price:
            return
        ladder = self.book[order.side]
        if order.ranked is not None:
            ladder.remove(order, order.ranked)
        ladder.add(order, price)
        order.ranked = price
        order.timestamp = next(self.exchange.sequence)
        self.report(order, price)

    def report(self, order: Order, price: Price) -> None:
        if order.reported != price:
            order.reported = price
            self.exchange.events.append(Repriced(order.id, price))

    def lift(self, order: Order) -> None:
        """Takes the order off the book, or out of wherever it waits."""
        if order.ranked is not None:
            self.book[order.side].remove(order, order.ranked)
        for group in self._waiting_groups if order.ranked is None else self._resting_groups:
            if group:
                group.pop(order, None)
        order.ranked = order.drill = order.first_locked = None
        order.gave_way = False

    def finish(self, order: Order) -> None:
        self.lift(order)
        order.open = 0
        del self.exchange.orders[order.terms.id]

    def cancel(self, order: Order, reason: str) -> None:
        self.exchange.events.append(Cancelled(order.terms.id, reason, order.open))
        self.finish(order)

    def record_sale(self, price: Price) -> None:
        self.last_sale = price
        if self.stops:
            self.sales.append(price)
