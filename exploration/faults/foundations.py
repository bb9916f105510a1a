"""Defects in plain matching, of the kinds that real engines have."""

from collections.abc import Sequence

from msgspec.structs import replace

from bookcheck.exploration.faults.model import Fault, swap
from bookcheck.exploration.faults.tampering import misread
from bookcheck.protocol.commands import Cancel, Replace, TimeInForce
from bookcheck.protocol.events import ChangeRejected, Replaced
from bookcheck.protocol.prices import Price
from bookcheck.reference_engine.allocation import in_time_order, pro_rata, total
from bookcheck.reference_engine.entry import rest, work
from bookcheck.reference_engine.exchange import Exchange
from bookcheck.reference_engine.matching import execute, fills, take
from bookcheck.reference_engine.order_flow import cancel, change, only_reduces
from bookcheck.reference_engine.orders import Order, Share
from bookcheck.reference_engine.rules import Rules
from bookcheck.reference_engine.sessions import lasts_until
from bookcheck.reference_engine.stops import is_reached, release
from bookcheck.steps.loading.selection import FOUNDATIONS


def _requeue(order: Order) -> None:
    if price := order.ranked:
        order.market.lift(order)
        order.market.rank(order, price)


def _execute_and_requeue(order: Order, resting: Order, qty: int, price: Price) -> None:
    execute(order, resting, qty, price)
    _requeue(resting)


def change_and_requeue(exchange: Exchange, command: Replace) -> None:
    change(exchange, command)
    if order := exchange.orders.get(command.id):
        _requeue(order)


def change_in_place(exchange: Exchange, command: Replace) -> None:
    order = exchange.orders.get(command.id)
    if order and order.limit == command.price:
        order.open = command.qty + 1
    change(exchange, command)


def _change_without_matching(exchange: Exchange, command: Replace) -> None:
    order = exchange.orders.get(command.id)
    if order and order.ranked and command.price and command.price != order.limit:
        exchange.events.append(Replaced(command.id, command.qty, command.price))
        order.open, order.limit, order.reported = command.qty, command.price, command.price
        rest(order, command.price)
    else:
        change(exchange, command)


def _change_and_forget_post_only(exchange: Exchange, command: Replace) -> None:
    if order := exchange.orders.get(command.id):
        order.terms = replace(order.terms, post_only=False)
    change(exchange, command)


def _cancel_only_on_book(exchange: Exchange, command: Cancel) -> None:
    order = exchange.orders.get(command.id)
    if order and order in order.market.stops:
        exchange.events.append(ChangeRejected(command.id, "it is not on the book"))
    else:
        cancel(exchange, command)


def _rest_at_sentinel(order: Order) -> None:
    if order.working_price is None:
        order.limit = Price(10**11 if order.side.sign > 0 else 1)
    work(order)


