"""The reference engine as exploration uses it: open to view, and able to take a command back."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from msgspec.structs import replace

from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.commands import DEFAULT_SYMBOL, Cancel, Command, NewOrder, Replace, Reset
from bookcheck.protocol.events import Event, Trade, Triggered
from bookcheck.protocol.prices import Price, Side
from bookcheck.protocol.settings import Product, Session, Settings
from bookcheck.reference_engine.engine import Engine
from bookcheck.reference_engine.exchange import Exchange, Market
from bookcheck.reference_engine.nbbo import national_best
from bookcheck.reference_engine.orders import Order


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
    """The market between two commands. Orders go by id."""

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

    def resting(self, side: Side | None = None) -> list[Held]:
        return [
            each
            for each in self.orders.values()
            if each.ranked is not None and side in (None, each.terms.side)
        ]

    def within_reach(self, side: Side, limit: Price | None) -> list[Held]:
        """The contra orders that this limit locks or crosses."""
        contra = self.resting(side.opposite)
        return [each for each in contra if reaches(side, limit, each.ranked)]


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


class Guide(Engine):
    """`capabilities` are those of the engine that is to be given the same commands."""

    def __init__(self, reset: Reset, capabilities: frozenset[Capability]) -> None:
        super().__init__()
        self.reset = reset
        self.capabilities = capabilities
        self.trades_options = reset.product is Product.OPTION
        self.turns: list[Turn] = []
        self.terms: dict[str, NewOrder] = {}
        """Of every order sent, open or not."""
        self.handle(reset)
        self.view = self._look()

    @property
    def exchange(self) -> Exchange:
        assert self._exchange, "the settings make sense"
        return self._exchange

    @property
    def market(self) -> Market:
        return self.exchange.market(DEFAULT_SYMBOL)

    def can_take(self, command: Command) -> bool:
        """Whether the id that it names is new, or known, as it should be."""
        if isinstance(command, NewOrder):
            return command.id not in self.terms
        return not isinstance(command, Cancel | Replace) or command.id in self.terms

    def play(self, command: Command) -> Turn:
        before, reply = self.view, self.handle(command)
        self.view = self._look()
        subject = None
        if isinstance(command, NewOrder):
            subject = self.terms[command.id] = command
        elif isinstance(command, Replace) and command.id in before.orders:
            subject = replace(before.orders[command.id].terms, qty=command.qty, price=command.price)
        trades = [each for each in reply if isinstance(each, Trade)]
        triggered = [self.terms[each.id] for each in reply if isinstance(each, Triggered)]
        turn = Turn(command, reply, before, self.view, subject, trades, triggered, self)
        self.turns.append(turn)
        return turn

    def take_back(self) -> None:
        last = self.turns.pop()
        if isinstance(last.command, NewOrder):
            del self.terms[last.command.id]
        self.view = last.before
        self.handle(self.reset)
        for turn in self.turns:
            self.handle(turn.command)

    def _look(self) -> View:
        exchange, market = self.exchange, self.market
        groups = (market.stops, market.queued, market.drilling, market.adjusted, market.pegged)
        return View(
            {id: _held(order) for id, order in exchange.orders.items()},
            {side: national_best(market, side) for side in market.away},
            dict(market.away),
            market.last_sale,
            exchange.session,
            exchange.settings,
            *([order.id for order in group] for group in groups),
        )


def _held(order: Order) -> Held:
    has_moved = order.timestamp > order.entered + 1
    return Held(order.terms, order.open, order.limit, order.ranked, order.queue, has_moved)
