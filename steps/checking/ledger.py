"""The book as an outsider rebuilds it from events, with the invariants checked at each one."""

from collections.abc import Sequence

from bookcheck.adapters.interface import EngineError
from bookcheck.protocol import commands, events
from bookcheck.protocol.commands import AwayMarket, Command, NewOrder, TimeInForce
from bookcheck.protocol.events import Event
from bookcheck.protocol.settings import Session
from bookcheck.steps.checking import invariants
from bookcheck.steps.checking.invariants import InvariantError
from bookcheck.steps.checking.outcomes import RestingOrder
from bookcheck.steps.checking.tracked_order import OPEN, State, TrackedOrder
from bookcheck.steps.wording import at

_FINISHED = frozenset(State) - {State.SENT, *OPEN}
# Python 3.11 is slow to find a member in its enum, and every command meets these.
_SENT, _RESTING, _FILLED = State.SENT, State.RESTING, State.FILLED
_ON_CLOSE = TimeInForce.ON_CLOSE
_CHANGE = commands.Cancel | commands.Replace
_ABOUT_AN_ORDER = NewOrder | _CHANGE
_ANSWER = events.Cancelled | events.Rejected | events.Replaced | events.ChangeRejected


class Ledger:
    def __init__(self) -> None:
        self.orders: dict[str, TrackedOrder] = {}
        self._open: dict[str, TrackedOrder] = {}
        self.away: dict[str, AwayMarket] = {}
        self.session = Session.RTH

    def apply(self, command: Command, reply: Sequence[Event]) -> None:
        """Raises `InvariantError` for a wrong engine, `EngineError` for a broken protocol."""
        asked = self._send(command)
        was_open = asked is not None and asked.state in OPEN
        touched: dict[TrackedOrder, bool] = {asked: False} if asked else {}
        for event in reply:
            if type(event) is events.Trade:
                buy, sell = self._trade(event)
                touched[buy] = touched[sell] = True
            elif order := self._follow(event, command):
                touched.setdefault(order, False)
        if asked and asked.state is _SENT:
            raise EngineError(f"The engine neither accepted nor rejected {asked.id}.")
        if asked and was_open:
            _check_answered(command, asked, reply)
        for order, has_traded in touched.items():
            invariants.check_settled(order, has_traded)

    def resting(self) -> list[TrackedOrder]:
        # A long history is mostly finished orders, each of which is looked at once more at most.
        self._open = {id: each for id, each in self._open.items() if each.state not in _FINISHED}
        return [order for order in self._open.values() if order.state is _RESTING]

    def book(self) -> tuple[RestingOrder, ...]:
        return tuple(
            RestingOrder(
                each.id, each.terms.side.value, each.open, at(each.price), each.terms.symbol
            )
            for each in self.resting()
        )

    def _subject_of(self, command: Command) -> TrackedOrder | None:
        return self.orders.get(command.id) if isinstance(command, _ABOUT_AN_ORDER) else None

    def _send(self, command: Command) -> TrackedOrder | None:
        """Returns the order that the command names."""
        match command:
            case NewOrder():
                order = TrackedOrder(command, command.qty, command.price, command.price)
                self.orders[command.id] = self._open[command.id] = order
                return order
            case commands.Cancel() | commands.Replace():
                return self.orders.get(command.id)
            case commands.Reset():
                self.orders, self._open, self.away, self.session = {}, {}, {}, command.session
            case commands.OpenSession():
                self.session = command.session
            case commands.EndSession():
                self.session = Session.QUEUING
            case AwayMarket():
                self._move_away(command)
        return None

    def _move_away(self, away: AwayMarket) -> None:
        before, self.away[away.symbol] = self.away.get(away.symbol), away
        for order in self.resting():
            side = order.terms.side
            if order.terms.symbol != away.symbol:
                continue
            if not invariants.is_through(away, side, order.price):
                order.overtaken_at = None
            elif not invariants.is_through(before, side, order.price):
                order.overtaken_at = order.price

    def _known(self, id: str) -> TrackedOrder:
        if id not in self.orders:
            raise EngineError(f"The engine sent an event for {id[:80]!r}, an order it never had.")
        return self.orders[id]

    def _acting(self, id: str, deed: str) -> TrackedOrder:
        order = self._known(id)
        if order.state not in OPEN:
            if order.state is State.SENT:
                raise EngineError(f"{id} {deed} before the engine had accepted it.")
            invariants.check_still_open(order, deed)
        return order

    def _trade(self, trade: events.Trade) -> tuple[TrackedOrder, TrackedOrder]:
        pair = self._acting(trade.buy, "traded"), self._acting(trade.sell, "traded")
        invariants.check_trade(trade, *pair, self.away.get(pair[0].terms.symbol))
        for order in pair:
            order.open -= trade.qty
            order.state = _RESTING if order.open else _FILLED
        return pair

    def _follow(self, event: Event, command: Command) -> TrackedOrder | None:
        match event:
            case events.Accepted():
                return self._accept(self._known(event.id))
            case events.Rejected():
                order = self._known(event.id)
                _check_rejection(order, command)
                order.state, order.reason = State.REJECTED, event.reason
            case events.Cancelled():
                order = self._acting(event.id, "was cancelled")
                invariants.check_cancelled(event, order)
                order.state, order.reason = _cancelled_state(order, command), event.reason
                if order.state is State.SUPERSEDED and (heir := self._subject_of(command)):
                    # A new quote may stand where the old one stood when the away market moved.
                    heir.overtaken_at = order.overtaken_at
            case events.Replaced():
                order = self._acting(event.id, "was changed")
                _replace(order, event, command)
            case events.Repriced():
                order = self._acting(event.id, "was repriced")
                if event.price <= 0:
                    message = f"{order.id} was ranked at {event.price}."
                    raise InvariantError(message, "is ranked at a price of zero or less", order.id)
                invariants.check_within_limit(order, event.price, "was ranked")
                order.state, order.price = State.RESTING, event.price
            case events.Triggered():
                order = self._acting(event.id, "was triggered")
                order.state = State.RESTING
            case events.Queued():
                order = self._acting(event.id, "was queued")
                order.state, order.price, order.overtaken_at = State.QUEUED, event.price, None
            case events.ChangeRejected():
                if not _changes(command, event.id):
                    id = self._known(event.id).id
                    raise EngineError(f"The engine refused a change to {id} that nobody asked for.")
                return None
            case _:
                return None
        return order

    def _accept(self, order: TrackedOrder) -> TrackedOrder:
        if order.state is not _SENT:
            invariants.check_still_open(order, "was accepted")
            raise EngineError(f"The engine accepted {order.id} twice.")
        if order.open <= 0:
            message = f"{order.id} was accepted with a quantity of {order.open}."
            raise InvariantError(message, "is accepted with no quantity", order.id)
        terms = order.terms
        waits = terms.stop_price is not None or terms.time_in_force is _ON_CLOSE
        order.state = State.WAITING if waits else _RESTING
        return order