def _remainder_to_first(orders: Sequence[Order], qty: int, rules: Rules) -> list[Share]:
    size = sum(order.open for order in orders)
    shares = [(order, min(qty, size) * order.open // size) for order in orders]
    if shares:
        shares[0] = orders[0], min(orders[0].open, shares[0][1] + min(qty, size) - total(shares))
    return [share for share in shares if share[1]]


def take_ignoring_away(order: Order, bound: Price | None) -> None:
    away, contra = order.market.away, order.side.opposite
    price, away[contra] = away[contra], None
    take(order, bound)
    away[contra] = price


FAULTS = (
    Fault(
        "last-in-first-out",
        FOUNDATIONS,
        "The latest order at a price trades first.",
        swap(in_time_order, lambda orders, qty: in_time_order(reversed(list(orders)), qty)),
    ),
    Fault(
        "largest-first",
        FOUNDATIONS,
        "The largest order at a price trades first.",
        swap(
            in_time_order,
            lambda orders, qty: in_time_order(sorted(orders, key=lambda each: -each.open), qty),
        ),
    ),
    Fault(
        "trades-at-incoming-price",
        FOUNDATIONS,
        "A trade is at the incoming order's limit.",
        swap(
            execute,
            lambda order, resting, qty, price: execute(order, resting, qty, order.limit or price),
        ),
    ),
    Fault(
        "partial-fill-loses-place",
        FOUNDATIONS,
        "A partial fill sends an order to the back.",
        swap(execute, _execute_and_requeue),
    ),
    Fault(
        "size-cut-loses-place",
        FOUNDATIONS,
        "A smaller size sends an order to the back.",
        swap(change, change_and_requeue),
    ),
    Fault(
        "size-rise-keeps-place",
        FOUNDATIONS,
        "A larger size keeps an order's place.",
        swap(change, change_in_place),
    ),
    Fault(
        "replace-does-not-match",
        FOUNDATIONS,
        "A new price leaves the book locked or crossed.",
        swap(change, _change_without_matching),
    ),
    Fault(
        "replace-drops-post-only",
        FOUNDATIONS,
        "A Post Only order takes after a replace.",
        swap(change, _change_and_forget_post_only),
    ),
    Fault(
        "fok-part-fills",
        FOUNDATIONS,
        "FOK is handled as IOC.",
        misread(
            lambda terms: terms.time_in_force is TimeInForce.FOK, time_in_force=TimeInForce.IOC
        ),
    ),
    Fault(
        "ioc-rests",
        FOUNDATIONS,
        "IOC is handled as Day.",
        misread(
            lambda terms: terms.time_in_force is TimeInForce.IOC, time_in_force=TimeInForce.DAY
        ),
    ),
    Fault(
        "gtc-expires",
        FOUNDATIONS,
        "GTC is handled as Day.",
        misread(
            lambda terms: terms.time_in_force is TimeInForce.GTC, time_in_force=TimeInForce.DAY
        ),
    ),
    Fault(
        "gtd-never-expires",
        FOUNDATIONS,
        "GTD is handled as GTC.",
        swap(lasts_until, lambda terms, day: terms.expires is not None or lasts_until(terms, day)),
    ),
    Fault(
        "on-close-trades-at-once",
        FOUNDATIONS,
        "An on-close order does not wait.",
        misread(
            lambda terms: terms.time_in_force is TimeInForce.ON_CLOSE, time_in_force=TimeInForce.DAY
        ),
    ),
    Fault(
        "aon-ignored",
        FOUNDATIONS,
        "An AON order fills in part.",
        misread(lambda terms: terms.all_or_none, all_or_none=False),
    ),
    Fault(
        "aon-through-limit",
        FOUNDATIONS,
        "An AON order counts interest beyond its limit.",
        swap(fills, lambda order, bound: fills(order, None if order.terms.all_or_none else bound)),
    ),
    Fault(
        "post-only-takes",
        FOUNDATIONS,
        "Post Only is ignored.",
        misread(lambda terms: terms.post_only, post_only=False),
    ),
    Fault(
        "market-rests-at-sentinel",
        FOUNDATIONS,
        "What a market order cannot trade rests at an extreme price.",
        swap(work, _rest_at_sentinel),
    ),
    Fault(
        "stop-needs-trade-through",
        FOUNDATIONS,
        "A stop triggers only beyond its price.",
        swap(
            is_reached,
            lambda order, price: price != order.terms.stop_price and is_reached(order, price),
        ),
    ),
    Fault(
        "stop-needs-exact-price",
        FOUNDATIONS,
        "A stop triggers only at exactly its price.",
        swap(is_reached, lambda order, price: price == order.terms.stop_price),
    ),
    Fault(
        "stops-latest-first",
        FOUNDATIONS,
        "Stops triggered together go latest first.",
        swap(release, lambda orders, market: release(reversed(list(orders)), market)),
    ),
    Fault(
        "stop-cannot-be-cancelled",
        FOUNDATIONS,
        "An untriggered stop cannot be cancelled.",
        swap(cancel, _cancel_only_on_book),
    ),
    Fault(
        "pro-rata-remainder-to-first",
        FOUNDATIONS,
        "All of a pro-rata remainder goes to the earliest order.",
        swap(pro_rata, _remainder_to_first),
    ),
    Fault(
        "pro-rata-is-price-time",
        FOUNDATIONS,
        "Pro-rata is handled as price-time.",
        swap(pro_rata, lambda orders, qty, rules: in_time_order(orders, qty)),
    ),
    Fault(
        "smaller-quote-loses-place",
        FOUNDATIONS,
        "A smaller quote goes to the back.",
        swap(only_reduces, lambda order, terms: False),
    ),
    Fault(
        "trades-through-away",
        FOUNDATIONS,
        "An order trades through the away market.",
        swap(take, take_ignoring_away),
    ),
    Fault(
        "hidden-ranks-as-displayed",
        FOUNDATIONS,
        "Hidden orders queue with displayed ones.",
        misread(lambda terms: terms.displayed is False and not terms.mdo, displayed=None),
    ),
)
