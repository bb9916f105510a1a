"""A demand that no filing makes shows where it comes from.

Each departure is an engine that keeps to the filings, but not to a Cboe specification or to a
convention. Only a scenario that names that source may fail it.
"""

import pytest

from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.exploration.faults.model import swap
from bookcheck.exploration.faults.registry import fault_named
from bookcheck.protocol.events import Rejected
from bookcheck.reference_engine.acceptance import objection
from bookcheck.reference_engine.midpoint import is_displayed
from bookcheck.reference_engine.order_flow import change, new_order
from bookcheck.reference_engine.price_adjust import is_on_bulk_port, may_not_take, permitted_price
from bookcheck.reference_engine.stops import quotes_trigger
from bookcheck.steps.loading.tags import Source

from .suite_support import sweep


def requeue_when_smaller(exchange, command):
    order = exchange.orders.get(command.id)
    if order and 0 < command.qty < order.open and command.price == order.limit:
        order.open = command.qty
    change(exchange, command)


def leave_the_last_quote(exchange, terms):
    if reason := objection(terms, exchange.market(terms.symbol)):
        exchange.events.append(Rejected(terms.id, reason))
    else:
        new_order(exchange, terms)


def adjust_by_two_ticks(order, price):
    """The text gives the distance only for what is Book Only on a bulk port."""
    permitted = permitted_price(order, price)
    is_book_only = is_on_bulk_port(order) and not order.terms.post_only
    if permitted == price or is_book_only:
        return permitted
    return order.market.exchange.settings.increment.behind(permitted, order.side)


def seeded(name):
    return fault_named(name).substitution


SPEC, CONVENTION = Source.CBOE_SPEC, Source.CONVENTION
# With a capability that any scenario which could notice it must need.
DEPARTURES = {
    "size-cut-loses-place": (SPEC, "replace", swap(change, requeue_when_smaller)),
    "size-rise-keeps-place": (SPEC, "replace", seeded("size-rise-keeps-place")),
    "smaller-quote-loses-place": (SPEC, "quotes", seeded("smaller-quote-loses-place")),
    "rejected-quote-leaves-last": (SPEC, "quotes", swap(new_order, leave_the_last_quote)),
    "anyone-takes": (SPEC, "quotes", swap(may_not_take, lambda order: order.terms.post_only)),
    "adjusts-by-two-ticks": (SPEC, "price-adjust", swap(permitted_price, adjust_by_two_ticks)),
    "off-tick-price-narrows": (SPEC, "increments", seeded("off-tick-price-narrows")),
    "stops-ignore-quotes": (SPEC, "stop", swap(quotes_trigger, lambda exchange: False)),
    "stop-limits-ignore-quotes": (SPEC, "stop-limit", swap(quotes_trigger, lambda exchange: False)),
    "mdo-takes-any-terms": (SPEC, "mdo", seeded("mdo-takes-any-terms")),
    "mdo-hidden-by-default": (
        SPEC,
        "mdo",
        swap(is_displayed, lambda terms: terms.displayed if terms.mdo else is_displayed(terms)),
    ),
    "pegs-move-latest-first": (CONVENTION, "mdo", seeded("pegs-move-latest-first")),
}


@pytest.mark.parametrize(("source", "need", "applied"), DEPARTURES.values(), ids=DEPARTURES)
def test_only_scenarios_that_name_the_source_fail_a_departure_from_it(source, need, applied):
    with applied():
        failed = [
            each
            for each in sweep.binding_scenarios()
            if need in each.needs and sweep.why_it_fails(each, each.readings, ReferenceAdapter())
        ]
    assert failed
    assert [each.id for each in failed if source not in each.sources] == []
