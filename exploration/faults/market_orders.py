"""Misreadings of EDGX 21.17's opening paragraph, (a)(1) and (a)(5)."""

from collections.abc import Callable

from bookcheck.exploration.faults.model import Fault, Substitution, misstated, swap
from bookcheck.protocol.commands import NewOrder, TimeInForce
from bookcheck.protocol.prices import ZERO, Price, Side
from bookcheck.reference_engine.acceptance import objection
from bookcheck.reference_engine.drill_through import in_progress
from bookcheck.reference_engine.exchange import Market
from bookcheck.reference_engine.market_orders import (
    converted_limit,
    fails_width_check,
    is_exempt_from_width,
    market_is_too_wide,
    survives_without_contra,
)
from bookcheck.reference_engine.members import Members
from bookcheck.reference_engine.nbbo import national_best, two_sided
from bookcheck.reference_engine.orders import Order
from bookcheck.reference_engine.requests import disable_protection
from bookcheck.reference_engine.sessions import lasts_until


def _also_rejects(test: Callable[[NewOrder, Market], object]) -> Substitution:
    return swap(
        objection,
        lambda terms, market: "refused" if test(terms, market) else objection(terms, market),
    )


def _is_wide(market: Market) -> bool:
    nbbo, limit = two_sided(market), market.exchange.settings.market_width
    return bool(nbbo and limit and market_is_too_wide(nbbo, limit))


def _width_of_our_book_alone(order: Order) -> bool:
    market = order.market
    away, market.away = market.away, dict.fromkeys(Side)
    fails = fails_width_check(order)
    market.away = away
    return fails


def _never_joins(order: Order) -> bool:
    with swap(in_progress, lambda market, side: None)():
        return survives_without_contra(order)


def _buy_converts_too(order: Order) -> bool:
    if order.side is Side.SELL:
        return survives_without_contra(order)
    order.limit = (
        national_best(order.market, Side.BUY) or order.market.exchange.settings.increment.below
    )
    return True


def _buy_joins_too(order: Order) -> bool:
    if order.side is Side.SELL:
        return survives_without_contra(order)
    order.drill = in_progress(order.market, Side.BUY)
    return order.drill is not None


def _converts_up_to(offer: str) -> Substitution:
    return misstated("no_bid_offer", lambda _: Price.parse(offer))


FAULTS = (
    Fault(
        "protection-can-be-disabled",
        "EDGX-21.17",
        "A user may switch a protection off.",
        swap(disable_protection, lambda exchange, request: None),
    ),
    Fault(
        "options-settings-shared-widely",
        "EDGX-21.17",
        "Any firm may see a user's risk settings.",
        swap(Members.may_see, lambda self, firm, mpid: True),
    ),
    Fault(
        "width-at-limit-rejected",
        "EDGX-21.17(a)(1)",
        "A width equal to the limit is too wide.",
        swap(market_is_too_wide, lambda nbbo, limit: nbbo.width >= limit.of(nbbo.midpoint)),
    ),
    Fault(
        "width-of-the-offer",
        "EDGX-21.17(a)(1)",
        "The percentage is of the offer.",
        swap(market_is_too_wide, lambda nbbo, limit: nbbo.width > limit.of(nbbo.offer)),
    ),
    Fault(
        "width-of-the-bid",
        "EDGX-21.17(a)(1)",
        "The percentage is of the bid.",
        swap(market_is_too_wide, lambda nbbo, limit: nbbo.width > limit.of(nbbo.bid)),
    ),
    Fault(
        "width-without-minimum",
        "EDGX-21.17(a)(1)",
        "The width has no minimum.",
        swap(
            market_is_too_wide,
            lambda nbbo, limit: (
                nbbo.width > limit.maximum or nbbo.width > limit.unbounded(nbbo.midpoint)
            ),
        ),
    ),
    Fault(
        "width-without-maximum",
        "EDGX-21.17(a)(1)",
        "The width has no maximum.",
        swap(
            market_is_too_wide,
            lambda nbbo, limit: (
                nbbo.width > limit.minimum and nbbo.width > limit.unbounded(nbbo.midpoint)
            ),
        ),
    ),
    Fault(
        "width-ignores-away",
        "EDGX-21.17(a)(1)",
        "The width is that of our own book.",
        swap(fails_width_check, _width_of_our_book_alone),
    ),
    Fault(
        "width-checks-buys-only",
        "EDGX-21.17(a)(1)",
        "Sells skip the width check.",
        swap(
            is_exempt_from_width,
            lambda order: order.side is Side.SELL or is_exempt_from_width(order),
        ),
    ),
    Fault(
        "width-checks-stops",
        "EDGX-21.17(a)(1)",
        "A triggered stop meets the width check.",
        swap(is_exempt_from_width, lambda order: order.terms.time_in_force is TimeInForce.ON_CLOSE),
    ),
    Fault(
        "width-checks-on-close",
        "EDGX-21.17(a)(1)",
        "A Market-on-Close order meets the width check.",
        swap(is_exempt_from_width, lambda order: order.terms.stop_price is not None),
    ),
    Fault(
        "width-checks-bulk-messages",
        "EDGX-21.17(a)(1)",
        "A bulk message meets the width check.",
        _also_rejects(lambda terms, market: terms.quote and _is_wide(market)),
    ),
    Fault(
        "no-bid-under-fifty-cents",
        "EDGX-21.17(a)(5)(A)(i)",
        "An offer of exactly 0.50 does not convert.",
        _converts_up_to("0.49"),
    ),
    Fault(
        "no-bid-converts-to-a-penny",
        "EDGX-21.17(a)(5)(A)(i)",
        "The limit is 0.01 whatever the increment.",
        swap(converted_limit, lambda market: converted_limit(market) and Price.parse("0.01")),
    ),
    Fault(
        "no-bid-converts-to-the-offer",
        "EDGX-21.17(a)(5)(A)(i)",
        "The limit is the NBO.",
        swap(
            converted_limit,
            lambda market: converted_limit(market) and national_best(market, Side.SELL),
        ),
    ),
    Fault(
        "converted-order-expires",
        "EDGX-21.17(a)(5)(A)(i)",
        "A converted GTC or GTD order ends with the day.",
        swap(lasts_until, lambda terms, day: terms.price is not None and lasts_until(terms, day)),
    ),
    Fault(
        "no-bid-above-fifty-cents",
        "EDGX-21.17(a)(5)(A)(ii)",
        "An offer just above 0.50 converts.",
        _converts_up_to("0.55"),
    ),
    Fault(
        "no-bid-never-joins",
        "EDGX-21.17(a)(5)(A)(ii)",
        "A market sell with no bid never joins a drill-through.",
        swap(survives_without_contra, _never_joins),
    ),
    Fault(
        "no-offer-buy-converts",
        "EDGX-21.17(a)(5)(B)",
        "A market buy with no offer becomes a limit order.",
        swap(survives_without_contra, _buy_converts_too),
    ),
    Fault(
        "no-offer-buy-joins",
        "EDGX-21.17(a)(5)(B)",
        "A market buy with no offer joins a drill-through.",
        swap(survives_without_contra, _buy_joins_too),
    ),
    Fault(
        "no-bid-checks-bulk-messages",
        "EDGX-21.17(a)(5)(C)",
        "A bulk offer above 0.50 is rejected when there is no bid.",
        _also_rejects(
            lambda terms, market: (
                terms.quote
                and terms.side is Side.SELL
                and not national_best(market, Side.BUY)
                and (national_best(market, Side.SELL) or ZERO)
                > market.exchange.rules.parameters.no_bid_offer
            )
        ),
    ),
)
