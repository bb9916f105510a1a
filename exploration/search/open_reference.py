"""The reference engine as exploration uses it: open to view, and able to take a command back."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from msgspec.structs import replace

from bookcheck.exploration.search.snapshots import Snapshot
from bookcheck.protocol import commands
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.commands import (
    DEFAULT_SYMBOL,
    FIRST_TRADING_DAY,
    Cancel,
    Command,
    NewOrder,
    Replace,
    Reset,
)
from bookcheck.protocol.events import Event, Trade, Triggered
from bookcheck.protocol.prices import Price, Side
from bookcheck.protocol.settings import Product, Session, Settings
from bookcheck.reference_engine.engine import Engine
from bookcheck.reference_engine.exchange import Exchange, Market
from bookcheck.reference_engine.nbbo import national_best
from bookcheck.reference_engine.orders import Order
from bookcheck.rulebook.catalogue import Catalogue

LARGEST_WHOLE_VIEW = 150
_LONGEST_REPLAY = 16
_SIDES = tuple(Side)
_NO_PRICES: dict[Side, Price | None] = dict.fromkeys(Side)
_NO_IDS: tuple[list[str], ...] = ([], [], [], [], [])
_NAMING_AN_ORDER = (Cancel, Replace, commands.IdentifyInterest)
_OF_EVERY_BOOK = (commands.EndSession, commands.OpenSession, commands.Configure)


class Held(NamedTuple):
    """An open order at one moment."""

    terms: NewOrder
    open: int
    limit: Price | None
    ranked: Price | None
    queue: int
    has_moved: bool
    """It has been ranked at another price since it last entered."""


class View(NamedTuple):
    """One symbol's market between two commands. Orders go by id."""

    orders: dict[str, Held]
    best: dict[Side, Price | None]
    away: dict[Side, Price | None]
    last_sale: Price | None
    session: Session
    settings: Settings
    stops: list[str]
    queued: list[str]
    drilling: list[str]
    adjusted: list[str]
    pegged: list[str]
    symbol: str = DEFAULT_SYMBOL
    day: date = FIRST_TRADING_DAY
    is_partial: bool = False
    """The book is large: `orders` holds only those that the turn changes, and `best` is blank."""

    def resting(self, side: Side | None = None) -> list[Held]:
        return [
            each
            for each in self.orders.values()
            if each.ranked is not None and (side is None or each.terms.side is side)
        ]

    def within_reach(self, side: Side, limit: Price | None) -> list[Held]:
        """The contra orders that this limit locks or crosses."""
        return [
            each
            for each in self.orders.values()
            if each.terms.side is not side and reaches(side, limit, each.ranked)
        ]


def reaches(side: Side, limit: Price | None, price: Price | None) -> bool:
    """No limit reaches every price, and nothing reaches a price that is missing."""
    return price is not None and (limit is None or side.reaches(limit, price))


@dataclass(slots=True)
class Turn:
    """One command and what the reference made of it."""

    command: Command
    events: Sequence[Event]
    before: View
    after: View
    subject: NewOrder | None
    """The terms of the open order that the command enters or replaces."""
    trades: list[Trade]
    triggered: list[NewOrder]
    guide: "Guide"
    """Its state is this turn's only until the next command."""
    is_deferred: bool = False
    """Its outcome is checked with the next turn's."""
    deferred: "Turn | None" = None
    changes: dict[str, Held | None] = field(default_factory=dict)
    """Each order that the events name, as it is afterwards; `None` if it is finished."""
    by_symbol: Sequence["Turn"] = ()
    """If the command bears on several symbols, the turn as each of them saw it."""
    place: int = 0
    open_orders: int = 0
    """In all symbols, before the command."""

    @property
    def day(self) -> date:
        return self.after.day

    @property
    def parts(self) -> Sequence["Turn"]:
        return self.by_symbol or (self,)

    @property
    def entrants(self) -> list[NewOrder]:
        """The orders that came to the book as new orders do."""
        subject = self.subject
        arrived = subject and (subject.stop_price is None or isinstance(self.command, Replace))
        return [subject, *self.triggered] if subject and arrived else self.triggered

    def ids(self, *kinds: type[Event]) -> list[str]:
        return [getattr(each, "id", "") for each in self.events if isinstance(each, kinds)]

    def traded(self, id: str) -> int:
        return sum(trade.qty for trade in self.trades if id in (trade.buy, trade.sell))


