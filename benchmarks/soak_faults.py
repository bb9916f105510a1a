"""Model-written faults of state and scale, each a substitution in the reference engine."""

from collections import Counter
from collections.abc import Callable
from itertools import islice
from typing import Any

from msgspec.structs import replace

from bookcheck.exploration.faults.model import Substitution, swap
from bookcheck.protocol import events
from bookcheck.protocol.commands import TimeInForce
from bookcheck.protocol.prices import PENNY, Price, Side
from bookcheck.reference_engine import (
    allocation,
    credit,
    drill_through,
    engine,
    entitlements,
    matching,
    midpoint,
    obligation,
    order_flow,
    price_adjust,
    quote_depletion,
    sessions,
    stops,
)

FAULTS: dict[str, Substitution] = {}


def instead_of(original: Any) -> Callable[[Any], None]:
    """The fault is given the original, and then its arguments."""

    def register(fault: Any) -> None:
        FAULTS[fault.__name__] = swap(original, lambda *arguments: fault(original, *arguments))

    return register


def memory(holder: Any) -> Counter[Any]:
    counts: Counter[Any] = vars(holder).setdefault("memory", Counter())
    return counts


def by_id(orders: Any) -> list[Any]:
    return sorted(orders, key=lambda order: order.id)


# Any book


@instead_of(matching.fills)
def sweep_stops_at_1024_prices(fills: Any, order: Any, bound: Any) -> Any:
    prices = set()
    for fill in fills(order, bound):
        prices.add(fill[2])
        if len(prices) > 1024:
            return
        yield fill


@instead_of(matching.fills)
def sweep_stops_at_8192_trades(fills: Any, order: Any, bound: Any) -> Any:
    return islice(fills(order, bound), 8192)


@instead_of(matching.fills)
def stop_order_sees_ten_orders(fills: Any, order: Any, bound: Any) -> Any:
    return islice(fills(order, bound), 10 if order.terms.stop_price else None)


@instead_of(matching.take)
def fok_counts_32_prices(take: Any, order: Any, bound: Any) -> None:
    is_fok = order.terms.time_in_force is TimeInForce.FOK
    if not is_fok or len({fill[2] for fill in matching.fills(order, bound)}) <= 32:
        take(order, bound)


@instead_of(matching.take)
def fok_total_in_31_bits(take: Any, order: Any, bound: Any) -> None:
    contra = order.market.book[order.side.opposite]
    is_fok = order.terms.time_in_force is TimeInForce.FOK
    if not is_fok or sum(each.open for _, each in contra.takeable(bound)) < 2**31:
        take(order, bound)


@instead_of(allocation.in_time_order)
def queue_past_1024_is_unstable(in_time_order: Any, orders: Any, qty: int) -> Any:
    queue = list(orders)
    return in_time_order([*queue[:1024], *queue[:1023:-1]], qty)


@instead_of(matching.allocate)
def hidden_queue_past_12_by_id(allocate: Any, order: Any, kind: int, at: Any, qty: int) -> Any:
    return allocate(order, kind, by_id(at) if kind == 1 and len(at) > 12 else at, qty)


@instead_of(order_flow.cancel)
def cancel_of_old_order_is_acknowledged(cancel: Any, exchange: Any, command: Any) -> None:
    if command.id in exchange.orders or len(exchange.orders) < 500:
        cancel(exchange, command)
    else:
        exchange.events.append(events.Cancelled(command.id))


@instead_of(order_flow.change)
def third_replace_keeps_its_size(change: Any, exchange: Any, command: Any) -> None:
    order = exchange.orders.get(command.id)
    memory(exchange)[command.id] += 1
    size = order and order.open
    change(exchange, command)
    if order and order.open and memory(exchange)[command.id] > 2:
        order.open = size


@instead_of(order_flow.change)
def replaced_gtc_becomes_day(change: Any, exchange: Any, command: Any) -> None:
    change(exchange, command)
    if (order := exchange.orders.get(command.id)) and order.terms.time_in_force is TimeInForce.GTC:
        order.terms = replace(order.terms, time_in_force=TimeInForce.DAY)


@instead_of(order_flow.new_order)
def symbols_past_256_share_a_book(new_order: Any, exchange: Any, terms: Any) -> None:
    is_over = terms.symbol not in exchange.markets and len(exchange.markets) >= 256
    new_order(exchange, replace(terms, symbol="TEST") if is_over else terms)


