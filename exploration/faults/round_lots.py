"""Misreadings of EDGX 11.6(s)(1) and 11.20(d)(1)."""

from bookcheck.exploration.faults.model import Fault, stuck, swap
from bookcheck.protocol.prices import Side
from bookcheck.reference_engine.exchange import Market
from bookcheck.reference_engine.nbbo import can_set_nbbo, holds_a_lot, is_protected
from bookcheck.reference_engine.obligation import (
    identified_by,
    identify_interest,
    meets_obligation,
    quotes_a_side,
    unit_of_trading,
)
from bookcheck.reference_engine.rules import Amendment

_ROUND_LOT = "EDGX-11.6(s)(1)"
_OBLIGATION = "EDGX-11.20(d)(1)"


def _hidden_counts(firm: str, market: Market, side: Side) -> bool:
    resting = identified_by(firm, (order for _, order in market.book[side].takeable()))
    return any(order.open >= unit_of_trading(market.exchange) for order in resting)


FAULTS = (
    Fault(
        "round-lot-always-100",
        _ROUND_LOT,
        "A round lot is always 100 shares.",
        swap(
            is_protected,
            lambda orders, exchange: holds_a_lot(filter(can_set_nbbo, orders), 100, exchange),
        ),
    ),
    Fault(
        "odd-lots-protected",
        _ROUND_LOT,
        "An odd lot sets the NBBO.",
        swap(is_protected, lambda orders, exchange: any(map(can_set_nbbo, orders))),
    ),
    Fault(
        "exact-round-lot-unprotected",
        _ROUND_LOT,
        "A quotation needs more than a round lot.",
        swap(
            is_protected,
            lambda orders, exchange: is_protected(
                (each for each in orders if each.open != exchange.settings.round_lot), exchange
            ),
        ),
    ),
    Fault(
        "protected-by-first-size",
        _ROUND_LOT,
        "An order stays protected when it trades down to an odd lot.",
        swap(
            is_protected,
            lambda orders, exchange: any(
                each.terms.qty >= exchange.settings.round_lot
                for each in filter(can_set_nbbo, orders)
            ),
        ),
    ),
    Fault(
        "2025-not-applied",
        _OBLIGATION,
        "The obligation's unit stays at 100 shares.",
        stuck(Amendment.LISTING_ROUND_LOT, in_force=False),
    ),
    Fault(
        "2025-applied-early",
        _OBLIGATION,
        "The 2025 change applies before its date.",
        stuck(Amendment.LISTING_ROUND_LOT, in_force=True),
    ),
    Fault(
        "one-side-is-enough",
        _OBLIGATION,
        "A quote on one side meets the obligation.",
        swap(
            quotes_a_side,
            lambda firm, market, side: any(quotes_a_side(firm, market, each) for each in Side),
        ),
    ),
    Fault(
        "any-size-is-enough",
        _OBLIGATION,
        "An odd lot meets the obligation.",
        swap(unit_of_trading, lambda exchange: 1),
    ),
    Fault(
        "unidentified-interest-counts",
        _OBLIGATION,
        "Any order of the firm meets the obligation.",
        swap(identified_by, lambda firm, orders: [each for each in orders if each.firm == firm]),
    ),
    Fault(
        "other-firms-count",
        _OBLIGATION,
        "Another firm's quote meets the obligation.",
        swap(
            identified_by,
            lambda firm, orders: [each for each in orders if each.terms.quote or each.identified],
        ),
    ),
    Fault(
        "hidden-interest-counts",
        _OBLIGATION,
        "Hidden interest meets the obligation.",
        swap(quotes_a_side, _hidden_counts),
    ),
    Fault(
        "existing-interest-ignored",
        _OBLIGATION,
        "Identifying an existing order does nothing.",
        swap(identify_interest, lambda exchange, request: None),
    ),
    Fault(
        "obliged-at-all-hours",
        _OBLIGATION,
        "The obligation applies outside regular hours.",
        swap(
            meets_obligation,
            lambda firm, market: (
                not market.exchange.is_registered(firm)
                or all(quotes_a_side(firm, market, side) for side in Side)
            ),
        ),
    ),
)
