"""New orders, cancels and replaces."""

from msgspec.structs import replace

from bookcheck.protocol.commands import Cancel, NewOrder, Replace, TimeInForce
from bookcheck.protocol.events import (
    Accepted,
    Cancelled,
    ChangeRejected,
    Rejected,
    Replaced,
    Unsupported,
)
from bookcheck.protocol.prices import Price
from bookcheck.reference_engine import entitlements, entry, midpoint, sessions, stops
from bookcheck.reference_engine.acceptance import objection
from bookcheck.reference_engine.exchange import Exchange, Market
from bookcheck.reference_engine.nbbo import can_set_nbbo
from bookcheck.reference_engine.orders import ALL_OR_NONE, DISPLAYED, HIDDEN, Order


def new_order(exchange: Exchange, terms: NewOrder) -> None:
    if terms.terms:
        exchange.events.append(Unsupported(f"the reference does not know {', '.join(terms.terms)}"))
        return
    if terms.id in exchange.orders:
        exchange.events.append(Rejected(terms.id, "an open order has this id"))
        return
    market = exchange.market(terms.symbol)
    reason = objection(terms, market)
    exchange.events.append(Rejected(terms.id, reason) if reason else Accepted(terms.id))
    if terms.quote and (last := market.quotes.get((terms.firm, terms.side))) and last.open:
        if not reason and last.ranked and only_reduces(last, terms):
            take_over(last, last.ranked, terms)
            return
        market.cancel(last, "its firm sent a new quote")
    if not reason:
        order = exchange.orders[terms.id] = receive(terms, market)
        route(order, awaits_trigger=terms.stop_price is not None)


def receive(terms: NewOrder, market: Market) -> Order:
    queue = DISPLAYED if midpoint.is_displayed(terms) else HIDDEN
    order = Order(
        terms,
        market,
        terms.side,
        open=terms.qty,
        limit=terms.price,
        queue=ALL_OR_NONE if terms.all_or_none else queue,
        reported=terms.price,
        entered=next(market.exchange.sequence),
    )
    order.is_quoted = order.queue == DISPLAYED and can_set_nbbo(order)
    if terms.preferred_to:
        order.preferred_to = entitlements.preferred_market_maker(order)
    if terms.quote:
        market.quotes[terms.firm, terms.side] = order
    return order


def route(order: Order, awaits_trigger: bool) -> None:
    if awaits_trigger:
        stops.hold(order)
    elif order.terms.time_in_force is TimeInForce.ON_CLOSE:
        order.market.on_close[order] = None
    elif order.market.exchange.is_open:
        entry.enter(order)
    else:
        sessions.queue(order)
    order.market.stir()


def only_reduces(order: Order, terms: NewOrder) -> bool:
    return terms.qty < order.open and replace(order.terms, id=terms.id, qty=terms.qty) == terms


def take_over(last: Order, ranked: Price, terms: NewOrder) -> None:
    """A smaller quote stands where its firm's last one stood."""
    market = last.market
    exchange = market.exchange
    exchange.events.append(Cancelled(last.id, "its firm sent a new quote", last.open))
    exchange.orders[terms.id] = exchange.orders.pop(last.id)
    last.terms, last.open, last.reported = terms, terms.qty, terms.price
    market.report(last, ranked)
    market.stir()


def cancel(exchange: Exchange, command: Cancel) -> None:
    if order := exchange.orders.get(command.id):
        order.market.cancel(order, "its user withdrew it")
    else:
        exchange.events.append(ChangeRejected(command.id, "no such order is open"))


def change(exchange: Exchange, command: Replace) -> None:
    order = exchange.orders.get(command.id)
    if order is None:
        exchange.events.append(ChangeRejected(command.id, "no such order is open"))
        return
    market, terms = order.market, replace(order.terms, qty=command.qty, price=command.price)
    if reason := objection(terms, market):
        if terms.quote:
            market.cancel(order, reason)
        else:
            exchange.events.append(ChangeRejected(command.id, reason))
        return
    exchange.events.append(Replaced(command.id, command.qty, command.price))
    keeps_place = command.qty < order.open and command.price == order.limit
    if command.price != order.terms.price:
        order.reported = command.price
    order.terms, order.open, order.limit = terms, command.qty, command.price
    if not keeps_place:
        awaits_trigger = order in market.stops
        market.lift(order)
        order.entered = next(exchange.sequence)
        route(order, awaits_trigger)
    elif order.ranked:
        market.report(order, order.ranked)
        market.stir()
