"""The national best bid and offer: the better of the away market and our protected quotations."""

from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from bookcheck.protocol.prices import Price, Side
from bookcheck.reference_engine.citing import implements
from bookcheck.reference_engine.exchange import Exchange, Market
from bookcheck.reference_engine.orders import DISPLAYED, Order


class Nbbo(NamedTuple):
    bid: Price
    offer: Price

    @property
    def width(self) -> int:
        return self.offer - self.bid

    @property
    def midpoint(self) -> Fraction:
        return Fraction(self.bid + self.offer, 2)


def national_best(market: Market, side: Side) -> Price | None:
    return side.best(market.away[side], _protected_quotation(market, side))


def two_sided(market: Market) -> Nbbo | None:
    bid, offer = national_best(market, Side.BUY), national_best(market, Side.SELL)
    return Nbbo(bid, offer) if bid and offer else None


def is_crossed(market: Market) -> bool:
    nbbo = two_sided(market)
    return nbbo is not None and nbbo.width < 0


def _protected_quotation(market: Market, side: Side) -> Price | None:
    exchange = market.exchange
    if exchange.trades_options:
        return market.quoted[side].top()
    if exchange.rules.reads("odd-lots", "across-prices"):
        return _first_round_lot_in_all(market, side)
    for price, queues in market.quoted[side]:
        if is_protected(queues[DISPLAYED], exchange):
            return price
    return None


def _first_round_lot_in_all(market: Market, side: Side) -> Price | None:
    """The best price at which the size shown there and at all better prices makes a round lot."""
    so_far: list[Order] = []
    for price, queues in market.quoted[side]:
        so_far += queues[DISPLAYED]
        if is_protected(so_far, market.exchange):
            return price
    return None


@implements("EDGX-11.8(g)")
def can_set_nbbo(order: Order) -> bool:
    return not order.terms.mdo


@implements("EDGX-11.6(s)(1)")
def is_protected(at_one_price: Iterable[Order], exchange: Exchange) -> bool:
    return holds_a_lot(filter(can_set_nbbo, at_one_price), exchange.settings.round_lot, exchange)


def holds_a_lot(at_one_price: Iterable[Order], lot: int, exchange: Exchange) -> bool:
    rules = exchange.rules
    if rules.reads("odd-lots", "add-up") or rules.reads("odd-lots", "across-prices"):
        return adds_up_to(at_one_price, lot)
    return any(order.open >= lot for order in at_one_price)


def adds_up_to(orders: Iterable[Order], size: int) -> bool:
    total = 0
    for order in orders:
        total += order.open
        if total >= size:
            return True
    return False
