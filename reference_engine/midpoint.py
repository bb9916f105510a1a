"""EDGX 11.8(g): MidPoint Discretionary Orders."""

from bookcheck.protocol.commands import NewOrder, TimeInForce
from bookcheck.protocol.prices import ZERO, Price, Side
from bookcheck.reference_engine import quote_depletion
from bookcheck.reference_engine.citing import implements
from bookcheck.reference_engine.exchange import Market
from bookcheck.reference_engine.nbbo import is_crossed, national_best, two_sided
from bookcheck.reference_engine.orders import IMMEDIATE, Order


def is_displayed(terms: NewOrder) -> bool:
    if terms.displayed is None:
        return not quote_depletion.hides_by_default(terms)
    return terms.displayed


@implements("EDGX-11.8(g)")
def has_foreign_terms(terms: NewOrder) -> bool:
    """An MDO is a resting limit order, and takes no other modifiers."""
    return (
        terms.price is None
        or terms.stop_price is not None
        or terms.all_or_none
        or terms.time_in_force in (*IMMEDIATE, TimeInForce.ON_CLOSE)
        or (is_displayed(terms) and terms.side.is_beyond(terms.offset or ZERO, ZERO))
    )


def midpoint_of(market: Market) -> Price | None:
    """A locked or crossed market has none."""
    nbbo = two_sided(market)
    return Price((nbbo.bid + nbbo.offer) // 2) if nbbo and nbbo.width > 0 else None


@implements("EDGX-11.8(g)")
def pegged_price(order: Order) -> Price | None:
    market, side, terms = order.market, order.side, order.terms
    increment = market.exchange.settings.increment
    peg = national_best(market, side)
    if peg is None:
        return None
    if terms.qdp and terms.offset is None:
        ticks = market.exchange.rules.parameters.qdp_offset_ticks
        price = quote_depletion.default_pegged_price(peg, side, increment, ticks)
    else:
        price = increment.widen(peg + (terms.offset or ZERO), side.opposite)
    furthest = side.tightest(order.limit, midpoint_of(market) or peg)
    ranked = side.tightest(side.tightest(price, furthest), short_of_contra(order))
    return ranked if ranked and ranked > 0 else None


def short_of_contra(order: Order) -> Price | None:
    """An MDO that is Post Only, or in a crossed market, stays a tick behind the other side."""
    market = order.market
    if order.terms.post_only or is_crossed(market):
        other = order.side.opposite
        contra = other.best(market.away[other], market.book[other].top_takeable())
        return contra and market.exchange.settings.increment.behind(contra, order.side)
    return None


@implements("EDGX-11.8(g)")
def discretionary_price(order: Order, midpoint: Price | None) -> Price | None:
    """The far end of the order's range, or `None` while it has no discretion."""
    if midpoint is None or quote_depletion.is_restrained(order):
        return None
    return order.side.tightest(order.limit, midpoint)


def reach_on_entry(order: Order, pegged: Price) -> Price | None:
    """Under no reading does a QDP order go past its pegged price in an active period."""
    to_limit = order.market.exchange.rules.reads("mdo-on-entry", "to-limit")
    if to_limit and not quote_depletion.is_restrained(order):
        return order.limit
    return reach(order, pegged)


def reach(order: Order, pegged: Price) -> Price:
    """As far as an MDO goes to take a resting order."""
    return discretionary_price(order, midpoint_of(order.market)) or pegged


@implements("EDGX-11.8(g)")
def least_discretion(market: Market, side: Side, asked: Price, midpoint: Price) -> Price:
    """The price at which this side's MDOs would meet a contra order that goes no further than
    `asked`. It lies between ticks only if it is the midpoint."""
    on_tick = market.exchange.settings.increment.widen(asked, side)
    if side.reaches(midpoint, asked) and side.is_beyond(on_tick, midpoint):
        return midpoint
    return on_tick


def in_priority(market: Market) -> list[Order]:
    return sorted(market.pegged, key=lambda order: order.timestamp)
