"""What resting and waiting orders do when the market moves, or time passes."""

from bookcheck.protocol.commands import AdvanceClock
from bookcheck.protocol.prices import Price
from bookcheck.reference_engine import (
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
    """Lets every book react until nothing more happens. One book can move another only through a
    credit breach, which is why they all go round again."""
    while exchange.is_open:
        before = len(exchange.events)
        for market in exchange.markets.values():
            if any(market.watchers):
                react(market)
        if len(exchange.events) == before:
            return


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
    release_adjusted(market)
    follow_pegs(market)
    return len(market.exchange.events) > before


def iterate(drill: DrillThrough, price: Price, market: Market) -> None:
    drill_through.begin_iteration(drill, price, market.exchange)
    for order in drill_through.in_time_priority(drill, market):
        order.first_locked = None
        entry.work(order)


def release_adjusted(market: Market) -> None:
    for order in price_adjust.in_order_of_receipt(market):
        if order.open and (price := price_adjust.improved_price(order)):
            matching.take(order, price)
            if order.open:
                entry.rest(order, price)


def follow_pegs(market: Market) -> None:
    """Every peg moves before any trades, so that none trades at a stale price."""
    for order in midpoint.in_priority(market):
        entry.repeg(order)
    before = len(market.exchange.events)
    for order in midpoint.in_priority(market):
        if hidden_orders.waits_for_an_arrival(market, order.side.opposite):
            continue
        if order.ranked and len(market.exchange.events) == before:
            matching.take(order, midpoint.reach(order, order.ranked))


def advance_clock(exchange: Exchange, command: AdvanceClock) -> str | None:
    """Jumps from one timer to the next, so a long wait costs only what happens in it."""
    if command.microseconds < 0:
        return "the clock cannot go back"
    end = exchange.now + command.microseconds
    while (due := next_timer(exchange)) is not None and due <= end:
        exchange.now = due
        for market in exchange.markets.values():
            for drill in drill_through.processes(market):
                if drill.due == due:
                    iterate(drill, drill_through.next_price(drill, exchange), market)
        settle(exchange)
    exchange.now = end
    return None


def next_timer(exchange: Exchange) -> int | None:
    timers = []
    for market in exchange.markets.values():
        timers += [drill.due for drill in drill_through.processes(market)]
        timers += market.depleted_until.values()
    return min((due for due in timers if due and due > exchange.now), default=None)
