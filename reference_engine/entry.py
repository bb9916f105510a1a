"""An order's way onto the book: the protections that meet it, its trades, and where it rests."""

from bookcheck.protocol.events import Triggered
from bookcheck.protocol.prices import Price
from bookcheck.reference_engine import (
    concerned,
    drill_through,
    market_orders,
    matching,
    midpoint,
    price_adjust,
)
from bookcheck.reference_engine.exchange import Reference
from bookcheck.reference_engine.nbbo import national_best
from bookcheck.reference_engine.orders import Order


def activate(order: Order, reference: Reference | None = None) -> None:
    """Enters an order that was waiting off the book."""
    exchange = order.market.exchange
    order.market.lift(order)
    order.entered = next(exchange.sequence)
    order.reported = order.terms.price
    exchange.events.append(Triggered(order.id))
    enter(order, reference)
    order.market.stir()


def enter(order: Order, reference: Reference | None = None) -> None:
    if order.terms.mdo:
        enter_pegged(order)
    elif order.market.exchange.trades_options and (why := protect(order, reference)):
        order.market.cancel(order, why)
    else:
        work(order)


def protect(order: Order, shared: Reference | None) -> str | None:
    """Applies the options price protections, and says why if they end the order."""
    market = order.market
    reference = order.contra_on_entry = national_best(market, order.side.opposite)
    if shared:
        reference = shared.price = shared.price or reference
    if order.limit is None:
        was_queued = shared is not None and order.terms.stop_price is None
        if not was_queued and market_orders.fails_width_check(order):
            return "the market is too wide"
        if reference is None and not was_queued:
            survives = market_orders.survives_without_contra(order)
            return None if survives else "there is no contra price"
    if tiers := drill_through.buffers_of(order):
        drill_through.protect(order, reference, tiers)
    return None


def work(order: Order) -> None:
    """Trades the order as far as it may go, then rests or cancels what is left."""
    price = order.working_price
    matching.take(order, price)
    if not order.open:
        return
    if price is None or drill_through.is_immediate(order):
        order.market.cancel(order, "it could not trade at once")
    elif order.drill and not drill_through.may_rest(order):
        order.market.cancel(order, "it reached its drill-through price")
    else:
        post(order, price)


def post(order: Order, wanted: Price) -> None:
    price = price_adjust.permitted_price(order, wanted)
    if price != wanted:
        if price <= 0 or price_adjust.is_cancelled_back(order, wanted):
            order.market.cancel(order, "it would lock or cross")
            return
        price_adjust.note_adjustment(order)
        if order.ranked and order.side.is_beyond(order.ranked, price):
            # The away market has moved through it since it was displayed, and it stands its ground.
            price = order.ranked
    rest(order, price)


def rest(order: Order, price: Price) -> None:
    market = order.market
    market.rank(order, price)
    if market.adjusted and price == order.working_price:
        market.adjusted.pop(order, None)
    if order.drill:
        drill_through.keep_track(order)
    top = market.book[order.side.opposite].top()
    if top and order.side.reaches(price, top) and not order.terms.all_or_none:
        price_adjust.displace_resting_aons(order, price)


def enter_pegged(order: Order) -> None:
    if price := midpoint.pegged_price(order):
        matching.take(order, midpoint.reach_on_entry(order, price))
    if order.open:
        assert order.limit, "an MDO is a limit order"
        concerned.note_new_peg(order.market, order.side)
        order.market.add_peg(order, order.limit)
        repeg(order)


def repeg(order: Order) -> None:
    if price := midpoint.pegged_price(order):
        order.market.rank(order, price)
    else:
        order.market.cancel(order, "there is no price to peg to")
