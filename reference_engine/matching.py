"""The matching loop: best price first, at the resting price."""

from collections.abc import Iterable, Iterator

from bookcheck.protocol.commands import TimeInForce
from bookcheck.protocol.events import Trade
from bookcheck.protocol.prices import Price, Side
from bookcheck.protocol.settings import Allocation
from bookcheck.reference_engine import (
    concerned,
    credit,
    drill_through,
    midpoint,
    price_adjust,
    quote_depletion,
)
from bookcheck.reference_engine.allocation import in_time_order, pro_rata
from bookcheck.reference_engine.entitlements import allocate_with_overlays
from bookcheck.reference_engine.orders import ALL_OR_NONE, DISPLAYED, Order, Share

Fill = tuple[Order, int, Price]


def take(order: Order, bound: Price | None) -> None:
    """Trades the order against the book up to the bound, and never through the away market."""
    market, side = order.market, order.side
    top = market.book[side.opposite].top()
    if top is None or (bound and not market.pegged and side.is_beyond(top, bound)):
        return
    if price_adjust.may_not_take(order):
        return
    bound = side.tightest(bound, market.away[side.opposite])
    if price_adjust.is_on_bulk_port(order):
        bound = side.tightest(bound, price_adjust.market_maker_contra(order))
    if order.terms.all_or_none or order.terms.time_in_force is TimeInForce.FOK:
        whole = list(fills(order, bound))
        if sum(qty for _, qty, _ in whole) == order.open:
            execute_together(order, whole)
    elif market.exchange.rules.reads("breach-mid-sweep", "finishes"):
        execute_together(order, fills(order, bound))
    else:
        execute_one_by_one(order, bound)


def execute_together(order: Order, planned: Iterable[Fill]) -> None:
    """Credit limits are looked at only once the order has finished, and only if it traded."""
    firms: dict[str, None] = {}
    for resting, qty, price in planned:
        execute(order, resting, qty, price)
        firms[order.firm] = firms[resting.firm] = None
    for firm in firms:
        credit.review(firm, order.market.exchange)


def execute_one_by_one(order: Order, bound: Price | None) -> None:
    exchange = order.market.exchange
    planned = fills(order, bound)
    while order.open and (fill := next(planned, None)):
        resting, qty, price = fill
        execute(order, resting, qty, price)
        open_orders = len(exchange.orders)
        credit.review(order.terms.firm, exchange)
        credit.review(resting.terms.firm, exchange)
        if len(exchange.orders) < open_orders:
            # A breach cancelled orders, so the shares worked out for this price no longer hold.
            planned = fills(order, bound)


def fills(order: Order, bound: Price | None) -> Iterator[Fill]:
    """What the order would trade. It changes nothing, and the caller may execute as it goes."""
    market, side = order.market, order.side
    midpoint_on_arrival = midpoint.midpoint_of(market) if market.pegged else None
    left = order.open
    swept_displayed = False
    for price, queues in market.book[side.opposite]:
        if bound and side.is_beyond(price, bound):
            break
        for kind, queue in enumerate(queues):
            for resting, qty in allocate(order, kind, queue, left) if queue else ():
                left -= qty
                swept_displayed |= kind == DISPLAYED
                yield resting, qty, price
            if not left:
                return
    if bound and midpoint_on_arrival:
        yield from discretionary_fills(order, left, bound, midpoint_on_arrival, swept_displayed)


def allocate(order: Order, kind: int, interest: Iterable[Order], qty: int) -> list[Share]:
    exchange = order.market.exchange
    if price_adjust.is_on_bulk_port(order):
        interest = price_adjust.open_to_bulk_port(order, interest)
    if exchange.settings.allocation is Allocation.PRICE_TIME or kind == ALL_OR_NONE:
        return in_time_order(interest, qty)
    resting = list(interest)
    if kind == DISPLAYED and not drill_through.shuts_out_overlays(resting, exchange):
        return allocate_with_overlays(order, resting, qty)
    return pro_rata(resting, qty, exchange.rules)


def discretionary_fills(
    order: Order, left: int, bound: Price, middle: Price, swept_displayed: bool
) -> Iterator[Fill]:
    """An order that swept the displayed book on its way here has set off QDP by doing so."""
    market, contra = order.market, order.side.opposite
    price = midpoint.least_discretion(market, contra, bound, middle)
    for mdo in concerned.pegs_with_discretion(market, contra, price, middle):
        is_short = mdo.side is contra and mdo.ranked and contra.is_beyond(bound, mdo.ranked)
        if left and is_short and not (swept_displayed and mdo.terms.qdp):
            reach = midpoint.discretionary_price(mdo, middle)
            if reach and contra.reaches(reach, price):
                qty = min(left, mdo.open)
                left -= qty
                yield mdo, qty, price


def execute(order: Order, resting: Order, qty: int, price: Price) -> None:
    market = order.market
    exchange = market.exchange
    buy, sell = (
        (order.terms, resting.terms) if order.side is Side.BUY else (resting.terms, order.terms)
    )
    exchange.events.append(Trade(buy.id, sell.id, qty, price))
    exchange.accounts[buy.firm].bought += qty * price
    exchange.accounts[sell.firm].sold += qty * price
    market.record_sale(price)
    for party in (order, resting):
        party.open -= qty
        if party.ranked and party.queue == DISPLAYED and not exchange.trades_options:
            quote_depletion.note_execution(party)
        if not party.open:
            market.finish(party)
