"""Ground on which lawful engines may differ, so that exploration must not compare them there.

It is what rests on unverified text, what only an advisory scenario asserts, and what the text
leaves to a choice of the reference's. Each test sees one command and its outcome on the reference.
They err toward yes: a command wrongly left out costs a little coverage, and one wrongly kept costs
a false alarm.
"""

from collections.abc import Callable, Iterable
from functools import cache
from typing import NamedTuple

from bookcheck.exploration.search.open_reference import Guide, Turn
from bookcheck.exploration.unsettled.book import (
    aon_that_is_blocked,
    aon_that_several_could_fill,
    change_that_changes_nothing,
    choice_among_aons,
    hidden_interest_under_pro_rata,
    locked_or_crossed_market,
    rank_of_a_resting_aon,
    replace_of_an_order_that_is_not_plain,
    self_trade,
)
from bookcheck.exploration.unsettled.book import may_cancel_instead as may_cancel_instead
from bookcheck.exploration.unsettled.bulk_ports import (
    bulk_port_beyond_the_text,
    fat_finger_beyond_the_text,
    new_quote_for_an_unusual_one,
)
from bookcheck.exploration.unsettled.entitlements import entitlement_beyond_the_text
from bookcheck.exploration.unsettled.members import (
    breach_among_queued_orders,
    request_that_the_text_does_not_answer,
)
from bookcheck.exploration.unsettled.pegs import (
    lots_that_the_text_does_not_size,
    odd_lots_at_several_prices,
    peg_that_trades_as_the_market_moves,
    peg_without_a_clear_price,
    priority_or_price_of_a_peg,
    qdp_beyond_the_text,
    stock_below_a_dollar,
)
from bookcheck.exploration.unsettled.price_adjust import (
    adjusted_order_set_free_in_passing,
    lock_that_no_rule_on_file_resolves,
    price_adjust_out_of_its_place,
)
from bookcheck.exploration.unsettled.price_protections import (
    drill_through_before_2023,
    drill_through_beyond_the_text,
    no_bid_rule_out_of_its_place,
    queued_market_order_in_a_thin_market,
)
from bookcheck.exploration.unsettled.restrictions import (
    early_release_at_the_close,
    market_order_far_through_the_nbbo,
    order_that_cboe_keeps_off_a_bulk_port,
    stop_outside_regular_hours,
)
from bookcheck.exploration.unsettled.restrictions import may_be_turned_away as may_be_turned_away
from bookcheck.exploration.unsettled.scale import (
    is_plain_trading,
    large_book_that_is_not_plain,
    several_symbols_at_once,
)
from bookcheck.exploration.unsettled.sessions import expiry_on_a_closed_day, order_out_of_hours
from bookcheck.exploration.unsettled.stops import sale_that_settles as sale_that_settles
from bookcheck.exploration.unsettled.stops import (
    sequence_of_stops_triggered_apart,
    stop_and_the_quote_of_a_lone_book,
    stops_among_moving_orders,
)
from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.commands import Command, Reset
from bookcheck.rulebook.catalogue import Catalogue

Test = Callable[[Turn], object]

GROUNDS: tuple[Test, ...] = (
    large_book_that_is_not_plain,
    self_trade,
    change_that_changes_nothing,
    replace_of_an_order_that_is_not_plain,
    locked_or_crossed_market,
    rank_of_a_resting_aon,
    aon_that_is_blocked,
    choice_among_aons,
    stop_and_the_quote_of_a_lone_book,
    sequence_of_stops_triggered_apart,
    stops_among_moving_orders,
    no_bid_rule_out_of_its_place,
    price_adjust_out_of_its_place,
    adjusted_order_set_free_in_passing,
    lock_that_no_rule_on_file_resolves,
    bulk_port_beyond_the_text,
    fat_finger_beyond_the_text,
    drill_through_beyond_the_text,
    drill_through_before_2023,
    entitlement_beyond_the_text,
    order_out_of_hours,
    lots_that_the_text_does_not_size,
    hidden_interest_under_pro_rata,
    peg_without_a_clear_price,
    peg_that_trades_as_the_market_moves,
    priority_or_price_of_a_peg,
    qdp_beyond_the_text,
    breach_among_queued_orders,
    request_that_the_text_does_not_answer,
    aon_that_several_could_fill,
    new_quote_for_an_unusual_one,
    odd_lots_at_several_prices,
    stock_below_a_dollar,
    expiry_on_a_closed_day,
    stop_outside_regular_hours,
    order_that_cboe_keeps_off_a_bulk_port,
    market_order_far_through_the_nbbo,
    early_release_at_the_close,
    queued_market_order_in_a_thin_market,
)
_ON_A_PLAIN_BOOK = (self_trade, change_that_changes_nothing, expiry_on_a_closed_day)


