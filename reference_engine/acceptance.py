"""Why the exchange turns an order away before it reaches the book."""

from bookcheck.protocol.commands import NewOrder, TimeInForce
from bookcheck.reference_engine import credit, entitlements, fat_finger, midpoint
from bookcheck.reference_engine.exchange import Market
from bookcheck.reference_engine.orders import IMMEDIATE
from bookcheck.reference_engine.sessions import lasts_until


def objection(terms: NewOrder, market: Market) -> str | None:
    exchange = market.exchange
    if terms.qty <= 0:
        return "the quantity must be above zero"
    if terms.price is None:
        if terms.quote or terms.post_only:
            return "a quote or a Post Only order needs a price"
    elif not exchange.settings.increment.allows(terms.price):
        return "the price is not on a tick"
    elif terms.quote and fat_finger.is_fat_finger(market, terms.side, terms.price):
        return "it fails the fat finger check"
    if terms.time_in_force is TimeInForce.GTD and not lasts_until(terms, exchange.trading_day):
        return "a GTD order needs a date that has not passed"
    if terms.time_in_force is TimeInForce.ON_CLOSE and terms.stop_price is not None:
        return "an order cannot wait for both a stop price and the close"
    if not exchange.is_open and terms.time_in_force in IMMEDIATE:
        return "no session is open"
    if terms.mdo:
        if exchange.trades_options or midpoint.has_foreign_terms(terms):
            return "an MDO is a resting limit order in a stock; if displayed, not ahead of its peg"
    elif terms.qdp or terms.offset is not None:
        return "only an MDO takes QDP or an offset"
    if terms.preferred_to and entitlements.preference_is_refused(terms, exchange.rules):
        return "only a Priority Customer order may be preferred"
    if credit.is_blocked(terms.firm, exchange):
        return "a credit limit is breached"
    return None
