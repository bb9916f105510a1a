"""Misreadings of Cboe 5.32 and 5.34."""

from collections.abc import Callable
from dataclasses import replace as with_fields
from fractions import Fraction

from msgspec.structs import replace

from bookcheck.exploration.faults.model import Fault, Substitution, stuck, swap
from bookcheck.exploration.faults.tampering import keeps_its_timestamp, misread
from bookcheck.protocol.commands import NewOrder
from bookcheck.protocol.prices import PENNY, Price, Side
from bookcheck.protocol.settings import BoundedPercent, Increment
from bookcheck.reference_engine.acceptance import objection
from bookcheck.reference_engine.exchange import Market
from bookcheck.reference_engine.fat_finger import buffer_from, is_fat_finger
from bookcheck.reference_engine.orders import Order
from bookcheck.reference_engine.price_adjust import (
    adjusts_once,
    displace_resting_aons,
    improved_price,
    in_order_of_receipt,
    is_cancelled_back,
    is_on_bulk_port,
    market_maker_contra,
    must_not_lock,
    note_adjustment,
    permitted_price,
)
from bookcheck.reference_engine.rules import Amendment

_B = "Cboe-5.32(b)"
_FAT_FINGER = "Cboe-5.34(a)(5)"


def _locks_allowed(order: Order, price: Price) -> Price:
    return price if price == must_not_lock(order) else permitted_price(order, price)


def _moves_only_once(order: Order) -> Price | None:
    price = improved_price(order)
    if price:
        order.first_locked = price
    return price


def _returns_to_limit(order: Order) -> Price | None:
    if improved_price(order) and order.first_locked:
        order.first_locked = None
    return improved_price(order)


def _follows_both_ways(order: Order) -> Price | None:
    price = permitted_price(order, order.working_price or PENNY)
    return price if price > 0 and price != order.ranked else None


def _follows_away_alone(order: Order) -> None:
    if order.market.away[order.side.opposite] == must_not_lock(order):
        note_adjustment(order)


def _away_ignored_on_bulk_port(order: Order) -> Price | None:
    is_book_only = is_on_bulk_port(order) and not order.terms.post_only
    return (is_book_only and market_maker_contra(order)) or must_not_lock(order)


def _buffer(change: Callable[[BoundedPercent], BoundedPercent]) -> Substitution:
    return swap(buffer_from, lambda base, limit, rules: buffer_from(base, change(limit), rules))


def _checked_while_queuing(market: Market, side: Side, price: Price) -> bool:
    exchange = market.exchange
    was_open, exchange.is_open = exchange.is_open, True
    fails = is_fat_finger(market, side, price)
    exchange.is_open = was_open
    return fails


def _orders_checked_too(terms: NewOrder, market: Market) -> str | None:
    if terms.price and is_fat_finger(market, terms.side, terms.price):
        return "it fails the fat finger check"
    return objection(terms, market)


