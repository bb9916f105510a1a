"""Closes and openings, and the Queuing Book between them."""

from datetime import date, timedelta

from bookcheck.protocol.commands import Collar, EndSession, NewOrder, OpenSession, TimeInForce
from bookcheck.protocol.events import Queued
from bookcheck.protocol.prices import Price, Side
from bookcheck.protocol.settings import Session
from bookcheck.reference_engine import credit, entry, hidden_orders, reactions
from bookcheck.reference_engine.citing import implements
from bookcheck.reference_engine.exchange import Exchange, Market, Reference
from bookcheck.reference_engine.orders import Order


def queue(order: Order) -> None:
    order.market.lift(order)
    order.market.queued[order] = None
    order.market.exchange.events.append(Queued(order.id, order.limit))


def end_session(exchange: Exchange, command: EndSession) -> str | None:
    if not exchange.is_open or command.session is not exchange.session:
        return f"the {command.session} session is not open"
    if command.session is Session.RTH:
        end_trading_day(exchange)
    exchange.session, exchange.is_open = Session.QUEUING, False
    for market in exchange.markets.values():
        conclude_drill_through(market)
    return None


@implements("EDGX-21.17(a)(4)(C)(vii)(b)")
def end_trading_day(exchange: Exchange) -> None:
    for market in exchange.markets.values():
        while market.on_close:
            entry.activate(next(iter(market.on_close)))
            reactions.settle(exchange)
        market.last_sale = None
    for order in list(exchange.orders.values()):
        if not lasts_until(order.terms, exchange.trading_day + timedelta(days=1)):
            order.market.cancel(order, "it expired")
    credit.begin_new_day(exchange)


@implements("EDGX-21.17(a)(5)(A)(i)")
def lasts_until(terms: NewOrder, day: date) -> bool:
    if terms.time_in_force is TimeInForce.GTD:
        return terms.expires is not None and terms.expires >= day
    return terms.time_in_force is TimeInForce.GTC


@implements(
    "EDGX-21.17(a)(4)(C)(vii)", "EDGX-21.17(a)(4)(C)(vii)(a)", "EDGX-21.17(a)(4)(C)(vii)(b)"
)
def conclude_drill_through(market: Market) -> None:
    """The orders still in it wait for the next opening at their own limit, or at market."""
    for order in list(market.drilling):
        queue(order)


def open_session(exchange: Exchange, command: OpenSession) -> str | None:
    if exchange.is_open or command.session is Session.QUEUING:
        return f"the {command.session} session cannot open now"
    exchange.session, exchange.is_open = command.session, True
    exchange.trading_day = command.trading_day
    for order in list(exchange.orders.values()):
        is_dated = order.terms.time_in_force is TimeInForce.GTD
        if is_dated and not lasts_until(order.terms, command.trading_day):
            order.market.cancel(order, "it expired")
    for market in exchange.markets.values():
        hidden_orders.give_way(market)
        for order in sorted(market.queued, key=lambda order: order.entered):
            reactions.reprice(market)
            if order.open:
                entry.activate(order, Reference(collar_limit(command.collar, order.side)))
        market.stir()
    return None


@implements("EDGX-21.17(a)(4)(A)")
def collar_limit(collar: Collar | None, side: Side) -> Price | None:
    """The reference for an order that enters at the opening."""
    if collar is None:
        return None
    return collar.offer if side is Side.BUY else collar.bid
