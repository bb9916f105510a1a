"""Which waiting orders a change can concern, so that the rest cost nothing.

No rule is here. Each function may name too many orders, and the rules then find nothing to do:
naming them all would give the same answers, more slowly.
"""

from bookcheck.protocol.prices import Price, Side
from bookcheck.reference_engine import midpoint, price_adjust
from bookcheck.reference_engine.exchange import Market, PegBasis
from bookcheck.reference_engine.nbbo import is_crossed, national_best
from bookcheck.reference_engine.orders import SIDES, Order


def stops_at(market: Market, for_buys: Price | None, for_sells: Price | None) -> list[Order]:
    """Those that these prices may trigger, in entry order."""
    near: list[Order] = []
    for side, price in zip(SIDES, (for_buys, for_sells), strict=True):
        if price is not None:
            near += market.stop_prices[side].reaching(price)
    return sorted(near, key=lambda order: order.entered)


def adjusted_orders(market: Market) -> list[Order]:
    """What holds an order back lies one adjustment away from it, so it matters only when a price
    that near the other side's best has been vacated."""
    vacated, market.vacated = market.vacated, {}
    for contra, price in vacated.items():
        side = contra.opposite
        top = market.book[side].top()
        if top and side.reaches(top, price_adjust.adjusted_from(price, side, market.exchange)):
            return price_adjust.in_order_of_receipt(market)
    return []


def pegs_to_move(market: Market) -> list[Order]:
    before = market.pegged_to
    now = market.pegged_to = {
        side: peg_basis(market, side) for side in SIDES if market.peg_limits[side].top()
    }
    has_moved = any(differ(before.get(side), now[side], market, side) for side in now)
    return midpoint.in_priority(market) if has_moved else []


def note_new_peg(market: Market, side: Side) -> None:
    """It takes its price from the market as it is, which the others may not yet have followed."""
    basis = peg_basis(market, side)
    if not market.peg_limits[side].top():
        market.pegged_to[side] = basis
    elif market.pegged_to.get(side) != basis:
        market.pegged_to.pop(side, None)


def peg_basis(market: Market, side: Side) -> PegBasis:
    other = side.opposite
    contra = other.best(market.away[other], market.book[other].top_takeable())
    peg, middle = national_best(market, side), midpoint.midpoint_of(market)
    return PegBasis(peg, middle, contra, is_crossed=middle is None and is_crossed(market))


def differ(old: PegBasis | None, new: PegBasis, market: Market, side: Side) -> bool:
    if old is None or old.is_crossed or new.is_crossed or market.forward_pegs[side]:
        return old != new
    return old.peg != new.peg


def pegs_to_trade(market: Market) -> list[Order]:
    """Those that may reach the best contra order, or meet a contra peg at the midpoint."""
    middle = midpoint.midpoint_of(market)
    near: list[Order] = []
    for side in SIDES:
        other = side.opposite
        nearest, best_limit = market.book[other].top(), market.peg_limits[other].top()
        if middle and best_limit and other.reaches(best_limit, middle):
            nearest = other.best(nearest, middle)
        furthest = middle or national_best(market, side)
        if nearest and furthest and side.reaches(furthest, nearest):
            near += market.peg_limits[side].reaching(nearest)
    return sorted(near, key=lambda order: order.timestamp)


def pegs_with_discretion(market: Market, side: Side, price: Price, middle: Price) -> list[Order]:
    """Those on this side whose range may hold the price, in priority."""
    near = market.peg_limits[side].reaching(price) if side.reaches(middle, price) else ()
    return sorted(near, key=lambda order: order.timestamp)