def _changes(command: Command, id: str) -> bool:
    return isinstance(command, _CHANGE) and command.id == id


def _check_rejection(order: TrackedOrder, command: Command) -> None:
    if command == commands.Cancel(order.id):
        raise EngineError(
            f"The engine answered the cancel of {order.id} with 'rejected', which ends an order; "
            "a cancel is refused with 'change_rejected'."
        )
    if order.state is not State.SENT:
        invariants.check_still_open(order, "was rejected")


def _cancelled_state(order: TrackedOrder, command: Command) -> State:
    old = order.terms
    if isinstance(command, commands.Cancel) and command.id == order.id:
        return State.WITHDRAWN
    if isinstance(command, NewOrder) and command is not old and command.quote and old.quote:
        same_slot = (command.firm, command.side, command.symbol) == (old.firm, old.side, old.symbol)
        return State.SUPERSEDED if same_slot else State.CANCELLED
    return State.CANCELLED


def _replace(order: TrackedOrder, event: events.Replaced, command: Command) -> None:
    if not isinstance(command, commands.Replace) or command.id != order.id:
        raise InvariantError(
            f"{order.id} was changed, though its user had not asked.",
            "is changed unasked",
            order.id,
        )
    invariants.check_replaced(event, command)
    if event.price not in (order.limit, order.price):
        order.price, order.overtaken_at = event.price, None
    order.limit, order.open = event.price, event.qty


def _check_answered(command: Command, order: TrackedOrder, reply: Sequence[Event]) -> None:
    for event in reply:
        if isinstance(event, _ANSWER) and event.id == order.terms.id:
            return
    request = "withdraw" if isinstance(command, commands.Cancel) else "change"
    raise InvariantError(
        f"The engine did not answer the request to {request} {order.id}, an open order.",
        f"gets no answer to a request to {request} it",
        order.id,
    )