def named_in(reply: Sequence[Event]) -> list[str]:
    ids: list[str] = []
    for event in reply:
        if type(event) is Trade:
            ids += event.buy, event.sell
        elif id := getattr(event, "id", None):
            ids.append(id)
    return ids


class Guide(Engine):
    """`capabilities` are those of the engine that is to be given the same commands."""

    def __init__(
        self, reset: Reset, capabilities: frozenset[Capability], catalogue: Catalogue | None = None
    ) -> None:
        super().__init__(catalogue)
        self.reset = reset
        self.capabilities = capabilities
        self.trades_options = reset.product is Product.OPTION
        self.turns: list[Turn] = []
        self.terms: dict[str, NewOrder] = {}
        """Of every order sent, open or not."""
        self.books: dict[str, dict[str, Held]] = {}
        """The open orders of each symbol."""
        self._views: dict[str, View] = {}
        self.handle(reset)
        self._saved, self._saved_at = Snapshot(self.exchange), 0
        self.view_of(DEFAULT_SYMBOL)

    @property
    def exchange(self) -> Exchange:
        assert self._exchange, "the settings make sense"
        return self._exchange

    @property
    def market(self) -> Market:
        return self.exchange.market(DEFAULT_SYMBOL)

    @property
    def view(self) -> View:
        return self._views[DEFAULT_SYMBOL]

    @property
    def views(self) -> list[View]:
        return list(self._views.values())

    def view_of(self, symbol: str) -> View:
        if symbol not in self._views:
            self.books[symbol] = {}
            self._views[symbol] = self._look(symbol, {})
        return self._views[symbol]

    def can_take(self, command: Command) -> bool:
        """Whether the id that it names is new, or known, as it should be."""
        if type(command) is NewOrder:
            return command.id not in self.terms
        return not isinstance(command, _NAMING_AN_ORDER) or command.id in self.terms

    def symbol_of(self, command: Command) -> str | None:
        named = self.terms.get(getattr(command, "id", ""), command)
        return getattr(named, "symbol", None)

    def play(self, command: Command) -> Turn:
        if type(command) is NewOrder:
            self.terms[command.id] = command
        home, open_orders = self.symbol_of(command), len(self.exchange.orders)
        self.view_of(home or DEFAULT_SYMBOL)
        if not open_orders and len(self.turns) - self._saved_at > 50 * _LONGEST_REPLAY:
            self._save()
        reply = self.handle(command)
        ids = named_in(reply)
        if home and self._are_all_in(home, ids):
            turn = self._turn_in(home, command, reply, ids)
        else:
            turn = self._turn_in_several(home, command, reply)
        turn.place, turn.open_orders = len(self.turns), open_orders
        self.turns.append(turn)
        return turn

    def take_back(self) -> None:
        last = self.turns.pop()
        if isinstance(last.command, NewOrder):
            del self.terms[last.command.id]
        for part in last.parts:
            book = self.books[part.before.symbol]
            self._views[part.before.symbol] = part.before
            for id in part.changes:
                book.pop(id, None)
                if id in part.before.orders:
                    book[id] = part.before.orders[id]
        if not self._undo(last):
            self._rewind()

    def _are_all_in(self, symbol: str, ids: list[str]) -> bool:
        return len(self.books) == 1 or not [id for id in ids if self.terms[id].symbol != symbol]

    def _undo(self, turn: Turn) -> bool:
        """By a contrary command, where the turn disturbed nothing else. That is far quicker."""
        command, before = turn.command, turn.before
        if turn.trades or turn.by_symbol or before.stops or self._saved_at > len(self.turns):
            return False
        if isinstance(command, NewOrder) and turn.changes.keys() == {command.id}:
            return not turn.changes[command.id] or len(self.handle(Cancel(command.id))) == 1
        if isinstance(command, commands.AwayMarket) and not turn.events:
            away = commands.AwayMarket(before.away[Side.BUY], before.away[Side.SELL], before.symbol)
            return not self.handle(away)
        return False

    def _rewind(self) -> None:
        for market in self.exchange.by_number:
            vars(market).clear()  # Frees the old state at once, with no search for cycles.
        if self._saved_at > len(self.turns):
            self.handle(self.reset)
            self._saved_at = 0
            self._saved = Snapshot(self.exchange)
        self._exchange = self._saved.restore()
        for turn in self.turns[self._saved_at :]:
            self.handle(turn.command)
        if len(self.turns) - self._saved_at > _LONGEST_REPLAY:
            self._save()

    def _save(self) -> None:
        self._saved, self._saved_at = Snapshot(self.exchange), len(self.turns)

    def _turn_in(
        self, symbol: str, command: Command, reply: Sequence[Event], ids: list[str]
    ) -> Turn:
        before, book, orders = self._views[symbol], self.books[symbol], self.exchange.orders
        if before.is_partial:
            before = View({id: book[id] for id in ids if id in book}, *before[1:])
        changes: dict[str, Held | None] = dict.fromkeys(ids)
        for id in changes:
            if id in orders:
                changes[id] = book[id] = held_now(orders[id])
            else:
                book.pop(id, None)
        after = self._views[symbol] = self._look(symbol, changes)
        subject = None
        if type(command) is NewOrder and command.symbol == symbol:
            subject = command
        elif type(command) is Replace and command.id in before.orders:
            subject = replace(before.orders[command.id].terms, qty=command.qty, price=command.price)
        trades, triggered = [], []
        for event in reply:
            if type(event) is Trade:
                trades.append(event)
            elif type(event) is Triggered:
                triggered.append(self.terms[event.id])
        return Turn(
            command, reply, before, after, subject, trades, triggered, self, False, None, changes
        )

    def _turn_in_several(self, home: str | None, command: Command, reply: Sequence[Event]) -> Turn:
        """An event that names no order is every symbol's."""
        named = [{self.terms[id].symbol for id in named_in([event])} for event in reply]
        stirred = {
            symbol
            for symbol, view in self._views.items()
            if view.drilling or isinstance(command, _OF_EVERY_BOOK)
        }
        parts = []
        for symbol in dict.fromkeys((home or DEFAULT_SYMBOL, *sorted(stirred.union(*named)))):
            own = [event for event, its in zip(reply, named, strict=True) if its <= {symbol}]
            parts.append(self._turn_in(symbol, command, own, named_in(own)))
        first = parts[0]
        if len(parts) == 1:
            return first
        trades = [each for each in reply if isinstance(each, Trade)]
        triggered = [each for part in parts for each in part.triggered]
        turn = Turn(
            command, reply, first.before, first.after, first.subject, trades, triggered, self
        )
        turn.changes = {id: held for part in parts for id, held in part.changes.items()}
        turn.by_symbol = parts
        return turn

    def _look(self, symbol: str, changes: dict[str, Held | None]) -> View:
        exchange, book = self.exchange, self.books[symbol]
        market = exchange.market(symbol)
        is_partial = len(book) > LARGEST_WHOLE_VIEW
        groups: list[Collection[Order]]
        groups = [market.stops, market.queued, market.drilling, market.adjusted, market.pegged]
        stops, queued, drilling, adjusted, pegged = map(_ids, groups) if any(groups) else _NO_IDS
        return View(
            {id: held for id, held in changes.items() if held} if is_partial else book.copy(),
            _NO_PRICES if is_partial else {side: national_best(market, side) for side in _SIDES},
            market.away.copy(),
            market.last_sale,
            exchange.session,
            exchange.settings,
            stops,
            queued,
            drilling,
            adjusted,
            pegged,
            symbol,
            exchange.trading_day,
            is_partial,
        )


def _ids(group: Collection[Order]) -> list[str]:
    return [order.terms.id for order in group] if group else []


def held_now(order: Order) -> Held:
    has_moved = order.timestamp > order.entered + 1
    return Held(order.terms, order.open, order.limit, order.ranked, order.queue, has_moved)
