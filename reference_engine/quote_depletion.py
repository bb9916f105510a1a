"""EDGX 11.8(g)(10): Quote Depletion Protection."""

from bookcheck.protocol.commands import NewOrder
from bookcheck.protocol.prices import Price, Side
from bookcheck.protocol.settings import Increment
from bookcheck.reference_engine.citing import implements
from bookcheck.reference_engine.exchange import Market
from bookcheck.reference_engine.nbbo import adds_up_to
from bookcheck.reference_engine.orders import DISPLAYED, Order


def is_active(market: Market, side: Side) -> bool:
    return market.exchange.now < market.depleted_until[side]


@implements("EDGX-11.8(g)(10)")
def is_restrained(order: Order) -> bool:
    return order.terms.qdp and is_active(order.market, order.side)


@implements("EDGX-11.8(g)(10)")
def note_execution(order: Order) -> None:
    """Called once a displayed order's size is reduced, and before it leaves the book."""
    market, side = order.market, order.side
    exchange = market.exchange
    best = next(level for level in market.book[side] if level.queues[DISPLAYED])
    if best.price != order.ranked:
        return
    parameters = exchange.rules.parameters
    enough = parameters.qdp_round_lots * exchange.settings.round_lot
    is_depleted = not adds_up_to(best.queues[DISPLAYED], enough)
    refreshes = is_active(market, side) and exchange.rules.reads("qdp-refresh", "any-execution")
    if is_depleted or refreshes:
        last_instant = 1 if exchange.rules.reads("qdp-boundary", "active") else 0
        market.depleted_until[side] = exchange.now + parameters.qdp_period + last_instant
        market.wake_at(market.depleted_until[side])


@implements("EDGX-11.8(g)(10)")
def hides_by_default(terms: NewOrder) -> bool:
    return terms.qdp


@implements("EDGX-11.8(g)(10)")
def default_pegged_price(peg: Price, side: Side, increment: Increment, ticks: int = 1) -> Price:
    return increment.behind(peg, side, ticks)
