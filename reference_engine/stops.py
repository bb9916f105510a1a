"""Stop and stop-limit orders: what triggers them, and the reference price that they share."""

from collections.abc import Iterable

from bookcheck.protocol.prices import Price, Side
from bookcheck.reference_engine import concerned
from bookcheck.reference_engine.citing import implements
from bookcheck.reference_engine.exchange import Exchange, Market, Reference
from bookcheck.reference_engine.nbbo import national_best
from bookcheck.reference_engine.orders import SIDES, Order
from bookcheck.reference_engine.rules import Amendment


def hold(order: Order) -> None:
    market = order.market
    rules = market.exchange.rules
    assert order.terms.stop_price is not None, "it is a stop"
    market.add_stop(order, order.terms.stop_price)
    quote = national_best(market, order.side) if rules.reads("stop-on-entry", "waits") else None
    if quote and is_reached(order, quote):
        market.too_old[order] = quote
    sale_counts = market.exchange.is_open and rules.reads("stop-on-entry", "quote-or-sale")
    if sale_counts and is_reached(order, market.last_sale):
        release([order], market)


def is_reached(order: Order, price: Price | None) -> bool:
    stop = order.terms.stop_price
    return price is not None and stop is not None and order.side.reaches(price, stop)


def quotes_trigger(exchange: Exchange) -> bool:
    return exchange.trades_options or exchange.rules.reads("stock-stop-trigger", "sale-or-quote")


def trigger(market: Market) -> None:
    """Lines up the stops that each new sale reaches, then those that the NBBO does."""
    for sale in market.sales:
        near = concerned.stops_at(market, sale, sale)
        release([order for order in near if is_reached(order, sale)], market)
    market.sales.clear()
    if not (market.stops and quotes_trigger(market.exchange)):
        return
    best = {side: national_best(market, side) for side in SIDES}
    market.too_old = {each: old for each, old in market.too_old.items() if old == best[each.side]}
    near = concerned.stops_at(market, *best.values())
    fresh = (order for order in near if order not in market.too_old)
    release([order for order in fresh if is_reached(order, best[order.side])], market)


@implements("EDGX-21.17(a)(4)(D)")
def release(triggered_together: Iterable[Order], market: Market) -> None:
    """In entry order. A reference with no price yet takes the NBBO as its first order enters."""
    all_share = market.exchange.rules.has(Amendment.SHARED_DRILL_THROUGH)
    references: dict[tuple[Side, Price | None], Reference] = {}
    for order in triggered_together:
        market.lift(order)
        if all_share:
            reference = Reference(national_best(market, order.side.opposite))
        else:
            reference = references.setdefault((order.side, order.terms.stop_price), Reference(None))
        market.triggered.append((order, reference))
