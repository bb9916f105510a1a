"""Cboe 5.32(b) and (c)(6): where an order rests when its price would lock or cross."""

from collections.abc import Iterable
from itertools import takewhile

from bookcheck.protocol.prices import Price, Side
from bookcheck.reference_engine.citing import implements
from bookcheck.reference_engine.exchange import Exchange, Market
from bookcheck.reference_engine.orders import ALL_OR_NONE, DISPLAYED, Order
from bookcheck.reference_engine.rules import Amendment


def is_on_bulk_port(order: Order) -> bool:
    return (order.terms.bulk_port or order.terms.quote) and order.market.exchange.trades_options


def may_not_take(order: Order) -> bool:
    """On a bulk port, only an appointed market maker removes liquidity."""
    return order.terms.post_only or (
        is_on_bulk_port(order)
        and not (order.is_market_maker and order.market.exchange.is_registered(order.firm))
    )


@implements("Cboe-5.32(b)(1)(C)(i)", "Cboe-5.32(c)(6)")
def open_to_bulk_port(order: Order, at_one_price: Iterable[Order]) -> list[Order]:
    if order.market.exchange.rules.reads("bulk-mixed-level", "stops"):
        return list(takewhile(lambda each: not each.is_market_maker, at_one_price))
    return [each for each in at_one_price if not each.is_market_maker]


@implements("Cboe-5.32(b)(1)(C)(i)")
def market_maker_contra(order: Order) -> Price | None:
    """The best price of a resting market maker, if the order's limit reaches it."""
    contra = order.market.book[order.side.opposite].takeable(order.limit)
    return next((price for price, each in contra if each.is_market_maker), None)


@implements("Cboe-5.32(b)(1)(A)", "Cboe-5.32(b)(1)(B)", "Cboe-5.32(b)(1)(C)(i)")
def must_not_lock(order: Order) -> Price | None:
    """The nearest contra price, away or within its limit, that the order has to stay behind."""
    market, contra = order.market, order.side.opposite
    away = market.away[contra] if order.queue == DISPLAYED else None
    if order.terms.all_or_none or may_not_take(order):
        return contra.best(away, market.book[contra].top_takeable(order.limit))
    return contra.best(away, market_maker_contra(order)) if is_on_bulk_port(order) else away


@implements("Cboe-5.32(b)(1)(B)")
def must_not_cross(order: Order) -> Price | None:
    """The nearest contra price that an order which nobody sees may lock, and no more."""
    market, contra = order.market, order.side.opposite
    if order.terms.all_or_none:
        return contra.best(market.away[contra], market.book[contra].top())
    return market.away[contra]


@implements("Cboe-5.32(b)(1)(C)(i)", "Cboe-5.32(b)(1)(C)(ii)", "Cboe-5.32(b)(2)(B)")
def adjusted_from(contra: Price, side: Side, exchange: Exchange) -> Price:
    ticks = exchange.rules.parameters.price_adjust_ticks
    return exchange.settings.increment.behind(contra, side, ticks)


@implements("Cboe-5.32(b)(1)")
def permitted_price(order: Order, price: Price) -> Price:
    """The most aggressive price, up to the one given, at which the order may rest."""
    side = order.side
    if (barrier := must_not_lock(order)) and side.reaches(price, barrier):
        price = adjusted_from(barrier, side, order.market.exchange)
    if (ceiling := must_not_cross(order)) and side.is_beyond(price, ceiling):
        price = order.market.exchange.settings.increment.widen(ceiling, side.opposite)
    return price


@implements("Cboe-5.32(b)(1)", "Cboe-5.32(c)(6)")
def is_cancelled_back(order: Order, price: Price) -> bool:
    """Of an order that may not rest at this price."""
    if order.terms.cancel_back:
        return True
    if order.market.exchange.rules.has(Amendment.BULK_PRICE_ADJUST):
        return False
    is_book_only = is_on_bulk_port(order) and not order.terms.post_only
    resting = market_maker_contra(order) if is_book_only else None
    return resting is not None and order.side.reaches(price, resting)


@implements("Cboe-5.32(b)(2)(A)", "Cboe-5.32(b)(2)(B)")
def adjusts_once(order: Order) -> bool:
    exchange = order.market.exchange
    is_bulk_message = order.terms.quote and exchange.rules.has(Amendment.BULK_PRICE_ADJUST)
    return is_bulk_message or not order.terms.multiple_adjust


@implements("Cboe-5.32(b)(2)(A)")
def note_adjustment(order: Order) -> None:
    market, contra = order.market, order.side.opposite
    market.adjusted[order] = None
    if order.first_locked is None and adjusts_once(order):
        locked = contra.best(must_not_lock(order), must_not_cross(order))
        order.first_locked = locked and market.exchange.settings.increment.widen(locked, contra)


@implements("Cboe-5.32(b)(1)(A)", "Cboe-5.32(b)(1)(C)(ii)")
def displace_resting_aons(order: Order, price: Price) -> None:
    """Moves the AON orders that a non-AON order has come to lock or cross."""
    market, contra = order.market, order.side.opposite
    levels = takewhile(lambda level: order.side.reaches(price, level.price), market.book[contra])
    for aon in [aon for level in levels for aon in level.queues[ALL_OR_NONE]]:
        behind = permitted_price(aon, adjusted_from(price, contra, market.exchange))
        if behind > 0:
            note_adjustment(aon)
            market.rank(aon, behind)
        else:
            market.cancel(aon, "there is no lower price to adjust it to")


@implements("Cboe-5.32(b)(2)", "Cboe-5.32(b)(2)(B)", "Cboe-5.32(b)(3)")
def improved_price(order: Order) -> Price | None:
    """Where an adjusted order can now go, if that is more aggressive than where it is."""
    wanted = order.working_price
    assert wanted and order.ranked, "an adjusted order is on the book"
    price = permitted_price(order, wanted)
    return price if order.side.is_beyond(price, order.ranked) else None


@implements("Cboe-5.32(b)(3)")
def in_order_of_receipt(market: Market) -> list[Order]:
    return sorted(market.adjusted, key=lambda order: order.entered)
