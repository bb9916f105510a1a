"""EDGX 21.17(a)(1) and (a)(5): market orders in a series that is too wide, or one-sided."""

from bookcheck.protocol.commands import TimeInForce
from bookcheck.protocol.prices import ZERO, Price, Side
from bookcheck.protocol.settings import BoundedPercent
from bookcheck.reference_engine import drill_through
from bookcheck.reference_engine.citing import implements
from bookcheck.reference_engine.exchange import Market
from bookcheck.reference_engine.nbbo import Nbbo, national_best
from bookcheck.reference_engine.orders import Order


@implements("EDGX-21.17(a)(1)")
def market_is_too_wide(nbbo: Nbbo, limit: BoundedPercent) -> bool:
    return nbbo.width > limit.of(nbbo.midpoint)


@implements("EDGX-21.17(a)(1)")
def is_exempt_from_width(order: Order) -> bool:
    """Bulk messages are exempt too, but have a price and so never come this way."""
    return order.terms.stop_price is not None or order.terms.time_in_force is TimeInForce.ON_CLOSE


@implements("EDGX-21.17(a)(1)")
def fails_width_check(order: Order) -> bool:
    market = order.market
    rules, limit = market.exchange.rules, market.exchange.settings.market_width
    if limit is None or is_exempt_from_width(order):
        return False
    bid, offer = national_best(market, Side.BUY), national_best(market, Side.SELL)
    if offer is None:
        return bid is not None and rules.reads("width-without-offer", "rejected")
    is_no_bid_sell = bid is None and order.side is Side.SELL
    if is_no_bid_sell and not rules.reads("width-or-no-bid", "width-first"):
        return False
    return market_is_too_wide(Nbbo(bid or ZERO, offer), limit)


@implements("EDGX-21.17(a)(5)(A)(i)")
def converted_limit(market: Market) -> Price | None:
    """The limit that a market sell takes when there is no bid, if it is converted."""
    exchange = market.exchange
    offer = national_best(market, Side.SELL)
    if offer is None:
        converts = exchange.rules.reads("no-bid-no-offer", "converted")
    else:
        converts = offer <= exchange.rules.parameters.no_bid_offer
    return exchange.settings.increment.below if converts else None


@implements("EDGX-21.17(a)(5)(A)(ii)", "EDGX-21.17(a)(5)(B)", "EDGX-21.17(a)(5)(C)")
def survives_without_contra(order: Order) -> bool:
    """Converts a sell where it can. Bulk messages have a price, and so never come this way."""
    if order.side is Side.BUY:
        return False
    order.limit = converted_limit(order.market)
    if order.limit is None or order.market.exchange.rules.reads("no-bid-low-offer", "joins"):
        order.drill = drill_through.in_progress(order.market, Side.SELL)
    return bool(order.limit or order.drill)
