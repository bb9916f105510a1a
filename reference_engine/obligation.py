"""EDGX 11.20(d)(1): whether a market maker's two-sided obligation is met."""

from collections.abc import Iterable

from bookcheck.protocol.commands import Capacity, CheckObligation, IdentifyInterest
from bookcheck.protocol.events import Obligation
from bookcheck.protocol.prices import Side
from bookcheck.protocol.settings import Session
from bookcheck.reference_engine.citing import implements
from bookcheck.reference_engine.exchange import Exchange, Market
from bookcheck.reference_engine.nbbo import holds_a_lot
from bookcheck.reference_engine.orders import DISPLAYED, Order
from bookcheck.reference_engine.rules import Amendment

_CUSTOMERS = (Capacity.CUSTOMER, Capacity.PROFESSIONAL)


@implements("EDGX-11.20(d)(1)")
def unit_of_trading(exchange: Exchange) -> int:
    rules = exchange.rules
    if rules.has(Amendment.LISTING_ROUND_LOT) or rules.reads("former-unit", "listing-lot"):
        return exchange.settings.round_lot
    return rules.parameters.former_unit_of_trading


def identified_by(firm: str, orders: Iterable[Order]) -> list[Order]:
    own = (each for each in orders if each.firm == firm and is_for_own_account(each))
    return [each for each in own if each.terms.quote or each.identified]


@implements("EDGX-11.20(d)(1)")
def is_for_own_account(order: Order) -> bool:
    return order.terms.quote or order.terms.capacity not in _CUSTOMERS


def quotes_a_side(firm: str, market: Market, side: Side) -> bool:
    exchange = market.exchange
    size = exchange.rules.parameters.obligation_units * unit_of_trading(exchange)
    return any(
        holds_a_lot(identified_by(firm, queues[DISPLAYED]), size, exchange)
        for _, queues in market.book[side]
    )


@implements("EDGX-11.20(d)(1)")
def meets_obligation(firm: str, market: Market) -> bool:
    exchange = market.exchange
    is_obliged = exchange.session is Session.RTH and exchange.is_registered(firm)
    return not is_obliged or all(quotes_a_side(firm, market, side) for side in Side)


@implements("EDGX-11.20(d)(1)")
def identify_interest(exchange: Exchange, request: IdentifyInterest) -> str | None:
    order = exchange.orders.get(request.id)
    if order is None or order.firm != request.by:
        return f"{request.by} has no open order {request.id}"
    order.identified = True
    return None


def check_obligation(exchange: Exchange, request: CheckObligation) -> None:
    met = meets_obligation(request.firm, exchange.market(request.symbol))
    exchange.events.append(Obligation(request.firm, met))
