"""Defects that an engine has in stocks alone, so that no scenario in options can catch them."""

from collections.abc import Callable, Iterable
from typing import Any

from bookcheck.exploration.faults.foundations import (
    change_and_requeue,
    change_in_place,
    take_ignoring_away,
)
from bookcheck.exploration.faults.model import F, Fault, Substitution, swap
from bookcheck.protocol.commands import NewOrder, Replace, TimeInForce
from bookcheck.protocol.prices import Price
from bookcheck.reference_engine.exchange import Exchange, Market
from bookcheck.reference_engine.hidden_orders import give_way, overtaken
from bookcheck.reference_engine.matching import Fill, execute, execute_together, take
from bookcheck.reference_engine.order_flow import change, receive
from bookcheck.reference_engine.orders import DISPLAYED, HIDDEN, Order
from bookcheck.reference_engine.price_adjust import must_not_cross
from bookcheck.reference_engine.sessions import end_trading_day
from bookcheck.steps.loading.selection import FOUNDATIONS


def _in_stocks(right: F, wrong: F) -> Substitution:
    """For a function whose first argument is an order or the exchange."""

    def either(first: Order | Exchange, *rest: Any) -> Any:
        exchange = first.market.exchange if isinstance(first, Order) else first
        return (right if exchange.trades_options else wrong)(first, *rest)

    return swap(right, either)


def _cancel_overtaken(market: Market) -> None:
    for side in market.book:
        for order in overtaken(market, side):
            market.cancel(order, "the away market crossed it")


def _expires(when: Callable[[Order], bool]) -> Substitution:
    def end_day(exchange: Exchange) -> None:
        for order in list(filter(when, exchange.orders.values())):
            order.market.cancel(order, "it expired")
        end_trading_day(exchange)

    return _in_stocks(end_trading_day, end_day)


def _outlives_its_day(when: Callable[[Order], bool]) -> Substitution:
    def end_day(exchange: Exchange) -> None:
        spared = {id: order for id, order in exchange.orders.items() if when(order)}
        for id in spared:
            del exchange.orders[id]
        end_trading_day(exchange)
        exchange.orders |= spared

    return _in_stocks(end_trading_day, end_day)


def _change_and_display(exchange: Exchange, command: Replace) -> None:
    order = exchange.orders.get(command.id)
    if order and order.queue == HIDDEN and command.price != order.limit:
        order.market.lift(order)
        order.queue, order.is_quoted = DISPLAYED, True
    change(exchange, command)


def _hidden_ranks_as_displayed(terms: NewOrder, market: Market) -> Order:
    order = receive(terms, market)
    if order.queue == HIDDEN and not market.exchange.trades_options:
        order.queue = DISPLAYED
    return order


def _not_counted(when: Callable[[Order], object]) -> Substitution:
    """The trades of such orders are left out of the day's totals."""

    def execute_off_the_books(order: Order, resting: Order, qty: int, price: Price) -> None:
        execute(order, resting, qty, price)
        for party in filter(when, (order, resting)):
            account = party.market.exchange.accounts[party.firm]
            if party.side.sign > 0:
                account.bought -= qty * price
            else:
                account.sold -= qty * price

    return swap(execute, execute_off_the_books)


def _unreviewed(order: Order, planned: Iterable[Fill]) -> None:
    for resting, qty, price in planned:
        execute(order, resting, qty, price)


_GROSS = "EDGX-11.10.03(a)(1)"

FAULTS = (
    Fault(
        "stock-trades-through-away",
        FOUNDATIONS,
        "A stock order takes our book at a worse price than the away market's.",
        _in_stocks(take, take_ignoring_away),
    ),
    Fault(
        "hidden-rests-through-away",
        FOUNDATIONS,
        "A hidden stock order comes to rest at a price that crosses the away market.",
        _in_stocks(must_not_cross, lambda order: None),
    ),
    Fault(
        "hidden-keeps-stale-price",
        FOUNDATIONS,
        "A hidden order still trades at a price that the away market has moved through.",
        swap(give_way, lambda market: None),
    ),
    Fault(
        "overtaken-hidden-cancelled",
        FOUNDATIONS,
        "A hidden order is cancelled when the away market moves through it.",
        swap(give_way, _cancel_overtaken),
    ),
    Fault(
        "hidden-queues-with-displayed",
        FOUNDATIONS,
        "A hidden stock order trades ahead of a later displayed one at its price.",
        swap(receive, _hidden_ranks_as_displayed),
    ),
    Fault(
        "replace-displays-hidden",
        FOUNDATIONS,
        "A hidden stock order is displayed once its price is changed.",
        _in_stocks(change, _change_and_display),
    ),
    Fault(
        "stock-size-cut-loses-place",
        FOUNDATIONS,
        "A stock order loses its place when its size is cut.",
        _in_stocks(change, change_and_requeue),
    ),
    Fault(
        "stock-size-rise-keeps-place",
        FOUNDATIONS,
        "A stock order keeps its place when its size is raised.",
        _in_stocks(change, change_in_place),
    ),
    Fault(
        "stock-day-order-survives",
        FOUNDATIONS,
        "A Day order in a stock outlives the close.",
        _outlives_its_day(lambda order: order.terms.time_in_force is TimeInForce.DAY),
    ),
    Fault(
        "hidden-day-order-survives",
        FOUNDATIONS,
        "A hidden order in a stock outlives the close.",
        _outlives_its_day(lambda order: order.queue == HIDDEN),
    ),
    Fault(
        "stock-gtc-expires",
        FOUNDATIONS,
        "A GTC order in a stock ends with the day.",
        _expires(lambda order: order.terms.time_in_force is TimeInForce.GTC),
    ),
    Fault(
        "stock-gtd-expires-early",
        FOUNDATIONS,
        "A GTD order in a stock ends with its first day.",
        _expires(lambda order: order.terms.time_in_force is TimeInForce.GTD),
    ),
    Fault(
        "credit-omits-hidden",
        _GROSS,
        "A hidden order's trades do not count toward the limit.",
        _not_counted(lambda order: order.terms.displayed is False),
    ),
    Fault(
        "credit-omits-pegs",
        _GROSS,
        "An MDO's trades do not count toward the limit.",
        _not_counted(lambda order: order.terms.mdo),
    ),
    Fault(
        "credit-omits-stops",
        _GROSS,
        "A triggered stop's trades do not count toward the limit.",
        _not_counted(lambda order: order.terms.stop_price),
    ),
    Fault(
        "credit-omits-market-orders",
        _GROSS,
        "A market order's trades do not count toward the limit.",
        _not_counted(lambda order: order.terms.price is None),
    ),
    Fault(
        "credit-untested-after-fok",
        _GROSS,
        "No limit is tested after an FOK or AON order has traded.",
        swap(execute_together, _unreviewed),
    ),
)