class _Topics(NamedTuple):
    """What a turn has to do with. Most turns have to do with little, and so need few tests."""

    stops: bool
    pegs: bool
    adjustment: bool
    bulk_ports: bool
    drill_through: bool
    all_or_none: bool
    no_order: bool


_ONLY_WITH: dict[str, tuple[Test, ...]] = {
    "stops": (
        stop_and_the_quote_of_a_lone_book,
        sequence_of_stops_triggered_apart,
        stops_among_moving_orders,
        early_release_at_the_close,
    ),
    "pegs": (
        peg_without_a_clear_price,
        peg_that_trades_as_the_market_moves,
        priority_or_price_of_a_peg,
        qdp_beyond_the_text,
    ),
    "adjustment": (price_adjust_out_of_its_place, adjusted_order_set_free_in_passing),
    "bulk_ports": (
        bulk_port_beyond_the_text,
        fat_finger_beyond_the_text,
        new_quote_for_an_unusual_one,
        order_that_cboe_keeps_off_a_bulk_port,
    ),
    "drill_through": (drill_through_beyond_the_text, drill_through_before_2023),
    "all_or_none": (
        rank_of_a_resting_aon,
        aon_that_is_blocked,
        choice_among_aons,
        aon_that_several_could_fill,
    ),
    "no_order": (request_that_the_text_does_not_answer, queued_market_order_in_a_thin_market),
}


def _topics_of(turn: Turn) -> _Topics:
    before, after, order = turn.before, turn.after, turn.subject
    has_an_aon = [each for each in before.orders.values() if each.terms.all_or_none]
    return _Topics(
        stops=bool(before.stops or after.stops or turn.triggered),
        pegs=bool(before.pegged or after.pegged or (order and (order.mdo or order.qdp))),
        adjustment=bool(before.adjusted or after.adjusted),
        bulk_ports=bool(order and (order.quote or order.bulk_port)),
        drill_through=bool(
            before.settings.drill_through_buffer or after.settings.drill_through_buffer
        ),
        all_or_none=bool(has_an_aon or before.is_partial or (order and order.all_or_none)),
        no_order=order is None,
    )


@cache
def _grounds_on(topics: _Topics) -> tuple[Test, ...]:
    idle = {
        test for topic, tests in _ONLY_WITH.items() if not getattr(topics, topic) for test in tests
    }
    return tuple(test for test in GROUNDS if test not in idle)


def grounds_entered(
    commands: Iterable[Command], capabilities: frozenset[Capability], catalogue: Catalogue
) -> set[str]:
    """The names of all that a sequence enters. It starts with a reset."""
    reset, *rest = commands
    assert isinstance(reset, Reset)
    guide = Guide(reset, capabilities, catalogue)
    parts = (part for each in rest if guide.can_take(each) for part in guide.play(each).parts)
    return {test.__name__ for part in parts for test in _tests_for(part) if test(part)}


def _tests_for(turn: Turn) -> tuple[Test, ...]:
    is_large = turn.before.is_partial or turn.after.is_partial
    return (large_book_that_is_not_plain,) if is_large else _grounds_on(_topics_of(turn))


def unsettled_ground(turn: Turn) -> str | None:
    """The name of the first ground that the latest turn has entered."""
    for part in turn.parts:
        for test in _ON_A_PLAIN_BOOK if is_plain_trading(part) else _grounds_on(_topics_of(part)):
            if test(part):
                return test.__name__
    return "several_symbols_at_once" if several_symbols_at_once(turn) else None