@instead_of(order_flow.new_order)
def price_in_32_bits(new_order: Any, exchange: Any, terms: Any) -> None:
    price = terms.price and Price(terms.price % (2**32 * 100 // PENNY * PENNY))
    new_order(exchange, replace(terms, price=price))


@instead_of(order_flow.new_order)
def stop_price_in_32_bits(new_order: Any, exchange: Any, terms: Any) -> None:
    stop = terms.stop_price and Price(terms.stop_price // 100 % 2**32 * 100)
    new_order(exchange, replace(terms, stop_price=stop))


# Stops and days


@instead_of(stops.release)
def stops_go_by_id(release: Any, together: Any, market: Any) -> None:
    release(by_id(together), market)


@instead_of(stops.release)
def sixteen_stops_at_a_time(release: Any, together: Any, market: Any) -> None:
    orders = list(together)
    release(orders[:16], market)
    for order in orders[16:]:
        market.lift(order)


@instead_of(stops.release)
def cascade_ends_at_eight(release: Any, together: Any, market: Any) -> None:
    if sum(isinstance(each, events.Triggered) for each in market.exchange.events) < 8:
        release(together, market)


@instead_of(engine.away_trade)
def sale_reaches_every_symbol(away_trade: Any, exchange: Any, command: Any) -> None:
    for symbol, market in list(exchange.markets.items()):
        away_trade(exchange, replace(command, symbol=symbol))
        market.stir()


@instead_of(sessions.end_trading_day)
def gtc_stops_lose_their_trigger(end: Any, exchange: Any) -> None:
    end(exchange)
    for market in exchange.markets.values():
        for order in list(market.stops):
            market.lift(order)


@instead_of(sessions.end_trading_day)
def orders_carried_over_by_id(end: Any, exchange: Any) -> None:
    end(exchange)
    for order in by_id(exchange.orders.values()):
        for price, queues in order.market.book[order.side] if order.ranked else ():
            if price == order.ranked:
                queues[order.queue].move_to_end(order)


@instead_of(sessions.end_trading_day)
def overnight_restores_the_first_size(end: Any, exchange: Any) -> None:
    end(exchange)
    for order in exchange.orders.values():
        order.open = order.terms.qty


@instead_of(sessions.end_trading_day)
def gtd_goes_by_day_of_month(end: Any, exchange: Any) -> None:
    end(exchange)
    for order in list(exchange.orders.values()):
        if order.terms.expires and order.terms.expires.day == exchange.trading_day.day:
            order.market.cancel(order, "it expired")


@instead_of(sessions.end_trading_day)
def gtc_lasts_three_nights(end: Any, exchange: Any) -> None:
    end(exchange)
    for order in list(exchange.orders.values()):
        memory(exchange)[order.id] += 1
        if memory(exchange)[order.id] > 3:
            order.market.cancel(order, "it expired")


@instead_of(sessions.open_session)
def queued_orders_open_by_id(open_session: Any, exchange: Any, command: Any) -> Any:
    for market in exchange.markets.values():
        for order in by_id(market.queued):
            order.entered = next(exchange.sequence)
    return open_session(exchange, command)


# Options


@instead_of(drill_through.next_price)
def drill_ends_after_64_steps(next_price: Any, drill: Any, exchange: Any) -> Any:
    memory(exchange)[drill] += 1
    return next_price(drill, exchange) if memory(exchange)[drill] <= 64 else drill.price


@instead_of(drill_through.begin_iteration)
def deadline_in_32_bits(begin: Any, drill: Any, price: Any, exchange: Any) -> None:
    begin(drill, price, exchange)
    drill.due = drill.due and drill.due % 2**32


@instead_of(drill_through.in_progress)
def drill_joins_across_series(in_progress: Any, market: Any, side: Any) -> Any:
    drills = (in_progress(each, side) for each in (market, *market.exchange.markets.values()))
    return next(filter(None, drills), None)


@instead_of(drill_through.in_time_priority)
def drilling_orders_move_by_id(in_time_priority: Any, drill: Any, market: Any) -> Any:
    return by_id(in_time_priority(drill, market))


@instead_of(drill_through.in_time_priority)
def eight_orders_in_a_drill(in_time_priority: Any, drill: Any, market: Any) -> Any:
    return in_time_priority(drill, market)[:8]


@instead_of(price_adjust.in_order_of_receipt)
def adjusted_orders_go_by_id(in_order: Any, market: Any) -> Any:
    return by_id(in_order(market))


@instead_of(price_adjust.in_order_of_receipt)
def sixteen_adjusted_orders(in_order: Any, market: Any) -> Any:
    return in_order(market)[:16]


@instead_of(price_adjust.improved_price)
def multiple_adjust_moves_four_times(improved_price: Any, order: Any) -> Any:
    price, moves = improved_price(order), memory(order.market)
    moves[order] += bool(price)
    return price if moves[order] <= 4 else None


@instead_of(allocation.pro_rata)
def pro_rata_product_in_32_bits(pro_rata: Any, orders: Any, qty: int, rules: Any) -> Any:
    wraps = any(each.open * qty >= 2**32 for each in orders)
    return allocation.in_time_order(orders, qty) if wraps else pro_rata(orders, qty, rules)


@instead_of(allocation.pro_rata)
def pro_rata_among_32(pro_rata: Any, orders: Any, qty: int, rules: Any) -> Any:
    first = pro_rata(orders[:32], qty, rules)
    return [*first, *pro_rata(orders[32:], qty - allocation.total(first), rules)]


@instead_of(entitlements.count_others)
def others_counted_by_firm(count_others: Any, quote: Any, interest: Any) -> int:
    return len({each.firm for each in interest if each is not quote})


@instead_of(entitlements.appointed_dpm)
def dpm_is_the_days_first(appointed_dpm: Any, exchange: Any) -> Any:
    return vars(exchange).setdefault(str(exchange.trading_day), appointed_dpm(exchange))


@instead_of(order_flow.receive)
def one_quote_for_all_series(receive: Any, terms: Any, market: Any) -> Any:
    for other in market.exchange.markets.values() if terms.quote else ():
        if (last := other.quotes.get((terms.firm, terms.side))) and last.open:
            other.cancel(last, "its firm sent a new quote")
    return receive(terms, market)


# Stocks


@instead_of(order_flow.change)
def replace_drops_the_offset(change: Any, exchange: Any, command: Any) -> None:
    if order := exchange.orders.get(command.id):
        order.terms = replace(order.terms, offset=None)
    change(exchange, command)


@instead_of(midpoint.in_priority)
def sixteen_pegs_follow(in_priority: Any, market: Any) -> Any:
    first = set(islice(market.pegged, 16))
    return [each for each in in_priority(market) if each in first]


@instead_of(midpoint.in_priority)
def pegs_follow_in_one_symbol(in_priority: Any, market: Any) -> Any:
    first = next(each for each in market.exchange.markets.values() if each.pegged)
    return in_priority(market) if market is first else []


@instead_of(midpoint.pegged_price)
def peg_moves_eight_times(pegged_price: Any, order: Any) -> Any:
    price, moves = pegged_price(order), memory(order.market)
    moves[order] += price != order.ranked
    return price if moves[order] <= 9 else order.ranked


@instead_of(quote_depletion.is_active)
def qdp_is_shared_by_symbols(is_active: Any, market: Any, side: Any) -> bool:
    return any(is_active(each, side) for each in market.exchange.markets.values())


@instead_of(quote_depletion.is_active)
def qdp_ends_in_32_bits(is_active: Any, market: Any, side: Any) -> bool:
    return bool(market.exchange.now < market.depleted_until[side] % 2**32)


@instead_of(obligation.quotes_a_side)
def obligation_met_in_any_symbol(quotes_a_side: Any, firm: str, market: Any, side: Any) -> bool:
    return any(quotes_a_side(firm, each, side) for each in market.exchange.markets.values())


def miscounted(name: str, notional: Callable[[Any, int, Price], int]) -> None:
    """What a trade of this order adds to its firm's total."""

    def fault(execute: Any, order: Any, resting: Any, qty: int, price: Price) -> None:
        execute(order, resting, qty, price)
        for each in (order, resting):
            account = each.market.exchange.accounts[each.firm]
            error = notional(each, qty, price) - qty * price
            account.bought += error * (each.side is Side.BUY)
            account.sold += error * (each.side is Side.SELL)

    fault.__name__ = name
    instead_of(matching.execute)(fault)


miscounted("credit_drops_sub_pennies", lambda _, qty, price: qty * (price - price % PENNY))
miscounted("credit_in_32_bits_of_cents", lambda _, qty, price: qty * price % (2**32 * PENNY))
miscounted("credit_skips_hidden", lambda o, qty, price: qty * price * (o.terms.displayed is None))
miscounted("credit_skips_pegs", lambda o, qty, price: qty * price * (not o.terms.mdo))
miscounted("credit_skips_stops", lambda o, qty, price: qty * price * (not o.terms.stop_price))


@instead_of(credit.begin_new_day)
def totals_are_cleared_once(begin_new_day: Any, exchange: Any) -> None:
    totals = {firm: (each.bought, each.sold) for firm, each in exchange.accounts.items()}
    begin_new_day(exchange)
    memory(exchange)["days"] += 1
    for firm, account in exchange.accounts.items() if memory(exchange)["days"] > 1 else ():
        account.bought, account.sold = totals[firm]


@instead_of(credit.begin_new_day)
def limits_lapse_overnight(begin_new_day: Any, exchange: Any) -> None:
    begin_new_day(exchange)
    for account in exchange.accounts.values():
        account.controls = None


@instead_of(credit.act_on_breach)
def breach_cancels_in_one_symbol(act: Any, mpid: str, limit: Any, exchange: Any) -> None:
    own = [each for each in exchange.orders.values() if each.firm == mpid]
    spared = {each.id: each for each in own if each.market is not own[-1].market}
    for id in spared:
        del exchange.orders[id]
    act(mpid, limit, exchange)
    exchange.orders.update(spared)


@instead_of(credit.act_on_breach)
def breach_cancels_sixteen(act: Any, mpid: str, limit: Any, exchange: Any) -> None:
    spared = {
        each.id: each for each in [o for o in exchange.orders.values() if o.firm == mpid][16:]
    }
    for id in spared:
        del exchange.orders[id]
    act(mpid, limit, exchange)
    exchange.orders.update(spared)


@instead_of(credit.newly_approached)
def alerts_fire_on_one_day(newly_approached: Any, controls: Any, limit: Any, total: int) -> Any:
    firms = newly_approached(controls, limit, total)
    for firm in firms:
        del controls.alert_levels[firm]
    return firms
