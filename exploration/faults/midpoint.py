"""Misreadings of EDGX 11.8(g)."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace as with_fields

from bookcheck.exploration.faults.model import Fault, Substitution, misstated, swap
from bookcheck.exploration.faults.tampering import misread
from bookcheck.protocol.commands import Cancel
from bookcheck.protocol.prices import PENNY, Price
from bookcheck.reference_engine.concerned import pegs_with_discretion
from bookcheck.reference_engine.exchange import Exchange, Market
from bookcheck.reference_engine.midpoint import (
    discretionary_price,
    has_foreign_terms,
    in_priority,
    least_discretion,
    midpoint_of,
    pegged_price,
)
from bookcheck.reference_engine.nbbo import adds_up_to, can_set_nbbo
from bookcheck.reference_engine.order_flow import cancel
from bookcheck.reference_engine.orders import DISPLAYED, Order
from bookcheck.reference_engine.quote_depletion import (
    default_pegged_price,
    hides_by_default,
    is_active,
    is_restrained,
    note_execution,
)

_MDO = "EDGX-11.8(g)"
_QDP = "EDGX-11.8(g)(10)"


def _midpoint_on_a_penny(market: Market) -> Price | None:
    middle = midpoint_of(market)
    return middle and Price(middle - middle % PENNY)


def _wider_range(far_end: Callable[[Order, Price | None], Price | None]) -> Substitution:
    """The engine looks only at pegs whose true range holds a price, so that has to go too."""

    @contextmanager
    def substitute() -> Iterator[None]:
        every_peg = swap(pegs_with_discretion, lambda market, *_: in_priority(market))
        with swap(discretionary_price, far_end)(), every_peg():
            yield

    return substitute


def _depleted_below(size: Callable[[int], int]) -> Substitution:
    def note(order: Order) -> None:
        with swap(adds_up_to, lambda orders, lot: adds_up_to(orders, size(lot)))():
            note_execution(order)

    return swap(note_execution, note)


def _cancel_depletes(exchange: Exchange, command: Cancel) -> None:
    order = exchange.orders.get(command.id)
    if order and order.ranked and order.queue == DISPLAYED:
        size, order.open = order.open, 0
        note_execution(order)
        order.open = size
    cancel(exchange, command)


FAULTS = (
    Fault(
        "mdo-sets-the-nbbo",
        _MDO,
        "A displayed MDO holds up the NBBO that it pegs to.",
        swap(can_set_nbbo, lambda order: not order.terms.offset and not order.terms.qdp),
    ),
    Fault(
        "mdo-never-moves",
        _MDO,
        "An MDO stays at its first pegged price.",
        swap(pegged_price, lambda order: order.ranked or pegged_price(order)),
    ),
    Fault(
        "peg-ignores-limit",
        _MDO,
        "The peg passes the limit.",
        swap(pegged_price, lambda order: pegged_price(with_fields(order, limit=None))),
    ),
    Fault(
        "offset-ignored",
        _MDO,
        "An offset is ignored.",
        misread(lambda terms: terms.offset, offset=Price(0)),
    ),
    Fault(
        "no-discretion",
        _MDO,
        "An MDO trades only at its peg.",
        swap(discretionary_price, lambda order, middle: None),
    ),
    Fault(
        "discretion-ignores-limit",
        _MDO,
        "Discretion passes the limit.",
        _wider_range(lambda order, middle: discretionary_price(order, middle) and middle),
    ),
    Fault(
        "discretion-short-of-midpoint",
        _MDO,
        "Discretion stops short of the midpoint.",
        swap(
            discretionary_price,
            lambda order, middle: discretionary_price(
                order, middle and order.side.advance(middle, -1)
            ),
        ),
    ),
    Fault(
        "discretion-past-midpoint",
        _MDO,
        "Discretion goes a tick past the midpoint.",
        _wider_range(
            lambda order, middle: discretionary_price(
                order, middle and order.side.advance(middle, PENNY)
            ),
        ),
    ),
    Fault(
        "full-discretion",
        _MDO,
        "An MDO uses all its discretion.",
        swap(
            least_discretion, lambda market, side, asked, middle: side.best(asked, middle) or middle
        ),
    ),
    Fault(
        "midpoint-rounded",
        _MDO,
        "The midpoint is rounded down to a penny.",
        swap(midpoint_of, _midpoint_on_a_penny),
    ),
    Fault(
        "pegs-move-latest-first",
        _MDO,
        "Pegs are repriced latest first.",
        swap(in_priority, lambda market: in_priority(market)[::-1]),
    ),
    Fault(
        "mdo-takes-any-terms",
        _MDO,
        "An MDO may be IOC, or displayed ahead of its peg.",
        swap(has_foreign_terms, lambda terms: False),
    ),
    Fault(
        "qdp-never-starts",
        _QDP,
        "No execution starts an active period.",
        swap(note_execution, lambda order: None),
    ),
    Fault(
        "qdp-restrains-every-mdo",
        _QDP,
        "An MDO without QDP loses its discretion too.",
        swap(is_restrained, lambda order: is_active(order.market, order.side)),
    ),
    Fault(
        "qdp-restrains-both-sides",
        _QDP,
        "A depleted bid restrains sells too.",
        swap(
            is_active,
            lambda market, side: is_active(market, side) or is_active(market, side.opposite),
        ),
    ),
    Fault(
        "qdp-at-a-round-lot",
        _QDP,
        "Exactly a round lot left counts as depleted.",
        _depleted_below(lambda lot: lot + 1),
    ),
    Fault(
        "qdp-only-when-emptied",
        _QDP,
        "The quote must be wholly executed.",
        _depleted_below(lambda lot: 1),
    ),
    Fault(
        "qdp-lot-always-100",
        _QDP,
        "Depletion is measured against 100 shares.",
        _depleted_below(lambda lot: 100),
    ),
    Fault(
        "qdp-started-by-cancel",
        _QDP,
        "A cancellation starts an active period.",
        swap(cancel, _cancel_depletes),
    ),
    Fault(
        "qdp-never-refreshed",
        _QDP,
        "A second execution does not refresh the period.",
        swap(
            note_execution,
            lambda order: None if is_active(order.market, order.side) else note_execution(order),
        ),
    ),
    Fault(
        "qdp-a-microsecond-short",
        _QDP,
        "The period ends a microsecond early.",
        misstated("qdp_period", lambda period: period - 1),
    ),
    Fault(
        "qdp-two-microseconds-long",
        _QDP,
        "The period ends two microseconds late.",
        misstated("qdp_period", lambda period: period + 2),
    ),
    Fault(
        "qdp-displayed-by-default",
        _QDP,
        "An MDO with QDP is displayed by default.",
        swap(hides_by_default, lambda terms: False),
    ),
    Fault(
        "qdp-no-default-offset",
        _QDP,
        "An MDO with QDP has no offset by default.",
        swap(default_pegged_price, lambda peg, side, *_: peg),
    ),
    Fault(
        "qdp-offset-always-a-penny",
        _QDP,
        "The default offset is 0.01 under a dollar too.",
        swap(default_pegged_price, lambda peg, side, *_: side.advance(peg, -PENNY)),
    ),
    Fault(
        "qdp-offset-cannot-be-chosen",
        _QDP,
        "The user's own offset is ignored.",
        misread(lambda terms: terms.qdp, offset=None),
    ),
    Fault(
        "qdp-cannot-be-displayed",
        _QDP,
        "The user's choice to display is ignored.",
        misread(lambda terms: terms.qdp, displayed=None),
    ),
)