FAULTS = (
    Fault(
        "always-cancelled-back",
        f"{_B}(1)",
        "An order with no instruction is cancelled back.",
        swap(is_cancelled_back, lambda order, price: True),
    ),
    Fault(
        "cancel-back-ignored",
        f"{_B}(1)",
        "A Cancel Back order is adjusted.",
        misread(lambda terms: terms.cancel_back, cancel_back=False),
    ),
    Fault(
        "only-crosses-adjusted",
        f"{_B}(1)(A)",
        "An order may lock the market.",
        swap(permitted_price, _locks_allowed),
    ),
    Fault(
        "adjusts-by-a-penny",
        f"{_B}(1)(A)",
        "The adjustment is 0.01 whatever the increment.",
        swap(Increment.behind, lambda self, price, side, *_: side.advance(price, -PENNY)),
    ),
    Fault(
        "adjusts-by-contra-tick",
        f"{_B}(1)(A)",
        "At 3.00 the adjustment is the tick above it.",
        swap(Increment.behind, lambda self, price, side, *_: side.advance(price, -self.at(price))),
    ),
    Fault(
        "aon-never-adjusted",
        f"{_B}(1)(B)",
        "An incoming AON order rests at its limit, whatever it crosses.",
        swap(
            permitted_price,
            lambda order, price: (
                price if order.terms.all_or_none else permitted_price(order, price)
            ),
        ),
    ),
    Fault(
        "bulk-takes-market-makers",
        f"{_B}(1)(C)(i)",
        "A Book Only bulk-port order trades with market makers.",
        swap(is_on_bulk_port, lambda order: False),
    ),
    Fault(
        "only-quotes-are-bulk",
        f"{_B}(1)(C)(i)",
        "An order on a bulk port is handled like any other.",
        misread(lambda terms: terms.bulk_port, bulk_port=False),
    ),
    Fault(
        "bulk-ignores-better-away",
        f"{_B}(1)(C)(i)",
        "The market maker's price counts even when the away market is better.",
        swap(must_not_lock, _away_ignored_on_bulk_port),
    ),
    Fault(
        "2021-not-applied",
        f"{_B}(1)(C)(i)",
        "An order that locks a market maker is always cancelled.",
        stuck(Amendment.BULK_PRICE_ADJUST, in_force=False),
    ),
    Fault(
        "resting-aon-stays",
        f"{_B}(1)(C)(ii)",
        "A resting AON order stays where it is locked.",
        swap(displace_resting_aons, lambda order, price: None),
    ),
    Fault(
        "only-crossed-aon-moves",
        f"{_B}(1)(C)(ii)",
        "A resting AON order moves only when it is crossed.",
        swap(
            displace_resting_aons,
            lambda order, price: (
                None
                if order.market.book[order.side.opposite].top() == price
                else displace_resting_aons(order, price)
            ),
        ),
    ),
    Fault(
        "never-readjusted",
        f"{_B}(2)",
        "An adjusted order never moves again.",
        swap(improved_price, lambda order: None),
    ),
    Fault(
        "readjusted-for-away-alone",
        f"{_B}(2)",
        "Only a change in the away market frees an order.",
        swap(note_adjustment, _follows_away_alone),
    ),
    Fault(
        "readjustment-keeps-timestamp",
        f"{_B}(2)",
        "An order keeps its timestamp when it moves.",
        keeps_its_timestamp(lambda order: order in order.market.adjusted),
    ),
    Fault(
        "single-is-multiple",
        f"{_B}(2)(A)",
        "A single adjustment follows the market.",
        swap(adjusts_once, lambda order: False),
    ),
    Fault(
        "single-returns-to-limit",
        f"{_B}(2)(A)",
        "A single adjustment goes past the price that it locked.",
        swap(improved_price, _returns_to_limit),
    ),
    Fault(
        "bulk-messages-adjust-often",
        f"{_B}(2)(A)",
        "A bulk message may have multiple adjustment.",
        swap(
            adjusts_once,
            lambda order: adjusts_once(with_fields(order, terms=replace(order.terms, quote=False))),
        ),
    ),
    Fault(
        "multiple-is-single",
        f"{_B}(2)(B)",
        "Multiple adjustment is handled as single.",
        swap(adjusts_once, lambda order: True),
    ),
    Fault(
        "multiple-moves-once",
        f"{_B}(2)(B)",
        "Multiple adjustment follows the market only once.",
        swap(improved_price, _moves_only_once),
    ),
    Fault(
        "readjusted-latest-first",
        f"{_B}(3)",
        "The latest order is re-ranked first.",
        swap(in_order_of_receipt, lambda market: in_order_of_receipt(market)[::-1]),
    ),
    Fault(
        "readjusted-by-limit",
        f"{_B}(3)",
        "The order with the best limit is re-ranked first.",
        swap(
            in_order_of_receipt,
            lambda market: sorted(
                in_order_of_receipt(market), key=lambda order: -order.side.sign * (order.limit or 0)
            ),
        ),
    ),
    Fault(
        "readjusted-backward",
        f"{_B}(3)",
        "An adjusted order retreats as the market comes toward it.",
        swap(improved_price, _follows_both_ways),
    ),
    Fault(
        "bulk-cancel-back-adjusted",
        "Cboe-5.32(c)(6)",
        "A Cancel Back bulk-port order is adjusted.",
        misread(lambda terms: terms.quote or terms.bulk_port, cancel_back=False),
    ),
    Fault(
        "2021-applied-early",
        "Cboe-5.32(c)(6)",
        "The 2021 changes apply before their date.",
        stuck(Amendment.BULK_PRICE_ADJUST, in_force=True),
    ),
    Fault(
        "fat-finger-at-buffer",
        _FAT_FINGER,
        "A price exactly one buffer through is rejected.",
        swap(
            buffer_from,
            lambda base, limit, rules: buffer_from(base, limit, rules) - Fraction(1, 2),
        ),
    ),
    Fault(
        "fat-finger-without-minimum",
        _FAT_FINGER,
        "The buffer has no minimum.",
        _buffer(lambda limit: replace(limit, minimum=Price(0))),
    ),
    Fault(
        "fat-finger-without-maximum",
        _FAT_FINGER,
        "The buffer has no maximum.",
        _buffer(lambda limit: replace(limit, maximum=Price(10**15))),
    ),
    Fault(
        "fat-finger-bids-only",
        _FAT_FINGER,
        "Offers are not checked.",
        swap(
            is_fat_finger,
            lambda market, side, price: side is Side.BUY and is_fat_finger(market, side, price),
        ),
    ),
    Fault(
        "fat-finger-while-queuing",
        _FAT_FINGER,
        "The check applies before the opening.",
        swap(is_fat_finger, _checked_while_queuing),
    ),
    Fault(
        "fat-finger-checks-orders",
        _FAT_FINGER,
        "Orders are checked as well as bulk messages.",
        swap(objection, _orders_checked_too),
    ),
)
