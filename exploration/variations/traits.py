"""What a run of commands asks of an engine, in words that are the same for a buy and a sell."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from bookcheck.adapters.interface import Adapter
from bookcheck.protocol import commands, events
from bookcheck.protocol.commands import Command, NewOrder
from bookcheck.protocol.events import Event
from bookcheck.protocol.prices import DOLLAR, PENNY
from bookcheck.protocol.settings import SECOND, Settings
from bookcheck.steps.checking.ledger import Ledger
from bookcheck.steps.loading.needs import needs_of_order, needs_of_settings
from bookcheck.steps.script import Action

LARGE = "large: "
"""How a trait begins that is a matter of scale or of names."""


def traits_of(actions: Iterable[Action], reference: Adapter) -> Counter[str]:
    """Each with the number of times that it occurs."""
    ledger, traits = Ledger(), Counter[str]()
    for action in actions:
        if not isinstance(action, Command):
            traits[type(action).__name__] += type(action).__name__ not in _COMMON_CHECKS
            continue
        reply = reference.handle(action)
        traits.update(_of_command(action, ledger))
        if any(isinstance(each, events.Unsupported) for each in reply):
            break
        ledger.apply(action, reply)
        traits.update(_of_reply(action, reply, ledger))
    return +traits


_COMMON_CHECKS = ("TradesAre", "Rests", "BookIs", "Ended")


def _kinds(order: NewOrder) -> set[str]:
    kinds = {"order", *needs_of_order(order, Settings())}
    kinds |= {term for term in ("cancel_back", "offset") if getattr(order, term)}
    return kinds | ({"stop"} if order.stop_price else set())


def _of_command(command: Command, ledger: Ledger) -> Iterator[str]:
    yield type(command).__name__
    yield from (LARGE + each for each in _of_scale(command, ledger))
    match command:
        case commands.Reset() | commands.Configure():
            yield from needs_of_settings(command.settings)
        case NewOrder():
            yield from _kinds(command)
        case commands.Cancel() | commands.Replace():
            yield from _of_change(command, ledger)


def _of_scale(command: Command, ledger: Ledger) -> Iterator[str]:
    if isinstance(command, commands.AdvanceClock) and command.microseconds > 5 * SECOND:
        yield "time"
    if isinstance(command, NewOrder | commands.Replace):
        price = command.price or DOLLAR
        yield from ["size"] * (command.qty > 10_000) + ["price"] * (price > 300 * DOLLAR)
        yield from ["notional"] * (command.qty * price > 100_000 * DOLLAR)
        yield from ["sub-penny"] * bool(price % PENNY)
    if isinstance(command, NewOrder):
        yield from ["count"] * (len(ledger.orders) > 10) + ["history"] * (len(ledger.orders) > 60)
        earlier = [
            each.terms for _, each in zip(range(5), reversed(ledger.orders.values()), strict=False)
        ]
        if any(each.side is command.side and each.id > command.id for each in earlier):
            yield "ids out of order"
        if any(each.symbol != command.symbol for each in earlier):
            yield "symbols"


def _of_change(command: commands.Cancel | commands.Replace, ledger: Ledger) -> Iterator[str]:
    order, name = ledger.orders[command.id], type(command).__name__
    yield from (f"{name} of {kind}" for kind in _kinds(order.terms))
    if not order.is_open:
        yield f"{name} of a finished order"
    elif order.open < order.terms.qty:
        yield f"{name} of a rest"
    if isinstance(command, commands.Replace):
        yield "new price" if command.price != order.limit else "same price"
        yield "smaller size" if command.qty < order.open else "size no smaller"


def _of_reply(command: Command, reply: Sequence[Event], ledger: Ledger) -> Iterator[str]:
    cause = type(command).__name__
    trades = [each for each in reply if isinstance(each, events.Trade)]
    for event in reply:
        name = type(event).__name__
        yield f"{name} by {cause}"
        ids = (event.buy, event.sell) if isinstance(event, events.Trade) else ()
        for order in filter(None, map(ledger.orders.get, ids or [getattr(event, "id", "")])):
            role = "arriving" if order.id == getattr(command, "id", None) else "resting"
            yield from (f"{name} of {role} {kind}" for kind in _kinds(order.terms))
            if isinstance(event, events.Trade):
                yield f"{role} order trades {'in part' if order.open else 'in full'}"
                yield from ["trade inside a limit"] * (order.limit != event.price)
    prices = {trade.price for trade in trades}
    yield from ["trades at several prices"] * (len(prices) > 1)
    yield from ["trades at one price"] * (len(prices) < len(trades))
