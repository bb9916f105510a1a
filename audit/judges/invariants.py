"""Holds one answer to the invariants of `run`, and fills in what a log of trades leaves out."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from bookcheck.adapters.interface import EngineError
from bookcheck.audit.judges.differences import Difference, away_market
from bookcheck.audit.judges.outcomes import ids_in
from bookcheck.audit.records import NO_PRICE, STRANGER
from bookcheck.protocol import events
from bookcheck.protocol.commands import AwayMarket, Cancel, Command, NewOrder, Replace
from bookcheck.protocol.events import Event, Trade
from bookcheck.protocol.prices import PENNY, Side
from bookcheck.reference_engine.exchange import Exchange
from bookcheck.reference_engine.orders import IMMEDIATE
from bookcheck.steps.checking.invariants import InvariantError, is_through
from bookcheck.steps.checking.ledger import Ledger
from bookcheck.steps.checking.tracked_order import State, TrackedOrder
from bookcheck.steps.wording import describe_event

_UNSEEN = {Side.BUY: "an unseen buyer", Side.SELL: "an unseen seller"}


def broken_invariant(difference: Difference, exchange: Exchange) -> InvariantError | None:
    """`exchange` is as it was before the command."""
    command = difference.command
    for event in difference.actual:
        is_a_refusal = isinstance(event, events.ChangeRejected | events.Rejected)
        for id in () if is_a_refusal else ids_in([event]):
            if not (difference.terms(id) or id in _UNSEEN.values()):
                message = f"{id} is not an open order, yet {describe_event(event)}."
                return InvariantError(message, "acts when it is not open", id)
    try:
        known = (each for each in difference.actual if _is_of_known(each, difference))
        _ledger(difference, exchange).apply(command, list(known))
    except InvariantError as error:
        return error
    except EngineError as error:
        return InvariantError(error.cause, "is reported in a way that cannot be true")
    return None


def has_unseen_orders(reply: Sequence[Event]) -> bool:
    return any(id in _UNSEEN.values() for id in ids_in(reply))


def _is_of_known(event: Event, difference: Difference) -> bool:
    return isinstance(event, Trade) or all(map(difference.terms, ids_in([event])))


def _ledger(difference: Difference, exchange: Exchange) -> Ledger:
    ledger = Ledger()
    ledger.session = exchange.session
    symbol = next(iter(difference.symbols), "")
    for side, id in _UNSEEN.items():
        terms = NewOrder(id, side, 10**30, None, id, symbol=symbol)
        ledger.orders[id] = TrackedOrder(terms, terms.qty, None, None, State.RESTING)
    for name in {symbol, *(each.terms.symbol for each in difference.before.values())}:
        ledger.away[name] = away_market(exchange, name)
    if isinstance(difference.command, AwayMarket):
        ledger.away[difference.command.symbol] = difference.command
    for id, each in difference.before.items():
        away = ledger.away[each.terms.symbol]
        order = TrackedOrder(each.terms, each.open, each.terms.price, each.price, each.state)
        order.overtaken_at = each.price if is_through(away, each.terms.side, each.price) else None
        ledger.orders[id] = order
    return ledger


def with_unseen_named(reply: Sequence[Event], known: set[str]) -> list[Event]:
    """For a journal that starts in mid-book, and so names orders that it never showed arriving."""
    return [
        replace(
            each,
            buy=each.buy if each.buy in known else _UNSEEN[Side.BUY],
            sell=each.sell if each.sell in known else _UNSEEN[Side.SELL],
        )
        if isinstance(each, Trade)
        else each
        for each in reply
        if isinstance(each, Trade) or known.issuperset(ids_in([each]))
    ]


def completed(
    command: Command, trades: Sequence[Event], expected: Sequence[Event], exchange: Exchange
) -> Iterator[Event]:
    """The events that go without saying in a log that shows only trades."""
    id = getattr(command, "id", "")
    subject = command if isinstance(command, NewOrder) else None
    if subject:
        yield events.Accepted(id)
        if subject.quote:
            yield from (x for x in expected[1:2] if isinstance(x, events.Cancelled) and x.id != id)
    elif isinstance(command, Cancel) and id in exchange.orders:
        yield events.Cancelled(id)
    elif isinstance(command, Replace) and id in exchange.orders:
        subject = replace(exchange.orders[id].terms, qty=command.qty, price=command.price)
        yield events.Replaced(id, command.qty, command.price)
    left = subject.qty if subject else 0
    for trade in trades:
        assert isinstance(trade, Trade)
        left -= trade.qty * (id in (trade.buy, trade.sell))
        yield _priced(trade, subject, exchange)
    if subject and left > 0:
        is_ended = any(isinstance(x, events.Cancelled | events.Rejected) for x in expected[-1:])
        is_at_once = subject.time_in_force in IMMEDIATE or subject.price is None
        if (is_at_once and not subject.stop_price) or (is_ended and left == subject.qty):
            yield events.Cancelled(id)


def _priced(trade: Trade, subject: NewOrder | None, exchange: Exchange) -> Trade:
    """A trade with no price is at that of the order which was there first."""
    price = trade.price
    if price == NO_PRICE:
        ids = {trade.buy, trade.sell} - {subject and subject.id}
        resting = [exchange.orders[id] for id in ids if id in exchange.orders]
        prices = (x.ranked or x.limit for x in sorted(resting, key=lambda x: x.timestamp))
        price = next(filter(None, prices), (subject and subject.price) or PENNY)
    buy = _UNSEEN[Side.BUY] if trade.buy == STRANGER else trade.buy
    sell = _UNSEEN[Side.SELL] if trade.sell == STRANGER else trade.sell
    return Trade(buy, sell, trade.qty, price)
