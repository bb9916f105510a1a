"""What becomes of a stock's hidden order when the away market moves through it.

It is no protected quotation, so the market is not crossed, and a trade at its old price would be
a trade-through. No text on file says more than that.
"""

from itertools import takewhile

from bookcheck.protocol.prices import Side
from bookcheck.reference_engine import entry, price_adjust
from bookcheck.reference_engine.exchange import Market
from bookcheck.reference_engine.orders import ALL_OR_NONE, HIDDEN, Order


def overtaken(market: Market, side: Side) -> list[Order]:
    """In priority. An away market that is itself crossed protects nothing."""
    own, contra = market.away[side], market.away[side.opposite]
    if market.exchange.trades_options or not contra or (own and side.is_beyond(own, contra)):
        return []
    levels = takewhile(lambda level: side.is_beyond(level.price, contra), market.book[side])
    unseen = (each for _, queues in levels for each in (*queues[HIDDEN], *queues[ALL_OR_NONE]))
    return [order for order in unseen if not order.terms.mdo]


def give_way(market: Market) -> None:
    """Each moves back to where it would rest if it arrived now."""
    for order in (*overtaken(market, Side.BUY), *overtaken(market, Side.SELL)):
        assert order.ranked, "it is on the book"
        price = price_adjust.permitted_price(order, order.ranked)
        if price > 0:
            price_adjust.note_adjustment(order)
            order.gave_way = True
            entry.rest(order, price)
        else:
            market.cancel(order, "there is no lower price to adjust it to")


def waits_for_an_arrival(market: Market, side: Side) -> bool:
    """Whether the side's best order has given way and still locks the away market. The quote that
    moved it moved the pegs too, so a resting peg is not its taker."""
    top = market.book[side].top()
    if top is None or top != market.away[side.opposite]:
        return False
    return next(market.book[side].reaching(top)).gave_way
