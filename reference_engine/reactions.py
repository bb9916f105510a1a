"""What resting and waiting orders do when the market moves, or time passes."""

from bookcheck.protocol.commands import AdvanceClock
from bookcheck.protocol.prices import Price
from bookcheck.reference_engine import (
    concerned,
    drill_through,
    entry,
    hidden_orders,
    matching,
    midpoint,
    price_adjust,
    stops,
)
from bookcheck.reference_engine.exchange import Exchange, Market
from bookcheck.reference_engine.orders import DrillThrough


def settle(exchange: Exchange) -> None:
    """Lets the stirred books react in turn until nothing more happens. One book can stir another
    only through a credit breach."""
    number = -1
    while exchange.is_open and exchange.agenda.stirred:
        number = exchange.agenda.take_turn_after(number)
        market, before = exchange.by_number[number], len(exchange.events)
        react(market)
        if len(exchange.events) > before:
            market.stir()


def react(market: Market) -> None:
    """Orders already on the book go before stops."""
    stops.trigger(market)
    if not reprice(market):
        while market.triggered:
            order, reference = market.triggered.popleft()
            if order.open:
                entry.activate(order, reference)
                return


def reprice(market: Market) -> bool:
    """Says whether anything moved."""
    before = len(market.exchange.events)
    for drill in drill_through.processes(market):
        if price := drill_through.reset_price(drill, market):
            iterate(drill, price, market)
    if market.adjusted:
        release_adjusted(market)
    if market.pegged:
        follow_pegs(market)
    return len(market.exchange.events) > before


def iterate(drill: DrillThrough, price: Price, market: Market) -> None:
    drill_through.begin_iteration(drill, price, market.exchange)
    for order in drill_through.in_time_priority(drill, market):
        order.first_locked = None
        entry.work(order)


def release_adjusted(market: Market) -> None:
    for order in concerned.adjusted_orders(market):
        if order.open and (price := price_adjust.improved_price(order)):
            matching.take(order, price)
            if order.open:
                entry.rest(order, price)


def follow_pegs(market: Market) -> None:
    """Every peg moves before any trades, so that none trades at a stale price."""
    events = market.exchange.events
    before = len(events)
    for order in concerned.pegs_to_move(market):
        entry.repeg(order)
    if len(events) > before:
        # One peg's move may have changed another's bounds.
        market.pegged_to = {}
    before = len(events)
    for order in concerned.pegs_to_trade(market):
        if order.ranked and not hidden_orders.waits_for_an_arrival(market, order.side.opposite):
            matching.take(order, midpoint.reach(order, order.ranked))
            if len(events) > before:
                return


def advance_clock(exchange: Exchange, command: AdvanceClock) -> str | None:
    """Jumps from one timer to the next, so a long wait costs only what happens in it."""
    if command.microseconds < 0:
        return "the clock cannot go back"
    end = exchange.now + command.microseconds
    while (due := next_timer(exchange)) is not None and due <= end:
        exchange.now = due
        for number in exchange.agenda.take_due():
            market = exchange.by_number[number]
            for drill in drill_through.processes(market):
                if drill.due == due:
                    iterate(drill, drill_through.next_price(drill, exchange), market)
            market.stir()
        settle(exchange)
    exchange.now = end
    return None


def next_timer(exchange: Exchange) -> int | None:
    return exchange.agenda.next_due()
