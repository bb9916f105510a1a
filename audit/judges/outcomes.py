"""What a command did to each order, with all that lawful engines word differently left out."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby

from msgspec import structs

from bookcheck.protocol import events
from bookcheck.protocol.commands import Command, NewOrder, TimeInForce
from bookcheck.protocol.events import Event, Trade
from bookcheck.protocol.prices import Price
from bookcheck.reference_engine.orders import Order
from bookcheck.steps.checking.tracked_order import State

_WITH_A_REASON = (events.Rejected, events.ChangeRejected, events.Refused, events.Cancelled)
_ANSWERS = (events.RiskSettings, events.Obligation)


@dataclass(frozen=True, slots=True)
class Standing:
    """An open order between two commands."""

    terms: NewOrder
    open: int
    limit: Price | None
    state: State
    price: Price | None
    timestamp: int | None = None
    """`None` if this command gave it a new place."""
    entered: int | None = None
    motion: str = ""
    """What may move it, if it is 'drilling', 'adjusted', 'pegged' or 'displaced'."""
    is_identified: bool = False

    @property
    def is_waiting(self) -> bool:
        return self.state is State.WAITING


def standing_of(order: Order) -> Standing:
    market, terms = order.market, order.terms
    state, price = State.RESTING, order.ranked or order.reported
    if order in market.queued:
        state, price = State.QUEUED, order.limit
    elif order.ranked is None and _waits(terms):
        state, price = State.WAITING, order.limit
    motion = "drilling" if order in market.drilling else "pegged" * (order in market.pegged)
    motion = motion or "adjusted" * (order in market.adjusted)
    if not motion and state is State.RESTING and price != order.limit:
        motion = "displaced"
    return Standing(
        terms,
        order.open,
        order.limit,
        state,
        price,
        order.timestamp,
        order.entered,
        motion,
        order.identified,
    )


def _waits(terms: NewOrder) -> bool:
    return terms.stop_price is not None or terms.time_in_force is TimeInForce.ON_CLOSE


def ids_in(reply: Iterable[Event]) -> Iterator[str]:
    for event in reply:
        if isinstance(event, Trade):
            yield from (event.buy, event.sell)
        elif (id := getattr(event, "id", None)) is not None:
            yield id


def says_the_same(expected: Sequence[Event], actual: Sequence[Event]) -> bool:
    """Event for event, but for reasons. This is the usual case, so it is decided without state."""
    if len(expected) != len(actual):
        return False
    for one, other in zip(expected, actual, strict=True):
        if one != other and not (
            type(one) is type(other)
            and isinstance(one, _WITH_A_REASON)
            and getattr(one, "id", None) == getattr(other, "id", None)
            and getattr(other, "qty", None) in (None, getattr(one, "qty", None))
        ):
            return False
    return True


@dataclass
class Outcome:
    orders: dict[str, Standing | None]
    """`None` for one that is finished. Those with a new place come last, in the order of it."""
    trades: list[Trade] = field(default_factory=list)
    traded: Counter[str] = field(default_factory=Counter)
    is_refused: bool = False
    answers: set[Event] = field(default_factory=set)
    alerts: set[events.Alert] = field(default_factory=set)

    def place_of(self, id: str, is_closed: bool) -> tuple[object, ...] | None:
        """An engine may show a queued order as resting, and need not say when it enters."""
        order = self.orders.get(id)
        if order is None:
            return None
        is_newly_queued = order.state is State.QUEUED and order.timestamp is None and not is_closed
        return order.open, order.price, order.is_waiting, is_newly_queued

    def fills(self, by: str) -> dict[str, list[object]]:
        """Each order's trades, summed, and in sequence `by` 'time', by 'price' or not at all."""
        each_own: defaultdict[str, list[tuple[Price, str, int]]] = defaultdict(list)
        for trade in self.trades:
            each_own[trade.buy].append((trade.price, trade.sell, trade.qty))
            each_own[trade.sell].append((trade.price, trade.buy, trade.qty))
        return {id: list(_summed(own, by)) for id, own in each_own.items()}


def _summed(fills: list[tuple[Price, str, int]], by: str) -> Iterator[object]:
    if by != "time":
        if by == "price":
            yield [price for price, _ in groupby(each[0] for each in fills)]
        fills = sorted(fills)
    for key, run in groupby(fills, lambda each: each[:2]):
        yield key, sum(each[2] for each in run)


def outcome_of(before: Mapping[str, Standing], command: Command, reply: Iterable[Event]) -> Outcome:
    """It follows any events at all, however impossible."""
    outcome = Outcome(dict(before))
    orders = outcome.orders
    for event in reply:
        if isinstance(event, Trade):
            outcome.trades.append(event)
            for id in (event.buy, event.sell):
                outcome.traded[id] += event.qty
                if order := orders.get(id):
                    left = order.open - event.qty
                    state = State.RESTING if order.is_waiting else order.state
                    orders[id] = replace(order, open=left, state=state) if left > 0 else None
        elif isinstance(event, events.Accepted):
            if isinstance(command, NewOrder) and command.id == event.id and command.qty > 0:
                state = State.WAITING if _waits(command) else State.RESTING
                limit = command.price
                orders.pop(event.id, None)
                orders[event.id] = Standing(command, command.qty, limit, state, limit)
        elif isinstance(event, events.Refused):
            outcome.is_refused = True
        elif isinstance(event, _ANSWERS):
            outcome.answers.add(event)
        elif isinstance(event, events.Alert):
            outcome.alerts.add(event)
        elif order := orders.get(id := getattr(event, "id", "")):
            is_a_namesakes = isinstance(command, NewOrder) and order.terms is not command
            if not (isinstance(event, events.Rejected) and is_a_namesakes):
                after = _after(order, event)
                if after and after.timestamp is None:
                    del orders[id]
                orders[id] = after
    return outcome


def _after(order: Standing, event: Event) -> Standing | None:
    match event:
        case events.Cancelled() | events.Rejected():
            return None
        case events.Replaced(_, qty, limit) if qty > 0:
            terms = structs.replace(order.terms, qty=qty, price=limit)
            price = order.price if limit == order.terms.price else limit
            keeps_place = qty < order.open and limit == order.limit
            changed = replace(order, terms=terms, open=qty, limit=limit, price=price)
            return changed if keeps_place else replace(changed, timestamp=None, entered=None)
        case events.Replaced():
            return None
        case events.Repriced(_, price) if price != order.price or order.state is not State.RESTING:
            return replace(order, state=State.RESTING, price=price, timestamp=None)
        case events.Triggered():
            limit = order.terms.price
            return replace(order, state=State.RESTING, price=limit, timestamp=None, entered=None)
        case events.Queued(_, price):
            return replace(order, state=State.QUEUED, price=price, timestamp=None)
    return order
